package prose

import (
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/wording"
	"github.com/curvedb/curvedb/internal/formula"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func (p *printer) relatives(r *pb.IdentifyResponse) {
	n, rest := p.Shorten(len(r.GetRelated()), maxItems/2)
	var lines []string
	for _, relative := range r.GetRelated()[:n] {
		lines = append(lines, p.set(p.Relative(relative)))
		if p.Full {
			lines = append(lines, "  "+wording.Derivation(relative))
		}
	}
	p.row("relatives", append(lines, rest, wording.NoRelatives(r))...)
}

// facts writes a row for each fact. A topic that is too long for a label gives its first word.
func (p *printer) facts(all []wording.Fact) {
	for _, fact := range all {
		label := fact.Topic
		if len(label) >= labelWidth {
			label, _, _ = strings.Cut(label, " ")
		}
		for _, line := range fact.Lines {
			p.row(label, p.set(line))
			label = ""
		}
	}
}

// set returns a phrase as text, with its equations abridged or its formulas in LaTeX.
func (p *printer) set(phrase wording.Phrase) string {
	var b strings.Builder
	for _, span := range phrase {
		switch {
		case p.LaTeX && (span.Role == wording.Math || span.Role == wording.Equation):
			b.WriteString(latex(span.Text))
		case span.Role == wording.Equation:
			b.WriteString(p.formula(span.Text))
		default:
			b.WriteString(span.Text)
		}
	}
	return b.String()
}

// latex writes a span of [wording.Math] between dollar signs, or leaves it as it is if it is no formula.
func latex(text string) string {
	rest, rounded := strings.CutPrefix(text, "≈")
	rest, inDegrees := strings.CutSuffix(rest, "°")
	var sides []string
	for side := range strings.SplitSeq(rest, " ↦ ") {
		markup, err := formula.LaTeX(side)
		if err != nil {
			return text
		}
		sides = append(sides, markup)
	}
	markup := strings.Join(sides, ` \mapsto `)
	if rounded {
		markup = `\approx ` + markup
	}
	if inDegrees {
		markup += `^\circ`
	}
	return "$" + markup + "$"
}
