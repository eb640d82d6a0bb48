package service

import (
	"context"
	"iter"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/internal/pipeline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Batch answers a stream of queries on every core, in the order of the requests.
func (s *Service) Batch(ctx context.Context, in iter.Seq2[*pb.BatchRequest, error], out func(*pb.BatchResponse) error) error {
	answer := s.answer
	return pipeline.Run(ctx, in, pipeline.Stages[*pb.BatchRequest, *pb.BatchResponse]{
		Size: wireSize[*pb.BatchRequest],
		Work: func(ctx context.Context, r *pb.BatchRequest) (*pb.BatchResponse, error) {
			if r.GetIdentify() != nil || r.GetDescribe() != nil {
				if _, err := s.store(ctx); err != nil { // outside the query's time limit
					return nil, err
				}
			}
			response, err := compute(ctx, s, inStream, answer, r)
			if err == nil {
				return response, nil
			}
			refusal, err := refuseItem(ctx, err)
			return &pb.BatchResponse{Tag: r.GetTag(), Answer: &pb.BatchResponse_Error{Error: refusal}}, err
		},
		Emit: out,
	})
}

// refuseItem turns the error of one item into its answer, unless it has to end the stream.
func refuseItem(ctx context.Context, err error) (*pb.Error, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if endsStream(err) {
		return nil, err
	}
	return api.Refusal(err), nil
}

func (s *Service) answer(ctx context.Context, r *pb.BatchRequest) (*pb.BatchResponse, error) {
	response := &pb.BatchResponse{Tag: r.GetTag()}
	switch q := r.GetQuery().(type) {
	case *pb.BatchRequest_Identify:
		answer, err := s.identify(ctx, q.Identify)
		response.Answer = &pb.BatchResponse_Identify{Identify: answer}
		return response, err
	case *pb.BatchRequest_Describe:
		answer, err := s.describe(ctx, q.Describe)
		response.Answer = &pb.BatchResponse_Describe{Describe: answer}
		return response, err
	case *pb.BatchRequest_Compare:
		answer, err := s.compare(ctx, q.Compare)
		response.Answer = &pb.BatchResponse_Compare{Compare: answer}
		return response, err
	case *pb.BatchRequest_Symmetries:
		answer, err := s.symmetries(ctx, q.Symmetries)
		response.Answer = &pb.BatchResponse_Symmetries{Symmetries: answer}
		return response, err
	}
	return nil, api.Errorf(codes.InvalidArgument, "no query is given: set identify, describe, compare or symmetries")
}

func wireSize[M proto.Message](m M) int { return proto.Size(m) }
