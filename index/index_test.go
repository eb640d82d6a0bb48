package index

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/internal/modp"
)

// drawing makes curves with few and small coefficients, so that symmetries and
// coincidences are common. Some coefficients are multiples of the key's prime.
type drawing struct {
	*rand.Rand
	prime string
}

func (d drawing) coefficient() string {
	switch small := strconv.Itoa(d.IntN(5) - 2); d.IntN(12) {
	case 0:
		return "(" + small + "*" + d.prime + ")"
	case 1:
		return "(" + small + "+" + d.prime + ")"
	case 2:
		return "(" + small + "/" + d.prime + ")"
	default:
		return "(" + small + ")"
	}
}

func (d drawing) sum(monomials ...string) string {
	terms := make([]string, len(monomials))
	for i, monomial := range monomials {
		terms[i] = d.coefficient() + "*" + monomial
	}
	return "(" + strings.Join(terms, "+") + ")"
}

func (d drawing) curve() engine.Definition {
	switch d.IntN(3) {
	case 0:
		return engine.Definition{X: d.sum("t", "t^2"), Y: d.sum("t", "t^2", "t^3")}
	case 1:
		q := "/(" + d.sum("t", "t^2") + "+1)"
		return engine.Definition{X: d.sum("1", "t", "t^3") + q, Y: d.sum("t", "t^2") + q}
	}
	return engine.Definition{Implicit: d.sum("x^3", "x*y^2", "x^2", "x*y", "1") + "+y"}
}

// moved applies a similarity, which the prime may distort or which may be irrational.
func (d drawing) moved(c engine.Definition) engine.Definition {
	turns := [][2]string{{"1", "0"}, {"3", "4"}, {"sqrt(3)", "1"}, {d.prime, "0"}, {d.prime, "1"}, {"0", "1/" + d.prime}}
	turn, flip := turns[d.IntN(len(turns))], 1-2*d.IntN(2)
	apply := func(x, y string) (string, string) {
		y = fmt.Sprintf("(%d)*(%s)", flip, y)
		return fmt.Sprintf("((%s)*(%s)-(%s)*%s+%s)", turn[0], x, turn[1], y, d.coefficient()),
			fmt.Sprintf("((%s)*(%s)+(%s)*%s+%s)", turn[1], x, turn[0], y, d.coefficient())
	}
	if c.Implicit != "" {
		x, y := apply("x", "y")
		return engine.Definition{Implicit: strings.NewReplacer("x", x, "y", y).Replace(c.Implicit)}
	}
	x, y := apply(c.X, c.Y)
	return engine.Definition{X: x, Y: y}
}

func TestNeverLosesAMatchOfAFullScan(t *testing.T) {
	d := drawing{rand.New(rand.NewPCG(1, 2)), strconv.FormatUint(modp.Prime(0).P, 10)}
	var definitions []engine.Definition
	var curves []*engine.Curve
	var places []Place
	var table Table[int]
	for len(curves) < 150 {
		original := d.curve()
		for _, definition := range []engine.Definition{original, d.moved(original), d.moved(original)} {
			c, err := engine.New(t.Context(), definition)
			if err != nil {
				break // a point, or no real curve
			}
			entry, err := Locate(t.Context(), c)
			if err != nil {
				t.Fatalf("%+v: %v", definition, err)
			}
			table.Add(entry.Place, len(curves))
			definitions, curves, places = append(definitions, definition), append(curves, c), append(places, entry.Place)
		}
	}
	var matches, keyless, needless int
	for i, query := range curves {
		if places[i] == places[i].keyless() {
			keyless++
		}
		candidates := table.Candidates(places[i])
		for j, stored := range curves {
			listed := slices.Contains(candidates, j)
			inRange := slices.ContainsFunc(places[i].Prefixes(), func(prefix []byte) bool {
				return strings.HasPrefix(string(places[j][:]), string(prefix))
			})
			c, err := engine.Compare(t.Context(), stored, query, engine.Options{})
			switch similar := len(c.Similarities) > 0; {
			case err != nil, similar && !listed, listed != inRange:
				t.Fatalf("%+v onto %+v: similar %t, in the table %t, in the ranges %t, %v", definitions[j], definitions[i], similar, listed, inRange, err)
			case similar:
				matches++
			case listed && places[i] == places[j] && places[i] != places[i].keyless():
				needless++
			}
		}
	}
	t.Logf("%d curves, %d without a key; %d matches, %d needless checks", len(curves), keyless, matches, needless)
	if matches < 2*len(curves) || keyless == 0 || keyless > len(curves)*2/3 || needless > matches/2 {
		t.Error("the sample does not show that the index works")
	}
}

func TestAFamilyIsListedByAGeneralMember(t *testing.T) {
	for want, d := range map[string]engine.Definition{
		"2 D2": {Implicit: "x^2 + k*y^2 = 1", Family: map[string]string{"k": "0 < k <= 1"}},
		"4 D2": {Implicit: "x^4 + y^4 + x^2 + k*y^2 = 1", Family: map[string]string{"k": "real"}},
		"0 ":   {X: "t", Y: "t^n", Family: map[string]string{"n": "integer, n >= 2"}},
	} {
		if e, err := Describe(t.Context(), d); err != nil || fmt.Sprint(e.Degree, " ", e.Group.Name) != want {
			t.Errorf("%+v: degree %d, %v, %v", d, e.Degree, e.Group, err)
		}
	}
}

func TestShapesCurvesAndFamiliesStandApart(t *testing.T) {
	classes := map[byte]engine.Definition{
		classCurve:  {X: "t", Y: "t^2"},
		classShape:  {X: "t", Y: "t^2", Interval: []string{"-1", "1"}},
		classFamily: {X: "t^2+t", Y: "t^4+k*t^3", Family: map[string]string{"k": "k > 0"}},
	}
	for class, d := range classes {
		entry, err := Describe(t.Context(), d)
		if err != nil || entry.Place[0] != class || (entry.Screen != nil) != (class == classFamily) {
			t.Errorf("%+v: %+v, %v", d, entry, err)
		}
	}
}

func TestABucketHoldsTheCurvesOfOneDegreeAndOrder(t *testing.T) {
	place := func(d engine.Definition) Place {
		entry, err := Describe(t.Context(), d)
		if err != nil {
			t.Fatal(err)
		}
		return entry.Place
	}
	prefixes := place(engine.Definition{X: "t", Y: "t^2"}).Bucket(3, 2).Prefixes()
	for equation, want := range map[string]bool{"y^2 = x^3 + x + 1": true, "x^3 + y^3 = 3xy": true, "y^2 + xy = x^3 + 2": false, "y = x^4": false} {
		p := place(engine.Definition{Implicit: equation})
		if met := slices.ContainsFunc(prefixes, func(prefix []byte) bool { return strings.HasPrefix(string(p[:]), string(prefix)) }); met != want {
			t.Errorf("%s: met %v", equation, met)
		}
	}
}
