package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/plane"
)

// A frame is an origin and two axes for a curve. Frames are chosen so that every affine map carries the
// first frame of a curve to one of a few frames of its image, up to the lengths of the axes.
type frame struct {
	plane.Map // from the frame's coordinates to those of the plane
	curve     *curve.Curve
	// sliding says that the frame is one of infinitely many, which differ by symmetries of determinant 1.
	sliding bool

	leading, all lazy.Value[[]term]
}

// A term is c·x^i·y^j.
type term struct {
	i, j int
	c    alg.Real
}

// termsOf returns the terms of degree lowest and above that the equation of c has in a frame.
func termsOf(ctx context.Context, c *curve.Curve, frame plane.Map, lowest int) (terms []term) {
	for m, part := range slices.Backward(c.Forms(ctx, frame, lowest)) {
		for j, x := range part {
			if !x.IsZero() {
				terms = append(terms, term{m - j, j, x})
			}
		}
	}
	return terms
}

// frames returns those whose axes are the roots of a real pair. Without one, it returns one of the frames of equivalence.go.
func (s *subject) frames(ctx context.Context) []*frame {
	return s.ownFrames.Get(func() []*frame {
		in := s.atInfinity(ctx)
		if !in.realAxes() {
			return []*frame{s.polarFrame(ctx, s.topCovariants(ctx).ordinaryDirection())}
		}
		axes := in.pair.realRoots(ctx)
		if len(axes) == 1 {
			return []*frame{parabolicFrame(ctx, s.Curve, axes[0])}
		}
		return []*frame{centredFrame(ctx, s.Curve, axes[0], axes[1]), centredFrame(ctx, s.Curve, axes[1], axes[0])}
	})
}

// centredFrame finds the origin for two axes of a curve that has several points at infinity.
//
// A shift by (a, b) adds a·∂top/∂x + b·∂top/∂y to the terms of degree n - 1. Those two forms are independent,
// so just one shift clears the first two terms that can be cleared. Scaling the axes does not change which they are.
func centredFrame(ctx context.Context, c *curve.Curve, u, v alg.Complex) *frame {
	n, axes := c.Degree(), plane.Matrix(u, v, alg.Complex{})
	parts := c.Forms(ctx, axes, n-1)
	dx, dy, next := form(parts[n]).along(east), form(parts[n]).along(north), parts[n-1]
	i, j := 0, 0
	for dx[i].IsZero() && dy[i].IsZero() {
		i++
	}
	minor := func(p, q form) alg.Real { return p[i].Mul(q[j]).Sub(p[j].Mul(q[i])) }
	for minor(dx, dy).IsZero() {
		j++
	}
	axes.Shift = axes.Linear(alg.Complex{Re: minor(dy, next), Im: minor(next, dx)}.Scale(minor(dx, dy).Inv()))
	return &frame{Map: axes, curve: c}
}
