package construct

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// The variables of the polynomials in this package.
const (
	varX = iota
	varY
	varU     // the parameter of a path or of a family
	varV     // a second coordinate, which an equation ties to u
	varAlpha // α and γ stand for the line αx + y = γ
	varGamma
)

var one = mpoly.Const(alg.Int(1))

// triple is a moving point (X : Y : W), or a moving line aX + bY + cW = 0.
type triple [3]mpoly.Poly

func finite(z alg.Complex) triple { return triple{mpoly.Const(z.Re), mpoly.Const(z.Im), one} }

// normal returns the point at infinity in the direction at right angles to a line.
func (line triple) normal() triple { return triple{line[0], line[1]} }

// path is a point that runs along an irreducible curve. Its coordinates are polynomials in a parameter u,
// or in u and v, which an equation ties together.
type path struct {
	ctx      context.Context
	curve    *curve.Curve
	point    triple
	equation mpoly.Poly // 0 for a parametrization
}

// paths returns one for each component of c.
func paths(ctx context.Context, c *curve.Curve) (all []path) {
	parts := c.Parts()
	if _, ok := c.Parametrization(); ok || c.Model() != nil {
		parts = []*curve.Curve{c}
	} else if parts == nil {
		for _, component := range mpoly.Components(ctx, c.Equation(ctx)) {
			parts = append(parts, curve.Implicit(ctx, component.Poly))
		}
	}
	for _, part := range parts {
		all = append(all, pathAlong(ctx, part))
	}
	return all
}

// pathAlong returns the path along an irreducible curve that has the least degree in v, which is the cheapest to eliminate.
func pathAlong(ctx context.Context, c *curve.Curve) path {
	if z, ok := c.Parametrization(); ok {
		in := func(p alg.Poly) mpoly.Poly { return mpoly.FromUnivariate(p, varU) }
		return path{ctx: ctx, curve: c, point: triple{in(z.X), in(z.Y), in(z.D)}}
	}
	f, x, y := c.Equation(ctx), varU, varV
	if m, n := f.Degree(varX), f.Degree(varY); n == 0 || 0 < m && m < n {
		x, y = y, x
	}
	f = f.Rename(x, y)
	if m := c.Model(); m != nil && 2*m.Equation.Degree(varV) <= f.Degree(varV) { // which makes up for its longer coordinates
		return path{ctx, c, m.Point, m.Equation}
	}
	return path{ctx, c, triple{mpoly.Var(x), mpoly.Var(y), one}, f}
}

func (p path) parametric() bool { return p.equation.IsZero() }

// minor returns a·d − b·c.
func (p path) minor(a, b, c, d mpoly.Poly) mpoly.Poly { return a.Mul(p.ctx, d).Sub(b.Mul(p.ctx, c)) }

func (p path) dot(a, b triple) mpoly.Poly {
	return mpoly.Sum(a[0].Mul(p.ctx, b[0]), a[1].Mul(p.ctx, b[1]), a[2].Mul(p.ctx, b[2]))
}

// combine returns s·a + t·b.
func (p path) combine(s mpoly.Poly, a triple, t mpoly.Poly, b triple) (sum triple) {
	for i := range sum {
		sum[i] = s.Mul(p.ctx, a[i]).Add(t.Mul(p.ctx, b[i]))
	}
	return sum
}

// cross returns the line through two points, or the point on two lines, in lowest terms. It is 0 if they are the same.
func (p path) cross(a, b triple) triple {
	return lowestTerms(p.ctx, triple{p.minor(a[1], a[2], b[1], b[2]), p.minor(a[2], a[0], b[2], b[0]), p.minor(a[0], a[1], b[0], b[1])})
}

func lowestTerms(ctx context.Context, a triple) triple {
	if a[0].IsZero() && a[1].IsZero() && a[2].IsZero() {
		return a
	}
	return triple(mpoly.Ring{Context: ctx}.Cancel(a[:]...))
}

// dual returns the tangent of a moving point, or the point at which a moving line touches its envelope.
// Either is the cross product with the derivative along the path, whose speed does not matter.
func (p path) dual(a triple) triple {
	if !p.parametric() { // the result will be eliminated, and is larger still
		checkBound(eliminatedDegree(p.equation, p.equation, varV), maxEliminated)
	}
	var derivative triple
	fu, fv := p.equation.Derivative(varU), p.equation.Derivative(varV)
	for i, g := range a {
		if derivative[i] = g.Derivative(varU); !p.parametric() {
			derivative[i] = p.minor(derivative[i], g.Derivative(varV), fu, fv)
		}
	}
	return p.cross(a, derivative)
}

func (p path) tangent() triple { return p.dual(p.point) }

// envelope returns what a moving line touches.
func (p path) envelope(line triple) figure { return p.trace(p.dual(line)) }

// trace returns what a moving point traces.
func (p path) trace(point triple) figure {
	if p.parametric() {
		return rational(p.ctx, point)
	}
	f := locus(p.ctx, func(line triple) mpoly.Poly { return p.norm(p.dot(line, point)) })
	for i, c := range f.curves {
		if c.Model() != nil { // this one is shorter
			f.curves[i] = curve.Modelled(p.ctx, c.Equation(p.ctx), curve.Model{Equation: p.equation, Point: point})
		}
	}
	return f
}

// traceBothSides returns what the two points trace that lie at the distance d from p, along a moving direction.
// They are P ± d·W·n/|n|, so the product of a linear form at both has no root in it.
func (p path) traceBothSides(n triple, d alg.Real) figure {
	return locus(p.ctx, func(line triple) mpoly.Poly {
		middle, step := p.dot(line, p.point), p.dot(line, n).Mul(p.ctx, p.point[2]).Scale(d)
		return p.norm(p.minor(middle.Pow(p.ctx, 2), step, step, p.dot(n, n)))
	})
}

// norm returns the product of g over the points of the path that have the same u, up to a factor in u.
func (p path) norm(g mpoly.Poly) mpoly.Poly {
	if p.parametric() {
		return g
	}
	return eliminate(p.ctx, p.equation, g, varV)
}

// rational returns what a point traces whose coordinates are coprime polynomials in u.
func rational(ctx context.Context, point triple) figure {
	z := curve.Parametrization{X: point[0].Univariate(varU), Y: point[1].Univariate(varU), D: point[2].Univariate(varU)}
	switch {
	case len(z.D) == 0:
		return figure{atInfinity: z.Degree() >= 0}
	case z.Degree() == 0:
		return figure{points: 1}
	}
	return figure{curves: []*curve.Curve{z.Curve(ctx)}}
}
