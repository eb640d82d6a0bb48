package near

import (
	"math"
	"slices"
)

// A cell holds the poses whose numbers differ from those of its centre by at most these.
type cell struct {
	centre             pose
	angle, scale, x, y float64
}

// widths says how much each number of a cell can change a distance: its angle, its scale, and the coordinates of its shift.
type widths [4]float64

// radius says how much they can all change it.
func (w widths) radius() float64 { return w[0] + w[1] + math.Sqrt(w[2]*w[2]+w[3]*w[3]) }

// widths returns how far each of a cell's numbers can move a point.
func (p *pair) widths(c cell) widths {
	reach := p.meshes[0].reach
	return widths{reach * (c.centre.scale + c.scale) * c.angle, reach * c.scale, c.x, c.y}
}

// half returns the lower half of c for a sign of -1, and the upper for 1. It cuts the number of the greatest width.
func (c cell) half(w widths, sign float64) cell {
	switch slices.Max(w[:]) {
	case w[0]:
		c.angle /= 2
		c.centre.angle += sign * c.angle
	case w[1]:
		c.scale /= 2
		c.centre.scale += sign * c.scale
	case w[2]:
		c.x /= 2
		c.centre.shift += complex(sign*c.x, 0)
	default:
		c.y /= 2
		c.centre.shift += complex(0, sign*c.y)
	}
	return c
}

// A bounded is a cell in which no pose leaves a distance below least.
type bounded struct {
	cell
	widths
	least float64
}

// bound probes a cell, and stops once the least distance in it is seen to be above the limit.
//
// Where a figure is nearly round, turning moves a probe far and changes its distance little.
// So the probes of a narrow cell are swept through its angles, and the width of those is what that loses.
func (p *pair) bound(c cell, limit float64) bounded {
	w := p.widths(c)
	sampled := p.sample(c.centre, limit+w.radius())
	if sampled > limit && sampled <= limit+w.radius() && w[0] > p.tolerance && w[0]*c.angle < p.tolerance/4 {
		w[0] = min(w[0], sampled-p.sweep(c, sampled-w[0], limit+w.radius()-w[0]))
	}
	least := sampled - w.radius()
	w[0] = max(w[0], min(p.tolerance/8, p.widths(c)[0])) // so that the angle is cut in the end
	return bounded{c, w, least}
}

// sweep returns a distance that some probe keeps while the centre of a cell turns
// through all its angles, if that is above the given one. It stops at the first beyond the limit.
func (p *pair) sweep(c cell, kept, limit float64) float64 {
	from, to := c.centre, c.centre
	from.angle, to.angle = from.angle-c.angle, to.angle+c.angle
	views, starts, ends := p.views(c.centre), p.views(from), p.views(to)
	for i := 0; i < len(p.probes) && kept <= limit; i++ {
		q := &p.probes[i]
		v := &views[q.side]
		image := v.apply(q.point)
		// The probe moves on an arc about the shift or about the origin, and so stays this near its chord.
		sag := (math.Sqrt(norm(image)) + math.Sqrt(norm(c.centre.shift))) * c.angle * c.angle / 2
		enough := max(kept/v.unit+sag, 0)
		start, end := starts[q.side].apply(q.point), ends[q.side].apply(q.point)
		gap := v.other.apart(0, start, end, math.Sqrt(v.other.gap(start, q.hint)), enough)
		kept = max(kept, (gap-sag)*v.unit)
	}
	return kept
}
