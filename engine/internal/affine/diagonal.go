package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binomial"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// Between two frames, what is left of an affine map is (x, y) ↦ (s·x, t·y). That multiplies the term in x^i·y^j by λ·s^i·t^j,
// where λ scales the whole equation. So both curves must have the same terms, and their ratios solve binomial equations in s and t.

type (
	equation = binomial.Equation[alg.Real]
	system   = binomial.System[alg.Real]
)

// units is the group of real numbers that are not zero.
type units struct{}

func (units) Mul(x, y alg.Real) alg.Real { return x.Mul(y) }
func (units) Inv(x alg.Real) alg.Real    { return x.Inv() }

// onto returns the maps that carry f to another frame, up to the lengths of the axes, and curve onto curve. If they are
// infinitely many it returns a few, with each orientation that occurs.
func (f *frame) onto(ctx context.Context, to *frame, keepAreas bool) (all []Map, infinite bool) {
	conditions, possible := f.conditionsOnto(ctx, to)
	if possible && keepAreas {
		possible = require(&conditions, equation{P: 2, Q: 2, Value: f.Determinant().Quo(to.Determinant()).Pow(2)})
	}
	if !possible {
		return nil, false
	}
	for _, pinned := range pin(conditions) {
		for _, t := range realRoots(ctx, pinned.Second.Value, pinned.Second.Q) {
			for _, s := range realRoots(ctx, pinned.First.Value.Quo(t.Pow(pinned.First.Q)), pinned.First.P) {
				all = append(all, f.scaledOnto(to, s, t))
			}
		}
	}
	return all, all != nil && (f.sliding || rank(conditions) < 2)
}

// conditionsOnto returns the equations for s and t, or false if they contradict each other.
//
// The origin of a curve without symmetry is a long fraction, and each lower degree multiplies by it once more. So the
// three highest degrees come first. If they leave one map, that is checked on the equations as they were given.
func (f *frame) conditionsOnto(ctx context.Context, to *frame) (system, bool) {
	if lowest := f.curve.Degree() - 2; lowest > 2 {
		leading := func(f *frame) []term {
			return f.leading.Get(func() []term { return termsOf(ctx, f.curve, f.Map, lowest) })
		}
		conditions, possible := matchTerms(ctx, leading(f), leading(to))
		if !possible {
			return conditions, false
		}
		if conditions.Unique() {
			m := f.scaledOnto(to, conditions.First.Value, conditions.Second.Value).Exact(ctx)
			return conditions, proportional(termsOf(ctx, f.curve, plane.Identity(), 0), termsOf(ctx, to.curve, m, 0))
		}
	}
	all := func(f *frame) []term { return f.all.Get(func() []term { return termsOf(ctx, f.curve, f.Map, 0) }) }
	return matchTerms(ctx, all(f), all(to))
}

func sameExponents(p, q term) bool { return p.i == q.i && p.j == q.j }

func proportional(a, b []term) bool {
	return slices.EqualFunc(a, b, func(p, q term) bool { return sameExponents(p, q) && p.c.Mul(b[0].c).Equal(q.c.Mul(a[0].c)) })
}

// matchTerms returns the conditions under which to(s·x, t·y) is a multiple of from(x, y).
func matchTerms(ctx context.Context, from, to []term) (conditions system, possible bool) {
	if !slices.EqualFunc(from, to, sameExponents) {
		return conditions, false
	}
	conditions.Group = units{}
	first, scale := from[0], to[0].c.Quo(from[0].c)
	for k, p := range from {
		fault.Check(ctx)
		if !require(&conditions, equation{P: p.i - first.i, Q: p.j - first.j, Value: p.c.Quo(to[k].c).Mul(scale)}) {
			return conditions, false
		}
	}
	return conditions, true
}

// require adds an equation, and reports whether it agrees with the others.
func require(conditions *system, e equation) bool {
	rest, dropped := conditions.Add(e)
	return !dropped || rest.IsOne()
}

func rank(conditions system) int { return min(conditions.First.P, 1) + min(conditions.Second.Q, 1) }

// pin returns systems with finitely many solutions, all of which solve the given one. Each has every
// pair of signs that the given one allows, since it only adds equations |s^p·t^q| = 1.
func pin(conditions system) (pinned []system) {
	if rank(conditions) == 2 {
		return []system{conditions}
	}
	exponents := [][2]int{{1, 0}, {0, 1}}
	if g, h := conditions.First.P, conditions.First.Q; g > 0 && h != 0 {
		exponents = append(exponents, complement(g, h))
	}
	for _, e := range exponents {
		more := conditions
		if more.Add(equation{P: 2 * e[0], Q: 2 * e[1], Value: one}); rank(more) > rank(conditions) {
			pinned = append(pinned, pin(more)...)
		}
	}
	return pinned
}

// complement returns the p and q with g·q - h·p = ±gcd(g, h). Pinning those needs no root that can be avoided.
func complement(g, h int) [2]int {
	if h == 0 {
		return [2]int{0, 1}
	}
	e := complement(h, g%h)
	return [2]int{e[1] + g/h*e[0], e[0]}
}

// realRoots returns the real n-th roots of x ≠ 0.
func realRoots(ctx context.Context, x alg.Real, n int) []alg.Real {
	switch {
	case n%2 == 1:
		return []alg.Real{x.Root(ctx, n)}
	case x.Sign() < 0:
		return nil
	}
	root := x.Root(ctx, n)
	return []alg.Real{root, root.Neg()}
}

// scaledOnto returns the map that is (x, y) ↦ (s·x, t·y) from f to another frame. Only an entry that needs both s and t joins their fields.
func (f *frame) scaledOnto(to *frame, s, t alg.Real) Map {
	back := f.Inverse()
	u, v := to.Columns()
	image := func(z alg.Complex) alg.Complex { return u.Scale(s.Mul(z.Re)).Add(v.Scale(t.Mul(z.Im))) }
	x, y := back.Columns()
	sign := f.Determinant().Sign() * to.Determinant().Sign() * s.Sign() * t.Sign()
	return Map{image(x).Closed(), image(y).Closed(), image(back.Shift).Add(to.Shift).Closed(), sign < 0}
}
