package describe

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/gaussian"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// An offset or a pedal has a far higher degree than its origin, and many singular points, so elimination is slow to undo it.
// But each of its points gives one of the origin (steps.go), and enough of those give the origin's equation by linear algebra.
// The points are taken modulo primes, and the result is only a guess.

const (
	// generalAbscissa is that of the first point. A special one only loses a relative.
	generalAbscissa = 1_000_003
	// maxFitDegree bounds the degree of a guess, and maxPrimes its size.
	maxFitDegree, maxPrimes = 12, 64
	// maxFailures is the number of primes without a fit at which the search ends.
	maxFailures = 2
)

// fit guesses the curve of which f is the pedal about a pole. Without a pole, it guesses the curve
// of which f is the offset to both sides, and the square of the distance.
func fit(ctx context.Context, f mpoly.Poly, pole ...alg.Real) (curves []*curve.Curve, square alg.Real) {
	numbers := append(f.Numbers(), pole...)
	lifting := alg.Lifting{Field: alg.FieldOf(ctx, numbers...)}
	for i, failures := 0, 0; i < maxPrimes && failures < maxFailures; i++ {
		var images []uint64
		if p := modp.Prime(i); lifting.Field.Degree() == 1 {
			images = fitModP(ctx, alg.ReduceRationals(p), f, numbers)
		} else if k, reduced := lifting.Field.Reduce(p); reduced {
			images = fitModP(ctx, k, f, numbers)
		}
		if images == nil {
			failures++
		} else if guess, ok := lifting.Guess(modp.Prime(i), images, 24); ok {
			return realCurves(ctx, guess[1:]), guess[0]
		}
	}
	return nil, square
}

// realCurves returns those of the equation that has the given coefficients at the [monomials].
func realCurves(ctx context.Context, coefficients []alg.Real) (curves []*curve.Curve) {
	var terms []mpoly.Term
	for k, exponents := range monomials(maxFitDegree)[:len(coefficients)] {
		terms = append(terms, mpoly.Term{Exp: exponents, Coeff: coefficients[k]})
	}
	for _, c := range mpoly.Components(ctx, mpoly.FromTerms(terms)) {
		if c.Real && c.Absolute {
			curves = append(curves, curve.Implicit(ctx, c.Poly))
		}
	}
	return curves
}

// monomials returns those in x and y up to the degree n, by rising degree.
func monomials(n int) (all []mpoly.Exponents) {
	for degree := range n + 1 {
		for j := range degree + 1 {
			all = append(all, mpoly.Exponents{degree - j, j})
		}
	}
	return all
}

// fitModP returns the coordinates of the squared distance, and then of the first relation among the [monomials] at the points
// of the origin, or nil. The numbers are the coefficients of f, and then those of a pole. It takes all points of one abscissa
// at once, in the ring that holds their ordinate, so it needs no roots.
func fitModP[E any](ctx context.Context, k alg.Reduction[E], f mpoly.Poly, exact []alg.Real) []uint64 {
	r, degree := k.Ring, min(f.TotalDegree(), maxFitDegree)
	numbers, ok := alg.Images(exact, k.Of)
	if !ok {
		return nil
	}
	square, all := make([]E, 1), monomials(degree)
	values := make([][]E, len(all))
	for x := int64(generalAbscissa); len(values[0]) < len(all)+f.TotalDegree(); x++ {
		section, _, _ := onLine(ctx, r, f, numbers, []E{r.Int(x)}, []E{r.Int(0), r.One()})
		if section, ok = modp.Monic(r, section); !ok || len(section) < 2 {
			return nil
		}
		ring, constants := modp.Extend(r, section), make([][]E, len(numbers))
		for i, c := range numbers {
			constants[i] = ring.Of(c)
		}
		plane, point := gaussian.Over(ring), gaussian.Of(ring.Int(x), ring.Of(r.Int(0), r.One()))
		var step gaussian.Number[[]E]
		if pole := constants[f.Len():]; len(pole) > 0 {
			step, ok = toContact(ctx, ring, f, constants, point, gaussian.Of(pole[0], pole[1]))
		} else {
			step, ok = halfNormal(ctx, ring, f, constants, point)
			square = plane.Norm(step)
		}
		if !ok || len(square) != 1 {
			return nil
		}
		point = plane.Add(point, step)
		xs, ys := modp.Powers(ring, point.Re, degree+1), modp.Powers(ring, point.Im, degree+1)
		for i, e := range all {
			values[i] = append(values[i], modp.Padded(ring.Mul(xs[e[0]], ys[e[1]]), len(section)-1)...)
		}
	}
	for relation := range modp.Relations(r, values) {
		return k.Coordinates(append(square, relation...))
	}
	return nil
}
