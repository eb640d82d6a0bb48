package describe

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Each normal of an offset at the distance d meets its other side at a right angle too, 2d further on. So one general
// point shows whether a curve may be an offset, and gives d. The point is taken modulo primes, and d is only a guess.

// generalAbscissa is that of the point. A special one only loses a relative.
const generalAbscissa = 1_000_003

// maxDistancePrimes bounds the size of a guess.
const maxDistancePrimes = 64

// offsetDistance guesses the square of the distance at which c is the offset of some curve, to both sides.
func offsetDistance(ctx context.Context, c *curve.Curve) (alg.Real, bool) {
	f := c.Equation(ctx)
	if c.Degree()%2 == 1 || circularity(f) == 0 {
		return alg.Real{}, false
	}
	coefficients := make([]alg.Real, f.Len())
	for i, term := range f.Terms() {
		coefficients[i] = term.Coeff
	}
	field := alg.FieldOf(ctx, coefficients...)
	if !hasDoubleNormals(ctx, f, coefficients, field.Embed(ctx, 0)) {
		return alg.Real{}, false
	}
	lifting := alg.Lifting{Field: field}
	for i := range maxDistancePrimes {
		k, reduced := field.Reduce(modp.Prime(i))
		images, ok := alg.Images(coefficients, k.Of)
		if !reduced || !ok {
			continue
		}
		if square, ok := atEveryOrdinate(ctx, k.Ring, f, images); ok {
			if guess, ok := lifting.Guess(k.Prime, k.Coordinates([][]uint64{square}), 24); ok {
				return guess[0].Quo(alg.Int(4)), guess[0].Sign() > 0
			}
		}
	}
	return alg.Real{}, false
}

// hasDoubleNormals tries one point over a prime field, which is quick.
func hasDoubleNormals(ctx context.Context, f mpoly.Poly, coefficients []alg.Real, e alg.Embedding) bool {
	images, ok := alg.Images(coefficients, e.Of)
	for x := int64(generalAbscissa); ok && x < generalAbscissa+64; x++ {
		section, _, _ := onLine(ctx, e.Field, f, images, []uint64{e.Field.Int(x)}, []uint64{0, e.Field.One()})
		if roots := e.Field.Roots(section); len(roots) > 0 {
			_, found := doubleNormal(ctx, e.Field, f, images, e.Field.Int(x), roots[0])
			return found
		}
	}
	return false
}

// atEveryOrdinate is [doubleNormal] at all points of one abscissa at once, which needs no roots in r.
func atEveryOrdinate[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients []E) (square E, ok bool) {
	section, _, _ := onLine(ctx, r, f, coefficients, []E{r.Int(generalAbscissa)}, []E{r.Int(0), r.One()})
	if section, ok = modp.Monic(r, section); !ok || len(section) < 2 {
		return square, false
	}
	ordinates := modp.Extend(r, section)
	constants := make([][]E, len(coefficients))
	for i, c := range coefficients {
		constants[i] = ordinates.Of(c)
	}
	squares, ok := doubleNormal(ctx, ordinates, f, constants, ordinates.Int(generalAbscissa), ordinates.Of(r.Int(0), r.One()))
	return modp.Coefficient(squares, 0), ok && len(squares) == 1
}

// doubleNormal returns the squared distance from (x, y) to the one other point where the normal there is a normal too.
func doubleNormal[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients []E, x, y E) (square E, ok bool) {
	_, fx, fy := onLine(ctx, r, f, coefficients, []E{x}, []E{y})
	u, v := modp.Coefficient(fx, 0), modp.Coefficient(fy, 0)
	meets, fx, fy := onLine(ctx, r, f, coefficients, []E{x, u}, []E{y, v})
	feet, ok := modp.TryGCD(r, meets, modp.Sub(r, modp.Scale(r, fx, v), modp.Scale(r, fy, u)))
	if !ok || len(feet) != 3 {
		return square, false
	}
	return r.Mul(r.Mul(feet[1], feet[1]), r.Add(r.Mul(u, u), r.Mul(v, v))), true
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
