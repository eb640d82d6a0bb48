package cli

import (
	"context"
	"net"
	"strings"
	"testing"

	"google.golang.org/grpc"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// exactPlotter passes over a tolerance, as a daemon of an earlier release does.
type exactPlotter struct {
	pb.UnimplementedCurveServiceServer
}

func (exactPlotter) Plot(context.Context, *pb.PlotRequest) (*pb.PlotResponse, error) {
	return &pb.PlotResponse{Data: []byte("<svg/>")}, nil
}

func TestAnOlderDaemonsPictureIsNotTakenForAnOverlay(t *testing.T) {
	isolate(t)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := grpc.NewServer()
	pb.RegisterCurveServiceServer(server, exactPlotter{})
	go func() { _ = server.Serve(listener) }()
	defer server.Stop()
	stdout, stderr, exit := curvectl("plot", "circle", "r = 2", "--tolerance", "1%", "--server", listener.Addr().String())
	if exit != 2 || stdout != "" || !strings.Contains(stderr, "earlier release") {
		t.Errorf("exit status %d\n%s%s", exit, stdout, stderr)
	}
}
