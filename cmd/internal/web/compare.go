package web

import (
	"cmp"
	"context"
	"net/http"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

type compareView struct {
	A, B                                  string
	Partial, Affine, NoMirrors, NoScaling bool

	Answer  *pb.CompareResponse
	Verdict wording.Verdict
	Shown   *pb.Similarity // the one in the figure
	Figure  figure
}

func (s *site) compare(r *http.Request) page {
	view := &compareView{
		A: field(r, "a"), B: field(r, "b"),
		Partial: r.Form.Has("partial"), Affine: r.Form.Has("affine"),
		NoMirrors: r.Form.Has("no-mirrors"), NoScaling: r.Form.Has("no-scaling"),
	}
	p := page{Section: "compare", Title: "Compare", View: view}
	if blank(view.A) || blank(view.B) {
		return p
	}
	t := toleranceOf(r)
	err := s.comparison(r.Context(), view, t)
	if p.Problem = t.problem(err); p.Problem == nil && err != nil {
		box := api.Refusal(err).GetOperand()
		if p.Problem = problemIn(box, field(r, box), err); len(p.Problem.Unset) > 0 {
			p.Problem.Family = s.family(r.Context(), field(r, box)).GetName()
		}
	}
	return p
}

func (s *site) comparison(ctx context.Context, view *compareView, t tolerance) error {
	if t.err != nil {
		return t.err
	}
	a, notesA, err := pasted(ctx, view.A, t)
	if err != nil {
		return api.InOperand(err, "a")
	}
	b, notesB, err := pasted(ctx, view.B, t)
	if err != nil {
		return api.InOperand(err, "b")
	}
	request := &pb.CompareRequest{
		A: a, B: b, Affine: view.Affine, NoMirrors: view.NoMirrors, NoScaling: view.NoScaling, Tolerance: t.text,
		Partial: view.Partial && (view.Affine || t.Given()), // the service refuses these together, and says why
	}
	if view.Answer, err = s.service.Compare(ctx, request); err != nil {
		return err
	}
	// As in the picture, parts are of interest only if the wholes do not match.
	if view.Shown = api.Plainest(view.Answer.GetSimilarities()); view.Shown == nil && view.Partial {
		request.Partial = true
		if view.Answer, err = s.service.Compare(ctx, request); err != nil {
			return err
		}
		if overlaps := view.Answer.GetSimilarities(); len(overlaps) > 0 {
			view.Shown = overlaps[0] // the longest
		}
	}
	view.Verdict = wording.Compared(view.Answer, request.GetPartial())
	view.Answer.A, view.Answer.B = wording.WithNotes(view.Answer.GetA(), notesA), wording.WithNotes(view.Answer.GetB(), notesB)
	view.Figure = s.figure(ctx, &pb.PlotRequest{
		A: a, B: b, Partial: view.Partial, NoMirrors: view.NoMirrors, NoScaling: view.NoScaling, Tolerance: t.text, Size: pairSize,
		TitleA: cmp.Or(view.Answer.GetA().GetName(), "A"), TitleB: cmp.Or(view.Answer.GetB().GetName(), "B"),
	})
	return nil
}
