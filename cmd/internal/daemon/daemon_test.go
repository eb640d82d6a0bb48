package daemon

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	reflectionpb "google.golang.org/grpc/reflection/grpc_reflection_v1"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/service"
	"github.com/curvedb/curvedb/internal/pipeline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func contains(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %.2000s", want, got)
		}
	}
}

func code(err error) codes.Code {
	if err == nil {
		return codes.OK
	}
	return codes.Code(api.Refusal(err).GetCode())
}

func failure[T any](_ T, err error) error { return err }

func ignore[T any](T) error { return nil }

var catalogBytes = sync.OnceValue(func() (content []byte) {
	folder := must(os.MkdirTemp("", "curvedb"))
	s := service.New(service.Options{Path: filepath.Join(folder, "curves.db")})
	err := s.Backup(context.Background(), &pb.BackupRequest{}, func(r *pb.BackupResponse) error {
		content = append(content, r.GetData()...)
		return nil
	})
	return must(content, errors.Join(err, s.Close(), os.RemoveAll(folder)))
})

func writeFile(t testing.TB, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	return must(path, os.WriteFile(path, content, 0o600))
}

func newDatabase(t testing.TB) string { return writeFile(t, "curves.db", catalogBytes()) }

func loopback() Config {
	config := Defaults()
	config.Listen, config.HTTP = "127.0.0.1:0", "127.0.0.1:0"
	return config
}

func run(t testing.TB, config Config) *Daemon {
	config.DB = newDatabase(t)
	d := must(Start(t.Context(), config))
	t.Cleanup(func() { equal(t, d.Stop(), nil) })
	return d
}

func dial(t testing.TB, remote api.Remote) api.Service {
	client := must(api.Dial(remote))
	t.Cleanup(func() { _ = client.Close() })
	return client
}

// fetch makes an HTTP request. Headers come as pairs, and override the JSON content type.
func fetch(t *testing.T, client *http.Client, method, url, body string, headers ...string) (int, string) {
	request := must(http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body)))
	request.Close = true
	request.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := client.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(response.Body)
	return response.StatusCode, string(must(content, errors.Join(err, response.Body.Close())))
}

func (d *Daemon) fetch(t *testing.T, method, path, body string, headers ...string) (int, string) {
	return fetch(t, http.DefaultClient, method, "http://"+d.HTTPAddress+path, body, headers...)
}

func query(formula string) *pb.IdentifyRequest {
	return &pb.IdentifyRequest{Curve: &pb.Curve{Form: &pb.Curve_Text{Text: formula}}}
}

func quartic(name string, k int) *pb.Record {
	return &pb.Record{Name: name, Curve: &pb.Definition{X: "t^2+t", Y: fmt.Sprintf("t^4+%d*t^3", k+2)}}
}

func TestTheSameAnswersEmbeddedOverGRPCAndOverHTTP(t *testing.T) {
	d := run(t, loopback())
	remote, embedded := dial(t, api.Remote{Address: d.Address}), service.New(service.Options{Path: newDatabase(t)})
	t.Cleanup(func() { _ = embedded.Close() })
	queries := []string{"r = 1 + cos t", "r = 3 + cos t", "x^3 + y^3 = 3xy", "(x^2 + y^2 - 1)(x - y) = 0", "deltoid", "r = cso(t)", "deltiod"}
	for _, formula := range queries {
		want, wantErr := embedded.Identify(t.Context(), query(formula))
		got, err := remote.Identify(t.Context(), query(formula))
		status, body := d.fetch(t, "POST", "/v1/identify", protojson.Format(query(formula)))
		if wantErr != nil {
			equal(t, proto.Equal(api.Refusal(err), api.Refusal(wantErr)), true)
			equal(t, status/100, 4)
			contains(t, body, "curvedb.v1.Error")
			continue
		}
		var viaHTTP pb.IdentifyResponse
		if err = errors.Join(err, protojson.Unmarshal([]byte(body), &viaHTTP)); err != nil || !proto.Equal(got, want) || !proto.Equal(&viaHTTP, want) {
			t.Errorf("%s: %v\nembedded %v\ngRPC %v\nHTTP %s", formula, err, want, got, body)
		}
	}
	_, metrics := d.fetch(t, "GET", "/metrics", "")
	contains(t, metrics, `curvedb_calls_total{code="OK",method="Identify",transport="http"} 5`,
		`curvedb_call_duration_seconds_count{method="Identify"} 14`, "curvedb_identify_candidates_count 10")
}

