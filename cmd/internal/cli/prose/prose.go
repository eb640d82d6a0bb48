// Package prose lays answers out for a person at a terminal: in labelled rows, abridged,
// and with nothing that a terminal would act on. What they say is decided by package
// wording. It must not know where they come from, nor how they were computed.
package prose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
)

// Style says how much is written.
type Style struct {
	// Full writes long lists, formulas and numbers whole, where they are otherwise abridged.
	Full bool
	// LaTeX writes the formulas of a description in LaTeX. They are then not abridged.
	LaTeX bool
	// Tolerance is that of the question, if it had one.
	Tolerance api.Tolerance
}

const (
	maxNumber  = 40  // characters of an exact number
	maxFormula = 160 // characters of a formula
	maxLine    = 72  // characters of a formula that is not split
	maxItems   = 12  // lines of a list
	labelWidth = 11
)

// Safe spells out the characters that a terminal would act on and not show:
// escapes, line ends, and the marks that reorder or hide text.
func Safe(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, hidden) {
		return text
	}
	var b strings.Builder
	for _, c := range text {
		if hidden(c) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(c), "'"))
		} else {
			b.WriteRune(c)
		}
	}
	return b.String()
}

func hidden(c rune) bool { return !unicode.IsGraphic(c) }

// printer collects the lines of one answer. All text passes through its line method, which makes it safe.
type printer struct {
	Style
	wording.Writer
	text   []byte
	indent string // before the label of a row
}

func (s Style) printer(b []byte) *printer {
	p := &printer{Style: s, text: b}
	if !s.Full && !s.LaTeX {
		p.Writer = wording.Writer{MaxNumber: maxNumber, ShortLists: true}
	}
	p.Writer.Tolerance = s.Tolerance
	return p
}

func (p *printer) line(text string) { p.text = append(append(p.text, Safe(text)...), '\n') }

func (p *printer) heading(name, description string) {
	p.line(name)
	if description != "" {
		p.line("  " + description)
	}
}

// row writes lines under a label, leaving out any that are empty.
func (p *printer) row(label string, lines ...string) {
	for _, text := range lines {
		if text != "" {
			p.line(fmt.Sprintf("  %s%-*s%s", p.indent, labelWidth, label, text))
			label = ""
		}
	}
}

func (p *printer) notes(notes []string) {
	for _, note := range notes {
		p.row("note", note)
	}
}

// curve writes a formula under a label, with a line for each coordinate if it is long.
func (p *printer) curve(label, text string) {
	if x, y, both := strings.Cut(text, ", y = "); both && len(text) > maxLine {
		p.row(label, p.formula(x), p.formula("y = "+y))
	} else {
		p.row(label, p.formula(text))
	}
}

// formula cuts the middle out of a long formula.
func (p *printer) formula(text string) string {
	chars := []rune(text)
	if p.Full || p.LaTeX || len(chars) <= maxFormula {
		return text
	}
	p.Abridged = true
	return string(chars[:maxFormula/2]) + " … " + string(chars[len(chars)-maxFormula/4:])
}

// rounding is said below an answer with near maps.
const rounding = "(near maps are rounded here: their deviations hold for the digits that --full or --json gives)"

func (p *printer) done() []byte {
	switch {
	case p.Rounded:
		p.line("  " + rounding)
	case p.Abridged:
		p.line("  (abridged: --full or --json gives everything exactly)")
	}
	return p.text
}

// join puts a separator between the parts that are not empty.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// Caret returns two indented lines: an excerpt of a text, and a mark under its
// column, which counts characters from 1.
func Caret(text string, column int) string {
	const before, after = 50, 25
	chars := []rune(strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text))
	if column < 1 || column > len(chars)+1 {
		return ""
	}
	left, right := string(chars[:column-1]), string(chars[column-1:])
	if column-1 > before {
		left = "…" + string(chars[column-before:column-1])
	}
	if rest := after + max(0, before-column); len(chars)-column > rest {
		right = string(chars[column-1:column-1+rest]) + "…"
	}
	left = Safe(left)
	return "    " + left + Safe(right) + "\n    " + strings.Repeat(" ", uniseg.StringWidth(left)) + "^\n"
}

// Quote puts the start of a text in quotes, to tell it from others.
func Quote(text string) string {
	const most = 40
	if chars := []rune(text); len(chars) > most {
		text = string(chars[:most-1]) + "…"
	}
	return "'" + text + "'"
}

// Sketch appends the lines of a picture made of characters.
func Sketch(b []byte, indent, picture string) []byte {
	p := &printer{text: b}
	for line := range strings.Lines(picture) {
		p.line(strings.TrimRight(indent+line, " \n"))
	}
	return p.text
}
