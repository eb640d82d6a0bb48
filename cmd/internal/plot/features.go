package plot

import (
	"context"
	"math/cmplx"
	"time"

	"github.com/curvedb/curvedb/engine"
)

// featureTime is how long a picture waits for singular points and asymptotes.
const featureTime = 500 * time.Millisecond

// quickFeatures returns the singular points and the asymptotes of c. A picture is right without them,
// so either is left out if it is costly or refused, as both are for a piecewise curve.
func quickFeatures(ctx context.Context, c *engine.Curve) (singular []engine.Complex, asymptotes []engine.Asymptote) {
	ctx, cancel := context.WithTimeout(ctx, featureTime)
	defer cancel()
	asymptotes, _ = c.Asymptotes(ctx)
	points, _ := c.Singularities(ctx)
	for _, p := range points {
		singular = append(singular, p.Point)
	}
	return singular, asymptotes
}

// traceWithFeatures gives p the drawing of c, and its singular points and asymptotes.
func (p *panel) traceWithFeatures(ctx context.Context, c *engine.Curve) (err error) {
	singular, asymptotes := quickFeatures(ctx, c)
	if p.drawing, err = c.TraceConstruction(ctx, singular...); err != nil {
		return err
	}
	for _, z := range singular {
		w, err := p.drawing.Locate(ctx, z)
		if err != nil {
			return err
		}
		p.singular = append(p.singular, w)
	}
	for _, a := range asymptotes {
		w, err := p.drawing.Locate(ctx, a.Line.Through)
		if err != nil {
			return err
		}
		// From a point much further off, the rounding of the angle would move the line.
		if direction := cmplx.Rect(1, a.Line.Angle.Radians.Approx); cmplx.Abs(w) < 1e12 {
			nearest := w - direction*complex(real(w/direction), 0)
			p.asymptotes = append(p.asymptotes, []complex128{nearest - 2*direction, nearest + 2*direction})
		}
	}
	return nil
}

// singularPoints draws a ring round each, which leaves its shape to be seen, and a dot where no line passes.
func (v viewport) singularPoints(p panel) {
	const radius = 6.5
	var rings, dots [][]complex128
	for _, w := range p.singular {
		if !(cmplx.Abs(w) < 2) { // or is beyond the range of floats
			continue
		}
		if rings = append(rings, circle(w, real(v.offset(radius)), 24)); distanceToLines(w, p.drawing.Lines) > onCurve {
			dots = append(dots, []complex128{w, w})
		}
	}
	v.add(p.ink, 5, 0, dots)
	v.add(inkFeature, 1.4, 0, rings)
}
