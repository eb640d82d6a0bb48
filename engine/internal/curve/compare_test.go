package curve

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

func sameSimilarity(f, g Similarity) bool {
	same := func(z, w alg.ClosedComplex) bool {
		return z.Re.Sub(w.Re).Sign(ctx) == 0 && z.Im.Sub(w.Im).Sign(ctx) == 0
	}
	return f.Reversing == g.Reversing && same(f.A, g.A) && same(f.B, g.B)
}

// checkMove holds both routes, the key and the symmetry group against a known move.
func checkMove(t *testing.T, a *Curve, m move) {
	t.Helper()
	b := m.apply(a)
	all, _ := Compare(ctx, a, b)
	if !slices.ContainsFunc(all, m.is) {
		t.Fatalf("the move from %v to %v is not among %d similarities", a, b, len(all))
	}
	checkAll(t, a, b, all)
	implicit := Implicit(ctx, b.Equation(ctx))
	if other, _ := Compare(ctx, a, implicit); !slices.EqualFunc(all, other, sameSimilarity) {
		t.Fatalf("%v and %v have %d similarities by parameter and %d others by equation", a, b, len(all), len(other))
	}
	keyA, okA := a.Key(ctx)
	for _, c := range []*Curve{b, implicit} {
		if key, ok := c.Key(ctx); ok && okA && key != keyA {
			t.Fatalf("%v and %v have different keys", a, c)
		}
		s := c.Symmetry(ctx)
		if order := s.Rotations; s != a.Symmetry(ctx) || len(all) != order && !s.Mirrors || len(all) != 2*order && s.Mirrors {
			t.Fatalf("%v has the group %+v, but %d similarities", c, s, len(all))
		}
	}
}

func TestMovedCurvesAreFoundByBothRoutes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		a := randomCurve(rng)
		checkMove(t, a, randomMove(rng))
		if _, ok := a.Key(ctx); !ok {
			t.Fatalf("%v has no key", a)
		}
	}
}

func TestMovesWithSquareRoots(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		a, m := randomCurve(rng), randomMove(rng)
		m.a = m.a.Mul(alg.UnitAt(ctx, alg.Frac(1, []int64{4, 6, 12}[rng.IntN(3)])))
		m.phi = m.phi.After(moebius.Map{alg.Int(1), alg.Int(2 * rng.Int64N(2)).Sqrt(ctx), alg.Int(0), alg.Int(1)})
		checkMove(t, a, m)
		if _, ok := m.apply(a).Key(ctx); !ok {
			t.Fatalf("%v has no key", m.apply(a))
		}
	}
}

// Sparse curves are often similar by chance, or similar only over ℂ.
func TestRoutesAgreeOnUnrelatedPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	var curves []*Curve
	for range 150 {
		curves = append(curves, randomCurve(rng))
	}
	similar := 0
	for i, a := range curves {
		for _, b := range curves[:i] {
			if a.degree != b.degree {
				continue
			}
			all, _ := Compare(ctx, a, b)
			checkAll(t, a, b, all)
			other, _ := byEquation(ctx, a, b)
			if sortSimilarities(other); !slices.EqualFunc(all, other, sameSimilarity) {
				t.Fatalf("%v and %v: %d similarities by parameter, %d by equation", a, b, len(all), len(other))
			}
			similar += min(len(all), 1)
		}
	}
	if similar == 0 {
		t.Fatal("no pair was similar")
	}
}

// firstPrimes is the product of the primes that every search starts with.
func firstPrimes(n int) alg.Real {
	product := alg.Int(1)
	for i := range n {
		product = product.Mul(alg.Int(int64(modp.Prime(i).P)))
	}
	return product
}

func TestMultiplesOfThePrimesLoseNoMatch(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for i := range 120 {
		a, m, p := randomCurve(rng), randomMove(rng), firstPrimes(1+rng.IntN(2)).Pow(1-2*rng.IntN(2))
		switch i % 5 {
		case 0:
			m.a = m.a.Scale(p)
		case 1:
			m.b = m.b.Scale(p)
		case 2:
			m.phi = m.phi.After(moebius.Map{p, alg.Int(0), alg.Int(0), alg.Int(1)})
		case 3:
			a = over(a.z.X, a.z.Y.Scale(p), a.z.D)
		case 4:
			a = over(a.z.X, a.z.Y, a.z.D.Add(ints(0, 1).Pow(a.degree).Scale(p)))
		}
		b := m.apply(a)
		if all, _ := Compare(ctx, a, b); !slices.ContainsFunc(all, m.is) {
			t.Fatalf("lost the move from %v to %v", a, b)
		}
		keyA, okA := a.Key(ctx)
		if keyB, okB := b.Key(ctx); okA && okB && keyA != keyB {
			t.Fatalf("%v and %v have different keys", a, b)
		}
	}
}

