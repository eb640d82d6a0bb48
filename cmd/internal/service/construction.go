package service

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/store"
)

// The engine knows no names. So where the operand of a construction is a stored curve, the curve's formula is written
// in its place. The text then stands alone, and can be stored in its turn.

// inlined is a formula in which a stored curve may have been written out.
type inlined struct {
	text string
	// The name had the characters from one place, counted from 0, to before another. Its formula ends before end.
	from, to, end int
	notes         []string
}

// define is [build] for a definition that may be a construction on a stored curve.
func (s *Service) define(ctx context.Context, d engine.Definition, params map[string]string, open leeway) (operand, error) {
	values := map[string]string{}
	maps.Copy(values, d.Params)
	maps.Copy(values, params)
	in, err := s.inline(ctx, d.Formula, values, open)
	if err != nil {
		return operand{}, err
	}
	d.Formula = in.text
	c, err := build(ctx, d, params, open)
	c.remarks = in.notes
	return c, in.restate(err)
}

// inline writes out the outermost part of a construction that is a stored curve, if there is one. The parameters of a family
// take their values from params.
func (s *Service) inline(ctx context.Context, text string, params map[string]string, open leeway) (inlined, error) {
	name, from, to := strings.TrimSpace(text), 0, utf8.RuneCountInString(text)
	var incomplete error // says that a construction with a clause missing is no stored curve either
	for c := formula.ParseConstruction(text); c != nil || from > 0; c = c.Inner() {
		if !looksLikeFormula(name) {
			stored, unknown := s.namedInProse(ctx, name, params, leeway{typical: open.typical})
			switch {
			case unknown == nil:
				return writeOut(ctx, stored, []rune(text), from, to)
			case !errors.Is(unknown, store.ErrNotFound):
				return inlined{}, unknown
			case c == nil && isMisspeltName(ctx, name):
				return inlined{}, cmp.Or(incomplete, unknown)
			case c != nil && c.Refusal != nil && longestWord(name) > 0:
				incomplete = unknown
			}
		}
		if c == nil || c.Refusal != nil && c.Refusal.Kind == fault.Limit {
			break
		}
		name, from, to = c.Operand(), c.From, c.To
	}
	return inlined{text: text}, nil
}

// operandName returns the innermost operand of a construction if that may be a name, and otherwise "".
func operandName(text string) (name string) {
	for c := formula.ParseConstruction(text); c != nil && c.Refusal == nil; c = c.Inner() {
		name = c.Operand()
	}
	if looksLikeFormula(name) {
		return ""
	}
	return name
}

// namedInProse is [Service.named] for a name that may have an article before it, and end a sentence.
func (s *Service) namedInProse(ctx context.Context, name string, params map[string]string, open leeway) (operand, error) {
	c, err := s.named(ctx, name, params, open)
	bare := strings.TrimRight(name, ".? ")
	if article, rest, _ := strings.Cut(bare, " "); rest != "" && strings.Contains(" the a an ", " "+strings.ToLower(article)+" ") {
		bare = strings.TrimSpace(rest)
	}
	if bare == name || !errors.Is(err, store.ErrNotFound) {
		return c, err
	}
	return s.named(ctx, bare, params, open)
}

// isMisspeltName reports whether a text that names no curve was meant to. It must not be read as a product of letters.
func isMisspeltName(ctx context.Context, text string) bool {
	word := longestWord(text)
	if word < 3 || word >= 5 {
		return word >= 5
	}
	_, err := engine.Samples(ctx, engine.Definition{Formula: text}, engine.Options{})
	return err != nil && ctx.Err() == nil
}

// writeOut puts the formula of a stored curve in the place of some characters of text.
func writeOut(ctx context.Context, stored operand, text []rune, from, to int) (inlined, error) {
	in := inlined{from: from, to: to}
	c := stored.Curve
	if c.Piecewise() {
		carrier, err := c.Carrier(ctx)
		if err != nil {
			return in, err
		}
		if carrier == nil {
			return in, fault.Invalidf("%s is made of arcs of several curves, and a construction takes one algebraic curve", stored.name).At(from + 1)
		}
		c, in.notes = carrier, []string{stored.name + " is part of an algebraic curve, and the construction takes all of that"}
	}
	written, err := formulaOf(ctx, c)
	if err != nil {
		return in, err
	}
	if from > 0 {
		written = "(" + written + ")"
	}
	in.text, in.end = string(text[:from])+written+string(text[to:]), from+utf8.RuneCountInString(written)
	return in, nil
}

// formulaOf returns the formula of a whole curve, or its equation if it was put together from arcs.
func formulaOf(ctx context.Context, c *engine.Curve) (string, error) {
	if d, err := c.Spelling(ctx); err != nil || d.X+d.Implicit != "" && d.Interval == nil {
		return c.Reading(), err
	}
	equation, err := c.Equation(ctx)
	return equation + " = 0", err
}

// restate moves the column of a refusal back to the text as it was given.
func (in inlined) restate(err error) error {
	refusal, ok := errors.AsType[*engine.Error](err)
	if !ok || refusal.Field != "" || refusal.Column <= in.from || in.end == 0 {
		return err
	}
	moved := *refusal
	if moved.Column += in.to - in.end; refusal.Column <= in.end {
		moved.Column = in.from + 1
	}
	return &moved
}
