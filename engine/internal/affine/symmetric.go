package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

// symmetricMetrics returns metrics in which the affine symmetries are orthogonal. With
// a rotation of order 3 or more there is just one: the sum of the images of any metric.
func (s *subject) symmetricMetrics(ctx context.Context) (metrics []form) {
	if s.ownInvariants(ctx).rigid {
		return nil
	}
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
		modp.AddScaled(reals, sum, circle.after(m.Exact(ctx)), one)
	}
	return []form{sum}
}

// mirrorMetrics returns metrics in which the axes of a reflection are perpendicular. That leaves their ratio free. It is chosen
// so that a pair of mirror images becomes perpendicular, or circular if it is complex. The pairs are the curve's own, points at infinity,
// and tangents at the singular points on the mirror. One more ratio is arbitrary, for the families that have every ratio.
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
	if pair := s.atInfinity(ctx).pair; pair.degree() == 2 {
		cones = append(cones, pair.after(axes))
	}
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
			metrics = append(metrics, form{square.Abs(), zero, one}.after(axes.Inverse()))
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
