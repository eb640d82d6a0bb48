package describe

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// JInvariant returns that of an irreducible cubic, and false if it is singular.
func JInvariant(ctx context.Context, c *curve.Curve) (alg.Real, bool) {
	c4, c6 := cubicInvariants(ctx, c.Equation(ctx))
	discriminant := c4.Pow(3).Sub(c6.Pow(2))
	if discriminant.IsZero() {
		return alg.Real{}, false
	}
	return c4.Pow(3).Mul(alg.Int(1728)).Quo(discriminant), true
}

// cubicKind names an irreducible cubic by its singular point, which may be at infinity.
func cubicKind(ctx context.Context, c *curve.Curve) string {
	c4, c6 := cubicInvariants(ctx, c.Equation(ctx))
	if !c4.Pow(3).Equal(c6.Pow(2)) {
		return "smooth"
	}
	return [...]string{"crunodal", "cuspidal", "acnodal"}[1+c6.Sign()]
}

// cubicInvariants returns Aronhold's two, scaled to be the c₄ and c₆ of a Weierstrass equation. The Hessian H
// maps the pencil of a cubic form U and h = H(U) to itself, and they are the coefficients of that map:
//
//	H(U + μh) = 3(c₄μ + 2c₆μ² + c₄²μ³)·U + (1 - 3c₄μ² - 2c₆μ³)·h
func cubicInvariants(ctx context.Context, f mpoly.Poly) (c4, c6 alg.Real) {
	u := f.Remap(func(e *mpoly.Exponents) { e[2] = 3 - e.Total() })
	h := hessian(ctx, u)
	plus, minus := hessian(ctx, u.Add(h)), hessian(ctx, u.Sub(h))
	timesU := func(p mpoly.Poly, k int64) alg.Real {
		c, _ := p.Over(ctx, u.Scale(alg.Int(k))).Constant()
		return c
	}
	c4 = timesU(plus.Sub(minus).Sub(hessian(ctx, h).Scale(alg.Int(2))), 6)
	return c4, timesU(plus.Add(minus).Sub(h.Scale(alg.Int(2).Sub(c4.Mul(alg.Int(6))))), 12)
}

// hessian returns -1/2 times the determinant of the second derivatives of a form in three variables.
func hessian(ctx context.Context, u mpoly.Poly) (h mpoly.Poly) {
	entry := func(i, j int) mpoly.Poly { return u.Derivative(i).Derivative(j % 3) }
	for j := range 3 {
		minor := entry(1, j+1).Mul(ctx, entry(2, j+2)).Sub(entry(1, j+2).Mul(ctx, entry(2, j+1)))
		h = h.Add(entry(0, j).Mul(ctx, minor))
	}
	return h.Scale(alg.Frac(-1, 2))
}
