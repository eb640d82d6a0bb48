package web_test

import (
	"encoding/base64"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
)

const (
	fourCubics = "M1 0C1 .5523 .5523 1 0 1S-1 .5523-1 0S-.5523-1 0-1S1-.5523 1 0"
	triangle   = "M0 0H4V3z"
	turned     = "M10 0L16.93 4L13.93 9.2z" // by 30°, and twice the size
	fineAngle  = `<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0H4V3z" transform="rotate(14.036)"/></svg>`

	tenth = "&tolerance=0.1%25"
	offer = "Try a tolerance of 0.1%"
)

func pair(a, b string) string { return "/compare?" + url.Values{"a": {a}, "b": {b}}.Encode() }

var inlinePicture = regexp.MustCompile(`<img src="data:[^,]*,([^"]*)"`)

// withPictures returns the text of a page and of the pictures inside it.
func withPictures(t *testing.T, page string) string {
	t.Helper()
	text := visible(page)
	for _, m := range inlinePicture.FindAllStringSubmatch(page, -1) {
		svg, err := base64.StdEncoding.DecodeString(html.UnescapeString(m[1]))
		if err != nil {
			t.Fatal(err)
		}
		text += visible(string(svg))
	}
	return text
}

func TestTolerance(t *testing.T) {
	base := open(t)
	response, err := http.Post(base+"/v1/curves", "application/json",
		strings.NewReader(`{"record": {"name": "roof", "curve": {"path": "M0 0H4L2.001 1z"}}}`))
	if status, body := read(t, response, err); status != http.StatusOK {
		t.Fatal(body)
	}
	claims := []string{"exact transformation", "Similar", "match", "prove", offer, "No picture"}
	for _, c := range []struct {
		path       string
		status     int
		has, lacks []string
	}{
		{ask(fourCubics), 200, []string{"No match", offer}, []string{"Near"}},
		{ask(fourCubics) + tenth, 200, []string{"Near: Circle to within 0.01", "near symmetry O(2)", "furthest apart"}, claims},
		{ask(fourCubics) + "&tolerance=" + tenth, 200, []string{"Near: Circle"}, nil}, // as the button sends it without the script
		{ask(fourCubics) + "&tolerance=0.001%25", 200, []string{"nothing near was found at a tolerance of 0.001%"}, []string{offer}},
		{ask(fourCubics) + "&tolerance=+", 200, []string{"No match"}, []string{"Near"}},
		{ask("M0 0H8L4 2z") + tenth, 200, []string{"Near: Roof", "Scaling by", "a ≈ ("}, claims},
		{ask("r = 2") + tenth, 200, []string{"Circle", "The exact transformation", "Genus 0"}, []string{"Near:"}},
		{ask("x^2 + 1.001y^2 = 1") + tenth, 200, []string{"Ellipse", "It is near circle, to within 0.0"}, nil},
		{ask("y = x^2") + tenth, 200, []string{"Parabola", "the tolerance was not used"}, []string{"No picture"}},
		{ask(fineAngle), 400, []string{offer}, nil},
		{ask(fineAngle) + tenth, 200, []string{"Nothing near was found"}, []string{offer, "No picture"}},
		{ask(`{"path": "M0 0H4V3z", "transform": "rotate(14.036)"}`), 400, []string{offer}, nil},

		{pair(triangle, turned), 200, []string{"Not similar", offer}, nil},
		{pair(triangle, "M0 0H5V3z"), 200, []string{"Not similar"}, []string{offer}},
		{pair(triangle, turned) + tenth, 200, []string{"Near 1 map from A to within 0.1% of B", "furthest apart"}, claims},
		{pair(triangle, turned) + "&tolerance=0.01mm", 200, []string{"Near", "mm ("}, claims},
		{pair(triangle, turned) + tenth + "&no-scaling=on", 200, []string{"Not near"}, []string{"furthest apart", offer}},
		{pair(triangle, fineAngle), 400, []string{"Curve B:", offer}, nil},
		{pair(triangle, fineAngle) + tenth, 200, []string{"Near", "Rotation by 14.03"}, claims},
		{pair(triangle, turned) + tenth + "&partial=on", 400, []string{"whole curves"}, nil},

		{"/curves/roof", 200, []string{"Tolerance", offer}, nil},
		{"/curves/roof?" + tenth, 200, []string{"Near symmetry D1 (one mirror), to within 0.0"}, []string{offer}},
		{"/picture?q=" + url.QueryEscape(fineAngle) + tenth, 200, []string{"no symmetry at a tolerance of 0.1%"}, nil},
		{"/picture?name=circle&tolerance=much", 400, []string{"no number"}, nil},
	} {
		status, page := get(t, base+c.path)
		text := withPictures(t, page)
		if status != c.status {
			t.Errorf("%s: status %d, want %d", c.path, status, c.status)
		}
		for _, want := range c.has {
			if !strings.Contains(text, squeezed(want)) {
				t.Errorf("%s lacks %q in\n%.2000s", c.path, want, text)
			}
		}
		for _, unwanted := range c.lacks {
			if strings.Contains(text, squeezed(unwanted)) {
				t.Errorf("%s says %q in\n%.2000s", c.path, unwanted, text)
			}
		}
	}
}

func TestABadToleranceIsBlamedOnItsField(t *testing.T) {
	base := open(t)
	for _, path := range []string{ask(triangle), pair(triangle, turned), "/curves/circle?"} {
		for _, text := range []string{"-1%", "0", "11%", "100", "1furlong", `"><img src=x>`} {
			status, page := get(t, base+path+"&tolerance="+url.QueryEscape(text))
			if status != http.StatusBadRequest || !strings.Contains(page, `data-input="tolerance"`) ||
				strings.Count(page, "aria-invalid") != 1 || strings.Contains(page, "<img src=x") {
				t.Errorf("%s with the tolerance %s: status %d\n%s", path, text, status, page)
			}
		}
	}
}

func TestLinksKeepTheTolerance(t *testing.T) {
	base := open(t)
	_, page := get(t, base+ask(fourCubics)+tenth)
	for _, want := range []string{`"/compare?tolerance=0.1%25"`, `"/curves/circle?tolerance=0.1%25"`, `&amp;tolerance=0.1%25" download="curve.png"`} {
		if !strings.Contains(page, want) {
			t.Errorf("no link has %s", want)
		}
	}
	follow(t, base, ask(fourCubics)+tenth)
}
