// Package mpoly computes with sparse polynomials in several variables over the
// real algebraic numbers: arithmetic, greatest common divisors, resultants, and
// the components of an equation in two variables. It knows nothing of formulas,
// of parametrizations or of similarities.
//
// Variables are numbered from 0. Values are immutable.
package mpoly

import (
	"cmp"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
)

// MaxVars is the number of variables.
const MaxVars = 12

// Exponents holds the exponent of each variable in a term.
type Exponents [MaxVars]int

// Total returns the sum of the exponents.
func (e *Exponents) Total() (sum int) {
	for _, n := range e {
		sum += n
	}
	return sum
}

// before is negative if e comes before f: higher total degree first, then higher
// exponents of earlier variables. Multiplying both by a monomial keeps the order.
func (e *Exponents) before(f *Exponents) int {
	total, first := 0, 0
	for v := range e {
		d := f[v] - e[v]
		total += d
		first = cmp.Or(first, d)
	}
	return cmp.Or(total, first)
}

// Term is a coefficient times a product of powers of variables.
type Term struct {
	Exp   Exponents
	Coeff alg.Real
}

// Poly is a polynomial. The zero value is 0.
type Poly struct {
	terms []Term // in order, with distinct exponents and no zero coefficient
}

// Const returns the constant c.
func Const(c alg.Real) Poly {
	if c.IsZero() {
		return Poly{}
	}
	return Poly{[]Term{{Coeff: c}}}
}

func one() Poly { return Const(alg.Int(1)) }

// Var returns the variable v.
func Var(v int) Poly {
	p := one()
	p.terms[0].Exp[v] = 1
	return p
}

// FromTerms returns the sum of terms, which may come in any order.
func FromTerms(terms []Term) Poly {
	// Terms are long, so pointers are sorted in their place.
	order := make([]*Term, len(terms))
	for i := range terms {
		order[i] = &terms[i]
	}
	slices.SortFunc(order, func(a, b *Term) int { return a.Exp.before(&b.Exp) })
	sum := make([]Term, 0, len(terms))
	for _, t := range order {
		sum = appendTerm(sum, t)
	}
	return Poly{sum}
}

// appendTerm adds t, which comes before none of the terms of sum.
func appendTerm(sum []Term, t *Term) []Term {
	if n := len(sum) - 1; n >= 0 && sum[n].Exp == t.Exp {
		if sum[n].Coeff = sum[n].Coeff.Add(t.Coeff); sum[n].Coeff.IsZero() {
			return sum[:n]
		}
		return sum
	}
	if t.Coeff.IsZero() {
		return sum
	}
	return append(sum, *t)
}

// Terms returns the non-zero terms, which the caller must not change. They come
// by descending total degree, and then by descending powers of the first variables.
func (p Poly) Terms() []Term { return p.terms }

// Len returns the number of terms.
func (p Poly) Len() int { return len(p.terms) }

// Lead returns the first of the terms of p ≠ 0.
func (p Poly) Lead() Term { return p.terms[0] }

// Bits returns the size of the longest coefficient.
func (p Poly) Bits() (bits int) {
	for i := range p.terms {
		bits = max(bits, p.terms[i].Coeff.Bits())
	}
	return bits
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// IsUnit reports whether p is a constant other than 0.
func (p Poly) IsUnit() bool { return p.TotalDegree() == 0 }

// Constant returns the value of p, and false if it depends on a variable.
func (p Poly) Constant() (alg.Real, bool) {
	if p.TotalDegree() == 0 {
		return p.terms[0].Coeff, true
	}
	return alg.Real{}, p.IsZero()
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p.terms, q.terms, func(a, b Term) bool { return a.Exp == b.Exp && a.Coeff.Equal(b.Coeff) })
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	a, b := p.terms, q.terms
	sum := make([]Term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if a[0].Exp.before(&b[0].Exp) > 0 {
			a, b = b, a
		}
		sum, a = appendTerm(sum, &a[0]), a[1:]
	}
	if len(a) == 0 {
		a = b
	}
	if len(a) > 0 {
		sum = append(appendTerm(sum, &a[0]), a[1:]...)
	}
	return Poly{sum}
}

// Sum returns the sum of ps. It is quicker than adding them one by one.
func Sum(ps ...Poly) Poly {
	switch len(ps) {
	case 0:
		return Poly{}
	case 1:
		return ps[0]
	}
	return Sum(ps[:len(ps)/2]...).Add(Sum(ps[len(ps)/2:]...))
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Neg returns -p.
func (p Poly) Neg() Poly { return p.changed(func(t *Term) { t.Coeff = t.Coeff.Neg() }) }

// Scale returns c·p.
func (p Poly) Scale(c alg.Real) Poly {
	switch {
	case c.IsZero():
		return Poly{}
	case c.IsOne():
		return p
	}
	return p.changed(func(t *Term) { t.Coeff = t.Coeff.Mul(c) })
}

// changed returns p after a change to each term that keeps their order and makes none zero.
func (p Poly) changed(change func(t *Term)) Poly {
	terms := slices.Clone(p.terms)
	for i := range terms {
		change(&terms[i])
	}
	return Poly{terms}
}

func (p Poly) isRational() bool {
	for i := range p.terms {
		if !p.terms[i].Coeff.IsRational() {
			return false
		}
	}
	return true
}

// Numbers returns the coefficient of each of the [Poly.Terms], in a new list.
func (p Poly) Numbers() []alg.Real {
	numbers := make([]alg.Real, p.Len())
	for i, t := range p.Terms() {
		numbers[i] = t.Coeff
	}
	return numbers
}

// irrationals returns coefficients of p that generate the field of them all.
func (p Poly) irrationals() (xs []alg.Real) {
	for i := range p.terms {
		if c := p.terms[i].Coeff; !c.IsRational() {
			xs = append(xs, c)
		}
	}
	return xs
}

// Normalize returns the one multiple of p that stands for all of them. It has
// coprime integer coefficients and a positive lead if it can, and else the lead 1.
func (p Poly) Normalize() Poly {
	if p.IsZero() {
		return p
	}
	return normalize(p.terms[0].Coeff, p)[0]
}

// normalize scales ps alike, in place: to coprime integer coefficients if it can, and so that
// the given coefficient is positive. If it cannot, that coefficient becomes 1.
func normalize(lead alg.Real, ps ...Poly) []Poly {
	scale := func(divisor alg.Real) {
		for i, factor := 0, divisor.Inv(); i < len(ps); i++ {
			ps[i] = ps[i].Scale(factor)
		}
	}
	irrational := func(p Poly) bool { return !p.isRational() }
	if slices.ContainsFunc(ps, irrational) {
		if scale(lead); slices.ContainsFunc(ps, irrational) {
			return ps
		}
		lead = alg.Int(1)
	}
	var content alg.Real
	for _, p := range ps {
		content = alg.Content(content, p.content())
	}
	scale(content.Mul(alg.Int(int64(lead.Sign()))))
	return ps
}

// content returns the positive c for which p/c has coprime integer coefficients. p is rational.
func (p Poly) content() (c alg.Real) {
	for i := range p.terms {
		c = alg.Content(c, p.terms[i].Coeff)
	}
	return c
}
