package singular

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

func spell(points []Point) string {
	var texts []string
	for _, p := range points {
		texts = append(texts, fmt.Sprintf("%s (%v, %v)", strings.TrimSpace(p.Kind+" "+p.Type), p.At.Re, p.At.Im))
	}
	return strings.Join(texts, "; ")
}

// invariants lists what an affine map keeps of the points.
func invariants(points []Point) (texts []string) {
	for _, p := range points {
		texts = append(texts, fmt.Sprintf("%s|%s|%d %d %d %d", p.Kind, p.Type, p.Multiplicity, p.Delta, p.Branches, p.RealBranches))
	}
	slices.Sort(texts)
	return texts
}

func TestKinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	for equation, want := range map[string]string{ // with the multiplicity, δ, the branches and the real ones
		"y^2 - x^2 - x^3":                 "node|A1|2 1 2 2",
		"y^2 + x^2 - x^3":                 "isolated point|A1|2 1 2 0",
		"y^2 - x^3":                       "cusp|A2|2 1 1 1",
		"y^2 - x^4 - x^5":                 "tacnode|A3|2 2 2 2",
		"y^2 + x^4 - x^5":                 "isolated point|A3|2 2 2 0",
		"(y - x^2)^2 - x^5":               "ramphoid cusp|A4|2 2 1 1",
		"(y - x^2)^2 - x^6 - x^7":         "oscnode|A5|2 3 2 2",
		"(x - y^2)^2 + y^6 - y^7":         "isolated point|A5|2 3 2 0",
		"y^2 - x^7":                       "higher cusp|A6|2 3 1 1",
		"y^2 - x^8 - x^9":                 "higher tacnode|A7|2 4 2 2",
		"x^3 - 3*x*y^2 - (x^2 + y^2)^2":   "ordinary triple point|D4|3 3 3 3",
		"x^3 + y^3 - x^4":                 "triple point with one real branch|D4|3 3 3 1",
		"x^2*y - y^4 - x^4":               "triple point|D5|3 3 2 2",
		"x^2*y - y^5 + x^5":               "triple point|D6|3 4 3 3",
		"x^2*y + y^5 + x^5":               "triple point with one real branch|D6|3 4 3 1",
		"y^3 - x^4":                       "triple point with one real branch|E6|3 3 1 1",
		"y^3 - y*x^3":                     "triple point|E7|3 4 2 2",
		"y^3 - x^5":                       "triple point with one real branch|E8|3 4 1 1",
		"y^3 - y*x^4 + x^7":               "triple point||3 6 3 3",
		"x*y*(x^2 - y^2) - x^5":           "ordinary 4-fold point||4 6 4 4",
		"(x^2 + y^2)^3 - 4*x^2*y^2":       "4-fold point||4 8 4 4",
		"(x^2 + y^2)^2 - x^5":             "isolated point||4 6 2 0",
		"(y^2 - 2*x^2)^2 - x^6":           "4-fold point||4 8 4 4",
		"(y^2 - 2*x^2)^2 - x^5*y":         "4-fold point||4 8 4 2",
		"(y^2 - x^3)^2 - 4*x^5*y - x^7":   "4-fold cusp||4 8 1 1",
		"y^2 - (1 - sqrt(2))*x^4 - x^5":   "isolated point|A3|2 2 2 0",
		"y^2 - (2 - 2^(1/3))*x^2 - x^2*y": "node|A1|2 1 2 2",
	} {
		c := read(equation)
		points := Of(c).RealPoints(ctx)
		atOrigin := slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return !p.At.IsZero() })
		if got := invariants(atOrigin); !slices.Equal(got, []string{want}) {
			t.Errorf("%s has %q at the origin, want %q", equation, got, want)
		}
		if image := moved(rng, c, false); !slices.Equal(invariants(Of(image).RealPoints(ctx)), invariants(points)) {
			t.Errorf("%s and its image %v differ", equation, image)
		}
	}
}

