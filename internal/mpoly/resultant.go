package mpoly

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// The resultant is the determinant of Sylvester's matrix, so it commutes with
// any reduction and any evaluation that keeps both degrees. Collins's method
// finds it from its values on a grid, modulo enough primes. The grid and the
// primes follow from bounds on the determinant, so nothing is guessed.

// Resultant eliminates v: it returns lead(p)^deg(q) times the product of q over
// the roots of p, as polynomials in v. It is 0 if p or q is.
func Resultant(ctx context.Context, p, q Poly, v int) Poly {
	m, n := p.Degree(v), q.Degree(v)
	switch {
	case m < 0 || n < 0:
		return Poly{}
	case m == 0:
		return p.Pow(ctx, n)
	case n == 0:
		return q.Pow(ctx, m)
	}
	// A short remainder sequence is quick, and a grid in many variables is mostly zeros.
	e := newElimination(p, q, v)
	if min(m, n) <= 2 || len(e.grid.vars) > 3 || volume(e.grid.radix) > maxSlots || volume(e.input.radix) > maxSlots {
		return subresultant(ctx, p.Coefficients(v), q.Coefficients(v))
	}
	return e.interpolate(ctx)
}

// elimination is the plan for a resultant by interpolation.
type elimination struct {
	p, q  Poly
	m, n  int          // their degrees in the variable to eliminate
	input kroneckerBox // holds p and q, with that variable first
	grid  kroneckerBox // holds the resultant
}

func newElimination(p, q Poly, v int) elimination {
	left, right := p.degrees(), q.degrees()
	m, n := left[v], right[v]
	e := elimination{p: p, q: q, m: m, n: n, input: kroneckerBox{[]int{v}, []int{max(m, n) + 1}}}
	for w := range left {
		if degree := max(left[w], right[w]); w != v && degree > 0 {
			bezout := n*p.TotalDegree(v, w) + m*q.TotalDegree(v, w) - m*n
			e.input.vars, e.input.radix = append(e.input.vars, w), append(e.input.radix, degree+1)
			e.grid.vars, e.grid.radix = append(e.grid.vars, w), append(e.grid.radix, min(n*left[w]+m*right[w], bezout)+1)
		}
	}
	return e
}

func (e elimination) interpolate(ctx context.Context) Poly {
	k := fieldOf(ctx, e.p, e.q)
	if k.Degree() == 1 {
		return rationals(k).resultant(ctx, e)
	}
	return algebraics(k).resultant(ctx, e)
}

// resultant clears the denominators of p and q, so that the coordinates of their resultant are
// integers. It bounds those by the product of the sizes of the rows of Sylvester's matrix.
func (d domain[E]) resultant(ctx context.Context, e elimination) Poly {
	p, denP, sizeP := e.p.integral(d.k)
	q, denQ, sizeQ := e.q.integral(d.k)
	bound := sizeP.Pow(e.n).Mul(sizeQ.Pow(e.m)).Mul(d.k.ProductSize().Pow(e.m + e.n - 1)).Bits()
	limit(volume(e.grid.radix)*float64(d.k.Degree())*float64(bound), maxBits, "bits")
	compute := func(r reduction[E]) ([]E, bool) {
		a, _ := r.dense(e.input, p)
		b, _ := r.dense(e.input, q)
		if !e.keepsDegrees(len(a), len(b), len(e.grid.vars)) {
			return nil, false
		}
		values, ok := r.resultant(ctx, e, a, b, len(e.grid.vars))
		return modp.Padded(values, int(volume(e.grid.radix))), ok
	}
	result := alg.Lifting{Field: d.k}
	for i := 0; result.Bits() <= bound+1; i++ {
		fault.Check(ctx)
		if images, ok := d.image(modp.Prime(i), compute); ok {
			result.Join(modp.Prime(i), images)
		}
	}
	return e.grid.poly(result.Integers()).Scale(denP.Pow(e.n).Mul(denQ.Pow(e.m)).Inv())
}

// integral returns den·p, for the least den that gives it integer coordinates in k, and its [alg.Field.Size].
func (p Poly) integral(k *alg.Field) (whole Poly, den, size alg.Real) {
	coefficients := make([]alg.Real, p.Len())
	for i := range coefficients {
		coefficients[i] = p.terms[i].Coeff
	}
	den = k.ClearDenominators(coefficients)
	return p.Scale(den), den, k.Size(coefficients...)
}

// keepsDegrees reports whether dense images of these lengths, with so many other variables left, have degrees m and n.
func (e elimination) keepsDegrees(lenP, lenQ, left int) bool {
	stride := int(volume(e.input.radix[1 : left+1]))
	return lenP > e.m*stride && lenQ > e.n*stride
}

// resultant returns the dense resultant of images in which only the first left of
// the other variables remain. It returns false if it meets a zero divisor.
func (r reduction[E]) resultant(ctx context.Context, e elimination, p, q []E, left int) ([]E, bool) {
	if left == 0 {
		value, ok := modp.Resultant(r.Ring, p, q)
		return []E{value}, ok
	}
	a, b := cut(r.Ring, p, e.input.radix[left]), cut(r.Ring, q, e.input.radix[left])
	points := e.grid.radix[left-1]
	if left == 1 {
		return modp.Eliminate(r.Ring, a, b, points-1)
	}
	result := newInterpolation(r.Ring, int(volume(e.grid.radix[:left-1])), points)
	for !result.complete() {
		fault.Check(ctx)
		x := r.point()
		p, q := a.at(r.Ring, x), b.at(r.Ring, x)
		if !e.keepsDegrees(len(p), len(q), left-1) {
			continue
		}
		values, ok := r.resultant(ctx, e, p, q, left-1)
		if !ok {
			return nil, false
		}
		result.add(r.Ring, x, values)
	}
	return result.fibres.dense(r.Ring, points), true
}
