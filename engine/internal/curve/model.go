package curve

import (
	"context"

	"github.com/curvedb/curvedb/internal/mpoly"
)

// Model gives an irreducible curve as the image of a simpler one under a rational map, as a parametrization gives one
// as the image of a line. Its polynomials are in any two variables.
type Model struct {
	Equation mpoly.Poly    // of the simpler curve
	Point    [3]mpoly.Poly // the homogeneous coordinates of the image
}

// Modelled is [Implicit] for an irreducible curve that has a model.
func Modelled(ctx context.Context, f mpoly.Poly, m Model) *Curve {
	c := Implicit(ctx, f)
	c.model = &m
	return c
}

// Model returns the one that c was given with, or nil.
func (c *Curve) Model() *Model { return c.model }

// Union returns the curve that has the given distinct irreducible parts.
func Union(ctx context.Context, parts []*Curve) *Curve {
	if len(parts) == 1 {
		return parts[0]
	}
	equations := make([]mpoly.Poly, len(parts))
	for i, part := range parts {
		equations[i] = part.Equation(ctx)
	}
	c := Implicit(ctx, mpoly.Product(ctx, equations...))
	c.parts = parts
	return c
}

// Parts returns the curves of which c was made by [Union], or nil.
func (c *Curve) Parts() []*Curve { return c.parts }
