package integer

import (
	"math/big"

	"github.com/curvedb/curvedb/internal/fault"
)

// trialBits is the length of the divisors that are tried one by one.
const trialBits = 10

// Factorer splits integers within a fixed amount of work.
type Factorer struct {
	// Steps is how many steps of Pollard's method are left. A step on a long number counts as several.
	Steps int
}

// Divisor returns a divisor of n > 1 other than 1 and n. It returns nil if n is prime, or if the steps run out.
func (f *Factorer) Divisor(n *big.Int) *big.Int {
	var r big.Int
	for d := big.NewInt(2); d.BitLen() <= trialBits && d.Cmp(n) < 0; d.Add(d, one) {
		if r.Rem(n, d).Sign() == 0 {
			return d
		}
	}
	for e := 2; e*trialBits <= n.BitLen(); e++ {
		if primes := PrimeFactors(e); primes[0] == e {
			if root := Root(n, e); Power(root, e).Cmp(n) == 0 {
				return root
			}
		}
	}
	if f.Steps <= 0 || n.ProbablyPrime(0) {
		return nil
	}
	for c := int64(1); f.Steps > 0; c++ {
		if d := f.rho(n, big.NewInt(c)); d != nil && d.Cmp(n) != 0 {
			return d
		}
	}
	return nil
}

// rho is Pollard's method with Brent's search for the cycle. Modulo a prime p that divides n, the
// sequence x ↦ x² + c repeats after about √p steps, and then p divides a difference of two terms.
// The result is a divisor above 1, which may be n, or nil.
func (f *Factorer) rho(n, c *big.Int) *big.Int {
	words := len(n.Bits())
	x, saved, product := big.NewInt(2), new(big.Int), big.NewInt(1)
	var q, s, t big.Int
	for i, look := 1, 1; f.Steps > 0; i++ {
		if i&(i-1) == 0 {
			saved.Set(x)
		}
		q.QuoRem(t.Add(t.Mul(x, x), c), n, x)
		q.QuoRem(t.Mul(product, s.Sub(x, saved)), n, product)
		fault.Poll(64 + 4*words*words)
		f.Steps -= 1 + words/4 + words*words/64
		if i == look {
			look += 1 + i/16 // rarer as the sequence grows, but often enough to part two primes
			if GCD(&t, s.Abs(product), n).Cmp(one) != 0 {
				return &t
			}
		}
	}
	return nil
}
