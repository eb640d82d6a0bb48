package interpret

import (
	"context"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/construct"
	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
)

// A construction is read as its innermost operand, with a list of steps. The poles and distances of those are trees of the
// reading like its others, so letters and constants in them get values in the same ways.

// step is one construction of a reading.
type step struct {
	name  string
	words []string // of its clauses. Each has two of the reading's numbers, or one for a distance
	place formula.Place
}

func arity(word string) int {
	if word == formula.By {
		return 1
	}
	return 2
}

// construction reads the text whose outermost construction is c.
func (r *resolver) construction(c *formula.Construction) (rd *reading) {
	if c.Refusal != nil {
		fault.Raise(c.Refusal)
	}
	switch inner := c.Inner(); {
	case inner != nil && c.Name == formula.Envelope:
		inner.Place.Refuse("an envelope needs an equation with a letter that varies, not a construction")
	case inner != nil:
		rd = r.construction(inner)
	case c.Name == formula.Envelope:
		c.RefuseLeftover()
		return r.envelope(c)
	default:
		c.RefuseLeftover()
		rd = r.text(c.Rest(), "", "")
	}
	s := step{name: c.Name, place: c.Place}
	for _, clause := range c.Clauses {
		s.words = append(s.words, clause.Word)
		for _, text := range clause.Arguments {
			rd.numbers = append(rd.numbers, r.fixedNumber(text, rd))
		}
	}
	if rd.steps = append(rd.steps, s); rd.asPolar != nil {
		rd.asPolar.steps, rd.asPolar.numbers = rd.steps, rd.numbers
	}
	return rd
}

// fixedNumber reads a pole's coordinate or a distance, in which the definitions of the operand rd hold.
func (r *resolver) fixedNumber(text string, rd *reading) *node {
	written := r.expression(text, "")
	number := r.arithmetic(r.expand(written), false, "")
	if number.Mentions(append(rd.coordinates(), "x", "y")...) {
		written.Refuse("%s varies along the curve, and a number is expected here", written.Excerpt())
	}
	return number
}

// eachStep calls f with each step of rd, from the innermost, and its numbers.
func (rd *reading) eachStep(f func(s step, numbers []*node)) {
	rest := rd.numbers
	for _, s := range rd.steps {
		n := 0
		for _, word := range s.words {
			n += arity(word)
		}
		f(s, rest[:n])
		rest = rest[n:]
	}
}

// construct carries out the steps of rd on the curve of r, or on its family.
func (e *evaluator) construct(rd *reading, r *Result) {
	rd.eachStep(func(s step, numbers []*node) {
		values := make([]alg.Real, len(numbers))
		for i, tree := range numbers {
			values[i] = e.realNumber(tree)
		}
		var components []*curve.Curve
		if refusal := fault.Attempt(func() { components = s.apply(e.ctx, r, values) }); refusal != nil {
			if len(rd.steps) > 1 {
				refusal = refusal.At(s.place.Column)
			}
			fault.Raise(refusal)
		}
		r.Original, r.Curve, r.Components, r.AsWritten = r.Curve, curve.Union(e.ctx, components), nil, false
		if len(components) > 1 {
			r.Components = components
		}
	})
}

func (s step) apply(ctx context.Context, r *Result, values []alg.Real) []*curve.Curve {
	point := func() alg.Complex { return alg.Complex{Re: values[0], Im: values[1]} }
	switch s.name {
	case formula.Envelope:
		return construct.Envelope(ctx, r.Family)
	case formula.Evolute:
		return construct.Evolute(ctx, r.Curve)
	case formula.Orthoptic:
		return construct.Orthoptic(ctx, r.Curve)
	case formula.Pedal:
		return construct.Pedal(ctx, r.Curve, point())
	case formula.NegativePedal:
		return construct.NegativePedal(ctx, r.Curve, point())
	case formula.Inverse:
		return construct.Inverse(ctx, r.Curve, point())
	case formula.Offset:
		return construct.Offset(ctx, r.Curve, values[0])
	case formula.Conchoid:
		return construct.Conchoid(ctx, r.Curve, point(), values[2])
	}
	if s.words[0] == formula.Along {
		return construct.CausticAlong(ctx, r.Curve, point())
	}
	return construct.CausticFrom(ctx, r.Curve, point())
}

// withSteps returns the text of an operand inside the steps of rd, whose numbers spell writes.
func (rd *reading) withSteps(text string, spell func(*node) *node) string {
	rd.eachStep(func(s step, numbers []*node) {
		if text = s.name + " of " + text; s.name == formula.Envelope {
			text += " " + formula.Over + " " + rd.over
		}
		for _, word := range s.words {
			var parts []string
			for _, n := range numbers[:arity(word)] {
				parts = append(parts, spell(n).String())
			}
			argument := strings.Join(parts, ", ")
			if numbers = numbers[len(parts):]; len(parts) > 1 {
				argument = "(" + argument + ")"
			}
			text += " " + word + " " + argument
		}
	})
	return text
}

// followsOperand reports whether the steps of rd give similar curves from similar operands, as they do if they have no numbers.
func (rd *reading) followsOperand() bool { return rd.numbers == nil && rd.over == "" }

// stepsScale reports whether the result of rd's steps keeps its shape when its operand is scaled together with the lengths.
// Its poles and distances must then be lengths too. An inversion scales the other way, so after one they must be 0.
func (e *evaluator) stepsScale(rd *reading, lengths map[string]alg.Real) bool {
	scale, inverted, shifted := true, false, false
	rd.eachStep(func(s step, numbers []*node) {
		nonZero := slices.DeleteFunc(slices.Clone(numbers), func(n *node) bool { return n.IsNumber("0") })
		d, homogeneous := e.dimension(s.place.New(formula.Sum, "", nonZero...), lengths)
		switch {
		case slices.Contains(s.words, formula.Along):
			scale = scale && homogeneous
		case len(numbers) > 0:
			scale = scale && !shifted && (len(nonZero) == 0 || !inverted && homogeneous && d.IsOne())
		}
		if s.name == formula.Inverse {
			inverted, shifted = true, len(nonZero) > 0
		}
	})
	return scale
}

// refuseConstruction refuses rd if it has one, which cannot be what is said.
func (rd *reading) refuseConstruction(what string) {
	if rd.steps != nil {
		rd.steps[len(rd.steps)-1].place.Refuse("a construction cannot %s; give the formula of its curve", what)
	}
}
