// Package singular finds the singular points of a curve, its genus and its adjoints.
// It must not know how a curve was written, nor what it is called.
//
// [Of] returns an [Analysis], whose methods [Analysis.Genus] and [Analysis.RealPoints] share their
// work. Each raises its own refusal, with fault.Raise, before a step that would pass a limit, and
// the other may still answer. [Adjoints] works modulo one prime, and stands alone.
//
// All singular points are located and resolved modulo a prime (locate.go, resolution.go). An exact
// discriminant proves that the prime is good (projection.go), and its real roots lead to the real
// points (real.go). A number field is needed only to count the real branches at a point that has
// several branches and is no node.
package singular

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Analysis keeps what has been found out about the singular points of a curve. It is safe for concurrent use.
type Analysis struct {
	curve *curve.Curve

	equation lazy.Value[equation]
	first    lazy.Value[reduction]
	good     lazy.Value[projection]
}

// Of returns the analysis of c. It computes nothing yet.
func Of(c *curve.Curve) *Analysis { return &Analysis{curve: c} }

// equation is that of a curve, with x and y exchanged if that lowers its degree in x, and with it that of the discriminant.
type equation struct {
	f            mpoly.Poly
	exchanged    bool
	coefficients []alg.Real
	field        *alg.Field
}

func (a *Analysis) exact(ctx context.Context) equation {
	return a.equation.Get(func() (e equation) {
		if z, ok := a.curve.Parametrization(); ok {
			checkImplicitization(ctx, z)
		}
		if e.f = a.curve.Equation(ctx); e.f.Degree(0) > e.f.Degree(1) {
			e.f, e.exchanged = e.f.Rename(1, 0), true
		}
		e.coefficients = e.f.Numbers()
		e.field = alg.FieldOf(ctx, e.coefficients...)
		return e
	})
}

// firstReduction returns the curve modulo the first prime that keeps it square-free and of its degree.
func (a *Analysis) firstReduction(ctx context.Context) reduction {
	return a.first.Get(func() reduction { return a.exact(ctx).reduce(ctx, 0) })
}

// goodProjection returns the projection for the first good prime.
func (a *Analysis) goodProjection(ctx context.Context) projection {
	return a.good.Get(func() projection { return a.exact(ctx).project(ctx, a.firstReduction(ctx)) })
}
