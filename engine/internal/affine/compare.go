// Package affine finds every real affine map from one whole algebraic curve onto another.
// It must not know how a curve was written, nor anything of arcs or families.
//
// An affine map carries points at infinity to points at infinity (infinity.go). If those single out
// two complex points, a stretch makes them the circular points, and what is left is a similarity
// (circular.go). Otherwise they give finitely many frames (frame.go, parabolic.go, equivalence.go),
// and what is left is a diagonal map (diagonal.go). Most pairs are told apart before that (invariants.go).
//
// Functions raise their refusals as faults.
package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/plane"
)

// Filter leaves some maps out. The zero value keeps all.
type Filter struct {
	NoMirrors bool // leaves out negative determinants
	NoScaling bool // leaves out determinants other than 1 and -1
}

// Compare returns every affine map that carries a onto b and passes the filter, in the
// order of [Filter.Select]. Of infinitely many it returns one.
func Compare(ctx context.Context, a, b *curve.Curve, filter Filter) (all []Map, infinite bool) {
	if a.Degree() != b.Degree() {
		return nil, false
	}
	from, to := subjectOf(a), subjectOf(b)
	if invariantsDiffer(ctx, from, to) {
		return nil, false
	}
	return filter.Select(search(ctx, from, to, filter.NoScaling))
}

// search returns the maps of both orientations. If they are infinitely many, it returns some of each that occurs.
func search(ctx context.Context, a, b *subject, keepAreas bool) (all []Map, infinite bool) {
	here, there := a.atInfinity(ctx), b.atInfinity(ctx)
	if !slices.Equal(here.pattern, there.pattern) {
		return nil, false
	}
	if here.pair.definite() {
		if all, infinite, ok := bySimilarity(ctx, a, b, keepAreas); ok {
			return all, infinite
		}
	}
	from, targets := a.frames(ctx)[0], b.frames(ctx)
	if !here.realAxes() {
		targets = b.framesLike(ctx, from)
	}
	for _, to := range targets {
		found, free := from.onto(ctx, to, keepAreas)
		all, infinite = append(all, found...), infinite || free
	}
	return all, infinite
}

// A subject is a curve with what has been found out about it.
type subject struct {
	*curve.Curve
	invariants lazy.Value[invariants]
	infinity   lazy.Value[infinity]
	circular   lazy.Value[stretched]
	ownFrames  lazy.Value[[]*frame]
	covariants lazy.Value[covariants]
}

// A stretched curve is the image of another under a linear map.
type stretched struct {
	*curve.Curve
	by plane.Map
}

func subjectOf(c *curve.Curve) *subject {
	s, _ := c.Affine.Get(func() any { return &subject{Curve: c} }).(*subject)
	return s
}
