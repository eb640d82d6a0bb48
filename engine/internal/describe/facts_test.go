package describe

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

var ctx = context.Background()

func read(formula string) *curve.Curve {
	return interpret.Read(ctx, interpret.Source{Formula: formula}).Curve
}

// sheared returns the image of c under a random affine map, by its equation.
func sheared(random *rand.Rand, c *curve.Curve) *curve.Curve {
	f := c.Equation(ctx)
	for i := range 3 {
		v, small := i%2, func() alg.Real { return alg.Int(random.Int64N(5) - 2) }
		f = f.Substitute(ctx, v, mpoly.Sum(mpoly.Var(v).Scale(alg.Int(int64(1+i))), mpoly.Var(1-v).Scale(small()), mpoly.Const(small())))
	}
	return curve.Implicit(ctx, f)
}

func TestEnds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for formula, want := range map[string]string{
		"x^3 + y^3 = 3xy":                    "y = -x - 1",
		"x^2 - 2y^2 = 1":                     "y = -sqrt(2)/2*x; y = sqrt(2)/2*x",
		"x^2 y^2 = x^2 + y^2":                "y = -1; y = 1; x = -1; x = 1",
		"x^2 y^2 + 1 = y^4":                  "y = -x; y = x", // the branches along y = 0 are complex
		"x^2 y^2 + y^4 = 1":                  "y = 0",
		"y (x^2 + 1) = 1":                    "y = 0",
		"(x y - 1)^2 + y^4 = y^5":            "",      // likewise, but that shows only after a blow-up
		"(x y - 1)^2 + y^6 = y^5":            "y = 0", // and here they are real
		"y = x^2":                            "",
		"y = 2x + 1":                         "",
		"y = x^3":                            "",
		"x = 1/(t^2 - 2), y = t":             "y = -sqrt(2); y = sqrt(2); x = 0",
		"x^4 + y^2 = 1":                      "bounded", // its point at infinity is real and isolated
		"(y - x^2)^2 + x^2 = 1":              "bounded",
		"(y - x^2)^2 = x":                    "",
		"x^2 y^2 + x^2 + y^2 = 1":            "bounded",
		"r = 1 + cos t":                      "bounded",
		"x = 1/(t^2 + 1), y = t^3/(t^2 + 1)": "x = 0",
	} {
		ends := func(c *curve.Curve) []string {
			if Bounded(ctx, c) {
				return []string{"bounded"}
			}
			var lines []string
			for _, l := range Asymptotes(ctx, []*curve.Curve{c}) {
				lines = append(lines, l.String())
			}
			return lines
		}
		c := read(formula)
		got := ends(c)
		if strings.Join(got, "; ") != want {
			t.Errorf("%s: %q, want %q", formula, got, want)
		}
		if moved := ends(sheared(random, c)); len(moved) != len(got) || slices.Contains(moved, "bounded") != (want == "bounded") {
			t.Errorf("%s has %q, but an affine image has %q", formula, got, moved)
		}
	}
}

// A conic is the set of points whose distances to a focus and to its directrix have the ratio of the
// eccentricity, and its standard form is a copy of it.
func TestConicLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 60 {
		c := sheared(random, read([]string{"x^2 + y^2 = 3", "y = x^2", "x y = 2"}[i%3]))
		m := MeasureConic(ctx, c)
		if want := []string{"ellipse", "parabola", "hyperbola"}[i%3]; m.Kind != want {
			t.Errorf("%v is a %s, want %s", c, m.Kind, want)
		}
		for k, focus := range m.Foci {
			point, direction := m.Directrices[k].Frame()
			offset := func(v int, from alg.Real) mpoly.Poly { return mpoly.Var(v).Sub(mpoly.Const(from)) }
			across := offset(0, point.Re).Scale(direction.Im).Sub(offset(1, point.Im).Scale(direction.Re))
			locus := offset(0, focus.Re).Pow(ctx, 2).Add(offset(1, focus.Im).Pow(ctx, 2)).
				Sub(across.Pow(ctx, 2).Scale(m.Eccentricity.Pow(2).Quo(direction.Norm())))
			if !locus.Normalize().Equal(c.Equation(ctx)) || !valueAt(c.Equation(ctx), m.Vertices[k]).IsZero() {
				t.Errorf("%v: focus, directrix or vertex %d is wrong", c, k)
			}
		}
		if axis := alg.Arg(ctx, m.Foci[0].Sub(m.Vertices[0])); axis.Add(m.Tilt.Neg()).Sin(ctx).Sign(ctx) != 0 {
			t.Errorf("%v has the tilt %v, but its axis has %v", c, m.Tilt, axis)
		}
		maps, _ := curve.Compare(ctx, read(m.StandardForm), c)
		if !slices.ContainsFunc(maps, curve.Similarity.IsIsometry) {
			t.Errorf("%v is not congruent to %s", c, m.StandardForm)
		}
	}
}

