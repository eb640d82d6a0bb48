package construct

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Inverse returns the image of c under the inversion in the circle of radius 1 about the pole.
func Inverse(ctx context.Context, c *curve.Curve, pole alg.Complex) []*curve.Curve {
	return construct(ctx, "inverse", c, func(p path) figure {
		ray := p.combine(one, p.point, p.point[2].Neg(), finite(pole))
		image := lowestTerms(ctx, p.combine(p.dot(ray, ray), finite(pole), p.point[2], ray))
		if p.parametric() {
			return p.trace(image)
		}
		f := translate(ctx, invert(ctx, translate(ctx, p.curve.Equation(ctx), pole.Neg())), pole)
		return figure{curves: []*curve.Curve{curve.Modelled(ctx, f, curve.Model{Equation: p.equation, Point: image})}}
	})
}

// translate returns the equation of the curve f = 0 after a shift.
func translate(ctx context.Context, f mpoly.Poly, shift alg.Complex) mpoly.Poly {
	for v, c := range [...]alg.Real{shift.Re, shift.Im} {
		if !c.IsZero() {
			f = f.Substitute(ctx, v, mpoly.Var(v).Sub(mpoly.Const(c)))
		}
	}
	return f
}

// invert returns the equation of the inverse of f = 0 about the origin. With ρ = x² + y², and fₖ the terms of degree k,
// it is Σ fₖ·ρᵉ⁻ᵏ for the least e that makes this a polynomial.
func invert(ctx context.Context, f mpoly.Poly) (sum mpoly.Poly) {
	rho := mpoly.Var(varX).Pow(ctx, 2).Add(mpoly.Var(varY).Pow(ctx, 2))
	forms := f.Remap(func(e *mpoly.Exponents) { e[varU] = e.Total() }).Coefficients(varU)
	lowest := f.Terms()[f.Len()-1].Exp.Total()
	// Horner's rule in 1/ρ takes in the highest terms, for as long as ρ divides them.
	for len(forms) > lowest+1 {
		e := len(forms) - 1
		quotient, exact := forms[e].Quo(ctx, rho)
		if !exact {
			break
		}
		forms = append(forms[:e-1], forms[e-1].Add(quotient))
	}
	curve.CheckDegree(2*(len(forms)-1) - lowest)
	for _, form := range forms[lowest:] {
		sum = sum.Mul(ctx, rho).Add(form)
	}
	return sum
}
