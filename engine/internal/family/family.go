package family

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
)

// Family is a formula with ranges for some of its letters. It is safe for concurrent use.
type Family struct {
	source     interpret.Source // without values for the parameters
	ranges     map[string]string
	wording    string
	example    map[string]string // the values that the source gave to parameters
	parameters []parameter       // by name
	integers   []parameter       // by slot, which is the order in which they are chosen
	reals      []parameter       // by slot
	conditions conditions        // those that need costly facts come last
	label      label

	relaxation lazy.Value[*Family]

	mu      sync.Mutex
	choices map[integers]*choice
}

type parameter struct {
	name string
	slot int
}

// New reads the ranges and the label. The formula is not read until it is needed.
func New(ctx context.Context, source interpret.Source, ranges map[string]string, wording string) *Family {
	f := &Family{source: source, ranges: ranges, wording: wording, example: map[string]string{}}
	f.source.Params = maps.Clone(source.Params)
	for name := range ranges {
		if value, ok := source.Params[name]; ok {
			f.example[name] = value
			delete(f.source.Params, name)
		}
	}
	return f.parsed(ctx, nil)
}

// parsed returns a new family with f's definition, in which the relaxed integer parameters are real.
func (f *Family) parsed(ctx context.Context, relaxed []string) *Family {
	ranges, wording := f.ranges, f.wording
	f = &Family{source: f.source, ranges: ranges, wording: wording, example: f.example, choices: map[integers]*choice{}}
	names := map[string]int{}
	var parsers []*parser
	for _, name := range slices.Sorted(maps.Keys(ranges)) {
		p := newParser(ctx, "family."+name, ranges[name])
		p.names = names
		names[name] = f.declare(name, p.declaresInteger() && !slices.Contains(relaxed, name))
		parsers = append(parsers, p)
	}
	if len(parsers) == 0 {
		fault.Raise(fault.Invalidf(`a family needs a parameter with a range, such as {"k": "k > 0"}`).In("family"))
	}
	f.label = plainLabel(f.parameters)
	if wording != "" {
		p := newParser(ctx, "label", wording)
		p.names = names
		f.label = p.label()
	}
	maps.Copy(names, facts)
	for _, p := range parsers {
		p.lenient = relaxed != nil
		f.conditions = append(f.conditions, p.conditions()...)
	}
	slices.SortStableFunc(f.conditions, func(a, b *condition) int { return cmp.Compare(a.uses&infinitySlots, b.uses&infinitySlots) })
	f.orderIntegers()
	return f
}

// declare adds a parameter and returns its slot.
func (f *Family) declare(name string, integer bool) int {
	_, isFact := facts[name]
	var refusal *fault.Error
	switch {
	case !(token{text: name}).isWord() || strings.ContainsFunc(name, func(r rune) bool { return !inWord(r) }):
		refusal = fault.Invalidf("%q is no name for a parameter: use a letter, such as k", name)
	case isFact:
		refusal = fault.Invalidf("%q stands for a property of the curve, and cannot be a parameter", name)
	case integer && len(f.integers) == maxIntegers:
		refusal = fault.Limitf("a family has at most %d integer parameters", maxIntegers)
	case !integer && len(f.reals) == maxReals:
		refusal = fault.Limitf("a family has at most %d real parameters; leave out those that only scale or move the curve", maxReals)
	}
	if refusal != nil {
		fault.Raise(refusal.In("family"))
	}
	kind, p := &f.reals, parameter{name, firstReal + len(f.reals)}
	if integer {
		kind, p = &f.integers, parameter{name, len(f.integers)}
	}
	*kind = append(*kind, p)
	f.parameters = append(f.parameters, p)
	return p.slot
}

// orderIntegers puts first the integers that the query's facts narrow down on their own.
func (f *Family) orderIntegers() {
	narrowing := func(p parameter) int {
		return len(f.conditions.where(func(uses slots) bool { return uses&factSlots != 0 && uses&^factSlots == 1<<p.slot }))
	}
	slices.SortStableFunc(f.integers, func(a, b parameter) int { return narrowing(b) - narrowing(a) })
}

// Generality grows with the number of parameters. One real parameter counts for more than all integer ones.
func (f *Family) Generality() int { return len(f.reals)*(maxIntegers+1) + len(f.integers) }
