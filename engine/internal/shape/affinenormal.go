package shape

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// The affine normal form is the normal form (normal.go) in other frames. An affine map carries the ends of maximal arcs to ends,
// and so three neighbouring corners of their convex hull to three such corners. A frame puts 0 at a corner, and 1 and i at its neighbours.
// If the ends lie on one line, more points are added that affine maps carry along.

// affineForm returns the affine normal form, or nil if all those points lie on one line.
func (s *Shape) affineForm(ctx context.Context) *normalForm {
	return s.affineNormal.Get(func() *normalForm {
		arcs := s.arcs(ctx)
		var points []alg.Complex
		for _, a := range arcs {
			if a.track == nil || !a.track.closed {
				points = append(points, a.from, a.to)
			}
		}
		corners := plane.ConvexHull(ctx, points)
		if len(corners) < 3 {
			for _, a := range arcs {
				corners = append(corners, a.affineLandmarks(ctx)...)
			}
			if corners = plane.ConvexHull(ctx, corners); len(corners) < 3 {
				return nil
			}
		}
		n := &normalForm{}
		n.choose(ctx, arcs, cornerFrames(ctx, corners))
		return n
	})
}

// mapsOnto returns the maps between the shapes of two affine normal forms.
func (n *normalForm) mapsOnto(other *normalForm) (maps []plane.Map) {
	if compareRecords(n.records, other.records) != 0 {
		return nil
	}
	back := n.frames[0].Inverse()
	for _, frame := range other.frames {
		maps = append(maps, frame.After(back))
	}
	return maps
}

// affineLandmarks returns points that every affine map carries to those of the image of a. For an open
// arc that is no segment, they do not lie on one line with its ends.
func (a arc) affineLandmarks(ctx context.Context) []alg.Complex {
	switch t := a.track; {
	case t == nil || t.degree == 1:
		return nil
	case t.closed && t.ellipse != nil:
		return []alg.Complex{a.centre}
	case t.closed:
		return nil
	case t.ellipse != nil: // on the arc's side of the chord
		return []alg.Complex{midpoint(a.from, a.to).Add(t.ellipse.conjugate(ctx, a.from.Sub(a.to)))}
	}
	if points := finiteControls(a.controls); len(plane.ConvexHull(ctx, points)) >= 3 {
		return points
	}
	return evenSteps(ctx, a.controls)
}

// cornerFrames returns the frames of a convex polygon, as [leastFrames] does. Each edge
// is measured by the triangles at its two corners, since affine maps keep ratios of areas.
func cornerFrames(ctx context.Context, corners []alg.Complex) [][]plane.Map {
	n := len(corners)
	at := func(i int) alg.Complex { return corners[(i+n)%n] }
	area := func(i int) alg.Real { return plane.Cross(at(i+1).Sub(at(i)), at(i-1).Sub(at(i))) }
	gaps := make([]alg.Real, n)
	for i := range gaps {
		fault.Check(ctx)
		gaps[i] = area(i).Add(area(i + 1))
	}
	return leastFrames(ctx, corners, gaps, func(previous, p, next alg.Complex, _ bool) plane.Map {
		return plane.Matrix(next.Sub(p), previous.Sub(p), p)
	})
}
