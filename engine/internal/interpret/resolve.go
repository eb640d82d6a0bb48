package interpret

import (
	"context"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
)

// A script may give its curve as a plot, as the image under a map (image.go), as an equation, as a region
// (region.go), or only by definitions such as "x = ...; y = ...". They are tried in that order. This file finds
// the statement; axes.go and forms.go tell its coordinates and its parameter.

// resolve finds the one curve that src speaks of. The letters in kept are known to
// be neither coordinates nor the parameter.
func resolve(ctx context.Context, src Source, values map[string]alg.Real, kept []string) *reading {
	r := resolver{script: newScript(src.Params, values), ctx: ctx, kept: kept}
	var rd *reading
	switch {
	case src.X != "":
		rd = r.parametric(r.coordinate(src.X, "x"), r.coordinate(src.Y, "y"))
	case src.Y != "":
		rd = r.graph("y", r.coordinate(src.Y, "y"))
	case src.Z != "":
		rd = r.complex(r.coordinate(src.Z, "z"))
	case src.R != "":
		rd = r.radius(r.coordinate(src.R, "r"))
	case src.Implicit != "":
		rd = r.text(src.Implicit, "implicit", formula.Implicit)
	default:
		if c := formula.ParseConstruction(src.Formula); c != nil {
			rd = r.construction(c)
		} else {
			rd = r.text(src.Formula, "", "")
		}
	}
	if r.hasRange || len(r.conditions) > 0 {
		r.notes = append(r.notes, "ranges and conditions are left out: the answer is about the whole algebraic curve")
	}
	for _, name := range r.order {
		if d := r.definitions[name]; !d.used && !r.hasValue(name) && len(symbolsOf(d.body)) > 0 {
			r.notes = append(r.notes, "the definition of "+name+" is left out: the curve does not use it")
		}
	}
	rd.values, rd.notes = values, r.notes
	return rd
}

// resolver decides which statements of a script make the curve, and in what form.
type resolver struct {
	*script
	ctx  context.Context
	kept []string
}

const (
	oneCurve = "give one equation, or x and y in terms of a parameter"
	inSpace  = "a third coordinate makes this a space curve or a surface; only plane curves are read"
)

// coordinate reads the text of a key such as "x", which may repeat the key: "x(t) = t^2".
func (r *resolver) coordinate(text, key string) *node {
	n := r.expression(text, key)
	if n.Kind == formula.Relation && len(n.Args) == 2 && !n.IsCondition() {
		if name := strings.ToLower(n.Args[0].Text); name == key || name == "rho" && key == "r" {
			r.noteParameters(&definition{parameters: n.Args[0].Args})
			n = n.Args[1]
		}
	}
	return r.expand(n)
}

// text reads a whole script. The role, such as [formula.Polar], says what a bare expression stands for; it may be "".
func (r *resolver) text(text, field, role string) *reading {
	for _, statement := range r.parse(text, field) {
		r.add(statement)
	}
	r.equations = slices.DeleteFunc(r.equations, func(n *node) bool { return n.Kind == formula.Symbol && slices.Contains(r.declared, n.Text) })
	if len(r.plots) == 0 && len(r.order)+len(r.equations)+len(r.conditions) > 1 {
		if m := r.takeMap(); m != nil {
			return r.image(m)
		}
	}
	if r.mapping.Column > 0 {
		r.mapping.Refuse("an image is read only under one complex map, as in w = z^2, |z - 1| = 1")
	}
	return r.curve(role, field)
}

// curve reads the statements that have been added.
func (r *resolver) curve(role, field string) *reading {
	r.isolateCoordinates()
	switch {
	case len(r.plots) > 1:
		r.plots[1].Refuse("this is a second plot; give one curve at a time")
	case len(r.plots) == 1:
		return r.curveOf(r.expand(r.plots[0]), role)
	case len(r.equations) > 0:
		return r.fromEquations(role)
	case r.isRegion():
		all := r.conditions[0].New(formula.List, "", r.conditions...)
		r.conditions = nil
		return r.region(r.expand(all).Args...)
	case len(r.order) > 0:
		return r.fromDefinitions(role)
	case len(r.declared) > 0:
		fault.Raise(fault.Invalidf("there is no curve, only the variable %s; a colon makes a range, so write / for a quotient", r.declared[0]).In(field))
	}
	fault.Raise(fault.Invalidf("the formula is empty: it holds no curve").In(field))
	return nil
}

