package family

import (
	"context"
	"iter"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// integers holds a value for each integer slot.
type integers [maxIntegers]int64

// choice is the part of a family that has given values of the integer parameters.
type choice struct {
	family *Family
	at     values
	whole  lazy.Value[*pencil] // nil if the formula makes no sense for these integers
	path   lazy.Value[*pencil]
	layers lazy.Value[layers]
}

// maxCachedChoices bounds the memory of a family in a long-lived process.
const maxCachedChoices = 512

func (f *Family) choice(at *values) *choice {
	var key integers
	c := &choice{family: f}
	for _, p := range f.integers {
		key[p.slot], _ = at[p.slot].Int64()
		c.at[p.slot] = at[p.slot]
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if known := f.choices[key]; known != nil {
		return known
	}
	if len(f.choices) >= maxCachedChoices {
		clear(f.choices)
	}
	f.choices[key] = c
	return c
}

// assignments yields at with each way to give the integer parameters values from
// list that meets the conditions on them and on the known facts. Each condition
// is tried as soon as its integers have values; need is called before it with its slots.
func (f *Family) assignments(ctx context.Context, at *values, known slots, list func(parameter) []int64, need func(slots)) iter.Seq[*values] {
	stages := []conditions{f.conditions.within(known)}
	for _, p := range f.integers {
		known |= 1 << p.slot
		stages = append(stages, f.conditions.where(func(uses slots) bool { return uses.within(known) && uses&(1<<p.slot) != 0 }))
	}
	var descend func(stage int, yield func(*values) bool) bool
	descend = func(stage int, yield func(*values) bool) bool {
		for _, c := range stages[stage] {
			if need(c.uses); !c.holds(ctx, at) {
				return true
			}
		}
		fault.Check(ctx)
		if stage == len(f.integers) {
			return yield(at)
		}
		p := f.integers[stage]
		for _, n := range list(p) {
			if at[p.slot] = alg.Int(n); !descend(stage+1, yield) {
				return false
			}
		}
		return true
	}
	return func(yield func(*values) bool) { descend(0, yield) }
}

// choicesFor yields the choices that can have a member of the given degree with the known facts.
func (f *Family) choicesFor(ctx context.Context, degree int, at *values, known slots, need func(slots)) iter.Seq[*choice] {
	at[degreeSlot] = alg.Int(int64(degree))
	var lists [maxIntegers][]int64
	for _, p := range f.integers {
		lists[p.slot] = candidates(degree + f.margin(p))
	}
	return func(yield func(*choice) bool) {
		for at := range f.assignments(ctx, at, known|1<<degreeSlot, func(p parameter) []int64 { return lists[p.slot] }, need) {
			if !yield(f.choice(at)) {
				return
			}
		}
	}
}

func named(parameters []parameter, at *values) map[string]alg.Real {
	m := make(map[string]alg.Real, len(parameters))
	for _, p := range parameters {
		m[p.name] = at[p.slot]
	}
	return m
}

// symbolic reads the formula with the real parameters as variables.
func (c *choice) symbolic(ctx context.Context) interpret.Form {
	return interpret.Symbolic(ctx, c.family.source, named(c.family.integers, &c.at), c.family.letters())
}

func (f *Family) letters() (names []string) {
	for _, p := range f.reals {
		names = append(names, p.name)
	}
	return names
}

// spell writes a polynomial in the real parameters.
func (f *Family) spell(p mpoly.Poly) string { return p.Format(f.letters()...) }

// point holds values of the real parameters.
type point [maxReals]alg.Real

func (c *choice) with(k point) *values {
	at := c.at
	copy(at[firstReal:], k[:])
	return &at
}

// region returns the ranges of the real parameters, as a system without equations.
func (c *choice) region(ctx context.Context) system {
	ranges := c.family.conditions.where(func(uses slots) bool { return uses&realSlots != 0 })
	return system{
		unknowns: len(c.family.reals),
		walls:    ranges.walls(ctx, &c.at),
		allows: func(k point, known int) bool {
			return ranges.within(integerSlots|(1<<known-1)<<firstReal).broken(ctx, c.with(k)) == nil
		},
	}
}

// sensible runs read, and reports whether the formula made sense to it: at some
// values it divides by zero, or has no real points.
//
// A limit remains an error. The exception is that on the degree, where the integers
// were chosen blind: most such choices are far larger than any query can be.
func (f *Family) sensible(read func()) bool {
	refusal := fault.Attempt(read)
	blind := len(f.integers) > 0 && !slices.ContainsFunc(f.conditions, func(c *condition) bool { return c.uses&(1<<degreeSlot) != 0 })
	if refusal != nil && refusal.Kind == fault.Limit && (!blind || !refusal.Degree) {
		fault.Raise(refusal)
	}
	return refusal == nil
}

// member returns the member at k, or nil if that is no curve.
func (c *choice) member(ctx context.Context, k point) (m *Member) {
	c.family.sensible(func() { m = c.family.read(ctx, c.with(k)) })
	return m
}
