package prose

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func numbers(texts ...string) (all []*pb.Number) {
	for _, text := range texts {
		all = append(all, exact(text))
	}
	return all
}

func TestTheLayoutOfADescription(t *testing.T) {
	pole := &pb.Complex{Re: exact("2"), Im: exact("-1")}
	far := &pb.Complex{Re: &pb.Number{Exact: "RootOf(x^3 - x - 1, 0)", Approx: 1.324717957}, Im: exact("0")}
	r := &pb.IdentifyResponse{
		Degree: 3, Implicit: "x^3 - y^2", Genus: new(int32(0)), Bounded: new(false),
		Parametrization: &pb.Definition{X: "t^2", Y: "t^3"},
		Singularities:   []*pb.Singularity{{Point: far, Multiplicity: 2, Kind: "cusp", Type: "A2"}},
		Asymptotes:      []*pb.Asymptote{{Equation: "x = 1"}},
		Related: []*pb.Relative{
			{Name: "ellipse", Label: "b/a = 1/2", Construction: "inverse", Pole: pole},
			{Name: "deltoid", Construction: "affine", Affinity: &pb.Affinity{Matrix: numbers("2", "-1/2", "0", "0", "1", "-3")}},
			{Name: "Cayley's sextic", Construction: "offset", Distance: exact("1/2"), Partial: true},
		},
	}
	const want = `no match
  curve      degree 3
  relatives  the inverse of an ellipse (b/a = 1/2) about (2, -1)
             an affine image of a deltoid, under (x, y) ↦ (2*x - (1/2)*y, y - 3)
             a component of the offset of Cayley's sextic by 1/2
  equation   x^3 - y^2 = 0
  genus      0, with the parametrization
             x = t^2
             y = t^3
  singular   cusp at (RootOf(x^3 - x - 1, 0), 0) ≈ (1.32472, 0), multiplicity 2, A2
  extent     unbounded, with the asymptote x = 1
`
	if got := string(Style{}.Describe(nil, "", r)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := string(Style{LaTeX: true}.Describe(nil, "", r)); !strings.Contains(got, `$\left(x, y\right) \mapsto \left(2 x - \frac{1}{2} y, y - 3\right)$`) {
		t.Error(got)
	}
}

func TestWhatIsLeftOutIsNotNone(t *testing.T) {
	r := &pb.IdentifyResponse{Implicit: "x^9 - y^2 + 1", Bounded: new(false)}
	claims := []string{"none found, though", "none in the real plane", "no asymptote"}
	whole := string(Style{}.Describe(nil, "", r))
	r.Omitted = []string{"singularities", "asymptotes", "related"}
	cut, bare := string(Style{}.Describe(nil, "", r)), string(Style{}.Identify(nil, "", &pb.IdentifyResponse{}))
	for _, claim := range claims {
		if !strings.Contains(whole, claim) || strings.Contains(cut+bare, claim) {
			t.Errorf("%q is wrong in one of\n%s%s%s", claim, whole, cut, bare)
		}
	}
	if !strings.Contains(cut, "left out   singular points, asymptotes, ") {
		t.Error(cut)
	}
}

func TestOnlyPlainEquationsAreAbridged(t *testing.T) {
	r := &pb.IdentifyResponse{Implicit: strings.Repeat("x*y + ", 50) + "1"}
	for style, want := range map[Style]bool{{}: true, {Full: true}: false, {LaTeX: true}: false} {
		if got := string(style.Describe(nil, "", r)); strings.Contains(got, "…") != want {
			t.Errorf("%+v:\n%s", style, got)
		}
	}
}

// Random curves, with numbers in each form that the engine spells, are the same after a way through LaTeX.
func TestLaTeXReadsBackAsTheSameCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	read := func(formula string) *engine.Curve {
		c, err := engine.Parse(t.Context(), formula)
		if err != nil {
			t.Fatalf("%s: %v", formula, err)
		}
		return c
	}
	for _, root := range []string{
		"5", "sqrt(3)", "sqrt(2 + sqrt(2))", "2^(1/3)", "3^(2/3)", "cos(pi/7)", "cos(pi/9)^2", "sin(atan(2)/2)", "cos(acos(1/3)/3)",
		"RootOf(x^3 - x - 1, 0)", "RootOf(x^5 - 4*x + 2, 1)^2",
	} {
		forms := []string{"%d*R", "-%d*R/7", "(%d - R)", "(1 + R)/%d", "(%d/3)*R", "R*%d", "1/%d", "(-%d)"}
		fill := func(pattern string) string {
			for strings.Contains(pattern, "#") {
				number := fmt.Sprintf(forms[random.IntN(len(forms))], 11+random.IntN(9))
				pattern = strings.Replace(pattern, "#", strings.Replace(number, "R", root, 1), 1)
			}
			return pattern
		}
		for _, sides := range [][]string{
			{fill("#*x^2 + #*x*y - y^2/(#) + x*(y - #) = #")},
			{fill("x = #*t*(t + 1)/(t^2 + 1)"), fill("y = -(t - #)^2/(t^2 + 1)")},
		} {
			var markup []string
			for _, side := range sides {
				if markup = append(markup, latex(side)); !strings.HasPrefix(latex(side), "$") {
					t.Fatalf("%s has no LaTeX", side)
				}
			}
			written := read(strings.Join(sides, ", "))
			equation, err := written.Equation(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, pasted := range []string{strings.Join(markup, "\n"), latex(equation + " = 0")} {
				maps, err := engine.Compare(t.Context(), written, read(pasted), engine.Options{})
				if !slices.ContainsFunc(maps.Similarities, func(s engine.Similarity) bool { return s.Kind == engine.Identity }) {
					t.Errorf("%s is another curve than %s (%v)", pasted, sides, err)
				}
			}
		}
	}
}
