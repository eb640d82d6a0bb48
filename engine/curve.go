package engine

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/describe"
	"github.com/curvedb/curvedb/engine/internal/family"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
)

// Curve is a set of points in the plane: a whole algebraic curve, or a finite union of arcs.
type Curve struct {
	whole      *curve.Curve              // nil for a union of arcs that is no whole curve, or whose equation is costly
	shape      *shape.Shape              // nil unless the definition was piecewise
	formula    interpret.Result          // zero unless the definition was a formula
	definition Definition                // of a shape
	asQuery    lazy.Value[*family.Query] // what all families need to know of the curve
	asSubject  lazy.Value[*describe.Subject]
}

// Parse reads a formula in any notation, such as "r = 1 + cos t", or a construction on one, such as "evolute of y = x^2".
func Parse(ctx context.Context, formula string) (*Curve, error) {
	return New(ctx, Definition{Formula: formula})
}

// New returns the curve that d defines. The caller may change d afterwards.
func New(ctx context.Context, d Definition) (*Curve, error) {
	return guard(ctx, func() *Curve {
		d.checkForm()
		if d.Family != nil {
			fault.Raise(fault.Invalidf("this is a family of curves: give its parameters values to choose one").In("family"))
		}
		c := &Curve{}
		if d.Piecewise() {
			c.shape = newShape(ctx, d)
			c.whole, c.definition = c.shape.Whole(), d.clone()
		} else {
			c.formula = interpret.Read(ctx, d.source())
			c.whole = c.formula.Curve
		}
		return c
	})
}

// checkForm refuses a definition that spells no curve, or several.
func (d *Definition) checkForm() {
	switch forms := d.forms(); {
	case len(forms) == 0:
		fault.Raise(fault.Invalidf("no curve: give a formula, x and y, z, r, implicit, bezier, nurbs, path or pieces"))
	case len(forms) > 1:
		fault.Raise(fault.Invalidf("a curve has one definition, but this one has %s", strings.Join(forms, ", and ")))
	case d.X != "" && d.Y == "":
		fault.Raise(fault.Invalidf("x is given, but y is missing"))
	case d.Weights != nil && d.Bezier == nil:
		fault.Raise(fault.Invalidf("these go with bezier; those of a B-spline go inside nurbs").In("weights"))
	}
}

func (d *Definition) source() interpret.Source {
	return interpret.Source{Formula: d.Formula, X: d.X, Y: d.Y, Z: d.Z, R: d.R, Implicit: d.Implicit, Params: maps.Clone(d.Params)}
}

// Degree returns the degree of the algebraic curve, or the highest among the arcs.
func (c *Curve) Degree() int {
	if c.whole != nil {
		return c.whole.Degree()
	}
	return c.shape.Degree()
}

// Piecewise reports whether c is a union of arcs that is not a whole algebraic curve.
func (c *Curve) Piecewise() bool { return c.whole == nil && !c.shape.Algebraic() }

// Reading says how the definition was read. For a formula it is plain syntax.
func (c *Curve) Reading() string {
	switch {
	case c.shape != nil:
		return c.shape.Reading()
	case c.formula.Curve != nil:
		return c.formula.Reading()
	}
	return c.whole.String()
}

// Notes returns sentences on what was assumed or left out while reading, such as
// the value taken for a letter.
func (c *Curve) Notes() []string {
	if c.shape != nil {
		return slices.Clone(c.shape.Notes())
	}
	return slices.Clone(c.formula.Notes)
}

// LongDecimals reports whether the formula has decimals that look rounded. They
// were read exactly, which may be why c matches nothing.
func (c *Curve) LongDecimals() bool { return c.formula.LongDecimals }

// BoundedPart reports whether c is unbounded, though its formula traces a bounded part of it, as (cos t, cos 2t) does of a parabola.
func (c *Curve) BoundedPart(ctx context.Context) (bool, error) {
	return guard(ctx, func() bool { return c.formula.Curve != nil && c.formula.Curve.TracesBoundedPart(ctx) })
}

// Components returns the irreducible curves whose union c is, or nil if c is irreducible or piecewise.
func (c *Curve) Components() []*Curve {
	var components []*Curve
	for _, component := range c.formula.Components {
		components = append(components, &Curve{whole: component})
	}
	return components
}

// Carrier returns the one algebraic curve on which a piecewise curve lies. It
// returns nil if there is none, or if c is not piecewise.
func (c *Curve) Carrier(ctx context.Context) (*Curve, error) {
	return guard(ctx, func() *Curve {
		if !c.Piecewise() {
			return nil
		}
		if carrier := c.shape.Carrier(ctx); carrier != nil {
			return &Curve{whole: carrier}
		}
		return nil
	})
}

// Spelling returns c in plain syntax with every letter filled in: X and Y in t where
// it has a parametrization, and otherwise Implicit. A piecewise curve is spelt as it was defined.
func (c *Curve) Spelling(ctx context.Context) (Definition, error) {
	return guard(ctx, func() Definition {
		if c.shape != nil {
			return c.definition.clone()
		}
		if x, y, ok := c.whole.Coordinates(); ok {
			return Definition{X: x, Y: y}
		}
		return Definition{Implicit: c.whole.Equation(ctx).Format("x", "y")}
	})
}
