package formula

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/curvedb/curvedb/internal/fault"
)

// outline spells the constructions of a text with their clauses, and then its operand.
func outline(text string) string {
	var parts []string
	operand := text
	for c := ParseConstruction(text); c != nil; c = c.Inner() {
		if c.Refusal != nil {
			return c.Refusal.Error()
		}
		part := c.Name
		for _, clause := range c.Clauses {
			part += " " + clause.Word + " " + strings.Join(strings.Fields(strings.Join(clause.Arguments, ", ")), " ")
		}
		parts, operand = append(parts, part), c.Operand()
	}
	return strings.Join(append(parts, operand), " | ")
}

var outlines = map[string]string{
	"y = x^2":         "y = x^2",
	"evolutes of":     "evolutes of",
	"envelope := x^2": "envelope := x^2",

	"The Evolute of the cardioid":                          "evolute | the cardioid",
	"Envelope: y = t x + t^2":                              "envelope | y = t x + t^2",
	"envelope of y = m x + a/m with respect to m":          "envelope over m | y = m x + a/m",
	"inverse of negative-pedal of C wrt (1,2) about (3,4)": "inverse about 3, 4 | negative pedal about 1, 2 | C",
	"conchoid of (C) by 1/2 about (atan2(1, 2), 0)":        "conchoid about atan2(1, 2), 0 by 1/2 | C",
	"caustic of (cos t, sin t) from the origin":            "caustic from 0, 0 | (cos t, sin t)",
	"offset of (x + 1)(y + 1) = (1) by d, where d = 2":     "offset by d | (x + 1)(y + 1) = (1)",
	"evolute of witch of Agnesi":                           "evolute | witch of Agnesi",
	"offset of x^2 + by = 1":                               `column 1: the offset needs a distance: add "by d"`,
	strings.Repeat("evolute of ", 17) + "C":                "column 177: there are more than the limit of 16 constructions inside each other",
}

func TestParseConstruction(t *testing.T) {
	for text, want := range outlines {
		if got := outline(text); got != want {
			t.Errorf("%s: got %s; want %s", text, got, want)
		}
	}
}

// FuzzParseConstruction checks that whatever is left of a text stays in its column.
func FuzzParseConstruction(f *testing.F) {
	for text := range outlines {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if markup, err := MathML(text); err == nil && wellFormed(markup) != nil {
			t.Errorf("the markup %s is not well formed", markup)
		}
		given := []rune(text)
		for c := ParseConstruction(text); c != nil; c = c.Inner() {
			if utf8.RuneCountInString(c.Rest()) != len(given) || c.Operand() != string(given[c.From:c.To]) {
				t.Fatalf("the operand is %q in %q", c.Operand(), c.Rest())
			}
			for _, clause := range c.Clauses {
				for _, argument := range clause.Arguments {
					written := strings.TrimLeft(argument, " ")
					if argument != "0" && !strings.HasPrefix(string(given[len(argument)-len(written):]), written) {
						t.Fatalf("%q is out of its column", argument)
					}
				}
			}
			for _, refusal := range []*fault.Error{c.Refusal, fault.Attempt(c.RefuseLeftover)} {
				if refusal != nil && (refusal.Column < 1 || refusal.Column > len(given)+1) {
					t.Fatalf("%v is outside the text", refusal)
				}
			}
		}
	})
}
