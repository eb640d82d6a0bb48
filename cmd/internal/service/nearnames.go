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

// nameNear identifies a figure: exactly as far as that can be done, and then within the tolerance.
func (s *Service) nameNear(ctx context.Context, c *operand, t engine.Tolerance, o engine.Options) (*pb.IdentifyResponse, error) {
	db, err := s.store(ctx)
	if err != nil {
		return nil, err
	}
	vicinity, err := c.figure.Vicinity(ctx, t, o)
	if err != nil {
		return nil, err
	}
	response, err := s.nameIfExact(ctx, c, o)
	if err != nil {
		return nil, err
	}
	matched := map[string]bool{}
	for _, m := range response.GetMatches() {
		if m.GetPart() == pb.Part_PART_UNSPECIFIED {
			matched[m.GetName()] = true
		}
	}
	q := &search{Service: s, db: db, options: o, response: response}
	for stored, err := range db.Near(ctx, vicinity) {
		if err == nil && len(matched)+len(response.GetNear()) >= maxMatches {
			response.Notes = append(response.Notes, fmt.Sprintf("the search for near curves ended at %d names", maxMatches))
			break
		}
		if err == nil && !matched[stored.Name] {
			err = q.recordUndecided(stored, q.near(ctx, c.figure, t, stored))
		}
		if err != nil {
			return nil, err
		}
	}
	if q.undecided != nil {
		response.Incomplete = true
		response.Notes = append(response.Notes, "the search for near curves is incomplete: "+q.firstUndecided().GetMessage())
	}
	sortNear(response.GetNear())
	return response, ctx.Err()
}

// nameIfExact gives the exact names of a figure, in at most half of the time that is left. If a limit or an angle
// rules those out, the answer has none and says why. It gives a drawing its exact curve.
func (s *Service) nameIfExact(ctx context.Context, c *operand, o engine.Options) (response *pb.IdentifyResponse, err error) {
	allowed := patiently
	if deadline, ok := ctx.Deadline(); ok {
		allowed = time.Until(deadline) / 2
	}
	share, cancel := context.WithTimeout(ctx, allowed)
	defer cancel()
	if c.Curve == nil {
		c.Curve, err = engine.New(share, *c.drawing)
	}
	if err == nil {
		response, err = s.name(share, *c, o)
	}
	if err == nil {
		return response, nil
	}
	c.Curve = nil
	refusal := api.Refusal(err)
	reason := refusal.GetMessage()
	switch {
	case refusal.GetNeedsTolerance():
		reason = "the drawing, or an angle in it, is beyond the limits of exact arithmetic"
	case refusal.GetLimit():
	case share.Err() != nil && ctx.Err() == nil:
		reason = fmt.Sprintf("the exact search did not end in its share of the time, %v", allowed.Round(time.Millisecond))
	default:
		return nil, err
	}
	return &pb.IdentifyResponse{
		Reading: c.Reading(), Piecewise: c.drawing != nil, Incomplete: !refusal.GetNeedsTolerance(),
		Notes: append(c.Notes(), "only near curves were looked for, and no exact match: "+reason),
	}, nil
}

// near adds a stored curve to the answer, if some map carries it to within the tolerance of the query.
func (q *search) near(ctx context.Context, query *engine.Figure, t engine.Tolerance, stored *store.Stored) (err error) {
	q.response.Candidates++
	var c operand
	if api.IsDrawing(&stored.Definition) {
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
	deviation := func(m *pb.Match) float64 { return api.Nearest(m.GetSimilarities()).GetDeviation() }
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
