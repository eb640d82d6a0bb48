package outline

import (
	"context"
	"math"

	"github.com/curvedb/curvedb/internal/fault"
)

const (
	// roundoff is u, the relative error of one operation on floats.
	roundoff = 0x1p-53
	// maxVertices bounds those of one flattening.
	maxVertices = 1 << 22
	// touching is the distance below which two ends are taken for one. It is counted in the bound.
	touching = 512 * roundoff
)

// rounding bounds how far the computed part of an arc of the given degree is from the exact one, with what
// [bezier.sag] and the closing of a line leave out.
//
// The weights are positive, so no sum of them cancels. Each level of de Casteljau's algorithm adds a relative error of 3u
// to a weight w, and 3u·w to a weighted coordinate, since no coordinate is above 1. A point of the curve is a quotient of
// positive combinations of those, so it moves by 6u in each coordinate. A part is cut from the whole arc in 2·degree
// levels, which makes less than 18u·degree. The conversion to floats and the rest of the sag take less than 256u.
func rounding(degree int) float64 { return touching + float64(256+18*degree)*roundoff }

// A pen draws polylines along arcs.
type pen struct {
	points []complex128 // of all lines
	starts []int        // the index at which each line starts
	part   bezier
	budget float64 // for the distance of a chord from its part
	worst  float64 // the greatest such distance so far
}

func (c *chain) flatten(ctx context.Context, within float64) ([][]complex128, float64) {
	degree := 0
	for _, b := range c.arcs {
		degree = max(degree, len(b)-1)
	}
	fixed := c.drift + rounding(degree)
	p := pen{budget: (within - fixed) * (1 - 4*roundoff), points: make([]complex128, 0, 256)}
	if !(p.budget > 2*touching) {
		refusePrecision()
	}
	for _, b := range c.arcs {
		if start := b[0].point(); len(p.points) == 0 || abs(start-p.at()) > touching {
			p.begin(start)
		}
		p.follow(ctx, b)
	}
	for _, w := range c.dots {
		p.begin(w)
		p.points = append(p.points, w)
	}
	return p.lines(), fixed + p.worst
}

func refusePrecision() {
	fault.Raise(fault.Limitf("so small a distance is beyond the precision of an outline, which is about 1e-10 of its size"))
}

func checkVertices(count int) {
	if count > maxVertices {
		fault.Raise(fault.Limitf("an outline may have %d vertices, and this one needs more to be so precise", maxVertices))
	}
}

func (p *pen) at() complex128 { return p.points[len(p.points)-1] }

func (p *pen) begin(w complex128) {
	p.starts, p.points = append(p.starts, len(p.points)), append(p.points, w)
}

// follow draws b in chords that are each nearly as long as the budget allows. The sag grows
// with the square of the step in the parameter, so each one tells the next step to try.
func (p *pen) follow(ctx context.Context, b bezier) {
	const aim = 0.93 // the share of the budget to try for, so that few steps fail
	for from, step, tries := 0.0, 1.0, 0; from < 1; tries++ {
		if tries%64 == 0 {
			fault.Check(ctx)
		}
		to := min(from+step, 1)
		if to == from {
			refusePrecision()
		}
		p.part = append(p.part[:0], b...)
		p.part.keepHead(to)
		p.part.keepTail(from / to * (1 - 4*roundoff)) // rounded down, so that the parts leave no gap
		// The chord that is drawn starts at the pen, which is only nearly where the part starts.
		distance := p.part.sag() + abs(p.part[0].point()-p.at())
		step = (to - from) * min(math.Sqrt(aim*p.budget/distance), 4)
		if distance <= p.budget {
			p.points, p.worst, from = append(p.points, p.part[len(b)-1].point()), max(p.worst, distance), to
		}
		checkVertices(len(p.points))
	}
}

// lines returns what was drawn, with the lines closed that end where they start but for rounding.
func (p *pen) lines() [][]complex128 {
	lines, end := make([][]complex128, len(p.starts)), len(p.points)
	for i := len(lines) - 1; i >= 0; i-- {
		line := p.points[p.starts[i]:end:end]
		if last := &line[len(line)-1]; abs(*last-line[0]) <= touching {
			*last = line[0]
		}
		lines[i], end = line, p.starts[i]
	}
	return lines
}
