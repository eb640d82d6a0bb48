package family

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// An integer parameter that is a mere coefficient, as n is in y = x³ + n·x, has
// nothing to do with the degree and can be of any size. It is solved for as if it
// were real, and then checked.

// relaxed returns f with such parameters made real, or nil if it has none.
func (f *Family) relaxed(ctx context.Context) *Family {
	return f.relaxation.Get(func() (relaxed *Family) {
		var names []string
		for _, p := range f.integers {
			if f.tied(p) {
				continue
			}
			// This fails if p stands in an exponent or an angle, or if the real parameters are too many.
			_ = fault.Attempt(func() {
				g := f.parsed(ctx, append(slices.Clip(names), p.name))
				for at := range g.assignments(ctx, &values{}, 0, g.typicalIntegers, func(slots) {}) {
					g.choice(at).symbolic(ctx)
					relaxed, names = g, append(names, p.name)
					break
				}
			})
		}
		return relaxed
	})
}

// solvesFor reports whether p is such a parameter.
func (f *Family) solvesFor(ctx context.Context, p parameter) bool {
	relaxed := f.relaxed(ctx)
	return relaxed != nil && slices.ContainsFunc(relaxed.reals, func(r parameter) bool { return r.name == p.name })
}

// has reports whether a member of the relaxed family is one of f.
func (f *Family) has(ctx context.Context, m *Member) bool {
	var at values
	byName := named(m.family.parameters, &m.at)
	for _, p := range f.parameters {
		if at[p.slot] = byName[p.name]; p.slot < firstReal && !at[p.slot].IsInteger() {
			return false
		}
	}
	return f.conditions.within(integerSlots|realSlots).broken(ctx, &at) == nil
}
