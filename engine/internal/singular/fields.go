package singular

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/modp"
)

// element is one of a finite field: a polynomial in the generator, over the prime field.
type element = []uint64

// field is a finite field, given by one generator over the prime field.
type field struct {
	*modp.Extension[uint64]
	prime *modp.Field
}

func newField(p *modp.Field, modulus []uint64) field { return field{modp.Extend(p, modulus), p} }

func primeField(p *modp.Field) field { return newField(p, []uint64{0, p.One()}) }

func (k field) degree() int { return len(k.Modulus) - 1 }

func (k field) generator() element { return k.Of(0, k.prime.One()) }

func (k field) constant(c uint64) element { return k.Of(c) }

// eval returns the value at x of a polynomial over the prime field.
func (k field) eval(p []uint64, x element) (y element) {
	for _, c := range slices.Backward(p) {
		y = k.Add(k.Mul(y, x), k.constant(c))
	}
	return y
}

// fieldsOf returns a field for each irreducible factor of a square-free polynomial. Its generator is a root.
func fieldsOf(ctx context.Context, p *modp.Field, h []uint64) (fields []field) {
	if splitting, ok := p.Split(ctx, h); ok {
		for _, factor := range splitting.Factors(ctx) {
			fields = append(fields, newField(p, factor))
		}
	}
	return fields
}

// root is a root of a polynomial, in the field that it generates over the field of the coefficients.
type root struct {
	field
	value element
	embed func(element) element // of the field of the coefficients
}

// own returns a root that lies in k itself.
func (k field) own(value element) root { return root{k, value, func(x element) element { return x }} }

// roots returns one from each set of conjugate roots of g ≠ 0.
//
// Let h be the square-free part of g, and a the generator of k. The ring k[s]/(h) is the product of
// the fields that are sought. For all but a few integers c, the element w = s + c·a generates it over
// the prime field. Linear algebra gives the minimal polynomial of w, and a as a polynomial in w.
func (k field) roots(ctx context.Context, g []element) (roots []root) {
	h, _ := modp.Monic(k, squareFree(k, g))
	switch len(h) {
	case 1:
		return nil
	case 2:
		return []root{k.own(k.Neg(h[0]))}
	}
	ring, a, size := modp.Extend(k, h), k.generator(), k.degree()*(len(h)-1)
	for c := int64(0); ; c++ {
		var columns [][]uint64
		for _, x := range append(modp.Powers(ring, ring.Of(k.Mul(k.Int(c), a), k.One()), size+1), ring.Of(a)) {
			columns = append(columns, k.coordinates(x, len(h)-1))
		}
		found := slices.Collect(modp.Relations(k.prime, columns))
		if len(found[0]) <= size {
			continue
		}
		for _, l := range fieldsOf(ctx, k.prime, found[0]) {
			image := l.Neg(l.Of(found[1][:size]...))
			value := l.Sub(l.generator(), l.Mul(l.Int(c), image))
			roots = append(roots, root{l, value, func(x element) element { return l.eval(x, image) }})
		}
		return roots
	}
}

// minimal returns the minimal polynomial of x over the prime field.
func (k field) minimal(x element) []uint64 {
	return slices.Collect(modp.Relations(k.prime, modp.Powers(k, x, k.degree()+1)))[0]
}

// coordinates lists those of the first n coefficients of p.
func (k field) coordinates(p []element, n int) []uint64 {
	flat := make([]uint64, n*k.degree())
	for i, x := range p {
		copy(flat[i*k.degree():], x)
	}
	return flat
}

// repeated returns gcd(p, p′), whose roots are the multiple roots of p.
func repeated[E any](r modp.Ring[E], p []E) []E { return modp.GCD(r, p, modp.Derivative(r, p)) }

// squareFree returns a polynomial with the roots of p ≠ 0, each once.
func squareFree[E any](r modp.Ring[E], p []E) []E {
	quo, _ := modp.DivMod(r, p, repeated(r, p))
	return quo
}
