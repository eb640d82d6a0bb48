package service

import (
	"context"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Describe gives a curve's names, its relatives and its facts.
func (s *Service) Describe(ctx context.Context, r *pb.DescribeRequest) (*pb.IdentifyResponse, error) {
	if _, err := s.store(ctx); err != nil { // outside the query's time limit
		return nil, err
	}
	return compute(ctx, s, alone, s.describe, r)
}

func (s *Service) describe(ctx context.Context, r *pb.DescribeRequest) (*pb.IdentifyResponse, error) {
	return s.identify(ctx, &pb.IdentifyRequest{Curve: r.GetCurve()})
}
