package lattice

import (
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

var reals modp.Ring[alg.Real] = alg.Reals{}

// Short takes independent vectors with integer coordinates in the field k. The combinations of them over k that
// again have integer coordinates are a lattice. Short returns the coefficients of a reduced basis of that lattice over ℤ.
func Short(k *alg.Field, vectors [][]alg.Real) [][]alg.Real {
	// A row has the coordinates of one vector times one element of the field's basis.
	var rows, coefficients [][]alg.Real
	for i, v := range vectors {
		for _, b := range k.Basis() {
			row := Flatten(k, modp.Padded(modp.Scale(reals, v, b), len(v)))
			unit := make([]alg.Real, len(vectors))
			unit[i] = b
			rows, coefficients = append(rows, row), append(coefficients, unit)
		}
	}
	saturate(rows, coefficients)
	short := Reduce(Gram(rows))
	for i, row := range short {
		short[i] = make([]alg.Real, len(vectors))
		for j, c := range row {
			modp.AddScaled(reals, short[i], coefficients[j], c)
		}
	}
	return short
}

// Flatten returns the coordinates in k of each entry of v in turn.
func Flatten(k *alg.Field, v []alg.Real) (flat []alg.Real) {
	if k.Degree() == 1 {
		return v
	}
	for _, x := range v {
		flat = append(flat, k.Coordinates(x)...)
	}
	return flat
}

// Gram returns the lower triangle of the inner products of rows.
func Gram(rows [][]alg.Real) [][]alg.Real {
	gram := make([][]alg.Real, len(rows))
	for i, row := range rows {
		for _, other := range rows[:i+1] {
			gram[i] = append(gram[i], modp.Dot(reals, row, other))
		}
	}
	return gram
}

// saturate turns independent integer rows into a basis of all integer vectors in their span, and
// makes the same operations on companions. If the columns of the matrix A span the same lattice
// as those of the square matrix H, then H⁻¹A is that basis.
func saturate(rows, companions [][]alg.Real) {
	h := hermite(rows)
	for _, matrix := range [][][]alg.Real{rows, companions} {
		for i, row := range matrix {
			for j := range i {
				modp.AddScaled(reals, row, matrix[j], h[j][i].Neg())
			}
			for j, x := range row {
				row[j] = x.Quo(h[i][i])
			}
		}
	}
}

// hermite returns a basis of the lattice that the columns span, of which vector i starts with i zeros.
func hermite(rows [][]alg.Real) [][]alg.Real {
	h := make([][]alg.Real, len(rows))
	for i := range h {
		h[i] = make([]alg.Real, len(rows))
	}
	shorten := func(v []alg.Real, from int) {
		for i := from; i < len(v); i++ {
			if !h[i][i].IsZero() {
				x, _, _ := v[i].Fraction()
				pivot, _, _ := h[i][i].Fraction()
				modp.AddScaled(reals, v[i:], h[i][i:], alg.FromBig(new(big.Int).Quo(x, pivot)).Neg())
			}
		}
	}
	for j := range rows[0] {
		fault.Poll(1024 * len(rows))
		column := make([]alg.Real, len(rows))
		for i, row := range rows {
			column[i] = row[j]
		}
		for i := range h {
			if shorten(column, i); column[i].IsZero() {
				continue
			}
			m, old := Bezout(h[i][i], column[i]), slices.Clone(h[i])
			for c := range column {
				pair := []alg.Real{old[c], column[c]}
				h[i][c], column[c] = modp.Dot(reals, m[:2], pair), modp.Dot(reals, m[2:], pair)
			}
			shorten(h[i], i+1)
		}
	}
	for i := range h {
		shorten(h[i], i+1)
	}
	return h
}

// Bezout returns, row by row, an integer matrix of determinant 1 that takes the integers (a, b) ≠ 0 to (gcd, 0).
func Bezout(a, b alg.Real) [4]alg.Real {
	x, _, _ := a.Fraction()
	y, _, _ := b.Fraction()
	u, v := new(big.Int), new(big.Int)
	g := alg.FromBig(new(big.Int).GCD(u, v, x, y))
	return [4]alg.Real{alg.FromBig(u), alg.FromBig(v), b.Quo(g).Neg(), a.Quo(g)}
}
