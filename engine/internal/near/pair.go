package near

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// A pose is a similarity from the frame of one mesh to that of another. It mirrors
// in the x axis if it is reversing, turns and scales about the origin, and then shifts.
type pose struct {
	reversing    bool
	angle, scale float64
	shift        complex128
}

// A linear is the map x ↦ a·x + b, with the conjugate of x if it is reversing.
type linear struct {
	reversing bool
	a, b      complex128
}

func (l linear) apply(x complex128) complex128 {
	if l.reversing {
		x = cmplx.Conj(x)
	}
	return l.a*x + l.b
}

// A view is a pose as one mesh of a pair sees the other.
type view struct {
	linear         // from the frame of this mesh to that of the other
	other  *mesh   // the mesh to which distances are taken
	unit   float64 // a length there, in the frame of the pair's second mesh
}

// A pair is two meshes, and the distances that a tolerance sets between them. All are in the frame of the second.
type pair struct {
	ctx    context.Context
	meshes [2]*mesh
	frames [2]frame
	rigid  bool // the scale is not free

	tolerance float64
	err       float64 // the most by which a distance between the meshes differs from that between the figures
	slack     float64 // the most by which measure overestimates the former
	accept    float64 // a pose that measures no more is within the tolerance

	probes []probe
}

// meshShare is the error of a mesh, as a share of the tolerance. A deviation is above the truth by at most twice the errors
// of both meshes and of the map's numbers, the slack, and 1% for being rounded up. That stays below a tenth of the tolerance.
const meshShare = 1.0 / 64

func newPair(ctx context.Context, a, b *Figure, t Tolerance, rigid bool) *pair {
	coarse := b.coarseMesh(ctx)
	share := meshShare * t.within(b.frame(coarse), coarse.diameter) / coarse.diameter
	p := &pair{ctx: ctx, meshes: [2]*mesh{a.mesh(ctx, share), b.mesh(ctx, share)}, rigid: rigid}
	p.frames = [2]frame{a.frame(p.meshes[0]), b.frame(p.meshes[1])}
	p.tolerance = t.within(p.frames[1], p.meshes[1].leastDiameter())
	p.slack = min(p.tolerance/256, coarseShare/8)
	p.err = p.meshes[0].err*(1+p.tolerance) + p.meshes[1].err + p.mapError()
	p.accept = p.tolerance - p.err
	for side, m := range p.meshes {
		for _, point := range m.spreadPoints() {
			p.probes = append(p.probes, probe{point: point, side: side})
		}
	}
	return p
}

// mapError bounds what is lost when a pose is written in the figures' own coordinates, as floats.
func (p *pair) mapError() (err float64) {
	for _, f := range p.frames {
		if !(f.unit > 1e-140 && f.unit < 1e140) {
			fault.Raise(fault.Limitf("under a tolerance, the size of a curve must be between 1e-139 and 1e139"))
		}
		err += 0x1p-48 * cmplx.Abs(f.centre) / f.unit
	}
	if !(err < p.tolerance/256) {
		fault.Raise(fault.Limitf("a curve is so far from the origin, for its size, that 16 digits cannot place it within this tolerance"))
	}
	return err
}

// rigidScale is the scale of the poses that keep lengths.
func (p *pair) rigidScale() float64 { return p.frames[0].unit / p.frames[1].unit }

func (p *pair) views(m pose) [2]view {
	forth := linear{m.reversing, cmplx.Rect(m.scale, m.angle), m.shift}
	back := linear{m.reversing, scaled(cmplx.Conj(forth.a), 1/norm(forth.a)), 0}
	if m.reversing {
		back.a = cmplx.Conj(back.a)
	}
	back.b = -back.apply(m.shift)
	return [2]view{{forth, p.meshes[1], 1}, {back, p.meshes[0], m.scale}}
}

// A probe is a point of one of the meshes. Its distance to the other is a lower bound on the Hausdorff distance.
type probe struct {
	point complex128
	side  int
	hint  int32 // the segment of the other mesh that was last found for it
	added bool  // it is none of the spread points, but was once the furthest
}

// sample returns the greatest distance of a probe, or else that of the first one beyond the limit.
// That one is tried first the next time, since a detail that tells two figures apart does so for many poses.
func (p *pair) sample(m pose, limit float64) (worst float64) {
	fault.Check(p.ctx)
	views := p.views(m)
	for i := range p.probes {
		q := &p.probes[i]
		v := &views[q.side]
		found := v.other.nearest(v.apply(q.point), q.hint, worst/v.unit)
		if q.hint, worst = found.segment, max(worst, math.Sqrt(found.gap)*v.unit); worst > limit {
			first := *q
			copy(p.probes[1:], p.probes[:i])
			p.probes[0] = first
			break
		}
	}
	return worst
}

// addProbe puts q first. Once there are many, the added one that has been of no use for longest gives way.
func (p *pair) addProbe(q probe) {
	const most = 128
	q.added = true
	if p.probes = slices.Insert(p.probes, 0, q); len(p.probes) > most {
		last := len(p.probes) - 1
		for !p.probes[last].added {
			last--
		}
		p.probes = slices.Delete(p.probes, last, last+1)
	}
}
