package store

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
)

const formatFixture = "testdata/format-1.db.gz"

var writeFixture = flag.Bool("write-fixture", false, "write "+formatFixture+", unless it exists")

// The records of the fixture. They use every field, and can never change.
var (
	fixtureCatalog = []Record{
		{Name: "cardioid", Definition: engine.Definition{R: "1 + cos(t)"}},
		{Name: "deleted", Definition: engine.Definition{Formula: "y = x^2"}},
	}
	fixtureRecords = []Record{
		{Name: "Bézier", Definition: engine.Definition{Bezier: [][2]string{{"0", "0"}, {"1", "3"}, {"9/2", "4"}, {"6", "1"}}, Weights: []string{"1", "2", "3", "1"}}},
		{Name: "complex", Definition: engine.Definition{Z: "2*exp(i*t) + exp(-2*i*t)"}},
		{Name: "family", Definition: engine.Definition{X: "t^2+t", Y: "t^4+k*t^3", Family: map[string]string{"k": "k > 0"}, Label: "2k = {2*k}"}},
		{
			Name: "folium", Aliases: []string{"Descartes’ leaf", "Blatt"}, Description: "A loop.", Source: "A letter",
			Equations: []string{"x^3 + y^3 = 3xy"}, Definition: engine.Definition{Implicit: "x^3 + y^3 = 3*a*x*y", Params: map[string]string{"a": "sqrt(2)"}},
		},
		{Name: "pieces", Definition: engine.Definition{Transform: "scale(2 1)", Pieces: []engine.Definition{
			{Path: "M3 0h1a1 1 0 0 1 1 1"},
			{X: "t", Y: "t^3", Interval: []string{"0", "1"}},
			{NURBS: &engine.NURBS{
				Degree: 2, Knots: []string{"0", "0", "0", "1", "1", "1"},
				Points: [][2]string{{"1", "0"}, {"1", "1"}, {"0", "1"}}, Weights: []string{"1", "2", "1"},
			}},
		}}},
		{Name: "quartic", Definition: engine.Definition{X: "(t^4+3*t+1)/(t^4+t+5)", Y: "(2*t^3-t^2+7)/(t^4+t+5)"}},
	}
)

func makeFixture(t *testing.T) {
	s := open(t, tempPath(t), edition("first", fixtureCatalog...))
	put(t, s, false, fixtureRecords...)
	equal(t, s.Delete("deleted"), nil)
	f := must(os.OpenFile(formatFixture, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600))
	zipped := gzip.NewWriter(f)
	equal(t, errors.Join(s.Backup(func(int64) io.Writer { return zipped }), zipped.Close(), f.Close()), nil)
}

func formatFixtureContent() []byte {
	return must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(formatFixture)))))))
}

// If the check fails here, keys or screens have changed and engine.KeyVersion has not.
func TestFormat1StillOpens(t *testing.T) {
	if *writeFixture {
		makeFixture(t)
	}
	s := open(t, writeFile(t, formatFixtureContent()), edition("later", fixtureCatalog...))
	want := append(slices.Clone(fixtureRecords), fixtureCatalog[0])
	slices.SortFunc(want, func(a, b Record) int { return strings.Compare(a.Name, b.Name) })
	var got []Record
	for r, err := range s.Records("") {
		got = append(got, must(r, err).Record)
		equal(t, r.Builtin, r.Name == "cardioid")
		if r.Definition.Family == nil {
			equal(t, must(candidates(t, s, r.Record)), []string{r.Name})
		}
	}
	equal(t, got, want)
	equal(t, must(s.Find("descartes' LEAF")).Name, "folium")
	equal(t, len(must(s.Families())), 1)
	sound(t, s, len(want))
}
