package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
)

// Each case gives the number of maps, or ∞: of all, of those that keep orientation, and of those that keep areas. The first map may follow.
var affineCases = []struct{ a, b, counts, first string }{
	{"x^4 + y^4 = 1", "x^4 + 3y^4 = 5", "8 4 0", ""},
	{"x^4 + y^4 = 1", "x^4 + y^4 = 1", "8 4 8", "x, y"},
	{"x^4 + y^4 = 1", "x^4 - y^4 = 1", "0 0 0", ""},
	{"x^30 + y^30 = 1", "2x^30 + 3y^30 = 1", "8 4 0", ""},
	{"x^3 + y^3 = 1", "x^3 + 2y^3 = 1", "2 1 0", ""},
	{"x^3 - 3x y^2 = 1", "x y (x + y) = 1", "6 3 0", ""},
	{"x^4 + x^2 y^2 + y^4 = 1", "x^4 + 2x^2 y^2 + 4y^4 = 1", "8 4 0", ""},
	{"x^4 + 3x^2 y^2 + y^4 + x = 1", "x^4 + 3x^2 y^2 + y^4 + y = 1", "2 1 2", ""},
	{"r = cos(7t)", "x = 2cos(7t)cos(t), y = cos(7t)sin(t)/2", "14 7 14", ""},
	{"x = cos(2t), y = sin(3t)", "x = sin(3t) + cos(2t), y = 2cos(2t) + 1", "2 1 0", ""},
	{"y = 0", "y = x", "∞ ∞ ∞", "x, x + y"},
	{"y^2 = 1", "x^2 = 4", "∞ ∞ ∞", ""},
	{"y(y - 1)(y - 2) = 0", "y(y - 1)(y - 3) = 0", "0 0 0", ""},
	{"y(y - 1)(y - 3) = 0", "x(x - 4)(x - 6) = 0", "∞ ∞ ∞", ""},
	{"x y = 0", "x^2 = 2y^2", "∞ ∞ ∞", ""},
	{"x y (x + y) = 0", "x^3 = 3x y^2", "∞ ∞ 12", ""},
	{"x y (x + y)(x + 3y) = 0", "x y (x + y)(x + 4y) = 0", "0 0 0", ""},
	{"x y (x + y)(x + 3y) = 0", "x y (x + y)(3x + y) = 0", "∞ ∞ 8", ""},
	{"x y (x + y - 1) = 0", "x y (x + y - 2) = 0", "6 3 0", "2*x, 2*y"},
	{"x y (x + y - 1) = 0", "x y (x + y) = 0", "0 0 0", ""},
	{"x y (y - 1) = 0", "x y (x - 3) = 0", "∞ ∞ 4", ""},
	{"x^2 + y^2 = 1", "x^2/4 + y^2/9 = 1", "∞ ∞ 0", "2*x, 3*y"},
	{"x^2 + y^2 = 6", "x^2/4 + y^2/9 = 1", "∞ ∞ ∞", ""},
	{"x^2 + y^2 = 1", "x y = 1", "0 0 0", ""},
	{"x y = 1", "x y = -2", "∞ ∞ 0", ""},
	{"x y = 1", "x^2 - y^2 = 2", "∞ ∞ ∞", ""},
	{"x y = 1", "x y = 0", "0 0 0", ""},
	{"y = x^2", "y = 3x^2 + x", "∞ ∞ ∞", ""},
	{"y = x^2", "y^2 = 1", "0 0 0", ""},
	{"(y - x^2)(y - x^2 - 1) = 0", "(y - x^2)(y - x^2 - 4) = 0", "∞ ∞ 0", "2*x, 4*y"},
	{"(y - x^2)(y - 2x^2) = 0", "(y - 3x^2)(y - 6x^2) = 0", "∞ ∞ 2", "x, 3*y"},
	{"(y - x^2)(y - x^2 - x) = 0", "(y - x^2)(y - x^2 - 1) = 0", "0 0 0", ""},
	{"(x^2 + y^2 - 1)(x^2 + y^2 - 4) = 0", "(x^2 + 2y^2 - 2)(x^2 + 2y^2 - 8) = 0", "∞ ∞ 0", ""},
	{"(x^2 + y^2 - 1)(x^2 + y^2 - 4) = 0", "(x^2 + 2y^2 - 2)(x^2 + 2y^2 - 7) = 0", "0 0 0", ""},
	{"y = x^3", "y = 2x^3 + x", "∞ ∞ 2", "x, x + 2*y"},
	{"y = x^3", "y = -x^3", "∞ 0 2", ""},
	{"y^2 = x^5", "y^2 = 2x^5", "∞ ∞ 2", "1/2*x, 1/4*y"},
	{"y = x^4 + x^2", "y = x^4 - x^2", "0 0 0", ""},
	{"y = x^4 + x^2", "y = x^4 + 2x^2 + x", "2 1 0", ""},
	{"y^2 = x^3 + x + 1", "y^2 = x^3 + 16x + 64", "2 1 0", "4*x, 8*y"},
	{"y^2 = x^3 + x + 1", "y^2 = x^3 + x - 1", "0 0 0", ""},
	{"M0 0H1", "M0 0V3", "∞ ∞ ∞", ""},
	{"M0 0H1M2 0H4", "M0 0V1M0 2V5", "0 0 0", ""},
	{"M0 0H1V1Z", "M0 0L3 1L1 4Z", "6 3 0", ""},
	{"M0 0H1V1H0Z", "M0 0H1L3 1H2Z", "8 4 8", "x + 2*y, y"},
	{"M0 0H1V1H0Z", "M0 0H1L4 1H2Z", "0 0 0", ""},
	{"M0 0Q1 1 2 0", "M0 0Q5 1 1 7", "2 1 0", ""},
	{"M0 0C0 1 1 1 1 0", "M0 0C1 2 2 2 1 0", "2 1 0", "x + y, 2*y"},
	{"M0 0C0 1 1 1 1 0", "M0 0C1 2 3 2 1 0", "0 0 0", ""},
	{"M0 0C3 1 1 3 0 0", "M0 0C1 0 0 1 0 0", "2 1 0", ""},
	{"M1 0A1 1 0 0 1 -1 0", "M2 0A2 3 0 0 1 -2 0", "2 1 0", "2*x, 3*y"},
	{"M1 0A1 1 0 0 1 0 1", "M2 0A2 3 0 0 1 0 3", "2 1 0", "2*x, 3*y"},
	{"M1 0A1 1 0 0 1 0 1", "M2 0A2 3 0 1 0 0 3", "0 0 0", ""},
	{"M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0", "x^2 + 4y^2 = 2", "∞ ∞ ∞", ""},
	{"M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0M0 0h0", "M2 0A2 3 0 0 1 -2 0A2 3 0 0 1 2 0M0 0h0", "∞ ∞ 0", "2*x, 3*y"},
	{"M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0H-1", "M2 0A2 3 0 0 1 -2 0A2 3 0 0 1 2 0M0 -3V3", "4 2 0", ""},
	{"M0 0Q1 1 2 0", "y = x^2", "0 0 0", ""},
}

