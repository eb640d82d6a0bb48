package singular

import (
	"context"

	"github.com/curvedb/curvedb/internal/fault"
)

// Blowing a point up replaces it by one point for each tangent, and these are infinitely near to it.
// A simple tangent gives a smooth point. The others are blown up in turn, until all are smooth.
// Then there is one for each branch, and by Max Noether's formula δ is the sum of m(m - 1)/2 over
// the multiplicities m that were met.

// resolution is a point of a curve over a finite field, with the points infinitely near to it.
type resolution struct {
	multiplicity, tangents int
	delta, branches        int
	// depth is the greatest sum of m - 1 along a chain of the points.
	depth int
	near  []nearPoint // for the multiple tangents, one of each set of conjugates
}

// nearPoint is the point that belongs to the tangent t = slope·s, or to s = 0 if that is vertical.
type nearPoint struct {
	resolution
	slope    root
	vertical bool
}

// transform returns g at the point, divided by the m-th power of the exceptional line.
func (q *nearPoint) transform(g germ[element], m int) germ[element] {
	if g = mapTable(g, q.slope.embed); q.vertical {
		g = g.transposed(q.slope.field)
	}
	return g.blowUp(q.slope.field, q.slope.value, m)
}

// resolve blows up a germ over k, which must be known up to the degree μ + m - 1, for its Milnor
// number μ. That is 2δ + m less the number of branches, and each blow-up uses m of these degrees.
func resolve(ctx context.Context, k field, g germ[element]) resolution {
	fault.Check(ctx)
	m := g.multiplicity()
	cone := g[m]
	multiple, vertical := repeated(k, cone), m+1-len(cone)
	r := resolution{multiplicity: m, tangents: len(cone) - len(multiple) + min(vertical, 1), delta: m * (m - 1) / 2}
	for _, slope := range k.roots(ctx, multiple) {
		r.near = append(r.near, nearPoint{slope: slope})
	}
	if vertical > 1 {
		r.near = append(r.near, nearPoint{slope: k.own(nil), vertical: true})
	}
	r.branches = r.tangents
	for i := range r.near {
		q := &r.near[i]
		q.resolution = resolve(ctx, q.slope.field, q.transform(g, m))
		conjugates := q.slope.degree() / k.degree()
		r.delta += conjugates * q.delta
		r.branches += conjugates * (q.branches - 1)
		r.depth = max(r.depth, q.depth)
	}
	r.depth += m - 1
	return r
}

// conditions appends the δ numbers of k and its extensions, by their coordinates, that all vanish
// just if g is adjoint: if it has multiplicity m - 1 at each point, in the sense that the blow-ups
// divide it by that power. They are linear in g, which must have the terms below the degree r.depth.
func (r *resolution) conditions(list []uint64, k field, g germ[element]) []uint64 {
	for d, form := range g[:r.multiplicity-1] {
		list = append(list, k.coordinates(form, d+1)...)
	}
	for i := range r.near {
		if q := &r.near[i]; q.depth > 0 {
			list = q.conditions(list, q.slope.field, q.transform(g[:r.multiplicity-1+q.depth], r.multiplicity-1))
		}
	}
	return list
}
