package cli

import (
	"net"
	"strings"
	"testing"

	"google.golang.org/grpc"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// firstRelease answers as that daemon does: it knows no describe, and compares for similarities whatever is asked.
type firstRelease struct {
	pb.UnimplementedCurveServiceServer
}

func (firstRelease) Batch(stream grpc.BidiStreamingServer[pb.BatchRequest, pb.BatchResponse]) error {
	request, err := stream.Recv()
	if err != nil {
		return err
	}
	if request.GetCompare() != nil {
		return stream.Send(&pb.BatchResponse{Answer: &pb.BatchResponse_Compare{Compare: &pb.CompareResponse{}}})
	}
	return stream.Send(&pb.BatchResponse{Answer: &pb.BatchResponse_Error{Error: &pb.Error{
		Code: 3, Message: "no query is given: set identify, compare or symmetries",
	}}})
}

func TestAnOlderDaemonIsNotTakenForANo(t *testing.T) {
	isolate(t)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := grpc.NewServer()
	pb.RegisterCurveServiceServer(server, firstRelease{})
	go func() { _ = server.Serve(listener) }()
	defer server.Stop()
	for _, args := range [][]string{{"describe", "circle"}, {"compare", "--affine", "circle", "x^2 + 2y^2 = 1"}} {
		stdout, stderr, exit := curvectl(append(args, "--server", listener.Addr().String())...)
		if exit != 2 || stdout != "" || !strings.Contains(stderr, "earlier release") {
			t.Errorf("%s: exit status %d\n%s%s", args, exit, stdout, stderr)
		}
	}
}
