package wording

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// A Fact is what is said of a curve under one topic, such as "genus".
type Fact struct {
	Topic string
	Lines []Phrase
}

// known drops the empty lines of facts, and then the facts that have none.
func known(facts ...Fact) []Fact {
	for i := range facts {
		facts[i].Lines = slices.DeleteFunc(facts[i].Lines, func(p Phrase) bool { return p == nil })
	}
	return slices.DeleteFunc(facts, func(f Fact) bool { return len(f.Lines) == 0 })
}

func fact(topic string, lines ...Phrase) Fact { return Fact{topic, lines} }

// stated reports whether a response speaks to one of its fields, so that an empty list there means "none".
func stated(r *pb.IdentifyResponse, field string) bool {
	described := r.GetImplicit() != "" || slices.Contains(r.GetOmitted(), "implicit")
	return described && !slices.Contains(r.GetOmitted(), field)
}

// Description lists the facts of a described curve, and nothing for one that was only identified.
// Those of a reducible curve's components come from [Writer.Component].
func (w *Writer) Description(r *pb.IdentifyResponse) []Fact {
	whole := &pb.Component{Genus: r.Genus, Parametrization: r.GetParametrization(), Conic: r.GetConic(), JInvariant: r.GetJInvariant(), Classes: r.GetClasses()}
	var equation Phrase
	if r.GetImplicit() != "" {
		equation = span(Equation, r.GetImplicit()+" = 0")
	}
	return known(slices.Concat(
		[]Fact{fact("equation", equation)},
		w.Component(whole),
		[]Fact{
			fact("singular points", w.singularities(r)...),
			fact("extent", w.extent(r)...),
			fact("left out", omissions(r)),
		})...)
}

// Component lists the facts of an irreducible curve.
func (w *Writer) Component(c *pb.Component) []Fact {
	return known(
		fact("class", words(strings.Join(c.GetClasses(), ", "))),
		fact("conic", w.conic(c.GetConic())...),
		fact("genus", w.genus(c)...),
	)
}

func (w *Writer) genus(c *pb.Component) []Phrase {
	lines := []Phrase{nil}
	if c.Genus != nil {
		lines[0] = span(Keyword, strconv.Itoa(int(c.GetGenus())))
	}
	if j := c.GetJInvariant(); j != nil {
		lines[0] = Join(", ", lines[0], say("with j-invariant %s", w.measure(j)))
	}
	if p := c.GetParametrization(); p != nil {
		lines[0] = Join(", ", lines[0], words("with the parametrization"))
		lines = append(lines, span(Equation, "x = "+p.GetX()), span(Equation, "y = "+p.GetY()))
	}
	return lines
}

// maxLines is how many singular points or asymptotes a short list has.
const maxLines = 8

// each words the items of a list that may be shortened, one a line.
func each[T any](w *Writer, items []T, word func(T) Phrase) (lines []Phrase) {
	n, rest := w.Shorten(len(items), maxLines)
	for _, item := range items[:n] {
		lines = append(lines, word(item))
	}
	return append(lines, words(rest))
}

func (w *Writer) singularities(r *pb.IdentifyResponse) []Phrase {
	if len(r.GetSingularities()) == 0 && stated(r, "singularities") {
		return []Phrase{words("none in the real plane")}
	}
	return each(w, r.GetSingularities(), func(s *pb.Singularity) Phrase {
		place := say("%s at %s", words(s.GetKind()), w.place(s.GetPoint()))
		return Join(", ", place, words("multiplicity "+strconv.Itoa(int(s.GetMultiplicity()))), words(s.GetType()))
	})
}

func (w *Writer) extent(r *pb.IdentifyResponse) []Phrase {
	if r.GetBounded() {
		return []Phrase{words("bounded")}
	}
	var bounds, lead Phrase
	if r.Bounded != nil {
		bounds = words("unbounded")
	}
	lines := each(w, r.GetAsymptotes(), w.asymptote)
	switch n := len(r.GetAsymptotes()); {
	case n == 1:
		lead, lines = say("with the asymptote %s", lines[0]), nil
	case n > 1:
		lead = words("with " + Count(n, "asymptote"))
	case stated(r, "asymptotes") && bounds != nil:
		lead = words("with no asymptote")
	}
	return append([]Phrase{Join(", ", bounds, lead)}, lines...)
}

// asymptote gives a point and an angle in place of an equation that is too long to read.
func (w *Writer) asymptote(a *pb.Asymptote) Phrase {
	if w.MaxNumber > 0 && len(a.GetEquation()) > w.MaxNumber {
		w.Abridged = true
		return say("through %s at %s", w.place(a.GetLine().GetPoint()), w.angle(a.GetLine().GetAngle()))
	}
	return span(Equation, a.GetEquation())
}

func (w *Writer) conic(c *pb.Conic) []Phrase {
	if c == nil {
		return nil
	}
	head := say("%s with centre %s", words(c.GetKind()), w.place(c.GetCentre()))
	switch c.GetKind() {
	case "circle":
	case "parabola":
		head = say("parabola that opens towards %s", w.angle(c.GetTilt()))
	default:
		head = say("%s, tilt %s", head, w.angle(c.GetTilt()))
	}
	return slices.Concat(
		[]Phrase{head},
		labelled("radius", "semi-axes", c.GetSemiAxes(), w.measure),
		[]Phrase{say("eccentricity %s", w.measure(c.GetEccentricity()))},
		labelled("focus", "foci", c.GetFoci(), w.place),
		labelled("vertex", "vertices", c.GetVertices(), w.place),
		labelled("directrix", "directrices", c.GetDirectrices(), func(equation string) Phrase { return span(Equation, equation) }),
		[]Phrase{say("standard form %s", span(Equation, c.GetStandardForm()))},
	)
}

// labelled words one thing or a pair after the name for it. A long pair takes two lines.
func labelled[T any](one, two string, items []T, word func(T) Phrase) []Phrase {
	const maxPair = 70
	switch len(items) {
	case 0:
		return nil
	case 1:
		return []Phrase{say("%s %s", words(one), word(items[0]))}
	}
	lines := []Phrase{say("%s %s", words(two), word(items[0])), say("and %s", word(items[1]))}
	if pair := Join(" ", lines...); len(pair.String()) <= maxPair {
		return []Phrase{pair}
	}
	return lines
}

// fieldNames holds the fields of a response that people call otherwise.
var fieldNames = map[string]string{
	"implicit": "equation", "singularities": "singular points", "bounded": "whether it is bounded",
	"conic": "measures of the conic", "j_invariant": "j-invariant", "related": "some of the search for relatives",
}

func omissions(r *pb.IdentifyResponse) Phrase {
	var names []string
	for _, field := range r.GetOmitted() {
		names = append(names, cmp.Or(fieldNames[field], field))
	}
	return words(strings.Join(names, ", "))
}
