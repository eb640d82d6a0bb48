package api

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"net"
	"net/netip"
	"os"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Remote says how to reach a daemon.
type Remote struct {
	Address string // host:port
	Token   string // a bearer token; without TLS it is sent to loopback only
	TLS     bool   // implied by CAFile
	CAFile  string // PEM certificates to trust in place of the system's
}

// Dial returns a client of a daemon. It connects at the first call.
func Dial(r Remote) (Service, error) {
	transport, err := r.transport()
	if err != nil {
		return nil, err
	}
	options := []grpc.DialOption{
		grpc.WithTransportCredentials(transport),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
	}
	if r.Token != "" {
		options = append(options, grpc.WithPerRPCCredentials(bearer(r.Token)))
	}
	conn, err := grpc.NewClient(r.Address, options...)
	if err != nil {
		return nil, fmt.Errorf("server %q: %w", r.Address, err)
	}
	return Over(conn), nil
}

// Over returns a client that calls over conn, and closes it in the end.
func Over(conn *grpc.ClientConn) Service {
	c := &client{ClientConn: conn}
	c.rpc = pb.NewCurveServiceClient(c)
	return c
}

func (r Remote) transport() (credentials.TransportCredentials, error) {
	if !r.TLS && r.CAFile == "" {
		if host, _, _ := net.SplitHostPort(r.Address); r.Token != "" && !IsLoopback(host) {
			return nil, fmt.Errorf("a token is not sent to %q in the clear: turn TLS on", r.Address)
		}
		return insecure.NewCredentials(), nil
	}
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if r.CAFile != "" {
		pem, err := os.ReadFile(r.CAFile)
		if err != nil {
			return nil, err
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("%s holds no PEM certificate", r.CAFile)
		}
	}
	return credentials.NewTLS(config), nil
}

// IsLoopback reports whether host is "localhost" or a loopback address. It asks no resolver.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

type bearer string

func (b bearer) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return map[string]string{"authorization": "Bearer " + string(b)}, nil
}

// RequireTransportSecurity is false because [Remote.transport] has decided already.
func (bearer) RequireTransportSecurity() bool { return false }

type client struct {
	*grpc.ClientConn
	rpc pb.CurveServiceClient // calls through Invoke
}

// Invoke makes a call that is no stream.
func (c *client) Invoke(ctx context.Context, method string, request, response any, options ...grpc.CallOption) error {
	return c.explain(c.ClientConn.Invoke(ctx, method, request, response, options...))
}

func (c *client) Identify(ctx context.Context, r *pb.IdentifyRequest) (*pb.IdentifyResponse, error) {
	return c.rpc.Identify(ctx, r)
}

func (c *client) Describe(ctx context.Context, r *pb.DescribeRequest) (*pb.IdentifyResponse, error) {
	return c.rpc.Describe(ctx, r)
}

func (c *client) Compare(ctx context.Context, r *pb.CompareRequest) (*pb.CompareResponse, error) {
	return c.rpc.Compare(ctx, r)
}

func (c *client) Symmetries(ctx context.Context, r *pb.SymmetriesRequest) (*pb.SymmetriesResponse, error) {
	return c.rpc.Symmetries(ctx, r)
}

func (c *client) Plot(ctx context.Context, r *pb.PlotRequest) (*pb.PlotResponse, error) {
	return c.rpc.Plot(ctx, r)
}

func (c *client) Put(ctx context.Context, r *pb.PutRequest) (*pb.PutResponse, error) {
	return c.rpc.Put(ctx, r)
}

func (c *client) Get(ctx context.Context, r *pb.GetRequest) (*pb.GetResponse, error) {
	return c.rpc.Get(ctx, r)
}

func (c *client) List(ctx context.Context, r *pb.ListRequest) (*pb.ListResponse, error) {
	return c.rpc.List(ctx, r)
}

func (c *client) Delete(ctx context.Context, r *pb.DeleteRequest) (*pb.DeleteResponse, error) {
	return c.rpc.Delete(ctx, r)
}

func (c *client) Check(ctx context.Context, r *pb.CheckRequest) (*pb.CheckResponse, error) {
	return c.rpc.Check(ctx, r)
}

func (c *client) Batch(ctx context.Context, in iter.Seq2[*pb.BatchRequest, error], out func(*pb.BatchResponse) error) error {
	return exchange(ctx, c, c.rpc.Batch, in, out)
}

func (c *client) Dedupe(ctx context.Context, in iter.Seq2[*pb.DedupeRequest, error], out func(*pb.DedupeResponse) error) error {
	return exchange(ctx, c, c.rpc.Dedupe, in, out)
}

func (c *client) Load(ctx context.Context, in iter.Seq2[*pb.LoadRequest, error], out func(*pb.LoadResponse) error) error {
	return exchange(ctx, c, c.rpc.Load, in, out)
}

func (c *client) Export(ctx context.Context, r *pb.ExportRequest, out func(*pb.ExportResponse) error) error {
	return download(ctx, c, c.rpc.Export, r, out)
}

func (c *client) Backup(ctx context.Context, r *pb.BackupRequest, out func(*pb.BackupResponse) error) error {
	return download(ctx, c, c.rpc.Backup, r, out)
}

// explain rewords a status as the service in this process would have put it.
func (c *client) explain(err error) error {
	if err == nil {
		return nil
	}
	if s := status.Convert(err); s.Code() == codes.Unavailable && len(s.Details()) == 0 {
		cause := s.Message()
		if _, inner, wrapped := strings.Cut(cause, `desc = "`); wrapped {
			cause = strings.TrimPrefix(strings.TrimSuffix(inner, `"`), "transport: ")
		}
		if _, inner, dialling := strings.Cut(cause, ": connect: "); dialling {
			cause = inner
		}
		return Errorf(codes.Unavailable, "cannot reach a daemon at %s: %s", c.Target(), cause)
	}
	return Err(Refusal(err))
}

func download[In, Out any](ctx context.Context, c *client,
	method func(context.Context, In, ...grpc.CallOption) (grpc.ServerStreamingClient[Out], error),
	request In, out func(*Out) error,
) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := method(ctx, request)
	if err != nil {
		return c.explain(err)
	}
	return receive(c, stream.Recv, out)
}

func exchange[In, Out any](ctx context.Context, c *client,
	method func(context.Context, ...grpc.CallOption) (grpc.BidiStreamingClient[In, Out], error),
	in iter.Seq2[*In, error], out func(*Out) error,
) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	stream, err := method(ctx)
	if err != nil {
		return c.explain(err)
	}
	go func() {
		for request, err := range in {
			if err != nil {
				cancel(err)
				return
			}
			if stream.Send(request) != nil {
				return // Recv reports why
			}
		}
		_ = stream.CloseSend() // documented never to fail
	}()
	if err := receive(c, stream.Recv, out); err != nil {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		return err
	}
	return nil
}

func receive[Out any](c *client, recv func() (*Out, error), out func(*Out) error) error {
	for {
		response, err := recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return c.explain(err)
		}
		if err := out(response); err != nil {
			return err
		}
	}
}
