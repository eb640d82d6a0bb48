package wording

import pb "github.com/curvedb/curvedb/proto/curvedb/v1"

// Relative says how the query derives from a stored curve, as in "the inverse of a parabola about (0, 0)".
func (w *Writer) Relative(r *pb.Relative) Phrase {
	origin := say("of%s %s", words(article(r.GetName())), span(Name, r.GetName()))
	if values := w.values(r.GetLabel(), r.GetParameters()); values != nil {
		origin = say("%s (%s)", origin, values)
	}
	if r.GetAffinity() != nil {
		return say("an affine image %s, under %s", origin, w.Affinity(r.GetAffinity()))
	}
	p := say("the %s %s", words(r.GetConstruction()), origin)
	if r.GetPartial() {
		p = say("a component of %s", p)
	}
	if r.GetPole() != nil {
		p = say("%s about %s", p, w.Point(r.GetPole()))
	}
	if r.GetDistance() != nil {
		p = say("%s by %s", p, w.number(r.GetDistance()))
	}
	return p
}

// Derivation spells out a relative's whole construction, or else the curve that its map starts from.
func Derivation(r *pb.Relative) string {
	if r.GetFormula() == "" {
		return Formula(r.GetCurve())
	}
	return r.GetFormula()
}

// NoRelatives is what is said of a curve without a name if a whole search for relatives has found none, and is otherwise empty.
func NoRelatives(r *pb.IdentifyResponse) string {
	if len(r.GetMatches())+len(r.GetRelated()) > 0 || !stated(r, "related") {
		return ""
	}
	return "none found, though there may be some"
}
