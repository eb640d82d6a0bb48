package modp

import (
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// A polynomial over a Ring is the slice of its coefficients, lowest first, with no
// zero at the end. The functions here do not change their arguments.

// Trim drops the zeros at the end of p.
func Trim[E any](r Ring[E], p []E) []E {
	for len(p) > 0 && r.IsZero(p[len(p)-1]) {
		p = p[:len(p)-1]
	}
	return p
}

// Coefficient returns the i-th coefficient of p, which is 0 past its end.
func Coefficient[E any](p []E, i int) (c E) {
	if i < len(p) {
		return p[i]
	}
	return c
}

// Padded returns a copy of p with zeros at its end, up to the given length.
func Padded[E any](p []E, length int) []E {
	padded := make([]E, length)
	copy(padded, p)
	return padded
}

// Add returns a + b.
func Add[E any](r Ring[E], a, b []E) []E { return termwise(r, a, b, false) }

// Sub returns a - b.
func Sub[E any](r Ring[E], a, b []E) []E { return termwise(r, a, b, true) }

func termwise[E any](r Ring[E], a, b []E, subtract bool) []E {
	c := Padded(a, max(len(a), len(b)))
	accumulate(r, c, b, subtract)
	return Trim(r, c)
}

// accumulate adds each b[i] to c[i], or subtracts it.
func accumulate[E any](r Ring[E], c, b []E, subtract bool) {
	if f, ok := any(r).(*Field); ok {
		f.accumulate(words(c), words(b), subtract)
		return
	}
	for i, y := range b {
		if subtract {
			c[i] = r.Sub(c[i], y)
		} else {
			c[i] = r.Add(c[i], y)
		}
	}
}

// Scale returns c·p.
func Scale[E any](r Ring[E], p []E, c E) []E {
	q := make([]E, len(p))
	AddScaled(r, q, p, c)
	return Trim(r, q)
}

// Mul returns a·b.
func Mul[E any](r Ring[E], a, b []E) []E {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	fault.Poll(len(a) * len(b))
	c := make([]E, len(a)+len(b)-1)
	if f, ok := any(r).(*Field); ok {
		f.Convolve(words(c), words(a), words(b))
	} else {
		for i, x := range a {
			AddScaled(r, c[i:], b, x)
		}
	}
	return Trim(r, c)
}

// Eval returns p(x).
func Eval[E any](r Ring[E], p []E, x E) (y E) {
	if f, ok := any(r).(*Field); ok {
		return any(f.Eval(words(p), any(x).(uint64))).(E)
	}
	for i := len(p) - 1; i >= 0; i-- {
		y = r.Add(r.Mul(y, x), p[i])
	}
	return y
}

// Derivative returns p′.
func Derivative[E any](r Ring[E], p []E) []E {
	if len(p) < 2 {
		return nil
	}
	q := make([]E, len(p)-1)
	for i := range q {
		q[i] = r.Mul(p[i+1], r.Int(int64(i+1)))
	}
	return Trim(r, q)
}

// Monic returns p over its leading coefficient, and false if that is not a unit. Zero stays zero.
func Monic[E any](r Ring[E], p []E) ([]E, bool) {
	if len(p) == 0 {
		return nil, true
	}
	inverse, ok := r.Inv(p[len(p)-1])
	return Scale(r, p, inverse), ok
}

// DivMod divides a by b, whose leading coefficient must be a unit.
func DivMod[E any](r Ring[E], a, b []E) (quo, rem []E) {
	n := len(b) - 1
	if len(a) <= n {
		return nil, a
	}
	fault.Poll((len(a) - n) * n)
	inverse := b[n]
	if !r.IsZero(r.Sub(inverse, r.One())) {
		inverse, _ = r.Inv(inverse)
	}
	work := slices.Clone(a)
	for i := len(a) - 1; i >= n; i-- {
		work[i] = r.Mul(work[i], inverse)
		AddScaled(r, work[i-n:], b[:n], r.Neg(work[i]))
	}
	return work[n:], Trim(r, work[:n:n])
}

// Rem returns the remainder of [DivMod].
func Rem[E any](r Ring[E], a, b []E) []E {
	_, rem := DivMod(r, a, b)
	return rem
}

// PowMod returns a^n modulo m, whose leading coefficient must be a unit.
func PowMod[E any](r Ring[E], a []E, n uint64, m []E) []E {
	m, _ = Monic(r, m)
	a = Rem(r, a, m)
	p := Rem(r, []E{r.One()}, m)
	for bit := uint64(1) << 63; bit > 0; bit >>= 1 {
		if bit <= n {
			p = Rem(r, Mul(r, p, p), m)
		}
		if n&bit != 0 {
			p = Rem(r, Mul(r, p, a), m)
		}
	}
	return p
}

// FromPowerSums returns the monic polynomial of degree len(sums) whose roots have
// sums[k-1] as the sum of their k-th powers. It uses Newton's identities.
func FromPowerSums[E any](r Ring[E], sums []E) []E {
	n := len(sums)
	p := make([]E, n+1)
	p[n] = r.One()
	for k := 1; k <= n; k++ {
		inverse, _ := r.Inv(r.Int(int64(-k)))
		p[n-k] = r.Mul(Dot(r, p[n-k+1:], sums), inverse)
	}
	return p
}
