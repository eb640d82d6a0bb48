package plot

import (
	"context"
	"math"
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

func (p *panel) markFeatures(ctx context.Context, singular []engine.Complex, asymptotes []engine.Asymptote) error {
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
	const corners, radius = 24, 6.5
	var rings, dots [][]complex128
	for _, w := range p.singular {
		if !(cmplx.Abs(w) < 2) { // or is beyond the range of floats
			continue
		}
		ring := make([]complex128, corners+1)
		for i := range ring {
			ring[i] = w + v.offset(cmplx.Rect(radius, 2*math.Pi*float64(i%corners)/corners))
		}
		if rings = append(rings, ring); distanceToLines(w, p.drawing.Lines) > onCurve {
			dots = append(dots, []complex128{w, w})
		}
	}
	v.add(p.ink, 5, 0, dots)
	v.add(inkFeature, 1.4, 0, rings)
}
