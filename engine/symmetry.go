package engine

import (
	"context"
	"slices"
	"strconv"

	"github.com/curvedb/curvedb/engine/internal/curve"
)

// Group is the symmetry group of a curve.
type Group struct {
	// Name is "Cn" for n rotations, the identity included, and "Dn" with n mirrors
	// as well. It is "O(2)" for circles and "infinite" for lines.
	Name string
	// Order is the number of symmetries, or 0 if they are infinitely many.
	Order int
}

func newGroup(s curve.Symmetry) Group {
	switch {
	case s.Round:
		return Group{Name: "O(2)"}
	case s.Infinite:
		return Group{Name: "infinite"}
	case s.Mirrors:
		return Group{Name: "D" + strconv.Itoa(s.Rotations), Order: 2 * s.Rotations}
	}
	return Group{Name: "C" + strconv.Itoa(s.Rotations), Order: s.Rotations}
}

// Group returns the symmetry group of c. It is much cheaper than [Symmetries].
func (c *Curve) Group(ctx context.Context) (Group, error) {
	return guard(ctx, func() Group { return newGroup(c.symmetry(ctx)) })
}

func (c *Curve) symmetry(ctx context.Context) curve.Symmetry {
	if c.whole != nil {
		return c.whole.Symmetry(ctx)
	}
	return c.shape.Symmetry(ctx)
}

// Symmetry is the symmetry group of a curve, with its elements.
type Symmetry struct {
	Group Group
	// Centre is the centre of the rotations, if there is one besides the identity.
	Centre *Complex
	// Axes are the mirror lines, if they are finitely many.
	Axes []Line
	// Comparison holds the similarities of the curve onto itself.
	Comparison
}

// Symmetries returns the similarities that carry c onto itself.
func Symmetries(ctx context.Context, c *Curve) (Symmetry, error) {
	return guard(ctx, func() Symmetry {
		symmetry := c.symmetry(ctx)
		s := Symmetry{Group: newGroup(symmetry), Comparison: compare(ctx, c, c, Options{})}
		switch {
		case symmetry.Round && c.whole != nil:
			s.Centre = new(newComplex(c.whole.Centre(ctx).Closed()))
		case symmetry.Round:
			s.Centre = new(newComplex(c.shape.Centre(ctx).Closed()))
		case symmetry.Rotations > 1:
			s.Centre = s.Similarities[slices.IndexFunc(s.Similarities, func(f Similarity) bool { return f.Kind == Rotation })].Centre
		}
		for _, element := range s.Similarities {
			if element.Axis == nil || s.Infinite {
				continue
			}
			if s.Centre != nil {
				element.Axis.Through = *s.Centre
			}
			s.Axes = append(s.Axes, *element.Axis)
		}
		return s
	})
}

// Invariants are what similar curves have in common.
type Invariants struct {
	Degree int
	// Order is that of the symmetry group, or 0 if it is infinite.
	Order int
	// Key is a hash of the curve's normal form, 16 bytes long. Two similar curves
	// that both have a key have the same one, and other pairs seldom do.
	//
	// The key of a whole curve is computed modulo a prime. It is nil in the rare
	// case that the prime distorts the curve, and for some curves of high degree with
	// irrational coefficients. Such a curve may be similar to any other of its Degree and Order.
	Key []byte
}

// KeyVersion changes when a release computes other keys for the same curves.
const KeyVersion = 1

// Invariants returns what an index needs to know of c.
func (c *Curve) Invariants(ctx context.Context) (Invariants, error) {
	return guard(ctx, func() Invariants {
		in := Invariants{Degree: c.Degree()}
		if c.Piecewise() {
			key := c.shape.Key(ctx)
			in.Key = key[:]
		} else if c.whole != nil {
			if key, ok := c.whole.Key(ctx); ok {
				in.Key = key[:]
			}
		}
		// The work for the key often shows that there is no symmetry, so it goes first.
		in.Order = newGroup(c.symmetry(ctx)).Order
		return in
	})
}
