package plot

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func pictured(t *testing.T, formula, title string) *Picture {
	c := must(engine.Parse(t.Context(), formula))
	return must(Curve(t.Context(), c, must(engine.Symmetries(t.Context(), c)), title))
}

func TestCentreAndAxes(t *testing.T) {
	for _, c := range []struct {
		formula string
		centre  []complex128
		axes    []float64 // in degrees
	}{
		{"x = 5 + 2cos t + cos 2t, y = 2sin t - sin 2t - 1", []complex128{5 - 1i}, []float64{0, 60, 120}},
		{"(x - 1) y = 1", []complex128{1}, []float64{45, 135}},
		{"y = x^3 + 2", []complex128{2i}, nil},
		{"x^2 + y^2 = 2x", []complex128{1}, nil},
		{"y = x^4 + x", nil, nil},
	} {
		p := pictured(t, c.formula, "").panels[0]
		var axes []float64
		for _, direction := range p.axes {
			axes = append(axes, math.Mod(math.Round(cmplx.Phase(direction)*180/math.Pi)+180, 180))
		}
		slices.Sort(axes)
		x, _ := p.drawing.X.Float64()
		y, _ := p.drawing.Y.Float64()
		unit, _ := p.drawing.Unit.Float64()
		if !slices.Equal(axes, c.axes) || !slices.EqualFunc(p.centre, c.centre, func(w, z complex128) bool {
			return cmplx.Abs(complex(x, y)+complex(unit, 0)*w-z) < 1e-9
		}) {
			t.Errorf("%s: centre %v, axes %v", c.formula, p.centre, axes)
		}
	}
}

func TestSingularPointsAndAsymptotes(t *testing.T) {
	for _, c := range []struct {
		formula              string
		singular, asymptotes int
		isolated             bool
	}{
		{"x^3 + y^3 = 3xy", 1, 1, false},
		{"x = 10^30 + 2cos t + cos 2t, y = 2sin t - sin 2t", 3, 0, false},
		{"y^2 = x^2 (x - 3)", 1, 0, true},
		{"x = t^2 + 3, y = t^3 + 3t", 1, 0, true},
		{"r = 1.2 + cos t", 1, 0, true},
		{"(x - 1)(y - 2x) = 1", 0, 2, false},
	} {
		p := pictured(t, c.formula, "").panels[0]
		if len(p.singular) != c.singular || len(p.asymptotes) != c.asymptotes {
			t.Errorf("%s: singular points %v, asymptotes %v", c.formula, p.singular, p.asymptotes)
		}
		for _, w := range p.singular {
			if max(math.Abs(real(w)), math.Abs(imag(w))) > 0.95 || c.isolated != (distanceToLines(w, p.drawing.Lines) > onCurve) {
				t.Errorf("%s: a singular point is drawn at %v", c.formula, w)
			}
		}
		for _, line := range clip(p.asymptotes) {
			if distanceToLines(line[0], p.drawing.Lines) > 0.3 {
				t.Errorf("%s: no branch follows the asymptote %v", c.formula, line)
			}
		}
	}
}

func TestMatchMarksPointsOfBothCurves(t *testing.T) {
	ctx := t.Context()
	a, b := must(engine.Parse(ctx, "x^3 + y^3 = 3xy")), must(engine.Parse(ctx, "(6t/(1 + t^3), 1 - 6t^2/(1 + t^3))"))
	for _, s := range must(engine.Compare(ctx, a, b, engine.Options{})).Similarities {
		for _, p := range must(Match(ctx, a, b, &s, "a", "b")).panels {
			if len(p.marks) != 3 || slices.ContainsFunc(p.marks, func(w complex128) bool { return distanceToLines(w, p.drawing.Lines) > onCurve }) {
				t.Errorf("panel %s has the marks %v", p.title, p.marks)
			}
		}
	}
	if p := must(Match(ctx, a, b, nil, "", "")).panels[1]; p.marks != nil || p.overlay != nil {
		t.Error("a picture without a similarity shows one")
	}
}

func TestTitleStaysText(t *testing.T) {
	var document struct {
		Title string   `xml:"title"`
		Texts []string `xml:"g>text"`
	}
	svg := must(pictured(t, "y = x^2", "<script>&\x00\xff\x1b\"").SVG(0))
	if err := xml.Unmarshal(svg, &document); err != nil {
		t.Fatal(err)
	}
	if want := "<script>& \uFFFD \""; document.Title != want || !slices.Contains(document.Texts, want) {
		t.Errorf("title %q, texts %q", document.Title, document.Texts)
	}
}

func TestPNGInksTheCurve(t *testing.T) {
	circle := must(Outline(t.Context(), must(engine.Parse(t.Context(), "r = 1"))))
	const size = 1120
	picture := must(png.Decode(bytes.NewReader(must(circle.PNG(size)))))
	inks := color.Palette{inkCurve.light, rgb(0x4f7ad0), inkPaper.light} // the second is a gap in a line
	for degrees := range 360 {
		for radius, want := range map[float64]ink{size / 2 / 1.2: inkCurve, size / 2 / 1.25: inkPaper} {
			at := complex(size/2, size/2) + cmplx.Rect(radius, float64(degrees)*math.Pi/180)
			if got := picture.At(int(real(at)), int(imag(at))); inks.Convert(got) != want.light {
				t.Fatalf("%v at %.0f, want %s", got, at, want.name)
			}
		}
	}
}

func TestSketch(t *testing.T) {
	got := must(pictured(t, "y = x", "").Sketch(8))
	rows := strings.Split(strings.TrimSuffix(got, "\n"), "\n")
	if len(rows) != 4 || !strings.HasPrefix(rows[0], "     ") || strings.HasPrefix(rows[3], " ") {
		t.Errorf("no rising line:\n%s", got)
	}
}

func TestSizesAreBounded(t *testing.T) {
	p := pictured(t, "y = x^2", strings.Repeat("long ", 50))
	for _, size := range []int{-1, 7, 1 << 20} {
		_, svg := p.SVG(size)
		_, png := p.PNG(size)
		if _, sketch := p.Sketch(size); svg == nil || png == nil || sketch == nil {
			t.Errorf("size %d: %v, %v, %v", size, svg, png, sketch)
		}
	}
	must(p.PNG(minSize))
}

func TestTicks(t *testing.T) {
	for _, c := range [][4]string{ // middle, unit, labels, offset
		{"0", "1.2", "−1.0 −0.5 0 0.5 1.0", ""},
		{"25", "30", "0 10 20 30 40 50", ""},
		{"0", "1.2e-400", "−1e−400 −5e−401 0 5e−401 1e−400", ""},
		{"1e30", "3", "−2 −1 +0 +1 +2", "1e30"},
	} {
		parse := func(text string) *big.Float {
			x, _ := new(big.Float).SetPrec(200).SetString(text)
			return x
		}
		all, offset := ticks(parse(c[0]), parse(c[1]))
		var labels []string
		for _, tick := range all {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != c[2] || offset != c[3] {
			t.Errorf("%s ± %s: %s from %q", c[0], c[1], got, offset)
		}
	}
}
