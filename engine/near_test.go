package engine_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
)

func mustFigure(t *testing.T, text string) *engine.Figure {
	t.Helper()
	return noError(engine.NewFigure(t.Context(), shapeDefinition(t, text)))(t)
}

func at(z engine.Complex) complex128 { return complex(z.Re.Approx, z.Im.Approx) }

const cubicCircle = "M1 0C1 .5523 .5523 1 0 1S-1 .5523 -1 0S-.5523 -1 0 -1S1 -.5523 1 0"

func TestNearMapsAreDescribed(t *testing.T) {
	const hook = "M0 0C1 3 4 4 6 1V0"
	for transform, want := range map[string]struct {
		kind    engine.Kind
		centre  complex128 // or the shift
		degrees float64
	}{
		"scale(1)":                          {engine.Identity, 0, 0},
		"translate(3 4)":                    {engine.Translation, 3 + 4i, 0},
		"rotate(14.036 2 5)":                {engine.Rotation, 2 + 5i, 14.036},
		"translate(2 0) scale(3)":           {engine.Homothety, -1, 0},
		"rotate(-100.5) scale(2)":           {engine.Spiral, 0, -100.5},
		"rotate(-20.2) scale(1 -1)":         {engine.Reflection, 0, 169.9},
		"translate(5 2) scale(1 -1)":        {engine.GlideReflection, 5, 0},
		"translate(3 3) scale(-1/2 1/2)":    {engine.DilativeReflection, 2 + 6i, 90},
		"translate(1e9 0) scale(1e3 1e3)":   {engine.Homothety, -1e9 / 999.0, 0},
		"rotate(33.333) scale(1e-99 1e-99)": {engine.Spiral, 0, 33.333},
	} {
		b := mustFigure(t, "{'path': '"+hook+"', 'transform': '"+transform+"'}")
		c := noError(engine.CompareNear(t.Context(), mustFigure(t, hook), b, engine.Tolerance{Share: 1e-6}, engine.Options{}))(t)
		if len(c.Similarities) != 1 {
			t.Fatalf("%s: %d maps", transform, len(c.Similarities))
		}
		f := c.Similarities[0]
		var centre complex128
		var radians float64
		switch {
		case f.Centre != nil:
			centre = at(*f.Centre)
		case f.Shift != nil:
			centre = at(*f.Shift)
		}
		switch {
		case f.Axis != nil:
			radians = f.Axis.Angle.Radians.Approx
		case f.Angle != nil:
			radians = f.Angle.Radians.Approx
		}
		if f.Kind != want.kind || cmplx.Abs(centre-want.centre) > 1e-4*(1+cmplx.Abs(centre)) || math.Abs(radians*180/math.Pi-want.degrees) > 1e-3 {
			t.Errorf("%s: a %s with %v and %g radians", transform, f.Kind, centre, radians)
		}
		if f.A.Re.Exact != "" || f.Deviation.Share > 1e-7 {
			t.Errorf("%s: %+v", transform, f)
		}
	}
}

// Concentric circles of radii a and b are nearest to the circle of their mean, at a deviation of (b - a)/4b.
func TestDeviationFromAKnownDistance(t *testing.T) {
	const truth = 0.002 / (4 * 1.002)
	rings := mustFigure(t, "(x^2 + y^2 - 1)(x^2 + y^2 - 1.002^2) = 0")
	for _, circle := range []string{"x^2 + y^2 = 5", "r = sin t", "M0 0a1 1 0 0 0 2 0a1 1 0 0 0 -2 0"} {
		for tolerance, near := range map[float64]bool{0.99 * truth: false, 2 * truth: true, 5 * truth: true} {
			f := noError(engine.FirstNear(t.Context(), mustFigure(t, circle), rings, engine.Tolerance{Share: tolerance}, engine.Options{}))(t)
			if (f != nil) != near || near && (f.Deviation.Share < truth || f.Deviation.Share > truth+tolerance/10) {
				t.Errorf("%s at %g: %+v", circle, tolerance, f)
			}
		}
	}
}

func TestNearGroups(t *testing.T) {
	for _, c := range []struct {
		figure    string
		tolerance float64
		group     string
		axes      int
	}{
		{"M0 0L2 0L1 1.732Z", 1e-3, "D3", 3},
		{"M0 0L2 0L1 1.732Z", 1e-6, "D1", 1},
		{"M0 0L1 1L2 0L3.001 1", 1e-3, "C2", 0},
		{"r = cos 7t", 1e-3, "D7", 7},
		{"x^4 + 1.001y^4 = 1", 1e-3, "D4", 4},
		{cubicCircle, 1e-5, "D4", 4},
		{cubicCircle, 1e-3, "O(2)", 0},
	} {
		s := noError(engine.SymmetriesNear(t.Context(), mustFigure(t, c.figure), engine.Tolerance{Share: c.tolerance}))(t)
		if s.Group.Name != c.group || len(s.Axes) != c.axes {
			t.Errorf("%s at %g: %+v with %d axes", c.figure, c.tolerance, s.Group, len(s.Axes))
		}
	}
}

func TestRefusalsUnderATolerance(t *testing.T) {
	if _, err := engine.NewFigure(t.Context(), engine.Definition{Formula: "y = x^2"}); !errors.Is(err, engine.ErrUnbounded) {
		t.Errorf("a parabola: %v", err)
	}
	for _, c := range []struct {
		figure    string
		tolerance engine.Tolerance
		message   string
	}{
		{"M0 0h3v4", engine.Tolerance{}, "must be between"},
		{"M0 0h3v4", engine.Tolerance{Share: math.NaN()}, "must be between"},
		{"M0 0h3v4", engine.Tolerance{Length: 1}, "the length 1, which is 20%"},
		{"M0 0h3v4", engine.Tolerance{Share: 0.01, Length: 0.01}, "not both"},
		{"M1e15 0h3v4", engine.Tolerance{Share: 0.001}, "16 digits"},
		{"M0 0h3e200v4e200", engine.Tolerance{Share: 0.001}, "size of a curve"},
	} {
		f := mustFigure(t, c.figure)
		if _, err := engine.CompareNear(t.Context(), f, f, c.tolerance, engine.Options{}); err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%s, %+v: %v", c.figure, c.tolerance, err)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	f := mustFigure(t, cubicCircle)
	if _, err := engine.CompareNear(ended, f, f, engine.Tolerance{Share: 1e-6}, engine.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("with an ended context: %v", err)
	}
}

func TestParseTolerance(t *testing.T) {
	for text, want := range map[string]engine.Tolerance{
		"0.1%": {Share: 0.001}, " .07 % ": {Share: 0.0007}, "10%": {Share: 0.1}, "1e-6%": {Share: 1e-8}, "0.05": {Length: 0.05}, "20": {Length: 20},
		"": {}, "%": {}, "0": {}, "0%": {}, "-1%": {}, "-1": {}, "10.01%": {}, "NaN": {}, "Inf%": {}, "0x1p-4": {}, "1_0": {}, "0,1%": {}, "1e999": {}, "1%%": {},
	} {
		if got, err := engine.ParseTolerance(text); got != want || (err != nil) != (want == engine.Tolerance{}) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
}

func FuzzParseTolerance(f *testing.F) {
	for _, text := range []string{"0.1%", "0.05", "-1e-3 %", "1e308%"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := engine.ParseTolerance(text)
		share, length := got.Share > 0 && got.Share <= 0.1, got.Length > 0 && got.Length <= math.MaxFloat64
		if err == nil && (share == length || share != strings.Contains(text, "%")) {
			t.Errorf("%q is read as %+v", text, got)
		}
	})
}
