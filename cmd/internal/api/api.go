// Package api is the Go face of the schema: one interface that the service in
// this process and a daemon elsewhere both satisfy, the messages of the engine's
// values, and the one place where errors become statuses. It must not know how
// curves are stored or found.
package api

import (
	"context"
	"iter"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// MaxRequestBytes is the size of the largest request, or item of a stream.
const MaxRequestBytes = 16 << 20

// Service has the methods of curvedb.v1.CurveService, where they are documented.
// [Refusal] describes any error that they return.
//
// A stream of requests is an iterator, which runs on a goroutine of its own. An
// error from it ends the call. A call that ends early does not wait for the
// iterator, whose next yield returns false. A stream of responses goes to a
// function, one at a time; an error from that ends the call as well.
//
// Messages are not copied, so neither side may change one that it has passed on.
type Service interface {
	Identify(context.Context, *pb.IdentifyRequest) (*pb.IdentifyResponse, error)
	Describe(context.Context, *pb.DescribeRequest) (*pb.IdentifyResponse, error)
	Compare(context.Context, *pb.CompareRequest) (*pb.CompareResponse, error)
	Symmetries(context.Context, *pb.SymmetriesRequest) (*pb.SymmetriesResponse, error)
	Batch(context.Context, iter.Seq2[*pb.BatchRequest, error], func(*pb.BatchResponse) error) error
	Dedupe(context.Context, iter.Seq2[*pb.DedupeRequest, error], func(*pb.DedupeResponse) error) error
	Plot(context.Context, *pb.PlotRequest) (*pb.PlotResponse, error)

	Put(context.Context, *pb.PutRequest) (*pb.PutResponse, error)
	Get(context.Context, *pb.GetRequest) (*pb.GetResponse, error)
	List(context.Context, *pb.ListRequest) (*pb.ListResponse, error)
	Delete(context.Context, *pb.DeleteRequest) (*pb.DeleteResponse, error)
	Load(context.Context, iter.Seq2[*pb.LoadRequest, error], func(*pb.LoadResponse) error) error
	Export(context.Context, *pb.ExportRequest, func(*pb.ExportResponse) error) error
	Backup(context.Context, *pb.BackupRequest, func(*pb.BackupResponse) error) error
	Check(context.Context, *pb.CheckRequest) (*pb.CheckResponse, error)

	// Close releases the database or the connection.
	Close() error
}
