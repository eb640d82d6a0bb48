package svg_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/curvedb/curvedb/cmd/internal/svg"
	"github.com/curvedb/curvedb/engine"
)

func document(body string) string {
	if strings.HasPrefix(body, "<?") {
		return body
	}
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 200 100">` + "\n" + body + `</svg>`
}

// sameAsPath fails unless d is the very points of the path.
func sameAsPath(t *testing.T, d engine.Definition, path string) {
	t.Helper()
	// A hook far away leaves the identity as the only similarity that could match.
	hook := engine.Definition{Path: "M1000 1000h500v70"}
	var curves [2]*engine.Curve
	for i, piece := range []engine.Definition{d, {Path: path}} {
		var err error
		if curves[i], err = engine.New(t.Context(), engine.Definition{Pieces: []engine.Definition{piece, hook}}); err != nil {
			t.Fatal(err)
		}
	}
	c, err := engine.Compare(t.Context(), curves[0], curves[1], engine.Options{})
	if err != nil || len(c.Similarities) != 1 || c.Similarities[0].Kind != engine.Identity {
		t.Errorf("read %+v, want %s: %v %v", d, path, c, err)
	}
}

func TestRead(t *testing.T) {
	const tick = `<path d="M0 0h2v1"/>`
	for _, c := range []struct{ name, body, path, note string }{
		{"rect", `<rect x="1" y="2" width="3" height="4"/>`, "M1 2H4V6H1Z", ""},
		{"rounded rect", `<rect width="10" height="4" rx="3"/>`, "M3 0H7A3 2 0 0 1 7 4H3A3 2 0 0 1 3 0", ""},
		{"circle", `<circle cx="1" r="2"/>`, "M1 2A2 2 0 0 0 1-2A2 2 0 0 0 1 2", ""},
		{"ellipse", `<ellipse rx="2" ry="1"/>`, "M0 1A2 1 0 1 0-2 0A2 1 0 0 0 0 1", ""},
		{"skewed circle", `<circle r="1" transform="rotate(90) scale(1 2)"/>`, "M0 1A2 1 0 1 0-2 0A2 1 0 0 0 0 1", ""},
		{"polygons", `<polygon points="0,0 1,0 1,1"/><polyline points=" 5 5 6-5 7 5 "/>`, "M0 0h1v1zM5 5 6-5 7 5", ""},
		{"units", `<line x1="25.4mm" y1="3pt" x2="10%" y2="10%"/>`, "M96 4 20 10", ""},
		{"millimetres", `<line x2="1mm" transform="scale(127)"/>`, "M0 0h480", ""},
		{"groups", `<g transform="translate(1)"><a transform="scale(2)">` + tick + `</a></g>`, "M1 0h4v2", ""},
		{"use", `<defs><g id="a">` + tick + `</g></defs><use href="#a" x="1" transform="scale(2)"/><use xlink:href="#a" y="9"/>`, "M2 0h4v2M0 9h2v1", ""},
		{"symbol", `<symbol id="s" viewBox="0 0 3 3"><path d="M0 0h3v3"/></symbol><use href="#s" width="4" height="2"/>`, "M1 0h2v2", ""},
		{"slice", `<svg x="1" width="4" height="2" viewBox="0 0 2 2" preserveAspectRatio="xMinYMax slice">` + tick + `</svg>`, "M1-2h4v2", ""},
		{"stretch", `<svg width="4" height="6" viewBox="1 0 2 2" preserveAspectRatio="none">` + tick + `</svg>`, "M-2 0h4v3", ""},
		{"css transform", `<g style="transform: translateY(1px) rotate(180deg); transform-origin: top center">` + tick + `</g>`, "M200 1h-2v-1", ""},
		{"css properties", `<g style="scale: 200% 3; rotate: z 0.25turn; translate: 1px" transform="translate(1)">` + tick + `</g>`, "M1 2v4h-3", ""},
		{"css property in a sheet", `<style>path { rotate: 180deg; transform-origin: 1px 0; scale: none }</style>` + tick, "M2 0h-2v-1", ""},
		{"language", `<g systemLanguage="fr">` + tick + `</g>`, "M0 0h2v1", "systemLanguage"},
		{"motion path", `<g style="offset-path: path('M0 0h9')">` + tick + `</g>`, "M0 0h2v1", "offset-path"},
		{"switch", `<switch><path systemLanguage="fr" d="M0 0v5"/>` + tick + `<path d="M0 0v7"/></switch>`, "M0 0h2v1", "switch"},
		{"circle turned about its centre", `<circle cx="1" r="2" transform="scale(2), rotate(-28.3 1 0)"/>`, "M2 4A4 4 0 0 0 2-4A4 4 0 0 0 2 4", ""},
		{"circle turned about another point", `<circle cx="1" r="2" transform="rotate(90)"/>`, "M0 3A2 2 0 0 0 0-1A2 2 0 0 0 0 3", ""},
		{"text at a fine angle", tick + `<g transform="rotate(12.345)"><text>hi</text></g>`, "M0 0h2v1", "Text"},
		{"escaped id", `<defs><g id="é a">` + tick + `</g></defs><use href="#%C3%A9%20a"/>`, "M0 0h2v1", ""},
		{"comma after the points", `<polyline points="0,0, 2,0, 2,1, "/>`, "M0 0h2v1", ""},
		{"capitals", tick + `<circle r="1" style="DISPLAY:None"/><circle r="2" visibility="HIDDEN"/>`, "M0 0h2v1", "Hidden"},
		{"glyphs of a plot", `<g transform="translate(3 4) scale(0.5 -0.5)"><defs><path id="g" d="M 0 0 L 128 0 z" transform="scale(0.015625)"/>` +
			`<path id="blank" transform="scale(0.015625)"/></defs><use xlink:href="#blank"/><use xlink:href="#g" x="4"/></g>`, "M5 4h1", ""},
		{"text", tick + `<text>hi</text>`, "M0 0h2v1", "Text"},
		{"image", tick + `<image href="a.png"/>`, "M0 0h2v1", "Images"},
		{"other file", tick + `<use href="b.svg#a"/>`, "M0 0h2v1", "other files"},
		{"missing id", tick + `<use href="#a"/>`, "M0 0h2v1", "no element has"},
		{"display", tick + `<g display="none"><circle r="1"/></g>`, "M0 0h2v1", "Hidden"},
		{"visibility", `<g visibility="hidden"><circle r="1"/><g style="visibility:visible">` + tick + `</g></g>`, "M0 0h2v1", "Hidden"},
		{"style sheet", `<style>/* a */ circle, .off { display: none } #on { display: inline }</style><circle r="1"/><g class="x off" id="on">` + tick + `</g>`, "M0 0h2v1", "Hidden"},
		{"hard selector", `<style>g > path { display: none }</style>` + tick, "M0 0h2v1", "style rules"},
		{"clip", `<clipPath id="c"><circle r="1"/></clipPath><g clip-path="url(#c)">` + tick + `</g>`, "M0 0h2v1", "Clipping"},
		{"unpainted", `<g fill="none">` + tick + `</g>`, "M0 0h2v1", "neither fill nor stroke"},
		{"other namespace", tick + `<path xmlns="urn:x" d="M0 0v9"/><rect width="0" height="3"/>`, "M0 0h2v1", ""},
		{"entities", `<?xml version="1.0" encoding="iso-8859-1"?><!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;">` + tick + `</svg>`, "M0 0h2v1", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			d, notes, err := svg.Read(strings.NewReader(document(c.body)), svg.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if c.note == "" && notes != nil || c.note != "" && (len(notes) != 1 || !strings.Contains(notes[0], c.note)) {
				t.Errorf("notes %q, want %q", notes, c.note)
			}
			sameAsPath(t, d, c.path)
		})
	}
}

