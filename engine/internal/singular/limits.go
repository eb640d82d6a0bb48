package singular

import (
	"context"
	"math"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

const (
	// maxSteps bounds the products of words for one resultant or factorization.
	maxSteps = 1e9
	// maxPoints bounds the finite singular points. Their polynomial is factored modulo a prime, at a cubic cost.
	maxPoints = 600
	// maxExactPoints bounds them where that polynomial is factored exactly too.
	maxExactPoints = alg.MaxDegree
	// maxDigits bounds the length of the polynomial that spells a coordinate.
	maxDigits = 40_000
	// maxLocalDegree bounds the degree over ℚ of a point whose real branches are counted in its own field.
	maxLocalDegree = 32
)

// checkSteps refuses a result over k of the given bits, given the steps in k for each word of it.
func checkSteps(what string, k *alg.Field, bits, steps float64) {
	if k.Degree() > 1 {
		steps *= 8 * float64(k.Degree()) // as its elements are slices
	}
	if steps *= math.Ceil(bits / 61); steps > maxSteps {
		fault.Raise(fault.Limitf("%s would take about %.0f million steps, and the limit is %.0f million", what, math.Ceil(steps/1e6), maxSteps/1e6))
	}
}

// checkImplicitization refuses a parametrization whose equation costs too much.
func checkImplicitization(ctx context.Context, z curve.Parametrization) {
	coefficients := slices.Concat(z.X, z.Y, z.D)
	k, n := alg.FieldOf(ctx, coefficients...), float64(z.Degree())
	checkSteps("the equation", k, 2*n*float64(k.Size(coefficients...).Bits()), n*n*n*n/2)
}

// checkDiscriminant refuses an f over k whose discriminant in y costs too much.
func checkDiscriminant(f mpoly.Poly, k *alg.Field) {
	n, width, total := float64(f.Degree(1)), float64(f.Degree(0)), f.TotalDegree()
	points := min(2*n*width, float64(total*(total-1)))
	bits := 2 * n * (float64(f.Bits()) + math.Log2(n*float64(f.Len())))
	checkSteps("the discriminant", k, bits, points*(n*n+2*n*width+2*points+bits/61))
}

// factors returns the distinct ones of p over the field of its coefficients and the given numbers, unless the norm of p is too large.
func factors(ctx context.Context, p alg.Poly, over ...alg.Real) []alg.Poly {
	p = alg.SquareFree(ctx, p)
	if k := alg.FieldOf(ctx, p...); k.Degree() > 1 && p.Degree() > 2 {
		checkSteps("factoring the discriminant", k, float64(k.Size(p...).Bits()), math.Pow(float64(p.Degree()*k.Degree()), 3))
	}
	return alg.Factor(ctx, p, over...)
}

func checkPoints(count, limit int) {
	if count > limit {
		fault.Raise(fault.Limitf("the curve has about %d singular points, complex ones included, and the limit is %d", count, limit))
	}
}

// realRoots returns those of an irreducible polynomial, unless it has some and is too long to spell them.
func realRoots(ctx context.Context, p alg.Poly) []alg.Real {
	var bits int
	for _, c := range p {
		bits += c.Bits()
	}
	if digits := bits * 3 / 10; digits > maxDigits && len(alg.SamplePoints(ctx, p)) > 1 {
		fault.Raise(fault.Limitf("a coordinate of a singular point would take about %d digits to spell, and the limit is %d", digits, maxDigits))
	}
	return alg.RealRoots(ctx, p)
}

func checkLocalDegree(degree int) {
	if degree > maxLocalDegree {
		fault.Raise(fault.Limitf("the branches at a singular point need a number field of degree %d, and the limit is %d", degree, maxLocalDegree))
	}
}
