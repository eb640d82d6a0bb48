package interpret

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/decimal"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// A tree is evaluated to a [fraction], a rational function with complex algebraic coefficients. Each part that
// is not rational becomes a variable: an exponential (generator.go) or a radical (norm.go). So cos(2t) is
// (w + 1/w)/2 with w = e^(2it), and x + |y| is x + ρ with ρ = √(y²). A slot is the number of a variable in mpoly.

// The slots. A parameter, or the variable that stands for it, is in slotT. A polar equation has its angle in
// slotX and its radius in slotY. slotSpare is for use within one function. Letters and then radicals follow.
const (
	slotX = iota
	slotY
	slotT
	slotSpare
	firstLetter
)

// maxExponent bounds the numerator and denominator of an exponent or a frequency.
const maxExponent = 1 << 20

// evaluator turns trees into fractions.
type evaluator struct {
	ctx         context.Context
	values      map[string]alg.Real
	variables   map[string]fraction // the coordinates and the letters that stay variables
	letters     []string
	parameter   string
	isCartesian bool // slotX and slotY are x and y

	generators    map[string]*generator // for each symbol that stands in angles
	outsideAngles map[string]*node      // for each variable that stands outside angles, a place where it does
	// halfAngles is set if the parameter's variable is the tangent of half its angle
	// from the start, so that every variable is real. Otherwise it is e^(i·angle).
	halfAngles bool
	logarithms []logarithm
	radicals   []radical
	calls      map[*node]fraction // a cache, since a call inside an angle is evaluated several times

	at           formula.Place // of the node being evaluated
	longDecimals bool
}

// newEvaluator prepares to evaluate the trees of rd, with the given letters as variables.
func newEvaluator(ctx context.Context, rd *reading, letters []string) *evaluator {
	e := withoutGenerators(ctx, rd, letters)
	e.withPlace(func() {
		for _, tree := range rd.allTrees() {
			e.findGenerators(tree)
		}
		e.checkGenerators(rd.form == polar)
	})
	return e
}

// withoutGenerators is [newEvaluator] before it looks at the trees. It can evaluate constants and collect angles.
func withoutGenerators(ctx context.Context, rd *reading, letters []string) *evaluator {
	if rd.over != "" && rd.over != rd.parameter {
		letters = append(slices.Clip(letters), rd.over)
	}
	e := &evaluator{
		ctx: ctx, values: rd.values, letters: letters, parameter: rd.parameter, isCartesian: rd.form == implicit || rd.form == complexLocus,
		variables: map[string]fraction{}, generators: map[string]*generator{}, outsideAngles: map[string]*node{}, calls: map[*node]fraction{},
	}
	if firstLetter+len(letters) > mpoly.MaxVars {
		rd.find(letters[0]).Raise(fault.Limitf("more than the limit of %d letters have no value: %s",
			mpoly.MaxVars-firstLetter, proseList(letters)).Needs(letters...))
	}
	for i, letter := range letters {
		e.variables[letter] = polynomial(mpoly.Var(firstLetter + i))
	}
	x, y := mpoly.Var(slotX), mpoly.Var(slotY)
	switch rd.form {
	case implicit:
		e.variables["x"], e.variables["y"] = polynomial(x), polynomial(y)
	case complexLocus:
		e.variables["z"] = fraction{num: complexPoly{x, y}}
	case polar:
		e.variables[rd.parameter], e.variables["r"] = polynomial(x), polynomial(y)
		e.halfAngles = rd.find("I").Is("I") // which shows whether the radius is real
	default:
		e.variables[rd.parameter] = polynomial(mpoly.Var(slotT))
	}
	if e.isCartesian && rd.parameter != "" { // that of a family
		e.variables[rd.parameter], e.halfAngles = polynomial(mpoly.Var(slotT)), true
	}
	return e
}

// withPlace runs f. A refusal that has no place gets that of the node being evaluated.
func (e *evaluator) withPlace(f func()) {
	if refusal := fault.Attempt(f); refusal != nil {
		e.at.Raise(refusal)
	}
}

// varies reports whether n mentions a variable.
func (e *evaluator) varies(n *node) bool {
	return len(e.variables) > 0 && n.Find(func(m *node) bool {
		_, isVariable := e.variables[m.Text]
		return isVariable && m.Kind == formula.Symbol
	}) != nil
}

// value is [evaluator.eval] for a whole tree: its refusals get a place.
func (e *evaluator) value(n *node) (f fraction) {
	e.withPlace(func() { f = e.eval(n) })
	return f
}

func (e *evaluator) eval(n *node) fraction {
	e.at = n.Place
	switch n.Kind {
	case formula.Number:
		e.longDecimals = e.longDecimals || looksRounded(n.Text)
		return number(decimal.Parse(n.Text))
	case formula.Symbol:
		return e.symbol(n)
	case formula.Sum:
		terms := make([]fraction, len(n.Args))
		for i, arg := range n.Args {
			terms[i] = e.eval(arg)
		}
		e.at = n.Place
		return e.sum(terms...)
	case formula.Negation:
		return e.eval(n.Args[0]).neg()
	case formula.Product:
		return e.evalProduct(n, 1)
	case formula.Reciprocal:
		return e.evalPower(n.Args[0], -1, n.Place)
	case formula.Power:
		return e.power(n, 1)
	}
	f, known := e.calls[n]
	if !known {
		f = e.call(n)
		e.calls[n] = f
	}
	return f
}

