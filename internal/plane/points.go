package plane

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Cross returns the signed area of the parallelogram on u and v.
func Cross(u, v alg.Complex) alg.Real { return u.Re.Mul(v.Im).Sub(u.Im.Mul(v.Re)) }

// Compare orders points by x, and then by y.
func Compare(p, q alg.Complex) int {
	if c := p.Re.Cmp(q.Re); c != 0 {
		return c
	}
	return p.Im.Cmp(q.Im)
}

// ConvexHull returns the corners counterclockwise, by Andrew's monotone chain. Points on one line have at most two.
func ConvexHull(ctx context.Context, points []alg.Complex) (corners []alg.Complex) {
	points = slices.CompactFunc(slices.SortedFunc(slices.Values(points), Compare), alg.Complex.Equal)
	if len(points) < 3 {
		return points
	}
	for range 2 {
		start := len(corners)
		for _, p := range points {
			fault.Check(ctx)
			for k := len(corners); k >= start+2 && Cross(corners[k-1].Sub(corners[k-2]), p.Sub(corners[k-1])).Sign() <= 0; k-- {
				corners = corners[:k-1]
			}
			corners = append(corners, p)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(points)
	}
	return corners
}
