package parametrize

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

func read(t *testing.T, formula string) *curve.Curve {
	t.Helper()
	return interpret.Read(t.Context(), interpret.Source{Formula: formula}).Curve
}

// fromEquation parametrizes the equation of c, and checks the result by finding its equation again.
func fromEquation(t *testing.T, c *curve.Curve) (z curve.Parametrization, fieldDegree int, note string) {
	t.Helper()
	ctx := t.Context()
	f := c.Equation(ctx)
	if err := fault.Run(ctx, func() { z, note = Curve(ctx, curve.Implicit(ctx, f)) }); err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	if back := z.Curve(ctx); back.Cover() != 1 || z.Degree() != c.Degree() || !back.Equation(ctx).Normalize().Equal(f.Normalize()) {
		t.Fatalf("%v is no proper parametrization of %v", back, c)
	}
	return z, fieldOf(ctx, z).Degree(), note
}

// randomPoly has one-digit coordinates in the basis.
func randomPoly(rng *rand.Rand, degree int, basis ...alg.Real) alg.Poly {
	c := make([]alg.Real, degree+1)
	for c[degree].IsZero() {
		for i := range c {
			c[i] = alg.Int(rng.Int64N(19) - 9)
			for _, b := range basis {
				c[i] = c[i].Add(b.Mul(alg.Int(rng.Int64N(19) - 9)))
			}
		}
	}
	return c
}

func randomCurve(rng *rand.Rand, n int, basis ...alg.Real) curve.Parametrization {
	return curve.Parametrization{X: randomPoly(rng, n, basis...), Y: randomPoly(rng, n, basis...), D: randomPoly(rng, n, basis...)}
}

func longest(z curve.Parametrization) (bits int) {
	for _, c := range slices.Concat(z.X, z.Y, z.D) {
		bits = max(bits, c.Bits())
	}
	return bits
}

func TestKnownCurves(t *testing.T) {
	for formula, want := range map[string]string{
		"x = 2":                       "x = 2, y = t",
		"y = x^3/3 + x/5":             "x = t, y = t^3/3 + t/5",
		"x^2 + y^2 = 1":               "x = (-t^2 + 1)/(t^2 + 1), y = 2*t/(t^2 + 1)",
		"x^2/9 + y^2/4 = 1":           "x = (-3*t^2 + 3)/(t^2 + 1), y = 4*t/(t^2 + 1)",
		"x^3 + y^3 = 3*x*y":           "x = 3*t/(t^3 + 1), y = 3*t^2/(t^3 + 1)",
		"y^2 = x^3":                   "x = t^2, y = t^3",
		"y^5 = x^7":                   "x = t^5, y = t^7",
		"x = t^3/1009, y = 1013*t^7":  "x = t^3/1009, y = 1013*t^7",
		"(x^2 + y^2)^2 = x^2 - y^2":   "x = (t^3 + t)/(t^4 + 1), y = (t^3 - t)/(t^4 + 1)",
		"(x - sqrt(2))^2 + y^2 = 4/9": "x = ((2 + 3*sqrt(2))*t^2 - 2 + 3*sqrt(2))/(3*t^2 + 3), y = 4*t/(3*t^2 + 3)",
	} {
		if z, _, note := fromEquation(t, read(t, formula)); z.Curve(t.Context()).String() != want || note != "" {
			t.Errorf("%s: got %v %s, want %s", formula, z.Curve(t.Context()), note, want)
		}
	}
}

func TestRationalCurvesComeBackSmall(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 140 {
		given := randomCurve(rng, 2+i%7)
		if i%4 == 0 {
			given.D = alg.NewPoly(alg.Int(1))
		}
		z, degree, note := fromEquation(t, given.Curve(t.Context()))
		if degree != 1 || note != "" || longest(z) > 8 || i%4 == 0 && z.D.Degree() > 0 {
			t.Errorf("%v came back as %v %s", given.Curve(t.Context()), z.Curve(t.Context()), note)
		}
	}
}

