// Package shape decides about finite unions of bounded arcs, taken as sets of
// points. It knows Bézier curves, B-splines and path segments, and must not know
// of files, of formulas as text, or of how results are shown.
//
// A [Builder] collects pieces. Each is cut into parts that run one way along an
// algebraic curve, their carrier. The parts on one carrier make a [Track], where
// they merge into maximal arcs. Those no longer show how the shape was cut,
// ordered or weighted. Written in a frame that the shape itself singles out, they
// are its normal form, which similar shapes share and no others do.
//
// Every function raises its refusals with [fault.Raise].
package shape

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/spelling"
)

// Shape is a union of arcs. It is immutable and safe for concurrent use.
type Shape struct {
	pieces []*piece
	tracks []*Track      // in the order of their carriers
	dots   []alg.Complex // points that lie on no piece
	whole  *curve.Curve
	notes  []string

	normal       lazy.Value[*normalForm]
	affineNormal lazy.Value[*normalForm]
	product      lazy.Value[*curve.Curve]
}

// Carrier returns the one irreducible curve on which the shape lies, or nil.
func (s *Shape) Carrier(ctx context.Context) *curve.Curve {
	if len(s.tracks) > 1 || len(s.dots) > 0 {
		return nil
	}
	return s.tracks[0].algebraic(ctx)
}

// Degree returns that of an [Shape.Algebraic] shape's equation, or else the highest among the carriers.
func (s *Shape) Degree() int {
	if s.Algebraic() {
		return s.ClosedDegree()
	}
	return s.tracks[len(s.tracks)-1].degree
}

// Tracks returns the shape by carrier, for [Overlaps].
func (s *Shape) Tracks() []*Track { return s.tracks }

// Notes returns sentences on what was assumed or left out.
func (s *Shape) Notes() []string { return s.notes }

// Reading counts the maximal arcs, as in "2 segments and 1 cubic arc".
func (s *Shape) Reading() string {
	counts := tally{}
	for _, t := range s.tracks {
		counts[kind{t.degree, t.noun()}] += max(len(t.cover), 1)
	}
	return counts.spelt(len(s.dots))
}

// A tally counts arcs by their kind.
type tally map[kind]int

type kind struct {
	degree int
	noun   string
}

func (counts tally) spelt(dots int) string {
	if dots > 0 {
		counts[kind{0, "point(s)"}] = dots
	}
	order := func(a, b kind) int { return cmp.Or(a.degree-b.degree, strings.Compare(a.noun, b.noun)) }
	var phrases []string
	for _, k := range slices.SortedFunc(maps.Keys(counts), order) {
		plural := ""
		if counts[k] > 1 {
			plural = "s"
		}
		phrases = append(phrases, fmt.Sprint(counts[k], " ", strings.Replace(k.noun, "(s)", plural, 1)))
	}
	return spelling.List(phrases)
}

func (t *Track) noun() string {
	name := func(open, closed string) string {
		if t.closed {
			return closed
		}
		return open
	}
	switch {
	case t.degree == 1:
		return arcNoun(1)
	case !t.curved():
		return name("circular arc(s)", "circle(s)")
	case !t.parametric():
		return name("elliptic arc(s)", "ellipse(s)")
	case t.degree == 2 && discriminant(t.z.D).IsZero():
		return "parabolic arc(s)"
	case t.degree == 2:
		return "hyperbolic arc(s)"
	case t.degree == 3:
		return arcNoun(3)
	}
	return name(arcNoun(t.degree), fmt.Sprint("closed curve(s) of degree ", t.degree))
}

func arcNoun(degree int) string {
	switch degree {
	case 1:
		return "segment(s)"
	case 3:
		return "cubic arc(s)"
	}
	return fmt.Sprint("arc(s) of degree ", degree)
}