// Two ellipses may reduce to one parabola with either vertex in view.
func TestKeysAbstainOnFalseParabolas(t *testing.T) {
	p := firstPrimes(1)
	if _, ok := over(ints(0, 1), ints(0, 0, 1), alg.NewPoly(alg.Int(1), alg.Int(0), p)).Key(ctx); ok {
		t.Fatal("an ellipse that reduces to a parabola has a key")
	}
}

func TestPerturbedCurvesAreNotSimilar(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	dense := func(n int) alg.Poly {
		c := make([]int64, n+1)
		for i := range c {
			c[i] = 2*rng.Int64N(1000) - 999
		}
		return ints(c...)
	}
	for i := range 60 {
		n := 4 + rng.IntN(5)
		a := over(dense(n), dense(n), dense(n*(i%2)))
		// Two in three differ only by what the first primes cannot see.
		b := randomMove(rng).apply(over(a.z.X.Add(ints(0, 1).Scale(firstPrimes(i%3))), a.z.Y, a.z.D))
		if all, _ := Compare(ctx, a, b); len(all) > 0 {
			t.Fatalf("%v is taken for %v", a, b)
		}
		keyA, _ := a.Key(ctx)
		if keyB, _ := b.Key(ctx); i%3 == 0 && keyA == keyB {
			t.Fatalf("%v and %v share a key", a, b)
		}
	}
}

func TestSymmetryGroups(t *testing.T) {
	for name, test := range map[string]struct {
		curve *Curve
		want  Symmetry
	}{
		"line":      {over(ints(1, 2), ints(3, 1), ints(1, 1)), Symmetry{Mirrors: true, Infinite: true}},
		"circle":    {over(ints(1, 0, -1), ints(0, 2), ints(1, 0, 1)), Symmetry{Mirrors: true, Infinite: true, Round: true}},
		"parabola":  {over(ints(0, 1), ints(0, 0, 1), ints(1)), Symmetry{Rotations: 1, Mirrors: true}},
		"hyperbola": {over(ints(0, 0, 1), ints(1), ints(0, 1)), Symmetry{Rotations: 2, Mirrors: true}},
		"y = x^3":   {over(ints(0, 1), ints(0, 0, 0, 1), ints(1)), Symmetry{Rotations: 2}},
		"y = x^40":  {over(ints(0, 1), ints(0, 1).Pow(40), ints(1)), Symmetry{Rotations: 1, Mirrors: true}},
		"deltoid":   {trigonometric(map[int]alg.Complex{1: point(2, 0), -2: point(1, 0)}), Symmetry{Rotations: 3, Mirrors: true}},
		"rose":      {trigonometric(map[int]alg.Complex{11: point(1, 0), -9: point(1, 0)}), Symmetry{Rotations: 20, Mirrors: true}},
		"pinwheel":  {trigonometric(map[int]alg.Complex{1: point(3, 0), 8: point(1, 0), -6: point(1, 1)}), Symmetry{Rotations: 7}},
	} {
		if got := test.curve.Symmetry(ctx); got != test.want {
			t.Errorf("%s: got %+v, want %+v", name, got, test.want)
		}
		m := randomMove(rand.New(rand.NewPCG(1, 1)))
		b := m.apply(test.curve)
		all, infinite := Compare(ctx, test.curve, b)
		if infinite != test.want.Infinite || len(all) == 0 || !infinite && !slices.ContainsFunc(all, m.is) {
			t.Errorf("%s: the move is not found", name)
		}
		if test.curve.degree < 20 {
			checkAll(t, test.curve, b, all)
		}
	}
}

// These need no equation, which would be far slower at a high degree.
func TestCommonGroupsAreSolvedByParameter(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for name, c := range map[string]*Curve{
		"lemniscate": over(ints(0, 1, 0, 1), ints(0, 1, 0, -1), ints(1, 0, 0, 0, 1)),
		"nephroid":   trigonometric(map[int]alg.Complex{1: point(3, 0), 3: point(1, 0)}),
		"y = x^3":    over(ints(0, 1), ints(0, 0, 0, 1), ints(1)),
		"y = x^6":    over(ints(0, 1), ints(0, 1).Pow(6), ints(1)),
		"epispiral":  over(ints(1, 0, 0, 0, -1), ints(0, 2, 0, 2), ints(1, 0, -6, 0, 1)),
	} {
		for i := range 5 {
			// The longer maps are beyond one prime, and so beyond the fast path.
			m := randomMove(rng)
			m.phi = m.phi.After(moebius.Integers(1<<(10*i), 1, 0, 1))
			if all, solved := byParameter(ctx, c, m.apply(c)); !solved || !slices.ContainsFunc(all, m.is) {
				t.Errorf("%s: solved is %v, with %d similarities", name, solved, len(all))
			}
		}
	}
}

