package alg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/integer"
)

// summands returns the shortest spelling of x that it finds. A quadratic number
// is always a rational plus a multiple of one square root, whatever its tower.
func (x Real) summands() sum {
	switch {
	case x.IsZero():
		return nil
	case x.el == nil:
		return sum{{coef: x}}
	case x.el.field.dim == 2 && x.el.inRootsOfRationals():
		surd := "sqrt(" + x.el.field.generator.name.(radical).base.String() + ")"
		return append(x.el.coefficient(0).summands(), summand{x.el.coefficient(1), surd})
	}
	best := x.el.expand()
	if _, named := x.el.field.generator.name.(isolatedRoot); x.el.inRootsOfRationals() || named && len(x.el.num) == 2 {
		return best
	}
	ctx := fault.Context()
	mean, square, isQuadratic := x.quadratic()
	sign := Int(int64(x.Cmp(mean)))
	if isQuadratic {
		return square.Sqrt(ctx).Mul(sign).Add(mean).el.expand()
	}
	if square.field().dim < x.field().dim {
		outside, inside := square.withoutSquares(ctx)
		best = best.orShorter(append(mean.summands(), summand{outside.Mul(sign), "sqrt(" + inside.String() + ")"}))
	}
	if len(best) > 1 {
		best = x.asTangent(x.el.byTopGenerator(best))
	}
	const effort, length = 64, 2048 // the degree and the bits up to which a number's own polynomial is worth a look
	if x.field().dim <= effort && x.Bits() <= length && strings.Count(string(best.appendTo(nil)), "RootOf") > 1 {
		_ = fault.Attempt(func() { // past a limit, the long form is just as exact
			root := x.isolate(ctx)
			best = best.orShorter(RealRoots(ctx, FromIntegers(root.poly))[root.index].el.expand())
		})
	}
	return best
}

// byTopGenerator returns e with each power of its last generator named once, unless the given form is as short.
func (e *element) byTopGenerator(otherwise sum) sum {
	k := e.field
	if k.parent == rationals || k.monomial(k.parent.dim).others == "" {
		return otherwise
	}
	out := e.coefficient(0).summands()
	for i := 1; i < k.step; i++ {
		if c, m := e.coefficient(i), k.monomial(i*k.parent.dim); !c.IsZero() {
			out = append(out, c.Mul(m.coef).multiple(m.others))
		}
	}
	return otherwise.orShorter(out)
}

// asTangent returns x as a rational multiple of the tangent of a cosine's angle, if it is one, and otherwise the given form.
func (x Real) asTangent(otherwise sum) sum {
	for _, n := range x.el.field.cosines() {
		for k := int64(1); 2*k < int64(n); k++ {
			angle := Turn(k, int64(n))
			unit := angle.unit(fault.Context())
			if ratio, ok := unit.Re.Scale(x).Quo(unit.Im).hiddenRational(); ok {
				return sum{{ratio, "tan(" + angle.spell() + ")"}}
			}
		}
	}
	return otherwise
}

func (s sum) orShorter(t sum) sum {
	if len(slices.Clone(t).String()) < len(slices.Clone(s).String()) {
		return t
	}
	return s
}

// inRootsOfRationals reports whether e has a canonical expansion: it is written in roots of rationals.
func (e *element) inRootsOfRationals() bool {
	used := e.levels()
	for k := e.field; k != rationals; k = k.parent {
		if r, ok := k.generator.name.(radical); used&k.level() != 0 && (!ok || r.powers == nil) {
			return false
		}
	}
	return true
}

// monomial is an element of a basis, sorted by the kinds of its generators.
type monomial struct {
	coef    Real
	powers  []power     // roots of rationals
	others  string      // nested radicals and roots of polynomials
	cosines []twoCosine // with repetition
}

func (k *Field) monomial(i int) monomial {
	m := monomial{coef: one}
	for ; i > 0; k = k.parent {
		exponent := i / k.parent.dim
		if i %= k.parent.dim; exponent == 0 {
			continue
		}
		m.coef = m.coef.Mul(k.scale.Pow(exponent))
		switch g := k.generator.name.(type) {
		case twoCosine:
			m.cosines = append(m.cosines, slices.Repeat([]twoCosine{g}, exponent)...)
		case isolatedRoot:
			m.others = product(raised(g.String(), exponent), m.others)
		case radical:
			for _, p := range g.powers {
				m.powers = append(m.powers, power{p.base, p.exponent.Mul(Int(int64(exponent)))})
			}
			if g.powers == nil {
				m.others = product(spellRoot(g.base.String(), Frac(int64(exponent), int64(g.n)), true), m.others)
			}
		}
	}
	return m
}

