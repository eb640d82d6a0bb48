package interpret

import (
	"slices"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/construct"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// envelope reads the operand of c as a family, and finds the letter that varies.
func (r *resolver) envelope(c *formula.Construction) *reading {
	var over *node
	for _, clause := range c.Clauses {
		if over = r.expression(clause.Arguments[0], ""); over.Kind != formula.Symbol {
			over.Refuse("the letter that varies is expected here, not %s", over.Excerpt())
		}
	}
	if all := c.Place.New(formula.List, "", r.parse(c.Rest(), "")...); over == nil && all.Mentions(formula.PolarAngles...) && !all.Mentions("x", "y") {
		over = all.FindSymbol("t") // which would otherwise be the polar angle
	}
	if over != nil {
		r.kept = append(slices.Clip(r.kept), over.Text)
	}
	rd := r.text(c.Rest(), "", "")
	switch letters := r.variables(rd.trees...); {
	case over != nil && !slices.Contains(rd.letters(), over.Text):
		over.Refuse("%s cannot vary: it must stand in the equation, without a value, and be no coordinate", over.Text)
	case over != nil:
		rd.over = over.Text
	case slices.ContainsFunc(letters, func(name string) bool { return !slices.Contains(rd.coordinates(), name) }):
		r.kept = append(slices.Clip(r.kept), rd.coordinates()...)
		if fault.Attempt(func() { rd.over = r.parameter(rd.trees...) }) != nil {
			c.Place.Refuse(`any of %s could vary; say which, as in "over %s"`, proseList(rd.letters()), rd.letters()[0])
		}
	case c.Caption:
		return rd
	default:
		c.Place.Refuse("an envelope needs a letter that varies, as t does in y = t x - t^2")
	}
	rd.asPolar, rd.steps = nil, []step{{name: c.Name, place: c.Place}}
	return rd.varying(rd.over)
}

// varying returns rd as a family in a letter. That becomes the parameter of an equation which has none, so that it may stand
// wherever a parameter can.
func (rd *reading) varying(letter string) *reading {
	family := *rd
	if family.over = letter; rd.graphOf != "" {
		f := rd.trees[strings.Index("xy", rd.graphOf)]
		family.form, family.trees, family.parameter, family.graphOf = implicit, []*node{f.New(formula.Symbol, rd.graphOf), f}, "", ""
	}
	if family.parameter == "" {
		family.parameter = letter
	}
	return &family
}

// family returns the equation of the members of rd, in x, y and one more variable. All other letters have values.
func (e *evaluator) family(rd *reading) mpoly.Poly {
	c := e.symbolic(rd)
	if !c.Parametric {
		return c.F
	}
	relation := func(numerator mpoly.Poly, slot int) mpoly.Poly {
		return mpoly.Var(slot).Mul(e.ctx, c.D.Rename(slotSpare, slotT)).Sub(numerator.Rename(slotSpare, slotT))
	}
	relations := [2]mpoly.Poly{relation(c.X, slotX), relation(c.Y, slotY)}
	for slot, p := range relations {
		relations[slot] = p.Over(e.ctx, mpoly.CommonFactor(e.ctx, p.Coefficients(slot)...))
	}
	return eliminate(e.ctx, relations[0], relations[1], slotSpare)
}

// withEnvelopeNote returns r, which is one member of rd, with a note if those are lines or circles with an envelope. Whoever
// writes one with a letter to spare, such as x/cos(t) + y/sin(t) = 1, often asks for the curve that its members touch.
func (e *evaluator) withEnvelopeNote(r Result, rd *reading) Result {
	members := "circles"
	if r.Curve.IsLine() {
		members = "lines"
	}
	if rd.steps != nil || !r.Curve.IsLine() && !r.Curve.IsCircle(e.ctx) {
		return r
	}
	for _, letter := range slices.Backward(e.letters) { // the last letters of the alphabet are the likeliest to vary
		// A letter that stands once gives a pencil of lines. Among several, it is a centre or a radius, as in (x - a)² + y² = r².
		if (r.Curve.IsLine() || len(e.letters) > 1) && len(findAll(func(n *node) bool { return n.Is(letter) }, rd.trees...)) == 1 {
			continue
		}
		if fault.Attempt(func() { e.findEnvelope(rd, letter) }) == nil {
			r.Notes = append(r.Notes, "this is one of many "+members+": as "+letter+` varies they touch a curve, which "envelope of … over `+letter+`" gives`)
			break
		}
	}
	return r
}

// maxNotedDegree bounds the degree in a letter for which a note is worth the search for an envelope.
const maxNotedDegree = 12

// findEnvelope raises a refusal unless rd has an envelope as one letter varies, at some values of the others.
func (e *evaluator) findEnvelope(rd *reading, letter string) {
	values := unusualValues(len(e.letters), alg.Int(1))
	for i, other := range e.letters {
		if other != letter {
			rd, _ = e.withValue(rd, other, values[i])
		}
	}
	rd = rd.varying(letter)
	f := newEvaluator(e.ctx, rd, nil).family(rd)
	if f.Degree(slotT) > maxNotedDegree {
		refuseDegree()
	}
	construct.Envelope(e.ctx, f)
}
