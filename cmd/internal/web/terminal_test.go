package web_test

import (
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/cli/prose"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

var (
	// layout matches the labels and list numbers of the terminal.
	layout = regexp.MustCompile(`^  (\s*\d+\. |\s*(curve|placed by|placed|also|note|part \d|equation|class|conic|genus|singular|extent)  )`)
	// terminalOnly matches the rows that give a whole curve, which the page splits in its own way, the words on abridging, and the placing of a part.
	terminalOnly = regexp.MustCompile(`^  (([AB] )?read as|from  | +y = |… and|\(abridged| +placed by)`)
	// relatives matches the rows that the page gives only as far as its time allows.
	relatives = regexp.MustCompile(`  relatives .*\n( {13}.*\n)*`)
	// notation is what plain text spells and MathML draws, with punctuation.
	notation = strings.NewReplacer("pi", "π", "−", "-", "sqrt", "", "conj", "", "¯", "", "*", "", "⋅", "", "/", "", "^", "", "(", "", ")", "", ",", "", ":", "")
)

func said(text string) string { return notation.Replace(strings.ToLower(squeezed(text))) }

// Each line of the terminal's answer is also on the page.
func TestThePageSaysWhatTheTerminalSays(t *testing.T) {
	d := startDaemon(t)
	client, err := api.Dial(api.Remote{Address: d.Address})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = client.Close() })
	curve := func(text string) *pb.Curve {
		if strings.HasPrefix(text, "M0") {
			return &pb.Curve{Form: &pb.Curve_Definition{Definition: &pb.Definition{Path: text}}}
		}
		return &pb.Curve{Form: &pb.Curve_Text{Text: text}}
	}
	long := "1 + 2/3" + strings.Repeat("1", 90)
	for _, c := range []struct{ a, b, phrase string }{
		{"r = cos 8t", "r = cos 8t", "rotation by 22.5° about (0, 0)"},
		{"r = cos 7t", "r = cos 7t", "rotation by (360/7)° about (0, 0)"},
		{"(t, t^2)", "(2t^2, t + 1)", "reflection in the line through it at 45°"},
		{"(t, t^2)", "(3t - 4t^2, 4t + 3t^2 + 1)", "rotation by atan(4/3) ≈ 53.13°"},
		{"(t, t^2)", "(t + 1, -t^2)", "glide reflection by (1, 0) along the line y = 0"},
		{"(t, t^2)", "(t + " + long + ", t^2)", "translation by (≈1, 0)"},
		{"r = 1", "r = 2", "infinitely many similarities"},
		{"cardioid", "deltoid", "not similar"},
		{"M0 0Q1 1 2 0L5 5", "M0 0Q1 1 2 0L7 1", "partly similar"},
		{"M0 0Q1 1 2 0", "M0 0C1 3 4 4 6 1", "no part in common"},
		{"M0 0h1v2", "M0 0h2v4", "similar: 1 similarity from A onto B"},
		{"r = 2 + cos t", "", "limaçon of Pascal with"},
		{"x^3 + y^3 = 3xy", "", "exactly as stored"},
		{"M0 0Q1 1 2 0", "", "an arc of a parabola"},
		{"(x^2 + y^2 - 1)(x^7 + y^6 + x y + x - 3) = 0", "", "unnamed curve of degree 7 + circle"},
		{"x^7 + y^6 + x y + x = 3.1415926", "", "symmetry C1 (none)"},
	} {
		var terminal []byte
		path := ask(c.a)
		if c.b == "" {
			r, err := client.Describe(t.Context(), &pb.DescribeRequest{Curve: curve(c.a)})
			if err != nil {
				t.Fatal(err)
			}
			terminal = relatives.ReplaceAll(prose.Style{Full: true}.Identify(nil, "", r), nil)
		} else {
			partial := strings.HasPrefix(c.a, "M0")
			r, err := client.Compare(t.Context(), &pb.CompareRequest{A: curve(c.a), B: curve(c.b), Partial: partial})
			if err != nil {
				t.Fatal(err)
			}
			terminal, path = prose.Style{}.Compare(nil, "", partial, r), "/compare?"+url.Values{"a": {c.a}, "b": {c.b}}.Encode()
			if partial {
				path += "&partial=on"
			}
		}
		if !strings.Contains(string(terminal), c.phrase) {
			t.Errorf("the terminal does not say %q in\n%s", c.phrase, terminal)
		}
		_, page := get(t, "http://"+d.HTTPAddress+path)
		for line := range strings.Lines(string(terminal)) {
			if !terminalOnly.MatchString(line) && !strings.Contains(said(visible(page)), said(layout.ReplaceAllString(line, ""))) {
				t.Errorf("the page does not say %q in\n%.1500s", line, visible(page))
			}
		}
	}
}