// fromEquations reads the one equation or bare expression of a script. Two bare expressions are x and y.
func (r *resolver) fromEquations(role string) *reading {
	n := r.equations[0]
	if len(r.equations) > 1 {
		if len(r.equations) > 3 || slices.ContainsFunc(r.equations, isStatement) {
			r.equations[1].Refuse("this is a second equation; %s", oneCurve)
		}
		n = n.New(formula.List, "", r.equations...)
	}
	for _, name := range []string{"x", "y"} {
		if d := r.definitions[name]; d != nil && isPolarConversion(name, d.body) && n.Mentions(d.body.Args[0].Text) && n.Mentions(formula.PolarAngles...) {
			d.used = true
		} else if d != nil && (n.Kind == formula.Relation || !n.Mentions(name) && n.Find(isApply) == nil) {
			n.Refuse("this stands beside a formula for %s; %s", name, oneCurve)
		}
	}
	return r.curveOf(r.expand(n), role)
}

// isPolarConversion recognises x = r cos θ and y = r sin θ.
func isPolarConversion(name string, body *node) bool {
	return body.Kind == formula.Product && len(body.Args) == 2 && body.Args[0].Is(formula.Radii...) &&
		body.Args[1].IsCall(map[string]string{"x": "cos", "y": "sin"}[name]) && body.Args[1].Args[0].Is(formula.PolarAngles...)
}

func isApply(n *node) bool { return n.Kind == formula.Apply }

// definitionOf returns the expanded definition of the first of the names that has one, or nil.
func (r *resolver) definitionOf(names ...string) *node {
	for _, name := range names {
		if d := r.definitions[name]; d != nil && !r.hasValue(name) {
			r.noteParameters(d)
			return r.call(d.statement, d, d.parameters, 0)
		}
	}
	return nil
}

// unused lists, in the order written, the defined names that no definition mentions.
func (r *resolver) unused() []string {
	used := map[string]bool{}
	for _, d := range r.definitions {
		d.body.AddNames(used)
	}
	return slices.DeleteFunc(slices.Clone(r.order), func(name string) bool { return used[name] })
}

// fromDefinitions reads a script that has only definitions.
func (r *resolver) fromDefinitions(role string) *reading {
	for _, name := range r.unused() {
		// A function may work out x and y, and then return others.
		if body := r.definitions[name].body; body.Kind == formula.List && !r.isUndefined("x") && body.Mentions("x") {
			return r.fromDefinition(name, role)
		}
	}
	x, y := r.coordinates()
	z := r.definitionOf("z")
	switch {
	case x != nil && y != nil:
		if z != nil && !z.Mentions("i", "I", "j") {
			refuseSpace(z)
		}
		return r.parametric(x, y)
	case y != nil:
		return r.graph("y", y)
	case x != nil:
		return r.graph("x", x)
	case z != nil && z.Mentions("x", "y"):
		return r.equation(z.New(formula.Relation, "=", z.New(formula.Symbol, "z"), z))
	case z != nil:
		return r.complex(z)
	}
	// The curve is the last definition that nothing uses, and that is not a mere number.
	name := r.order[len(r.order)-1]
	for _, other := range slices.Backward(r.unused()) {
		if len(symbolsOf(r.definitions[other].body)) > 0 {
			name = other
			break
		}
	}
	return r.fromDefinition(name, role)
}

// fromDefinition reads the definition of name as the curve.
func (r *resolver) fromDefinition(name, role string) *reading {
	d := r.definitions[name]
	r.noteParameters(d)
	body := r.call(d.statement, d, d.parameters, 0)
	head := d.statement.Args[0].New(formula.Symbol, name)
	angle := r.definitionOf(formula.PolarAngles...)
	if angle != nil && len(r.variables(angle)) == 0 { // a phase
		angle = nil
	}
	switch {
	case head.Is("r2", "r3", "r4") && d.parameters == nil && d.statement.Text == "=":
		head.Refuse("write r^%s for a power, or r for the radius", name[1:])
	case body.Kind == formula.List && (len(d.parameters) < 2 || d.parameters[len(d.parameters)-1].Is(formula.Parameters...)), body.Kind == formula.Relation, body.Kind == formula.Command:
		return r.curveOf(body, role)
	case head.Is(formula.Radii...) && angle != nil:
		return r.polarPair(body, angle)
	case head.Is(formula.PolarAngles...) && angle != nil && r.definitionOf(formula.Radii...) != nil:
		return r.polarPair(r.definitionOf(formula.Radii...), body)
	case head.Is(formula.Radii...) && !body.Mentions("x", "y"):
		return r.radius(body)
	case d.parameters != nil:
		return r.curveOf(head.New(formula.Lambda, "", append(slices.Clone(d.parameters), body)...), role)
	case head.Is("Y") && body.Mentions("X"):
	case isLabel(name) || d.statement.Text == ":=" || !body.Mentions("x", "y") && body.Mentions("i", "I"):
		return r.curveOf(body, role)
	case head.Is("w") && !r.hasValue(name) && body.Mentions("z") && !isComplexIn(body, "z"):
		head.Refuse("a map alone is no curve; add the curve that it maps, such as |z| = 1")
	case r.hasValue(name) || head.Is(formula.Radii...) || head.Is(formula.PolarAngles...) || body.Mentions("y", "z", "r"):
	case body.Mentions("x") && !body.Mentions(formula.PolarAngles...):
		r.notes = append(r.notes, name+" is read as y")
		return r.graphOver("y", body, "x")
	case body.Mentions(formula.PolarAngles...) && !body.Mentions("x") && !head.Is("a", "b", "c", "k", "m"): // m = tan θ is a slope
		r.notes = append(r.notes, name+" is read as the radius r")
		return r.radius(body)
	}
	if r.hasValue(name) { // on the left, the letter stands for its given value and not for this definition
		head = r.expand(head)
	}
	return r.equation(d.statement.New(formula.Relation, "=", head, body))
}

