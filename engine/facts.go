package engine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/describe"
	"github.com/curvedb/curvedb/engine/internal/singular"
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

// Parametrization is a proper one by rational functions.
type Parametrization struct {
	// X and Y are in plain syntax, in t. They have a square root that the equation lacks only if the curve needs one, or if Notes says so.
	X, Y  string
	Notes []string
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

// subject returns c as an algebraic curve, with what is known of its facts. It refuses a piecewise one.
func (c *Curve) subject(ctx context.Context) *describe.Subject {
	return c.asSubject.Get(func() *describe.Subject {
		if c.Piecewise() {
			fault.Raise(fault.Invalidf("this is a union of arcs, and no whole algebraic curve"))
		}
		return describe.NewSubject(c.algebraic(ctx))
	})
}

// Equation returns, in plain syntax, the square-free polynomial in x and y that is zero on c.
//
// Like the other facts of an algebraic curve it is refused for a piecewise one. Ask its [Curve.Carrier].
func (c *Curve) Equation(ctx context.Context) (string, error) {
	return guard(ctx, func() string { return c.subject(ctx).Equation(ctx).Format("x", "y") })
}

// Genus returns the geometric genus. It is refused for a reducible curve.
func (c *Curve) Genus(ctx context.Context) (int, error) {
	return guard(ctx, func() int {
		s := c.subject(ctx)
		if !s.Irreducible() {
			fault.Raise(fault.Invalidf("the curve is reducible, and only its components have a genus"))
		}
		return s.Genus(ctx)
	})
}

// Parametrization returns one of c, or nil unless c is irreducible and has the genus 0.
func (c *Curve) Parametrization(ctx context.Context) (*Parametrization, error) {
	return guard(ctx, func() *Parametrization {
		z := c.subject(ctx).Rational(ctx)
		if z == nil {
			return nil
		}
		p := &Parametrization{}
		if p.X, p.Y, _ = z.Curve.Coordinates(); z.Note != "" {
			p.Notes = []string{z.Note}
		}
		return p
	})
}

// Singularities returns the real, finite singular points, by rising x and then y. Crossings of components count too.
func (c *Curve) Singularities(ctx context.Context) ([]Singularity, error) {
	return guard(ctx, func() []Singularity {
		return each(c.subject(ctx).RealPoints(ctx), func(p singular.Point) Singularity {
			return Singularity{exactPoint(p.At), p.Multiplicity, p.Kind, p.Type}
		})
	})
}

// Bounded reports whether the algebraic curve c lies within some disc.
func (c *Curve) Bounded(ctx context.Context) (bool, error) {
	return guard(ctx, func() bool { return describe.Bounded(ctx, c.subject(ctx).Curve) })
}

// Asymptotes returns the straight ones. A line is not its own asymptote.
func (c *Curve) Asymptotes(ctx context.Context) ([]Asymptote, error) {
	return guard(ctx, func() []Asymptote {
		return each(describe.Asymptotes(ctx, c.subject(ctx).Components), func(l describe.Line) Asymptote {
			point, direction := l.Frame()
			return Asymptote{l.String(), Line{exactPoint(point), newAngle(alg.Arg(ctx, direction).ModPi())}}
		})
	})
}

// Conic returns the measures of c, or nil unless it is irreducible and has the degree 2.
func (c *Curve) Conic(ctx context.Context) (*Conic, error) {
	return guard(ctx, func() *Conic {
		s := c.subject(ctx)
		if !s.Irreducible() || s.Degree() != 2 {
			return nil
		}
		m := describe.MeasureConic(ctx, s.Curve)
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
		if s := c.subject(ctx); s.Irreducible() && s.Degree() == 3 {
			if j, smooth := describe.JInvariant(ctx, s.Curve); smooth {
				return new(exactNumber(j))
			}
		}
		return nil
	})
}

// Classes returns those that c belongs to, such as "circular cubic". A reducible curve has none.
// Those that rest on a genus or a parametrization beyond the limits are left out.
func (c *Curve) Classes(ctx context.Context) ([]string, error) {
	return guard(ctx, func() []string { return c.subject(ctx).Classes(ctx) })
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