func (e *evaluator) symbol(n *node) fraction {
	if f, ok := e.variables[n.Text]; ok {
		return f
	}
	if x, ok := e.values[n.Text]; ok {
		return number(x)
	}
	switch n.Text {
	case "I":
		return complexNumber(unit)
	case "pi":
		n.Refuse("pi is not an algebraic number; here it can stand only in an angle")
	}
	refuseLetter(n, n.Text+" has no value")
	return fraction{}
}

// refuseLetter refuses a letter that needs a value, for the given reason.
func refuseLetter(letter *node, why string) {
	letter.Raise(fault.Invalidf("%s", why).Needs(letter.Text))
}

func refuseTranscendental(n *node) { n.Refuse("%s is not algebraic", n.Excerpt()) }

// evalPower returns n^k. It inverts factor by factor, which keeps denominators factored.
func (e *evaluator) evalPower(n *node, k int, at formula.Place) fraction {
	switch {
	case k < 0 && n.Kind == formula.Product:
		return e.evalProduct(n, k)
	case k < 0 && n.Kind == formula.Power:
		return e.power(n, k)
	}
	f := e.eval(n)
	e.at = at
	return e.pow(f, k)
}

func (e *evaluator) evalProduct(n *node, k int) fraction {
	product := e.evalPower(n.Args[0], k, n.Place)
	for _, arg := range n.Args[1:] {
		f := e.evalPower(arg, k, arg.Place)
		e.at = arg.Place
		product = e.mul(product, f)
	}
	return product
}

// power returns the k-th power of a node of the kind Power.
func (e *evaluator) power(n *node, k int) fraction {
	if e.varies(n.Args[1]) {
		return e.pow(e.exponential(e.exponent(n)), k)
	}
	p, q := e.rational(n.Args[1], "an exponent")
	e.at = n.Place
	if max(p*k, -p*k) > maxExponent {
		refuseDegree()
	}
	if q == 1 && p > 0 {
		return e.evalPower(n.Args[0], p*k, n.Place)
	}
	base := e.eval(n.Args[0])
	e.at = n.Place
	return e.pow(e.pow(e.root(base, q), p), k)
}

// rational returns the value of n as p/q in lowest terms. A refusal calls n what, such as "an exponent".
func (e *evaluator) rational(n *node, what string) (p, q int) {
	z := e.constant(n, what)
	if !z.Im.IsZero() || !z.Re.IsRational() {
		n.Refuse("%s is not rational, so this is not algebraic", n.Excerpt())
	}
	return smallFraction(z.Re)
}

// constant returns the value of n, which is called what in a refusal.
func (e *evaluator) constant(n *node, what string) alg.Complex {
	z, ok := e.eval(n).constant()
	if !ok {
		n.Refuse("%s must be a number here", what)
	}
	return z
}

// smallFraction returns a rational exponent or frequency in lowest terms.
func smallFraction(x alg.Real) (p, q int) {
	r, _ := x.Rat()
	if r.Num().CmpAbs(big.NewInt(maxExponent)) > 0 || r.Denom().Cmp(big.NewInt(maxExponent)) > 0 {
		fault.Raise(fault.Limitf("this exponent or frequency is too large for the limits: degree %d, and numbers of %d digits", curve.MaxDegree, maxDigits))
	}
	return int(r.Num().Int64()), int(r.Denom().Int64())
}

func (e *evaluator) call(n *node) fraction {
	switch {
	case n.Text == "exp":
		return e.exponential(e.exponent(n))
	case isExponential(n):
		return e.circular(n)
	case n.Text == "RootOf":
		return number(e.rootOf(n))
	case isInverseFunction(n.Text):
		if !e.varies(n) && len(e.collect(n)) == 0 {
			return fraction{}
		}
		refuseTranscendental(n)
	}
	f := e.eval(n.Args[0])
	e.at = n.Place
	switch n.Text {
	case "sqrt":
		return e.root(f, 2)
	case "conj":
		return f.conj()
	case "re":
		return e.mul(e.sum(f, f.conj()), number(half))
	case "im":
		return e.mul(e.sum(f, f.conj().neg()), complexNumber(alg.Complex{Im: half.Neg()}))
	case "sign":
		if f.num.isZero() {
			return f
		}
		return e.mul(f, e.inverse(e.abs(f)))
	}
	return e.abs(f)
}

func (e *evaluator) abs(f fraction) fraction {
	if z, ok := f.constant(); ok && z.Im.IsZero() {
		return number(z.Re.Abs())
	}
	return e.root(e.mul(f, f.conj()), 2)
}

// looksRounded reports whether a decimal has three significant digits or more, and a denominator of 100 or more.
func looksRounded(text string) bool {
	mantissa, _, _ := strings.Cut(text, "e")
	if !strings.Contains(text, ".") || len(strings.Trim(strings.Replace(mantissa, ".", "", 1), "0")) < 3 {
		return false
	}
	r, _ := decimal.Parse(text).Rat()
	return r.Denom().Cmp(big.NewInt(100)) >= 0
}
