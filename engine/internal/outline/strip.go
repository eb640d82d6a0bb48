package outline

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
)

// A strip is cut at the heights where the curve crosses its sides, and at the levels where the curve
// is horizontal or singular. Between two cuts, every horizontal line meets the curve equally often in
// the strip, so one line decides whether a vertical segment is drawn there.
//
// What is left are tiny boxes around the cuts. A piece of the curve that leaves its box does so through
// a side or along such a segment, and either has a vertex in the box. A piece that stays inside is an
// isolated point, or else it has a leftmost and a rightmost point. Then it crosses a vertical line
// between two critical values of x, and each such crossing is drawn as a dot.

// A strip is a narrow range of x, whose sides are not critical.
type strip struct {
	left, right section
	inside      []float64 // heights of the curve between any two critical values in the strip
}

// A cluster is a range of numbers that follow each other too closely to be kept apart.
type cluster struct{ lo, hi float64 }

// clusters returns those of xs, which it sorts.
func clusters(xs []float64) (all []cluster) {
	slices.Sort(xs)
	for i, x := range xs {
		if i == 0 || x-xs[i-1] > 16*grain {
			all = append(all, cluster{lo: x})
		}
		all[len(all)-1].hi = x
	}
	return all
}

// addStrip draws the curve within s, and returns the vertices at which the arcs on its left and its right end.
func (d *decomposition) addStrip(ctx context.Context, s strip, levels []float64) (left, right []complex128) {
	cuts := clusters(slices.Concat(s.left.ys, s.right.ys, s.inside, levels))
	vertex := func(c cluster) complex128 {
		d.slack = max(d.slack, (s.right.x-s.left.x)+(c.hi-c.lo)+2*grain)
		return complex((s.left.x+s.right.x)/2, (c.lo+c.hi)/2)
	}
	vertices := func(ys []float64) (ws []complex128) {
		for _, y := range ys {
			ws = append(ws, vertex(cuts[slices.IndexFunc(cuts, func(c cluster) bool { return y <= c.hi })]))
		}
		return ws
	}
	for _, w := range slices.Compact(vertices(s.inside)) {
		d.upright = append(d.upright, []complex128{w, w})
	}
	const p = ball.Start
	across := d.fibre(p.Estimate(ball.Hull(exactly(s.left.x).Enclose(p), exactly(s.right.x).Enclose(p))))
	for i := 1; i < len(cuts); i++ {
		fault.Check(ctx)
		y := onGrid((cuts[i-1].hi + cuts[i].lo) / 2)
		if across.at(y).Sign() == 0 && hasRoot(ctx, d.f.Eval(1, exactly(y)).Univariate(0), exactly(s.left.x), exactly(s.right.x)) {
			d.upright = append(d.upright, []complex128{vertex(cuts[i-1]), vertex(cuts[i])})
		}
	}
	return vertices(s.left.ys), vertices(s.right.ys)
}

// hasRoot reports whether p has a root between lo and hi, which are none. Its real roots must be simple.
func hasRoot(ctx context.Context, p alg.Poly, lo, hi alg.Real) bool {
	sign := p.Eval(lo).Sign()
	return p.Eval(hi).Sign() != sign || slices.ContainsFunc(alg.SamplePoints(ctx, p), func(x alg.Real) bool {
		return lo.Cmp(x) < 0 && x.Cmp(hi) < 0 && p.Eval(x).Sign() != sign
	})
}
