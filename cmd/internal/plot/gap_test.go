package plot

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
)

// dented pictures a triangle over a turned copy, whose side has a narrow dent.
func dented(t *testing.T, depth float64) *Picture {
	ctx := t.Context()
	a := must(engine.NewFigure(ctx, engine.Definition{Path: "M0 0H80V60z", Transform: "rotate(14.036) scale(3)"}))
	b := must(engine.NewFigure(ctx, engine.Definition{Path: fmt.Sprintf("M0 0H49L50 %f 51 0H80V60z", depth)}))
	s := must(engine.FirstNear(ctx, a, b, engine.Tolerance{Length: 2 * depth}, engine.Options{}))
	if s == nil {
		t.Fatalf("a dent of %g is not within twice that", depth)
	}
	return must(Match(ctx, a, b, s, "a", "b"))
}

func TestTheRingIsVisibleHoweverNarrowTheGap(t *testing.T) {
	for _, depth := range []float64{4, 0.1, 0.01, 0.001} {
		p := dented(t, depth)
		g := p.panels[1].gap
		const unit = 48 // half the width of the triangle, and the margin
		if width := g.width() * unit; width < depth/4 || width > 2*depth {
			t.Errorf("depth %g: the gap is %g wide", depth, width)
		}
		if len(p.panels[1].marks) != 3 || slices.ContainsFunc(p.panels[1].marks, g.covers) {
			t.Errorf("depth %g: the gap is at %v, and the marks at %v", depth, g.ends, p.panels[1].marks)
		}
		if shown := g.width() * max(g.zoom, 1); shown < plainGap || shown > lensRadius {
			t.Errorf("depth %g: the gap is shown %g wide, at a zoom of %g", depth, shown, g.zoom)
		}
		const size = 1120
		picture, v := must(png.Decode(bytes.NewReader(must(p.PNG(size))))), viewport{left: size, size: size}
		for _, w := range g.ring(ringRadius)[0] {
			if at := v.pixel(w); (color.Palette{inkTitle.light, inkLabel.light}).Index(picture.At(int(real(at)), int(imag(at)))) != 0 {
				t.Fatalf("depth %g: the ring is not drawn at %.0f", depth, at)
			}
		}
	}
}

func TestNoLensMagnifiesTheErrorOfADrawing(t *testing.T) {
	const width = 1e-4
	one := big.NewFloat(1)
	ends := [2]engine.Complex{{Im: engine.Number{Approx: width}}, {}}
	for stray, wantLens := range map[complex128]bool{0: true, width * 0.1i: true, width * 1i: false} {
		onto := &engine.Drawing{X: new(big.Float), Y: new(big.Float), Unit: one, Lines: [][]complex128{{stray - 1, stray + 1}}}
		image := [][]complex128{{width*1i - 1, width*1i + 1}}
		if g := must(newGap(t.Context(), image, onto, &engine.Deviation{Furthest: ends})); (g.zoom > 0) != wantLens {
			t.Errorf("a line that strays by %g gets a zoom of %g", stray, g.zoom)
		}
	}
}

func TestEveryFormatHasTheCaption(t *testing.T) {
	p := dented(t, 0.1)
	p.Caption = "near <0.1%>"
	plain := dented(t, 0.1)
	if !strings.Contains(string(must(p.SVG(0))), ">near &lt;0.1%&gt;</text>") || !strings.HasSuffix(must(p.Sketch(0)), "\nnear <0.1%>\n") ||
		bytes.Equal(must(p.PNG(0)), must(plain.PNG(0))) {
		t.Error("a format lacks the caption")
	}
}
