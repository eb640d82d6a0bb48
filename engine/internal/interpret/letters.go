package interpret

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
)

// A letter without a value stands for any positive number, or for any angle if it is a phase. If all those values
// give similar curves, as in x³ + y³ = 3axy, the simplest are assumed; otherwise only samples.go takes the formula.
// Dimensional analysis proves most cases with one letter. The general proof is in orbit.go, and branches.go
// extends it to radicals.

// buildWithLetters is [build] for a reading that may have letters without a value.
func buildWithLetters(ctx context.Context, rd *reading) Result {
	letters := rd.letters()
	if len(letters) == 0 {
		return build(ctx, rd)
	}
	e := newEvaluator(ctx, rd, letters)
	if len(letters) == 1 && (e.onlyScales(rd, letters[0], "") || rd.over != "" && e.onlyScales(rd, letters[0], rd.over)) {
		return e.withEnvelopeNote(build(ctx, e.assume(rd, []alg.Real{one})), rd)
	}
	if !rd.followsOperand() {
		refuseDependence(rd, letters, "may depend")
	}
	o := newOrbit(ctx, e.symbolic(rd), letters)
	if len(e.radicals) > 0 {
		return e.withEnvelopeNote(e.buildWithLettersAndRadicals(rd, o), rd)
	}
	e.checkShape(rd, o.shapeLetters, "depends")
	samples, dependent := o.regions(o.determinant, e.areAngles(), o.member)
	e.checkShape(rd, dependent, "depends")
	return e.withEnvelopeNote(e.buildSimplest(rd, o, samples, func(*curve.Curve) bool { return true }), rd)
}

// areAngles says of each letter whether it is an angle.
func (e *evaluator) areAngles() []bool {
	isAngle := make([]bool, len(e.letters))
	for i, letter := range e.letters {
		isAngle[i] = e.generators[letter] != nil
	}
	return isAngle
}

// buildSimplest builds rd for the first values of its letters that are generic in o and give a curve that passes
// isTypical. It tries the simplest values, and then the samples.
func (e *evaluator) buildSimplest(rd *reading, o *orbit, samples [][]alg.Real, isTypical func(*curve.Curve) bool) Result {
	ctx, letters := e.ctx, e.letters
	var first error
	// The last are for a formula that divides by zero at the others, as x/a + y/(1 - a) = 1 does.
	for _, values := range append(slices.Concat(simplestValues(e.areAngles()), samples), unusualValues(len(letters), one)) {
		if e.stopsParameter(values) || !o.isGeneric(values) {
			continue
		}
		var r Result
		err := tryInvalid(func() { r = build(ctx, e.assume(rd, values)) })
		if err == nil && isTypical(r.Curve) {
			return r
		}
		if err != nil && (first == nil || !slices.ContainsFunc(values, alg.Real.IsZero)) {
			first = err // a zero may be the cause of an error, and is not the user's
		}
	}
	if first == nil {
		refuseLetter(rd.find(letters[0]), letters[0]+" has no value")
	}
	fault.Raise(first)
	return Result{}
}

// tryInvalid runs f, and returns its refusal of invalid input. A limit or a cancellation is raised again.
func tryInvalid(f func()) error {
	refusal := fault.Attempt(f)
	if refusal == nil {
		return nil
	}
	if refusal.Kind == fault.Limit {
		fault.Raise(refusal)
	}
	return refusal
}

// stopsParameter reports whether values for the letters make a frequency 0.
func (e *evaluator) stopsParameter(values []alg.Real) bool {
	for i, letter := range e.letters {
		if g := e.generators[e.parameter]; g != nil && g.exponent.powers[letter] != 0 && values[i].IsZero() {
			return true
		}
	}
	return false
}

// simplestValues returns every list of zeros and ones, ordered by the number of ones and then earliest ones first.
// An angle has 1/2 in place of 1, which would be a right angle, and lists in which no angle is turned come first.
func simplestValues(isAngle []bool) [][]alg.Real {
	masks, angles := make([]uint, 1<<len(isAngle)), uint(0)
	for i := range masks {
		masks[i] = uint(i)
	}
	for j, angle := range isAngle {
		if angle {
			angles |= 1 << j
		}
	}
	slices.SortStableFunc(masks, func(a, b uint) int {
		return cmp.Or(bits.OnesCount(a&angles)-bits.OnesCount(b&angles), bits.OnesCount(a)-bits.OnesCount(b))
	})
	lists := make([][]alg.Real, len(masks))
	for i, mask := range masks {
		for j := range isAngle {
			lists[i] = append(lists[i], alg.Frac(int64(mask>>j&1), int64(1+angles>>j&1)))
		}
	}
	return lists
}

// unusualValues returns scale/3, scale/5 and so on.
func unusualValues(n int, scale alg.Real) (values []alg.Real) {
	for i := range int64(n) {
		values = append(values, scale.Quo(alg.Int(2*i+3)))
	}
	return values
}

