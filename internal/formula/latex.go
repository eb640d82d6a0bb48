package formula

import (
	"strings"

	"github.com/curvedb/curvedb/internal/fault"
)

// LaTeX writes one expression, equation or point for the math mode of LaTeX. It needs no package
// beyond amsmath, and [Parse] reads it back with the same meaning.
func LaTeX(text string) (markup string, err error) {
	defer fault.Catch(&err)
	statements := Parse(text, "").Statements
	if len(statements) != 1 {
		return "", fault.Invalidf("only one formula at a time is written as LaTeX")
	}
	return statements[0].latex(), nil
}

// latexCommands holds the functions for which LaTeX has a command.
var latexCommands = map[string]string{
	"cos": `\cos`, "sin": `\sin`, "tan": `\tan`, "acos": `\arccos`, "asin": `\arcsin`, "atan": `\arctan`,
}

func (n *Node) latex() string {
	switch {
	case n.Kind == Number:
		return n.Text
	case n.Kind == Symbol && symbols[n.Text] == n.Text && len(n.Text) > 1:
		return `\` + n.Text
	case (n.Kind == Symbol || n.Kind == Dummy) && len(n.Text) == 1:
		return n.Text
	case n.Kind == Sum:
		return latexSum(n.Args)
	case n.Kind == Negation:
		return "-" + n.Args[0].latexAt(productLevel, false)
	case n.Kind == Product:
		return latexProduct(n.Args)
	case n.Kind == Power:
		return latexPower(n.Args[0], n.Args[1])
	case n.IsCall("sqrt"):
		return `\sqrt{` + n.Args[0].latex() + "}"
	case n.Kind == Call && latexCommands[n.Text] != "":
		return latexCommands[n.Text] + latexBrackets(n.Args...)
	case n.Kind == Call:
		return `\operatorname{` + n.Text + "}" + latexBrackets(n.Args...)
	case n.Kind == List:
		return latexBrackets(n.Args...)
	case n.Kind != Relation || n.Text != "=":
		n.Refuse("%s is not written as LaTeX", n.Excerpt())
	}
	return latexList(n.Args, " = ")
}

func (n *Node) latexAt(level int, first bool) string {
	if n.needsBrackets(level, first) {
		return latexBrackets(n)
	}
	return n.latex()
}

func latexList(nodes []*Node, separator string) string {
	parts := make([]string, len(nodes))
	for i, n := range nodes {
		parts[i] = n.latex()
	}
	return strings.Join(parts, separator)
}

func latexBrackets(nodes ...*Node) string { return `\left(` + latexList(nodes, ", ") + `\right)` }

func latexSum(terms []*Node) string {
	parts := []string{terms[0].latexAt(productLevel, true)}
	for _, term := range terms[1:] {
		if term.Kind == Negation {
			parts = append(parts, "-", term.Args[0].latexAt(productLevel, false))
		} else {
			parts = append(parts, "+", term.latexAt(productLevel, false))
		}
	}
	return strings.Join(parts, " ")
}

// latexProduct writes all factors over all divisors, with a leading sign in front.
func latexProduct(factors []*Node) string {
	var sign string
	var above, below []*Node
	for i, factor := range factors {
		switch {
		case factor.Kind == Reciprocal:
			below = append(below, factor.Args[0])
		case i == 0 && factor.Kind == Negation:
			sign, above = "-", []*Node{factor.Args[0]}
		default:
			above = append(above, factor)
		}
	}
	if len(above) > 1 && above[0].IsNumber("1") {
		above = above[1:]
	}
	if below == nil {
		return sign + latexFactors(above)
	}
	line := func(nodes []*Node) string {
		if len(nodes) == 1 {
			return nodes[0].latex()
		}
		return latexFactors(nodes)
	}
	return sign + `\frac{` + line(above) + "}{" + line(below) + "}"
}

// latexFactors puts factors side by side. A dot stands where they would be read as one number,
// as a mixed fraction, or as a function and its argument.
func latexFactors(factors []*Node) string {
	var b strings.Builder
	for i, n := range factors {
		factor := n.latexAt(productLevel, false)
		switch {
		case i == 0:
		case isDigit(rune(factor[0])), strings.HasPrefix(factor, `\frac`), strings.HasPrefix(factor, `\left`) && factors[i-1].Kind == Symbol:
			b.WriteString(` \cdot `)
		default:
			b.WriteByte(' ')
		}
		b.WriteString(factor)
	}
	return b.String()
}

func latexPower(base, exponent *Node) string {
	switch {
	case base.Kind == Call && latexCommands[base.Text] != "" && exponent.Kind == Number:
		return latexCommands[base.Text] + "^{" + exponent.Text + "}" + latexBrackets(base.Args...)
	case exponent.Kind == Product && len(exponent.Args) == 2 && exponent.Args[0].IsNumber("1") && exponent.Args[1].Kind == Reciprocal:
		return `\sqrt[` + exponent.Args[1].Args[0].latex() + "]{" + base.latex() + "}"
	case base.Kind == Call:
		return latexBrackets(base) + "^{" + exponent.latex() + "}"
	}
	return base.latexAt(atomLevel, false) + "^{" + exponent.latex() + "}"
}
