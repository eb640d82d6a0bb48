package engine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/shape"
)

// Options leaves some similarities out. The zero value keeps all.
type Options struct {
	// NoMirrors leaves out those that reverse orientation.
	NoMirrors bool
	// NoScaling leaves out those whose ratio is not 1.
	NoScaling bool
}

func (o Options) allows(s curve.Similarity) bool {
	return (!o.NoMirrors || !s.Reversing) && (!o.NoScaling || s.IsIsometry())
}

// Comparison is the answer to "how are these two curves similar?".
type Comparison struct {
	// Similarities is empty if they are not. Those that keep orientation come first.
	Similarities []Similarity
	// Infinite is true if there are infinitely many, as between two lines or
	// two circles. Similarities then holds one of them.
	Infinite bool
}

// Compare returns every similarity that carries a onto b.
func Compare(ctx context.Context, a, b *Curve, options Options) (Comparison, error) {
	return guard(ctx, func() Comparison { return compare(ctx, a, b, options) })
}

func compare(ctx context.Context, a, b *Curve, options Options) Comparison {
	var all []curve.Similarity
	var c Comparison
	if a.shape != nil && b.shape != nil && (a.whole == nil || b.whole == nil) {
		all, c.Infinite = shape.Compare(ctx, a.shape, b.shape)
	} else if from, to := a.wholeLike(ctx, b), b.wholeLike(ctx, a); from != nil && to != nil {
		all, c.Infinite = curve.Compare(ctx, from, to)
	}
	c.Similarities = slices.Grow(c.Similarities, len(all))
	for _, s := range all {
		if !options.allows(s) {
			continue
		}
		out := newSimilarity(ctx, s)
		if a.formula.AsWritten && b.formula.AsWritten {
			m := s.Moebius(ctx, a.whole, b.whole)
			out.Moebius = &Moebius{newNumber(m[0]), newNumber(m[1]), newNumber(m[2]), newNumber(m[3])}
		}
		if c.Similarities = append(c.Similarities, out); c.Infinite {
			break
		}
	}
	c.Infinite = c.Infinite && len(c.Similarities) > 0
	return c
}

// wholeLike returns the algebraic curve that c is all of, or nil. A large union of closed
// curves is multiplied out only if other, which is whole, has its degree and as many components.
func (c *Curve) wholeLike(ctx context.Context, other *Curve) *curve.Curve {
	if c.whole == nil && c.shape.ClosedDegree() == other.Degree() && len(c.shape.Tracks()) == max(len(other.formula.Components), 1) {
		return c.shape.Product(ctx)
	}
	return c.whole
}
