package describe

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// A curve can run off only towards a real root of the top form of its equation. For the slope m, put
// y = m·x + w. On a branch with the asymptote y = m·x + c, w tends to c as x grows, so c is a root of
// the coefficient of the highest power of x. But the branches that belong to such a root may all be
// complex, as those of x²y² + 1 = y⁴ are at y = 0. So each root is put to [hasRealBranch].

// direction is a real point at infinity of f, at the given slope. For a vertical one, f has x and y exchanged.
type direction struct {
	f        mpoly.Poly
	slope    alg.Real
	vertical bool
}

// directions returns the real points at infinity of f = 0, by rising slope.
func directions(ctx context.Context, f mpoly.Poly) (all []direction) {
	top := form(f, f.TotalDegree())
	for _, slope := range alg.RealRoots(ctx, top) {
		all = append(all, direction{f: f, slope: slope})
	}
	if top.Degree() < f.TotalDegree() {
		all = append(all, direction{f: f.Rename(1, 0), vertical: true})
	}
	return all
}

// form returns the terms of f that have the degree n, at x = 1, as a polynomial in y.
func form(f mpoly.Poly, n int) alg.Poly {
	c := make([]alg.Real, max(n+1, 0))
	for _, term := range f.Terms() {
		if term.Exp.Total() == n {
			c[term.Exp[1]] = term.Coeff
		}
	}
	return alg.NewPoly(c...)
}

// sheared returns f(x, m·x + y + c), for the slope m.
func (d direction) sheared(ctx context.Context, c alg.Real) mpoly.Poly {
	return d.f.Substitute(ctx, 1, mpoly.Sum(mpoly.Var(0).Scale(d.slope), mpoly.Var(1), mpoly.Const(c)))
}

// Bounded reports whether the real points of c lie within some disc.
func Bounded(ctx context.Context, c *curve.Curve) bool {
	if c.Degree()%2 == 1 {
		return false
	}
	if p, ok := c.Parametrization(); ok {
		return p.D.Degree() == c.Degree() && len(alg.SamplePoints(ctx, p.D)) == 1
	}
	f := c.Equation(ctx)
	top := form(f, c.Degree())
	if slices.ContainsFunc(alg.SamplePoints(ctx, top), func(m alg.Real) bool { return top.Eval(m).Sign() != top.Lead().Sign() }) {
		return false
	}
	return !slices.ContainsFunc(directions(ctx, f), func(d direction) bool {
		// The coordinates 1/x and y/x put the point at the origin.
		return hasRealBranch(ctx, d.sheared(ctx, alg.Real{}).Remap(func(e *mpoly.Exponents) { e[0] = c.Degree() - e.Total() }))
	})
}

// Asymptotes returns the lines that a real branch of one of the irreducible curves comes ever closer to.
// A line is not its own asymptote.
func Asymptotes(ctx context.Context, components []*curve.Curve) (lines []Line) {
	for _, c := range components {
		if c.IsLine() || Bounded(ctx, c) {
			continue
		}
		for _, d := range directions(ctx, c.Equation(ctx)) {
			for _, intercept := range d.intercepts(ctx) {
				if l := (Line{d.vertical, d.slope, intercept}); !slices.ContainsFunc(lines, l.equal) {
					lines = append(lines, l)
				}
			}
		}
	}
	return lines
}

// intercepts returns those of the asymptotes in the direction d.
func (d direction) intercepts(ctx context.Context) []alg.Real {
	n := d.f.TotalDegree()
	if rate := form(d.f, n).Derivative().Eval(d.slope); !rate.IsZero() { // a simple root, which spares the substitution
		return []alg.Real{form(d.f, n-1).Eval(d.slope).Quo(rate).Neg()}
	}
	powers := d.sheared(ctx, alg.Real{}).Coefficients(0)
	highest := len(powers) - 1
	return slices.DeleteFunc(alg.RealRoots(ctx, powers[highest].Univariate(1)), func(c alg.Real) bool {
		// The coordinates 1/x and w - c put the end of the line at the origin.
		return !hasRealBranch(ctx, d.sheared(ctx, c).Remap(func(e *mpoly.Exponents) { e[0] = highest - e[0] }))
	})
}

// hasRealBranch reports whether the square-free f has real zeros next to the origin. Complex branches come
// in pairs, so it has if its multiplicity there is odd. Otherwise the origin is blown up, and a real branch
// can only pass through the point of a real tangent.
func hasRealBranch(ctx context.Context, f mpoly.Poly) bool {
	fault.Check(ctx)
	m := multiplicity(f)
	if m%2 == 1 {
		return true
	}
	blownUp := func(f mpoly.Poly) mpoly.Poly { return f.Remap(func(e *mpoly.Exponents) { e[0] += e[1] - m }) }
	tangents := form(f, m)
	return tangents.Degree() < m && hasRealBranch(ctx, blownUp(f.Rename(1, 0))) ||
		slices.ContainsFunc(alg.RealRoots(ctx, tangents), func(slope alg.Real) bool {
			return hasRealBranch(ctx, blownUp(f).Substitute(ctx, 1, mpoly.Var(1).Add(mpoly.Const(slope))))
		})
}

// multiplicity returns that of f ≠ 0 at the origin.
func multiplicity(f mpoly.Poly) int { return f.Terms()[f.Len()-1].Exp.Total() }