func TestLeadingTermsAgreeWithTheNormalForm(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	for i := range 12 {
		x, y, d := make([]int64, 7), make([]int64, 7), make([]int64, 7)
		for k := range x {
			x[k], y[k], d[k] = 1+rng.Int64N(9), 1+rng.Int64N(9), 1+rng.Int64N(9)
		}
		c := over(ints(x...), ints(y...), ints(d...))
		// Half of the pairs differ only in a term that the leading ones do not reach.
		a, b := Implicit(ctx, c.Equation(ctx).Add(mpoly.Const(alg.Int(int64(i%2))))), randomMove(rng).apply(c)
		want, _ := a.normalForm(ctx).onto(ctx, b.normalForm(ctx), false)
		mirrored, _ := a.normalForm(ctx).onto(ctx, b.normalForm(ctx), true)
		if got, ok := byLeadingTerms(ctx, a, b); !ok || len(got) != 1-i%2 || !slices.EqualFunc(got, append(want, mirrored...), sameSimilarity) {
			t.Fatalf("%v and %v: %d similarities, and ok is %v", a, b, len(got), ok)
		}
	}
}

func TestTrigonometricPolynomialsNeedNoSearch(t *testing.T) {
	deltoid := randomMove(rand.New(rand.NewPCG(17, 18))).apply(trigonometric(map[int]alg.Complex{1: point(2, 0), -2: point(1, 0)}))
	if deltoid.cyclicFormAtPoles(ctx) == nil || over(deltoid.z.X, deltoid.z.Y, deltoid.z.D.Add(ints(1))).cyclicFormAtPoles(ctx) != nil {
		t.Fatal("the poles are misjudged")
	}
}

func TestImproperParametrizations(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for i := range 40 {
		a := randomCurve(rng)
		s := []Ratio{{ints(0, 0, 1), ints(1)}, {ints(1, 0, 1), ints(0, 1)}, {ints(2), ints(1, 1, 0, 1)}}[i%3]
		cover, common := max(s.Num.Degree(), s.Den.Degree()), ints(int64(i), 1)
		inner := func(p alg.Poly) alg.Poly { return p.Substitute(a.degree, s.Num, s.Den).Mul(common) }
		b := over(inner(a.z.X), inner(a.z.Y), inner(a.z.D))
		if all, _ := Compare(ctx, a, b); b.Cover() != cover || len(all) == 0 || all[0].Geometry(ctx).Kind != Identity {
			t.Fatalf("%v came back as %v, covered %d times", a, b, b.Cover())
		}
	}
}

func TestKinds(t *testing.T) {
	for _, test := range []struct {
		a, b      alg.Complex
		reversing bool
		want      Kind
		point     alg.Complex
	}{
		{point(1, 0), point(0, 0), false, Identity, point(0, 0)},
		{point(1, 0), point(0, 2), false, Translation, point(0, 0)},
		{point(-1, 0), point(2, 4), false, Rotation, point(1, 2)},
		{point(-2, 0), point(3, 0), false, Homothety, point(1, 0)},
		{point(1, 1), point(1, 0), false, Spiral, point(0, 1)},
		{point(0, 1), point(2, -2), true, Reflection, point(1, -1)},
		{point(0, 1), point(2, 2), true, GlideReflection, point(1, 1)},
		{point(2, 0), point(1, 3), true, DilativeReflection, point(-1, 1)},
	} {
		g := NewSimilarity(ctx, plane.Similarity(test.a, test.b, test.reversing), alg.Complex{}, test.b).Geometry(ctx)
		if got := (alg.Complex{Re: g.Point.Re.Real(ctx), Im: g.Point.Im.Real(ctx)}); g.Kind != test.want || !got.Equal(test.point) {
			t.Errorf("%+v: got kind %d at %v", test, g.Kind, got)
		}
	}
}

func TestEndedContextIsAnError(t *testing.T) {
	ended, cancel := context.WithCancel(ctx)
	cancel()
	rose := trigonometric(map[int]alg.Complex{11: point(1, 0), -9: point(1, 0)})
	if err := fault.Try(func() { Compare(ended, rose, rose) }); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestTopFormIsThatOfTheEquation(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for range 100 {
		c := randomCurve(rng)
		if got, want := alg.NewPoly(c.TopForm(ctx)...), alg.NewPoly(c.denseEquation(ctx).part(c.degree)...); !got.Monic().Equal(want.Monic()) {
			t.Fatalf("%v has the top form %v, not %v", c, want, got)
		}
	}
}
