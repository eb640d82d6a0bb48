package construct

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// The tangents through (x, y) have the normals (u, 1), for the roots u of a polynomial T that the dual curve gives. Two are
// perpendicular if u and −1/u are both roots, which is to say that some u² − v·u − 1 divides T. The remainder of that
// division has two coefficients, and their resultant in v is the orthoptic. Its only stray factors are isotropic lines,
// which are perpendicular to themselves, and those are not real.

// Orthoptic returns the locus of the points at which two tangents of c cross at right angles.
// The two may touch different components. A line has only one tangent, and adds nothing.
func Orthoptic(ctx context.Context, c *curve.Curve) []*curve.Curve {
	return named(ctx, "orthoptic", func() (f figure) {
		tangents := one
		for _, p := range paths(ctx, c) {
			for _, dual := range p.trace(p.tangent()).curves {
				// This is Plücker's count. It is the true degree but for symmetries, which split the curve or cover it several times.
				checkBound((tangents.Degree(varU)+dual.Degree()-1)*(tangents.TotalDegree(varX, varY)+1), 2*curve.MaxDegree)
				tangents = tangents.Mul(ctx, tangentsThrough(ctx, dual))
			}
		}
		if tangents.IsUnit() {
			return f
		}
		bound := (tangents.Degree(varU) - 1) * tangents.TotalDegree(varX, varY)
		if checkBound(bound, 2*curve.MaxDegree); bound > curve.MaxDegree {
			onLine := tangents.Substitute(ctx, varY, mpoly.Var(varX).Scale(alg.Int(7)).Add(mpoly.Const(alg.Int(11))))
			for _, factor := range alg.Factor(ctx, perpendicularRoots(ctx, onLine).Univariate(varX)) {
				checkDegree(factor.Degree())
			}
		}
		for _, component := range mpoly.Components(ctx, perpendicularRoots(ctx, tangents)) {
			if component.Real {
				f.curves = append(f.curves, curve.Implicit(ctx, component.Poly))
			}
		}
		return f
	})
}

// tangentsThrough returns T, given the curve of the (a, b) for which ax + by + 1 = 0 is a tangent.
func tangentsThrough(ctx context.Context, dual *curve.Curve) mpoly.Poly {
	form := dual.Equation(ctx).Remap(func(e *mpoly.Exponents) { *e = mpoly.Exponents{varU: e[0], varV: dual.Degree() - e.Total()} })
	return form.Substitute(ctx, varV, mpoly.Var(varU).Mul(ctx, mpoly.Var(varX)).Add(mpoly.Var(varY)).Neg())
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
