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
	if request.GetIdentify() != nil {
		return stream.Send(&pb.BatchResponse{Answer: &pb.BatchResponse_Identify{Identify: &pb.IdentifyResponse{}}})
	}
	if request.GetSymmetries() != nil {
		return stream.Send(&pb.BatchResponse{Answer: &pb.BatchResponse_Symmetries{Symmetries: &pb.SymmetriesResponse{}}})
	}
	if request.GetCompare() != nil {
		return stream.Send(&pb.BatchResponse{Answer: &pb.BatchResponse_Compare{Compare: &pb.CompareResponse{}}})
	}
	return stream.Send(&pb.BatchResponse{Answer: &pb.BatchResponse_Error{Error: &pb.Error{
		Code: 3, Message: "no query is given: set identify, compare or symmetries",
	}}})
}

// Dedupe puts all curves into one group, and says nothing of a single one.
func (firstRelease) Dedupe(stream grpc.BidiStreamingServer[pb.DedupeRequest, pb.DedupeResponse]) error {
	group := &pb.DedupeResponse{}
	for request, err := stream.Recv(); err == nil; request, err = stream.Recv() {
		group.Members = append(group.Members, &pb.Member{Tag: request.GetTag()})
	}
	if len(group.GetMembers()) < 2 {
		return nil
	}
	return stream.Send(group)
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
	for _, args := range [][]string{
		{"describe", "circle"},
		{"compare", "--affine", "circle", "x^2 + 2y^2 = 1"},
		{"compare", "--tolerance", "1%", "circle", "x^2 + 2y^2 = 1"},
		{"identify", "--tolerance", "1%", "circle"},
		{"symmetries", "--tolerance", "1%", "circle"},
		{"dedupe", "--tolerance", "1%", "circle"},
		{"dedupe", "--tolerance", "1%", "circle", "circle"},
	} {
		stdout, stderr, exit := curvectl(append(args, "--server", listener.Addr().String())...)
		if exit != 2 || stdout != "" || !strings.Contains(stderr, "earlier release") {
			t.Errorf("%s: exit status %d\n%s%s", args, exit, stdout, stderr)
		}
	}
}
