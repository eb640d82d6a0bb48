package wording

import (
	"slices"
	"strings"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Motion says what a similarity does to the plane.
func (w *Writer) Motion(s *pb.Similarity) Phrase {
	switch w := w.For(s); s.GetKind() {
	case pb.Kind_KIND_IDENTITY:
		return words("the identity")
	case pb.Kind_KIND_TRANSLATION:
		return say("translation by %s", w.Point(s.GetShift()))
	case pb.Kind_KIND_ROTATION:
		return say("rotation by %s about %s", w.angle(s.GetAngle()), w.Point(s.GetCentre()))
	case pb.Kind_KIND_REFLECTION:
		return say("reflection in %s", w.axis(s.GetAxis()))
	case pb.Kind_KIND_GLIDE_REFLECTION:
		return say("glide reflection by %s along %s", w.Point(s.GetShift()), w.axis(s.GetAxis()))
	case pb.Kind_KIND_HOMOTHETY:
		return say("scaling by %s about %s", w.factor(s.GetA().GetRe()), w.Point(s.GetCentre()))
	case pb.Kind_KIND_SPIRAL:
		return say("scaling by %s and rotation by %s about %s", w.factor(s.GetRatio()), w.angle(s.GetAngle()), w.Point(s.GetCentre()))
	case pb.Kind_KIND_DILATIVE_REFLECTION:
		return say("scaling by %s about %s and reflection in the line through it at %s",
			w.factor(s.GetRatio()), w.Point(s.GetCentre()), w.angle(s.GetAxis().GetAngle()))
	default:
		return words("a similarity")
	}
}

func (w *Writer) axis(line *pb.Axis) Phrase {
	switch line.GetAngle().GetDegrees() {
	case "0":
		return say("the line %s", w.length("y = "+w.spell(line.GetPoint().GetIm())))
	case "90":
		return say("the line %s", w.length("x = "+w.spell(line.GetPoint().GetRe())))
	}
	return say("the line through %s at %s", w.Point(line.GetPoint()), w.angle(line.GetAngle()))
}

// Mapping writes a similarity as a function of z = x + iy.
func (w *Writer) Mapping(s *pb.Similarity) Phrase {
	z := "z"
	if s.GetReversing() {
		z = "conj(z)"
	}
	w = w.For(s)
	return span(Math, "z ↦ "+sum(product(spellComplex(s.GetA(), w.spellFactor), z), spellComplex(s.GetB(), w.spell)))
}

// Affinity writes an affine map as a function of x and y.
func (w *Writer) Affinity(a *pb.Affinity) Phrase {
	var images []string
	for row := range slices.Chunk(a.GetMatrix(), 3) {
		if len(row) == 3 {
			images = append(images, sum(sum(product(w.spell(row[0]), "x"), product(w.spell(row[1]), "y")), w.spell(row[2])))
		}
	}
	return span(Math, "(x, y) ↦ ("+strings.Join(images, ", ")+")")
}

// Moebius writes a change of parameter, or nothing for nil.
func (w *Writer) Moebius(m *pb.Moebius) Phrase {
	if m == nil {
		return nil
	}
	above := sum(product(w.spell(m.GetAlpha()), "t"), w.spell(m.GetBeta()))
	below := sum(product(w.spell(m.GetGamma()), "t"), w.spell(m.GetDelta()))
	if below == "1" {
		return span(Math, "t ↦ "+above)
	}
	if hasOutside(above, "+-/") {
		above = "(" + above + ")"
	}
	if hasOutside(below, "+-*/") || strings.HasPrefix(below, "-") {
		below = "(" + below + ")"
	}
	return span(Math, "t ↦ "+above+"/"+below)
}

// Overlap says which parts of A go onto which parts of B, in a phrase for each, or nothing for nil.
func (w *Writer) Overlap(o *pb.Overlap) []Phrase {
	if o == nil {
		return nil
	}
	return []Phrase{
		say("from %s of A", w.ranges(o.GetA())),
		say("onto %s of B, length %s", w.ranges(o.GetB()), span(Math, rounded(o.GetLength()))),
	}
}

func (w *Writer) ranges(all []*pb.Span) Phrase {
	n, rest := w.Shorten(len(all), 3)
	var parts []Phrase
	for _, s := range all[:n] {
		parts = append(parts, say("[%s, %s] on %s", w.number(s.GetFrom()), w.number(s.GetTo()), words(s.GetPiece())))
	}
	return Join(" ", Join(", ", parts...), words(rest))
}

// A Verdict is the outcome of a comparison.
type Verdict struct {
	Headline string
	Detail   string // leads to the maps; empty if there are none
}

// Compared gives the verdict on two curves. Partial says whether common parts were looked for.
func Compared(r *pb.CompareResponse, partial bool) Verdict {
	switch all := r.GetSimilarities(); {
	case r.GetAffine() && len(r.GetAffinities()) == 0:
		return Verdict{Headline: "not affinely equivalent"}
	case r.GetAffine() && r.GetInfinite():
		return Verdict{"affinely equivalent", "infinitely many affine maps carry A onto B, for example"}
	case r.GetAffine():
		return Verdict{"affinely equivalent", Count(len(r.GetAffinities()), "affine map") + " from A onto B"}
	case len(all) == 0 && r.GetTolerance() != "":
		return Verdict{Headline: "not near, " + AtTolerance(r.GetTolerance())}
	case IsNear(all...) && r.GetInfinite():
		return Verdict{"near", "both are round within the tolerance, so any turn will do, such as"}
	case IsNear(all...):
		return Verdict{"near", Count(len(all), "map") + " from A to within " + r.GetTolerance() + " of B"}
	case len(all) == 0 && partial:
		return Verdict{Headline: "no part in common"}
	case len(all) == 0:
		return Verdict{Headline: "not similar"}
	case r.GetInfinite():
		return Verdict{"similar", "infinitely many similarities carry A onto B, such as"}
	case all[0].GetOverlap() != nil:
		return Verdict{"partly similar", Count(len(all), "similarity") + " from a part of A onto a part of B"}
	default:
		return Verdict{"similar", Count(len(all), "similarity") + " from A onto B"}
	}
}

// WithNotes returns a reading that starts with the notes on the file that its curve came from.
func WithNotes(r *pb.Reading, notes []string) *pb.Reading {
	if len(notes) == 0 {
		return r
	}
	return &pb.Reading{Text: r.GetText(), Name: r.GetName(), Notes: slices.Concat(notes, r.GetNotes())}
}
