package web

import (
	"html/template"
	"net/http"
	"net/url"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
)

// A tolerance is what the field of that name holds. Its text is empty for exact answers.
type tolerance struct {
	api.Tolerance
	text string
	err  error // why the text is no tolerance
}

// toleranceOf takes the last value of the field. A button that offers a tolerance sends one after that of the text box.
func toleranceOf(r *http.Request) (t tolerance) {
	if values := r.Form["tolerance"]; len(values) > 0 {
		t.text = strings.TrimSpace(api.ValidText(values[len(values)-1]))
	}
	t.Tolerance, t.err = api.ParseTolerance(t.text)
	return t
}

// problem blames the field for the refusal of its text, or of its length as too long or too short for the curve.
// It returns nil for any other error.
func (t tolerance) problem(err error) *problem {
	if err == nil || t.err == nil && !strings.HasPrefix(api.Refusal(err).GetMessage(), "a tolerance ") {
		return nil
	}
	p := newProblem(err)
	p.Input = "tolerance"
	return p
}

// keep adds t to an address on this site.
func (t tolerance) keep(address string) string {
	if !t.Given() {
		return address
	}
	separator := "?"
	if strings.Contains(address, "?") {
		separator = "&"
	}
	return address + separator + url.Values{"tolerance": {t.text}}.Encode()
}

// functions is what templates may call whose result depends on t. What an answer
// says comes from package wording, as in {{say.Motion . | sentence}}.
func (t tolerance) functions() template.FuncMap {
	return template.FuncMap{
		"say":       func() *wording.Writer { return &wording.Writer{MaxNumber: maxNumber, Tolerance: t.Tolerance} },
		"tolerance": func() string { return t.text },
		"keep":      t.keep,
	}
}
