package describe

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/construct"
	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

// byEquation returns the union of the curves as a subject that knows only its equation.
func byEquation(components []*curve.Curve) *Subject {
	var bare []*curve.Curve
	for _, c := range components {
		bare = append(bare, curve.Implicit(ctx, c.Equation(ctx)))
	}
	return NewSubject(curve.Union(ctx, bare), bare)
}

func similar(a, b *curve.Curve) bool {
	maps, _ := curve.Compare(ctx, a, b)
	return len(maps) > 0
}

// origins returns those of s that are similar to c.
func origins(s *Subject, c *curve.Curve, construction string) []Origin {
	all := slices.Collect(s.Origins(ctx, func(o *curve.Curve) bool { return similar(o, c) }))
	return slices.DeleteFunc(all, func(o Origin) bool { return o.Construction != construction })
}

func randomPoint(random *rand.Rand) alg.Complex {
	return alg.Complex{Re: alg.Int(2 + random.Int64N(3)), Im: alg.Frac(1+2*random.Int64N(3), 2)}
}

func placed(random *rand.Rand, formula string) *curve.Curve {
	return read(formula).Moved(ctx, plane.Similarity(randomPoint(random), randomPoint(random), random.IntN(2) == 0))
}

const (
	astroid       = "x = cos(t)^3, y = sin(t)^3"
	nephroid      = "z = 3exp(i t) - exp(3 i t)"
	tschirnhausen = "x = 1 - 3t^2, y = t(3 - t^2)"
	folium        = "x = 3t/(1 + t^3), y = 3t^2/(1 + t^3)"
)

func TestPolesAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, formula := range []string{"x^2/4 + y^2 = 1", "y = x^2", "x y = 2", astroid, folium, "y^2 = x^3 - x + 1", "(x^2 + y^2)^2 - 2(x^2 - y^2) = 3"} {
		c, pole := placed(random, formula), randomPoint(random).Neg()
		results := map[string][]*curve.Curve{"pedal": construct.Pedal(ctx, c, pole)}
		if !Bounded(ctx, c) || circularity(c.Equation(ctx)) == 0 {
			results["inverse"] = construct.Inverse(ctx, c, pole)
		}
		for name, result := range results {
			if found := origins(byEquation(result), c, name); len(found) != 1 || !found[0].Pole.Equal(pole) || found[0].Partial {
				t.Errorf("the %s of %s about %v has the origins %v", name, formula, pole, found)
			}
		}
	}
}

func TestDistancesAreFound(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, formula := range []string{"x^2/4 + y^2 = 1", "y = x^2", "y = x^3", astroid, nephroid, tschirnhausen} {
		for _, d := range []alg.Real{alg.Frac(2, 3), alg.Int(3).Sqrt(ctx)} {
			c := placed(random, formula)
			sides := construct.Offset(ctx, c, d)
			for _, query := range [][]*curve.Curve{sides, sides[:1]} {
				found := origins(byEquation(query), c, "offset")
				if len(found) == 0 || !found[0].Distance.Equal(d) || found[0].Partial != (len(query) < len(sides)) {
					t.Errorf("%d of the %d sides of the offset of %s by %v have the origins %v", len(query), len(sides), formula, d, found)
				}
			}
		}
	}
}

func TestEvolutesAreUndone(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for _, formula := range []string{"x^2/4 + y^2 = 1", "y = x^2", "y = x^3 + x", "r = 1 + cos t", "r = 2 + cos t", astroid, nephroid, tschirnhausen, folium} {
		c := placed(random, formula)
		if found := origins(byEquation(construct.Evolute(ctx, c)), c, "evolute"); len(found) != 1 {
			t.Errorf("the evolute of %s has the origins %v", formula, found)
		}
	}
}

// A caller that knows every curve gets every guess that holds.
func TestEveryOriginLeadsToItsSubject(t *testing.T) {
	confirmed := map[string]bool{}
	for _, formula := range []string{"y = x^2", "r = 1 + cos t", astroid, folium, "x^4 + y^4 = x^2 y", "offset of y = x^2 by 1"} {
		s := NewSubject(read(formula), components(formula))
		for o := range s.Origins(ctx, func(*curve.Curve) bool { return true }) {
			var result []*curve.Curve
			switch confirmed[o.Construction] = true; o.Construction {
			case "affine":
				continue
			case "inverse":
				result = construct.Inverse(ctx, o.Curve, *o.Pole)
			case "pedal":
				result = construct.Pedal(ctx, o.Curve, *o.Pole)
			case "negative pedal":
				result = construct.NegativePedal(ctx, o.Curve, *o.Pole)
			case "offset":
				result = construct.Offset(ctx, o.Curve, *o.Distance)
			case "evolute":
				result = construct.Evolute(ctx, o.Curve)
			}
			if _, divides := curve.Union(ctx, result).Equation(ctx).Quo(ctx, s.Equation(ctx)); !divides {
				t.Errorf("%s is no %s of %v", formula, o.Construction, o.Curve)
			}
		}
	}
	if len(confirmed) != 6 {
		t.Errorf("only these constructions came up: %v", confirmed)
	}
}

func TestOnlyTheVeryCurveConfirms(t *testing.T) {
	const pair = "(y - x^2)(x^2 + y^2 - 1) = 0"
	s := NewSubject(read(pair), components(pair))
	parabola, circle := read("x = t + 1, y = (t + 1)^2"), read("r = 1")
	if !s.isAmong(ctx, []*curve.Curve{circle, read("y = x"), parabola}) {
		t.Error("its own components do not confirm it")
	}
	if s.isAmong(ctx, []*curve.Curve{parabola}) || s.isAmong(ctx, []*curve.Curve{parabola, read("r = 2")}) {
		t.Error("a part of it, or a similar curve, confirms it")
	}
}
