package outline

import (
	"math"
	"math/big"

	"github.com/curvedb/curvedb/internal/alg"
)

// Exact numbers may lie far beyond the range of a float64, so they are scaled by a power of two on the way.

// noExponent is that of zero: less than any other, and safe to add to.
const noExponent = math.MinInt32 / 2

// frexp is [math.Frexp] for an exact number. The fraction has a relative error of at most 2u.
func frexp(x alg.Real) (fraction float64, exponent int) {
	if x.IsZero() {
		return 0, noExponent
	}
	if f := x.Float64(); math.Abs(f) > 0x1p-900 && math.Abs(f) < 0x1p900 {
		return math.Frexp(f)
	}
	var mantissa big.Float
	exponent = x.Float(64).MantExp(&mantissa)
	fraction, _ = mantissa.Float64()
	return fraction, exponent
}

// A wide is the point z·2^exponent. The greater coordinate of z is about 1/2 to 1, unless both are 0.
type wide struct {
	z        complex128
	exponent int
}

func widen(z alg.Complex) wide {
	x, i := frexp(z.Re)
	y, j := frexp(z.Im)
	top := max(i, j)
	return wide{complex(math.Ldexp(x, i-top), math.Ldexp(y, j-top)), top}
}

// times returns p·x·2^exponent.
func (p wide) times(x float64, exponent int) wide {
	if p.z == 0 {
		return p
	}
	z := scale(p.z, x)
	_, top := math.Frexp(max(math.Abs(real(z)), math.Abs(imag(z))))
	return wide{scale(z, math.Ldexp(1, -top)), p.exponent + exponent + top}
}

// in returns p in units of 2^exponent.
func (p wide) in(exponent int) complex128 { return scale(p.z, math.Ldexp(1, p.exponent-exponent)) }

func scale(z complex128, x float64) complex128 { return complex(real(z)*x, imag(z)*x) }

// sqrt returns the root of x > 0 as root·2^exponent, with a relative error of at most 2u.
func sqrt(x alg.Real) (root float64, exponent int) {
	fraction, exponent := frexp(x)
	return math.Sqrt(math.Ldexp(fraction, exponent&1)), exponent >> 1
}
