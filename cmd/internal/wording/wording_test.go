package wording

import (
	"testing"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func exact(text string) *pb.Number { return &pb.Number{Exact: text} }

func TestFormulasKeepTheirBrackets(t *testing.T) {
	var w Writer
	for want, parts := range map[string][4]string{
		"z ↦ z":                {"1", "0", "0", "0"},
		"z ↦ -i*z + 8*i":       {"0", "-1", "0", "8"},
		"z ↦ -(1/2)*z - 1 - i": {"-1/2", "0", "-1", "-1"},
		"z ↦ (-1 + sqrt(2))*z + (-3 + 2^(1/3))*i": {"-1 + sqrt(2)", "0", "0", "-3 + 2^(1/3)"},
		"z ↦ (3 - (sqrt(3)/2)*i)*z":               {"3", "-sqrt(3)/2", "0", "0"},
		"z ↦ 2*z - 1 + sqrt(5)":                   {"2", "0", "-1 + sqrt(5)", "0"},
	} {
		s := &pb.Similarity{A: &pb.Complex{Re: exact(parts[0]), Im: exact(parts[1])}, B: &pb.Complex{Re: exact(parts[2]), Im: exact(parts[3])}}
		if got := w.Mapping(s).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for want, parts := range map[string][4]string{
		"t ↦ -t":            {"-1", "0", "0", "1"},
		"t ↦ 1/(2*t)":       {"0", "1", "2", "0"},
		"t ↦ (t + 1)/(-t)":  {"1", "1", "-1", "0"},
		"t ↦ (1/2)/(t - 3)": {"0", "1/2", "1", "-3"},
	} {
		m := &pb.Moebius{Alpha: exact(parts[0]), Beta: exact(parts[1]), Gamma: exact(parts[2]), Delta: exact(parts[3])}
		if got := w.Moebius(m).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestALongLabelGivesWayToRoundedValues(t *testing.T) {
	m := &pb.Match{Label: "R : r = 123456789 : 1000000", Parameters: []*pb.Parameter{
		{Name: "k", Value: &pb.Number{Exact: "123456789/1000000", Approx: 123.456789}}, {Name: "n", Value: exact("2")},
	}}
	for limit, want := range map[int]string{0: "with " + m.GetLabel(), 10: "with k ≈ 123.457, n = 2"} {
		w := Writer{MaxNumber: limit}
		if got := w.Member(m).String(); got != want || w.Abridged != (limit > 0) {
			t.Errorf("got %s, abridged %v; want %s", got, w.Abridged, want)
		}
	}
}

func TestAnIncompleteSearchIsNotANo(t *testing.T) {
	if got := NamesOf(&pb.IdentifyResponse{Incomplete: true}).Unnamed(); got != "no match found, but the search is incomplete" {
		t.Error(got)
	}
}

func TestANearMapIsRoundedAndItsDeviationIsNot(t *testing.T) {
	point := func(re, im float64) *pb.Complex {
		return &pb.Complex{Re: &pb.Number{Approx: re}, Im: &pb.Number{Approx: im}}
	}
	s := &pb.Similarity{A: point(2.000000123, 0), B: point(3.14159265, -1e-15), Ratio: &pb.Number{Approx: 2}, Deviation: new(0.000143), Distance: 0.00143}
	for _, c := range []struct {
		limit     int
		tolerance engine.Tolerance
		want      string
	}{
		{40, engine.Tolerance{Share: 0.001}, "z ↦ 2*z + 3.1416, to within 0.0143%"},
		{40, engine.Tolerance{Length: 0.01}, "z ↦ 2*z + 3.1416, to within 0.00143 (0.0143%)"},
		{0, engine.Tolerance{Share: 0.001}, "z ↦ 2.000000123*z + 3.14159265 - 1e-15*i, to within 0.0143%"},
	} {
		w := Writer{MaxNumber: c.limit, Tolerance: api.Tolerance{Tolerance: c.tolerance}}
		if got := Join(", ", w.Mapping(s), w.Deviation(s)).String(); got != c.want || w.Rounded != (c.limit > 0) {
			t.Errorf("got %s, rounded %v; want %s", got, w.Rounded, c.want)
		}
	}
}
