package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/lattice"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/moebius"
)

// Let the forms P be Q∘M, for small forms Q and a large matrix M. The derivative of P along a vector v is
// that of Q along Mv, composed with M. So the v for which it has integer coefficients are, as a rule, those with
// an integer Mv, up to one factor; and it is small where Mv is. Short vectors of that lattice are therefore
// the columns of M⁻¹. This undoes M at all primes and in size at once, over any number field, and factors nothing.

// reduce returns z with a parameter in which its coefficients are small.
func reduce(ctx context.Context, z curve.Parametrization) curve.Parametrization {
	k, n := fieldOf(ctx, z), z.Degree()
	z = rescale(ctx, k, z)
	best := z
	// Where M is singular in the direction of a cusp, a step goes too far, and the next comes back.
	for misses := 0; misses < 2; {
		partials := make([][]alg.Real, 2)
		for _, form := range []alg.Poly{z.X, z.Y, z.D} {
			for i := range n {
				partials[0] = append(partials[0], form.Coeff(i+1).Mul(alg.Int(int64(i+1))))
				partials[1] = append(partials[1], form.Coeff(i).Mul(alg.Int(int64(n-i))))
			}
		}
		v := shortBasis(ctx, k, partials)
		z = rescale(ctx, k, z.Compose(moebius.Map{v[0][0], v[1][0], v[0][1], v[1][1]}))
		if lengthOf(k, z) < lengthOf(k, best) {
			best = z
		} else {
			misses++
		}
	}
	return best
}

// rescale returns a small multiple of z, with integer coordinates in k.
func rescale(ctx context.Context, k *alg.Field, z curve.Parametrization) curve.Parametrization {
	if k.Degree() > 1 {
		z = scale(z, z.D.Lead().Inv())
		z = scale(z, shortBasis(ctx, k, [][]alg.Real{slices.Concat(z.X, z.Y, z.D)})[0][0])
	}
	return primitive(ctx, z)
}

func scale(z curve.Parametrization, c alg.Real) curve.Parametrization {
	return curve.Parametrization{X: z.X.Scale(c), Y: z.Y.Scale(c), D: z.D.Scale(c)}
}

// shortBasis returns the coefficients of short combinations of independent vectors that are again a basis over k.
func shortBasis(ctx context.Context, k *alg.Field, vectors [][]alg.Real) (basis [][]alg.Real) {
	all := slices.Concat(vectors...)
	alg.MakePrimitive(ctx, all)
	var echelon [][]alg.Real
	for _, v := range lattice.Short(k, slices.Collect(slices.Chunk(all, len(vectors[0])))) {
		rest := slices.Clone(v)
		for _, row := range echelon {
			i := len(row) - 1
			modp.AddScaled(alg.Reals{}, rest, row, rest[i].Neg())
		}
		if row := alg.NewPoly(rest...); len(row) > 0 {
			basis, echelon = append(basis, v), append(echelon, row.Monic())
		}
	}
	return basis
}
