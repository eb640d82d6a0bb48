package web

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/wording"
	"github.com/curvedb/curvedb/internal/formula"
)

// Only this file makes markup without a template. It joins constants, digits,
// escaped text and the output of formula.MathML, which escapes all text too.

const (
	maxTypeset = 6000 // bytes of a formula; a longer one is shown as plain text

	equationGap = `<mo>,</mo><mspace width="1em"></mspace>`
	degreeSign  = `<mi mathvariant="normal">°</mi>`
	conjugate   = `<mover accent="true"><mi>z</mi><mo stretchy="false">¯</mo></mover>`
)

// mathML returns the content of the <math> element of a formula, or "" if it has none.
func mathML(text string) string {
	if len(text) > maxTypeset {
		return ""
	}
	markup, err := formula.MathML(text)
	if err != nil {
		return ""
	}
	_, content, _ := strings.Cut(strings.TrimSuffix(markup, "</math>"), ">")
	return content
}

// equations typesets a formula, one equation a line. It returns none for text that is no formula.
func equations(text string) []template.HTML {
	var lines []template.HTML
	for line := range strings.SplitSeq(mathML(text), equationGap) {
		if line != "" {
			lines = append(lines, breakable(line))
		}
	}
	return lines
}

// breakable makes one <math> element of each term, since browsers break no lines within one.
func breakable(content string) template.HTML {
	const open = `<math displaystyle="true">`
	return template.HTML(open + strings.Join(terms(tightened(content)), "</math><wbr>"+open) + "</math>")
}

// leadingMinus matches a sign that starts a bracket or a coordinate, which a browser would space as a difference.
var leadingMinus = regexp.MustCompile(`(<mo>[(,]</mo>)<mo>−`)

// tightened removes needless space: around a leading minus, and around brackets that hold no
// fraction, since Chromium makes room for the widest form of any bracket that may stretch.
func tightened(content string) string {
	parts := strings.SplitAfter(leadingMinus.ReplaceAllString(content, `$1<mo form="prefix">−`), "<mo>")
	var open []int
	for i, part := range parts {
		if strings.HasPrefix(part, "(") {
			open = append(open, i)
		} else if last := len(open) - 1; last >= 0 && strings.HasPrefix(part, ")") {
			if !strings.Contains(strings.Join(parts[open[last]:i], ""), "<mfrac>") {
				for _, k := range []int{open[last] - 1, i - 1} {
					parts[k] = strings.TrimSuffix(parts[k], ">") + ` stretchy="false">`
				}
			}
			open = open[:last]
		}
	}
	return strings.Join(parts, "")
}

var tagOrOperator = regexp.MustCompile(`<mo>[+−=↦]</mo>|</|<`)

// terms cuts markup after each sign that stands between terms, outside all elements.
func terms(content string) []string {
	var all []string
	depth, start, operand := 0, 0, 0
	for _, at := range tagOrOperator.FindAllStringIndex(content, -1) {
		switch token := content[at[0]:at[1]]; {
		case token == "<":
			depth++
		case token == "</":
			depth--
		case depth == 0 && at[0] > operand:
			all = append(all, content[start:at[0]]+`<mo form="infix">`+strings.TrimPrefix(token, "<mo>"))
			start, operand = at[1], at[1]
		}
	}
	return append(all, content[start:])
}

func inline(content string) template.HTML {
	return template.HTML("<math>" + tightened(content) + "</math>")
}

// typeset sets a phrase as HTML, with its mathematics as MathML.
func typeset(p wording.Phrase) template.HTML { return linked("", p) }

// linked is typeset, with a link to the given address on the name of a stored curve.
func linked(address string, p wording.Phrase) template.HTML {
	var markup template.HTML
	for _, span := range p {
		text := template.HTML(template.HTMLEscapeString(span.Text))
		switch span.Role {
		case wording.Keyword:
			text = "<b>" + text + "</b>"
		case wording.Math:
			text = cmp.Or(mathematics(span.Text), text)
		case wording.Equation:
			if lines := equations(span.Text); len(lines) == 1 {
				text = lines[0]
			} else {
				text = "<code>" + text + "</code>"
			}
		case wording.Name:
			text = `<a href="` + template.HTML(template.HTMLEscapeString(address)) + `">` + text + "</a>"
		case wording.Words:
		}
		markup += text
	}
	return markup
}

// sentence sets a phrase that starts with a capital.
func sentence(p wording.Phrase) template.HTML { return typeset(capitalized(p)) }

func capitalized(p wording.Phrase) wording.Phrase {
	if p = slices.Clone(p); len(p) > 0 && p[0].Role == wording.Words {
		p[0].Text = capital(p[0].Text)
	}
	return p
}

// notFormula matches what [wording.Math] may have within a formula, and the parser of formulas does not read.
var notFormula = regexp.MustCompile(`conj\(z\)|(≈ ?)(-?[0-9.]+)(?:e([+-][0-9]+))?`)

// mathematics typesets a span of [wording.Math], or returns "" if it cannot. Each match
// of notFormula passes through the parser as the letter w, and then gets its own markup.
func mathematics(text string) template.HTML {
	text, inDegrees := strings.CutSuffix(text, "°")
	variable, image, isMap := strings.Cut(text, " ↦ ")
	if isMap {
		text = image
	}
	content := mathML(notFormula.ReplaceAllString(text, "w"))
	if content == "" {
		return ""
	}
	for _, match := range notFormula.FindAllStringSubmatch(text, -1) {
		markup := conjugate
		if match[1] != "" {
			markup = roundedNumber(match[1], match[2], match[3])
		}
		content = strings.Replace(content, "<mi>w</mi>", markup, 1)
	}
	switch {
	case isMap:
		return breakable(mathML(variable) + "<mo>↦</mo>" + content)
	case inDegrees:
		return inline(content + degreeSign)
	}
	return inline(content)
}

// roundedNumber typesets digits, times a power of ten if there is an exponent. The mark is "≈", with or without a space.
func roundedNumber(mark, digits, exponent string) string {
	number := func(text string) string { return "<mn>" + strings.Replace(text, "-", "−", 1) + "</mn>" }
	content := "<mtext>" + strings.Replace(mark, " ", "\u00a0", 1) + "</mtext>" + number(digits)
	if power, err := strconv.Atoi(exponent); err == nil {
		content += "<mo>⋅</mo><msup><mn>10</mn>" + number(strconv.Itoa(power)) + "</msup>"
	}
	return content
}
