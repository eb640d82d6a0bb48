package singular

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

// Above each root of the discriminant lies at most one singular point, which is therefore real just
// if the root is. Conjugate roots have points of one type, so an irreducible factor of the
// discriminant takes the type of any point modulo the good prime that lies above a root of its image.

// Point is a real singular point.
type Point struct {
	// At is x + iy. The two coordinates may lie in different fields, whose join can be too large to compute in.
	At           alg.Complex
	Multiplicity int
	// Kind is the name in plain words, such as "node" or "isolated point".
	Kind string
	// Type is Arnold's symbol for the complex singularity, such as "A3", "D4" or "E6", and empty if that is not simple.
	Type string
	// Delta is the amount by which the point lowers the genus.
	Delta int
	// Branches counts all, and RealBranches those that have real points besides this one.
	Branches, RealBranches int
}

// RealPoints returns the real, finite singular points, by rising x and then y. The curve may be reducible.
func (a *Analysis) RealPoints(ctx context.Context) []Point {
	first, count := a.firstReduction(ctx), 0
	if len(first.points) == 0 { // smooth modulo a prime, and so smooth
		return nil
	}
	for _, q := range first.finitePoints() {
		count += q.k.degree()
	}
	checkPoints(count, maxExactPoints)
	e, p := a.exact(ctx), a.goodProjection(ctx)
	points, ok := e.realPoints(ctx, p)
	for !ok {
		p = e.project(ctx, e.reduce(ctx, p.index+1))
		points, ok = e.realPoints(ctx, p)
	}
	slices.SortFunc(points, func(p, q Point) int { return plane.Compare(p.At, q.At) })
	return points
}

// realPoints returns false if the prime divides a denominator of a factor of the discriminant, as it can over a number field.
func (e equation) realPoints(ctx context.Context, p projection) (points []Point, ok bool) {
	candidates := p.finitePoints()
	if len(candidates) == 0 {
		return nil, true
	}
	axes, determinant := e.axes(ctx, p), lazy.Func(func() mpoly.Poly { return hessian(ctx, e.f) })
	for _, factor := range factors(ctx, p.repeated, e.coefficients...) {
		image, ok := alg.Images(factor, p.embedding.Of)
		if !ok {
			return nil, false
		}
		i := slices.IndexFunc(candidates, func(q point) bool { return q.k.IsZero(q.k.eval(image, p.below(q))) })
		if i < 0 {
			continue
		}
		q := candidates[i]
		for _, u := range realRoots(ctx, factor) {
			var x, y alg.Real
			if factor.Degree() <= 2 {
				y = p.above(ctx, u)
				x = u.Add(y.Mul(alg.Int(p.shear)))
			} else {
				x, y = axes.match(ctx, u)
			}
			var branches int
			switch {
			case q.branches == 1:
				branches = 1
			case q.delta == 1:
				branches = 1 - signAt(ctx, determinant(), x, y)
			default:
				checkLocalDegree(factor.Degree() * e.field.Degree())
				branches = realBranches(ctx, expand(alg.Reals{}, table(p.f), u, p.above(ctx, u), q.determinacy()))
			}
			if e.exchanged {
				x, y = y, x
			}
			points = append(points, Point{alg.Complex{Re: x, Im: y}, q.multiplicity, q.kind(branches), q.symbol(), q.delta, q.branches, branches})
		}
	}
	return points, true
}

// above returns the y of the singular point above u, in the field of u. It is the only common root of f and its derivatives there.
func (p projection) above(ctx context.Context, u alg.Real) alg.Real {
	var common alg.Poly
	for _, f := range []mpoly.Poly{p.f.Derivative(0), p.f.Derivative(1), p.f} {
		if common = alg.GCD(ctx, common, f.Eval(0, u).Univariate(1)); common.Degree() == 1 {
			break
		}
	}
	return common[common.Degree()-1].Quo(alg.Int(-int64(common.Degree())))
}

// hessian returns the determinant of the second derivatives. It is negative where two real branches cross, and positive where two complex ones do.
func hessian(ctx context.Context, f mpoly.Poly) mpoly.Poly {
	fx, fy := f.Derivative(0), f.Derivative(1)
	return fx.Derivative(0).Mul(ctx, fy.Derivative(1)).Sub(fx.Derivative(1).Pow(ctx, 2))
}

// table returns the coefficient of each x^i·y^j.
func table(f mpoly.Poly) (coefficients [][]alg.Real) {
	for _, term := range f.Terms() {
		coefficients = put(coefficients, term.Exp[0], term.Exp[1], term.Coeff)
	}
	return coefficients
}

// realBranches counts them as [resolve] counts all, by following the real tangents alone.
func realBranches(ctx context.Context, g germ[alg.Real]) int {
	var reals modp.Ring[alg.Real] = alg.Reals{}
	m := g.multiplicity()
	cone := alg.Poly(g[m])
	count := len(alg.SamplePoints(ctx, cone)) - 1
	for _, slope := range alg.RealRoots(ctx, alg.GCD(ctx, cone, cone.Derivative())) {
		count += realBranches(ctx, g.blowUp(reals, slope, m)) - 1
	}
	switch vertical := m - cone.Degree(); {
	case vertical == 1:
		count++
	case vertical > 1:
		count += realBranches(ctx, g.transposed(reals).blowUp(reals, alg.Real{}, m))
	}
	return count
}
