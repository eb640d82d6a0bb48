package near

import (
	"math"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// A measured is a pose, with an upper bound on the Hausdorff distance that it leaves between the meshes.
type measured struct {
	pose
	distance float64
	furthest probe // is at nearly that distance
}

// measure bounds the Hausdorff distance to within the slack. It reports false, and stops
// early, if the bound is above the limit. The furthest point of each mesh becomes a probe.
func (p *pair) measure(m pose, limit float64) (measured, bool) {
	limit -= p.slack
	worst := p.sample(m, limit)
	result := measured{pose: m, furthest: p.probes[0]}
	for side, v := range p.views(m) {
		if worst > limit {
			break
		}
		// It starts a little low, so that it meets the furthest point even if a probe has.
		w := walk{view: v, from: p.meshes[side], worst: max(worst-p.slack, 0) / v.unit, slack: p.slack / 2 / v.unit, limit: limit / v.unit}
		if w.run(); w.found && w.worst*v.unit > result.distance {
			result.distance, result.furthest = w.worst*v.unit, probe{point: w.furthest, side: side, hint: w.segment}
		}
		if w.worst*v.unit > worst+p.slack {
			p.addProbe(probe{point: w.furthest, side: side, hint: w.segment})
		}
		worst = max(worst, w.worst*v.unit)
	}
	result.distance = worst + p.slack
	return result, worst <= limit
}

// A walk goes along one mesh, and shows that all of it is within worst + slack of the other.
type walk struct {
	view
	from                *mesh
	worst, slack, limit float64

	found    bool       // a point has been met at the distance worst
	furthest complex128 // that point
	segment  int32      // and its nearest segment
}

// A station is a point of a walk, with its image and a segment that is within worst of that.
type station struct {
	point, image complex128
	segment      int32
}

func (w *walk) run() {
	var last station
	for i, point := range w.from.points {
		next := w.visit(point, last.segment)
		if i > 0 && w.from.joined[i-1] {
			w.between(last, next)
		}
		if last = next; w.worst > w.limit {
			return
		}
	}
}

func (w *walk) visit(point complex128, hint int32) station {
	fault.Poll(64)
	image := w.apply(point)
	nearest := w.other.nearest(image, hint, w.worst)
	if nearest.gap > w.worst*w.worst {
		w.worst, w.found, w.furthest, w.segment = math.Sqrt(nearest.gap), true, point, nearest.segment
	}
	return station{point, image, nearest.segment}
}

// between halves a segment until each part is covered. That ends, since a part shorter than the slack is.
func (w *walk) between(p, q station) {
	if w.worst > w.limit || w.covered(p, q) {
		return
	}
	middle := w.visit(scaled(p.point+q.point, 0.5), p.segment)
	w.between(p, middle)
	w.between(middle, q)
}

// covered reports whether a segment is seen to be near enough. It is if both its ends are near one
// segment of the other mesh, since the distance to that is convex. It is too if a chain of segments leads
// from near one end to near the other and stays near, since the chain then crosses the normal at each point between.
func (w *walk) covered(p, q station) bool {
	const longestChain = 32
	m, most := w.other, (w.worst+w.slack)*(w.worst+w.slack)
	if p.segment == q.segment || m.gap(q.image, p.segment) <= most || m.gap(p.image, q.segment) <= most {
		return true
	}
	first, last := min(p.segment, q.segment), max(p.segment, q.segment)
	return last-first <= longestChain && !slices.Contains(m.joined[first:last], false) &&
		!slices.ContainsFunc(m.points[first+1:last+1], func(x complex128) bool { return norm(x-foot(x, p.image, q.image)) > most })
}

// ends returns a probe and its nearest point of the other mesh, in the frame of the second: first the one that the pose moves.
// Unless that nearest point ends its segment, along is the segment's direction there.
func (p *pair) ends(views *[2]view, q *probe) (moved, fixed, along complex128) {
	v := &views[q.side]
	image := v.apply(q.point)
	q.hint = v.other.nearest(image, q.hint, 0).segment
	from, to := v.other.points[q.hint], v.other.points[q.hint+1]
	nearest := foot(image, from, to)
	if nearest != from && nearest != to {
		along = to - from
	}
	if q.side == 0 {
		return image, nearest, along
	}
	return views[0].apply(nearest), q.point, linear{v.reversing, views[0].a, 0}.apply(along)
}
