package singular

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

func TestGenusSurvivesMaps(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for _, known := range knownGenera {
		c := read(known.equation)
		for _, image := range []*curve.Curve{c, moved(rng, c, false), moved(rng, c, true)} {
			a := Of(image)
			if got, plain := a.Genus(ctx), a.goodProjection(ctx).genus(); got != known.genus || plain != known.genus {
				t.Errorf("%v has genus %d, and %d without the bounds, want %d", image, got, plain, known.genus)
			}
		}
	}
}

func TestEquationOfAParametrizationHasGenusZero(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for i := range 30 {
		c := randomRational(rng, 2+i%8)
		if genus := Of(curve.Implicit(ctx, c.Equation(ctx))).Genus(ctx); genus != 0 {
			t.Errorf("%v has genus %d", c, genus)
		}
	}
}

func TestSparseCurvesNeedNoExactDiscriminant(t *testing.T) {
	for equation, want := range map[string]int{"y^2 - x^41 - x - 1": 20, "x^60 + y^60 - 1": 1711, "x^20*y^20 + x + y - 1": 19} {
		a := Of(read(equation))
		if genus := a.Genus(ctx); genus != want || a.good.Load() != nil {
			t.Errorf("%s has genus %d, want %d from the bounds alone", equation, genus, want)
		}
	}
}

// In each equation, P is the product of the first two primes.
func TestBadPrimes(t *testing.T) {
	product := alg.Int(int64(modp.Prime(0).P)).Mul(alg.Int(int64(modp.Prime(1).P))).String()
	for _, test := range []struct {
		equation string
		genus    int
		points   string
	}{
		{"y^2 - x^3 - x^2 - P", 1, ""},
		{"y^2 - x^3 - P*x^2", 0, "node A1 (0, 0)"},
		{"y^2 - x^3 + P*x^2", 0, "isolated point A1 (0, 0)"},
		{"y^2 - x^2*(x - P)^2*(x^3 + 1)", 1, "node A1 (0, 0); node A1 (P, 0)"},
		{"y^2 - (P*x - 1)^2*(x^3 + 1)", 1, "node A1 (1/P, 0)"},
		{"y^2 - x^2*(P*x^3 + x + 1)", 1, "node A1 (0, 0)"},
		{"x^2 - y^2*(y - P)^2*(y + 1) + x^6", 8, "node A1 (0, 0); node A1 (0, P)"},
		{"(x^2 + y^2 - 1)^2 - P*x", 1, ""},
		{"(x + y)*(x - y)*(x - 1) + P", 1, ""},
		{"y^2 - x^3 - sqrt(2)*P*x^2", 0, "node A1 (0, 0)"},
	} {
		a := Of(read(strings.ReplaceAll(test.equation, "P", product)))
		want := strings.ReplaceAll(test.points, "P", product)
		if genus, points := a.Genus(ctx), spell(a.RealPoints(ctx)); genus != test.genus || points != want {
			t.Errorf("%s has genus %d and points %q, want %d and %q", test.equation, genus, points, test.genus, want)
		}
	}
}

func TestLongCoordinatesAreRefused(t *testing.T) {
	long := alg.Int(10).Pow(maxDigits + 1000)
	if refusal := fault.Attempt(func() { realRoots(ctx, alg.NewPoly(long, alg.Int(1))) }); refusal == nil {
		t.Error("a long real root is not refused")
	}
	if roots := realRoots(ctx, alg.NewPoly(long, alg.Int(1), alg.Int(1))); roots != nil {
		t.Errorf("got %d roots, want none", len(roots))
	}
}

func TestEachFactHasItsOwnLimit(t *testing.T) {
	for equation, genus := range map[string]int{"x^30*y^30 + x + y - 1": 29, "y^2 - (x^3 - 4*x + 2^(1/11))^4*x": 0} {
		a := Of(read(equation))
		if refusal := fault.Attempt(func() { a.RealPoints(ctx) }); refusal == nil || refusal.Kind != fault.Limit {
			t.Errorf("the points of %s are not refused by a limit: %v", equation, refusal)
		}
		if got := a.Genus(ctx); got != genus {
			t.Errorf("%s has genus %d, want %d", equation, got, genus)
		}
	}
}
