// Package lattice finds good bases of lattices, in exact integers of any length.
// It knows nothing of what the vectors stand for.
package lattice

import (
	"math/big"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Reduce returns the rows of a reduced basis for the quadratic form with the given integer Gram
// matrix, of which it reads the lower triangle.
//
// It is the algorithm of Lenstra, Lenstra and Lovász, in de Weger's version without fractions.
// As in Simon's, it compares absolute values, so the form may be indefinite. It then
// stops early if the form is degenerate on the span of the first few rows.
func Reduce(gram [][]alg.Real) [][]alg.Real {
	b := newBasis(len(gram))
	for k, known := 0, 0; k < len(gram); {
		if k == known {
			b.orthogonalize(k, gram[k])
			known++
		}
		for j := k - 1; j >= 0; j-- {
			b.shorten(k, j)
		}
		if k > 0 && b.swap(k, known) {
			k--
		} else {
			k++
		}
		if b.minor[k].Sign() == 0 || k < known && b.minor[k+1].Sign() == 0 {
			break
		}
	}
	rows := make([][]alg.Real, len(gram))
	for i, row := range b.rows {
		for j := range row {
			rows[i] = append(rows[i], alg.FromBig(&row[j]))
		}
	}
	return rows
}

// basis is a lattice basis with its Gram-Schmidt data.
type basis struct {
	rows    [][]big.Int
	minor   []big.Int   // minor[i] is the Gram determinant of the first i rows
	lambda  [][]big.Int // lambda[i][j]/minor[j+1] is the coefficient of the j-th orthogonal vector in row i
	q, s, t big.Int     // scratch
}

func newBasis(n int) *basis {
	b := &basis{minor: make([]big.Int, n+1)}
	b.minor[0].SetInt64(1)
	for i := range n {
		b.rows, b.lambda = append(b.rows, make([]big.Int, n)), append(b.lambda, make([]big.Int, n))
		b.rows[i][i].SetInt64(1)
	}
	return b
}

// orthogonalize takes in row k, which is still the unit vector that has the given inner products.
func (b *basis) orthogonalize(k int, products []alg.Real) {
	for j := range k + 1 {
		u := &b.lambda[k][j]
		for i, product := range products[:k+1] {
			g, _, _ := product.Fraction()
			u.Add(u, b.t.Mul(g, &b.rows[j][i]))
		}
		for i := range j {
			u.Quo(b.s.Sub(b.s.Mul(u, &b.minor[i+1]), b.t.Mul(&b.lambda[k][i], &b.lambda[j][i])), &b.minor[i])
		}
	}
	b.minor[k+1].Set(&b.lambda[k][k])
}

// shorten subtracts the best multiple of row j from row k.
func (b *basis) shorten(k, j int) {
	lambda, minor := &b.lambda[k][j], &b.minor[j+1]
	if b.s.Lsh(lambda, 1).CmpAbs(minor) <= 0 {
		return
	}
	b.q.Div(b.s.Add(&b.s, b.t.Abs(minor)), b.t.Lsh(minor, 1))
	lambda.Sub(lambda, b.t.Mul(&b.q, minor))
	for i := range j {
		b.lambda[k][i].Sub(&b.lambda[k][i], b.t.Mul(&b.q, &b.lambda[j][i]))
	}
	for i := range b.rows[k] {
		b.rows[k][i].Sub(&b.rows[k][i], b.t.Mul(&b.q, &b.rows[j][i]))
	}
}

// swap exchanges the rows k - 1 and k if that lowers minor[k] by a sixteenth, and reports whether it did.
func (b *basis) swap(k, known int) bool {
	fault.Poll(64 + known*len(b.minor[k].Bits())*len(b.minor[k].Bits()))
	lambda, old, next := &b.lambda[k][k-1], &b.minor[k], &b.minor[k+1]
	lower := b.q.Quo(b.s.Add(b.s.Mul(&b.minor[k-1], next), b.t.Mul(lambda, lambda)), old)
	if lower.CmpAbs(b.t.Sub(old, b.t.Rsh(old, 4))) >= 0 {
		return false
	}
	b.rows[k], b.rows[k-1] = b.rows[k-1], b.rows[k]
	for j := range k - 1 {
		b.lambda[k][j], b.lambda[k-1][j] = b.lambda[k-1][j], b.lambda[k][j]
	}
	for _, row := range b.lambda[k+1 : known] {
		x, y := &row[k-1], &row[k]
		b.s.Sub(b.s.Mul(next, x), b.t.Mul(lambda, y))
		x.Quo(b.t.Add(b.t.Mul(lambda, x), y.Mul(&b.minor[k-1], y)), old)
		y.Quo(&b.s, old)
	}
	old.Set(lower)
	return true
}
