package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/plane"
)

// A similarity that carries an arc onto an arc carries the whole carrier onto the
// whole carrier. Unless those are lines or circles, it is one of finitely many. So
// the candidates come from comparing carriers, and each is kept if the spans meet
// in more than points. Lines and circles are then looked up by their images.

// Overlap is a similarity, all that it carries from one curve onto the other, and where that lands.
type Overlap struct {
	Similarity curve.Similarity
	A, B       []Range  // empty for a curve that was given as a whole
	Arcs       []Subarc // the points of A, or of B if A is empty, each once
}

// WholeTracks returns irreducible curves as tracks.
func WholeTracks(ctx context.Context, curves []*curve.Curve) []*Track {
	tracks := make([]*Track, len(curves))
	for i, c := range curves {
		t := &Track{carrier: carrier{degree: c.Degree(), curve: c}, closed: true}
		if c.IsLine() || c.IsCircle(ctx) {
			t.carrier = lineOrCircle(ctx, c)
		}
		tracks[i] = t
	}
	return tracks
}

// lineOrCircle reads a line or a circle off its equation.
func lineOrCircle(ctx context.Context, c *curve.Curve) carrier {
	var coeff [3][3]alg.Real
	for _, term := range c.Equation(ctx).Terms() {
		coeff[term.Exp[0]][term.Exp[1]] = term.Coeff
	}
	gradient := alg.Complex{Re: coeff[1][0], Im: coeff[0][1]}
	if c.IsLine() {
		foot := gradient.Scale(coeff[0][0].Quo(gradient.Norm()).Neg())
		return lineThrough(foot, foot.Add(gradient.TimesI()))
	}
	centre := gradient.Scale(half.Quo(coeff[2][0]).Neg())
	square := centre.Norm().Sub(coeff[0][0].Quo(coeff[2][0]))
	return carrier{degree: 2, ellipse: &ellipse{centredEllipse: centredEllipse{size: square.Add(square)}, base: centre}}
}

// A match is a similarity with the subarcs that it is known to carry onto each other.
type match struct {
	f       plane.Map
	similar *curve.Similarity // f as the comparison of two carriers spelt it, if it came from one
	a, b    []Subarc
}

// Filter leaves some similarities out.
type Filter struct{ NoMirrors, NoScaling bool }

func (f Filter) allows(reversing, isometry bool) bool {
	return (!f.NoMirrors || !reversing) && (!f.NoScaling || isometry)
}

// Overlaps returns the similarities that pass the filter and carry a part of a onto
// a part of b. Lines and circles extend one but start none.
func Overlaps(ctx context.Context, a, b []*Track, filter Filter) []Overlap {
	if len(a) == 1 && len(b) == 1 && a[0].parts == nil && b[0].parts == nil {
		return wholeOverlaps(ctx, a[0], b[0], filter)
	}
	var matches []*match
	markLimits(false, func() {
		for _, k := range similarityClasses(ctx, a, b) {
			matches = append(matches, k.matches(ctx, filter)...)
		}
	})
	matches = joinMatches(ctx, matches)
	flatA, flatB := linesAndCircles(a), linesAndCircles(b)
	overlaps := make([]Overlap, len(matches))
	for i, m := range matches {
		m.extend(ctx, flatA, flatB)
		if m.similar == nil {
			m.similar = new(curve.NewSimilarity(ctx, m.f, alg.Complex{}, m.f.Shift))
		}
		overlaps[i] = Overlap{*m.similar, ranges(ctx, m.a), ranges(ctx, m.b), m.a}
		if m.a == nil {
			overlaps[i].Arcs = m.b
		}
		overlaps[i].Arcs = slices.DeleteFunc(overlaps[i].Arcs, func(s Subarc) bool { return s.repeated })
	}
	return overlaps
}

// wholeOverlaps compares two whole curves. That needs no arithmetic in the field of a similarity, which may be large.
func wholeOverlaps(ctx context.Context, a, b *Track, filter Filter) (overlaps []Overlap) {
	if !a.curved() || !b.curved() {
		return nil
	}
	all, _ := curve.Compare(ctx, a.curve, b.curve)
	for _, s := range all {
		if filter.allows(s.Reversing, s.IsIsometry()) {
			overlaps = append(overlaps, Overlap{Similarity: s})
		}
	}
	return overlaps
}

