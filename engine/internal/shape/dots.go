package shape

import (
	"context"
	"slices"
	"sort"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/plane"
)

// isolated returns the different dots that lie on no piece. Each run is the track of one piece.
func isolated(ctx context.Context, dots []alg.Complex, runs []*Track) []alg.Complex {
	if len(dots) == 0 {
		return nil
	}
	slices.SortFunc(dots, plane.Compare)
	dots = slices.CompactFunc(dots, alg.Complex.Equal)
	// Nearly all dots are the ends of pieces, as when Z closes a path that is already closed.
	covered := make([]bool, len(dots))
	for _, run := range runs {
		fault.Check(ctx)
		coverEnds(dots, covered, run.parts[0].from.z, run.parts[0].to.z)
	}
	dots, covered = uncovered(dots, covered)
	for _, run := range runs {
		if len(dots) > 0 {
			run.coverDots(ctx, dots, covered)
		}
	}
	dots, _ = uncovered(dots, covered)
	return dots
}

// coverEnds marks those of the sorted dots that are among the ends.
func coverEnds(dots []alg.Complex, covered []bool, ends ...alg.Complex) {
	for _, z := range ends {
		if i, found := slices.BinarySearchFunc(dots, z, plane.Compare); found {
			covered[i] = true
		}
	}
}

func uncovered(dots []alg.Complex, covered []bool) (rest []alg.Complex, none []bool) {
	for i, z := range dots {
		if !covered[i] {
			rest = append(rest, z)
		}
	}
	return rest, make([]bool, len(rest))
}

// coverDots marks those of the sorted dots that lie on the one piece of t.
func (t *Track) coverDots(ctx context.Context, dots []alg.Complex, covered []bool) {
	if t.fine != nil { // it has no rational point but its ends, and a shape that has it has no other dots
		return
	}
	near, bounded := t.parts[0].piece.bound()
	if bounded {
		// side is -1, 0 or 1 for a dot to the left of the disc, above or below it, or to its right.
		side := func(i int) int {
			if x := dots[i].Re.Sub(near.centre.Re); x.Mul(x).Cmp(near.square) > 0 {
				return x.Sign()
			}
			return 0
		}
		from, to := sort.Search(len(dots), func(i int) bool { return side(i) >= 0 }), sort.Search(len(dots), func(i int) bool { return side(i) > 0 })
		dots, covered = dots[from:to], covered[from:to]
	}
	for i, z := range dots {
		fault.Check(ctx)
		covered[i] = covered[i] || (!bounded || near.side(z) <= 0) && t.holds(ctx, z)
	}
}

// bound returns a disc that holds p, unless its weights differ in sign.
func (p *piece) bound() (d disc, ok bool) {
	if p.elliptic != nil {
		return disc{p.elliptic.start, p.elliptic.size.Mul(alg.Int(4))}, true
	}
	controls := controlsBetween(p.z, moebius.Point{T: p.from}, moebius.Point{T: p.to})
	d.centre = controls[0].Point()
	for _, c := range controls[1:] {
		if c.W.Sign() != controls[0].W.Sign() {
			return d, false
		}
		if z := c.Point(); d.side(z) > 0 {
			d.square = z.Sub(d.centre).Norm()
		}
	}
	return d, true
}

// holds reports whether z lies on the one piece of t.
func (t *Track) holds(ctx context.Context, z alg.Complex) bool {
	p := t.parts[0]
	if p.piece.elliptic != nil {
		return plane.Cross(p.to.z.Sub(p.from.z), z.Sub(p.from.z)).Sign() <= 0 && t.ellipse.holds(z)
	}
	fibre, _ := p.piece.z.Fibre(ctx, plane.Weight(z, one))
	return len(p.piece.roots(ctx, fibre)) > 0
}
