package daemon

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/service"
	"github.com/curvedb/curvedb/internal/pipeline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func TestTheSameNearAnswersEmbeddedOverGRPCAndOverHTTP(t *testing.T) {
	d := run(t, loopback())
	remote, embedded := dial(t, api.Remote{Address: d.Address}), service.New(service.Options{Path: newDatabase(t)})
	t.Cleanup(func() { _ = embedded.Close() })
	const tolerance = "0.1%"
	circle, cubics := query("circle").GetCurve(), &pb.Curve{Form: &pb.Curve_Definition{Definition: &pb.Definition{
		Path: "M10 0C10 5.523 5.523 10 0 10S-10 5.523-10 0S-5.523-10 0-10S10-5.523 10 0", Transform: "rotate(14.036)",
	}}}
	identify := &pb.IdentifyRequest{Curve: cubics, Tolerance: tolerance}
	compare := &pb.CompareRequest{A: cubics, B: circle, Tolerance: tolerance}
	symmetries := &pb.SymmetriesRequest{Curve: cubics, Tolerance: tolerance}
	dedupe := []*pb.DedupeRequest{{Curve: cubics, Tolerance: tolerance}, {Curve: circle}}
	for route, c := range map[string]struct {
		body string
		call func(api.Service) proto.Message
	}{
		"identify":   {protojson.Format(identify), func(s api.Service) proto.Message { return must(s.Identify(t.Context(), identify)) }},
		"compare":    {protojson.Format(compare), func(s api.Service) proto.Message { return must(s.Compare(t.Context(), compare)) }},
		"symmetries": {protojson.Format(symmetries), func(s api.Service) proto.Message { return must(s.Symmetries(t.Context(), symmetries)) }},
		"dedupe": {protojson.Format(dedupe[0]) + protojson.Format(dedupe[1]), func(s api.Service) (last proto.Message) {
			equal(t, s.Dedupe(t.Context(), pipeline.Slice(dedupe), func(r *pb.DedupeResponse) error { last = r; return nil }), nil)
			return last
		}},
	} {
		want, got := c.call(embedded), c.call(remote)
		_, body := d.fetch(t, "POST", "/v1/"+route, c.body)
		contains(t, body, `"deviation"`, `"`+tolerance+`"`)
		line := struct{ Result json.RawMessage }{[]byte(body)}
		var err error
		if route == "dedupe" {
			_, group, _ := strings.Cut(body, "\n")
			err = json.Unmarshal([]byte(group), &line)
		}
		viaHTTP := want.ProtoReflect().New().Interface()
		if err = errors.Join(err, protojson.Unmarshal(line.Result, viaHTTP)); err != nil || !proto.Equal(got, want) || !proto.Equal(viaHTTP, want) {
			t.Errorf("%s: %v\nembedded %v\ngRPC %v\nHTTP %s", route, err, want, got, body)
		}
	}
	status, body := d.fetch(t, "POST", "/v1/identify", protojson.Format(&pb.IdentifyRequest{Curve: cubics}))
	equal(t, status, 400)
	contains(t, body, "set tolerance", `"needsTolerance"`)
}
