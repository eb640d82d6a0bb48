package modp

import "math/bits"

// FormResultant returns the resultant of two binary forms as the fraction num/den,
// and overwrites them. A form of degree m has m + 1 coefficients, and its last may be 0.
//
// It needs no inversion, so that the caller can invert many denominators at once.
// Over a field den is never 0. Each step cancels the lead of the longer form:
//
//	Res(a, b) = (-1)^n · Res(lead(b)·a - lead(a)·t^(m-n)·b, b) / lead(b)^(n-1)
//
// where the new form has degree m - 1. The powers come from a product of all leads so far,
// which joins den whenever n falls.
func FormResultant[E any](r Ring[E], a, b []E) (num, den E) {
	num, den = r.One(), r.One()
	leads, level, odd := r.One(), min(len(a), len(b))-1, false
	for {
		m, n := len(a)-1, len(b)-1
		if m < n {
			a, b, m, n, odd = b, a, n, m, odd != (m*n%2 == 1)
		}
		for ; level > max(n, 1); level-- {
			den = r.Mul(den, leads)
		}
		switch {
		case n == 0:
			if num = r.Mul(num, Power(r, b[0], m)); odd {
				num = r.Neg(num)
			}
			return num, den
		case r.IsZero(b[n]):
			num, b = r.Mul(num, a[m]), b[:n]
		default:
			cancelLead(r, a, b)
			leads, a, odd = r.Mul(leads, b[n]), a[:m], odd != (n%2 == 1)
		}
	}
}

// cancelLead sets a, but for its lead, to lead(b)·a - lead(a)·t^k·b.
func cancelLead[E any](r Ring[E], a, b []E) {
	if f, ok := any(r).(*Field); ok {
		f.cancelLead(words(a), words(b))
		return
	}
	m, n := len(a)-1, len(b)-1
	scaled := a[:m]
	own, combines := r.(Combiner[E])
	if combines {
		scaled = a[:m-n]
	}
	for i, x := range scaled {
		a[i] = r.Mul(x, b[n])
	}
	if combines {
		own.Combine(a[m-n:m], b[n], b[:n], r.Neg(a[m]))
		return
	}
	AddScaled(r, a[m-n:], b[:n], r.Neg(a[m]))
}

func (f *Field) cancelLead(a, b []uint64) {
	m, n := len(a)-1, len(b)-1
	lead, top := b[n], f.Neg(a[m])
	for i, x := range a[:m-n] {
		a[i] = f.Mul(x, lead)
	}
	window := a[m-n : m]
	for i, y := range b[:len(window)] {
		hi, lo := bits.Mul64(window[i], lead)
		window[i] = f.reduce(mulAdd(hi, lo, y, top))
	}
}

// Shift overwrites p with p(t + c).
func Shift[E any](r Ring[E], p []E, c E) {
	step := func(x, y E) E { return r.Add(x, r.Mul(c, y)) }
	switch {
	case r.IsZero(c):
		return
	case r.IsZero(r.Sub(c, r.One())):
		step = r.Add
	case r.IsZero(r.Add(c, r.One())):
		step = r.Sub
	}
	for k := range len(p) - 1 {
		for i := len(p) - 2; i >= k; i-- {
			p[i] = step(p[i], p[i+1])
		}
	}
}