// spellRoot returns base^exponent, for an exponent between 0 and 1.
func spellRoot(base string, exponent Real, brackets bool) string {
	if exponent.Equal(half) {
		return "sqrt(" + base + ")"
	}
	if brackets {
		base = "(" + base + ")"
	}
	return base + "^(" + exponent.String() + ")"
}

// expand writes e in the names of its generators. Terms that differ only in their cosines are gathered.
func (e *element) expand() sum {
	type group struct {
		text    string
		cosines cosineSum
	}
	var groups []group
	var out sum
	inverse, hasCosine := e.den.Inv(), e.field.cosines() != nil
	for i, c := range e.num {
		if c.IsZero() {
			continue
		}
		m := e.field.monomial(i)
		outside, text := spellPowers(m.powers)
		coef, text := c.Mul(inverse).Mul(m.coef).Mul(outside), product(text, m.others)
		if !hasCosine {
			out = append(out, summand{coef, text})
			continue
		}
		at := slices.IndexFunc(groups, func(g group) bool { return g.text == text })
		if at < 0 {
			at, groups = len(groups), append(groups, group{text, cosineSum{}})
		}
		groups[at].cosines.addProduct(coef, m.cosines)
	}
	for _, g := range groups {
		out = append(out, g.cosines.summands(g.text)...)
	}
	if e.inRootsOfRationals() {
		slices.SortFunc(out, func(a, b summand) int { return cmp.Or(len(a.text)-len(b.text), strings.Compare(a.text, b.text)) })
	}
	return out
}

// coprimeBases rewrites a product of powers so that no two bases share a factor.
func coprimeBases(pending []power) (done []power) {
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; p.base.IsOne() {
			continue
		}
		i := slices.IndexFunc(done, func(q power) bool { return !gcd(p.base, q.base).IsOne() })
		if i < 0 {
			done = append(done, p)
			continue
		}
		q, g := done[i], gcd(p.base, done[i].base)
		done = slices.Delete(done, i, i+1)
		pending = append(pending, power{p.base.div(g), p.exponent}, power{q.base.div(g), q.exponent}, power{g, p.exponent.Add(q.exponent)})
	}
	return done
}

// spellPowers returns a product of powers as a rational times roots, with one root for each index where that is short.
func spellPowers(powers []power) (outside Real, text string) {
	outside = one
	var roots []power
	for _, p := range coprimeBases(powers) {
		whole := p.exponent.floor()
		outside = outside.Mul(p.base.Pow(int(whole.n)))
		if !p.exponent.IsInteger() {
			roots = append(roots, power{p.base, p.exponent.Sub(whole)})
		}
	}
	slices.SortFunc(roots, func(p, q power) int { return cmp.Or(cmp.Compare(p.exponent.d1, q.exponent.d1), p.base.Cmp(q.base)) })
	for len(roots) > 0 {
		n := 1
		for n < len(roots) && roots[n].exponent.d1 == roots[0].exponent.d1 {
			n++
		}
		text, roots = product(text, spellRoots(roots[:n])), roots[n:]
	}
	return outside, text
}

// spellRoots writes roots of one index under one sign, unless they are shorter apart.
func spellRoots(roots []power) string {
	var shared int64
	for _, p := range roots {
		shared = integer.WordGCD(shared, p.exponent.n)
	}
	base, index := one, roots[0].exponent.d1+1
	for _, p := range roots {
		base = base.Mul(p.base.Pow(int(p.exponent.n / shared)))
	}
	joined := spellRoot(base.String(), Frac(shared, index), false)
	if index == 2 || len(roots) == 1 {
		return joined
	}
	apart := ""
	for _, p := range roots {
		apart = product(apart, spellRoot(p.base.String(), p.exponent, false))
	}
	if len(apart) < len(joined) {
		return apart
	}
	return joined
}
