package construct

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

// sample is a random curve, with a pole and a distance for its constructions.
type sample struct {
	*curve.Curve
	pole alg.Complex
	d    alg.Real
}

// samples returns rational conics and cubics, and cubics by their equations. The last of each kind has √2 in it.
func samples(ctx context.Context) (all []sample) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func() alg.Real { return alg.Int(random.Int64N(4) + 1).Mul(alg.Int(2*random.Int64N(2) - 1)) }
	poly := func(degree int) (p alg.Poly) {
		for range degree + 1 {
			p = append(p, number())
		}
		return p
	}
	add := func(c *curve.Curve) {
		all = append(all, sample{c, alg.Complex{Re: number(), Im: number().Quo(alg.Int(5))}, number().Abs()})
	}
	for i, degree := range []int{2, 2, 3, 3, 2} {
		z := curve.Parametrization{X: poly(degree), Y: poly(degree), D: poly(degree)}
		if i == 4 {
			z.X[0] = alg.Int(2).Sqrt(ctx)
		}
		add(z.Curve(ctx))
	}
	for i := range 3 {
		p := poly(3)
		if i == 2 {
			p[0] = alg.Int(2).Sqrt(ctx)
		}
		y := mpoly.Var(varY)
		add(curve.Implicit(ctx, mpoly.Sum(y.Pow(ctx, 2+i%2), y.Mul(ctx, mpoly.Var(varX)), mpoly.FromUnivariate(p, varX))))
	}
	return all
}

var constructions = map[string]func(context.Context, sample) []*curve.Curve{
	"evolute":        func(ctx context.Context, s sample) []*curve.Curve { return Evolute(ctx, s.Curve) },
	"orthoptic":      func(ctx context.Context, s sample) []*curve.Curve { return Orthoptic(ctx, s.Curve) },
	"inverse":        func(ctx context.Context, s sample) []*curve.Curve { return Inverse(ctx, s.Curve, s.pole) },
	"pedal":          func(ctx context.Context, s sample) []*curve.Curve { return Pedal(ctx, s.Curve, s.pole) },
	"negative pedal": func(ctx context.Context, s sample) []*curve.Curve { return NegativePedal(ctx, s.Curve, s.pole) },
	"offset":         func(ctx context.Context, s sample) []*curve.Curve { return Offset(ctx, s.Curve, s.d) },
	"conchoid":       func(ctx context.Context, s sample) []*curve.Curve { return Conchoid(ctx, s.Curve, s.pole, s.d) },
	"caustic":        func(ctx context.Context, s sample) []*curve.Curve { return CausticFrom(ctx, s.Curve, s.pole) },
}

// made returns the result of a construction, or nil if that is empty, as an orthoptic may be.
func made(t *testing.T, name string, s sample) (c *curve.Curve) {
	t.Helper()
	if err := fault.Try(func() { c = curve.Union(t.Context(), constructions[name](t.Context(), s)) }); err != nil && name != "orthoptic" {
		t.Fatalf("the %s of %s: %v", name, s, err)
	}
	return c
}

func same(t *testing.T, law string, of fmt.Stringer, got, want *curve.Curve) {
	t.Helper()
	if (got == nil) != (want == nil) || got != nil && !got.Equation(t.Context()).Equal(want.Equation(t.Context())) {
		t.Errorf("%s, of %s: got %v; want %v", law, of, got, want)
	}
}

// byEquation returns c without its parametrization or its model.
func byEquation(ctx context.Context, c *curve.Curve) *curve.Curve {
	return curve.Implicit(ctx, c.Equation(ctx))
}

func TestConstructionsUndoEachOther(t *testing.T) {
	for _, s := range samples(t.Context()) {
		for first, second := range map[string]string{"inverse": "inverse", "pedal": "negative pedal", "negative pedal": "pedal"} {
			between := made(t, first, s)
			same(t, second+" of "+first, s, made(t, second, sample{between, s.pole, s.d}), s.Curve)
			if first == "inverse" || between.Degree() <= 4 {
				same(t, second+" of the equation of "+first, s, made(t, second, sample{byEquation(t.Context(), between), s.pole, s.d}), s.Curve)
			}
		}
	}
}

func TestParametrizationsAndEquationsAgree(t *testing.T) {
	for _, s := range samples(t.Context()) {
		if _, ok := s.Parametrization(); ok {
			for name := range constructions {
				same(t, name, s, made(t, name, sample{byEquation(t.Context(), s.Curve), s.pole, s.d}), made(t, name, s))
			}
		}
	}
}

func TestConstructionsCommuteWithSimilarities(t *testing.T) {
	ctx := t.Context()
	for i, s := range samples(ctx) {
		for name := range constructions {
			scale := alg.Int(5)
			if name == "inverse" { // whose circle keeps its radius
				scale = alg.Int(1)
			}
			m := plane.Similarity(alg.Complex{Re: alg.Frac(3, 5), Im: alg.Frac(4, 5)}.Scale(scale), alg.Complex{Re: alg.Int(1)}, i%2 == 1)
			want := made(t, name, s)
			if want != nil {
				want = want.Moved(ctx, m)
			}
			same(t, name, s, made(t, name, sample{s.Moved(ctx, m), m.Apply(s.pole), s.d.Mul(scale)}), want)
		}
	}
}