func TestCoordinates(t *testing.T) {
	const quintic = "RootOf(x^5 - 4*x + 1, "
	for equation, want := range map[string]string{
		"x + y":                           "",
		"x^2 - 1":                         "",
		"y^2 - x^41 - x - 1":              "",
		"y^2 - (x^2 + 1)^2*x":             "",
		"x^2 - (y^2 + 1)^2*(x + 1)":       "",
		"x*y*(x + y - 1)*(x - y)":         "ordinary triple point D4 (0, 0); node A1 (0, 1); node A1 (1/2, 1/2); node A1 (1, 0)",
		"(y - x^2)*(x^2 + y^2 - 4*y)":     "node A1 (-sqrt(3), 3); tacnode A3 (0, 0); node A1 (sqrt(3), 3)",
		"(x^2 + y^2 - 1)^3 + 27*x^2*y^2":  "cusp A2 (-1, 0); cusp A2 (0, -1); cusp A2 (0, 1); cusp A2 (1, 0)",
		"(y - x^2)*(x*y - 2)":             "node A1 (2^(1/3), 2^(2/3))",
		"(y^3 - 2)*(x - y^2)":             "node A1 (2^(2/3), 2^(1/3))",
		"(x^3 - 2)^2 - (y^2 - 3)^3":       "cusp A2 (2^(1/3), -sqrt(3)); cusp A2 (2^(1/3), sqrt(3))",
		"y^2 - (x - sqrt(2))^2*(x - 2)":   "isolated point A1 (sqrt(2), 0)",
		"y^2 - (x^5 - 4*x + 1)^4*(x + 1)": "isolated point A3 (" + quintic + "0), 0); tacnode A3 (" + quintic + "1), 0); tacnode A3 (" + quintic + "2), 0)",
		// Conjugates over ℚ differ in type over the field of the curve.
		"y^2 - (x - sqrt(2))^3*(x + sqrt(2))^2": "isolated point A1 (-sqrt(2), 0); cusp A2 (sqrt(2), 0)",
	} {
		if got := spell(Of(read(equation)).RealPoints(ctx)); got != want {
			t.Errorf("%s has %q, want %q", equation, got, want)
		}
	}
}

// The curve T_a(x) = T_b(y) of Chebyshev polynomials, for coprime a and b, has (a - 1)(b - 1)/2 real nodes in a grid.
func TestGridOfNodes(t *testing.T) {
	points := Of(read("16*x^5 - 20*x^3 + 5*x - (64*y^7 - 112*y^5 + 56*y^3 - 7*y)")).RealPoints(ctx)
	for i := 4; i > 0; i-- {
		for j := 6 - i%2; j > 0; j -= 2 {
			x, y := math.Cos(float64(i)*math.Pi/5), math.Cos(float64(j)*math.Pi/7)
			if len(points) == 0 || points[0].Kind != "node" || math.Hypot(points[0].At.Re.Float64()-x, points[0].At.Im.Float64()-y) > 1e-14 {
				t.Fatalf("want a node at (%g, %g) first of %s", x, y, spell(points))
			}
			points = points[1:]
		}
	}
	if len(points) > 0 {
		t.Errorf("too many points: %s", spell(points))
	}
}

// A general rational curve has (n - 1)(n - 2)/2 double points, all conjugate.
func TestPointsOfRationalCurves(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	for i := range 20 {
		c := randomRational(rng, 3+i%5)
		f, points := c.Equation(ctx), Of(c).RealPoints(ctx)
		if n := c.Degree(); (len(points)-(n-1)*(n-2)/2)%2 != 0 {
			t.Errorf("%v has %d real double points, so the others do not pair off", c, len(points))
		}
		for _, p := range points {
			at := around(256, p.At.Re, p.At.Im)
			for _, g := range []mpoly.Poly{f, f.Derivative(0), f.Derivative(1)} {
				if g.Enclose(256, at[0], at[1]).Sign() != 0 {
					t.Errorf("%v is not singular at %s", c, spell([]Point{p}))
				}
			}
		}
		if image := moved(rng, c, false); !slices.Equal(invariants(Of(image).RealPoints(ctx)), invariants(points)) {
			t.Errorf("%v and its image %v differ", c, image)
		}
	}
}

func BenchmarkAnalysis(b *testing.B) {
	for _, degree := range []int{4, 6, 8, 12} {
		c := curve.Implicit(ctx, randomRational(rand.New(rand.NewPCG(1, 0)), degree).Equation(ctx))
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			for b.Loop() {
				a := Of(c)
				a.Genus(ctx)
				a.RealPoints(ctx)
			}
		})
	}
}

// For r² = 2 modulo the prime, one of 1/(√2 ± r) has no image, and the other has one although the prime divides its denominator.
func TestPrimeInTheDenominatorOfAPoint(t *testing.T) {
	root := alg.Int(2).Sqrt(ctx)
	e := alg.FieldOf(ctx, root).Embed(ctx, 0)
	r, _ := e.Of(root)
	for _, sign := range []int64{1, -1} {
		k := root.Add(alg.Int(sign * e.Field.Balanced(r)))
		points := Of(read(fmt.Sprintf("y^4 + y^2 - ((%v)*x - 1)^2*x", k))).RealPoints(ctx)
		if len(points) != 1 || !points[0].At.Equal(alg.Complex{Re: k.Inv()}) {
			t.Errorf("got %s, want a point at (%v, 0)", spell(points), k.Inv())
		}
	}
}
