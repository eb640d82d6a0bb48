package curvefile

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
)

// A summary is what the syntax of a passage says about its place in a script.
type summary struct {
	defines  names
	mentions names // besides those that it defines
	axes     axes
	// auxiliary says that it is a range, a condition or a command that draws nothing.
	auxiliary bool
	// constant says that it only gives values, in which there is no coordinate or parameter.
	constant bool
	// equation says that it has an equation that is no definition, and plot that it has a plot.
	equation, plot bool
	inequality     bool // it has one
	// ring says that it only declares a ring, whose generators are in mentions.
	ring bool
	// component is the name that it defines as a function of a parameter, as in "u = cos t", if that is all it does.
	component string
	// complexMap says that it gives a function of z, and locus that it can be a curve for such a function.
	complexMap, locus bool
}

type names map[string]bool

func (n names) any(among ...string) bool {
	return slices.ContainsFunc(among, func(name string) bool { return n[name] })
}

func (n names) meets(m names) bool {
	for name := range m {
		if n[name] {
			return true
		}
	}
	return false
}

// axes is a set of coordinates, each given as a function of a parameter.
type axes uint8

const (
	xAxis axes = 1 << iota
	yAxis
	zAxis
	radiusAxis
	angleAxis

	cartesian = xAxis | yAxis | zAxis
)

var scriptPatterns = sync.OnceValue(func() (p struct{ coordinate, component, command *regexp.Regexp }) {
	p.coordinate = regexp.MustCompile(`^\$?([xyXY])\s*(?:[(\[][^()\[\]]{1,12}[)\]])?\s*(?::?=|:)`)
	p.component = regexp.MustCompile(`^\$?(\w+)([(\[][^()\[\],]{1,12}[)\]])?\s*:?=`)
	p.command = regexp.MustCompile(`^(import|from|syms) |\w\(|[;*%]`)
	return p
})

var wordsWithXY = strings.NewReplacer("exp", "", "Exp", "", "numpy", "", "sympy", "")

func summarize(text string) summary {
	if c := formula.ParseConstruction(text); c != nil {
		return summarizeConstruction(c)
	}
	s := summary{defines: names{}, mentions: names{}}
	// Read from the text, so that a coordinate with a syntax error is still paired with the other one.
	if head := scriptPatterns().coordinate.FindStringSubmatch(text); head != nil && !strings.ContainsAny(wordsWithXY.Replace(text[len(head[0]):]), "xyXY") {
		s.axes = xAxis << (strings.ToLower(head[1])[0] - 'x')
	}
	var statements []*formula.Node
	if fault.Attempt(func() { statements = formula.Parse(text, "").Statements }) != nil {
		return s
	}
	s.auxiliary, s.constant = statements != nil || scriptPatterns().command.MatchString(text), statements != nil // "figure eight" is a name
	for _, n := range statements {
		s.add(n)
	}
	if s.constant = s.constant && !s.mentions.any(formula.Variables...); s.defines["x"] && s.defines["y"] {
		s.axes |= xAxis | yAxis
	}
	if len(statements) == 1 {
		s.addRole(statements[0], text)
	}
	maps.DeleteFunc(s.mentions, func(name string, _ bool) bool { return s.defines[name] })
	return s
}

// summarizeConstruction describes a curve that is complete, but for the letters in its operand and its clauses.
func summarizeConstruction(c *formula.Construction) summary {
	s := summary{defines: names{}, mentions: names{}, equation: true}
	var texts []string
	for ; c.Refusal == nil; c = c.Inner() {
		for _, clause := range c.Clauses {
			texts = append(texts, clause.Arguments...)
		}
		if c.Inner() == nil {
			texts = append(texts, c.Rest())
			break
		}
	}
	for _, text := range texts {
		_ = fault.Attempt(func() { // the engine reports what is wrong
			for _, n := range formula.Parse(text, "").Statements {
				n.AddNames(s.mentions)
			}
		})
	}
	return s
}

