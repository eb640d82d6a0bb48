package construct

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// The line ux + y + v = 0 is a tangent if H(u, v) = 0, the equation of the dual curve. So the tangents through (x, y) are
// the roots u of T = H(u, −ux − y). Two are perpendicular if u and −1/u are both roots, which is to say that some
// u² − v·u − 1 divides T. The remainder of that division has two coefficients, and the orthoptic is their resultant in v.
// Its stray factors are those on which no real tangents cross, such as isotropic lines, which are perpendicular to themselves.

// Orthoptic returns the locus of the points at which two real tangents of c cross at right angles.
// The two may touch different components. A line has only one tangent, and adds nothing.
func Orthoptic(ctx context.Context, c *curve.Curve) []*curve.Curve {
	return named(ctx, "orthoptic", func() (f figure) {
		h := one
		for _, p := range paths(ctx, c) {
			for _, dual := range p.trace(p.tangent()).curves { // of the (a, b) for which ax + by + 1 = 0 is a tangent
				h = h.Mul(ctx, dual.Equation(ctx).Remap(func(e *mpoly.Exponents) {
					*e = mpoly.Exponents{varU: e[varX], varV: dual.Degree() - e.Total()}
				}))
			}
		}
		// This is the degree unless the curve has symmetries, which may split the orthoptic or cover it several times.
		bound := (h.TotalDegree() - 1) * h.Degree(varV)
		checkBound(bound, 2*curve.MaxDegree)
		corners := rightAngles(ctx, h)
		if corners == nil {
			return f
		}
		through := func(x, y mpoly.Poly) mpoly.Poly {
			return perpendicularRoots(ctx, h.Substitute(ctx, varV, mpoly.Var(varU).Mul(ctx, x).Add(y).Neg()))
		}
		x := mpoly.Var(varX)
		if bound > curve.MaxDegree {
			for _, factor := range alg.Factor(ctx, through(x, x.Scale(alg.Int(7)).Add(mpoly.Const(alg.Int(11)))).Univariate(varX)) {
				curve.CheckDegree(factor.Degree())
			}
		}
		for _, factor := range mpoly.Factors(ctx, through(x, mpoly.Var(varY))) {
			if !slices.ContainsFunc(corners, func(c corner) bool { return c.mayLieOn(factor) }) {
				continue
			}
			for _, component := range mpoly.Components(ctx, factor) {
				if component.Real {
					f.curves = append(f.curves, curve.Implicit(ctx, component.Poly))
				}
			}
		}
		return f
	})
}

// perpendicularRoots returns a polynomial in x and y that vanishes where t has two roots u with the product −1.
// It reduces t over its middle power of u, which keeps the degrees in v at their least.
func perpendicularRoots(ctx context.Context, t mpoly.Poly) mpoly.Poly {
	c, v := t.Coefficients(varU), mpoly.Var(varV)
	middle := (len(c) - 1) / 2
	for i := len(c) - 1; i > middle+1; i-- { // u² = v·u + 1
		c[i-1], c[i-2] = c[i-1].Add(c[i].Mul(ctx, v)), c[i-2].Add(c[i])
	}
	for i := range middle { // 1 = u² − v·u
		c[i+1], c[i+2] = c[i+1].Sub(c[i].Mul(ctx, v)), c[i+2].Add(c[i])
	}
	return mpoly.Resultant(ctx, c[middle], c[middle+1], varV)
}

// corner is the point on the tangents that have (u, v) and (−1/u, w).
type corner struct{ u, v, w alg.Real }

// rightAngles returns a point on each real branch of the orthoptic. The real roots v of h move analytically while u is
// no root of its discriminant, so it tries one u in each interval that is free of those, and of their quarter turns.
func rightAngles(ctx context.Context, h mpoly.Poly) (corners []corner) {
	u := alg.NewPoly(alg.Real{}, alg.Int(1))
	walls := alg.SquareFree(ctx, mpoly.Resultant(ctx, h, h.Derivative(varV), varV).Univariate(varU))
	if len(walls) == 0 {
		return nil
	}
	walls = walls.Mul(walls.Substitute(walls.Degree(), alg.NewPoly(alg.Int(-1)), u)).Mul(u)
	roots := func(u alg.Real) []alg.Real { return alg.RealRoots(ctx, h.Eval(varU, u).Univariate(varV)) }
	for _, u := range alg.SamplePoints(ctx, walls) {
		if u.Sign() < 0 { // it is the second of a pair
			continue
		}
		across := roots(u.Inv().Neg())
		for _, v := range roots(u) {
			for _, w := range across {
				corners = append(corners, corner{u, v, w})
			}
		}
	}
	return corners
}

// mayLieOn returns false only if f is not zero at c.
func (c corner) mayLieOn(f mpoly.Poly) bool {
	p := ball.Precision(256 + f.Bits() + 2*f.TotalDegree()*c.u.Bits())
	u, v := c.u.Enclose(p), c.v.Enclose(p)
	x := p.Mul(c.w.Enclose(p).Sub(v), c.u.Add(c.u.Inv()).Inv().Enclose(p))
	y := ball.Zero().Sub(v).Sub(p.Mul(u, x))
	return f.Enclose(p, x, y).Sign() == 0
}
