package formula

import (
	"html"
	"strings"

	"github.com/curvedb/curvedb/internal/fault"
)

// MathML typesets a formula, several with commas between them, or a construction, as one <math>
// element of MathML Core. All text in it is escaped, and it has no styles.
func MathML(text string) (markup string, err error) {
	defer fault.Catch(&err)
	var m typesetter
	m.WriteString(`<math displaystyle="true">`)
	if c := ParseConstruction(text); c != nil {
		m.construction(c)
	} else {
		m.statements(text)
	}
	m.WriteString("</math>")
	return m.String(), nil
}

func (m *typesetter) statements(text string) {
	var nodes []*Node
	for _, statement := range Parse(text, "").Statements {
		if statement.Kind == List && statement.Args[0].Kind == Relation {
			nodes = append(nodes, statement.Args...)
		} else {
			nodes = append(nodes, statement)
		}
	}
	if len(nodes) == 0 {
		fault.Raise(fault.Invalidf("the formula is empty"))
	}
	m.list(nodes, `<mo>,</mo><mspace width="1em"></mspace>`)
}

func (m *typesetter) construction(c *Construction) {
	const space = "\u00a0" // an ordinary one would be trimmed
	if c.Refusal != nil {
		fault.Raise(c.Refusal)
	}
	m.leaf("mtext", c.Name+" of"+space)
	if inner := c.Inner(); inner != nil {
		m.construction(inner)
	} else {
		m.statements(c.Rest())
	}
	for _, clause := range c.Clauses {
		m.leaf("mtext", space+clause.Word+space)
		if len(clause.Arguments) == 1 {
			m.statements(clause.Arguments[0])
		} else {
			m.statements("(" + strings.Join(clause.Arguments, ",") + ")")
		}
	}
}

// glyphs holds the names that are not typeset as they are spelt.
var glyphs = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ", "kappa": "κ", "lambda": "λ",
	"mu": "μ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω", "I": "i",
}

const thinSpace = `<mspace width="0.17em"></mspace>`

type typesetter struct{ strings.Builder }

func (m *typesetter) leaf(tag, text string) {
	m.WriteString("<" + tag + ">" + html.EscapeString(text) + "</" + tag + ">")
}

// element writes an element with one child for each function.
func (m *typesetter) element(tag string, children ...func()) {
	m.WriteString("<" + tag + ">")
	for _, child := range children {
		m.WriteString("<mrow>")
		child()
		m.WriteString("</mrow>")
	}
	m.WriteString("</" + tag + ">")
}

func (m *typesetter) of(n *Node) func() { return func() { m.node(n) } }

func (m *typesetter) list(nodes []*Node, separator string) {
	for i, n := range nodes {
		if i > 0 {
			m.WriteString(separator)
		}
		m.node(n)
	}
}

func (m *typesetter) fenced(open, end string, nodes ...*Node) {
	m.WriteString("<mrow><mo>" + open + "</mo>")
	m.list(nodes, "<mo>,</mo>")
	m.WriteString("<mo>" + end + "</mo></mrow>")
}

func (m *typesetter) at(n *Node, level int, first bool) {
	if n.needsBrackets(level, first) {
		m.fenced("(", ")", n)
	} else {
		m.node(n)
	}
}

func (m *typesetter) node(n *Node) {
	switch n.Kind {
	case Number:
		m.leaf("mn", n.Text)
	case Symbol, Dummy:
		m.symbol(n.Text)
	case Sum:
		for i, term := range n.Args {
			if i > 0 && term.Kind != Negation {
				m.leaf("mo", "+")
			}
			m.at(term, productLevel, i == 0 || term.Kind == Negation)
		}
	case Negation:
		m.leaf("mo", "−")
		m.at(n.Args[0], productLevel, false)
	case Product:
		m.product(n.Args)
	case Power:
		m.power(n.Args[0], n.Args[1])
	case Call, Apply, Command:
		m.call(n, nil)
	case List:
		m.fenced("(", ")", n.Args...)
	case Range:
		m.list(n.Args, "<mo>..</mo>")
	default:
		if n.Kind != Relation || n.Text != "=" {
			n.Refuse("only equations and expressions are typeset")
		}
		m.list(n.Args, "<mo>=</mo>")
	}
}

func (m *typesetter) symbol(name string) {
	stem, subscript := name, ""
	if i := strings.IndexAny(name, "_0123456789"); i > 0 {
		stem, subscript = name[:i], strings.TrimPrefix(name[i:], "_")
	}
	if glyph := glyphs[stem]; glyph != "" {
		stem = glyph
	}
	if subscript == "" {
		m.leaf("mi", stem)
		return
	}
	m.element("msub", func() { m.leaf("mi", stem) }, func() { m.leaf("mn", subscript) })
}

// product writes all factors over all divisors, with a leading sign in front.
func (m *typesetter) product(factors []*Node) {
	var above, below []*Node
	for i, factor := range factors {
		switch {
		case factor.Kind == Reciprocal:
			below = append(below, factor.Args[0])
		case i == 0 && factor.Kind == Negation:
			m.leaf("mo", "−")
			above = append(above, factor.Args[0])
		default:
			above = append(above, factor)
		}
	}
	if len(above) > 1 && above[0].IsNumber("1") {
		above = above[1:]
	}
	line := func(nodes []*Node) func() {
		if len(nodes) == 1 {
			return m.of(nodes[0])
		}
		return func() { m.factors(nodes) }
	}
	if below == nil {
		m.factors(above)
	} else {
		m.element("mfrac", line(above), line(below))
	}
}

func (m *typesetter) factors(nodes []*Node) {
	for i, n := range nodes {
		lead := n
		if n.Kind == Power {
			lead = n.Args[0]
		}
		switch {
		case i == 0:
		case lead.Kind == Number || lead.Kind == Product:
			m.leaf("mo", "⋅")
		case lead.Kind == Call && lead.Text != "sqrt":
			m.WriteString(thinSpace)
		}
		m.at(n, productLevel, false)
	}
}

func (m *typesetter) power(base, exponent *Node) {
	switch {
	case base.Kind == Call && exponent.Kind == Number && !base.IsCall("sqrt", "abs", "exp"):
		m.call(base, exponent)
	case exponent.Kind == Product && len(exponent.Args) == 2 && exponent.Args[1].Kind == Reciprocal && exponent.Args[0].Text == "1":
		m.element("mroot", m.of(base), m.of(exponent.Args[1].Args[0]))
	case base.IsCall("exp"):
		m.element("msup", func() { m.fenced("(", ")", base) }, m.of(exponent))
	default:
		m.element("msup", func() { m.at(base, atomLevel, false) }, m.of(exponent))
	}
}

// call writes a function, with its exponent, if any, after its name.
func (m *typesetter) call(n, exponent *Node) {
	name := func() { m.leaf("mi", n.Text) }
	switch {
	case n.IsCall("sqrt"):
		m.element("msqrt", m.of(n.Args[0]))
	case n.IsCall("abs"):
		m.fenced("|", "|", n.Args[0])
	case n.IsCall("exp"):
		m.element("msup", func() { m.leaf("mi", "e") }, m.of(n.Args[0]))
	case exponent != nil:
		m.element("msup", name, m.of(exponent))
		m.fenced("(", ")", n.Args...)
	default:
		name()
		m.fenced("(", ")", n.Args...)
	}
}
