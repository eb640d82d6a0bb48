package describe

import (
	"context"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Conic holds the measures of an irreducible conic.
type Conic struct {
	Kind           string
	Centre         *alg.Complex // nil for a parabola
	SemiAxes       []alg.Real
	Tilt           alg.Angle
	Foci, Vertices []alg.Complex
	Directrices    []Line
	Eccentricity   alg.Real
	StandardForm   string
}

// quadratic is the form p·|z|² + Re(q̄·z²). On the unit circle it is greatest, p + |q|, where z² has
// the direction of q, and least, p - |q|, at a right angle to that.
type quadratic struct {
	p alg.Real
	q alg.Complex
}

// quadraticOf returns the terms of f that have the degree 2.
func quadraticOf(f mpoly.Poly) quadratic {
	c := form(f, 2).Scale(alg.Frac(1, 2))
	return quadratic{c.Coeff(0).Add(c.Coeff(2)), alg.Complex{Re: c.Coeff(0).Sub(c.Coeff(2)), Im: c.Coeff(1)}}
}

func (f quadratic) determinant() alg.Real { return f.p.Pow(2).Sub(f.q.Norm()) }

// kind names the conics that have f as their top form.
func (f quadratic) kind() string {
	if f.q.IsZero() {
		return "circle"
	}
	return [...]string{"hyperbola", "parabola", "ellipse"}[1+f.determinant().Sign()]
}

// MeasureConic returns the measures of an irreducible curve of degree 2.
func MeasureConic(ctx context.Context, c *curve.Curve) Conic {
	f, centre := c.Equation(ctx), c.Centre(ctx)
	top := quadraticOf(f)
	if top.determinant().IsZero() {
		gradient := alg.Complex{Re: valueAt(f.Derivative(0), centre), Im: valueAt(f.Derivative(1), centre)}
		return parabola(ctx, centre, gradient.Scale(alg.Frac(-1, 8).Quo(top.p)))
	}
	return centralConic(ctx, centre, quadraticOf(f.Scale(valueAt(f, centre).Inv().Neg())))
}

func valueAt(f mpoly.Poly, z alg.Complex) alg.Real { return f.Eval(0, z.Re).Univariate(1).Eval(z.Im) }

func parabola(ctx context.Context, vertex, toFocus alg.Complex) Conic {
	return Conic{
		Kind: "parabola", Tilt: alg.Arg(ctx, toFocus), Eccentricity: alg.Int(1),
		Foci: []alg.Complex{vertex.Add(toFocus)}, Vertices: []alg.Complex{vertex},
		Directrices:  []Line{lineThrough(vertex.Sub(toFocus), toFocus.TimesI())},
		StandardForm: "y^2 = " + mpoly.Var(0).Scale(toFocus.Norm().Sqrt(ctx).Mul(alg.Int(4))).Format("x"),
	}
}

// centralConic measures the curve f(z - centre) = 1.
func centralConic(ctx context.Context, centre alg.Complex, f quadratic) Conic {
	c := Conic{Kind: f.kind(), Centre: &centre}
	if f.q.IsZero() {
		c.SemiAxes, c.StandardForm = []alg.Real{f.p.Inv().Sqrt(ctx)}, "x^2 + y^2 = "+f.p.Inv().String()
		return c
	}
	size, sign := f.q.Norm().Sqrt(ctx), " + "
	aa, bb := f.p.Sub(size).Inv(), f.p.Add(size).Inv() // the squares of the semi-axes
	if aa.Sign() < 0 {
		aa, bb, sign = bb, aa.Neg(), " - "
	}
	c.SemiAxes, c.StandardForm = []alg.Real{aa.Sqrt(ctx), bb.Sqrt(ctx)}, over("x^2", aa)+sign+over("y^2", bb)+" = 1"

	focal := f.q.Scale(alg.Int(-2).Quo(f.determinant())) // (focus - centre)²
	ee := focal.Norm().Sqrt(ctx).Quo(aa)
	c.Tilt, c.Eccentricity = alg.Arg(ctx, focal).Scale(1, 2).ModPi(), ee.Sqrt(ctx)
	toFocus, toVertex := squareRoot(ctx, focal), squareRoot(ctx, focal.Scale(ee.Inv()))
	for _, side := range [...]alg.Real{alg.Int(-1), alg.Int(1)} {
		c.Foci = append(c.Foci, centre.Add(toFocus.Scale(side)))
		c.Vertices = append(c.Vertices, centre.Add(toVertex.Scale(side)))
		c.Directrices = append(c.Directrices, lineThrough(centre.Add(toFocus.Scale(side.Quo(ee))), toFocus.TimesI()))
	}
	return c
}

// squareRoot returns the principal one.
func squareRoot(ctx context.Context, z alg.Complex) alg.Complex {
	size, half := z.Norm().Sqrt(ctx), alg.Frac(1, 2)
	root := alg.Complex{Re: size.Add(z.Re).Mul(half).Sqrt(ctx), Im: size.Sub(z.Re).Mul(half).Sqrt(ctx)}
	if z.Im.Sign() < 0 {
		return root.Conj()
	}
	return root
}

// over spells a quotient with the denominator in view, as a standard form has it.
func over(numerator string, denominator alg.Real) string {
	switch text := denominator.String(); {
	case denominator.IsOne():
		return numerator
	case strings.ContainsAny(text, "+-*/^"):
		return numerator + "/(" + text + ")"
	default:
		return numerator + "/" + text
	}
}
