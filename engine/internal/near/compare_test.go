package near

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

var shares = []float64{1e-7, 1e-5, 1e-3, 2e-3, 0.01, 0.04, 0.1}

// checkDeviation holds what is said of a map against the plain twin.
func checkDeviation(t *testing.T, a, b drawing, f Map, tolerance float64) {
	t.Helper()
	diameter := b.diameter()
	truth := hausdorff(a.mapped(f.apply), b, tolerance*diameter/1000)
	for _, share := range []float64{f.Share, f.Length / diameter} {
		if over := (share - truth/diameter) / tolerance; over < -1e-6 || over > 0.1 {
			t.Errorf("the deviation %g is %.3g of the tolerance above the truth", share, over)
		}
	}
	if f.Share > tolerance {
		t.Errorf("the deviation %g is above the tolerance %g", f.Share, tolerance)
	}
	if gap := cmplx.Abs(f.Furthest[0] - f.Furthest[1]); math.Abs(gap-truth) > tolerance*diameter/10 {
		t.Errorf("the furthest points are %g apart, and the drawings %g", gap, truth)
	}
}

func TestMapsWithinHalfTheToleranceAreFound(t *testing.T) {
	for seed := range 140 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r, tolerance := newSource(seed), shares[seed%len(shares)]
			a, planted := r.scribble(), r.similarity()
			b := r.shaken(r.recut(a.mapped(planted.apply)), 0.45*tolerance)
			maps, round := Compare(t.Context(), a.figure(), b.figure(), Tolerance{Share: tolerance}, Options{})
			for _, f := range maps {
				checkDeviation(t, a, b, f, tolerance)
			}
			if !round && !slices.ContainsFunc(maps, func(f Map) bool {
				return f.Reversing == planted.Reversing && cmplx.Abs(f.A/planted.A-1) < 6*tolerance
			}) {
				t.Errorf("%v is not among %v", planted, maps)
			}
			if tolerance < 0.01 && len(maps) != 1 {
				t.Errorf("%d maps", len(maps))
			}
			first := First(t.Context(), a.figure(), b.figure(), Tolerance{Share: tolerance}, Options{})
			if first == nil {
				t.Fatal("First finds none")
			}
			checkDeviation(t, a, b, *first, tolerance)
		})
	}
}

// These pairs lie on both sides of half the tolerance, and of the whole.
func TestSearchAgreesWithThePlainOne(t *testing.T) {
	const tolerance = 0.1
	near := 0
	for seed := range 300 {
		r := newSource(seed)
		a := drawing{{r.point(), r.point(), r.point(), r.point()}}
		b := r.shaken(a.mapped(r.similarity().apply), 0.15*r.Float64())
		f := First(t.Context(), a.figure(), b.figure(), Tolerance{Share: tolerance}, Options{})
		if f != nil {
			checkDeviation(t, a, b, *f, tolerance)
		}
		if plain := plainSearch(a, b, 1e-4); plain < tolerance/2 {
			if near++; f == nil {
				t.Errorf("seed %d: a map at %g is missed", seed, plain)
			}
		}
	}
	if near < 10 {
		t.Errorf("only %d pairs were near", near)
	}
}

