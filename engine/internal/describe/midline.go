package describe

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/gaussian"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Each normal of an offset at the distance d meets its other side at a right angle too, 2d further on, and the original
// curve halfway. So one general point shows whether a curve may be an offset, and gives d. Enough of them give the
// equation of the original. The points are taken modulo primes, and the result is only a guess.

// generalAbscissa is that of the first point. A special one only loses a relative.
const generalAbscissa = 1_000_003

// maxPrimes bounds the size of a guess.
const maxPrimes = 64

// midline guesses the curve of which c is the offset to both sides, and the square of the distance.
func midline(ctx context.Context, c *curve.Curve) (equation mpoly.Poly, square alg.Real, ok bool) {
	f := c.Equation(ctx)
	if c.Degree()%2 == 1 || circularity(f) == 0 {
		return equation, square, false
	}
	coefficients := make([]alg.Real, f.Len())
	for i, term := range f.Terms() {
		coefficients[i] = term.Coeff
	}
	lifting := alg.Lifting{Field: alg.FieldOf(ctx, coefficients...)}
	if !hasDoubleNormals(ctx, f, coefficients, lifting.Field.Embed(ctx, 0)) {
		return equation, square, false
	}
	for i := range maxPrimes {
		var images []uint64
		if p := modp.Prime(i); lifting.Field.Degree() == 1 {
			images = midlineModP(ctx, alg.ReduceRationals(p), f, coefficients)
		} else if k, reduced := lifting.Field.Reduce(p); reduced {
			images = midlineModP(ctx, k, f, coefficients)
		}
		if images == nil {
			continue
		}
		if guess, ok := lifting.Guess(modp.Prime(i), images, 24); ok {
			var terms []mpoly.Term
			for k, exponents := range monomials(c.Degree())[:len(guess)-1] {
				terms = append(terms, mpoly.Term{Exp: exponents, Coeff: guess[1+k]})
			}
			return mpoly.FromTerms(terms), guess[0], guess[0].Sign() > 0
		}
	}
	return equation, square, false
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

// hasDoubleNormals tries one point over a prime field, which is quick.
func hasDoubleNormals(ctx context.Context, f mpoly.Poly, coefficients []alg.Real, e alg.Embedding) bool {
	images, ok := alg.Images(coefficients, e.Of)
	for x := int64(generalAbscissa); ok && x < generalAbscissa+64; x++ {
		section, _, _ := onLine(ctx, e.Field, f, images, []uint64{e.Field.Int(x)}, []uint64{0, e.Field.One()})
		if roots := e.Field.Roots(section); len(roots) > 0 {
			_, found := halfNormal(ctx, e.Field, f, images, gaussian.Of(e.Field.Int(x), roots[0]))
			return found
		}
	}
	return false
}

// midlineModP returns the coordinates of d², and then of the first relation among the [monomials] at the midpoints, or nil.
// It takes all points of one abscissa at once, in the ring that holds their ordinate, so it needs no roots.
func midlineModP[E any](ctx context.Context, k alg.Reduction[E], f mpoly.Poly, exact []alg.Real) []uint64 {
	r, n := k.Ring, f.TotalDegree()
	coefficients, ok := alg.Images(exact, k.Of)
	if !ok {
		return nil
	}
	var square []E
	all := monomials(n)
	values := make([][]E, len(all))
	for x := int64(generalAbscissa); len(values[0]) < len(all)+n; x++ {
		section, _, _ := onLine(ctx, r, f, coefficients, []E{r.Int(x)}, []E{r.Int(0), r.One()})
		if section, ok = modp.Monic(r, section); !ok || len(section) < 2 {
			return nil
		}
		ring, constants := modp.Extend(r, section), make([][]E, len(coefficients))
		for i, c := range coefficients {
			constants[i] = ring.Of(c)
		}
		plane, point := gaussian.Over(ring), gaussian.Of(ring.Int(x), ring.Of(r.Int(0), r.One()))
		half, ok := halfNormal(ctx, ring, f, constants, point)
		if square = plane.Norm(half); !ok || len(square) != 1 {
			return nil
		}
		middle := plane.Add(point, half)
		xs, ys := modp.Powers(ring, middle.Re, n+1), modp.Powers(ring, middle.Im, n+1)
		for i, e := range all {
			values[i] = append(values[i], modp.Padded(ring.Mul(xs[e[0]], ys[e[1]]), len(section)-1)...)
		}
	}
	s := newSpan(r)
	for _, v := range values {
		if relation, ok := s.add(v); !ok {
			break
		} else if relation != nil {
			return k.Coordinates(append(square, relation...))
		}
	}
	return nil
}

// halfNormal returns the vector from a point of f halfway to the one other point where its normal is a normal too.
func halfNormal[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients []E, at gaussian.Number[E]) (gaussian.Number[E], bool) {
	_, fx, fy := onLine(ctx, r, f, coefficients, []E{at.Re}, []E{at.Im})
	normal := gaussian.Of(modp.Coefficient(fx, 0), modp.Coefficient(fy, 0))
	meets, fx, fy := onLine(ctx, r, f, coefficients, []E{at.Re, normal.Re}, []E{at.Im, normal.Im})
	feet, ok := modp.TryGCD(r, meets, modp.Sub(r, modp.Scale(r, fx, normal.Im), modp.Scale(r, fy, normal.Re)))
	minusHalf, _ := r.Inv(r.Int(-2))
	return gaussian.Over(r).Scale(normal, r.Mul(modp.Coefficient(feet, 1), minusHalf)), ok && len(feet) == 3
}

// onLine puts polynomials for x and y into f and its two derivatives. The coefficients are the images in r of those of f.
func onLine[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients, x, y []E) (value, byX, byY []E) {
	ring, n := modp.Polynomials[E]{Base: r}, f.TotalDegree()
	x, ys := modp.Trim(r, x), modp.Powers(ring, modp.Trim(r, y), n+1)
	rows, derivatives := make([][]E, n+1), make([][]E, n+1) // the factors of each power of x
	for k, term := range f.Terms() {
		i, j := term.Exp[0], term.Exp[1]
		if rows[i] = ring.Add(rows[i], modp.Scale(r, ys[j], coefficients[k])); j > 0 {
			derivatives[i] = ring.Add(derivatives[i], modp.Scale(r, ys[j-1], r.Mul(coefficients[k], r.Int(int64(j)))))
		}
		fault.Check(ctx)
	}
	return modp.Eval(ring, rows, x), modp.Eval(ring, modp.Derivative(ring, rows), x), modp.Eval(ring, derivatives, x)
}
