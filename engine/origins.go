package engine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/describe"
)

// Origin is a curve from which a construction leads to another.
type Origin struct {
	// Construction is "affine", "inverse", "pedal", "negative pedal", "offset" or "evolute". Later releases may add others.
	Construction string
	Curve        *Curve
	// Pole is that of an inverse, a pedal or a negative pedal, and Distance that of an offset.
	Pole     *Complex
	Distance *Number
	// Formula spells the construction so that [Parse] reads it. It is empty for "affine", whose maps [CompareAffine] gives.
	Formula string
	// Partial is true if the construction gives other components too, as an offset may on its other side.
	Partial bool
}

// Origins searches for curves from which c derives. It undoes each construction in the likely ways, and offers the
// results to known. For those that known accepts it carries the construction out, and returns them if that gives c.
//
// The search is not complete. If ctx ends, Origins returns what it has confirmed so far, with the error.
func (c *Curve) Origins(ctx context.Context, known func(*Curve) bool) ([]Origin, error) {
	var origins []Origin
	_, err := guard(ctx, func() (done struct{}) {
		var offered *Curve
		offer := func(candidate *curve.Curve) bool {
			offered = &Curve{whole: candidate}
			return known(offered)
		}
		for o := range c.subject(ctx).Origins(ctx, offer) {
			origins = append(origins, newOrigin(o, offered))
		}
		return done
	})
	return origins, err
}

func newOrigin(o describe.Origin, c *Curve) Origin {
	out := Origin{Construction: o.Construction, Curve: c, Partial: o.Partial}
	if o.Construction != "affine" {
		out.Formula = o.Construction + " of (" + c.Reading() + ")"
	}
	if o.Pole != nil {
		out.Pole = new(exactPoint(*o.Pole))
		out.Formula += " about (" + out.Pole.Re.Exact + ", " + out.Pole.Im.Exact + ")"
	}
	if o.Distance != nil {
		out.Distance = new(exactNumber(*o.Distance))
		out.Formula += " by " + out.Distance.Exact
	}
	return out
}
