package construct

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/fault"
)

// figure is what a moving point traces. Beside its curves it keeps what would explain their absence.
type figure struct {
	curves     []*curve.Curve // irreducible, but not yet distinct
	points     int            // how many finite points stand still, real or not
	atInfinity bool           // some point never leaves the line at infinity
}

func (f *figure) add(g figure) {
	f.curves = append(f.curves, g.curves...)
	f.points += g.points
	f.atInfinity = f.atInfinity || g.atInfinity
}

// named returns the distinct curves of a figure, and refuses in the name of the construction that makes it.
func named(ctx context.Context, name string, build func() figure) (distinct []*curve.Curve) {
	var f figure
	refusal := fault.Attempt(func() {
		f = build()
		degree := 0
		for _, c := range f.curves {
			same := func(d *curve.Curve) bool { return c.Degree() == d.Degree() && c.Equation(ctx).Equal(d.Equation(ctx)) }
			if !slices.ContainsFunc(distinct, same) {
				distinct, degree = append(distinct, c), degree+c.Degree()
			}
		}
		curve.CheckDegree(degree)
	})
	switch {
	case refusal != nil && refusal.Degree:
		fault.Raise(fault.Degreef("the %s is too large: %s", name, refusal.Message))
	case refusal != nil:
		fault.Raise(refusal)
	case len(distinct) > 0:
	case f.points == 1:
		fault.Raise(fault.Invalidf("the %s is a single point, not a curve", name))
	case f.points > 1:
		fault.Raise(fault.Invalidf("the %s has at most a few points, and is not a curve", name))
	case f.atInfinity:
		fault.Raise(fault.Invalidf("the %s is empty: its points all lie at infinity", name))
	default:
		fault.Raise(fault.Invalidf("the %s is empty: it has no real points, or only isolated ones", name))
	}
	return distinct
}

// checkBound refuses a curve whose degree is at most the bound, if that is too high for the true degree to be found quickly.
func checkBound(bound, most int) {
	if bound > most {
		fault.Raise(fault.Degreef("the curve may have a degree of up to %d, and the limit is %d", bound, curve.MaxDegree))
	}
}
