package near

import (
	"math"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
)

// rounding covers all rounding errors in a frame. Its coordinates are below 4, and a
// distance comes from them by a few dozen operations that each lose at most 2^-53 of that.
const rounding = 0x1p-42

// A mesh is a figure's polylines in their frame, with a tree of boxes over their segments.
type mesh struct {
	centre complex128 // the frame, in the coordinates of the polylines
	unit   float64
	share  float64 // of the diameter: the error that was asked for

	points   []complex128
	joined   []bool  // segment i runs from points[i] to the next, if they are on one line
	err      float64 // bounds the Hausdorff distance to the figure
	diameter float64
	reach    float64            // the distance of the furthest point from the origin
	support  [harmonics]float64 // of the hull

	segments []int32 // in the order of the tree
	nodes    []node
	spread   lazy.Value[[]complex128]
}

// A node is the box around segments[from:to]. Unless it is a leaf, the next node and nodes[second] divide those.
type node struct {
	low, high        complex128
	from, to, second int32
}

const leafSize = 6

func newMesh(lines [][]complex128, bound, share float64) *mesh {
	h := newHull(lines)
	m := &mesh{share: share, points: slices.Concat(lines...)}
	m.centre, m.unit = h.frame()
	m.err, m.diameter, m.support = bound/m.unit+rounding, h.diameter()/m.unit, h.support(m.unit)
	for i, w := range m.points {
		m.points[i] = scaled(w-m.centre, 1/m.unit)
		m.reach = max(m.reach, norm(m.points[i]))
	}
	m.reach = math.Sqrt(m.reach)
	m.joined, m.segments = make([]bool, 0, len(m.points)), make([]int32, 0, len(m.points))
	for _, line := range lines {
		for range len(line) - 1 {
			m.joined, m.segments = append(m.joined, true), append(m.segments, int32(len(m.joined)))
		}
		m.joined = append(m.joined, false)
	}
	m.nodes = make([]node, 0, 1+len(m.segments)/2)
	m.divide(0, int32(len(m.segments)))
	return m
}

// leastDiameter is a lower bound on the diameter of the figure.
func (m *mesh) leastDiameter() float64 { return m.diameter - 2*m.err }

// divide adds the node of segments[from:to], and halves those across the longer side of the box of their middles.
func (m *mesh) divide(from, to int32) {
	fault.Poll(int(to - from))
	at, own := len(m.nodes), m.segments[from:to]
	middle := func(i int32) complex128 { return scaled(m.points[i]+m.points[i+1], 0.5) }
	box := node{low: m.points[own[0]], high: m.points[own[0]], from: from, to: to}
	middles := node{low: middle(own[0]), high: middle(own[0])}
	for _, i := range own {
		box.add(m.points[i])
		box.add(m.points[i+1])
		middles.add(middle(i))
	}
	if m.nodes = append(m.nodes, box); len(own) <= leafSize {
		return
	}
	across, centre, count := complex(1, 0), scaled(middles.low+middles.high, 0.5), 0
	if size := middles.high - middles.low; imag(size) > real(size) {
		across = 1i
	}
	for k, i := range own {
		if dot(middle(i)-centre, across) < 0 {
			own[k], own[count] = own[count], i
			count++
		}
	}
	if count == 0 || count == len(own) {
		count = len(own) / 2
	}
	m.divide(from, from+int32(count))
	m.nodes[at].second = int32(len(m.nodes))
	m.divide(from+int32(count), to)
}

func (n *node) add(p complex128) {
	n.low = complex(min(real(n.low), real(p)), min(imag(n.low), imag(p)))
	n.high = complex(max(real(n.high), real(p)), max(imag(n.high), imag(p)))
}

// gap returns the square of the distance from p to the box.
func (n *node) gap(p complex128) float64 {
	below, above := n.low-p, p-n.high
	outside := func(x float64) float64 { return x + math.Abs(x) } // twice the positive part
	x, y := outside(real(below))+outside(real(above)), outside(imag(below))+outside(imag(above))
	return (x*x + y*y) / 4
}

// foot returns the point of a segment that is nearest to p.
func foot(p, from, to complex128) complex128 {
	step := to - from
	switch along := dot(p-from, step); {
	case along <= 0:
		return from
	case along >= norm(step):
		return to
	default:
		return from + scaled(step, along/norm(step))
	}
}

// gap returns the square of the distance from p to segment i.
func (m *mesh) gap(p complex128, i int32) float64 {
	return norm(p - foot(p, m.points[i], m.points[i+1]))
}

// A hit is a segment, with the square of its distance from some point.
type hit struct {
	segment int32
	gap     float64
}

// nearest returns the segment that is nearest to p, or else any that is within enough of it.
// It starts at the segment hint, which may be any.
func (m *mesh) nearest(p complex128, hint int32, enough float64) hit {
	best := hit{hint, m.gap(p, hint)}
	enough *= enough
	for _, step := range [...]int32{1, -1} {
		for i := hint + step; best.gap > enough && i >= 0 && m.joined[i]; i += step {
			gap := m.gap(p, i)
			if gap >= best.gap {
				break
			}
			best = hit{i, gap}
		}
	}
	if best.gap > enough {
		m.descend(0, p, &best, enough)
	}
	return best
}

func (m *mesh) descend(at int32, p complex128, best *hit, enough float64) {
	n := &m.nodes[at]
	if n.second == 0 {
		for _, i := range m.segments[n.from:n.to] {
			if gap := m.gap(p, i); gap < best.gap {
				*best = hit{i, gap}
			}
		}
		return
	}
	first, second := at+1, n.second
	near, far := m.nodes[first].gap(p), m.nodes[second].gap(p)
	if far < near {
		first, second, near, far = second, first, far, near
	}
	if near < best.gap {
		m.descend(first, p, best, enough)
	}
	if far < best.gap && best.gap > enough {
		m.descend(second, p, best, enough)
	}
}

// apart returns the distance between the segment from p to q and those of a node, if that
// is below the given one. It may stop at any distance that is no more than enough.
func (m *mesh) apart(at int32, p, q complex128, least, enough float64) float64 {
	n := &m.nodes[at]
	switch {
	case least <= enough || math.Sqrt(n.gap(scaled(p+q, 0.5))) >= least+math.Sqrt(norm(p-q))/2:
	case n.second != 0:
		least = m.apart(n.second, p, q, m.apart(at+1, p, q, least, enough), enough)
	default:
		for _, i := range m.segments[n.from:n.to] {
			u, v := m.points[i], m.points[i+1]
			if cross(q-p, u-p)*cross(q-p, v-p) < 0 && cross(v-u, p-u)*cross(v-u, q-u) < 0 {
				return 0
			}
			least = min(least, math.Sqrt(min(m.gap(p, i), m.gap(q, i), norm(u-foot(u, p, q)), norm(v-foot(v, p, q)))))
		}
	}
	return least
}

// spreadPoints returns some of the points, each the furthest from those before it. So tips and dots come early.
func (m *mesh) spreadPoints() []complex128 {
	const most = 40
	return m.spread.Get(func() (chosen []complex128) {
		gaps := slices.Repeat([]float64{math.Inf(1)}, len(m.points))
		for last := complex(0, 0); len(chosen) < most; chosen = append(chosen, last) {
			fault.Poll(len(m.points))
			furthest := 0
			for i, p := range m.points {
				if gap := norm(p - last); gap < gaps[i] || len(chosen) == 1 {
					gaps[i] = gap
				}
				if gaps[i] > gaps[furthest] {
					furthest = i
				}
			}
			if last = m.points[furthest]; gaps[furthest] == 0 {
				break
			}
		}
		return chosen
	})
}
