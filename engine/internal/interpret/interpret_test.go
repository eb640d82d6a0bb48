package interpret

import (
	"context"
	"errors"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// cases returns the pairs of formula and expectation in the files of testdata.
func cases(t testing.TB) (all [][2]string) {
	for _, name := range []string{"forms", "dialects", "pasted", "questions", "constructions"} {
		data, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			if text, want, ok := strings.Cut(strings.TrimSpace(line), " ⇒ "); ok && text[0] != '#' {
				all = append(all, [2]string{strings.ReplaceAll(text, "⏎", "\n"), want})
			}
		}
	}
	return all
}

func read(ctx context.Context, src Source) (r Result, err error) {
	err = fault.Try(func() { r = Read(ctx, src) })
	return r, err
}

// expandedPolynomial multiplies out a polynomial in x and y.
func expandedPolynomial(ctx context.Context, text string) mpoly.Poly {
	rd := &reading{form: implicit, trees: formula.Parse(text, "").Statements}
	e := newEvaluator(ctx, rd, nil)
	return e.real(e.value(rd.trees[0]), "it").num.Normalize()
}

func checkRefusal(t *testing.T, text string, err error, want string) {
	t.Helper()
	column, pattern, _ := strings.Cut(want, ": ")
	refusal, ok := errors.AsType[*fault.Error](err)
	if !ok || strconv.Itoa(refusal.Column) != column || !regexp.MustCompile(pattern).MatchString(refusal.Message+"; unset "+strings.Join(refusal.Unset, " ")) {
		t.Errorf("%s: got %v; want the refusal %s", text, err, want)
	}
}

// TestRead checks each curve's equation and notes, and that its reading is the same curve.
func TestRead(t *testing.T) {
	ctx := t.Context()
	for _, c := range cases(t) {
		r, err := read(ctx, Source{Formula: c[0]})
		if want, refused := strings.CutPrefix(c[1], "! "); refused {
			checkRefusal(t, c[0], err, want)
			continue
		}
		if err != nil {
			t.Errorf("%s: %v", c[0], err)
			continue
		}
		parts := strings.Split(c[1], " # ")
		want := expandedPolynomial(ctx, parts[0])
		if got := r.Curve.Equation(ctx).Normalize(); !got.Equal(want) {
			t.Errorf("%s: read as %s, got %s; want %s", c[0], r.Reading(), got.Format("x", "y"), parts[0])
			continue
		}
		if notes := strings.Join(r.Notes, "\n"); len(r.Notes) != len(parts)-1 || !regexp.MustCompile(strings.Join(parts[1:], ".*\n.*")).MatchString(notes) {
			t.Errorf("%s: got the notes %q; want %q", c[0], r.Notes, parts[1:])
		}
		if again, err := read(ctx, Source{Formula: r.Reading()}); err != nil || !again.Curve.Equation(ctx).Normalize().Equal(want) {
			t.Errorf("%s: its reading %s is another curve, or %v", c[0], r.Reading(), err)
		}
	}
}
