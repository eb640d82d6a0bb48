package family

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Exponents and frequencies in lowest terms do not pass the degree, so a search tries
// the integers up to the query's degree, and a margin. A range widens the margin by
// the numbers that it names, as n <= 100 and degree = n - 10 do.
const (
	leastMargin = 2
	maxMargin   = 1000
)

// candidates lists the integers up to a size, the simplest first.
func candidates(size int) []int64 {
	list := make([]int64, 0, 2*size+1)
	for n := range int64(size) {
		list = append(list, n+1, -n-1)
	}
	return append(list, 0)
}

// margin returns how far past the degree an integer parameter is tried.
func (f *Family) margin(p parameter) int {
	margin := leastMargin
	for _, c := range f.conditions {
		if c.uses&(1<<p.slot) != 0 {
			margin = max(margin, c.largest)
		}
	}
	return margin
}

// largest returns the largest whole number in e that can be a margin.
func (e *expression) largest() (most int) {
	if n, whole := e.value.Int64(); whole && n <= maxMargin {
		most = int(n)
	}
	for _, arg := range e.args {
		most = max(most, arg.largest())
	}
	return most
}

// tied reports whether a condition relates p to facts about the curve.
func (f *Family) tied(p parameter) bool {
	return slices.ContainsFunc(f.conditions, func(c *condition) bool { return c.uses&factSlots != 0 && c.uses&(1<<p.slot) != 0 })
}

// [Family.checkSpan] stops at this size of an integer, or at this degree.
const (
	probeSize   = 30
	probeDegree = 64
)

// checkSpan refuses a family in which a search would not go far enough, as for r = cos(n·t/10),
// which is a circle at n = 10. It varies one integer of a typical member at a time.
func (f *Family) checkSpan(ctx context.Context, typical *Member) {
	for _, p := range f.integers {
		if f.tied(p) {
			continue
		}
		for _, sign := range []int64{1, -1} {
			for n := int64(leastMargin + 1); n <= probeSize; n++ {
				at := typical.at
				at[p.slot] = alg.Int(sign * n)
				if f.conditions.within(integerSlots|realSlots).broken(ctx, &at) != nil {
					continue
				}
				var m *Member
				if fault.Attempt(func() { m = f.read(ctx, &at); m.checkFacts(ctx) }) != nil {
					continue
				}
				if m.Curve.Degree() > probeDegree {
					break
				}
				if int(n) > m.Curve.Degree()+f.margin(p) && !f.solvesFor(ctx, p) && !f.finds(ctx, NewQuery(m.Curve, m.Components)) {
					fault.Raise(fault.Limitf("the member %s has degree %d, for which a search takes %s only up to %d: bound it in its range, such as by %[3]s <= 100",
						m.Label(ctx), m.Curve.Degree(), p.name, m.Curve.Degree()+f.margin(p)).In("family"))
				}
			}
		}
	}
}

func (f *Family) finds(ctx context.Context, q *Query) bool {
	return f.Match(ctx, q, func(found *Member) bool {
		all, _ := curve.Compare(ctx, found.Curve, q.curve)
		return len(all) > 0
	}) != nil
}