// Forms of one degree in x, y and 1 map x² + y² = 3 to a curve that has no smooth rational point either.
func TestImagesOfAConicWithoutPointsTakeOneRoot(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(3, 4))
	circle, _ := read(t, "x = sqrt(3)*cos(t), y = sqrt(3)*sin(t)").Parametrization()
	for i := range 24 {
		m := model{degree: 1 + i%4}
		for j := range m.forms {
			m.forms[j] = randomPoly(rng, len(exponents(m.degree))-1)
		}
		c := m.along(ctx, [3]alg.Poly{circle.X, circle.Y, circle.D}).Curve(ctx)
		if z, degree, note := fromEquation(t, c); degree != 2 || note != "" || longest(z) > 16 {
			t.Errorf("%v came back as %v %s", c, z.Curve(ctx), note)
		}
	}
}

func TestCurvesOverNumberFields(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(5, 6))
	for index, top := range map[int]int{2: 6, 3: 4, 4: 3} {
		root := alg.Int(2).Root(ctx, index)
		for n := 3; n <= top; n++ {
			c := randomCurve(rand.New(rand.NewPCG(uint64(index), uint64(n))), n, root).Curve(ctx)
			if z, degree, note := fromEquation(t, c); degree != index || note != "" || longest(z) > 20 {
				t.Errorf("%v came back as %v %s", c, z.Curve(ctx), note)
			}
		}
	}
	for range 4 { // A conic may take a further root, and then says so.
		c := randomCurve(rng, 2, alg.Int(2).Sqrt(ctx)).Curve(ctx)
		if z, degree, note := fromEquation(t, c); degree > 4 || (degree == 4) != (note != "") {
			t.Errorf("%v came back as %v %s", c, z.Curve(ctx), note)
		}
	}
}

// Symmetries make the first covariants vanish, and cusps mislead the reduction.
func TestMovedClassicalCurves(t *testing.T) {
	ctx := t.Context()
	shift := alg.Complex{Re: alg.Frac(13, 19), Im: alg.Int(4)}
	for _, factor := range []alg.Complex{{Re: alg.Frac(17, 7), Im: alg.Frac(-5, 11)}, alg.UnitAt(ctx, alg.Frac(1, 6))} {
		for _, formula := range []string{
			"x = 5*cos(t), y = 3*sin(t)", "y = x^2", "y = x^3", "y = 1/(1 + x^2)", "y = x^-6 - x^-3", "x = t^2, y = t^4 + t^5",
			"r = 1 + cos(t)", "r = cos(2*t)", "r = cos(4*t)", "r = cos(t)^3", "x = cos(t)^3, y = sin(t)^3", "x = cos(3*t), y = sin(2*t)",
		} {
			given, _, _ := fromEquation(t, read(t, formula))
			given = primitive(ctx, given.Moved(plane.Similarity(factor, shift, false)))
			z, degree, note := fromEquation(t, given.Curve(ctx))
			if degree != fieldOf(ctx, given).Degree() || note != "" || longest(z) > longest(given)+8 {
				t.Errorf("%s, moved by %v, came back as %v %s", formula, factor, z.Curve(ctx), note)
			}
		}
	}
}

