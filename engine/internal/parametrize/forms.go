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

// transvectant returns the r-th one of a and b, which is Σ (-1)ⁱ·∂ₜⁱ∂ₛʳ⁻ⁱa·∂ₜʳ⁻ⁱ∂ₛⁱb/(i!·(r - i)!).
func (f forms) transvectant(a, b []uint64, r int) []uint64 {
	p := f.p
	da, db := make([]uint64, len(a)-r), make([]uint64, len(b)-r)
	derive := func(dst, form []uint64, i int, scale uint64) {
		for u := range dst {
			falling := p.Mul(p.Mul(f.factorial[i+u], f.inverse[u]), p.Mul(f.factorial[len(form)-1-i-u], f.inverse[len(dst)-1-u]))
			dst[u] = p.Mul(form[i+u], p.Mul(falling, scale))
		}
	}
	sum := make([]uint64, len(da)+len(db)-1)
	for i, sign := 0, p.One(); i <= r; i, sign = i+1, p.Neg(sign) {
		derive(da, a, i, p.Mul(sign, f.inverse[i]))
		derive(db, b, r-i, f.inverse[r-i])
		p.Convolve(sum, da, db)
	}
	return sum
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
