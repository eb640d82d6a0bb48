package outline

import (
	"context"
	"math"

	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// A stroke is one piece in floats. Its point w stands for start + 2^exponent·w. No coordinate
// of a control point is above 1, and the piece gets at least about 1/16 from its start.
type stroke struct {
	start    alg.Complex
	exponent int
	arcs     []bezier
}

func newStroke(ctx context.Context, s shape.Subarc) stroke {
	fault.Check(ctx)
	if controls := s.Bezier(256); controls != nil {
		return tame(ctx, controls)
	}
	return conics(s.Start, s.Elliptic())
}

// A chain is the arcs of several strokes, and some dots, in the one frame of an [Outline].
// No coordinate of a control point is above 1.
type chain struct {
	origin   alg.Complex
	exponent int
	arcs     []bezier
	dots     []complex128
	drift    float64 // the error of the exact pieces that it was made from
}

func newChain(ctx context.Context, pieces []shape.Subarc, dots []alg.Complex) *chain {
	c := &chain{origin: pieces[0].Start, exponent: noExponent}
	locate := func(z alg.Complex) wide {
		p := widen(z.Sub(c.origin))
		c.exponent = max(c.exponent, p.exponent+1)
		return p
	}
	strokes, starts := make([]stroke, len(pieces)), make([]wide, len(pieces))
	for i, p := range pieces {
		strokes[i] = newStroke(ctx, p)
		starts[i] = locate(strokes[i].start)
		c.exponent = max(c.exponent, strokes[i].exponent+1)
	}
	places := make([]wide, len(dots))
	for i, z := range dots {
		fault.Check(ctx)
		places[i] = locate(z)
	}

	for i, s := range strokes {
		start, unit := starts[i].in(c.exponent), math.Ldexp(1, s.exponent-c.exponent)
		for _, b := range s.arcs {
			for j, p := range b {
				b[j].z = scale(start, p.w) + scale(p.z, unit)
			}
		}
		c.arcs = append(c.arcs, s.arcs...)
	}
	for _, p := range places {
		c.dots = append(c.dots, p.in(c.exponent))
	}
	return c
}

func (c *chain) outline() *Outline {
	return &Outline{Origin: c.origin, Exponent: c.exponent, flatten: c.flatten}
}
