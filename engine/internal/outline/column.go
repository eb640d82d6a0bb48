package outline

import (
	"context"
	"math/cmplx"

	"github.com/curvedb/curvedb/internal/fault"
)

// A section holds all heights of the curve over one x, from the lowest up, each to within a grain.
type section struct {
	x  float64
	ys []float64
}

func (s section) point(j int) complex128 { return complex(s.x, s.ys[j]) }

// A column is a range of x over which the curve is a stack of monotone arcs without inflections.
type column struct {
	left, right section
	from, to    []complex128 // the vertices, in the strips on either side, that stand for the ends of each arc
}

// flatten returns a polyline for each arc, and a bound on their error that leaves out the moving of their ends.
func (c column) flatten(ctx context.Context, e equation, within float64) (lines [][]complex128, bound float64) {
	var all []int
	for j, w := range c.from {
		all, lines = append(all, j), append(lines, []complex128{w})
	}
	// halve adds the vertices between a and b to the given arcs.
	var halve func(a, b section, arcs []int)
	halve = func(a, b section, arcs []int) {
		fault.Check(ctx)
		if len(arcs) == 0 {
			return
		}
		width := b.x - a.x
		if width+grain <= within { // a monotone arc stays in the box around its chord
			bound = max(bound, width+grain)
			return
		}
		m := e.between(ctx, a, b)
		var bent []int
		for _, j := range arcs {
			// The grains are for the errors of the three points and of this sum, and for that of the chord.
			sag := segmentDistance(m.point(j), a.point(j), b.point(j)) + 3*grain
			if worst := sag*width/min(m.x-a.x, b.x-m.x) + grain; worst <= within {
				bound = max(bound, worst)
			} else {
				bent = append(bent, j)
			}
		}
		halve(a, m, bent)
		for _, j := range bent {
			lines[j] = append(lines[j], m.point(j))
		}
		halve(m, b, bent)
	}
	halve(c.left, c.right, all)
	for j, w := range c.to {
		lines[j] = append(lines[j], w)
	}
	return lines, bound
}

func segmentDistance(w, from, to complex128) float64 {
	t := min(max(real((w-from)/(to-from)), 0), 1)
	return cmplx.Abs(w - from - (to-from)*complex(t, 0))
}
