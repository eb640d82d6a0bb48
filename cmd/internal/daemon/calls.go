package daemon

import (
	"context"
	"path"
	"runtime/debug"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/tap"

	"github.com/curvedb/curvedb/cmd/internal/api"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// rule is how a method is guarded.
type rule struct {
	needs  right
	stream bool
}

// ruleOf gives a method that is not listed the strictest rule.
func ruleOf(method string) (_ rule, known bool) {
	switch method {
	case pb.CurveService_Identify_FullMethodName, pb.CurveService_Compare_FullMethodName,
		pb.CurveService_Describe_FullMethodName, pb.CurveService_Symmetries_FullMethodName, pb.CurveService_Plot_FullMethodName,
		pb.CurveService_Get_FullMethodName, pb.CurveService_List_FullMethodName, pb.CurveService_Check_FullMethodName:
		return rule{needs: reading}, true
	case pb.CurveService_Batch_FullMethodName, pb.CurveService_Dedupe_FullMethodName,
		pb.CurveService_Export_FullMethodName, pb.CurveService_Backup_FullMethodName,
		"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo", "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo":
		return rule{needs: reading, stream: true}, true
	case pb.CurveService_Put_FullMethodName, pb.CurveService_Delete_FullMethodName:
		return rule{needs: writing}, true
	case pb.CurveService_Load_FullMethodName:
		return rule{needs: writing, stream: true}, true
	}
	return rule{needs: writing}, false
}

// isHealth reports whether a method is one of those that probes call, without a token and whatever the load.
func isHealth(method string) bool { return strings.HasPrefix(method, "/grpc.health.v1.Health/") }

// calls guards and observes the calls of one server.
type calls struct {
	*Daemon
	transport string
}

// admit runs on a call's headers, so a call that is refused is never read into memory.
func (c calls) admit(ctx context.Context, info *tap.Info) (context.Context, error) {
	if isHealth(info.FullMethodName) {
		return ctx, nil
	}
	rule, known := ruleOf(info.FullMethodName)
	limit := c.config.Timeout
	if rule.stream {
		limit = 0
	} else if info.FullMethodName == pb.CurveService_Check_FullMethodName {
		limit = maintenanceTimeout
	}
	admitted, err := ctx, c.access.allow(first(info.Header["authorization"]), rule.needs)
	if err == nil {
		admitted, err = c.admission.admit(ctx, limit)
	}
	if err != nil {
		method := "unknown" // a name that the client chose would make the metric's labels unbounded
		if known {
			method = path.Base(info.FullMethodName)
		}
		c.observer.call(ctx, c.transport, method, 0, err)
	}
	return admitted, err
}

func first(values []string) string {
	if len(values) == 0 {
		return ""
	}
	return values[0]
}

func (c calls) unary(ctx context.Context, request any, info *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (response any, err error) {
	defer c.finish(ctx, info.FullMethod, time.Now(), &err)
	if check, ok := request.(*pb.CheckRequest); ok && check.GetRebuild() {
		if err := c.access.allow(first(metadata.ValueFromIncomingContext(ctx, "authorization")), writing); err != nil {
			return nil, err
		}
	}
	response, err = handler(ctx, request)
	c.observer.answer(response)
	return response, cause(ctx, err)
}

func (c calls) stream(server any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler) (err error) {
	ctx := stream.Context()
	defer c.finish(ctx, info.FullMethod, time.Now(), &err)
	if t := ticketOf(ctx); t != nil && t.idle != nil {
		stream = watchedStream{stream, c, t.idle}
	}
	return cause(ctx, handler(server, stream))
}

// finish, when deferred, turns a panic or an error into a status, and records the call.
func (c calls) finish(ctx context.Context, method string, start time.Time, err *error) {
	if r := recover(); r != nil {
		c.config.Log.Error("panic", "value", r, "stack", string(debug.Stack()))
		*err = api.Errorf(codes.Internal, "internal error, which is a bug in curvedb")
	}
	if *err != nil {
		*err = api.Err(api.Refusal(*err))
	}
	if ticketOf(ctx).release(); !isHealth(method) {
		c.observer.call(ctx, c.transport, path.Base(method), time.Since(start), *err)
	}
}

// watchedStream resets the idle timer of a stream with every message.
type watchedStream struct {
	grpc.ServerStream
	calls calls
	idle  *time.Timer
}

func (s watchedStream) RecvMsg(m any) error { return s.moved(s.ServerStream.RecvMsg(m)) }

func (s watchedStream) SendMsg(m any) error {
	s.calls.observer.answer(m)
	return s.moved(s.ServerStream.SendMsg(m))
}

func (s watchedStream) moved(err error) error {
	if err == nil {
		s.idle.Reset(s.calls.config.IdleTimeout)
	}
	return err
}
