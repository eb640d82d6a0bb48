package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// A union of closed curves is an algebraic curve, whose equation is the product of
// theirs. That product needs one field for all of them, of degree 256 for eight
// circles with different square roots in their centres. The normal form does not, so
// the product is put off wherever it would be costly.

const (
	// maxWholeDegree is the highest degree at which a union counts as one algebraic curve.
	maxWholeDegree = 40
	// maxWholeField is the highest degree of a field in which its product is cheap.
	maxWholeField = 16
)

// ClosedDegree returns the total degree of a union of closed curves, and 0 for any other shape.
func (s *Shape) ClosedDegree() (degree int) {
	for _, t := range s.tracks {
		if !t.closed || len(s.dots) > 0 {
			return 0
		}
		degree += t.degree
	}
	return degree
}

// Algebraic reports whether the shape counts as one whole algebraic curve. Similar shapes agree in that.
func (s *Shape) Algebraic() bool {
	degree := s.ClosedDegree()
	return degree > 0 && (degree <= maxWholeDegree || len(s.tracks) == 1)
}

// Whole returns the [Shape.Product] of an algebraic shape if that is cheap, and otherwise nil.
func (s *Shape) Whole() *curve.Curve { return s.whole }

func (s *Shape) findWhole(ctx context.Context) *curve.Curve {
	fine := slices.ContainsFunc(s.tracks, func(t *Track) bool { return t.fine != nil })
	if !s.Algebraic() || fine || len(s.tracks) > 1 && commonField(ctx, s.tracks, maxWholeField) == nil {
		return nil
	}
	return s.Product(ctx)
}

// Components returns the carriers of a shape that has several, and otherwise nil.
func (s *Shape) Components(ctx context.Context) []*curve.Curve {
	if len(s.tracks) == 1 {
		return nil
	}
	components := make([]*curve.Curve, len(s.tracks))
	for i, t := range s.tracks {
		components[i] = t.algebraic(ctx)
	}
	return components
}

// Product returns the union of the carriers as one algebraic curve.
func (s *Shape) Product(ctx context.Context) *curve.Curve {
	return s.product.Get(func() (product *curve.Curve) {
		markLimits(true, func() { product = s.newProduct(ctx) })
		return product
	})
}

func (s *Shape) newProduct(ctx context.Context) *curve.Curve {
	if len(s.tracks) == 1 {
		return s.tracks[0].algebraic(ctx)
	}
	var equations []mpoly.Poly
	for _, c := range s.Components(ctx) {
		equations = append(equations, c.Equation(ctx))
	}
	return curve.Implicit(ctx, mpoly.Product(ctx, equations...))
}
