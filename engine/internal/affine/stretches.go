package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binaryform"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

// Up to a similarity, a linear map is a metric: the definite form that it makes x² + y². Textbooks
// draw a curve in a metric that the curve itself suggests, so that metric can be found again in any affine image.

// Stretches returns a few linear maps that put c into the positions in which a textbook would draw it: through the
// circular points, with orthogonal symmetries, or with perpendicular axes. None is a similarity, and no two differ by one.
func Stretches(ctx context.Context, c *curve.Curve) (maps []plane.Map) {
	s := subjectOf(c)
	seen := []form{{one, zero, one}}
	for _, source := range []func(context.Context) []form{s.circularMetrics, s.symmetricMetrics, s.axialMetrics} {
		fault.Attempt(func() { // a metric whose numbers pass a limit is left out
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

// symmetricMetrics returns metrics in which the affine symmetries are orthogonal. With
// a rotation of order 3 or more there is just one: the sum of the images of any metric.
func (s *subject) symmetricMetrics(ctx context.Context) (metrics []form) {
	group, infinite := search(ctx, s, s, false)
	if infinite {
		return nil
	}
	mirrors := slices.DeleteFunc(slices.Clone(group), func(m Map) bool { return !m.Reversing })
	if len(group)-len(mirrors) < 3 {
		for _, m := range mirrors {
			metrics = append(metrics, s.mirrorMetrics(ctx, m.Exact(ctx))...)
		}
		return metrics
	}
	if pair := s.atInfinity(ctx).pair; pair.definite() {
		return []form{pair}
	}
	sum := make(form, 3)
	for _, m := range group {
		modp.AddScaled(reals, sum, pulledBack(m.Exact(ctx), one), one)
	}
	return []form{sum}
}

// mirrorMetrics returns metrics in which the axes of a reflection are perpendicular. That leaves their ratio free. It is chosen
// so that a pair of mirror images becomes perpendicular, or circular if it is complex. The pairs are points at infinity, and tangents
// at the singular points on the mirror. One more ratio is arbitrary, for the families that have every ratio.
func (s *subject) mirrorMetrics(ctx context.Context, m plane.Map) []form {
	eigenvector := func(sign alg.Real) alg.Complex {
		v := east.Add(m.Linear(east).Scale(sign))
		if v.IsZero() {
			v = north.Add(m.Linear(north).Scale(sign))
		}
		return v
	}
	axes := plane.Matrix(eigenvector(one), eigenvector(one.Neg()), m.Shift.Scale(alg.Frac(1, 2)))
	parts := s.Forms(ctx, axes, 0)
	cones, onMirror := []form{parts[s.Degree()]}, make(form, len(parts))
	for i, part := range parts {
		onMirror[i] = part[0]
	}
	for _, x := range s.rootsInField(ctx, alg.GCD(ctx, onMirror.poly(), onMirror.poly().Derivative())) {
		about := axes
		about.Shift = axes.Apply(alg.Complex{Re: x})
		local := s.Forms(ctx, about, 0)
		cones = append(cones, local[slices.IndexFunc(local, func(f []alg.Real) bool { return len(form(f).poly()) > 0 })])
	}
	metrics := perpendicular(axes)
	for _, cone := range cones {
		var squares []alg.Real // the cone is even or odd in y, so this is a polynomial in y²
		for j := slices.IndexFunc(cone, func(c alg.Real) bool { return !c.IsZero() }); j < len(cone); j += 2 {
			squares = append(squares, cone[j])
		}
		for _, square := range s.rootsInField(ctx, alg.NewPoly(squares...)) {
			metrics = append(metrics, pulledBack(axes.Inverse(), square.Abs().Inv()))
		}
	}
	return metrics
}

func (s *subject) rootsInField(ctx context.Context, p alg.Poly) (roots []alg.Real) {
	for _, factor := range s.factors(ctx, p) {
		if factor.Degree() == 1 {
			roots = append(roots, factor[0].Neg())
		}
	}
	return roots
}

// axialMetrics makes the axes of the curve's frame perpendicular, if they come from its points at infinity.
func (s *subject) axialMetrics(ctx context.Context) []form {
	if in := s.atInfinity(ctx); !in.realAxes() || gcd(ctx, in.pair, in.top).degree() < in.pair.degree() {
		return nil
	}
	return perpendicular(s.frames(ctx)[0].Map)
}

// perpendicular returns a metric in which two axes are so, unless they already are.
func perpendicular(axes plane.Map) []form {
	u, v := axes.Columns()
	if u.Mul(v.Conj()).Re.IsZero() {
		return nil
	}
	return []form{pulledBack(plane.Matrix(direction(u), direction(v), alg.Complex{}).Inverse(), one)}
}

// direction returns the multiple of v ≠ 0 that is (1, t) or (0, 1).
func direction(v alg.Complex) alg.Complex {
	if v.Re.IsZero() {
		return north
	}
	return v.Scale(v.Re.Inv())
}

// pulledBack returns X² + weight·Y², where (X, Y) is the image of (x, y) under the linear part of m.
func pulledBack(m plane.Map, weight alg.Real) form {
	u, v := m.Columns()
	return binaryform.Substitute(reals, form{one, zero, weight}, u.Re, v.Re, u.Im, v.Im)
}