func TestAUnitGivesThePhysicalSize(t *testing.T) {
	for _, c := range []struct {
		root, unit, path string
		assumed          bool
	}{
		{`width="20mm" height="10mm" viewBox="0 0 200 100"`, "mm", "M0 0h9.6v4.8", false},
		{`width="2cm" viewBox="5 5 20 10"`, "mm", "M0 0h96v48", false},
		{`width="2in" height="1in"`, "in", "M0 0h1v.5", false},
		{`width="40mm" height="10mm" viewBox="0 0 10 10"`, "mm", "M0 0h96v48", false},
		{`width="20mm" height="10mm" viewBox="0 0 10 10" preserveAspectRatio="none"`, "mm", "M0 0h192v48", false},
		{`width="100%" viewBox="0 0 24 24"`, "mm", "M0 0h25.4v12.7", true},
		{`width="48" height="48" viewBox="0 0 24 24"`, "in", "M0 0h2v1", true},
		{`width="48" height="48" viewBox="0 0 24 24"`, "px", "M0 0h192v96", false},
	} {
		d, notes, err := svg.Read(strings.NewReader(`<svg `+c.root+`><path d="M0 0h96v48"/></svg>`), svg.Options{Unit: c.unit})
		if err != nil || slices.Contains(notes, svg.AssumedSize) != c.assumed {
			t.Fatalf("%s: %v, notes %q", c.root, err, notes)
		}
		sameAsPath(t, d, c.path)
	}
}

