package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/affine"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// CompareAffine returns every affine map that carries a onto b and passes the filter. Of infinitely many it returns one.
//
// Nearly every shape has an affine normal form (affinenormal.go). The others are closed curves, with segments and dots on one line.
func CompareAffine(ctx context.Context, a, b *Shape, filter affine.Filter) (all []affine.Map, infinite bool) {
	markLimits(false, func() { all, infinite = compareAffine(ctx, a, b, filter) })
	return all, infinite
}

func compareAffine(ctx context.Context, a, b *Shape, filter affine.Filter) (all []affine.Map, infinite bool) {
	alike := func(s, t *Track) bool { return s.degree == t.degree }
	if len(a.dots) != len(b.dots) || !slices.EqualFunc(a.tracks, b.tracks, alike) {
		return nil, false
	}
	if slices.ContainsFunc(slices.Concat(a.tracks, b.tracks), func(t *Track) bool { return t.fine != nil }) {
		refuseFineAngle("cannot be compared by affine maps")
	}
	from, to := a.affineForm(ctx), b.affineForm(ctx)
	var maps []plane.Map
	switch last := a.tracks[len(a.tracks)-1]; {
	case from != nil && to != nil:
		maps = from.mapsOnto(to)
	case from != nil || to != nil:
	case last.degree == 1:
		return filter.Select(alongLine(ctx, a, b, filter.NoScaling), true)
	case last.degree == 2:
		before, after := a.rounding(ctx), b.rounding(ctx)
		similarities, infinite := Compare(ctx, a.moved(ctx, before), b.moved(ctx, after))
		return filter.Select(affine.Conjugates(before, similarities, after, filter.NoScaling), infinite)
	default:
		maps = byClosedCurve(ctx, a, b)
	}
	for _, m := range maps {
		if fault.Check(ctx); !filter.NoScaling || m.Determinant().Abs().IsOne() {
			all = append(all, affine.Closed(m))
		}
	}
	return filter.Select(all, false)
}

// alongLine returns some maps between shapes that each lie on a line. On the line such a map
// is a similarity, and across it the map is free.
func alongLine(ctx context.Context, a, b *Shape, keepAreas bool) (all []affine.Map) {
	similarities, _ := Compare(ctx, a, b)
	p, q := a.tracks[0].twoPoints()
	axes := plane.Similarity(q.Sub(p), p, false)
	for _, f := range similarities {
		m := f.Exact(ctx)
		if keepAreas {
			squeeze := plane.Matrix(alg.Complex{Re: one}, alg.Complex{Im: f.AreaFactor().Inv()}, alg.Complex{})
			m = m.After(axes).After(squeeze).After(axes.Inverse())
		}
		all = append(all, affine.Closed(m))
	}
	return all
}

// rounding returns a linear map after which the matrices of the ellipses of s add up to that of a circle. Between
// two shapes in that position, every affine map is a similarity.
func (s *Shape) rounding(ctx context.Context) plane.Map {
	var sum centredEllipse
	for _, t := range s.tracks {
		if e := t.ellipse; e != nil {
			sum = centredEllipse{sum.size.Add(e.size), sum.focal.Add(e.focal)}
		}
	}
	east := alg.Complex{Re: one}
	return plane.Matrix(east, sum.conjugate(ctx, east), alg.Complex{}).Inverse()
}

// moved returns the image of s under m.
func (s *Shape) moved(ctx context.Context, m plane.Map) *Shape {
	b := NewBuilder()
	b.transform = &m
	for _, z := range s.dots {
		b.dots = append(b.dots, m.Apply(z))
	}
	for _, p := range s.pieces {
		image := *p
		if p.elliptic != nil {
			image.elliptic = new(*p.elliptic)
		}
		b.add(ctx, &image)
	}
	return b.Shape(ctx)
}

// byClosedCurve tries each map from the last track of a onto a track of b. That track is a closed
// curve and no ellipse, so those maps are finitely many.
func byClosedCurve(ctx context.Context, a, b *Shape) (maps []plane.Map) {
	last, arcs := a.tracks[len(a.tracks)-1], a.arcs(ctx)
	records := recordsIn(ctx, b.arcs(ctx), plane.Identity())
	for _, t := range b.tracks {
		if t.degree != last.degree {
			continue
		}
		candidates, _ := affine.Compare(ctx, last.curve, t.curve, affine.Filter{})
		for _, candidate := range candidates {
			if m := candidate.Exact(ctx); compareRecords(recordsIn(ctx, arcs, m.Inverse()), records) == 0 {
				maps = append(maps, m)
			}
		}
	}
	return maps
}