func TestCompareAffine(t *testing.T) {
	read := func(text string) *engine.Curve {
		d := engine.Definition{Formula: text}
		if strings.HasPrefix(text, "M") {
			d = engine.Definition{Path: text}
		}
		c, err := engine.New(t.Context(), d)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		return c
	}
	for _, c := range affineCases {
		a, b := read(c.a), read(c.b)
		for _, pair := range [][2]*engine.Curve{{a, b}, {b, a}} {
			var counts []string
			for _, options := range []engine.Options{{}, {NoMirrors: true}, {NoScaling: true}} {
				got, err := engine.CompareAffine(t.Context(), pair[0], pair[1], options)
				if err != nil {
					t.Fatalf("%s onto %s: %v", c.a, c.b, err)
				}
				if got.Infinite && len(got.Affinities) == 1 {
					counts = append(counts, "∞")
				} else {
					counts = append(counts, fmt.Sprint(len(got.Affinities)))
				}
				if pair[0] != a || options != (engine.Options{}) || len(got.Affinities) == 0 {
					continue
				}
				first := got.Affinities[0].X + ", " + got.Affinities[0].Y
				if t.Log(c.a, "onto", c.b, "by", first); c.first != "" && first != c.first {
					t.Errorf("%s onto %s: the first map is %s, want %s", c.a, c.b, first, c.first)
				}
			}
			if got := strings.Join(counts, " "); got != c.counts {
				t.Errorf("%s and %s: %s maps, want %s", c.a, c.b, got, c.counts)
			}
		}
	}
}