func TestAFineAngleIsTakenOnlyOnRequest(t *testing.T) {
	text := document(`<path transform="rotate(14.036)" d="M0 0h2v1"/>`)
	_, _, err := svg.Read(strings.NewReader(text), svg.Options{})
	if refusal, ok := errors.AsType[*svg.Error](err); !ok || !refusal.NeedsTolerance {
		t.Errorf("got %v", err)
	}
	if d, _, err := svg.Read(strings.NewReader(text), svg.Options{AnyAngle: true}); err != nil || d.Transform != "rotate(14.036)" {
		t.Errorf("got %q, %v", d.Transform, err)
	}
}

func TestRefusals(t *testing.T) {
	laughs := `<g id="g0"/>`
	for i := range 40 {
		laughs += fmt.Sprintf(`<g id="g%d"><use href="#g%d"/><use href="#g%[2]d"/></g>`, i+1, i)
	}
	for body, want := range map[string]string{
		`<path d="M0 0C1 2 3"/>`:        "line 2: <path>: d: column 11: the command C",
		`<g transform="scale(1/2)"/>`:   "line 2: <g>: transform: column 8: SVG has no fractions",
		`<polygon points="0 0 1 1 2"/>`: "the last point is cut off",
		"<g transform='scale(2) rotate(-14.036)'>\n<rect width='2' height='1'/></g>": "line 2: <g>: transform: column 10: this angle is too fine",
		`<circle cx="1" r="1" transform="rotate(.1)"/>`:                              "<circle>: transform: column 1: this angle is too fine",
		`<circle r="-1"/>`:                               "r: it must not be negative",
		`<circle r="2em"/>`:                              `the unit "em"`,
		`<g id="a"><use href="#a"/></g>`:                 "loop",
		`<use id="a" href="#b"/><use id="b" href="#a"/>`: "loop",
		laughs:                         "may draw 200000 elements",
		strings.Repeat("<g>", 300):     "nested more than 200 deep",
		`<path d="M0 0h1">`:            "not well-formed XML",
		`<text>hi</text><image/>`:      "draws no path or basic shape. Text was left out; convert it to paths to compare it. Images",
		`<g style="rotate: 1rad"/>`:    "rotate: give one angle",
		`<?xml version="1.0"?><html/>`: "no SVG file",
		`<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY e SYSTEM "other.txt">]><svg>&e;</svg>`: "entity &e;",
	} {
		_, _, err := svg.Read(strings.NewReader(document(body)), svg.Options{})
		if _, ok := errors.AsType[*svg.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %s", body, err, want)
		}
	}
}

// FuzzRead also checks that the engine finds no fault in the syntax of what was read.
func FuzzRead(f *testing.F) {
	f.Add(document(`<style>.a{display:none}</style><symbol id="s" viewBox="0 0 3 3"><rect width="1mm" height="5%" rx="1"/></symbol>
<g transform="rotate(90 1 1)" style="transform-origin:center"><use href="#s" width="4"/><ellipse rx="1" class="a"/><polygon points="0 0 1 2 3 1"/></g>
<path d="M0 0C1 3 4 4 6 1a2 1 0 0 1 3 3z"/>`))
	f.Fuzz(func(t *testing.T, text string) {
		d, _, err := svg.Read(strings.NewReader(text), svg.Options{})
		if _, refused := errors.AsType[*svg.Error](err); refused {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err = engine.New(ctx, d)
		if refusal, ok := errors.AsType[*engine.Error](err); ok && !refusal.Limit &&
			!slices.ContainsFunc([]string{"no curve", "right angle"}, func(s string) bool { return strings.Contains(refusal.Message, s) }) {
			t.Fatalf("%+v: %v", d, err)
		}
	})
}
