package trace

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/outline"
	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/alg"
)

// Shape traces a union of arcs.
func Shape(ctx context.Context, s *shape.Shape) Drawing {
	return Outline(ctx, outline.Arcs(ctx, s.Pieces(), s.Dots()))
}

// Outline traces a bounded set of points.
func Outline(ctx context.Context, o *outline.Outline) Drawing {
	const within = 2e-5
	lines, _ := o.Flatten(ctx, within)
	return framed(lines, o.Origin, alg.Int(2).Pow(o.Exponent))
}