func TestBadPrimes(t *testing.T) {
	bad := alg.Int(1)
	for s := range splitPrimes(t.Context(), alg.FieldOf(t.Context())) {
		if bad = bad.Mul(alg.Int(int64(s[0].Field.P))); bad.Bits() > 150 {
			break
		}
	}
	for _, first := range []alg.Real{bad, alg.Int(int64(modp.Prime(1).P))} {
		for _, formula := range []string{
			"x = t^2 + %v*t^4, y = t^3 + t",                 // the degree drops
			"x = t^2, y = t^4 + %v*t^3",                     // the equation is a square
			"x = t^2 + %v*t, y = t^3",                       // a wrong curve fits
			"x = t^3/(t^4 + 1), y = (t + %v*t^2)/(t^4 + 1)", // a symmetry appears
			"x = t^2/(t^4 + 1), y = t^3/(t^4 + 1) + 1/%v",   // a denominator vanishes
			"x = (t^2 + 1)/(t^3 + t + %v), y = t/(t^3 + t + %[1]v)",
		} {
			if z, degree, note := fromEquation(t, read(t, fmt.Sprintf(formula, first))); degree != 1 || note != "" {
				t.Errorf("%s came back as %v %s", formula, z.Curve(t.Context()), note)
			}
		}
	}
}

func TestNotes(t *testing.T) {
	// Both primes are 1 modulo 4, so there is a rational point.
	const hard = "(10^30 + 57)*(10^40 + 121)"
	for formula, want := range map[string]string{
		"x^2 + y^2 = " + hard:                                "too hard to factor",
		"x^2 + y^2 = sqrt(2)":                                "no point was found",
		"x^2 + y^2 = 3":                                      "",
		"y^2*(" + hard + " - x) = x^3 + x^2":                 "",
		"(x^2 + y^2)^2 = " + hard + "*(x^3 - y*x^2 - x*y^2)": "",
	} {
		if _, _, note := fromEquation(t, read(t, formula)); !strings.Contains(note, want) || want == "" && note != "" {
			t.Errorf("%s: the note is %q, want %q", formula, note, want)
		}
	}
}

func TestGivenParametrizations(t *testing.T) {
	for formula, kept := range map[string]bool{
		"x = 7*t^2 + t, y = (2*t + 5)^3":         true,
		"x = sqrt(2)*t^2, y = t^3 + t":           true,
		"x = sqrt(3)*cos(t), y = sqrt(3)*sin(t)": true,
		"x = sqrt(2)*cos(t), y = sqrt(2)*sin(t)": false,
		"x = sqrt(2)*t, y = t^2":                 false,
	} {
		c := read(t, formula)
		z, note := Curve(t.Context(), c)
		if got := z.Curve(t.Context()).String(); note != "" || (got == c.String()) != kept || !kept && strings.Contains(got, "sqrt") {
			t.Errorf("%s came back as %s %s", formula, got, note)
		}
	}
}

func TestRefusals(t *testing.T) {
	for formula, want := range map[string]string{
		"y^2 = x^3 + 1":                     "genus 0",
		"(x^2 + y^2)^2 = x^2 - y^2 + 1":     "genus 0",
		"(x^2 + y^2 - 1)*(y - x^2 - x) = 0": "genus 0",
		"x^2 = y^2":                         "genus 0",
		"y^2 = x^23":                        "limit for a parametrization is 22",
		"y^2 = x^3 + 7^2000*x^2":            "limit for a parametrization is 4096",
		"y^2 = x^3 + 2^(1/9)*x^2":           "limit for a parametrization is 8",
	} {
		c := read(t, formula)
		if refusal := fault.Attempt(func() { Curve(t.Context(), c) }); refusal == nil || !strings.Contains(refusal.Message, want) {
			t.Errorf("%s: got %v, want %q", formula, refusal, want)
		}
	}
	c := read(t, "x^3 + y^3 = 3*x*y")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := fault.Run(ctx, func() { Curve(ctx, c) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from an ended context", err)
	}
}

func BenchmarkRandomCurves(b *testing.B) {
	ctx, rng := b.Context(), rand.New(rand.NewPCG(7, 8))
	for _, n := range []int{3, 4, 5, 6, 7, 8, 12} {
		c := curve.Implicit(ctx, randomCurve(rng, n).Curve(ctx).Equation(ctx))
		b.Run(fmt.Sprint("degree ", n), func(b *testing.B) {
			for b.Loop() {
				Curve(ctx, c)
			}
		})
	}
}
