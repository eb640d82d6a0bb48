package outline

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

func read(tb testing.TB, formula string) *curve.Curve {
	return interpret.Read(tb.Context(), interpret.Source{Formula: formula}).Curve
}

// loop returns the path of a function of an angle.
func loop(at func(angle float64) complex128) path {
	return func(t float64) complex128 { return at(2 * math.Pi * t) }
}

func polar(radius func(angle float64) float64) path {
	return loop(func(a float64) complex128 { return cmplx.Rect(radius(a), a) })
}

func circle(centre complex128, radius float64) path {
	return loop(func(a float64) complex128 { return centre + cmplx.Rect(radius, a) })
}

// cassini returns the points with |z² − 1| = b, for b < 1.
func cassini(b float64) []path {
	right := loop(func(a float64) complex128 { return cmplx.Sqrt(1 + cmplx.Rect(b, a)) })
	return []path{right, func(t float64) complex128 { return -right(t) }}
}

// trott returns the four ovals. In x² and y² they are arcs of the conic 159.5s² − 15.5d² − 225s + 81 = 0 for
// s = x² + y² and d = x² − y².
func trott() (paths []path) {
	for _, turn := range []complex128{1, 1i, -1, -1i} {
		for _, side := range []float64{1, -1} {
			paths = append(paths, func(t float64) complex128 {
				s := 9.0/16 + 7.0/16*(1-math.Cos(math.Pi*t))/2
				d := math.Sqrt((159.5*s*s - 225*s + 81) / 15.5)
				yy := 144 * 7.0 / 16 * 7.0 / 16 * math.Pow(math.Sin(math.Pi*t)/2, 2) / 15.5 / (s + d) / 2 // (s − d)/2, which would cancel
				return turn * complex(math.Sqrt((s+d)/2), side*math.Sqrt(yy))
			})
		}
	}
	return paths
}

const trottEquation = "144(x^4 + y^4) - 225(x^2 + y^2) + 350x^2 y^2 + 81 = 0"

func TestBoundOfCurves(t *testing.T) {
	astroid := loop(func(a float64) complex128 { return complex(math.Pow(math.Cos(a), 3), math.Pow(math.Sin(a), 3)) })
	lemniscate := loop(func(a float64) complex128 {
		return complex(math.Cos(a), 0) / complex(1, math.Sin(a))
	})
	places := []plane.Map{
		plane.Identity(),
		plane.Similarity(alg.Complex{Re: alg.Int(2), Im: alg.Int(1)}, alg.Complex{Re: alg.Frac(1, 3), Im: alg.Int(1000)}, false),
	}
	for formula, paths := range map[string][]path{
		"x^2 + y^2 = 1":                       {circle(0, 1)},
		"r = 2 cos t":                         {circle(1, 1)},
		"x = cos(t)^3, y = sin(t)^3":          {astroid},
		"(x^2 + y^2 - 1)^3 + 27x^2 y^2 = 0":   {astroid},
		"r^2 = cos 2t":                        {lemniscate},
		"(x^2 + y^2)^3 = 4x^2 y^2":            {polar(func(a float64) float64 { return math.Sin(2 * a) })},
		"(x^2 + y^2 - x)^2 = 4(x^2 + y^2)":    {polar(func(a float64) float64 { return 2 + math.Cos(a) })}, // 0 is isolated
		"(x^2 + y^2)^2 - 2(x^2 - y^2) = -3/4": cassini(0.5),
		"10^20 (y - 3x + 4x^3)^2 + x^2 = 1": {loop(func(a float64) complex128 { // its inflection is on a chord
			return complex(math.Sin(a), math.Sin(3*a)+1e-10*math.Cos(a))
		})},
		trottEquation: trott(),
		"x^6 + y^6 = 1": {polar(func(a float64) float64 {
			return math.Pow(math.Pow(math.Cos(a), 6)+math.Pow(math.Sin(a), 6), -1.0/6)
		})},
		"(x - sqrt(2))^2 + y^2 = sqrt(3)":                    {circle(math.Sqrt2, math.Pow(3, 0.25))},
		"(x^2 + y^2 - 1)((x - 2)^2 + y^2 - 1) = 0":           {circle(0, 1), circle(2, 1)},
		"(x^2 + y^2)^2 - 4(x^2 + y^2) + 2 = 0":               {circle(0, math.Sqrt(2-math.Sqrt2)), circle(0, math.Sqrt(2+math.Sqrt2))},
		"(x^2 + y^2 - 1)((x - 9)^2 + y^2) = 0":               {circle(0, 1)},
		"(x^2 + y^2 - 1)((x - 2)^2 + y^2) = 10^-60":          {circle(0, 1), circle(2, 0)},
		"(x^2 + y^2 - 1)((x - 2)^2 + y^2) = -10^-60":         {circle(0, 1)},
		"10^80 x^2 + y^2 = 1":                                {func(t float64) complex128 { return complex(0, 2*t-1) }},
		"offset of (x = 3 cos t, y = 3 sin t) at distance 1": {circle(0, 2), circle(0, 4)},
	} {
		t.Run(formula, func(t *testing.T) {
			c := read(t, formula)
			for _, place := range places {
				o := Curve(t.Context(), c.Moved(t.Context(), place))
				twin{paths, place}.check(t, o, 1e-2)
				twin{paths, place}.check(t, o, 1e-5)
			}
		})
	}
}

