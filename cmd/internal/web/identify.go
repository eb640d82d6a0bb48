package web

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

type example struct{ Notation, Text string }

var examples = []example{
	{"Polar", "r = cos(7θ/3)"},
	{"Implicit", "(x² + y²)² = 8xy"},
	{"Parametric", "x = 5 sin 2t + 2 sin 5t,\ny = 5 cos 2t - 2 cos 5t"},
	{"LaTeX", `x = \frac{6t}{1+t^3},` + "\n" + `y = -\frac{6t^2}{1+t^3}`},
	{"Mathematica", "{Sin[3 t], Sin[4 t]}"},
	{"Construction", "evolute of cardioid"},
	{"Envelope", "envelope of x/cos t + y/sin t = 1"},
	{"Conic", "5x² - 6xy + 5y² = 32"},
	{"SVG path", "M0 0 C 30 20 -10 20 20 0"},
}

type identifyView struct {
	Query    string
	Examples []example
	Answer   *answer
	Family   *pb.StoredCurve // if the query is the name of one
}

// An answer is all that is shown of one curve.
type answer struct {
	*wording.Names
	Figure     figure
	Match      *figure // of the placing, unless that is exactly the identity
	Symmetries *pb.SymmetriesResponse
	Missing    string // why there are no Symmetries
}

func (s *site) identify(r *http.Request) page {
	view := &identifyView{Query: field(r, "q")}
	p := page{Section: "identify", View: view}
	if blank(view.Query) {
		view.Examples = examples
		return p
	}
	t := toleranceOf(r)
	curve, notes, err := pasted(r.Context(), view.Query, t)
	if err = cmp.Or(t.err, err); err == nil {
		view.Answer, err = s.answer(r.Context(), curve, t)
	}
	if p.Problem = t.problem(err); p.Problem != nil {
		p.Title = "No answer"
		return p
	}
	if err != nil {
		if view.Family = s.family(r.Context(), view.Query); view.Family != nil {
			p.Title = view.Family.GetName()
			return p
		}
		p.Title, p.Problem = "No answer", problemIn("q", view.Query, err)
		return p
	}
	view.Answer.Notes = slices.Concat(notes, view.Answer.GetNotes())
	if len(view.Query) <= maxLink {
		view.Answer.Figure.PNG = t.keep("/picture?" + url.Values{"q": {view.Query}, "as": {"png"}}.Encode())
	}
	p.Title = cmp.Or(view.Answer.Best.GetName(), "An unnamed curve")
	if near := view.Answer.Nearest; near != nil {
		p.Title = view.Answer.Lead() + " " + near.GetName()
	}
	return p
}

func (s *site) answer(ctx context.Context, curve *pb.Curve, t tolerance) (*answer, error) {
	a := &answer{}
	var calls sync.WaitGroup
	defer calls.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel() // first, so that a refusal does not wait for the picture
	calls.Go(func() { a.Figure = s.figure(ctx, &pb.PlotRequest{A: curve, Tolerance: t.text}) })
	calls.Go(func() {
		var err error
		if a.Symmetries, err = s.service.Symmetries(ctx, &pb.SymmetriesRequest{Curve: curve, Tolerance: t.text}); err != nil {
			a.Missing = newProblem(err).Message
		}
	})
	response, err := s.describe(ctx, curve, t)
	if err != nil {
		return nil, err
	}
	a.Names = wording.NamesOf(response)
	// The maps are for the reading, which has values for letters and fractions for constants such as pi.
	placed := curve
	if reading := response.GetReading(); !response.GetPiecewise() && strings.Contains(reading, "=") && equations(reading) != nil {
		placed = defined(&pb.Definition{Formula: reading})
	}
	if a.Nearest != nil {
		a.Match = new(s.figure(ctx, &pb.PlotRequest{
			A: defined(a.Nearest.GetCurve()), B: curve, Tolerance: t.text, Size: pairSize, TitleA: a.Nearest.GetName(), TitleB: "your curve",
		}))
	} else if a.Placing() != nil && a.Unmoved() == "" && a.Best.GetPart() == pb.Part_PART_UNSPECIFIED {
		a.Match = new(s.figure(ctx, &pb.PlotRequest{
			A: defined(a.Best.GetCurve()), B: placed, Size: pairSize, TitleA: a.Best.GetName(), TitleB: "your curve",
		}))
	}
	calls.Wait()
	return a, nil
}

// describe gets the names and the facts of a curve. Describe knows no tolerance, so with one it only adds the facts of a curve that has a name.
func (s *site) describe(ctx context.Context, curve *pb.Curve, t tolerance) (*pb.IdentifyResponse, error) {
	request := &pb.DescribeRequest{Curve: curve, Quick: true}
	if !t.Given() {
		described, err := s.service.Describe(ctx, request)
		if err == nil && described.GetMatches() == nil && curve.GetDefinition() != nil {
			d, bad := api.Definition(curve.GetDefinition())
			described.TryTolerance = bad == nil && api.LooksRounded(&d)
		}
		return described, err
	}
	named, err := s.service.Identify(ctx, &pb.IdentifyRequest{Curve: curve, Related: true, Tolerance: t.text})
	if err != nil || named.GetMatches() == nil {
		return named, err
	}
	described, err := s.service.Describe(ctx, request)
	if err != nil {
		return nil, err
	}
	described.Near, described.Tolerance = named.GetNear(), named.GetTolerance()
	for _, note := range named.GetNotes() {
		if !slices.Contains(described.GetNotes(), note) {
			described.Notes = append(described.Notes, note)
		}
	}
	return described, nil
}

// OffersTolerance reports whether the answer says no to a drawing that a tolerance may give a name or a symmetry.
func (a *answer) OffersTolerance() bool { return a.GetTryTolerance() || a.Symmetries.GetTryTolerance() }
