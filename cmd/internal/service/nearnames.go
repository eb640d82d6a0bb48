package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	classical "github.com/curvedb/curvedb/fixtures/classical-curves"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// nameNear identifies a figure: within the tolerance, and exactly as far as that can be done.
// A search that was cut short is an error, unless the other one has found a name.
func (s *Service) nameNear(ctx context.Context, c *operand, t engine.Tolerance, o engine.Options) (*pb.IdentifyResponse, error) {
	db, err := s.store(ctx)
	if err != nil {
		return nil, err
	}
	q := &search{Service: s, db: db, options: o, response: &pb.IdentifyResponse{}}
	if err := q.vicinity(ctx, c.figure, t); err != nil {
		return nil, err
	}
	near := q.response.GetNear()
	response, err := s.nameExactly(ctx, c, o, near != nil)
	if err != nil {
		return nil, err
	}
	matched := map[string]bool{}
	for _, m := range response.GetMatches() {
		if m.GetPart() == pb.Part_PART_UNSPECIFIED {
			matched[m.GetName()] = true
		}
	}
	if len(matched) < maxMatches { // or else a match may be missing from the list, and would pass for near
		response.Near = slices.DeleteFunc(near, func(m *pb.Match) bool { return matched[m.GetName()] })
		sortNear(response.GetNear())
	}
	if response.Candidates += q.response.GetCandidates(); q.truncated {
		response.Notes = append(response.Notes, fmt.Sprintf("the search for near curves ended at %d names", maxMatches))
	}
	switch unnamed := near == nil && response.GetMatches() == nil; {
	case unnamed && q.undecided != nil:
		return nil, q.refusal()
	case unnamed:
		response.Notes = append(response.Notes, "near curves are sought among stored shapes and the catalog's bounded curves, and not among families")
	case q.undecided == nil:
	default:
		response.Incomplete = true
		response.Notes = append(response.Notes, "the search for near curves is incomplete: "+q.firstUndecided().GetMessage())
	}
	return response, nil
}

// nameExactly gives the exact names of a figure, and a drawing its exact curve. It may leave the names out, with a note:
// for a drawing that needs a tolerance, and if they are optional, also at a limit or after half of the time that is left.
func (s *Service) nameExactly(ctx context.Context, c *operand, o engine.Options, optional bool) (response *pb.IdentifyResponse, err error) {
	share, allowed := ctx, patiently
	if deadline, ok := ctx.Deadline(); ok {
		allowed = time.Until(deadline) / 2
	}
	if optional {
		var cancel func()
		share, cancel = context.WithTimeout(ctx, allowed)
		defer cancel()
	}
	if c.Curve == nil {
		c.Curve, err = engine.New(share, *c.drawing)
	}
	if err == nil {
		response, err = s.name(share, *c, o)
	}
	if err == nil {
		return response, nil
	}
	refusal := api.Refusal(err)
	reason := refusal.GetMessage()
	switch {
	case refusal.GetNeedsTolerance():
		reason = "the drawing, or an angle in it, is beyond the limits of exact arithmetic"
	case optional && refusal.GetLimit():
	case share.Err() != nil && ctx.Err() == nil:
		reason = fmt.Sprintf("the exact search did not end in its share of the time, %v", allowed.Round(time.Millisecond))
	default:
		return nil, err
	}
	c.Curve = nil
	return &pb.IdentifyResponse{
		Reading: c.Reading(), Piecewise: c.drawing != nil, Incomplete: !refusal.GetNeedsTolerance(),
		Notes: append(c.Notes(), "only near curves were looked for, and no exact match: "+reason),
	}, nil
}

// vicinity adds the stored curves that the query is near.
func (q *search) vicinity(ctx context.Context, query *engine.Figure, t engine.Tolerance) error {
	v, err := query.Vicinity(ctx, t, q.options)
	if err != nil {
		return err
	}
	for stored, err := range q.db.Near(ctx, v) {
		if q.truncated = len(q.response.GetNear()) == maxMatches; err == nil && !q.truncated {
			err = q.recordUndecided(stored, q.near(ctx, query, t, stored))
		}
		if err != nil || q.truncated {
			return err
		}
	}
	return ctx.Err()
}

// near adds a stored curve to the answer, if some map carries it to within the tolerance of the query.
func (q *search) near(ctx context.Context, query *engine.Figure, t engine.Tolerance, stored *store.Stored) (err error) {
	q.response.Candidates++
	var c operand
	if stored.Definition.Piecewise() {
		c.figure, err = engine.NewFigure(ctx, stored.Definition)
	} else if c.Curve, err = q.curveOf(ctx, stored); err == nil {
		c, err = c.with(ctx, leeway{figure: true})
	}
	if err != nil || c.figure == nil {
		return err
	}
	comparison, err := engine.CompareNear(ctx, c.figure, query, t, q.options)
	if err != nil || len(comparison.Similarities) == 0 {
		return err
	}
	spelling := stored.Definition
	if c.Curve != nil {
		if spelling, err = c.Spelling(ctx); err != nil {
			return err
		}
	}
	q.response.Near = append(q.response.Near, newMatch(stored, c.Reading(), &spelling, comparison))
	return nil
}

// sortNear puts the best explanation first: of the curves that are about as near as any, the
// one whose name people would say. The others follow by their deviations.
func sortNear(near []*pb.Match) {
	deviation := func(m *pb.Match) float64 { return api.Plainest(m.GetSimilarities()).GetDeviation() }
	least := 1.0
	for _, m := range near {
		least = min(least, deviation(m))
	}
	rank := func(m *pb.Match) []float64 {
		if d := deviation(m); !api.AboutAsNear(d, least) {
			return []float64{1, d}
		}
		return []float64{0, float64(classical.Obscurity(m.GetName())), deviation(m)}
	}
	slices.SortFunc(near, func(a, b *pb.Match) int {
		return cmp.Or(slices.Compare(rank(a), rank(b)), cmp.Compare(a.GetName(), b.GetName()))
	})
}