// isLabel reports whether "name = x^2 - y" names an expression, where "a = x^2 - y" is an equation.
func isLabel(name string) bool {
	return strings.Contains("fgFG", name) || len(name) > 1 && !slices.Contains([]string{"theta", "phi", "rho", "lambda", "alpha"}, name)
}

func refuseSpace(at *node) {
	at.Refuse(inSpace)
}

// curveOf reads an expanded statement as a curve. The role says what a bare expression is, or else its symbols do.
func (r *resolver) curveOf(n *node, role string) *reading {
	switch n.Kind {
	case formula.Command:
		return r.plot(n)
	case formula.Lambda:
		return r.function(n, role)
	case formula.Relation:
		return r.equation(n)
	case formula.List:
		if isStatement(n) { // C = {(x, y) : ...}
			return r.set(n)
		}
		if len(n.Args) > 2 {
			refuseSpace(n.Args[2])
		}
		if n.Text == ";" && n.Args[1].Is(formula.PolarAngles...) { // GeoGebra's polar point
			return r.polarPair(n.Args[0], n.Args[1])
		}
		return r.parametric(r.body(n.Args[0]), r.body(n.Args[1]))
	}
	switch x, y := n.Mentions("x"), n.Mentions("y"); {
	case role == formula.Polar:
		return r.radius(n)
	case role == formula.Implicit, x && y:
		return r.equation(n.New(formula.Relation, "=", n, n.New(formula.Number, "0")))
	case n.Mentions("i", "I") && r.isUndefined("i"), n.Mentions("j") && r.isUndefined("j"):
		return r.complex(n)
	case x, role == formula.Graph && !y:
		return r.graphOver("y", n, r.parameter(n))
	case n.Mentions(formula.PolarAngles...):
		return r.radius(n)
	}
	n.Refuse(`%s alone is no curve; write "y = ...", "r = ...", "(x(t), y(t))" or an equation in x and y`, n.Excerpt())
	return nil
}

// set reads an expanded list of relations: inequalities, or one equation with any conditions.
func (r *resolver) set(n *node) *reading {
	equations := slices.DeleteFunc(slices.Clone(n.Args), (*node).IsCondition)
	switch {
	case len(equations) == 0:
		return r.region(n.Args...)
	case len(equations) > 1:
		equations[1].Refuse("this is a second equation; %s", oneCurve)
	}
	r.hasRange = true
	return r.curveOf(equations[0], "")
}

// function reads a function of two variables as an equation, and one of one as a path or a graph.
func (r *resolver) function(n *node, role string) *reading {
	body := n.Args[len(n.Args)-1]
	switch len(n.Args) - 1 {
	case 1:
		if body = r.body(n); role == "" && !n.Args[0].Is(formula.PolarAngles...) {
			role = formula.Graph
		}
		return r.curveOf(body, role)
	case 2:
		if body.Kind == formula.List {
			body.Refuse("a map of two variables is no curve; %s", oneCurve)
		}
		return r.curveOf(renameAxes(body, n.Args[0].Text, n.Args[1].Text), formula.Implicit)
	}
	refuseSpace(n)
	return nil
}

// body returns the body of a function of one variable, or n if it is none.
func (r *resolver) body(n *node) *node {
	if n.Kind != formula.Lambda || len(n.Args) != 2 {
		return n
	}
	r.ranged = appendNew(r.ranged, n.Args[0].Text)
	return n.Args[1]
}
