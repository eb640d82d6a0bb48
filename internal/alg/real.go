package alg

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// Real is a real algebraic number. Its zero value is 0. Compare with [Real.Equal], never with ==.
//
// A number has the first of three forms that can hold it.
type Real struct {
	n, d1 int64     // n/(d1+1) in lowest terms, with n above the least int64
	big   *fraction // any other rational
	el    *element  // an irrational
}

var (
	one  = Real{n: 1}
	two  = Real{n: 2}
	half = Real{n: 1, d1: 1}
)

// Int returns n.
func Int(n int64) Real {
	if n == math.MinInt64 {
		return Real{big: &fraction{big.NewInt(n), bigOne}}
	}
	return Real{n: n}
}

// Frac returns n/d.
func Frac(n, d int64) Real { return Int(n).Quo(Int(d)) }

// FromBig returns n, which the caller must not change afterwards.
func FromBig(n *big.Int) Real { return reduced(n, bigOne) }

// FromRat returns r, which the caller must not change afterwards.
func FromRat(r *big.Rat) Real { return reduced(r.Num(), r.Denom()) }

// Quotient returns num/den. The caller must not change them afterwards.
func Quotient(num, den *big.Int) Real { return FromBig(num).Quo(FromBig(den)) }

func (x Real) small() bool { return x.big == nil && x.el == nil }

// IsZero reports whether x is 0.
func (x Real) IsZero() bool { return x.n == 0 && x.small() }

// IsOne reports whether x is 1.
func (x Real) IsOne() bool { return x.n == 1 && x.d1 == 0 }

// IsRational reports whether x is rational.
func (x Real) IsRational() bool { return x.el == nil }

// IsInteger reports whether x is an integer.
func (x Real) IsInteger() bool {
	if x.big != nil {
		return x.big.den == bigOne
	}
	return x.d1 == 0 && x.el == nil
}

// Int64 returns x, and false unless it is an integer that fits.
func (x Real) Int64() (int64, bool) {
	switch {
	case !x.IsInteger():
		return 0, false
	case x.big != nil:
		return x.big.num.Int64(), x.big.num.IsInt64()
	}
	return x.n, true
}

// Fraction returns x in lowest terms with den > 0, and false if x is
// irrational. The caller must not change the results.
func (x Real) Fraction() (num, den *big.Int, ok bool) {
	if x.el != nil {
		return nil, nil, false
	}
	num, den = x.parts()
	return num, den, true
}

// Rat returns a copy of x, and false if x is irrational.
func (x Real) Rat() (*big.Rat, bool) {
	if x.el != nil {
		return nil, false
	}
	num, den := x.parts()
	r := new(big.Rat).SetInt(num)
	r.Denom().Set(den) // spares the gcd of SetFrac
	return r, true
}

// Bits returns the length of the longest integer in the representation of x,
// with allowance for the generators of its field.
func (x Real) Bits() int {
	switch {
	case x.el != nil:
		longest := x.el.den.Bits()
		for _, c := range x.el.num {
			longest = max(longest, c.Bits())
		}
		return longest + x.el.field.bits
	case x.big != nil:
		return max(x.big.num.BitLen(), x.big.den.BitLen())
	}
	return bits.Len64(magnitude(x.n) | uint64(x.d1+1))
}

// Mod returns the image of x in f, and false unless x is rational with a denominator that is a unit there.
func (x Real) Mod(f *modp.Field) (uint64, bool) {
	switch {
	case x.el != nil:
		return 0, false
	case x.IsInteger():
		return x.residue(f), true
	}
	inverse, ok := f.Inv(x.denominator().residue(f))
	return f.Mul(x.numerator().residue(f), inverse), ok
}

// Add returns x + y.
func (x Real) Add(y Real) Real {
	if x.small() && y.small() {
		if sum, ok := addSmall(x, y); ok {
			return sum
		}
	}
	switch {
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	case x.el != nil || y.el != nil:
		return addElements(x, y)
	}
	return addBig(x, y, (*big.Int).Add)
}