// assume returns rd with values for its letters that are proved not to matter, and a note that says so.
func (e *evaluator) assume(rd *reading, values []alg.Real) *reading {
	taken := make([]string, len(values))
	for i, value := range values {
		rd, taken[i] = e.withValue(rd, e.letters[i], value)
	}
	return rd.withNote("took " + proseList(taken) + ", as other positive values only scale or move the curve")
}

// withValue returns rd with a value for the variable of a letter, and spells it as in "a = 1". The variable of an
// angle is the tangent of half its generator's angle, and the angle itself is written into the trees.
func (e *evaluator) withValue(rd *reading, letter string, value alg.Real) (*reading, string) {
	g := e.generators[letter]
	if g == nil || value.IsZero() {
		return rd.withValue(letter, value), letter + " = " + value.String()
	}
	text := "2*atan(" + value.String() + ")/(" + g.exponent.coefficient.Im.String() + ")"
	if g.exponent.powers["pi"] != 0 {
		text += "/pi"
	}
	angle := simplifyRationals(fill(rd.find(letter), text, nil))
	return rd.withTrees(func(n *node) *node { return n.Replace(map[string]*node{letter: angle}) }), letter + " = " + angle.String()
}

// checkShape refuses rd if its shape "depends" or "may depend" on any letters, which are given by their indices.
func (e *evaluator) checkShape(rd *reading, indices []int, depends string) {
	var names []string
	for _, i := range indices {
		names = append(names, e.letters[i])
	}
	if len(names) > 0 {
		refuseDependence(rd, names, depends)
	}
}

func refuseDependence(rd *reading, letters []string, depends string) {
	if rd.steps != nil { // the proofs are about the operand
		depends = "may depend"
	}
	lack := "have no values"
	if len(letters) == 1 {
		lack = "has no value"
	}
	rd.find(letters[0]).Raise(fault.Invalidf("the shape %s on %s, which %s", depends, proseList(letters), lack).Needs(letters...))
}

// onlyScales reports whether rd is homogeneous when the coordinates and the letter are lengths, which proves that
// the letter only scales the curve. In a polar equation the letter may instead have the dimension of the left side.
// The letter that varies in a family is a pure number, unless it is given as a further length.
func (e *evaluator) onlyScales(rd *reading, letter, further string) bool {
	lengths := map[string]alg.Real{letter: one}
	for _, name := range rd.coordinates() {
		if name == further || name != rd.over && (rd.graphOf != "" || name != rd.parameter) {
			lengths[name] = one
		}
	}
	sides := rd.trees
	if rd.isPath() {
		sides = append(slices.Clone(sides), rd.trees[0].New(formula.Symbol, letter))
	}
	homogeneous := false
	e.withPlace(func() {
		all := rd.trees[0].New(formula.Sum, "", sides...)
		if _, homogeneous = e.dimension(all, lengths); homogeneous || rd.form != polar {
			return
		}
		if left, ok := e.dimension(rd.trees[0], lengths); ok && !left.IsZero() { // r^(1/2) = a cos(t/2)
			lengths[letter] = left
			_, homogeneous = e.dimension(all, lengths)
		}
	})
	if homogeneous {
		e.withPlace(func() { homogeneous = e.stepsScale(rd, lengths) })
	}
	return homogeneous
}

// dimension returns the degree of n in the symbols of lengths, which holds theirs, and false if n is not homogeneous.
func (e *evaluator) dimension(n *node, lengths map[string]alg.Real) (alg.Real, bool) {
	var of []alg.Real
	for _, arg := range n.Args {
		if n.Kind == formula.Sum && arg.IsNumber("0") {
			continue
		}
		d, ok := e.dimension(arg, lengths)
		if !ok {
			return d, false
		}
		of = append(of, d)
	}
	var d alg.Real
	switch {
	case n.Kind == formula.Symbol:
		return lengths[n.Text], true
	case !slices.ContainsFunc(of, func(d alg.Real) bool { return !d.IsZero() }):
		return d, true
	case n.Kind == formula.Product:
		for _, factor := range of {
			d = d.Add(factor)
		}
		return d, true
	case n.Kind == formula.Reciprocal:
		return of[0].Neg(), true
	case n.Kind == formula.Power && !e.varies(n.Args[1]):
		p, q := e.rational(n.Args[1], "an exponent")
		return of[0].Mul(alg.Frac(int64(p), int64(q))), true
	case n.IsCall("sqrt"):
		return of[0].Mul(half), true
	case n.Kind == formula.Sum, n.Kind == formula.Negation, n.IsCall("abs", "re", "im", "conj"):
		return of[0], !slices.ContainsFunc(of, func(d alg.Real) bool { return !d.Equal(of[0]) })
	}
	return d, false
}
