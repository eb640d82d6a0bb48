package service

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func (s *Service) compareNear(ctx context.Context, r *pb.CompareRequest) (*pb.CompareResponse, error) {
	if r.GetAffine() || r.GetPartial() {
		return nil, api.Errorf(codes.InvalidArgument, "a tolerance is for similarities between whole curves, and not for affine maps or parts")
	}
	tolerance, err := api.ParseTolerance(r.GetTolerance())
	if err != nil {
		return nil, err
	}
	a, b, err := s.pair(ctx, r.GetA(), r.GetB(), leeway{figure: true})
	if err != nil {
		return nil, err
	}
	c, err := nearMaps(ctx, a, b, tolerance.Tolerance, options(r))
	if err != nil {
		return nil, err
	}
	if b.figure == nil {
		b.remarks = append(b.remarks, b.whyExact())
	}
	return &pb.CompareResponse{
		Similarities: api.SimilarityMessages(c.Similarities), Infinite: c.Infinite, Tolerance: r.GetTolerance(),
		A: a.reading(true, r.GetNoReadings()), B: b.reading(true, r.GetNoReadings()),
	}, nil
}

// nearMaps compares two curves that were read as figures. Unbounded ones have none: they get
// their exact similarities if there are any, and otherwise a refusal, since "not similar" would not answer the question.
func nearMaps(ctx context.Context, a, b operand, t engine.Tolerance, o engine.Options) (engine.Comparison, error) {
	if a.figure != nil && b.figure != nil {
		return engine.CompareNear(ctx, a.figure, b.figure, t, o)
	}
	which := "a"
	if a.figure != nil {
		which = "b"
	} else if b.figure == nil {
		if c, err := engine.Compare(ctx, a.Curve, b.Curve, o); err != nil || len(c.Similarities) > 0 {
			return c, err
		}
	}
	return engine.Comparison{}, api.InOperand(api.Errorf(codes.InvalidArgument,
		"the curves are not exactly similar, and a tolerance needs bounded ones, which this is not; take an arc of it, with an interval"), which)
}

// symmetries returns the near ones of a figure, and the exact ones of any other curve.
func (c operand) symmetries(ctx context.Context, t engine.Tolerance) (engine.Symmetry, error) {
	if c.figure != nil {
		return engine.SymmetriesNear(ctx, c.figure, t)
	}
	return engine.Symmetries(ctx, c.Curve)
}

// whyExact is the note on a curve that has no figure, in the answer to a question with a tolerance.
func (c operand) whyExact() string {
	if c.samples != nil {
		return "the tolerance was not used, and nothing near was looked for: that needs a value for every letter, and no constant such as pi"
	}
	return "the tolerance was not used, and nothing near was looked for: the curve is unbounded, so the answer is the exact one"
}