// addRole says whether the one statement n of a text is a ring, a component, a map or a locus.
func (s *summary) addRole(n *formula.Node, text string) {
	if s.ring = n.Kind == formula.Command && n.Text == formula.Ring; s.ring {
		s.defines[formula.Ring] = true
	}
	body, isDefined := n, isRelation(n) && !n.IsCondition() && isDefinition(n)
	if isDefined {
		body = n.Args[len(n.Args)-1]
	}
	if head := scriptPatterns().component.FindStringSubmatch(text); head != nil && (head[2] != "" || n.Mentions(formula.Parameters...)) { // parsed alone, px(t) is a product
		s.component, _ = formula.Name(head[1])
	} else if isDefined && body.Mentions(formula.Parameters...) {
		s.component = n.Args[0].Text
	}
	inPlane := n.Mentions("x", "y")
	if isDefined && body.Mentions("x", "y") {
		s.component = ""
	}
	s.complexMap = !inPlane && body.Mentions(formula.ComplexVariables...) && n.Mentions("z") && !body.Mentions(formula.Parameters...) &&
		(body.Kind <= formula.Apply || body.Kind == formula.Lambda) && !s.defines.any(formula.Radii...)
	s.locus = isRelation(n) && !s.complexMap && (inPlane && s.axes == 0 || s.defines.any("x", "y") && len(s.mentions) == 0 || n.Mentions(formula.ComplexVariables...))
}

// isRegion tells an inequality that is a curve by itself from one that restricts another, as 0 < t < 1 does.
func isRegion(n *formula.Node) bool {
	both := func(first, second []string) bool { return n.Mentions(first...) && n.Mentions(second...) }
	return both([]string{"x", "X", "u", "x1", "xi"}, []string{"y", "Y", "v", "x2", "eta"}) || both(formula.Radii, formula.PolarAngles) ||
		n.Find(func(m *formula.Node) bool { return m.IsCall("abs") && m.Mentions("z") }) != nil
}

func isRelation(n *formula.Node) bool { return n.Kind == formula.Relation }

func (s *summary) add(n *formula.Node) {
	if n.Kind == formula.List && slices.ContainsFunc(n.Args, isRelation) {
		for _, item := range n.Args {
			s.add(item)
		}
		return
	}
	switch {
	case n.IsCondition():
		if s.constant, s.inequality = false, s.inequality || n.IsInequality(); !isRegion(n) {
			return
		}
		s.equation = true
	case n.Kind == formula.Command && n.Text == formula.Ring:
		s.constant = false
	case n.Kind == formula.Command && len(n.Args) == 0, n.IsRange(), isRelation(n) && n.Args[1].Find((*formula.Node).IsRange) != nil && n.Args[1].Find(isRootOrPlot) == nil:
		s.constant = false
		return
	case isRelation(n) && isDefinition(n):
		n = s.define(n.Args[0], n.Args[len(n.Args)-1])
	default:
		plot := n.Kind == formula.Command
		implicit := plot && (n.Text == formula.Implicit || n.Text == formula.Contour || slices.ContainsFunc(n.Args, isRelation))
		s.constant, s.equation, s.plot = false, s.equation || isRelation(n) || implicit, s.plot || plot
	}
	s.auxiliary = false
	n.AddNames(s.mentions)
}

func isRootOrPlot(n *formula.Node) bool {
	return n.Text == "RootOf" || n.Kind == formula.Command && !n.IsRange()
}

func isDefinition(n *formula.Node) bool {
	head := n.Args[0]
	return head.Kind == formula.Symbol && !n.Args[1].Mentions(head.Text) || head.IsSignature()
}

func (s *summary) define(head, body *formula.Node) *formula.Node {
	s.defines[head.Text] = true
	s.constant = s.constant && head.Kind == formula.Symbol && body.Kind <= formula.Call
	switch {
	case body.Mentions("x", "y"):
	case head.Text == "z" && !body.Mentions("i", "I", "j"):
		s.axes |= zAxis
	case slices.Contains(formula.Radii, head.Text) && body.Mentions("t") && !body.Mentions(formula.PolarAngles...):
		s.axes |= radiusAxis
	case slices.Contains(formula.PolarAngles, head.Text) && body.Mentions("t"):
		s.axes |= angleAxis
	}
	return body
}

// halfACurve reports whether s gives one of x and y, and not the other.
func (s *summary) halfACurve() bool { return (s.axes&xAxis == 0) != (s.axes&yAxis == 0) }

// completes reports whether s gives coordinates that belong with those of other.
func (s *summary) completes(other *summary) bool {
	return s.axes != 0 && other.axes != 0 && s.axes&other.axes == 0 && (s.axes&cartesian == 0) == (other.axes&cartesian == 0)
}

// merge adds the summary of another passage of the same script.
func (s *summary) merge(other *summary) {
	maps.Copy(s.defines, other.defines)
	maps.Copy(s.mentions, other.mentions)
	s.axes, s.equation, s.plot = s.axes|other.axes, s.equation || other.equation, s.plot || other.plot
	s.complexMap, s.locus = s.complexMap || other.complexMap, s.locus || other.locus
}
