package engine

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/engine/internal/outline"
	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Overlap is a similarity that carries a part of one curve onto a part of another.
type Overlap struct {
	Similarity Similarity
	// A is all of the first curve that the similarity carries onto the second, and
	// B is where it lands. Each is in the order of the curve's own pieces. That of
	// a formula without an interval is empty.
	A, B []Range
	// Length is the approximate length of A, or of B if A is empty. What is drawn twice counts once.
	Length float64
}

// Range is a subarc of one piece, in the parameter of the definition.
type Range struct {
	// Piece names the piece, as in "bezier", "pieces[2].nurbs" or "path segment 3".
	Piece string
	// From is less than To. They are values of a formula's parameter, or lie among
	// the knots of a B-spline. On a Bézier curve or a segment of a path they run
	// from 0 to 1, on an elliptic arc in proportion to the angle.
	From, To Number
	// Start and End are the points at From and To.
	Start, End Complex
}

// Overlaps returns every similarity that carries a part of a onto a part of b, the
// longest first. Touching in single points is no overlap. Straight and circular
// pieces may extend an overlap but never start one, as any two are partly similar.
func Overlaps(ctx context.Context, a, b *Curve, options Options) ([]Overlap, error) {
	return guard(ctx, func() []Overlap {
		var overlaps []Overlap
		for _, o := range shape.Overlaps(ctx, a.tracks(ctx), b.tracks(ctx), shape.Filter(options)) {
			overlaps = append(overlaps, Overlap{
				Similarity: newSimilarity(ctx, o.Similarity), A: newRanges(o.A), B: newRanges(o.B), Length: outline.Length(ctx, o.Arcs),
			})
		}
		slices.SortStableFunc(overlaps, func(p, q Overlap) int { return cmp.Compare(q.Length, p.Length) })
		return overlaps
	})
}

func (c *Curve) tracks(ctx context.Context) []*shape.Track {
	switch {
	case c.shape != nil:
		return c.shape.Tracks()
	case c.formula.Components != nil:
		return shape.WholeTracks(ctx, c.formula.Components)
	}
	return shape.WholeTracks(ctx, []*curve.Curve{c.whole})
}

func newRanges(ranges []shape.Range) []Range {
	var out []Range
	for _, r := range ranges {
		out = append(out, Range{
			Piece: r.Piece, From: Number(r.From), To: Number(r.To),
			Start: newComplex(r.Start.Closed()), End: newComplex(r.End.Closed()),
		})
	}
	return out
}

// maxNesting bounds the depth of pieces within pieces.
const maxNesting = 200

// newShape reads a piecewise definition.
func newShape(ctx context.Context, d Definition) (s *shape.Shape) {
	refusal := fault.Attempt(func() {
		b := shape.NewBuilder()
		addPieces(ctx, b, &d, nil, 0)
		s = b.Shape(ctx)
	})
	if refusal == nil {
		return s
	}
	if refusal.Kind == fault.Limit && !refusal.NeedsTolerance { // a number field may be too large for angles, or for given numbers
		refusal.NeedsTolerance = fault.Attempt(func() { newOutline(ctx, d) }) == nil
	}
	fault.Raise(refusal)
	return nil
}

// newOutline reads a piecewise definition for questions under a tolerance.
func newOutline(ctx context.Context, d Definition) (o *outline.Outline, reading string, notes []string) {
	o, sketch := outline.Shape(ctx, func(b shape.Builder) { addPieces(ctx, b, &d, nil, 0) })
	return o, sketch.Reading(), sketch.Notes
}

// outline returns nil if c is unbounded. A shape is read again, since the exact one holds no bound for ellipses at fine angles.
func (c *Curve) outline(ctx context.Context) *outline.Outline {
	if c.shape == nil {
		return outline.Curve(ctx, c.whole)
	}
	o, _, _ := newOutline(ctx, c.definition)
	return o
}

// addPieces adds what d defines to b. The values of letters in params hold for d
// and the pieces within it, unless they give their own.
func addPieces(ctx context.Context, b shape.Builder, d *Definition, params map[string]string, depth int) {
	if depth > maxNesting {
		fault.Raise(fault.Limitf("pieces are nested more than %d deep", maxNesting))
	}
	d.checkPiece()
	params = inherit(params, d.Params)
	numbers := numberReader{ctx, params}
	if d.Transform != "" {
		fault.Within("transform", func() { b = b.Transformed(ctx, d.Transform) })
	}
	switch {
	case d.Bezier != nil:
		b.In("bezier").Bezier(ctx, numbers.points("bezier", d.Bezier), numbers.list("weights", d.Weights))
	case d.NURBS != nil:
		fault.Within("nurbs", func() {
			n := d.NURBS
			b.In("nurbs").Spline(ctx, n.Degree, numbers.list("knots", n.Knots), numbers.points("points", n.Points), numbers.list("weights", n.Weights))
		})
	case d.Path != "":
		fault.Within("path", func() { b.In("path").Path(ctx, d.Path) })
	case d.Pieces != nil:
		for i := range d.Pieces {
			field := fmt.Sprintf("pieces[%d]", i)
			fault.Within(field, func() { addPieces(ctx, b.In(field), &d.Pieces[i], params, depth+1) })
		}
	default:
		source := d.source()
		source.Params = params
		b.In("interval").Formula(ctx, interpret.Arc(ctx, source, d.Interval[0], d.Interval[1]))
	}
}

// checkPiece refuses a definition that is no union of bounded arcs.
func (d *Definition) checkPiece() {
	d.checkForm()
	formula := d.Bezier == nil && d.NURBS == nil && d.Path == "" && d.Pieces == nil
	switch {
	case d.Family != nil:
		fault.Raise(fault.Invalidf("a piece cannot be a family of curves").In("family"))
	case formula && d.Interval == nil:
		fault.Raise(fault.Invalidf("a formula needs an interval to be a piece or to take a transform"))
	case formula && len(d.Interval) != 2:
		fault.Raise(fault.Invalidf("give two numbers, its ends, not %d", len(d.Interval)).In("interval"))
	case !formula && d.Interval != nil:
		fault.Raise(fault.Invalidf("this goes with a formula, not with %s", d.forms()[0]).In("interval"))
	}
}

func inherit(outer, own map[string]string) map[string]string {
	if len(own) == 0 {
		return outer
	}
	all := make(map[string]string, len(outer)+len(own))
	maps.Copy(all, outer)
	maps.Copy(all, own)
	return all
}

// numberReader reads the lists of numbers in a definition.
type numberReader struct {
	ctx    context.Context
	params map[string]string
}

func (r numberReader) list(field string, texts []string) []alg.Real {
	if texts == nil {
		return nil
	}
	list := make([]alg.Real, len(texts))
	for i, text := range texts {
		fault.Within(fmt.Sprintf("%s[%d]", field, i), func() { list[i] = interpret.Number(r.ctx, text, r.params) })
	}
	return list
}

func (r numberReader) points(field string, texts [][2]string) []alg.Complex {
	points := make([]alg.Complex, len(texts))
	for i := range texts {
		fault.Check(r.ctx)
		xy := r.list(fmt.Sprintf("%s[%d]", field, i), texts[i][:])
		points[i] = alg.Complex{Re: xy[0], Im: xy[1]}
	}
	return points
}
