package interpret

import (
	"maps"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/internal/spelling"
)

// form says what the trees of a reading are.
type form uint8

const (
	parametric   form = iota // x and y
	complexPath              // z alone
	polar                    // the sides of an equation in r and the parameter
	implicit                 // the sides of an equation in x and y
	complexLocus             // the sides of an equation in z
)

// reading is how a formula was understood: one or two trees of arithmetic, with every definition written out.
// A letter is a symbol in them that is neither a coordinate nor the parameter, such as a in r = a cos t.
type reading struct {
	form      form
	trees     []*node
	parameter string
	graphOf   string // "y" for y = f(x), whose parameter is x, and "x" for x = f(y)
	values    map[string]alg.Real
	isMember  bool     // the values pick a member of a family
	assumed   []string // the letters whose values were chosen, not given
	notes     []string
	asPolar   *reading // the other reading of an equation such as x^2 + y^2 = cos θ; see polarangle.go

	steps   []step  // the constructions that lead from the trees to the curve, the innermost first
	numbers []*node // their poles and distances
	over    string  // the letter that varies, if the first is an envelope
}

// allTrees returns the trees and the numbers of rd.
func (rd *reading) allTrees() []*node { return append(slices.Clip(rd.trees), rd.numbers...) }

// isPath reports whether rd is a parametrization, real or complex.
func (rd *reading) isPath() bool { return rd.form == parametric || rd.form == complexPath }

// coordinates lists the symbols of rd that vary along the curve.
func (rd *reading) coordinates() []string {
	names := []string{rd.parameter}
	switch rd.form {
	case polar:
		names = []string{"r", rd.parameter}
	case implicit:
		names = []string{"x", "y"}
	case complexLocus:
		names = []string{"z"}
	}
	if rd.over != "" {
		names = append(names, rd.over)
	}
	return names
}

// letters lists the symbols of rd that still need a value.
func (rd *reading) letters() []string {
	letters := slices.DeleteFunc(symbolsOf(rd.allTrees()...), func(name string) bool {
		_, valued := rd.values[name]
		return valued || slices.Contains(rd.coordinates(), name)
	})
	slices.Sort(letters)
	return letters
}

// withValue returns rd with a value for a letter, which the user did not give.
func (rd *reading) withValue(letter string, value alg.Real) *reading {
	valued := *rd
	valued.values, valued.assumed = map[string]alg.Real{letter: value}, append(slices.Clip(rd.assumed), letter)
	maps.Copy(valued.values, rd.values)
	return &valued
}

// withTrees returns rd with change applied to its trees and its numbers.
func (rd *reading) withTrees(change func(*node) *node) *reading {
	changed := *rd
	changed.trees, changed.numbers = nil, nil
	for _, tree := range rd.trees {
		changed.trees = append(changed.trees, change(tree))
	}
	for _, number := range rd.numbers {
		changed.numbers = append(changed.numbers, change(number))
	}
	return &changed
}

func (rd *reading) withNote(note string) *reading {
	noted := *rd
	noted.notes = append(slices.Clip(rd.notes), note)
	return &noted
}

// find returns the first node of rd that is the given symbol, or else its first tree.
func (rd *reading) find(name string) *node {
	for _, tree := range rd.allTrees() {
		if n := tree.FindSymbol(name); n != nil {
			return n
		}
	}
	return rd.trees[0]
}

// String returns rd in plain syntax. Given values are filled in, and assumed ones follow the formula.
func (rd *reading) String() string {
	trees, assumed := map[string]*node{}, ""
	for _, name := range symbolsOf(rd.allTrees()...) {
		// After the formula, some letters would be read as coordinates or as defined twice.
		if value, ok := rd.values[name]; slices.Contains(rd.assumed, name) && name != "z" && name != "t" && !rd.trees[0].Is(name) {
			assumed += ", " + name + " = " + value.String()
		} else if ok {
			trees[name] = formula.Parse(value.String(), "").Statements[0]
		}
	}
	trees[rd.parameter] = rd.trees[0].New(formula.Symbol, rd.shownParameter())
	a, b := rd.trees[0].Replace(trees), rd.trees[len(rd.trees)-1].Replace(trees)
	if rd.isMember {
		a, b = simplifyRationals(a), simplifyRationals(b)
	}
	return rd.withSteps(rd.spell(a, b), func(n *node) *node { return n.Replace(trees) }) + assumed
}

// spell returns the formula that has the form of rd, and the trees a and b.
func (rd *reading) spell(a, b *node) string {
	switch {
	case rd.graphOf == "y":
		return "y = " + b.String()
	case rd.graphOf == "x":
		return "x = " + a.String()
	case rd.form == parametric:
		return "x = " + a.String() + ", y = " + b.String()
	case rd.form == complexPath:
		return "z = " + a.String()
	}
	return a.String() + " = " + b.String()
}

// shownParameter keeps the parameter's name unless it could be read back as something else.
func (rd *reading) shownParameter() string {
	if rd.graphOf != "" || rd.over != "" || slices.Contains(formula.PolarAngles, rd.parameter) || rd.form != polar && (rd.parameter == "u" || rd.parameter == "s") {
		return rd.parameter
	}
	return "t"
}

// proseList joins names as prose: "a, b and c".
func proseList(names []string) string {
	const most = 12
	if len(names) > most {
		names = append(slices.Clone(names[:most]), "others")
	}
	return spelling.List(names)
}
