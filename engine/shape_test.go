package engine_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/curvedb/curvedb/engine"
)

// shapeDefinition reads path data, a formula with "=", or a Definition as JSON with ' for ".
func shapeDefinition(t *testing.T, text string) (d engine.Definition) {
	t.Helper()
	switch {
	case text[0] == '{':
		if err := json.Unmarshal([]byte(strings.ReplaceAll(text, "'", `"`)), &d); err != nil {
			t.Fatal(err)
		}
	case strings.Contains(text, "="):
		d.Formula = text
	default:
		d.Path = text
	}
	return d
}

func mustShape(t *testing.T, text string) *engine.Curve {
	t.Helper()
	c, err := engine.New(t.Context(), shapeDefinition(t, text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return c
}

// rings returns n circles, each a step further on and a growth larger.
func rings(n, step, growth int) string {
	var path strings.Builder
	for i := range n {
		r := 1 + i*growth
		fmt.Fprintf(&path, "M%d 0a%d %[2]d 0 0 0 %d 0a%[2]d %[2]d 0 0 0-%[3]d 0", i*step-r, r, 2*r)
	}
	return path.String()
}

// zigzag returns a Bézier curve of the given degree that runs to and fro on a line.
func zigzag(degree int) string {
	var points []string
	for i := range degree + 1 {
		points = append(points, fmt.Sprintf("['%d','0']", i*i*7%31))
	}
	return `{'bezier':[` + strings.Join(points, ",") + `]}`
}

// dial returns n ticks, the first at the given degrees, round a path.
func dial(n, first int, path string) string {
	var pieces []string
	for i := range n {
		pieces = append(pieces, fmt.Sprintf(`{'path':'M9 0h1','transform':'rotate(%d)'}`, first+i*360/n))
	}
	return `{'pieces':[` + strings.Join(pieces, ",") + `,{'path':'M0 0` + path + `'}]}`
}

func TestShapesCompareAsPointSets(t *testing.T) {
	const cardioid = `{'r':'1+cos t','interval':['0','2pi']}`
	for _, c := range []struct {
		name, a, b string
		maps       int
	}{
		{"overshoot", "M0 0Q4 0 0 0v1", "M2 0H0v1", 1},
		{"irrational overshoot", "M0 0C3 0 5 0 1 0", "M0 0h1", 4},
		{"arc in two", "M5 0A5 5 0 1 1 4-3h1", "M5 0A5 5 0 0 1-3 4A5 5 0 1 1 4-3h1", 1},
		{"large or small", "M0 0A3 3 0 0 1 2 1", "M0 0A3 3 0 1 1 2 1", 0},
		{"circle with an irrational centre", "M0 0A3 3 0 0 1 2 1A3 3 0 1 1 0 0", "x^2+y^2=1", 1},
		{"lens", "M0 0A3 3 0 0 1 2 1A3 3 0 0 1 0 0", "x^2+y^2=1", 0},
		{"small radii", "M0 0A2 1 0 0 1 8 0v1", "M0 0A4 2 0 0 1 8 0v1", 1},
		{"turned ellipse", "M0 0A3 1 90 0 1 1 1", "M0 0A1 3 0 0 1 1 1", 1},
		{"tilted ellipse", "M0 0A3 1 30 0 1 1 1", "M0 0A3 1 -30 0 0 1-1", 1},
		{"any angle for a circle", "M0 0A3 3 12.345 0 1 1 1", "M0 0A3 3 0 0 1 1 1", 2},
		{"fine tilt", "M0 0A3 1 12.345 0 1 1 1", "M0 0A1 3 -102.345 0 0 1-1", 1},
		{"fine tilt, turned", "M0 0A3 1 12.345 1 1 1 1", "M0 0A3 1 57.345 1 1 0 1.5", 0},
		{"fine tilt by 90° more", "M0 0A30 10 12.345 1 1 10 0", "M0 0A3 1 102.345 1 1 0 1", 1},
		{"other fine tilt", "M0 0A3 1 12.345 0 1 1 1", "M0 0A3 1 12.346 0 1 1 1", 0},
		{"fine tilt, other arc", "M0 0A3 1 12.345 0 1 1 1", "M0 0A3 1 12.345 1 1 1 1", 0},
		{"fine tilt, small radii", "M0 0A3 1 12.345 0 1 9 9", "M0 0A.3 .1 12.345 1 1 9 9", 1},
		{"fine tilt, radii just large enough", "M0 0A3 1 12.345 0 1 5.8 1.3", "M0 0A3 1 12.345 1 1 5.8 1.3", 0},
		{"fine tilt, radii just too small", "M0 0A3 1 12.345 0 1 5.9 1.3", "M0 0A3 1 12.345 1 1 5.9 1.3", 1},
		{"fine tilt, closed", "M0 0A3 1 12.345 0 1 1 1A3 1 12.345 1 1 0 0h5", "M1 1A3 1 12.345 0 0 0 0A3 1 12.345 1 0 1 1M0 0h5", 1},
		{"points count", "M0 0h2v1M5 5z", "M0 0h2v1M5 6z", 0},
		{"conic as a Bézier curve", "M2 0A2 1 0 0 1 0 1", `{'bezier':[['2','0'],['2','1'],['0','1']],'weights':['1','1','2']}`, 1},
		{"negative weight", "M2 0A2 1 0 1 0 0 1", `{'bezier':[['2','0'],['2','1'],['0','1']],'weights':['1','-1','2']}`, 1},
		{"whole ellipse", "M2 0A2 1 0 0 1-2 0A2 1 0 0 1 2 0", "x^2+4y^2=1", 4},
		{"skewed arc", `{'path':'M1 0A1 1 0 0 1 0 1','transform':'skewX(45) scale(-1 1)'}`, `{'x':'sin t-cos t','y':'sin t','interval':['0','pi/2']}`, 1},
		{"turned by 30°", `{'path':'M0 0C1 3 4 4 6 1A5 5 0 0 1 2 0','transform':'rotate(30)'}`, "M0 0C1 3 4 4 6 1A5 5 0 0 1 2 0", 1},
		{"twice round", `{'x':'cos t','y':'2sin t','interval':['0','4pi']}`, "x^2+4y^2=1", 4},
		{"turning back", `{'x':'t^2','y':'t^4','interval':['-1','1']}`, "M0 0Q.5 0 1 1", 1},
		{"whole cardioid", cardioid, "r = 1 - sin t", 2},
		{"half a cardioid", `{'r':'1+cos t','interval':['0','pi']}`, `{'r':'1+cos t','interval':['pi','2pi']}`, 1},
		{"cardioid and segment", `{'pieces':[` + cardioid + `,{'path':'M2 0h1'}]}`, `{'pieces':[{'r':'1+sin t','interval':['-pi','pi']},{'path':'M0 2v1'}]}`, 2},
		{"loop", "M0 0C3 3-3 3 0 0", "M1 1c1 1 1-1 0 0", 2},
		{"loop through directions", `{'x':'t(1-t)^2/(1+2t^3-3t+3t^2-t^3)','y':'t^2(1-t)/(1+2t^3-3t+3t^2-t^3)','interval':['0','1']}`, "M0 0C3 3-3 3 0 0", 0},
		{"two circles", rings(2, 3, 0), "(x^2+y^2-1)(x^2+(y-3)^2-1)=0", 4},
		{"many circles", rings(30, 3, 0), `{'path':'` + rings(30, 3, 0) + `','transform':'rotate(90)'}`, 4},
		{"many rings", rings(70, 0, 1), `{'path':'` + rings(70, 0, 1) + `','transform':'scale(2)'}`, 1},
		{"broken spline", `{'nurbs':{'degree':1,'knots':['0','0','1','1','2','2'],'points':[['0','0'],['1','0'],['1','1'],['3','3']]}}`, "M0 0h1m0 1l2 2", 1},
		{"NURBS circle on a triangle", `{'nurbs':{'degree':2,'knots':['0','0','0','1','1','2','2','3','3','3'],'weights':['2','1','2','1','2','1','2'],'points':` +
			`[['0','-1'],['sqrt(3)','-1'],['sqrt(3)/2','1/2'],['0','2'],['-sqrt(3)/2','1/2'],['-sqrt(3)','-1'],['0','-1']]}}`, "x^2+y^2=1", 1},
		{"quintic circle", `{'bezier':[['0','0'],['4','0'],['2','4'],['-2','4'],['-4','0'],['0','0']],'weights':['5','1','1','1','1','5']}`, rings(1, 0, 0), 1},
		{"weight cos 36°", `{'bezier':[['1','0'],['1','tan(pi/5)'],['cos(2pi/5)','sin(2pi/5)']],'weights':['1','cos(pi/5)','1']}`, `{'r':'3','interval':['pi/5','3pi/5']}`, 2},
		{"periodic spline", `{'nurbs':{'degree':2,'knots':['0','1','2','3','4','5','6','7','8'],'points':[['0','0'],['1','0'],['1','1'],['0','1'],['0','0'],['1','0']]}}`, "M1 0Q2 0 2 1T1 2T0 1T1 0", 8},
		{"cut at a cusp", "M0 0C1 1 0 1 1 0", "M0 0C.5.5.5.75.5.75M1 0C.5.5.5.75.5.75", 2},
		{"node without its loop", `{'x':'t^2','y':'t^3-t','interval':['-2','2']}`,
			`{'pieces':[{'x':'t^2','y':'t^3-t','interval':['-2','-1']},{'x':'t^2','y':'t^3-t','interval':['1','2']}]}`, 0},
		{"turning back at irrational points", `{'x':'t^3-t','y':'(t^3-t)^2','interval':['-1','1']}`, `{'x':'t','y':'t^2','interval':['-2/sqrt(27)','2/sqrt(27)']}`, 2},
		{"turning back many times", zigzag(30), "M0 0h1", 4},
		{"dial", dial(36, 0, ""), dial(36, 5, ""), 72},
		{"clock", dial(12, 0, "M0 0h3M0 0v5"), dial(12, 0, "M0 0v-3M0 0h5"), 1},
		{"clock at another time", dial(12, 0, "M0 0h3M0 0v5"), dial(12, 0, "M0 0h3M0 0h-5"), 0},
		{"hand between the ticks", dial(12, 0, "M0 0h3"), dial(12, 15, "M0 0h3"), 0},
		{"cross in a dial", dial(30, 0, "M-3 0h6M0-3v6"), dial(30, 90, "M-3 0h6M0-3v6"), 4},
		{"knot inserted", `{'nurbs':{'degree':2,'knots':['0','0','0','1/2','1','1','1'],'points':[['0','0'],['1','1'],['4','1'],['6','0']]}}`, "M0 0Q2 2 6 0", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			a, b := mustShape(t, c.a), mustShape(t, c.b)
			got, err := engine.Compare(t.Context(), a, b, engine.Options{})
			if err != nil || len(got.Similarities) != c.maps {
				t.Errorf("%s against %s: %d similarities, want %d (%v)", a.Reading(), b.Reading(), len(got.Similarities), c.maps, err)
			}
			x, errA := a.Invariants(t.Context())
			y, errB := b.Invariants(t.Context())
			if err := errors.Join(errA, errB); err != nil || (fmt.Sprint(x) == fmt.Sprint(y)) != (c.maps > 0) {
				t.Errorf("invariants %v and %v (%v)", x, y, err)
			}
		})
	}
}

func TestShapeGroupsAndReadings(t *testing.T) {
	for text, want := range map[string]string{
		"M0 0h1":                                  "D2: 1 segment",
		"M0 0h2v1v1h-2z":                          "D4: 4 segments",
		"M0 0h1v1h1":                              "C2: 3 segments",
		"M0 0Q1 1 2 0A1 1 0 0 0 0 0":              "D1: 1 circular arc and 1 parabolic arc",
		"M0 0C1 3 4 4 6 1V0M9 9h0":                "C1: 1 point, 1 segment and 1 cubic arc",
		"M0 0h0 2m-1 0h0M0 1Q1 3 2 1M1 2z":        "D1: 1 segment and 1 parabolic arc",
		"M5 0A5 5 0 0 1-5 0M3 4zM0-5z":            "D1: 1 point and 1 circular arc",
		rings(1, 0, 0) + "M0 0z":                  "O(2): 1 point and 1 circle",
		"M2 1A3 1 0 0 1-2-1A3 1 0 0 1 2 1M0 0z":   "D2: 1 point and 1 ellipse",
		"M2 1A3 1 45 0 1-2-1A3 1 45 0 1 2 1M0 0z": "D2: 1 point and 1 ellipse",
		`{'pieces':[{'r':'cos 3t','interval':['0','pi']},{'path':'M2 0A2 2 0 0 0-2 0A2 2 0 0 0 2 0'}]}`: "D3: 1 circle and 1 closed curve of degree 4",
		`{'pieces':[{'r':'2+cos 3t','interval':['0','2pi']},{'path':'M0 0z'}]}`:                         "D3: 1 point and 1 closed curve of degree 8",
		"M-1 0A1 .5 12.34 0 1 1 0A1 .5 12.34 0 1-1 0M0-3v6":                                             "C2: 1 segment and 1 ellipse",
		rings(70, 0, 1): "O(2): 70 circles",
	} {
		c := mustShape(t, text)
		group, err := c.Group(t.Context())
		if got := group.Name + ": " + strings.Join(append([]string{c.Reading()}, c.Notes()...), ". "); err != nil || got != want {
			t.Errorf("%.40s: got %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestOverlapRanges(t *testing.T) {
	spell := func(ranges []engine.Range) string {
		var texts []string
		for _, r := range ranges {
			texts = append(texts, fmt.Sprintf("%s %s..%s", r.Piece, r.From, r.To))
		}
		return strings.Join(texts, ", ")
	}
	const hook = "M0 0C1 3 4 4 6 1"
	for _, c := range []struct {
		a, b    string
		count   int
		longest string
	}{
		{"M0 0h1v1A1 1 0 0 1 3 1", "M0 0h1v1A1 1 0 0 1 3 1", 0, ""},
		{hook + "h4M0 9h1", hook + "m1 0h1", 1, "path segment 1 0..1, path segment 2 1/4..1/2 | path segment 1 0..1, path segment 2 0..1"},
		{hook + "a1 1 0 0 1 2 0", hook + "m1-1a1 1 0 0 0-1 1", 1, "path segment 1 0..1, path segment 2 0..1/2 | path segment 1 0..1, path segment 2 0..1"},
		{"M2 0A2 1 0 1 1 0-1", "M2 0A2 1 0 0 0 0-1", 3, "path segment 1 2/3..1 | path segment 1 0..1"},
		{`{'x':'t','y':'t^2','interval':['0','2']}`, `{'nurbs':{'degree':2,'knots':['1','1','1','3/2','3','3','3'],'points':[['1','1'],['5/4','3/2'],['9/4','9/2'],['3','9']]}}`, 1, "interval 1..2 | nurbs 1..2"},
		{"M0 0Q1 1 2 0", "y = x^2", 2, "path segment 1 0..1 | "},
		{"y = x^2", "M0 0Q1 1 2 0", 2, " | path segment 1 0..1"},
		{"(y - x^2)(y - 1) = 0", "M0 0Q.5 0 1 1h3", 2, " | path segment 1 0..1, path segment 2 0..1"},
		{"y = x^2", "y = 2x^2", 2, " | "},
		{"M0 0A3 1 12.345 0 1 1 1Q2 3 4 1", "M1 1Q2 3 4 1", 2, "path segment 2 0..1 | path segment 1 0..1"},
		{`{'x':'t^2','y':'t^3-t','interval':['-2','-1/2']}`, `{'x':'t^2','y':'t^3-t','interval':['9/10','3']}`, 1, "interval -2..-9/10 | interval 9/10..2"},
		{`{'x':'t^2','y':'t^4','interval':['-1','2']}`, `{'x':'t','y':'t^2','interval':['1/4','4']}`, 1, "interval -1..-1/2, interval 1/2..2 | interval 1/4..4"},
	} {
		overlaps, err := engine.Overlaps(t.Context(), mustShape(t, c.a), mustShape(t, c.b), engine.Options{})
		if err != nil || len(overlaps) != c.count {
			t.Errorf("%s on %s: %d overlaps, want %d (%v)", c.a, c.b, len(overlaps), c.count, err)
			continue
		}
		found := c.count == 0
		for _, o := range overlaps {
			found = found || o.Length > overlaps[0].Length*(1-1e-4)-1e-9 && spell(o.A)+" | "+spell(o.B) == c.longest
		}
		if !found {
			t.Errorf("%s on %s: the longest is %s | %s, want %s", c.a, c.b, spell(overlaps[0].A), spell(overlaps[0].B), c.longest)
		}
	}
}

func TestOverlapLengthsCountPointsOnce(t *testing.T) {
	const arch, hook = "M0 0Q1 1 2 0", "M0 0C1 3 4 4 6 1"
	overlaps, err := engine.Overlaps(t.Context(), mustShape(t, strings.Repeat(arch, 9)+"M0 0Q.5.5 1 .5"+hook), mustShape(t, arch+"M9 9c1 3 4 4 6 1"), engine.Options{NoMirrors: true})
	if err != nil || len(overlaps) != 2 {
		t.Fatalf("%d overlaps (%v)", len(overlaps), err)
	}
	if o, want := overlaps[1], math.Sqrt2+math.Asinh(1); len(o.A) != 10 || math.Abs(o.Length/want-1) > 1e-6 {
		t.Errorf("the shorter has %d ranges and the length %v, want 10 and %v", len(o.A), o.Length, want)
	}
}

func TestOverlapsOfManyLikeCarriersHeedTheOptions(t *testing.T) {
	// The second and third arches are the first moved, and twice as large.
	a, b := mustShape(t, "M0 0Q1 1 2 0"), mustShape(t, "M0 9q1 1 2 0M5 0q1 1 2 0M9 9q2-2 4 0")
	for options, want := range map[engine.Options]int{{}: 6, {NoMirrors: true}: 3, {NoScaling: true}: 4, {NoMirrors: true, NoScaling: true}: 2} {
		if overlaps, err := engine.Overlaps(t.Context(), a, b, options); err != nil || len(overlaps) != want {
			t.Errorf("%+v: %d overlaps, want %d (%v)", options, len(overlaps), want, err)
		}
	}
}

func TestClosedCurvesNeedNoCommonField(t *testing.T) {
	ctx, circles := t.Context(), ""
	for i := range 12 { // each centre has another square root
		circles += fmt.Sprintf("M%d 0a9 9 0 0 1 %d 1a9 9 0 1 1-%[2]d-1", 30*i, i+2)
	}
	a, b := mustShape(t, circles), mustShape(t, `{'path':'`+circles+`','transform':'matrix(3 4 4 -3 1 1)'}`)
	if c, err := engine.Compare(ctx, a, b, engine.Options{}); err != nil || len(c.Similarities) != 1 || a.Piecewise() || a.Degree() != 24 {
		t.Errorf("%d similarities, degree %d (%v)", len(c.Similarities), a.Degree(), err)
	}

	// A union whose product is put off is still its equation, and the index must not keep the two apart.
	turned, equation := mustShape(t, `{'path':'`+rings(2, 3, 0)+`','transform':'rotate(1)'}`), mustShape(t, "(x^2+y^2-1)(x^2+(y-3)^2-1)=0")
	in, err := turned.Invariants(ctx)
	if err != nil || in.Degree != 4 || in.Order != 4 || in.Key != nil || turned.Piecewise() {
		t.Errorf("invariants %+v (%v)", in, err)
	}
	if c, err := engine.Compare(ctx, equation, turned, engine.Options{}); err != nil || len(c.Similarities) != 4 {
		t.Errorf("%d similarities with the equation (%v)", len(c.Similarities), err)
	}
}

func TestClosedCurvesAreMembersOfFamilies(t *testing.T) {
	ctx := t.Context()
	for formula, path := range map[string]string{
		"(x^2+y^2-1)((x-k)^2+y^2-1)=0": `{'path':'` + rings(2, 3, 0) + `','transform':'rotate(1)'}`,
		"(x^2+y^2-1)((x-k)^2+y^2-4)=0": rings(2, 5, 1),
	} {
		f, err := engine.NewFamily(ctx, engine.Definition{Formula: formula, Family: map[string]string{"k": "k > 0"}})
		if err != nil {
			t.Fatal(err)
		}
		c := mustShape(t, path)
		screen, errScreen := f.Screen(ctx)
		admitted, errAdmit := screen.Admits(ctx, c)
		member, errMatch := f.Match(ctx, c, engine.Options{})
		if err := errors.Join(errScreen, errAdmit, errMatch); err != nil || !admitted || member == nil {
			t.Errorf("%s: admitted %v, member %v (%v)", formula, admitted, member, err)
		}
	}
}

func TestFinelyTiltedEllipseIsNotCalledUnlikeItsEquation(t *testing.T) {
	_, err := engine.Compare(t.Context(), mustShape(t, "M0 0A3 1 12.345 0 1 1 1A3 1 12.345 1 1 0 0"), mustShape(t, "x^2+9y^2=1"), engine.Options{})
	if refusal, ok := errors.AsType[*engine.Error](err); !ok || !refusal.Limit {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestShapeRefusals(t *testing.T) {
	const three = `[['0','0'],['1','1'],['2','0']]`
	for text, want := range map[string]string{
		`{'bezier':[['0','0']]}`:                                                          "bezier: give at least 2",
		`{'bezier':` + three + `,'weights':['1','2']}`:                                    "weights: there are 2 weights for 3",
		`{'bezier':` + three + `,'weights':['1','-1','1']}`:                               "weights: these put a pole inside the piece, at the parameter 0.5",
		`{'bezier':` + three + `,'weights':['0','0','0']}`:                                "weights: all the weights",
		`{'nurbs':{'degree':2,'knots':['0','0','1','1'],'points':` + three + `}}`:         "nurbs.knots: 3 control points of degree 2 need 6 knots, not 4",
		`{'nurbs':{'degree':2,'knots':['0','0','0','2','1','1'],'points':` + three + `}}`: "nurbs.knots: knots must not decrease, but knots[4] = 1 comes after 2",
		`{'nurbs':{'degree':2,'knots':['0','0','1','1','2','2'],'points':` + three + `}}`: "nurbs.knots: the curve runs from knots[2] to knots[3]",
		`{'nurbs':{'degree':3,'knots':[],'points':` + three + `}}`:                        "nurbs.points: degree 3 needs at least 4",
		`{'pieces':[{'path':'M0 0h1'},{'path':'M0 0C1 2 3'}]}`:                            "pieces[1].path: column 11:",
		`{'pieces':[{'x':'t','y':'t'}]}`:                                                  "pieces[0]: a formula needs an interval",
		`{'pieces':[]}`:                                                                   "this is no curve",
		"M1 1z":                                                                           "this is no curve",
		`{'path':'M0 0A2 1 .001 0 1 1 1','transform':'scale(1 2)'}`:                       "path: column 6: an ellipse at so fine an angle",
		"M0 0h" + strings.Repeat("0 ", 200_001):                                           "path: column 400006: a shape may have 200000 pieces",
	} {
		_, err := engine.New(t.Context(), shapeDefinition(t, text))
		if _, ok := errors.AsType[*engine.Error](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.70s: got %v, want %s", text, err, want)
		}
	}
}

func needsTolerance(t *testing.T, err error) bool {
	t.Helper()
	refusal, ok := errors.AsType[*engine.Error](err)
	if !ok {
		t.Fatalf("got %v, want a refusal", err)
	}
	return refusal.NeedsTolerance()
}

func TestRefusalsThatAToleranceLifts(t *testing.T) {
	for text, want := range map[string]bool{
		`{'path':'M0 0h1','transform':'rotate(14.036)'}`:                                           true,
		`{'path':'M0 0v1','transform':'skewX(12.3)'}`:                                              true,
		`{'path':'M0 0A2 1 .001 0 1 1 1','transform':'scale(1 2)'}`:                                true,
		"M0 0A2 1 1.00000000000000000001 0 1 1 1":                                                  true,
		`{'pieces':[{'path':'M0 0A2 1 .001 0 1 1 1'},{'path':'M3 0h1','transform':'rotate(30)'}]}`: true,
		`{'bezier':[['0','0'],['2^(1/7)','1']],'transform':'rotate(1)'}`:                           true,
		`{'bezier':[['0','0'],['2^(1/17)+3^(1/19)','1']]}`:                                         false,
		`{'path':'M0 0v1','transform':'skewX(90)'}`:                                                false,
		`{'path':'M0 0v1','transform':'scale(1e9000) scale(1e9000)'}`:                              false,
		`{'bezier':[['0','0'],['1','1']],'weights':['1','-1']}`:                                    false,
		zigzag(129): false,
	} {
		t.Run(fmt.Sprintf("%.70s", text), func(t *testing.T) {
			d := shapeDefinition(t, text)
			c, err := engine.New(t.Context(), d)
			if err == nil {
				_, err = c.Invariants(t.Context())
			}
			_, refusal := engine.NewFigure(t.Context(), d)
			if needsTolerance(t, err) != want || (refusal == nil) != want {
				t.Errorf("exactly: %v (lifted: %t); as a figure: %v", err, needsTolerance(t, err), refusal)
			}
		})
	}
}

func TestQuestionsThatTakeNoTolerance(t *testing.T) {
	c := mustShape(t, "M0 0A2 1 .001 0 1 1 1")
	if _, err := c.Carrier(t.Context()); !needsTolerance(t, err) {
		t.Errorf("%v: a tolerance would name the ellipse", err)
	}
	if _, err := engine.CompareAffine(t.Context(), c, c, engine.Options{}); needsTolerance(t, err) {
		t.Errorf("%v: there are no affine maps under a tolerance", err)
	}
	if _, err := engine.Overlaps(t.Context(), c, c, engine.Options{}); needsTolerance(t, err) {
		t.Errorf("%v: there are no overlaps under a tolerance", err)
	}
}

// FuzzShapeIsLikeItsCopy checks that any path is refused, or is similar to its mirror image.
func FuzzShapeIsLikeItsCopy(f *testing.F) {
	f.Add("M0 0C1 3 4 4 6 1s2 2 0 0Q1 1 2 0t1 1a2 1 0 1 0 1 1A3 3 0 0 1 0 0h1v1z")
	f.Fuzz(func(t *testing.T, path string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		a, errA := engine.New(ctx, engine.Definition{Path: path})
		b, errB := engine.New(ctx, engine.Definition{Path: path, Transform: "matrix(3 4 4 -3 1 2)"})
		if errA != nil || errB != nil {
			return
		}
		if c, err := engine.Compare(ctx, a, b, engine.Options{}); err == nil && c.Similarities == nil {
			t.Errorf("%q is not like its copy", path)
		}
	})
}
