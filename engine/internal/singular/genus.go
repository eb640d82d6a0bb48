package singular

import (
	"cmp"
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/integer"
	"github.com/curvedb/curvedb/internal/mpoly"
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
	upper := interiorPoints(a.exact(ctx).f)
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
// The polygon's lower and upper sides come from Andrew's monotone chain.
func interiorPoints(f mpoly.Poly) int {
	var points [][2]int
	for _, term := range f.Terms() {
		points = append(points, [2]int(term.Exp[:2]))
	}
	slices.SortFunc(points, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	cross := func(o, a, b [2]int) int { return (a[0]-o[0])*(b[1]-o[1]) - (a[1]-o[1])*(b[0]-o[0]) }
	var twiceArea, boundary int
	for range 2 {
		var side [][2]int
		for _, p := range points {
			for n := len(side); n > 1 && cross(side[n-2], side[n-1], p) <= 0; n-- {
				side = side[:n-1]
			}
			side = append(side, p)
		}
		for i, b := range side[1:] {
			a := side[i]
			twiceArea += cross([2]int{}, a, b)
			boundary += integer.WordGCD(max(a[0]-b[0], b[0]-a[0]), max(a[1]-b[1], b[1]-a[1]))
		}
		slices.Reverse(points)
	}
	if twiceArea == 0 {
		return 0
	}
	return (twiceArea-boundary)/2 + 1
}
