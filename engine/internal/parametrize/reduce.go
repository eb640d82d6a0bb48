package parametrize

import (
	"context"
	"iter"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/moebius"
)

// Let the forms P be Q∘M, for small forms Q and a large matrix M. The derivative of P along a vector v is
// that of Q along Mv, composed with M. So the v for which it has integer coefficients are, as a rule, those with
// an integer Mv, up to one factor; and it is small where Mv is. Short vectors of that lattice are therefore
// the columns of M⁻¹. This undoes M at all primes and in size at once, over any number field, and factors nothing.
//
// The rule fails at a cusp, at primes that divide the degree, and where X, Y and D become dependent. The dual curve, or another
// basis of their span, has the same M and mostly other such places. What then remains over ℚ is undone exactly, in minimize.go.

// smallLength is the length of a coefficient below which minimize is the quicker way.
const smallLength = 64

// reduce returns z with a parameter in which its coefficients are small.
func reduce(ctx context.Context, k *alg.Field, z curve.Parametrization) curve.Parametrization {
	z = improve(k, rescale(ctx, k, z), func(z curve.Parametrization) []curve.Parametrization {
		length := lengthOf(k, z)
		if k.Degree() == 1 && length < 4*smallLength*z.Degree() {
			return nil
		}
		for vectors := range derivatives(ctx, k, z) {
			basis := shortBasis(ctx, k, vectors)
			if next := rescale(ctx, k, z.Compose(columns(basis))); lengthOf(k, next) < length {
				return []curve.Parametrization{next}
			}
		}
		return nil
	})
	return minimize(ctx, k, z)
}

// improve goes on to the best of the neighbours of z while one is better, for at most maxRounds.
func improve(k *alg.Field, z curve.Parametrization, neighbours func(curve.Parametrization) []curve.Parametrization) curve.Parametrization {
	least := rank(k, z)
	for round, improved := 0, true; improved && round < maxRounds; round++ {
		improved = false
		for _, next := range neighbours(z) {
			if r := rank(k, next); slices.Compare(r, least) < 0 {
				z, least, improved = next, r, true
			}
		}
	}
	return z
}

// derivatives yields the partials of z, and then those of other forms that have the same parameter.
func derivatives(ctx context.Context, k *alg.Field, z curve.Parametrization) iter.Seq[[][]alg.Real] {
	return func(yield func([][]alg.Real) bool) {
		own := partials(z)
		if !yield(own) {
			return
		}
		other := partials(rescale(ctx, k, dual(ctx, z)))
		both := [][]alg.Real{slices.Concat(own[0], other[0]), slices.Concat(own[1], other[1])}
		_ = yield(both) && yield(other) && yield(partials(saturated(ctx, k, z)))
	}
}

// partials returns the coefficients of the two derivatives of z, as a triple of binary forms.
func partials(z curve.Parametrization) [][]alg.Real {
	n, v := z.Degree(), make([][]alg.Real, 2)
	for _, form := range []alg.Poly{z.X, z.Y, z.D} {
		for i := range n {
			v[0] = append(v[0], form.Coeff(i+1).Mul(alg.Int(int64(i+1))))
			v[1] = append(v[1], form.Coeff(i).Mul(alg.Int(int64(n-i))))
		}
	}
	return v
}

func columns(v [][]alg.Real) moebius.Map { return moebius.Map{v[0][0], v[1][0], v[0][1], v[1][1]} }

// dual returns the tangents of z.
func dual(ctx context.Context, z curve.Parametrization) curve.Parametrization {
	wronskian := func(p, q alg.Poly) alg.Poly { return p.Mul(q.Derivative()).Sub(q.Mul(p.Derivative())) }
	return curve.Parametrization{X: wronskian(z.Y, z.D), Y: wronskian(z.D, z.X), D: wronskian(z.X, z.Y)}.LowestTerms(ctx)
}

// saturated returns a short basis of the span of X, Y and D.
func saturated(ctx context.Context, k *alg.Field, z curve.Parametrization) curve.Parametrization {
	n := z.Degree() + 1
	forms := saturate(ctx, k, [][]alg.Real{modp.Padded(z.X, n), modp.Padded(z.Y, n), modp.Padded(z.D, n)})
	return curve.Parametrization{X: alg.NewPoly(forms[0]...), Y: alg.NewPoly(forms[1]...), D: alg.NewPoly(forms[2]...)}
}

func contentOf(z curve.Parametrization) (content alg.Real) {
	for _, x := range slices.Concat(z.X, z.Y, z.D) {
		content = alg.Content(content, x)
	}
	return content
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
