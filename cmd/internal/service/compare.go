package service

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Compare finds every similarity, or every affine map, from one curve onto another.
func (s *Service) Compare(ctx context.Context, r *pb.CompareRequest) (*pb.CompareResponse, error) {
	return compute(ctx, s, alone, s.compare, r)
}

// Symmetries finds a curve's symmetry group.
func (s *Service) Symmetries(ctx context.Context, r *pb.SymmetriesRequest) (*pb.SymmetriesResponse, error) {
	return compute(ctx, s, alone, s.symmetries, r)
}

// restriction is a request that may leave some similarities out.
type restriction interface {
	GetNoMirrors() bool
	GetNoScaling() bool
}

func options(r restriction) engine.Options {
	return engine.Options{NoMirrors: r.GetNoMirrors(), NoScaling: r.GetNoScaling()}
}

func (s *Service) pair(ctx context.Context, first, second *pb.Curve, open leeway) (a, b operand, err error) {
	which := "a"
	if a, err = s.resolve(ctx, first, open); err == nil {
		which = "b"
		b, err = s.resolve(ctx, second, open)
	}
	if err != nil && ctx.Err() == nil && !endsStream(err) {
		err = api.InOperand(err, which)
	}
	return a, b, err
}

func (s *Service) compare(ctx context.Context, r *pb.CompareRequest) (*pb.CompareResponse, error) {
	if r.GetAffine() && r.GetPartial() {
		return nil, api.Errorf(codes.InvalidArgument, "affine maps are found between whole curves only, and not between parts")
	}
	if r.GetTolerance() != "" {
		return s.compareNear(ctx, r)
	}
	a, b, err := s.pair(ctx, r.GetA(), r.GetB(), needValues)
	if err != nil {
		return nil, err
	}
	response, err := mapsBetween(ctx, a.Curve, b.Curve, r)
	if err != nil {
		return nil, err
	}
	found := response.GetSimilarities() != nil || response.GetAffinities() != nil
	response.A, response.B = a.reading(found, r.GetNoReadings()), b.reading(found, r.GetNoReadings())
	response.TryTolerance = !found && !r.GetAffine() && !r.GetPartial() && (a.rounded() || b.rounded()) && a.bounded(ctx) && b.bounded(ctx)
	return response, nil
}

// bounded reports whether c is known to be bounded.
func (c operand) bounded(ctx context.Context) bool {
	if c.drawing != nil {
		return true
	}
	bounded, err := c.Bounded(ctx)
	return bounded && err == nil
}

// mapsBetween finds the maps of the kind that a request asks for.
func mapsBetween(ctx context.Context, a, b *engine.Curve, r *pb.CompareRequest) (*pb.CompareResponse, error) {
	if r.GetAffine() {
		c, err := engine.CompareAffine(ctx, a, b, options(r))
		return &pb.CompareResponse{Affine: true, Affinities: api.AffinityMessages(c.Affinities), Infinite: c.Infinite}, err
	}
	if r.GetPartial() {
		// Straight and circular pieces start no overlap, but a match of the wholes is still an answer.
		if overlaps, err := engine.Overlaps(ctx, a, b, options(r)); err != nil || len(overlaps) > 0 {
			return &pb.CompareResponse{Similarities: api.OverlapMessages(overlaps)}, err
		}
	}
	c, err := engine.Compare(ctx, a, b, options(r))
	return &pb.CompareResponse{Similarities: api.SimilarityMessages(c.Similarities), Infinite: c.Infinite}, err
}

func (c operand) reading(found, notesOnly bool) *pb.Reading {
	notes := c.notes(found)
	switch {
	case !notesOnly:
		return &pb.Reading{Text: c.Reading(), Notes: notes, Name: c.name}
	case len(notes) > 0:
		return &pb.Reading{Notes: notes}
	}
	return nil
}

// notes says what was assumed while reading c, and why a match may have been missed.
func (c operand) notes(found bool) []string {
	notes := c.Notes()
	if c.samples != nil {
		notes = append(notes, "sampled, not proved: the answer is exact at "+c.samples[0].Values+", and only evidence about values that were not tried")
	}
	if !found && c.figure == nil && c.LongDecimals() {
		const note = "decimals are read exactly, so rounded ones may be why a match is missed; write sqrt(3)/2, not 0.866025"
		return append(notes[:len(notes):len(notes)], note)
	}
	return notes
}

func (s *Service) symmetries(ctx context.Context, r *pb.SymmetriesRequest) (*pb.SymmetriesResponse, error) {
	tolerance, err := api.ParseTolerance(r.GetTolerance())
	if err != nil {
		return nil, err
	}
	c, err := s.resolve(ctx, r.GetCurve(), leeway{sampled: true, figure: tolerance.Given()})
	if err != nil {
		return nil, err
	}
	symmetry, err := c.symmetries(ctx, tolerance.Tolerance)
	if err != nil {
		return nil, err
	}
	trials, err := c.trials(ctx)
	if err != nil {
		return nil, err
	}
	response := &pb.SymmetriesResponse{
		Symmetry:     api.SymmetryMessage(symmetry.Group),
		Similarities: api.SimilarityMessages(symmetry.Similarities),
		Centre:       api.ComplexMessage(symmetry.Centre), Axes: api.AxisMessages(symmetry.Axes),
		Reading: c.Reading(), Notes: c.notes(symmetry.Group.Order != 1), Piecewise: true, Trials: trials,
		Tolerance: r.GetTolerance(), TryTolerance: !tolerance.Given() && symmetry.Group.Order == 1 && c.rounded(),
	}
	if c.Curve != nil {
		response.Degree, response.Piecewise = int32(c.Degree()), c.Piecewise()
	}
	if tolerance.Given() && c.figure == nil {
		response.Notes = append(response.Notes, c.whyExact())
	}
	return response, nil
}
