// Package construct makes curves from curves: inverses, pedals, evolutes, offsets, envelopes and their kin.
// It must not know how a curve or a construction was written.
//
// A construction moves a point along a curve, and asks what another point traces. Each formula is written once, in
// homogeneous coordinates, for a [path], which stands for a parametrization and for an equation alike. A result that is
// not rational in the parameter gets its equation from [locus].
//
// Each function returns the distinct irreducible real components of its result. They are parametrized where the operand
// is and the construction is rational. A union goes by its components. A result that has no curve in it, or that passes
// [curve.MaxDegree], is refused with [fault.Raise].
package construct

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Evolute returns the envelope of the normals of c, on which its centres of curvature lie.
func Evolute(ctx context.Context, c *curve.Curve) []*curve.Curve {
	return construct(ctx, "evolute", c, func(p path) figure {
		return p.envelope(p.cross(p.point, p.tangent().normal()))
	})
}

// Pedal returns the locus of the feet of the perpendiculars from the pole to the tangents of c.
func Pedal(ctx context.Context, c *curve.Curve, pole alg.Complex) []*curve.Curve {
	return construct(ctx, "pedal", c, func(p path) figure {
		tangent := p.tangent()
		return p.trace(p.cross(tangent, p.cross(finite(pole), tangent.normal())))
	})
}

// NegativePedal returns the envelope of the lines through the points of c at right angles to the rays from the pole.
func NegativePedal(ctx context.Context, c *curve.Curve, pole alg.Complex) []*curve.Curve {
	return construct(ctx, "negative pedal", c, func(p path) figure {
		return p.envelope(p.cross(p.point, p.cross(finite(pole), p.point).normal()))
	})
}

// CausticFrom returns the envelope of the rays from a point, after c has reflected them.
func CausticFrom(ctx context.Context, c *curve.Curve, source alg.Complex) []*curve.Curve {
	return caustic(ctx, c, finite(source))
}

// CausticAlong returns the envelope of the rays in one direction, after c has reflected them.
func CausticAlong(ctx context.Context, c *curve.Curve, direction alg.Complex) []*curve.Curve {
	if direction.IsZero() {
		fault.Raise(fault.Invalidf("the rays need a direction other than (0, 0)"))
	}
	return caustic(ctx, c, finite(direction).normal())
}

// caustic joins each point of c to the mirror image of the source in the tangent there.
func caustic(ctx context.Context, c *curve.Curve, source triple) []*curve.Curve {
	return construct(ctx, "caustic", c, func(p path) figure {
		tangent := p.tangent()
		n := tangent.normal()
		image := p.combine(p.dot(n, n), source, p.dot(tangent, source).Scale(alg.Int(-2)), n)
		return p.envelope(p.cross(p.point, image))
	})
}

// Offset returns the locus of the points at the distance d from c along its normals, to both sides.
func Offset(ctx context.Context, c *curve.Curve, d alg.Real) []*curve.Curve {
	return construct(ctx, "offset", c, func(p path) figure { return p.traceBothSides(p.tangent().normal(), d) })
}

// Conchoid returns the locus of the points at the distance d from c along the lines through the pole, to both sides.
func Conchoid(ctx context.Context, c *curve.Curve, pole alg.Complex, d alg.Real) []*curve.Curve {
	return construct(ctx, "conchoid", c, func(p path) figure {
		return p.traceBothSides(p.combine(one, p.point, p.point[2].Neg(), finite(pole)), d)
	})
}

// construct gathers what a construction makes of each component of c.
func construct(ctx context.Context, name string, c *curve.Curve, of func(path) figure) []*curve.Curve {
	return named(ctx, name, func() (all figure) {
		for _, p := range paths(ctx, c) {
			all.add(of(p))
		}
		return all
	})
}
