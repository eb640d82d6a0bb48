package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

// Up to a similarity, a linear map is a metric: the definite form that it makes x² + y². Textbooks
// draw a curve in a metric that the curve itself suggests, so that metric can be found again in any affine image.

var circle = form{one, zero, one}

// Stretches returns a few linear maps that put c into the positions in which a textbook would draw it: through the
// circular points, with orthogonal symmetries, or with perpendicular axes. None is a similarity, and no two differ by one.
func Stretches(ctx context.Context, c *curve.Curve) (maps []plane.Map) {
	s := subjectOf(c)
	seen := []form{circle}
	for _, source := range []func(context.Context) []form{s.circularMetrics, s.symmetricMetrics, s.axialMetrics} {
		_ = fault.Attempt(func() { // a metric whose numbers pass a limit is left out
			for _, q := range source(ctx) {
				q = modp.Scale(reals, q, q[0].Inv())
				if !slices.ContainsFunc(seen, func(r form) bool { return slices.EqualFunc(q, r, alg.Real.Equal) }) {
					seen, maps = append(seen, q), append(maps, q.rounding(ctx))
				}
			}
		})
	}
	return maps
}

// circularMetrics returns the definite quadratic factors of the top form: those over
// the field of the curve, and that of each cubic factor with one real root.
func (s *subject) circularMetrics(ctx context.Context) (metrics []form) {
	for _, factor := range s.factors(ctx, s.atInfinity(ctx).top.poly()) {
		if f := form(factor); f.degree() == 3 && !f.transvectant(f, 2).definite() {
			factor, _ = factor.DivMod(alg.NewPoly(alg.RealRoots(ctx, factor)[0].Neg(), one))
		}
		if form(factor).definite() {
			metrics = append(metrics, form(factor))
		}
	}
	return metrics
}

// factors returns those of p over the field of the curve.
func (s *subject) factors(ctx context.Context, p alg.Poly) []alg.Poly {
	if p.Degree() < 1 {
		return nil
	}
	k := s.Field()
	return alg.Factor(ctx, p, k.FromCoordinates(slices.Repeat([]alg.Real{one}, k.Degree())))
}

// axialMetrics makes the axes of the curve's frame perpendicular, if they come from its points at infinity.
func (s *subject) axialMetrics(ctx context.Context) []form {
	if in := s.atInfinity(ctx); !in.realAxes() || gcd(ctx, in.pair, in.top).degree() < in.pair.degree() {
		return nil
	}
	axes := s.frames(ctx)[0].Map
	metrics := perpendicular(axes)
	if slope, ok := lissajousSlope(ctx, byPowersOfY(termsOf(ctx, s.Curve, axes, 0))); ok {
		sheared := axes.After(plane.Matrix(alg.Complex{Re: one, Im: slope}, north, alg.Complex{}))
		metrics = append(metrics, perpendicular(sheared)...)
	}
	return metrics
}

// lissajousSlope takes a curve (y - q(x))² = d(x), and returns the slope of q at its singular points if that is the same at all.
// For the Lissajous curve (sin t, sin(nt + φ)) it is the slope of the x axis, which for an odd n no mirror shows.
func lissajousSlope(ctx context.Context, g []alg.Poly) (alg.Real, bool) {
	if len(g) != 3 || g[2].Degree() > 0 {
		return zero, false
	}
	q := g[1].Scale(g[2][0].Mul(alg.Int(-2)).Inv())
	d := q.Mul(q).Sub(g[0].Scale(g[2][0].Inv()))
	nodes := alg.GCD(ctx, d, d.Derivative())
	_, slope := q.Derivative().DivMod(nodes)
	return slope.Coeff(0), nodes.Degree() > 1 && slope.Degree() <= 0
}

// perpendicular returns a metric in which two axes are so, unless they already are.
func perpendicular(axes plane.Map) []form {
	u, v := axes.Columns()
	if u.Mul(v.Conj()).Re.IsZero() {
		return nil
	}
	return []form{circle.after(plane.Matrix(direction(u), direction(v), alg.Complex{}).Inverse())}
}

// direction returns the multiple of v ≠ 0 that is (1, t) or (0, 1).
func direction(v alg.Complex) alg.Complex {
	if v.Re.IsZero() {
		return north
	}
	return v.Scale(v.Re.Inv())
}
