package construct

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// The equation G(x, γ) of what a Kronecker parametrization traces is monic in x, since no asymptote has the direction
// of the lines γ = const. On such a line it is the minimal polynomial of x modulo model(u, γ). Modulo a prime, N + 1
// lines then give G of degree N by interpolation, and by Bézout's theorem a polynomial of degree N that vanishes on all
// their points vanishes on the curve. No polynomial of lower degree does.
//
// A lifted G is thus known to vanish on the curve modulo M, the product of the primes. Let u be a root of unity. The
// product of G over the k points that belong to u is an algebraic integer that Mᵏ divides, and by Mahler's measure its
// conjugates are at most |G|ᵏ·|Φ|ᴺ, where |·| sums the coefficients. Once Mᵏ is larger, the product is 0, and G is right.

// equation returns that of the curve that k traces.
func (k kronecker) equation(ctx context.Context) mpoly.Poly {
	field := alg.FieldOf(ctx, append(k.phi.Numbers(), k.model.Numbers()...)...)
	size := func(p mpoly.Poly) int {
		c := p.Numbers()
		field.ClearDenominators(c)
		return field.Size(c...).Mul(field.ProductSize()).Bits()
	}
	lifting, degree, formBits := alg.Lifting{Field: field}, 0, size(k.phi)
	for i := 0; ; i++ {
		prime := modp.Prime(i)
		var images []uint64
		var n int
		if field.Degree() == 1 {
			images, n = equationModP(ctx, k, alg.ReduceRationals(prime))
		} else if r, ok := field.Reduce(prime); ok {
			images, n = equationModP(ctx, k, r)
		}
		if n > degree { // the primes so far were unlucky
			lifting, degree = alg.Lifting{Field: field}, n
		}
		if n == 0 || n < degree {
			continue
		}
		margin := degree*formBits/k.model.Degree(varGamma) + 2
		if lifting.Bits() < margin {
			lifting.Join(prime, images)
		} else if guess, ok := lifting.Guess(prime, images, 24); ok {
			if g := k.inPlane(ctx, guess, degree); lifting.Bits() > size(g)+margin {
				return g
			}
		}
	}
}

// inPlane returns G(x, αx + y), given the coefficients of xⁱ·γʲ by rising i and then j.
func (k kronecker) inPlane(ctx context.Context, c []alg.Real, degree int) mpoly.Poly {
	var terms []mpoly.Term
	for i := range degree + 1 {
		for j := range degree + 1 - i {
			terms = append(terms, mpoly.Term{Exp: mpoly.Exponents{i, j}, Coeff: c[len(terms)]})
		}
	}
	return mpoly.FromTerms(terms).Normalize().Substitute(ctx, varY, mpoly.Var(varX).Scale(k.alpha).Add(mpoly.Var(varY)))
}

// equationModP returns the coordinates of G modulo a prime, and its degree. That is 0 if the prime or a line is unlucky.
func equationModP[E any](ctx context.Context, k kronecker, reduction alg.Reduction[E]) ([]uint64, int) {
	r, random := reduction.Ring, rand.New(rand.NewPCG(reduction.Prime.P, 0))
	model, ok1 := reduce(k.model, reduction)
	num, ok2 := reduce(k.num, reduction)
	den, ok3 := reduce(k.den, reduction)
	if !ok1 || !ok2 || !ok3 {
		return nil, 0
	}
	var g [][]E           // for each power of x, a polynomial in γ
	lines := []E{r.One()} // vanishes on the lines so far (Newton's interpolation)
	for len(lines) <= max(len(g), 1) {
		fault.Check(ctx)
		gamma := r.Int(random.Int64N(int64(reduction.Prime.P)))
		at := func(p [][]E) []E {
			values := make([]E, len(p))
			for i := range p {
				values[i] = modp.Eval(r, p[i], gamma)
			}
			return modp.Trim(r, values)
		}
		m := at(model)
		values := minimalPolynomial(r, at(num), at(den), m)
		if g == nil {
			curve.CheckDegree(len(values) - 1)
			g = make([][]E, len(values))
		}
		weight, ok := r.Inv(modp.Eval(r, lines, gamma))
		if !ok || len(m) < len(model) || len(values) == 0 || len(values) != len(g) {
			return nil, 0
		}
		for i, value := range values {
			g[i] = modp.Add(r, g[i], modp.Scale(r, lines, r.Mul(weight, r.Sub(value, modp.Eval(r, g[i], gamma)))))
		}
		lines = modp.Mul(r, lines, []E{r.Neg(gamma), r.One()})
	}
	for i := range g {
		if len(g[i]) > len(g)-i {
			return nil, 0
		}
		g[i] = modp.Padded(g[i], len(g)-i)
	}
	return reduction.Coordinates(slices.Concat(g...)), len(g) - 1
}

// reduce returns the image of p, with a polynomial in γ for each power of u.
func reduce[E any](p mpoly.Poly, reduction alg.Reduction[E]) (rows [][]E, ok bool) {
	rows = make([][]E, p.Degree(varU)+1)
	width := p.Degree(varGamma) + 1
	for i := range rows {
		rows[i] = make([]E, width)
	}
	for _, term := range p.Terms() {
		if rows[term.Exp[varU]][term.Exp[varGamma]], ok = reduction.Of(term.Coeff); !ok {
			return nil, false
		}
	}
	return rows, true
}

// minimalPolynomial returns the monic polynomial whose roots are the distinct values of num/den at the roots of m.
// It returns nil unless those roots are simple and den vanishes at none.
func minimalPolynomial[E any](r modp.Ring[E], num, den, m []E) []E {
	m, ok := modp.Monic(r, m)
	if !ok || len(m) < 2 {
		return nil
	}
	ring := modp.Extend(r, m)
	inverse, ok := ring.Inv(ring.Of(den...))
	if common, known := modp.TryGCD(r, m, modp.Derivative(r, m)); !ok || !known || len(common) > 1 {
		return nil
	}
	characteristic := modp.FromPowerSums(r, powerTraces(ring, ring.Mul(ring.Of(num...), inverse)))
	repeated, ok := modp.TryGCD(r, characteristic, modp.Derivative(r, characteristic))
	if !ok {
		return nil
	}
	minimal, _ := modp.DivMod(r, characteristic, repeated)
	return minimal
}

// powerTraces returns the traces of x, x², …, xⁿ in a ring of degree n, by Shoup's baby steps and giant steps:
// the trace of a product is a bilinear form, whose matrix holds the power sums of the roots of the modulus.
func powerTraces[E any](ring *modp.Extension[E], x []E) []E {
	r, m, n := ring.Base, ring.Modulus, len(ring.Modulus)-1
	sums := []E{r.Int(int64(n))}
	for k := 1; k < 2*n-1; k++ { // Newton's identities
		j := min(k-1, n)
		sum := modp.Dot(r, m[n-j:n], sums[k-j:])
		if k <= n {
			sum = r.Add(sum, r.Mul(r.Int(int64(k)), m[n-k]))
		}
		sums = append(sums, r.Neg(sum))
	}
	steps := int(math.Sqrt(float64(2*n))) + 1
	baby, form := modp.Powers(ring, x, steps+1), make([]E, n)
	var traces []E
	for giant := ring.One(); ; giant = ring.Mul(giant, baby[steps]) {
		for i := range form {
			form[i] = modp.Dot(r, giant, sums[i:])
		}
		for _, power := range baby[1:] {
			if traces = append(traces, modp.Dot(r, power, form)); len(traces) == n {
				return traces
			}
		}
	}
}
