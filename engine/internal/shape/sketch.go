package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// A Sketch is a shape as it was drawn, for questions under a tolerance. Its pieces are neither traced to
// their carriers nor merged, and they have rational stand-ins for angles and for the ends of intervals.
type Sketch struct {
	Pieces []Subarc
	Dots   []alg.Complex // some may lie on a piece
	Notes  []string
	drift  drift // bounds that of every piece, in terms of its place in the sketch
}

// NewSketcher returns a builder for a [Sketch] whose stand-ins have about the given number of bits.
func NewSketcher(bits uint) Builder { return Builder{collection: &collection{bits: bits}} }

// Sketch returns all pieces of a builder from [NewSketcher], which must not be used afterwards.
func (b Builder) Sketch(ctx context.Context) *Sketch {
	b.checkCurve()
	s := &Sketch{Pieces: subarcs(b.pieces), Notes: b.notes, drift: b.worst}
	slices.SortFunc(b.dots, plane.Compare)
	dots := slices.CompactFunc(b.dots, alg.Complex.Equal)
	covered := make([]bool, len(dots))
	for _, p := range s.Pieces {
		fault.Check(ctx)
		coverEnds(dots, covered, p.Start, p.End)
	}
	s.Dots, _ = uncovered(dots, covered)
	return s
}

// markLimits runs f, and says of a limit that it raises whether a tolerance lifts it. That
// depends on the question: there are no affine maps or overlaps under a tolerance.
func markLimits(lifted bool, f func()) {
	if refusal := fault.Attempt(f); refusal != nil {
		refusal.NeedsTolerance = lifted && refusal.Kind == fault.Limit
		fault.Raise(refusal)
	}
}

// Reading counts the pieces as they were drawn, as in "3 segments and 2 cubic arcs".
func (s *Sketch) Reading() string {
	counts := tally{}
	for _, p := range s.Pieces {
		counts[p.piece.kind()]++
	}
	return counts.spelt(len(s.Dots))
}

func (p *piece) kind() kind {
	switch degree := max(len(p.points)-1, p.z.Degree()); {
	case p.elliptic != nil && p.elliptic.focal.IsZero():
		return kind{2, "circular arc(s)"}
	case p.elliptic != nil:
		return kind{2, "elliptic arc(s)"}
	case degree == 2:
		return kind{2, "quadratic arc(s)"}
	default:
		return kind{degree, arcNoun(degree)}
	}
}
