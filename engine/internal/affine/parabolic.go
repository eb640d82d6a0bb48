package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

// Let the y axis point to the only point at infinity of a curve, and write its equation as Σ g_j(x)·y^j, with j up to e.
// Besides the lengths of the axes, that leaves x ↦ x + a and y ↦ y + b·x + c to be fixed.
//
// The mean of the e roots y is -g_(e-1)/(e·g_e). Its polynomial part q(x) moves with the curve. So for a given a, just
// one b and c make the x axis the tangent of y = q(x) at 0. They change neither g_e, nor q″, nor the coefficients
// of the equation in y - q(x). The first of those that is not constant fixes a, as the mean of its roots.
// If all are constant, the curve consists of parabolas y = q(x) + constant, and slides along itself.

// parabolicFrame returns the frame of a curve whose only point at infinity lies in the direction v.
func parabolicFrame(ctx context.Context, c *curve.Curve, v alg.Complex) *frame {
	u := north
	if v.Re.IsZero() {
		u = east
	}
	axes := plane.Matrix(u, v, alg.Complex{})
	g := byPowersOfY(termsOf(ctx, c, axes, 0))
	e := len(g) - 1
	var q alg.Poly // it stays 0 for parallel lines, whose frame slides along them
	if e > 0 {
		q, _ = g[e-1].DivMod(g[e].Scale(alg.Int(int64(-e))))
	}
	var a alg.Real
	p := shiftingPolynomial(ctx, g, q)
	if d := p.Degree(); d > 0 {
		a = p[d-1].Quo(p[d].Mul(alg.Int(int64(-d))))
	}
	tangent := plane.Matrix(alg.Complex{Re: one, Im: q.Derivative().Eval(a)}, north, alg.Complex{Re: a, Im: q.Eval(a)})
	return &frame{Map: axes.After(tangent), curve: c, sliding: e == 0 || p == nil}
}

// shiftingPolynomial returns the polynomial that fixes a, or nil. It may overwrite g.
func shiftingPolynomial(ctx context.Context, g []alg.Poly, q alg.Poly) alg.Poly {
	e := len(g) - 1
	if g[e].Degree() > 0 {
		return g[e]
	}
	if q.Degree() > 2 {
		return q // the mean of its roots is that of q″
	}
	for k := range e { // Taylor's shift by q
		for j := e - 1; j >= k; j-- {
			fault.Check(ctx)
			g[j] = g[j].Add(g[j+1].Mul(q))
		}
	}
	if j := slices.IndexFunc(g, func(p alg.Poly) bool { return p.Degree() > 0 }); j >= 0 {
		return g[j]
	}
	return nil
}

// byPowersOfY returns the coefficient of each power of y. The terms come by falling degree.
func byPowersOfY(terms []term) (g []alg.Poly) {
	for _, t := range terms {
		if t.j >= len(g) {
			g = modp.Padded(g, t.j+1)
		}
		if g[t.j] == nil {
			g[t.j] = make(alg.Poly, t.i+1)
		}
		g[t.j][t.i] = t.c
	}
	return g
}
