package parametrize

import (
	"slices"

	"github.com/curvedb/curvedb/internal/modp"
)

// forms computes with binary forms modulo a prime. One of degree n has n + 1 coefficients, from that of t⁰ up.
type forms struct {
	p                  *modp.Field
	factorial, inverse []uint64
}

func newForms(p *modp.Field, maxDegree int) forms {
	f := forms{p: p, factorial: modp.Factorials(p, maxDegree)}
	f.inverse = slices.Clone(f.factorial)
	modp.Inverses(p, f.inverse)
	return f
}

func (f forms) mul(a, b []uint64) []uint64 {
	product := make([]uint64, len(a)+len(b)-1)
	f.p.Convolve(product, a, b)
	return product
}

// exponents lists those of the monomials of one degree in three variables, in descending lexicographic order.
func exponents(degree int) (all [][3]int) {
	for i := degree; i >= 0; i-- {
		for j := degree - i; j >= 0; j-- {
			all = append(all, [3]int{i, j, degree - i - j})
		}
	}
	return all
}

// monomials returns the terms of (u₀·z₀ + u₁·z₁ + u₂·z₂)^degree/degree!, in the order of [exponents].
func (f forms) monomials(z triple, degree int) (all [][]uint64) {
	var powers [3][][]uint64
	for i, form := range z {
		powers[i] = [][]uint64{{f.p.One()}}
		for e := range degree {
			powers[i] = append(powers[i], f.mul(powers[i][e], form))
		}
	}
	for _, e := range exponents(degree) {
		product := []uint64{f.p.Mul(f.inverse[e[0]], f.p.Mul(f.inverse[e[1]], f.inverse[e[2]]))}
		for i := range z {
			product = f.mul(product, powers[i][e[i]])
		}
		all = append(all, product)
	}
	return all
}

// pairings returns the last transvectant, a number, of each of as with each of bs. All have one degree.
func (f forms) pairings(as, bs [][]uint64) (all []uint64) {
	for _, a := range as {
		n := len(a) - 1
		dual := make([]uint64, n+1)
		for i, sign := 0, f.p.One(); i <= n; i, sign = i+1, f.p.Neg(sign) {
			dual[n-i] = f.p.Mul(f.p.Mul(a[i], sign), f.p.Mul(f.factorial[i], f.factorial[n-i]))
		}
		for _, b := range bs {
			all = append(all, f.p.Dot(dual, b))
		}
	}
	return all
}
