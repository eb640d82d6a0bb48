package outline

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// A curve f(x, y) = 0 is flattened by a cylindrical decomposition of each of its factors.
//
// Resultants give every x at which the curve is singular, vertical, horizontal or inflected. Each of
// these lies in a strip a few units of 2^-46 wide, and between the strips are columns.
//
// Over a column the curve is a fixed number of graphs, each of them monotone and either convex or
// concave. Such an arc is at most twice as far from its chord as its point over the middle is, and
// every point of the chord is as near to it. So proved points are all that it takes to halve a
// column until its chords are close enough (column.go).
//
// Within a strip the curve is as good as vertical, so only the heights that it reaches matter. They
// are found without looking at any singular point, and no isolated point is among them (strip.go).

// maxIntersections bounds the degree of a resultant.
const maxIntersections = 2000

// implicit returns the outline of some bounded curves from their equations.
func implicit(ctx context.Context, curves []*curve.Curve) *Outline {
	var factors []mpoly.Poly
	for _, c := range curves {
		factors = append(factors, mpoly.Factors(ctx, c.Equation(ctx))...)
	}
	origin, exponent := implicitFrame(ctx, factors)
	var parts []decomposition
	for _, f := range factors {
		for v, shift := range []alg.Real{origin.Re, origin.Im} {
			f = f.Substitute(ctx, v, mpoly.Var(v).Scale(alg.Int(2).Pow(exponent)).Add(mpoly.Const(shift)))
		}
		parts = append(parts, decompose(ctx, f.Normalize()))
	}
	return &Outline{Origin: origin, Exponent: exponent, flatten: func(ctx context.Context, within float64) (lines [][]complex128, bound float64) {
		for _, d := range parts {
			more, reached := d.flatten(ctx, within)
			lines, bound = append(lines, more...), max(bound, reached)
		}
		return lines, bound
	}}
}

// implicitFrame returns an origin and a unit in which both coordinates of the curves are at most 5/8.
// The origin is a multiple of a quarter of the unit, so an equation that is centred stays as short as it is.
func implicitFrame(ctx context.Context, factors []mpoly.Poly) (origin alg.Complex, exponent int) {
	var middle, width [2]alg.Real
	for v := range middle {
		var ends []alg.Real
		for _, f := range factors {
			ends = append(ends, span(ctx, f.Rename(v, 1-v))...)
		}
		if ends == nil {
			fault.Raise(fault.Invalidf("this is no curve: it has no real points but isolated ones"))
		}
		lo, hi := slices.MinFunc(ends, alg.Real.Cmp), slices.MaxFunc(ends, alg.Real.Cmp)
		middle[v], width[v] = lo.Add(hi).Quo(alg.Int(2)), hi.Sub(lo)
	}
	exponent = slices.MaxFunc(width[:], alg.Real.Cmp).Float(64).MantExp(nil)
	quarter := alg.Int(2).Pow(exponent - 2)
	rounded := func(x alg.Real) alg.Real {
		n, _ := ball.Start.Floor(x.Quo(quarter).Add(alg.Frac(1, 2)).Enclose(ball.Start))
		return alg.FromBig(n).Mul(quarter)
	}
	return alg.Complex{Re: rounded(middle[0]), Im: rounded(middle[1])}, exponent
}

// span returns the ends of an interval that holds the x of every point of f but the isolated ones,
// and is at most an eighth longer than it need be. It returns nil if there is no such point.
func span(ctx context.Context, f mpoly.Poly) []alg.Real {
	critical := isolate(ctx, meeting(ctx, f, f.Derivative(1)))
	meets := func(x alg.Real) bool { return len(alg.SamplePoints(ctx, f.Eval(0, x).Univariate(1))) > 1 }
	s := critical.samples
	first, last := slices.IndexFunc(s, meets), len(s)-1
	if first < 0 {
		return nil
	}
	for !meets(s[last]) {
		last--
	}
	outer, inner := []alg.Real{s[first-1], s[last+1]}, []alg.Real{s[first], s[last]}
	for outer[1].Sub(outer[0]).Cmp(inner[1].Sub(inner[0]).Mul(alg.Frac(9, 8))) > 0 {
		fault.Check(ctx)
		for i := range outer {
			if x := outer[i].Add(inner[i]).Quo(alg.Int(2)); critical.p.Eval(x).Sign() == critical.p.Eval(inner[i]).Sign() {
				inner[i] = x
			} else {
				outer[i] = x
			}
		}
	}
	return outer
}

