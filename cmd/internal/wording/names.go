package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Names is the answer to Identify, with its matches sorted by what they name.
type Names struct {
	*pb.IdentifyResponse
	Best     *pb.Match   // the first name of the curve, or else of the curve it lies on; may be nil
	Rivals   []*pb.Match // in a sampled answer, the names that take the place of Best at other values
	Others   []*pb.Match // the other names of what Best names
	Carriers []*pb.Match // what a shape that has a name of its own lies on
	Parts    []Part
	Nearest  *pb.Match   // if Best is nil, the first curve that this one is near; may be nil
	AlsoNear []*pb.Match // the other curves that it is near
}

// A Part is a component of a reducible equation, with its best name if it has any.
type Part struct {
	*pb.Component
	Best *pb.Match
}

// NamesOf sorts the matches of a response.
func NamesOf(r *pb.IdentifyResponse) *Names {
	n := &Names{IdentifyResponse: r}
	for _, component := range r.GetComponents() {
		n.Parts = append(n.Parts, Part{Component: component})
	}
	var whole []*pb.Match
	for _, m := range r.GetMatches() {
		switch i := int(m.GetComponent()) - 1; {
		case m.GetTrial() > 1:
			n.Rivals = append(n.Rivals, m)
		case m.GetPart() == pb.Part_PART_UNSPECIFIED:
			whole = append(whole, m)
		case m.GetPart() == pb.Part_PART_CARRIER:
			n.Carriers = append(n.Carriers, m)
		case 0 <= i && i < len(n.Parts):
			n.Parts[i].Best = cmp.Or(n.Parts[i].Best, m)
		}
	}
	if len(whole) == 0 {
		whole, n.Carriers = n.Carriers, nil
	}
	if len(whole) > 0 {
		n.Best, n.Others = whole[0], whole[1:]
	}
	if n.AlsoNear = r.GetNear(); n.Best == nil && len(n.AlsoNear) > 0 {
		n.Nearest, n.AlsoNear = n.AlsoNear[0], n.AlsoNear[1:]
	}
	return n
}

// Lead is what the headline says before the name of Best or Nearest: "an arc of a", "near a", or nothing if that names the whole curve.
func (n *Names) Lead() string {
	if n.Nearest != nil {
		return "near" + article(n.Nearest.GetName())
	}
	if n.Best.GetPart() != pb.Part_PART_CARRIER {
		return ""
	}
	return "an arc of" + article(n.Best.GetName())
}

// article returns " a" or " an", or nothing for a name such as "Cayley's sextic".
func article(name string) string {
	switch first, _, _ := strings.Cut(name, " "); {
	case name == "", strings.HasSuffix(first, "'s"), strings.HasSuffix(first, "’s"):
		return ""
	case strings.ContainsRune("aeioAEIO", rune(name[0])) && !strings.EqualFold(name[:min(2, len(name))], "eu"):
		return " an"
	}
	return " a"
}

// Unnamed is the headline if Best and Nearest are nil: the names of the parts, or else that nothing matches.
func (n *Names) Unnamed() string {
	switch {
	case len(n.Parts) > 0:
		var names []string
		for _, part := range n.Parts {
			names = append(names, cmp.Or(part.Best.GetName(), "unnamed curve of "+Degree(part.GetDegree(), false).String()))
		}
		return union(names)
	case slices.ContainsFunc(n.GetTrials(), func(t *pb.Trial) bool { return t.GetNames() != nil }):
		return "no name fits every value tried"
	case n.GetIncomplete():
		return "no match found, but the search is incomplete"
	case n.GetTolerance() != "" && n.GetSymmetry() == nil: // there was no exact search
		return "nothing near was found " + AtTolerance(n.GetTolerance())
	case n.GetTolerance() != "":
		return "no match, and nothing near was found " + AtTolerance(n.GetTolerance())
	}
	return "no match"
}

// union joins the names of components, and counts those that repeat.
func union(parts []string) string {
	var names []string
	count := map[string]int{}
	for _, name := range parts {
		if count[name]++; count[name] == 1 {
			names = append(names, name)
		}
	}
	for i, name := range names {
		if count[name] > 1 {
			names[i] = fmt.Sprintf("%s (%d times)", name, count[name])
		}
	}
	return strings.Join(names, " + ")
}

// Unnamed describes a part whose Best is nil.
func (p Part) Unnamed() Phrase {
	return Join(", ", words("no match"), Degree(p.GetDegree(), false), Group(p.GetSymmetry()))
}

// Equation gives a part as it was read.
func (p Part) Equation() Phrase { return span(Equation, p.GetReading()) }

// Placing returns the plainest map from Best or Nearest onto the curve, or nil if there is none.
func (n *Names) Placing() *pb.Similarity {
	return api.Plainest(cmp.Or(n.Best, n.Nearest).GetSimilarities())
}

// Unmoved is what is said in place of a Placing that is the identity. For any other it is empty.
func (n *Names) Unmoved() string {
	if n.Placing().GetKind() != pb.Kind_KIND_IDENTITY {
		return ""
	}
	if n.Nearest != nil {
		return "as stored"
	}
	return "exactly as stored"
}

// Member follows the name of a match with the values that pick it from its family, as in "with n = 3".
// For a single curve it is empty.
func (w *Writer) Member(m *pb.Match) Phrase {
	if values := w.values(m.GetLabel(), m.GetParameters()); values != nil {
		return say("with %s", values)
	}
	return nil
}

// values gives the family's own label, unless that is too long, and else the parameters.
func (w *Writer) values(label string, parameters []*pb.Parameter) Phrase {
	if label != "" && (w.MaxNumber == 0 || len(label) <= 2*w.MaxNumber) {
		return words(label)
	}
	var values []Phrase
	for _, p := range parameters {
		value := w.spell(p.GetValue())
		if digits, inexact := strings.CutPrefix(value, "≈"); inexact {
			values = append(values, say("%s %s", words(p.GetName()), span(Math, "≈ "+digits)))
		} else {
			values = append(values, say("%s = %s", words(p.GetName()), span(Math, value)))
		}
	}
	return Join(", ", values...)
}
