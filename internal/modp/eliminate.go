package modp

import "github.com/curvedb/curvedb/internal/fault"

// Eliminate returns the resultant in y of Σ f[j](u)·y^j and Σ g[j](u)·y^j, as forms of the degrees
// len(f) - 1 and len(g) - 1. It must have at most the given degree in u, and the integers up to that
// must be units. Over a ring with zero divisors it may fail, and return false.
func Eliminate[E any](r Ring[E], f, g [][]E, degree int) ([]E, bool) {
	rows, width := append(f[:len(f):len(f)], g...), 1
	for _, row := range rows {
		width = max(width, len(row))
	}
	values, denominators, fibre := make([]E, degree+1), make([]E, degree+1), make([]E, len(rows))
	for i := range values {
		fault.Poll(len(rows) * (len(rows) + width))
		powers := Powers(r, r.Int(int64(i)), width)
		for j, row := range rows {
			fibre[j] = Dot(r, row, powers)
		}
		values[i], denominators[i] = FormResultant(r, fibre[:len(f)], fibre[len(f):])
	}
	if !Inverses(r, denominators) {
		return nil, false
	}
	for i, inverse := range denominators {
		values[i] = r.Mul(values[i], inverse)
	}
	return interpolate(r, values), true
}

// interpolate returns the polynomial with the given values at 0, 1, 2 and so on, and overwrites them.
// Its coefficients in Newton's basis are the forward differences over the factorials.
func interpolate[E any](r Ring[E], c []E) []E {
	weights, old := Factorials(r, len(c)-1), make([]E, len(c))
	Inverses(r, weights)
	for k := range c {
		fault.Poll(len(c))
		accumulate(r, c[k+1:], old[:copy(old, c[k:len(c)-1])], true)
		c[k] = r.Mul(c[k], weights[k])
	}
	for k := len(c) - 2; k > 0; k-- {
		fault.Poll(len(c))
		AddScaled(r, c[k:], old[:copy(old, c[k+1:])], r.Int(int64(-k)))
	}
	return Trim(r, c)
}