// joinMatches joins the matches that have the same similarity.
func joinMatches(ctx context.Context, matches []*match) []*match {
	slices.SortStableFunc(matches, func(m, n *match) int {
		fault.Check(ctx)
		return compareSimilarities(m.f, n.f)
	})
	var joined []*match
	for _, m := range matches {
		if n := len(joined); n > 0 && compareSimilarities(joined[n-1].f, m.f) == 0 {
			last := joined[n-1]
			last.a, last.b = append(last.a, m.a...), append(last.b, m.b...)
		} else {
			joined = append(joined, m)
		}
	}
	return joined
}

// meet adds the subarcs that m carries from track a onto track b, and reports whether there are any. m must carry
// the carrier of a onto that of b. If both have parameters, forth is what m does to the parameter.
func (m *match) meet(ctx context.Context, a, b *Track, forth *moebius.Map) bool {
	var back *moebius.Map
	if forth != nil {
		back = new(forth.Inverse())
	}
	onB := b.coveredBy(ctx, a, m.f, forth)
	if b.parts != nil && onB == nil {
		return false
	}
	m.b = append(m.b, onB...)
	if a.parts != nil {
		m.a = append(m.a, a.coveredBy(ctx, b, m.f.Inverse(), back)...)
	}
	return true
}

// coveredBy returns the subarcs of t that the image of other covers. On parametric
// carriers φ is what f does to the parameter.
func (t *Track) coveredBy(ctx context.Context, other *Track, f plane.Map, phi *moebius.Map) []Subarc {
	if t.parts == nil {
		return nil
	}
	if other.closed {
		return t.subarcs(ctx, newCoverage(ctx, t, t.spans(), nil))
	}
	image := make([]span, len(other.cover))
	for i, s := range other.cover {
		s.from.z, s.to.z = f.Apply(s.from.z), f.Apply(s.to.z)
		backwards := f.Reversing()
		if phi != nil {
			s.from.u, s.to.u, backwards = phi.Apply(s.from.u), phi.Apply(s.to.u), phi.Determinant().Sign() < 0
		} else if t.degree == 1 {
			backwards = t.order(s.from, s.to) > 0
		}
		if image[i] = s; backwards {
			image[i] = span{s.to, s.from}
		}
	}
	return t.subarcs(ctx, newCoverage(ctx, t, image, t.spans()))
}

// subarcs returns what is covered of each part of t, given a coverage that marks their ends.
func (t *Track) subarcs(ctx context.Context, r coverage) (subarcs []Subarc) {
	passed := make([]bool, len(r.marks))
	for _, p := range t.parts {
		fault.Check(ctx)
		for s, again := range r.clip(p.span, passed) {
			subarcs = append(subarcs, t.subarcOf(ctx, p, s))
			subarcs[len(subarcs)-1].repeated = again
		}
	}
	return subarcs
}

// linesAndCircles returns the lines and circles, sorted.
func linesAndCircles(tracks []*Track) []*Track {
	flat := slices.DeleteFunc(slices.Clone(tracks), (*Track).curved)
	slices.SortFunc(flat, func(s, t *Track) int { return compareCarriers(&s.carrier, &t.carrier) })
	return flat
}

// extend adds what m carries from the lines and circles of a onto those of b.
func (m *match) extend(ctx context.Context, a, b []*Track) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	if a[0].parts != nil {
		eachImage(ctx, a, m.f, b, func(s, t *Track) { m.meet(ctx, s, t, nil) })
	} else if b[0].parts != nil {
		eachImage(ctx, b, m.f.Inverse(), a, func(t, s *Track) { m.meet(ctx, s, t, nil) })
	}
}

// eachImage visits the tracks whose carrier f carries onto that of one in sorted.
func eachImage(ctx context.Context, tracks []*Track, f plane.Map, sorted []*Track, visit func(t, image *Track)) {
	for _, t := range tracks {
		fault.Check(ctx)
		image := carrier{degree: 2}
		if t.degree == 1 {
			p, q := t.twoPoints()
			image = lineThrough(f.Apply(p), f.Apply(q))
		} else {
			image.ellipse = t.ellipse.moved(f)
		}
		compare := func(other *Track, c *carrier) int { return compareCarriers(&other.carrier, c) }
		if i, found := slices.BinarySearchFunc(sorted, &image, compare); found {
			visit(t, sorted[i])
		}
	}
}