func TestARefusalListsItsUnsetLetters(t *testing.T) {
	d := run(t, loopback())
	client := dial(t, api.Remote{Address: d.Address})
	for text, letters := range map[string][]string{"r = a + b cos t": {"a", "b"}, "rose": {"p", "q"}} {
		request := &pb.CompareRequest{A: query("circle").GetCurve(), B: query(text).GetCurve()}
		refusal := api.Refusal(failure(client.Compare(t.Context(), request)))
		equal(t, refusal.GetUnset(), letters)
		equal(t, strings.Contains(refusal.GetMessage(), "params"), false)
		_, body := d.fetch(t, "POST", "/v1/compare", protojson.Format(request))
		contains(t, body, "; set "+strings.Join(letters, ", ")+` in params"`, `"unset":`)
		equal(t, strings.Contains(body, "--set"), false)
	}
}

func TestStreamsOverGRPC(t *testing.T) {
	client := dial(t, api.Remote{Address: run(t, loopback()).Address})
	var requests []*pb.LoadRequest
	for i := range 2000 {
		requests = append(requests, &pb.LoadRequest{Record: quartic(fmt.Sprint("mine ", i), i), Tag: fmt.Sprint(i)})
	}
	loaded, exported := 0, 0
	equal(t, client.Load(t.Context(), pipeline.Slice(requests), func(r *pb.LoadResponse) error {
		equal(t, fmt.Sprint(r.GetTag(), r.GetOutcome()), fmt.Sprint(fmt.Sprint(loaded), pb.Outcome_OUTCOME_CREATED))
		loaded++
		return nil
	}), nil)
	equal(t, client.Export(t.Context(), &pb.ExportRequest{NoBuiltin: true}, func(*pb.ExportResponse) error { exported++; return nil }), nil)
	equal(t, []int{loaded, exported}, []int{2000, 2000})

	var copied []byte
	equal(t, client.Backup(t.Context(), &pb.BackupRequest{}, func(r *pb.BackupResponse) error {
		copied = append(copied, r.GetData()...)
		return nil
	}), nil)
	config := loopback()
	config.DB, config.ReadOnly = writeFile(t, "copy.db", copied), true
	for range 2 { // on one file at once
		replica := must(Start(t.Context(), config))
		t.Cleanup(func() { equal(t, replica.Stop(), nil) })
		client := dial(t, api.Remote{Address: replica.Address})
		equal(t, must(client.Identify(t.Context(), query("(t^2+t, t^4+9t^3)"))).GetMatches()[0].GetName(), "mine 7")
		equal(t, code(failure(client.Delete(t.Context(), &pb.DeleteRequest{Name: "mine 7"}))), codes.FailedPrecondition)
	}
}

