package construct

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// A member of a family f(x, y, u) = 0 touches the envelope where f = ∂f/∂u = 0. Those equations also hold at its singular
// points, such as the crossings of the members that the two signs of a square root give. There, by Teissier's lemma,
// f meets ∂f/∂u just as often as it meets a general polar ∂f/∂x + k·∂f/∂y, unless the point moves along a tangent of the
// member. So dividing by what the polars share leaves the points at which the members touch what they trace.

// Envelope returns the curve that the members of the family f = 0 touch. Its variables 0, 1 and 2 are x, y and the parameter.
// A component that all members share is no part of it, nor is a member at which the family only halts or turns back.
func Envelope(ctx context.Context, f mpoly.Poly) []*curve.Curve {
	if f.Degree(varU) > 0 {
		_, f = splitContent(ctx, f, varU)
		f = mpoly.SquareFree(ctx, f)
	}
	if f.Degree(varU) < 1 || f.TotalDegree(varX, varY) < 1 {
		fault.Raise(fault.Invalidf("there is no envelope: the curve does not move"))
	}
	// meets gives the Chow form of the points at which a member meets g = 0.
	meets := func(g mpoly.Poly) chowForm {
		return func(line triple) mpoly.Poly {
			y := line[0].Mul(ctx, mpoly.Var(varX)).Add(line[2]).Neg()
			return eliminate(ctx, f.Substitute(ctx, varY, y), g.Substitute(ctx, varY, y), varX)
		}
	}
	return named(ctx, "envelope", func() figure {
		const cover = 2 // as when the members depend on u² only
		form := meets(f.Derivative(varU))
		curve.CheckDegree(crossings(ctx, form) / cover)
		phi := form(generalLine)
		_, singular := splitContent(ctx, phi, varGamma)
		// A point has at most as many tangents as f has degree, so one of these polars is general.
		for k := 0; k <= f.TotalDegree(varX, varY) && singular.Degree(varGamma) > 0; k++ {
			polar := f.Derivative(varX).Add(f.Derivative(varY).Scale(alg.Int(int64(k))))
			singular = mpoly.GCD(ctx, singular, meets(polar)(generalLine))
		}
		touched := traceForm(ctx, phi.Over(ctx, singular))
		if len(touched.curves)+touched.points == 0 {
			fault.Raise(fault.Invalidf("the envelope is empty: there is no real curve that the members all touch"))
		}
		return touched
	})
}