func TestFineAndFarCurves(t *testing.T) {
	c := read(t, trottEquation)
	plainTwin(trott()...).check(t, Curve(t.Context(), c), 1e-9)
	for _, exponent := range []int{-40, 40} {
		place := plane.Similarity(alg.Complex{Re: alg.Int(10).Pow(exponent)}, alg.Complex{Im: alg.Int(10).Pow(exponent + 20)}, false)
		twin{trott(), place}.check(t, Curve(t.Context(), c.Moved(t.Context(), place)), 1e-4)
	}
}

// Random epicycles have nodes, cusps and isolated points.
func TestEquationsOfEpicycles(t *testing.T) {
	for seed := range 12 {
		r := newDice(seed)
		a, b, c, k := 1+r.IntN(3), r.IntN(3), 1+r.IntN(2), 2+r.IntN(2)
		formula := fmt.Sprintf("x = %d cos t + %d sin 2t + %d cos %dt, y = 2 sin t - %[3]d sin %[4]dt", a, b, c, k)
		t.Run(formula, func(t *testing.T) {
			w := plainTwin(loop(func(t float64) complex128 {
				return complex(float64(a)*math.Cos(t)+float64(b)*math.Sin(2*t), 2*math.Sin(t)) + cmplx.Rect(float64(c), -float64(k)*t)
			}))
			given := read(t, formula)
			w.check(t, Curve(t.Context(), given), 1e-5)
			w.check(t, Curve(t.Context(), curve.Implicit(t.Context(), given.Equation(t.Context()))), 1e-5)
		})
	}
}

func TestUnboundedCurves(t *testing.T) {
	for _, formula := range []string{"y = x^2", "x y = 1", "x = cos t, y = cos 2t", "y^2 = x^3 - x", "(x^2 + y^2 - 1)(x - 3) = 0", "(x^2 + y^2 - 1)(x^2 - 2) = 0", "y^2 (1 + x^2) = 1"} {
		if Curve(t.Context(), read(t, formula)) != nil {
			t.Errorf("%s has an outline", formula)
		}
	}
	if formula := "x^2 + y^4 = 1"; Curve(t.Context(), read(t, formula)) == nil {
		t.Errorf("%s has none, though its real point at infinity is isolated", formula)
	}
}

func TestRefusals(t *testing.T) {
	ctx := t.Context()
	x, y := mpoly.Var(0), mpoly.Var(1)
	for name, c := range map[string]struct {
		run  func()
		kind fault.Kind
	}{
		"a point":            {func() { Curve(ctx, curve.Implicit(ctx, x.Mul(ctx, x).Add(y.Mul(ctx, y)))) }, fault.Invalid},
		"a fine equation":    {func() { Curve(ctx, read(t, "x^4 + y^4 = 1")).Flatten(ctx, 1e-13) }, fault.Limit},
		"a fine arc":         {func() { Curve(ctx, read(t, "r = 1 + cos t")).Flatten(ctx, 1e-13) }, fault.Limit},
		"an intricate curve": {func() { Curve(ctx, read(t, "x^60 + y^60 + x^7 y^9 + x y = 1")) }, fault.Limit},
	} {
		if refusal := fault.Attempt(c.run); refusal == nil || refusal.Kind != c.kind {
			t.Errorf("%s: got %v", name, refusal)
		}
	}
}

func BenchmarkTrott(b *testing.B) {
	c := read(b, trottEquation)
	for b.Loop() {
		Curve(b.Context(), c).Flatten(b.Context(), 1e-6)
	}
}