func TestSemiAxes(t *testing.T) {
	for formula, want := range map[string]string{
		"x^2/9 + y^2/25 = 1": "[5 3] pi/2 x^2/25 + y^2/9 = 1",
		"y^2/4 - x^2/9 = 1":  "[2 3] pi/2 x^2/4 - y^2/9 = 1",
		"x^2 + y^2 = 2x + 1": "[sqrt(2)] 0 x^2 + y^2 = 2",
		"y = -x^2":           "[] -pi/2 y^2 = x",
	} {
		if m := MeasureConic(ctx, read(formula)); fmt.Sprint(m.SemiAxes, m.Tilt, " ", m.StandardForm) != want {
			t.Errorf("%s: %v %v %s, want %s", formula, m.SemiAxes, m.Tilt, m.StandardForm, want)
		}
	}
}

func TestJInvariantOfWeierstrassEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 40 {
		a, b := random.Int64N(9)-4, random.Int64N(9)-4
		c := sheared(random, read(fmt.Sprintf("y^2 = x^3 + (%d)x + (%d)", a, b)))
		j, smooth := JInvariant(ctx, c)
		if den := 4*a*a*a + 27*b*b; smooth != (den != 0) || smooth && !j.Equal(alg.Frac(6912*a*a*a, den)) {
			t.Errorf("a = %d, b = %d: j = %v, smooth = %v", a, b, j, smooth)
		}
	}
}

func TestClasses(t *testing.T) {
	for formula, want := range map[string]string{
		"y^2 (1 - x) = x^3":            "circular cubic, cuspidal cubic",
		"y^2 = x^3 + x^2":              "crunodal cubic",
		"y^2 = x^3 - x^2":              "acnodal cubic",
		"y (x^2 + 1) = 1":              "acnodal cubic",
		"y^2 = x^3 + 1":                "smooth cubic",
		"(x^2 + y^2)^2 = x^2 - y^2":    "bicircular quartic",
		"(x^2 + y^2)^2 = x^3 - 3x y^2": "circular quartic",
		"r = 4cos(t/3)^3":              "tricircular sextic",
		"x^4 + y^4 = 1":                "quartic",
		"z = 5exp(i t) - exp(5 i t)":   "5-circular curve of degree 10",
		"x = t, y = t^9 + t^2":         "curve of degree 9",
		"x = t^3, y = t^2 + t^4/(1+t)": "quartic",
		"x = 1 - 3t^2, y = t(3 - t^2)": "crunodal cubic",
		"x = cos(t)^3, y = sin(t)^3":   "bicircular sextic",
	} {
		if got := strings.Join(equationClasses(ctx, read(formula)), ", "); got != want {
			t.Errorf("%s: %s, want %s", formula, got, want)
		}
	}
	for formula, want := range map[string]string{
		"x = 1 - 3t^2, y = t(3 - t^2)": "polynomial curve, Pythagorean-hodograph curve",
		"x = 1/t, y = 1/t^3":           "polynomial curve",
		"x = cos(t)^3, y = sin(t)^3":   "trigonometric curve, Pythagorean-hodograph curve",
		"x = cos(2t), y = sin(3t)":     "polynomial curve", // the whole curve is a cubic
		"x = cos(t), y = sin(2t)":      "trigonometric curve",
		"x = t, y = 1/t":               "",
	} {
		p, _ := read(formula).Parametrization()
		if got := strings.Join(rationalClasses(ctx, hodographOf(ctx, p))[1:], ", "); got != want {
			t.Errorf("%s: %s, want %s", formula, got, want)
		}
	}
}

func components(formula string) []*curve.Curve {
	return interpret.Read(ctx, interpret.Source{Formula: formula}).Components
}
