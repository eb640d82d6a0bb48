package web_test

import (
	"context"
	"html"
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/cmd/internal/daemon"
)

const readToken = "a-reader"

func startDaemon(t *testing.T, tokens ...string) *daemon.Daemon {
	t.Helper()
	config := daemon.Defaults()
	config.DB, config.ReadTokens = filepath.Join(t.TempDir(), "curves.db"), tokens
	config.Listen, config.HTTP = "127.0.0.1:0", "127.0.0.1:0"
	d, err := daemon.Start(context.Background(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := d.Stop(); err != nil {
			t.Error(err)
		}
	})
	return d
}

func open(t *testing.T) string    { return "http://" + startDaemon(t).HTTPAddress }
func guarded(t *testing.T) string { return "http://" + startDaemon(t, readToken).HTTPAddress }

func ask(text string) string { return "/?q=" + url.QueryEscape(text) }

func read(t *testing.T, response *http.Response, err error) (int, string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, string(body)
}

func get(t *testing.T, address string) (int, string) {
	t.Helper()
	response, err := http.Get(address)
	return read(t, response, err)
}

var tag = regexp.MustCompile(`<[^>]*>`)

// visible returns the text of a page, without any spaces.
func visible(page string) string {
	return squeezed(html.UnescapeString(tag.ReplaceAllString(page, "")))
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

func TestPages(t *testing.T) {
	base := open(t)
	for _, c := range []struct {
		path   string
		status int
		texts  []string
	}{
		{ask("r = 2 - 2 sin t"), 200, []string{"Cardioid", "D1 (one mirror)", "Scaling by 2 and rotation by −90° about (0, 0)", "z ↦ −2iz", "the line x = 0", "epicycloid with"}},
		{ask("Deltoid"), 200, []string{"None is needed", "at 0°, 60°, 120°", "All 6 as maps"}},
		{ask("x^2 + y^2 = 2x"), 200, []string{"Circle", "The centre is (1, 0)", "infinitely many"}},
		{ask("y = 2x + 1"), 200, []string{"Straight line", "Infinitely many symmetries"}},
		{ask("x^7 + y^6 + x y + x = 3"), 200, []string{"No match", "Degree 7", "C1 (none)"}},
		{ask("x^7 + y^6 + x y + x = 3"), 200, []string{"None found, though there may be some", "Genus 15", "none in the real plane"}},
		{ask("x^3 + 8y^3 = 6xy"), 200, []string{"No match", "An affine image of a folium of Descartes, under (x, y) ↦", "node at (0, 0)", "with the asymptote y ="}},
		{ask("evolute of cardioid"), 200, []string{"Cardioid", "Genus 0", "cusp at"}},
		{ask("(x^2 + y^2 - 1)(y - x^2) = 0"), 200, []string{"Circle + parabola", "radius 1", "vertex (0, 0)"}},
		{ask("M0 0 Q1 1 2 0"), 200, []string{"An arc of a Parabola", "Piecewise"}},
		{ask(`{"bezier": [[0, 0], [1, 1], [2, 0]]}`), 200, []string{"Parabola"}},
		{ask(`<svg xmlns="http://www.w3.org/2000/svg"><circle r="2"/></svg>`), 200, []string{"Circle"}},
		{ask(`<svg xmlns="http://www.w3.org/2000/svg"><circle r="2"/><text>a</text></svg>`), 200, []string{"Circle", "left out"}},
		{ask(`{"x": "t", "y": "t^2"} {"r": "1"}`), 400, []string{"one at a time"}},
		{ask(`{"x": "t", "y": "cso(t)"}`), 400, []string{"y:", "cso"}},
		{ask("r = a + cos t"), 200, []string{"Sampled and not proved Limaçon of Pascal", "At a = 3:", "Values tried", "The exact transformation"}},
		{ask("x^2/(25-k) + y^2/(9-k) = 1"), 200, []string{"Ellipse or hyperbola", "hyperbola at k = 10"}},
		{ask("y = x^n + x^2 + x"), 200, []string{"No name fits every value tried"}},
		{"/compare?a=circle&b=r%3Da%2Bcos+t", 400, []string{"which has no value On this page, values go after the formula: …, a = VALUE"}},
		{"/compare?a=circle&b=" + url.QueryEscape(`{"r": "a + b cos t"}`), 400, []string{`"params": {"a": "VALUE", "b": "VALUE"}`}},
		{"/compare?a=circle&b=rhodonea", 400, []string{"Curve B: rose: this is a family", "Its page has the formula", "p = VALUE, q = VALUE"}},
		{ask("r = a + cos t, a = 2"), 200, []string{"Limaçon of Pascal"}},
		{ask("rhodonea"), 200, []string{"Rose", "Choose a member"}},
		{ask("cardiod"), 404, []string{"cardioid"}},
		{ask("\xff\x00"), 400, nil},
		{"/?q=%zz", 400, []string{"cannot be read"}},
		{"/compare?a=(t,t^2)&b=(2t,2t^2%2B1)", 200, []string{"Similar 2 similarities", "z ↦ 2z + i", "t ↦ t", "All 2 maps"}},
		{"/compare?a=(t,t^2)&b=(2t,2t^2%2B1)&no-scaling=on", 200, []string{"Not similar"}},
		{"/compare?a=M0+0Q1+1+2+0L5+5&b=M0+0Q1+1+2+0L7+1&partial=on", 200, []string{"Partly similar", "path segment"}},
		{"/compare?a=M0+0Q1+1+2+0&b=M0+0Q2+2+4+0&partial=on", 200, []string{"Similar 2 similarities", "z ↦ 2z"}},
		{"/compare?a=deltoid&b=deltoid&affine=on", 200, []string{"Affinely equivalent 6 affine maps", "(x, y) ↦ (x, y)", "All 6 maps"}},
		{"/compare?a=circle&b=parabola&affine=on", 200, []string{"Not affinely equivalent No affine map carries"}},
		{"/compare?a=circle&b=circle&affine=on&partial=on", 400, []string{"whole curves"}},
		{"/curves/cardioid", 200, []string{"The inverse of a parabola about (0, 0)", "cusp at (0, 0)", "bounded"}},
		{"/curves/ellipse", 200, []string{"standard form"}},
		{"/curves/Cassini%20oval", 200, []string{"bicircular quartic", "Genus 1"}},
		{"/compare?a=circle&b=y%3Dcso(x)", 400, []string{"Curve B:"}},
		{"/curves?q=LIMACON&degree=4&symmetry=d1", 200, []string{"Limaçon trisectrix"}},
		{"/curves?q=no+such+curve", 200, []string{"No stored curve fits"}},
		{"/curves?degree=four", 400, []string{"whole number"}},
		{"/curves/rhodonea?set.p=2&set.q=1", 200, []string{"Rose", "integer, q ≥ 1, gcd(p, q) = 1, q ≠ p Draw", "D4", "quadrifolium"}},
		{"/curves/rose?set.p=1/2&set.q=1", 400, []string{"must be an integer"}},
		{"/curves/nothing+like+it", 404, nil},
		{"/picture?q=y%3D", 400, nil},
		{"/picture?name=astroid&as=png", 200, []string{"PNG"}},
		{"/static/nothing", 404, nil},
		{"/elsewhere", 404, []string{"no page"}},
	} {
		status, page := get(t, base+c.path)
		if status != c.status {
			t.Errorf("%s: status %d, want %d", c.path, status, c.status)
		}
		for _, text := range c.texts {
			if !strings.Contains(visible(page), squeezed(text)) {
				t.Errorf("%s lacks %q in\n%.2000s", c.path, text, visible(page))
			}
		}
	}
}

func TestAFamilyShowsTheFactsOfATypicalMember(t *testing.T) {
	base := open(t)
	response, err := http.Post(base+"/v1/curves", "application/json",
		strings.NewReader(`{"record": {"name": "mine", "curve": {"implicit": "y^2 = x^5 + k x + 1", "family": {"k": "k > 0"}}}}`))
	if status, body := read(t, response, err); status != http.StatusOK {
		t.Fatal(body)
	}
	_, page := get(t, base+"/curves/mine")
	for _, text := range []string{"take typical values", "with k =", "Genus 2"} {
		if !strings.Contains(visible(page), squeezed(text)) {
			t.Errorf("no %q in %.1000s", text, visible(page))
		}
	}
}

func TestErrorPointsIntoFormula(t *testing.T) {
	_, page := get(t, open(t)+ask("\r\n 𝑥 = θ², y = cso(θ)"))
	for _, want := range []string{"y = <mark>cso</mark>(θ)", `data-offset="15"`, `aria-invalid="true"`} {
		if !strings.Contains(page, want) {
			t.Errorf("no %s in\n%s", want, page)
		}
	}
}

var link = regexp.MustCompile(`(?:href|src)="(/[^"]*)"`)

// follow fetches all that a page links to on its own site, and returns the bodies.
func follow(t *testing.T, base, path string) []string {
	t.Helper()
	_, page := get(t, base+path)
	bodies := []string{page}
	for _, m := range link.FindAllStringSubmatch(page, -1) {
		status, body := get(t, base+html.UnescapeString(m[1]))
		if status != http.StatusOK || strings.Contains(body, `class="missing"`) {
			t.Errorf("%s links to %s: status %d, %.300s", path, m[1], status, visible(body))
		}
		bodies = append(bodies, body)
	}
	return bodies
}

func TestExamplesHaveAnswers(t *testing.T) {
	base := open(t)
	for _, body := range append(follow(t, base, "/"), follow(t, base, "/compare")...) {
		if strings.Contains(body, "No match") || strings.Contains(body, "Not similar") || strings.Contains(body, "Not affinely") || strings.Contains(body, "Not near") {
			t.Errorf("an example finds nothing: %.300s", visible(body))
		}
	}
}

func TestEveryCurveHasPageAndThumbnail(t *testing.T) {
	if testing.Short() {
		t.Skip("draws the whole catalog twice")
	}
	bodies := follow(t, open(t), "/curves")
	if len(bodies) < 200 {
		t.Errorf("the gallery has only %d links", len(bodies))
	}
	for _, body := range bodies {
		if strings.Contains(body, `class="entry"`) && strings.Contains(body, "<code>") {
			t.Errorf("a formula is not typeset on the page of %.40s", visible(body))
		}
	}
}

func TestStoredTextStaysText(t *testing.T) {
	base := open(t)
	const markup = `</textarea></title><img src=x onerror=alert(1)>'/?#%`
	for _, name := range []string{markup, ".."} {
		record := strings.NewReplacer("NAME", name, "TEXT", markup).Replace(`{"record": {"name": "NAME", "aliases": ["NAME 2"],
			"description": "TEXT", "equations": ["TEXT"], "source": "javascript:alert(1)", "curve": {"x": "t^2", "y": "t^7 + t"}}}`)
		response, err := http.Post(base+"/v1/curves", "application/json", strings.NewReader(record))
		if status, body := read(t, response, err); status != http.StatusOK {
			t.Fatal(body)
		}
	}
	bodies := append(follow(t, base, "/curves?q=onerror"), follow(t, base, ask("(2t^2, 2t^7 + 2t)"))...)
	for _, path := range []string{ask(markup + "="), "/compare?a=circle&b=" + url.QueryEscape(markup), "/picture?name=" + url.QueryEscape(markup)} {
		_, body := get(t, base+path)
		bodies = append(bodies, body)
	}
	_, relative := get(t, base+ask("(t^2 + t^7 + t, 3t^7 + 3t)"))
	if bodies = append(bodies, relative); !strings.Contains(visible(relative), squeezed("affine image of a "+markup)) {
		t.Errorf("the stored curve is no relative in %.1000s", visible(relative))
	}
	entries := 0
	for _, body := range bodies {
		if strings.Contains(body, "<img src=x") || strings.Contains(body, `href="javascript`) {
			t.Errorf("markup got through:\n%s", body)
		}
		entries += strings.Count(body, `class="entry"`)
	}
	if entries != 4 {
		t.Errorf("reached the pages of the two curves %d times, want 4", entries)
	}
}

func TestTokenGuardsEveryRoute(t *testing.T) {
	base := guarded(t)
	for _, path := range []string{ask("astroid"), "/compare?a=circle&b=circle", "/curves", "/curves/astroid", "/picture?name=astroid"} {
		for password, want := range map[string]int{"": 401, "wrong": 401, readToken: 200} {
			status, body := get(t, strings.Replace(base, "://", "://me:"+password+"@", 1)+path)
			if status != want || strings.Contains(body, `class="missing"`) {
				t.Errorf("%s with password %q: status %d, want %d and a whole answer", path, password, status, want)
			}
		}
	}
}

func TestAShapeIsReadInWords(t *testing.T) {
	_, page := get(t, open(t)+"/compare?b=circle&a="+url.QueryEscape(`{"path": "M0 0h1Q2 1 3 0"}`))
	if !strings.Contains(page, "<p>1 segment and 1 parabolic arc</p>") {
		t.Errorf("the page says %s", visible(page))
	}
}

// Two curves are drawn together only if each is one exact curve, which a formula with a letter or pi is not.
func TestTheMatchIsDrawn(t *testing.T) {
	base := open(t)
	for _, query := range []string{
		"y = pi x^2", "r = 1 + cos(t - 0.3)", "r = a + b sin t", "r = 2 - 2 sin t", "y^2 = 2x^3",
		`{"x": "2cos(t)", "y": "2sin(t)", "interval": [0, "2pi"]}`, `<svg xmlns="http://www.w3.org/2000/svg"><circle r="2"/></svg>`,
	} {
		if _, page := get(t, base+ask(query)); !strings.Contains(page, `<figure class="pair">`) {
			t.Errorf("%s has no picture of its match:\n%.2000s", query, visible(page))
		}
	}
}
