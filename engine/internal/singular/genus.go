package singular

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

// Genus returns the geometric genus of the curve, which must be irreducible over the complex numbers.
//
// Reduction can only raise the sum of the δ, so any prime gives a lower bound. By Baker's theorem the
// lattice points inside the Newton polygon give an upper bound. The two meet for smooth curves
// and for most sparse ones. For the others, the prime is proved good.
func (a *Analysis) Genus(ctx context.Context) int {
	if _, ok := a.curve.Parametrization(); ok {
		return 0
	}
	upper := interiorPoints(ctx, a.exact(ctx).f)
	if upper == 0 || a.firstReduction(ctx).genus() == upper {
		return upper
	}
	return a.goodProjection(ctx).genus()
}

// genus returns that of a smooth curve of the same degree, less the δ of all singular points.
func (r reduction) genus() int {
	genus := (r.n - 1) * (r.n - 2) / 2
	for _, q := range r.points {
		genus -= q.k.degree() * q.delta
	}
	return genus
}

// interiorPoints counts the lattice points inside the Newton polygon of f, by Pick's theorem.
func interiorPoints(ctx context.Context, f mpoly.Poly) int {
	var points []alg.Complex
	for _, term := range f.Terms() {
		points = append(points, alg.Complex{Re: alg.Int(int64(term.Exp[0])), Im: alg.Int(int64(term.Exp[1]))})
	}
	corners := plane.ConvexHull(ctx, points)
	if len(corners) < 3 {
		return 0
	}
	var excess alg.Real // twice the area, less the lattice points on the sides
	for i, p := range corners {
		side := corners[(i+1)%len(corners)].Sub(p)
		excess = excess.Add(plane.Cross(p, side)).Sub(alg.Content(side.Re.Abs(), side.Im))
	}
	n, _ := excess.Int64()
	return int(n)/2 + 1
}