// meeting returns a polynomial that vanishes at the x of every common point of f and g, which have no common factor.
func meeting(ctx context.Context, f, g mpoly.Poly) alg.Poly {
	g = mpoly.SquareFree(ctx, g)
	if count := f.TotalDegree() * g.TotalDegree(); count > maxIntersections {
		fault.Raise(fault.Limitf("the curve is too intricate for a tolerance: its equation of degree %d allows %d turning points or inflections, and the limit is %d",
			f.TotalDegree(), count, maxIntersections))
	}
	return mpoly.Resultant(ctx, f, g, 1).Univariate(0)
}

// hessian returns the curve that meets f in its inflections and its singular points.
func hessian(ctx context.Context, f mpoly.Poly) mpoly.Poly {
	n := int64(f.TotalDegree())
	fx, fy := f.Derivative(0), f.Derivative(1)
	fxx, fxy, fyy := fx.Derivative(0), fx.Derivative(1), fy.Derivative(1)
	// On f this is the numerator of the curvature. The multiple of f only lowers its degree.
	bend := fx.Mul(ctx, fx.Mul(ctx, fyy).Sub(fy.Mul(ctx, fxy))).Add(fy.Mul(ctx, fy.Mul(ctx, fxx).Sub(fx.Mul(ctx, fxy))))
	return bend.Sub(f.Mul(ctx, fxx.Mul(ctx, fyy).Sub(fxy.Mul(ctx, fxy))).Scale(alg.Frac(n, n-1)))
}

// A decomposition is one bounded curve, cut into columns and strips.
type decomposition struct {
	equation
	columns []column
	upright [][]complex128 // the segments and dots that stand for the curve in the strips
	slack   float64        // how far a strip may move a point
}

func decompose(ctx context.Context, f mpoly.Poly) decomposition {
	d := decomposition{equation: newEquation(f)}
	critical := isolate(ctx, meeting(ctx, f, f.Derivative(1)))
	turns := critical.roots(ctx)
	levels := isolate(ctx, meeting(ctx, f.Rename(1, 0), f.Derivative(0).Rename(1, 0))).roots(ctx)
	strips := clusters(slices.Concat(turns,
		isolate(ctx, meeting(ctx, f, f.Derivative(0))).roots(ctx),
		isolate(ctx, meeting(ctx, f, hessian(ctx, f))).roots(ctx)))

	var c column // the one that ends at the strip; the first and the last are empty
	for i, xs := range strips {
		s := strip{left: section{x: xs.lo - grain}, right: section{x: xs.hi + grain}}
		if len(c.left.ys) > 0 {
			s.left.ys = d.heights(ctx, exactly(s.left.x))
		}
		if i+1 < len(strips) {
			s.right.ys = d.heights(ctx, exactly(s.right.x))
		}
		for k := 1; k < len(turns); k++ {
			if xs.lo <= turns[k-1] && turns[k] <= xs.hi {
				s.inside = append(s.inside, d.heights(ctx, critical.samples[k])...)
			}
		}
		arrivals, departures := d.addStrip(ctx, s, levels)
		c.right, c.to = s.left, arrivals
		d.columns = append(d.columns, c)
		c = column{left: s.right, from: departures}
	}
	return d
}

func (d decomposition) flatten(ctx context.Context, within float64) (lines [][]complex128, bound float64) {
	if !(within >= d.slack+256*grain) {
		refusePrecision()
	}
	lines = slices.Clone(d.upright)
	vertices := 0
	for _, c := range d.columns {
		arcs, reached := c.flatten(ctx, d.equation, within-d.slack)
		lines, bound = append(lines, arcs...), max(bound, reached)
		for _, line := range arcs {
			vertices += len(line)
		}
		checkVertices(vertices)
	}
	return join(lines), min(bound+d.slack, within)
}

// join makes new lines of those that share an end.
func join(pieces [][]complex128) (lines [][]complex128) {
	ending := map[complex128][]int{}
	for i, piece := range pieces {
		for _, w := range []complex128{piece[0], piece[len(piece)-1]} {
			ending[w] = append(ending[w], i)
		}
	}
	used := make([]bool, len(pieces))
	extended := func(line []complex128) []complex128 {
		for {
			end := len(line) - 1
			k := slices.IndexFunc(ending[line[end]], func(i int) bool { return !used[i] })
			if k < 0 {
				return line
			}
			i := ending[line[end]][k]
			backwards := pieces[i][0] != line[end]
			if line, used[i] = append(line[:end], pieces[i]...), true; backwards {
				slices.Reverse(line[end:])
			}
		}
	}
	for i, piece := range pieces {
		if !used[i] {
			line := extended([]complex128{piece[0]})
			slices.Reverse(line)
			lines = append(lines, extended(line))
		}
	}
	return lines
}
