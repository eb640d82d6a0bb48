package api

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/internal/fault"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// storeCodes gives the status of each of the store's errors.
var storeCodes = []struct {
	err  error
	code codes.Code
}{
	{store.ErrNotFound, codes.NotFound},
	{store.ErrAmbiguous, codes.InvalidArgument},
	{store.ErrStale, codes.FailedPrecondition},
	{store.ErrExists, codes.AlreadyExists},
	{store.ErrReadOnly, codes.FailedPrecondition},
	{store.ErrForeign, codes.FailedPrecondition},
	{store.ErrNewer, codes.FailedPrecondition},
	{store.ErrLocked, codes.Unavailable},
	{store.ErrDamaged, codes.DataLoss},
	{store.ErrFull, codes.ResourceExhausted},
}

// Refusal describes an error, whether it arose in this process or in a daemon.
func Refusal(err error) *pb.Error {
	if refused, ok := errors.AsType[refusedError](err); ok {
		return refused.detail
	}
	if f, ok := errors.AsType[*fault.Error](err); ok {
		return inputRefusal(f.Field, f.Column, f.Message, f.Kind == fault.Limit, f.NeedsTolerance, f.Unset)
	}
	if f, ok := errors.AsType[*engine.Error](err); ok {
		return inputRefusal(f.Field, f.Column, f.Message, f.Limit, f.NeedsTolerance(), f.Unset())
	}
	if s, ok := status.FromError(err); ok {
		for _, detail := range s.Details() {
			if refusal, ok := detail.(*pb.Error); ok {
				return refusal
			}
		}
		return newRefusal(s.Code(), s.Message())
	}
	for _, known := range storeCodes {
		if errors.Is(err, known.err) {
			return newRefusal(known.code, err.Error())
		}
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return newRefusal(codes.DeadlineExceeded, "no answer within the time limit")
	case errors.Is(err, context.Canceled):
		return newRefusal(codes.Canceled, "cancelled")
	}
	return newRefusal(codes.Unknown, err.Error())
}

func newRefusal(code codes.Code, message string) *pb.Error {
	return &pb.Error{Code: int32(code), Message: ValidText(message)}
}

func inputRefusal(field string, column int, message string, limit, needsTolerance bool, unset []string) *pb.Error {
	r := newRefusal(codes.InvalidArgument, message)
	r.Field, r.Column, r.Limit, r.NeedsTolerance, r.Unset = ValidText(field), int32(column), limit, needsTolerance, unset
	return r
}

// ValidText mends text that protobuf would refuse to send, as it is not UTF-8.
func ValidText(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// BlamesInput reports whether a refusal is about the curve that was given, and not about the database or the daemon.
func BlamesInput(r *pb.Error) bool {
	return codes.Code(r.GetCode()) == codes.InvalidArgument || codes.Code(r.GetCode()) == codes.NotFound
}

// Errorf returns an error with the given status code.
func Errorf(code codes.Code, format string, args ...any) error {
	return Err(newRefusal(code, fmt.Sprintf(format, args...)))
}

// InOperand places err in curve "a" or "b" of a request.
func InOperand(err error, operand string) error {
	r := proto.CloneOf(Refusal(err))
	r.Operand = operand
	return Err(r)
}

// Err turns a refusal into an error. Its text gives the place and the cause, and
// gRPC sends it as a status with the refusal as its detail.
func Err(refusal *pb.Error) error { return refusedError{refusal} }

type refusedError struct{ detail *pb.Error }

func (e refusedError) Error() string {
	placed := &engine.Error{Field: e.detail.GetField(), Column: int(e.detail.GetColumn()), Message: e.detail.GetMessage()}
	if operand := e.detail.GetOperand(); operand != "" {
		return "curve " + operand + ": " + placed.Error()
	}
	return placed.Error()
}

// GRPCStatus is how gRPC finds the status of an error. The message of the status is for
// those who call the API directly, so it gives advice in the terms of the schema.
func (e refusedError) GRPCStatus() *status.Status {
	message := e.Error()
	if unset := e.detail.GetUnset(); len(unset) > 0 {
		message += "; set " + strings.Join(unset, ", ") + " in params"
	}
	if e.detail.GetNeedsTolerance() {
		message += "; or set tolerance, in a request that has that field"
	}
	s := status.New(codes.Code(e.detail.GetCode()), message)
	if detailed, err := s.WithDetails(e.detail); err == nil {
		return detailed
	}
	return s
}
