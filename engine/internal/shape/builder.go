package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// maxPieces bounds the Bézier curves, knot spans and path segments of one shape.
const maxPieces = 200_000

// A Builder collects the pieces of a shape. Its copies add to the same shape.
type Builder struct {
	*collection
	name      string
	transform *plane.Map // nil for the identity
	// In a sketch, these say how far the transform is off at a point, in terms of that point and of its image.
	drift, imageDrift drift
}

type collection struct {
	offered int // pieces, those left out included
	pieces  []*piece
	runs    []*Track // one for each piece
	dots    []alg.Complex
	notes   []string
	bits    uint  // of the stand-ins in a sketch, and 0 for an exact shape
	worst   drift // see [Sketch]
}

// NewBuilder returns a builder with no pieces.
func NewBuilder() Builder { return Builder{collection: &collection{}} }

// In returns a builder that names its pieces as lying within field.
func (b Builder) In(field string) Builder {
	if b.name != "" {
		b.name += "."
	}
	b.name += field
	return b
}

// Transformed returns a builder that first moves its pieces by an SVG transform list.
func (b Builder) Transformed(ctx context.Context, list string) Builder {
	if b.bits > 0 {
		return b.roughlyTransformed(ctx, list)
	}
	m := svgattr.Transform(ctx, list)
	if b.transform != nil {
		m = svgattr.Compose(*b.transform, m)
	}
	b.transform = &m
	return b
}

// Shape returns the union of all pieces. The builder must not be used afterwards.
func (b Builder) Shape(ctx context.Context) *Shape {
	b.checkCurve()
	s := &Shape{pieces: b.pieces, dots: isolated(ctx, b.dots, b.runs), notes: b.notes}
	s.tracks = mergeTracks(ctx, b.runs)
	s.whole = s.findWhole(ctx)
	return s
}

func (c *collection) checkCurve() {
	if len(c.pieces) == 0 {
		fault.Raise(fault.Invalidf("this is no curve: no piece is more than a single point"))
	}
}

func (c *collection) note(sentence string) {
	if !slices.Contains(c.notes, sentence) {
		c.notes = append(c.notes, sentence)
	}
}

// Bezier adds a Bézier curve. Without weights it is polynomial.
func (b Builder) Bezier(ctx context.Context, points []alg.Complex, weights []alg.Real) {
	switch degree := len(points) - 1; {
	case degree < 1:
		fault.Raise(fault.Invalidf("give at least 2 control points, not %d", len(points)).In("bezier"))
	case degree > curve.MaxDegree:
		fault.Raise(fault.Limitf("the degree is %d, and the limit is %d", degree, curve.MaxDegree).In("bezier"))
	}
	p := &piece{points: points, to: one}
	if weights != nil {
		p.points, p.z = nil, bezier(weighted(points, weights))
		p.cancel(ctx)
	}
	b.add(ctx, p)
}

// Formula adds a formula on an interval.
func (b Builder) Formula(ctx context.Context, spans interpret.Spans) {
	for _, sentence := range spans.Notes {
		b.note(sentence)
	}
	for _, s := range spans.All {
		z := curve.Parametrization{X: s.X.Num.Mul(s.Y.Den), Y: s.Y.Num.Mul(s.X.Den), D: s.X.Den.Mul(s.Y.Den)}
		p := &piece{z: z.LowestTerms(ctx), from: s.From, to: s.To, given: func(ctx context.Context, t alg.Real) Number {
			exact, approx := s.Parameter(ctx, t)
			return Number{exact, approx}
		}}
		if b.bits > 0 {
			p.off = p.roundEnds(ctx, b.bits)
		}
		b.add(ctx, p)
	}
}

// Path adds SVG path data.
func (b Builder) Path(ctx context.Context, data string) {
	count := 0
	for segment := range svgattr.Path(data) {
		fault.Check(ctx)
		if count++; len(segment.Points) == 1 {
			continue
		}
		svgattr.At(segment.Column, func() {
			p := &piece{segment: count, to: one}
			if segment.Arc != nil {
				p.elliptic, p.off = newEllipticArc(ctx, segment.Points[0], segment.Points[1], segment.Arc, b.bits)
			} else {
				p.points = segment.Points
			}
			b.add(ctx, p)
		})
	}
}

// add takes a piece in lowest terms.
func (b Builder) add(ctx context.Context, p *piece) {
	fault.Check(ctx)
	if b.offered++; b.offered > maxPieces {
		fault.Raise(fault.Limitf("a shape may have %d pieces, and this one has more", maxPieces))
	}
	if m := b.transform; m != nil {
		if m.Determinant().IsZero() {
			b.note("Pieces whose transform flattens the plane were left out, as SVG leaves them out.")
			return
		}
		p.transform(*m)
	}
	if b.bits > 0 {
		b.countDrift(p.off)
	} else if p.points != nil {
		p.points, p.z = nil, bezier(weighted(p.points, nil))
	}
	switch {
	case p.points != nil && !distinct(p.points):
		b.dots = append(b.dots, p.points[0])
	case p.points == nil && p.elliptic == nil && p.z.Degree() == 0:
		b.dots = append(b.dots, p.z.Coefficient(0).Point())
	default:
		p.name, p.index = b.name, len(b.pieces)
		if b.pieces = append(b.pieces, p); b.bits == 0 {
			b.runs = append(b.runs, p.track(ctx))
		}
	}
}