func TestHTTPRoutes(t *testing.T) {
	d := run(t, loopback())
	const record = `{"record": {"name": "a/b: <ç>", "curve": {"bezier": [[0, 0], [1, "2.5"], [3, 0]]}}}`
	for _, c := range []struct {
		method, path, body string
		status             int
		want               string
	}{
		{"POST", "/v1/curves", record, 200, "OUTCOME_CREATED"},
		{"POST", "/v1/curves", strings.Replace(record, `"2.5"`, "2.5", 1), 400, "bezier[1]"},
		{"POST", "/v1/curves", strings.Replace(record, "2.5", "7", 1), 409, "different"},
		{"POST", "/v1/load", record + "\n" + record, 200, "OUTCOME_UNCHANGED"},
		{"POST", "/v1/load", record + "\n{oops", 400, "request 2"},
		{"GET", "/v1/curves/a%2Fb:%20%3C%C3%A7%3E", "", 200, "2.5"},
		{"DELETE", "/v1/curves/a%2Fb:%20%3C%C3%A7%3E", "", 200, "{}"},
		{"GET", "/v1/curves/nothing", "", 404, "no stored curve"},
		{"GET", "/v1/curves?degree=4&symmetry=D3&pageSize=50", "", 200, "deltoid"},
		{"GET", "/v1/curves?degre=4", "", 400, "degre"},
		{"POST", "/v1/identify", `{"curve": {"text": "r = 1"}, "noMirror": true}`, 400, "noMirror"},
		{"POST", "/v1/identify", strings.Repeat(" ", api.MaxRequestBytes+1), 413, "16 MiB"},
		{"POST", "/v1/identify", `{"curve": {"text": "x^7 + y^6 + x y = 3"}, "related": true}`, 200, `"genus"`},
		{"POST", "/v1/describe", `{"curve": {"text": "y^2 = x^3"}}`, 200, `"cusp"`},
		{"POST", "/v1/describe", `{"curve": {"name": "ellipse"}}`, 400, "in params"},
		{"POST", "/v1/describe", `{"curve": {"name": "ellipse"}, "typical": true, "quick": true}`, 200, `"standardForm"`},
		{"POST", "/v1/compare", `{"a": {"name": "circle"}, "b": {"text": "x^2 + 2y^2 = 1"}, "affine": true}`, 200, `"affinities"`},
		{"POST", "/v1/compare", `{"a": {"name": "circle"}, "b": {"name": "circle"}, "affine": true, "partial": true}`, 400, "whole curves"},
		{"POST", "/v1/batch", `{"describe": {"curve": {"name": "astroid"}}}`, 200, `"singularities"`},
		{"POST", "/v1/batch", `{"symmetries": {"curve": {"name": "astroid"}}} {"tag": "empty"}`, 200, "no query"},
		{"POST", "/v1/compare?noScaling=true", `{"a": {"text": "r = 1"}, "b": {"text": "r = 2"}}`, 400, "noScaling"},
		{"POST", "/v1/load?replace=true", record, 400, "JSON body"},
		{"POST", "/v1/curves", record + record, 400, "text follows the request"},
		{"GET", "/healthz", "", 200, "ok"},
	} {
		if status, body := d.fetch(t, c.method, c.path, c.body); status != c.status || !strings.Contains(body, c.want) {
			t.Errorf("%s %s: %d %.300s", c.method, c.path, status, body)
		}
	}
}

func TestHealthAndReflection(t *testing.T) {
	conn := must(grpc.NewClient(run(t, loopback()).Address, grpc.WithTransportCredentials(insecure.NewCredentials())))
	t.Cleanup(func() { _ = conn.Close() })
	health := must(healthpb.NewHealthClient(conn).Check(t.Context(), &healthpb.HealthCheckRequest{Service: "curvedb.v1.CurveService"}))
	equal(t, health.GetStatus(), healthpb.HealthCheckResponse_SERVING)
	stream := must(reflectionpb.NewServerReflectionClient(conn).ServerReflectionInfo(t.Context()))
	equal(t, stream.Send(&reflectionpb.ServerReflectionRequest{MessageRequest: &reflectionpb.ServerReflectionRequest_ListServices{}}), nil)
	contains(t, must(stream.Recv()).String(), "curvedb.v1.CurveService")
}

func TestEveryMethodHasItsRule(t *testing.T) {
	methods := pb.File_curvedb_v1_service_proto.Services().Get(0).Methods()
	for i := range methods.Len() {
		method := methods.Get(i)
		if rule, known := ruleOf("/curvedb.v1.CurveService/" + string(method.Name())); !known || rule.stream != method.IsStreamingServer() {
			t.Errorf("%s: %+v", method.Name(), rule)
		}
	}
}
