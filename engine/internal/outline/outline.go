// Package outline turns shapes and bounded curves into polylines in machine floats, with a proved bound on
// their Hausdorff distance to the true set of points. It must not know what the polylines are for.
//
// Arcs first become rational Bézier curves with positive weights, in exact arithmetic as far as floats would lose
// digits (tame.go, ellipse.go). Those are then cut into chords (flatten.go). A curve that has only
// an equation is cut into convex arcs instead (implicit.go). In the error bounds, u is 2^-53.
//
// Every function raises its refusals with [fault.Raise].
package outline

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/describe"
	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Outline is a bounded set of points. Its point w stands for Origin + 2^Exponent·w. Origin lies on or near the set,
// and the set's diameter in w is between about 2^-8 and 2^8. It is immutable and safe for concurrent use.
type Outline struct {
	Origin   alg.Complex
	Exponent int
	flatten  func(ctx context.Context, within float64) ([][]complex128, float64)
}

// Flatten returns polylines, and a bound on their Hausdorff distance to o that includes all rounding. A dot is a
// line of two equal points, and a closed line ends where it starts. The bound is at most within, a length in w, and
// far less where the pieces are straight. Below about 1e-10 of the diameter, Flatten may raise a [fault.Limit].
func (o *Outline) Flatten(ctx context.Context, within float64) (lines [][]complex128, bound float64) {
	return o.flatten(ctx, within)
}

// Shape returns the outline of what draw adds to a builder, and the sketch that it was made from.
// It calls draw again, for longer stand-ins, until their error is no more than that of rounding to floats.
func Shape(ctx context.Context, draw func(shape.Builder)) (*Outline, *shape.Sketch) {
	const (
		firstBits, lastBits = 64, 4096
		negligible          = 0x1p-44
	)
	for bits := uint(firstBits); bits <= lastBits; bits *= 4 {
		b := shape.NewSketcher(bits)
		draw(b)
		sketch := b.Sketch(ctx)
		c := newChain(ctx, sketch.Pieces, sketch.Dots)
		if c.drift = sketch.Error(c.origin, c.exponent); c.drift <= negligible {
			return c.outline(), sketch
		}
	}
	fault.Raise(fault.Limitf("this shape is so sensitive to its angles or to the ends of its intervals that %d bits of them do not place it", lastBits))
	return nil, nil
}

// Arcs returns the outline of some pieces and dots, for a picture. Its bounds do not count the
// rounding of an exact shape's fine angles, or of irrational ends of intervals, as those of [Shape] do.
func Arcs(ctx context.Context, pieces []shape.Subarc, dots []alg.Complex) *Outline {
	return newChain(ctx, pieces, dots).outline()
}

// Curve returns the outline of a whole curve without its isolated points, or nil if it is unbounded.
func Curve(ctx context.Context, c *curve.Curve) *Outline {
	parts := c.Parts()
	if parts == nil {
		parts = []*curve.Curve{c}
	}
	if slices.ContainsFunc(parts, func(part *curve.Curve) bool { return !describe.Bounded(ctx, part) }) {
		return nil
	}
	var arcs []shape.Subarc
	for _, part := range parts {
		z, ok := part.Parametrization()
		if !ok {
			return implicit(ctx, parts)
		}
		arcs = append(arcs, shape.Loop(z)...) // z is proper, so the real points that no real parameter reaches are isolated
	}
	return Arcs(ctx, arcs, nil)
}