// The caustic from a point is the evolute of the pedal about it, enlarged to twice its size (Quetelet).
func TestCausticIsAnEvolute(t *testing.T) {
	ctx := t.Context()
	for _, s := range samples(ctx)[:6] {
		evolute := curve.Union(ctx, Evolute(ctx, made(t, "pedal", s)))
		same(t, "caustic", s, made(t, "caustic", s), evolute.Moved(ctx, plane.Similarity(alg.Complex{Re: alg.Int(2)}, s.pole.Neg(), false)))
	}
}

func TestEnvelopesOfTangentsAndCircles(t *testing.T) {
	ctx := t.Context()
	here := triple{mpoly.Var(varX), mpoly.Var(varY), one}
	for _, s := range samples(ctx)[:5] {
		p := pathAlong(ctx, s.Curve)
		tangents := p.dot(p.tangent(), here)
		same(t, "envelope of tangents", s, curve.Union(ctx, Envelope(ctx, tangents)), s.Curve)

		// A fixed line, and a parameter that turns back, add nothing.
		halting := tangents.Substitute(ctx, varU, mpoly.Var(varU).Pow(ctx, 2)).Mul(ctx, mpoly.Var(varX))
		same(t, "envelope of halting tangents", s, curve.Union(ctx, Envelope(ctx, halting)), s.Curve)

		ray := p.combine(one, p.point, p.point[2].Neg(), here)
		circles := p.dot(ray, ray).Sub(p.point[2].Scale(s.d).Pow(ctx, 2))
		same(t, "envelope of circles", s, curve.Union(ctx, Envelope(ctx, circles)), made(t, "offset", s))
	}
}

func TestRationalResultsAreParametrized(t *testing.T) {
	ctx := t.Context()
	s := samples(ctx)[2]
	for _, name := range []string{"evolute", "inverse", "pedal", "negative pedal", "caustic"} {
		if _, ok := made(t, name, s).Parametrization(); !ok {
			t.Errorf("the %s of %s has no parametrization", name, s)
		}
	}
	// Tschirnhausen's cubic has a rational unit normal, so each side of its offset is a curve of its own.
	zero, unit := alg.Real{}, alg.Int(1)
	cubic := curve.Parametrization{X: alg.NewPoly(zero, zero, alg.Int(3)), Y: alg.NewPoly(zero, alg.Int(-3), zero, unit), D: alg.NewPoly(unit)}
	sides := Offset(ctx, cubic.Curve(ctx), unit)
	if len(sides) != 2 || slices.ContainsFunc(sides, func(c *curve.Curve) bool { _, ok := c.Parametrization(); return !ok }) {
		t.Errorf("got the sides %v", sides)
	}
}

func fermat(ctx context.Context, n int) *curve.Curve {
	return curve.Implicit(ctx, mpoly.Sum(mpoly.Var(varX).Pow(ctx, n), mpoly.Var(varY).Pow(ctx, n), one.Neg()))
}

// The degrees are the classical ones for a curve of degree n = 4 and class m = 12 in general position.
func TestDegreesForASmoothQuartic(t *testing.T) {
	const n, m = 4, 12
	s := sample{fermat(t.Context(), n), alg.Complex{Re: alg.Int(2), Im: alg.Int(3)}, alg.Int(1)}
	for name, want := range map[string]int{
		"inverse": 2 * n, "pedal": 2 * m, "negative pedal": m + 2*n, "evolute": 3 * m, "offset": 2 * (n + m), "conchoid": 4 * n, "caustic": 3 * m,
	} {
		if got := made(t, name, s).Degree(); got != want {
			t.Errorf("the %s has degree %d; want %d", name, got, want)
		}
	}
}

func TestHighDegreesAreRefused(t *testing.T) {
	ctx := t.Context()
	for name, n := range map[string]int{"inverse": 65, "pedal": 9, "negative pedal": 11, "evolute": 8, "offset": 9, "caustic": 100, "orthoptic": 5} {
		err := fault.Try(func() {
			constructions[name](ctx, sample{fermat(ctx, n), alg.Complex{Re: alg.Int(2), Im: alg.Int(3)}, alg.Int(1)})
		})
		if refusal, ok := errors.AsType[*fault.Error](err); !ok || !refusal.Degree || !strings.Contains(refusal.Message, "the "+name+" is too large") {
			t.Errorf("the %s at degree %d: got %v", name, n, err)
		}
	}
}

func BenchmarkConstructions(b *testing.B) {
	ctx := b.Context()
	all := samples(ctx)
	for operand, s := range map[string]sample{"rational cubic": all[2], "smooth cubic": all[6], "smooth quartic": {fermat(ctx, 4), all[6].pole, all[6].d}} {
		for name, construction := range constructions {
			b.Run(name+" of a "+operand, func(b *testing.B) {
				for b.Loop() {
					_ = fault.Try(func() { construction(ctx, s) }) // an orthoptic may be empty
				}
			})
		}
	}
}