func TestMapsAreCounted(t *testing.T) {
	gear := drawing{{1, 1.1 + 0.02i, 1.1 + 0.03i, cmplx.Rect(1, math.Pi/36), cmplx.Rect(1, math.Pi/30)}}.rosette(60, false)
	for name, c := range map[string]struct {
		drawing   drawing
		tolerance float64
		options   Options
		maps      int
		round     bool
	}{
		"segment":               {drawing{{0, 1}}, 1e-3, Options{}, 4, false},
		"segment, roughly":      {drawing{{0, 1}}, 0.1, Options{}, 4, false},
		"two dots":              {drawing{{0, 0}, {1, 1}}, 1e-3, Options{}, 4, false},
		"square":                {polygon(4), 1e-6, Options{}, 8, false},
		"square, no mirrors":    {polygon(4), 1e-2, Options{NoMirrors: true}, 4, false},
		"gear":                  {gear, 1e-3, Options{}, 60, false},
		"24 sides":              {polygon(24), 1e-3, Options{}, 48, false},
		"24 sides, as a circle": {polygon(24), 1e-2, Options{}, 1, true},
		"circle with a dot":     {append(polygon(200), []complex128{0.1, 0.1}), 1e-3, Options{}, 2, false},
		"nearly a circle":       {polygon(200).mapped(func(z complex128) complex128 { return z + 0.004*cmplx.Conj(z) }), 1e-3, Options{}, 4, false},
	} {
		t.Run(name, func(t *testing.T) {
			r := newSource(1)
			b := r.shaken(c.drawing.mapped(r.similarity().apply), c.tolerance/10)
			maps, round := Compare(t.Context(), c.drawing.figure(), b.figure(), Tolerance{Share: c.tolerance}, c.options)
			if len(maps) != c.maps || round != c.round {
				t.Fatalf("%d maps, round: %v", len(maps), round)
			}
			checkDeviation(t, c.drawing, b, maps[len(maps)-1], c.tolerance)
		})
	}
}

func TestOneDetailTellsDrawingsApart(t *testing.T) {
	ring := polygon(300)
	for name, other := range map[string]drawing{
		"a dot":   append(polygon(300), []complex128{0.99, 0.99}),
		"a spike": append(polygon(300), []complex128{1, 1.01}),
		"a gap":   {ring[0][1:]},
	} {
		for _, sides := range [][2]drawing{{ring, other}, {other, ring}} {
			if f := First(t.Context(), sides[0].figure(), sides[1].figure(), Tolerance{Share: 1e-3}, Options{}); f != nil {
				t.Errorf("%s is overlooked: %v", name, f)
			}
			if First(t.Context(), sides[0].figure(), sides[1].figure(), Tolerance{Share: 0.012}, Options{}) == nil {
				t.Errorf("%s is not allowed for", name)
			}
		}
	}
}

func TestNoScalingTakesALength(t *testing.T) {
	a := newSource(3).scribble()
	length := a.diameter() / 1000
	for ratio, want := range map[float64]bool{1: true, 1.0005: true, 0.9995: true, 1.004: false, 0.996: false, 2: false} {
		b := a.mapped(Map{A: cmplx.Rect(ratio, 1), B: 3i}.apply)
		f := First(t.Context(), a.figure(), b.figure(), Tolerance{Length: length}, Options{NoScaling: true})
		if (f != nil) != want || f != nil && (f.Ratio != 1 || f.Length > length) {
			t.Errorf("ratio %g: %v", ratio, f)
		}
	}
}

func TestPlainMapsArePreferred(t *testing.T) {
	for seed := range 20 {
		r := newSource(seed)
		a := r.scribble()
		for _, want := range []Map{{A: 1}, {A: 1, B: 3}, {A: 1i, B: 1}, {Reversing: true, A: -1, B: 4}} {
			b := r.shaken(r.recut(a.mapped(want.apply)), 1e-4)
			f := First(t.Context(), a.figure(), b.figure(), Tolerance{Share: 2e-3}, Options{})
			if f.A != want.A || f.Reversing && f.Glides || (f.B == 0) != (want.B == 0) {
				t.Errorf("seed %d: %+v for %v", seed, f, want)
			}
		}
	}
}

func TestAFarNearerMirrorImageComesFirst(t *testing.T) {
	a := drawing{{0, 1 + 2i, 2.01}}
	maps, _ := Compare(t.Context(), a.figure(), a.mapped(cmplx.Conj).figure(), Tolerance{Share: 0.01}, Options{})
	if len(maps) != 2 || !maps[0].Reversing {
		t.Errorf("%+v", maps)
	}
}
