package parametrize

import "github.com/curvedb/curvedb/internal/modp"

// series computes with the first terms of power series modulo a prime.
type series struct {
	p     *modp.Field
	terms int
}

func (s series) mul(a, b []uint64) []uint64 {
	product := make([]uint64, max(len(a)+len(b), s.terms))
	s.p.Convolve(product, a, b)
	return product[:s.terms]
}

// quo returns a/b. The constant term of b is not 0.
func (s series) quo(a, b []uint64) []uint64 {
	inverse, _ := s.p.Inv(b[0])
	q := modp.Padded(a[:min(len(a), s.terms)], s.terms)
	for i := range q {
		q[i] = s.p.Mul(q[i], inverse)
		modp.AddScaled(s.p, q[i+1:], b[1:min(len(b), s.terms-i)], s.p.Neg(q[i]))
	}
	return q
}

// inPowersOf rewrites each of all as a series in u, which starts with its linear term and has the coefficient 1 there.
func (s series) inPowersOf(u []uint64, all ...[]uint64) (rewritten [][]uint64) {
	for _, a := range all {
		rewritten = append(rewritten, modp.Padded(a[:min(len(a), s.terms)], s.terms))
	}
	power := u
	for i := 1; i < s.terms; i++ {
		for _, a := range rewritten {
			modp.AddScaled(s.p, a[i+1:], power[i+1:s.terms], s.p.Neg(a[i]))
		}
		power = s.mul(power, u)
	}
	return rewritten
}

// denominator returns that of the Padé approximant to a whose numerator has at most the given degree.
func (s series) denominator(a []uint64, degree int) []uint64 {
	r0, r1 := append(make([]uint64, s.terms), s.p.One()), modp.Trim(s.p, a)
	d0, d1 := []uint64(nil), []uint64{s.p.One()}
	for len(r1) > degree+1 {
		q, r := modp.DivMod(s.p, r0, r1)
		r0, r1, d0, d1 = r1, r, d1, modp.Sub(s.p, d0, modp.Mul(s.p, q, d1))
	}
	return d1
}
