package engine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/describe"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Singularity is a real singular point.
type Singularity struct {
	Point        Complex
	Multiplicity int
	// Kind is a textbook's word, such as "node", "cusp", "isolated point" or "tacnode".
	Kind string
	// Type is Arnold's name of a simple singularity, such as "A2" or "E6", and otherwise empty.
	Type string
}

// Asymptote is a line that a real branch comes ever closer to.
type Asymptote struct {
	// Equation is in plain syntax: "y = 2*x + 1", or "x = 3".
	Equation string
	Line     Line
}

// Conic holds the measures of an ellipse, a parabola or a hyperbola.
type Conic struct {
	// Kind is "circle", "ellipse", "parabola" or "hyperbola".
	Kind string
	// Centre is nil for a parabola.
	Centre *Complex
	// SemiAxes are the major and the minor one, or the transverse and the conjugate one. A circle has its radius, and a parabola none.
	SemiAxes []Number
	// Tilt runs from the x axis to the axis through the foci, and is at least 0 and less than 180°.
	// For a parabola it runs to where that opens, and is more than -180° and at most 180°.
	Tilt Angle
	// Foci, the Vertices on their axis and the equations of the Directrices come in the same order. A circle has none.
	Foci, Vertices []Complex
	Directrices    []string
	Eccentricity   Number
	// StandardForm is the equation in axes through the centre or the vertex that are turned by Tilt.
	StandardForm string
}

// algebraic returns c as an algebraic curve, and its components if it is reducible. It refuses a piecewise one.
func (c *Curve) algebraic(ctx context.Context) (*curve.Curve, []*curve.Curve) {
	switch {
	case c.Piecewise():
		fault.Raise(fault.Invalidf("this is a union of arcs, and no whole algebraic curve"))
	case c.shape != nil:
		return c.shape.Product(ctx), c.shape.Components(ctx)
	}
	return c.whole, c.formula.Components
}

// Equation returns, in plain syntax, the square-free polynomial in x and y that is zero on c.
//
// Like the other facts of an algebraic curve it is refused for a piecewise one. Ask its [Curve.Carrier].
func (c *Curve) Equation(ctx context.Context) (string, error) {
	return guard(ctx, func() string {
		whole, _ := c.algebraic(ctx)
		return whole.Equation(ctx).Format("x", "y")
	})
}

// Bounded reports whether the algebraic curve c lies within some disc.
func (c *Curve) Bounded(ctx context.Context) (bool, error) {
	return guard(ctx, func() bool {
		whole, _ := c.algebraic(ctx)
		return describe.Bounded(ctx, whole)
	})
}

// Asymptotes returns the straight ones. A line is not its own asymptote.
func (c *Curve) Asymptotes(ctx context.Context) ([]Asymptote, error) {
	return guard(ctx, func() []Asymptote {
		whole, components := c.algebraic(ctx)
		if components == nil {
			components = []*curve.Curve{whole}
		}
		return each(describe.Asymptotes(ctx, components), func(l describe.Line) Asymptote {
			point, direction := l.Frame()
			return Asymptote{l.String(), Line{exactPoint(point), newAngle(alg.Arg(ctx, direction).ModPi())}}
		})
	})
}

// Conic returns the measures of c, or nil unless it is irreducible and has the degree 2.
func (c *Curve) Conic(ctx context.Context) (*Conic, error) {
	return guard(ctx, func() *Conic {
		whole, components := c.algebraic(ctx)
		if components != nil || whole.Degree() != 2 {
			return nil
		}
		m := describe.MeasureConic(ctx, whole)
		conic := &Conic{
			Kind: m.Kind, SemiAxes: each(m.SemiAxes, exactNumber), Tilt: newAngle(m.Tilt),
			Foci: each(m.Foci, exactPoint), Vertices: each(m.Vertices, exactPoint), Directrices: each(m.Directrices, describe.Line.String),
			Eccentricity: exactNumber(m.Eccentricity), StandardForm: m.StandardForm,
		}
		if m.Centre != nil {
			conic.Centre = new(exactPoint(*m.Centre))
		}
		return conic
	})
}

// JInvariant returns that of c, or nil unless it is a smooth cubic.
func (c *Curve) JInvariant(ctx context.Context) (*Number, error) {
	return guard(ctx, func() *Number {
		if whole, components := c.algebraic(ctx); components == nil && whole.Degree() == 3 {
			if j, smooth := describe.JInvariant(ctx, whole); smooth {
				return new(exactNumber(j))
			}
		}
		return nil
	})
}

// Classes returns those that c belongs to, such as "circular cubic". A reducible curve has none.
func (c *Curve) Classes(ctx context.Context) ([]string, error) {
	return guard(ctx, func() []string {
		if whole, components := c.algebraic(ctx); components == nil {
			return describe.Classes(ctx, whole)
		}
		return nil
	})
}

func exactNumber(x alg.Real) Number { return newNumber(alg.Exactly(x)) }

func exactPoint(z alg.Complex) Complex { return newComplex(z.Closed()) }

// each converts every item of a list. The empty list becomes nil.
func each[From, To any](items []From, convert func(From) To) (converted []To) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}
