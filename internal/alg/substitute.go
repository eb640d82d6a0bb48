package alg

import (
	"math/big"
	"math/bits"

	"github.com/curvedb/curvedb/internal/fault"
)

// Substitute returns Σ pᵢ·numⁱ·denⁿ⁻ⁱ, for n at least the degree of p.
func (p Poly) Substitute(n int, num, den Poly) Poly {
	if len(p) == 0 {
		return nil
	}
	// Horner's rule runs on integer coordinates, and the denominators come back at the end.
	outer, inner := commonDenominator(p), lcm(commonDenominator(num), commonDenominator(den))
	p, num, den = p.times(outer), num.times(inner), den.times(inner)
	var sum Poly
	if len(num) <= 2 && len(den) <= 2 && p.rational() && num.rational() && den.rational() {
		sum = p.substituteLinear(n, num, den)
	} else {
		sum = p.horner(n, num, den)
	}
	return sum.Scale(outer.Mul(inner.Pow(n)).Inv())
}

// shift returns p(y + c).
func (p Poly) shift(c Real) Poly { return p.Substitute(p.Degree(), Poly{c, one}, Poly{one}) }

func (p Poly) horner(n int, num, den Poly) Poly {
	power := den.Pow(n - p.Degree())
	sum := power.Scale(p.Lead())
	for i := len(p) - 2; i >= 0; i-- {
		power = power.Mul(den)
		sum = sum.Mul(num).Add(power.Scale(p[i]))
	}
	return sum
}

// substituteLinear is horner for integers and a Möbius map. It works in place, in one block of memory.
func (p Poly) substituteLinear(n int, num, den Poly) Poly {
	length := p.bits() + n*(max(num.bits(), den.bits())+1) + bits.Len(uint(n+1))
	if length < 64 {
		return p.substituteWords(n, num, den)
	}
	cells, width := make([]big.Int, 2*n+4), length/bits.UintSize+3
	words := make([]big.Word, len(cells)*width)
	for i := range cells {
		cells[i].SetBits(words[i*width : i*width : (i+1)*width])
	}
	sum, power, s, t := cells[:n+1], cells[n+1:2*n+2], &cells[2*n+2], &cells[2*n+3]
	mul := func(f []big.Int, c0, c1 *big.Int) {
		for j := len(f) - 1; j > 0; j-- {
			f[j].Add(s.Mul(&f[j], c0), t.Mul(&f[j-1], c1))
		}
		f[0].Set(s.Mul(&f[0], c0))
	}
	n0, n1, d0, d1 := num.Coeff(0).integer(), num.Coeff(1).integer(), den.Coeff(0).integer(), den.Coeff(1).integer()
	power[0].SetInt64(1)
	for degree := 0; degree <= n; degree++ {
		if fault.Poll(degree * width); degree > 0 {
			mul(sum[:degree+1], n0, n1)
			mul(power[:degree+1], d0, d1)
		}
		if c := p.Coeff(n - degree).integer(); c.Sign() != 0 {
			for j := range degree + 1 {
				sum[j].Add(&sum[j], s.Mul(&power[j], c))
			}
		}
	}
	out := make(Poly, n+1)
	for j := range out {
		out[j] = FromBig(&sum[j])
	}
	return trim(out)
}

// substituteWords is substituteLinear where nothing overflows.
func (p Poly) substituteWords(n int, num, den Poly) Poly {
	sum, power := make(Poly, n+1), make([]int64, n+1)
	n0, n1, d0, d1 := num.Coeff(0).n, num.Coeff(1).n, den.Coeff(0).n, den.Coeff(1).n
	sum[0], power[0] = p.Coeff(n), 1
	for degree := 1; degree <= n; degree++ {
		c := p.Coeff(n - degree).n
		for j := degree; j > 0; j-- {
			power[j] = power[j]*d0 + power[j-1]*d1
			sum[j].n = sum[j].n*n0 + sum[j-1].n*n1 + c*power[j]
		}
		power[0] *= d0
		sum[0].n = sum[0].n*n0 + c*power[0]
	}
	return trim(sum)
}
