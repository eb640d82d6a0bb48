package api

import (
	"math"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/engine"
)

func TestParseTolerance(t *testing.T) {
	for text, want := range map[string]Tolerance{
		"":        {},
		"0.1%":    {Tolerance: engine.Tolerance{Share: 0.001}},
		" 10 % ":  {Tolerance: engine.Tolerance{Share: 0.1}},
		"5e-2":    {Tolerance: engine.Tolerance{Length: 0.05}},
		"0.05mm":  {engine.Tolerance{Length: 0.05}, "mm"},
		"1e-3 IN": {engine.Tolerance{Length: 0.001}, "in"},
	} {
		if got, err := ParseTolerance(text); got != want || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"-1%": "between", "0": "between", "10.1%": "between", "-1mm": "positive", "5km": "unknown unit",
		" ": "no number", "mm": "no number", "NaN": "no number", "inf": "no number", "1,5": "no number", "1%mm": "no number", "1e999": "no number",
	} {
		if _, err := ParseTolerance(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParseTolerance(f *testing.F) {
	for _, seed := range []string{"0.1%", "0.05", "5e-2 mm", "-1%", "1e999in", "0x1p-3", "İ"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := ParseTolerance(text)
		share := got.Share > 0 && got.Share <= 0.1 && got.Length == 0 && got.Unit == ""
		length := got.Length > 0 && !math.IsInf(got.Length, 0) && got.Share == 0
		switch {
		case err != nil && (got.Given() || codes.Code(Refusal(err).GetCode()) != codes.InvalidArgument):
			t.Errorf("got %v with %v", got, err)
		case err == nil && text != "" && !share && !length:
			t.Errorf("got %v", got)
		}
	})
}

func TestLooksRounded(t *testing.T) {
	for path, want := range map[string]bool{"M0 0h4": false, "M.5.25h1.750v2.0": false, "M0 0h5.523": true, "M.5.3h1": true} {
		if got := LooksRounded(&engine.Definition{Pieces: []engine.Definition{{Path: path}}}); got != want {
			t.Errorf("%s: got %v", path, got)
		}
	}
}
