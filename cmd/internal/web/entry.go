package web

import (
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// valuePrefix marks the keys of a URL that give a family's letters their values.
const valuePrefix = "set."

type entryView struct {
	*pb.StoredCurve
	Letters []letter
	Link    bool // the source is a web address
	Shape   bool // it is a drawing, whose numbers may be rounded

	Typical bool // some parameters have no values, so the Answer is about a typical member
	Answer  *answer
	Figure  figure
}

// A letter is a parameter of a family, with the value that the visitor gave it.
type letter struct{ Name, Key, Range, Value string }

func (s *site) entry(r *http.Request) page {
	name := api.ValidText(r.PathValue("name"))
	response, err := s.service.Get(r.Context(), &pb.GetRequest{Name: name})
	if err != nil {
		return failure(err)
	}
	stored, values := response.GetCurve(), map[string]string{}
	view := &entryView{
		StoredCurve: stored,
		Link:        strings.HasPrefix(stored.GetSource(), "https://") || strings.HasPrefix(stored.GetSource(), "http://"),
	}
	if d, err := api.Definition(stored.GetCurve()); err == nil {
		view.Shape = d.Piecewise()
	}
	p := page{Section: "gallery", template: "entry", Title: stored.GetName(), View: view}
	family, chosen := stored.GetCurve().GetFamily(), chosenValues(r)
	if len(chosen) == 0 {
		chosen = stored.GetCurve().GetParams() // the family's own example, if it has one
	}
	download := url.Values{"name": {stored.GetName()}, "as": {"png"}}
	for _, name := range slices.Sorted(maps.Keys(family)) {
		view.Letters = append(view.Letters, letter{name, valuePrefix + name, plainRange(family[name]), chosen[name]})
		if value, ok := chosen[name]; ok {
			values[name] = value
			download.Set(valuePrefix+name, value)
		}
	}
	curve, t := named(stored.GetName(), values), toleranceOf(r)
	if t.err != nil {
		p.Problem = t.problem(t.err)
	} else if view.Typical = len(values) < len(family); view.Typical {
		view.Figure = s.figure(r.Context(), &pb.PlotRequest{A: curve, Tolerance: t.text})
		// The page of a family stands without these facts, and the figure says what is wrong.
		if typical, err := s.service.Describe(r.Context(), &pb.DescribeRequest{Curve: curve, Quick: true, Typical: true}); err == nil {
			view.Answer = &answer{Names: wording.NamesOf(typical)}
		}
	} else if view.Answer, err = s.answer(r.Context(), curve, t); err != nil {
		p.Problem = cmp.Or(t.problem(err), newProblem(err))
	} else {
		view.Figure = view.Answer.Figure
	}
	view.Figure.PNG = t.keep("/picture?" + download.Encode())
	return p
}

// Member returns the match of the chosen member with its own family, or nil.
func (v *entryView) Member() *pb.Match {
	if v.Answer != nil {
		for _, m := range v.Answer.GetMatches() {
			if m.GetName() == v.GetName() {
				return m
			}
		}
	}
	return nil
}

// OtherNames returns the matches of the curve besides the entry itself.
func (v *entryView) OtherNames() []*pb.Match {
	if v.Answer == nil || v.Answer.Best == nil {
		return nil
	}
	return slices.DeleteFunc(append([]*pb.Match{v.Answer.Best}, v.Answer.Others...), func(m *pb.Match) bool {
		return m.GetName() == v.GetName()
	})
}

func chosenValues(r *http.Request) map[string]string {
	values := map[string]string{}
	for key := range r.Form {
		if name, ok := strings.CutPrefix(key, valuePrefix); ok && !blank(field(r, key)) {
			values[api.ValidText(name)] = field(r, key)
		}
	}
	return values
}

var (
	condition = regexp.MustCompile(`([^,(]|\(([^()]|\([^()]*\))*\))+`)
	// A condition on the curve itself only tells a search where to look for an integer.
	searchHint = regexp.MustCompile(`\b(order|degree|rotations|directions|width|circularity)\b`)
)

// plainRange words a parameter's range for someone who is choosing a value.
func plainRange(text string) string {
	conditions := slices.DeleteFunc(condition.FindAllString(text, -1), searchHint.MatchString)
	return strings.NewReplacer(">=", "≥", "<=", "≤", "!=", "≠").Replace(strings.Join(conditions, ","))
}

// entryURL is the page of a stored curve, or of the member of a family that has the given parameters.
func entryURL(name string, parameters []*pb.Parameter) string {
	if name == "." || name == ".." {
		name += " " // a browser would resolve the dots, and a look-up ignores the space
	}
	values := url.Values{}
	for _, p := range parameters {
		values.Set(valuePrefix+p.GetName(), p.GetValue().GetExact())
	}
	if query := values.Encode(); query != "" && len(query) <= maxLink {
		return "/curves/" + url.PathEscape(name) + "?" + query
	}
	return "/curves/" + url.PathEscape(name)
}
