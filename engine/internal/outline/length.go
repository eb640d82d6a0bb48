package outline

import (
	"context"
	"math"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/shape"
)

// Length returns the total length of some arcs, to about five digits.
func Length(ctx context.Context, arcs []shape.Subarc) (total float64) {
	const tolerance = 2e-6
	for _, arc := range arcs {
		s := newStroke(ctx, arc)
		for _, b := range s.arcs {
			total += math.Ldexp(b.length(tolerance), s.exponent)
		}
	}
	return total
}

// length halves b until its chord and its control polygon, between which the length
// lies, differ by less than the tolerance. Gravesen's mean of the two is then far closer.
func (b bezier) length(tolerance float64) float64 {
	n := len(b) - 1
	chord, polygon := abs(b[n].point()-b[0].point()), 0.0
	for i, c := range b[1:] {
		polygon += abs(c.point() - b[i].point())
	}
	if polygon-chord <= tolerance {
		return (2*chord + float64(n-1)*polygon) / float64(n+1)
	}
	head, tail := slices.Clone(b), slices.Clone(b)
	head.keepHead(0.5)
	tail.keepTail(0.5)
	return head.length(tolerance) + tail.length(tolerance)
}
