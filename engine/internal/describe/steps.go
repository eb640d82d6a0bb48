package describe

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/gaussian"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// The steps from a point of a derived curve f = 0 back to the point of its origin, over any ring.
// The coefficients are the images in that ring of those of f.

// toContact returns the vector from a point of a pedal to where the tangent, of which it is the foot, touches the origin.
// That tangent is at a right angle to the ray from the pole, and the pedal's normal bisects the ray to the point of contact.
func toContact[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients []E, at, pole gaussian.Number[E]) (gaussian.Number[E], bool) {
	plane := gaussian.Over(r)
	ray := plane.Sub(at, pole)
	turn := plane.MulConj(ray, gradient(ctx, r, f, coefficients, at))
	inverse, ok := r.Inv(turn.Re)
	return plane.Mul(ray, gaussian.Number[E]{Im: r.Mul(turn.Im, inverse)}), ok
}

// halfNormal returns the vector from a point of f halfway to the one other point where its normal is a normal too.
// Each normal of an offset meets the other side at a right angle, and the origin halfway.
func halfNormal[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients []E, at gaussian.Number[E]) (gaussian.Number[E], bool) {
	normal := gradient(ctx, r, f, coefficients, at)
	meets, fx, fy := onLine(ctx, r, f, coefficients, []E{at.Re, normal.Re}, []E{at.Im, normal.Im})
	feet, ok := modp.TryGCD(r, meets, modp.Sub(r, modp.Scale(r, fx, normal.Im), modp.Scale(r, fy, normal.Re)))
	minusHalf, _ := r.Inv(r.Int(-2))
	return gaussian.Over(r).Scale(normal, r.Mul(modp.Coefficient(feet, 1), minusHalf)), ok && len(feet) == 3
}

// mayBeOffset tries [halfNormal] at one point over a prime field, which is quick.
// It returns true if it finds no point, as where the two sides are conjugate over that field.
func mayBeOffset(ctx context.Context, f mpoly.Poly) bool {
	coefficients := f.Numbers()
	e := alg.FieldOf(ctx, coefficients...).Embed(ctx, 0)
	images, ok := alg.Images(coefficients, e.Of)
	for x := int64(generalAbscissa); ok && x < generalAbscissa+16; x++ {
		section, _, _ := onLine(ctx, e.Field, f, images, []uint64{e.Field.Int(x)}, []uint64{0, e.Field.One()})
		if roots := e.Field.Roots(section); len(roots) > 0 {
			_, found := halfNormal(ctx, e.Field, f, images, gaussian.Of(e.Field.Int(x), roots[0]))
			return found
		}
	}
	return true
}

func gradient[E any](ctx context.Context, r modp.Ring[E], f mpoly.Poly, coefficients []E, at gaussian.Number[E]) gaussian.Number[E] {
	_, fx, fy := onLine(ctx, r, f, coefficients, []E{at.Re}, []E{at.Im})
	return gaussian.Of(modp.Coefficient(fx, 0), modp.Coefficient(fy, 0))
}

// onLine puts polynomials for x and y into f and its two derivatives.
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
