package shape

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// A disc keeps the square of its radius.
type disc struct {
	centre alg.Complex
	square alg.Real
}

// side is 1 for a point outside d, 0 for one on its rim, and -1 for one inside.
func (d disc) side(p alg.Complex) int { return p.Sub(d.centre).Norm().Cmp(d.square) }

// A roundedPoint is a point with its nearest floats.
type roundedPoint struct {
	exact alg.Complex
	x, y  float64
}

func newRoundedPoint(z alg.Complex) roundedPoint {
	return roundedPoint{z, z.Re.Float64(), z.Im.Float64()}
}

// A roundedDisc is a disc with its nearest floats, which serve as a filter before the exact test.
type roundedDisc struct {
	disc
	at            roundedPoint
	roundedSquare float64
}

func newRoundedDisc(d disc) roundedDisc {
	return roundedDisc{d, newRoundedPoint(d.centre), d.square.Float64()}
}

// side is [disc.side], and as exact. It spares the exact arithmetic where the floats differ by a
// thousand times what rounding or underflow could cause. Overflow makes that margin infinite.
func (s roundedDisc) side(p roundedPoint) int {
	dx, dy := p.x-s.at.x, p.y-s.at.y
	size := math.Abs(p.x) + math.Abs(p.y) + math.Abs(s.at.x) + math.Abs(s.at.y)
	gap, margin := dx*dx+dy*dy-s.roundedSquare, 1e-10*(size*size+math.Abs(s.roundedSquare))+1e-290
	if math.Abs(gap) > margin {
		return cmp.Compare(gap, 0)
	}
	return s.disc.side(p.exact)
}

// discThrough returns the least disc with one, two or three points on its rim.
func discThrough(points []alg.Complex) disc {
	p := points[0]
	u := points[len(points)-1].Sub(p)
	radius := u.Scale(half)
	if len(points) == 3 {
		v := points[1].Sub(p)
		radius = u.Scale(v.Norm()).Sub(v.Scale(u.Norm())).TimesI().Scale(half.Quo(plane.Cross(u, v)))
	}
	return disc{p.Add(radius), radius.Norm()}
}

// leastDisc returns the least disc that holds the points and has the pinned ones
// on its rim. It is Welzl's algorithm, which takes linear time on average if the
// points come in random order.
func leastDisc(ctx context.Context, points []roundedPoint, pinned []alg.Complex) roundedDisc {
	d := newRoundedDisc(disc{square: one.Neg()})
	if len(pinned) > 0 {
		d = newRoundedDisc(discThrough(pinned))
	}
	if len(pinned) == 3 {
		return d
	}
	for i, p := range points {
		fault.Check(ctx)
		if d.side(p) > 0 {
			d = leastDisc(ctx, points[:i], append(slices.Clip(pinned), p.exact))
		}
	}
	return d
}

// enclose returns the centre of the least disc around two or more different
// points, and those on its rim, counterclockwise.
func enclose(ctx context.Context, points []alg.Complex) (centre alg.Complex, rim []alg.Complex) {
	rounded := make([]roundedPoint, len(points))
	shuffler := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // the order affects only the time taken
	for i, j := range shuffler.Perm(len(points)) {
		fault.Check(ctx)
		rounded[i] = newRoundedPoint(points[j])
	}
	d := leastDisc(ctx, rounded, nil)
	for _, p := range rounded {
		if fault.Check(ctx); d.side(p) == 0 {
			rim = append(rim, p.exact)
		}
	}
	sortAround(rim)
	return d.centre, rim
}

// sortAround puts points of a circle in counterclockwise order.
func sortAround(ring []alg.Complex) {
	base := ring[0]
	slices.SortFunc(ring, func(p, q alg.Complex) int { return compareAround(base, p, q) })
}
