package shape

import (
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

var one, half = alg.Int(1), alg.Frac(1, 2)

func dot(u, v alg.Complex) alg.Real { return u.Re.Mul(v.Re).Add(u.Im.Mul(v.Im)) }

func midpoint(p, q alg.Complex) alg.Complex { return p.Add(q).Scale(half) }

func compareNumbers(a, b []alg.Real) int { return slices.CompareFunc(a, b, alg.Real.Cmp) }

// compareAround orders the points of a convex curve counterclockwise, from its point base on.
func compareAround(base, p, q alg.Complex) int {
	switch {
	case p.Equal(q):
		return 0
	case p.Equal(base):
		return -1
	case q.Equal(base):
		return 1
	}
	return plane.Cross(q.Sub(base), p.Sub(base)).Sign()
}

// distinct reports whether there are two different points.
func distinct(points []alg.Complex) bool {
	return slices.ContainsFunc(points, func(p alg.Complex) bool { return !p.Equal(points[0]) })
}

// compareSimilarities is a total order in which those that keep orientation come
// first, and among those of one ratio, the one that does not turn.
func compareSimilarities(f, g plane.Map) int {
	switch {
	case f.Reversing() && !g.Reversing():
		return 1
	case g.Reversing() && !f.Reversing():
		return -1
	}
	if order := plane.Compare(g.Factor(), f.Factor()); order != 0 {
		return order
	}
	return plane.Compare(f.Shift, g.Shift)
}