// Sub returns x - y.
func (x Real) Sub(y Real) Real {
	if y.big != nil && x.el == nil {
		return addBig(x, y, (*big.Int).Sub)
	}
	return x.Add(y.Neg())
}

// Neg returns -x.
func (x Real) Neg() Real {
	switch {
	case x.el != nil:
		return Real{el: &element{x.el.field, x.el.num.scale(Int(-1)), x.el.den}}
	case x.big != nil:
		return Real{big: &fraction{new(big.Int).Neg(x.big.num), x.big.den}}
	}
	return Real{n: -x.n, d1: x.d1}
}

// Mul returns x·y.
func (x Real) Mul(y Real) Real {
	if x.small() && y.small() {
		if product, ok := mulSmall(x, y); ok {
			return product
		}
	}
	switch {
	case x.IsZero() || y.IsOne():
		return x
	case y.IsZero() || x.IsOne():
		return y
	case x.el != nil || y.el != nil:
		return mulElements(x, y)
	}
	return mulBig(x, y)
}

// Inv returns 1/x.
func (x Real) Inv() Real {
	switch {
	case x.el != nil:
		return x.el.inverse()
	case x.big != nil && x.big.num.Sign() < 0:
		return reduced(new(big.Int).Neg(x.big.den), new(big.Int).Neg(x.big.num))
	case x.big != nil:
		return reduced(x.big.den, x.big.num)
	case x.n == 0:
		fault.Raise(fault.Invalidf("division by zero"))
	case x.n < 0:
		return Real{n: -x.d1 - 1, d1: -x.n - 1}
	}
	return Real{n: x.d1 + 1, d1: x.n - 1}
}

// Quo returns x/y.
func (x Real) Quo(y Real) Real { return x.Mul(y.Inv()) }

// Pow returns x^n. 0^0 is 1.
func (x Real) Pow(n int) Real {
	if n < 0 {
		x = x.Inv()
	}
	if x.el == nil && !x.IsInteger() {
		count := magnitude(int64(n))
		return coprime(repeat(x.numerator(), one, count), repeat(x.denominator(), one, count))
	}
	return repeat(x, one, magnitude(int64(n)))
}

// repeat returns the product of n factors x, or unit if there are none.
func repeat[T interface{ Mul(T) T }](x, unit T, n uint64) T {
	if n == 0 {
		return unit
	}
	result := x
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		result = result.Mul(result)
		if n>>i&1 == 1 {
			result = result.Mul(x)
		}
	}
	return result
}

// Sign returns -1, 0 or 1.
func (x Real) Sign() int {
	switch {
	case x.el != nil:
		return x.el.sign()
	case x.big != nil:
		return x.big.num.Sign()
	}
	return cmp.Compare(x.n, 0)
}

// Abs returns |x|.
func (x Real) Abs() Real {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Cmp returns the sign of x - y.
func (x Real) Cmp(y Real) int {
	fault.Poll(16) // for the sake of long sorts
	if x.el == nil && y.el == nil {
		return x.numerator().Mul(y.denominator()).Sub(y.numerator().Mul(x.denominator())).Sign()
	}
	if x.el != nil && y.el != nil && x.el.field != y.el.field {
		// Numbers that are plainly apart need no common field.
		if sign := x.estimate().Add(y.estimate().Neg()).Sign(); sign != 0 {
			return sign
		}
		for p := ball.Start; int(p) < 512+4*max(x.Bits(), y.Bits()); p *= 2 {
			if sign := x.enclose(p).Sub(y.enclose(p)).Sign(); sign != 0 {
				return sign
			}
		}
	}
	return x.Sub(y).Sign()
}

// Equal reports whether x and y are the same number, however each was made.
func (x Real) Equal(y Real) bool {
	switch {
	case x.el != nil && y.el != nil:
		if x.el.field == y.el.field {
			return x.el.den.Equal(y.el.den) && Poly(x.el.num).Equal(Poly(y.el.num))
		}
		return x.Cmp(y) == 0
	case x.big != nil && y.big != nil:
		return x.big.num.Cmp(y.big.num) == 0 && x.big.den.Cmp(y.big.den) == 0
	}
	return x == y
}
