package describe

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/gaussian"
	"github.com/curvedb/curvedb/internal/modp"
)

// hodograph is a parametrization z = (X + iY)/D with its velocity (u + iv)/D². The speed is g·√h/D², with h square-free.
type hodograph struct {
	curve.Parametrization
	u, v, g, h alg.Poly
}

func hodographOf(ctx context.Context, p curve.Parametrization) hodograph {
	velocity := func(x alg.Poly) alg.Poly { return x.Derivative().Mul(p.D).Sub(x.Mul(p.D.Derivative())) }
	z := hodograph{Parametrization: p, u: velocity(p.X), v: velocity(p.Y), g: alg.NewPoly(alg.Int(1))}
	for z.h = z.u.Pow(2).Add(z.v.Pow(2)); ; {
		repeated := alg.SquareFree(ctx, alg.GCD(ctx, z.h, z.h.Derivative()))
		if repeated.Degree() == 0 {
			return z
		}
		z.g, z.h = z.g.Mul(repeated), quotient(z.h, repeated.Pow(2))
	}
}

func quotient(p, q alg.Poly) alg.Poly {
	quo, _ := p.DivMod(q)
	return quo
}

// pythagorean reports whether the speed is a rational function, so that each side of an offset is a rational curve.
func (z hodograph) pythagorean() bool { return z.h.Degree() == 0 }

// pushed returns z + (x + iy)/(D·g).
func (z hodograph) pushed(ctx context.Context, x, y alg.Poly) curve.Parametrization {
	return curve.Parametrization{X: z.X.Mul(z.g).Add(x), Y: z.Y.Mul(z.g).Add(y), D: z.D.Mul(z.g)}.LowestTerms(ctx)
}

// involute returns a rational curve whose evolute is z, and false if there is none. It is z - s·z′/|z′|, where s is
// the arc length. That is rational if s = n·√h/D, and as s has no poles but those of z, n is then a polynomial with
//
//	(2n′h + nh′)·D - 2nh·D′ = 2gh.
//
// There is at most one solution unless z is pythagorean. Then all parallels of the result are involutes too.
func (z hodograph) involute(ctx context.Context) (curve.Parametrization, bool) {
	two, t := alg.Int(2), alg.NewPoly(alg.Real{}, alg.Int(1))
	a, b := z.h.Mul(z.D).Scale(two), z.h.Derivative().Mul(z.D).Sub(z.h.Mul(z.D.Derivative()).Scale(two))
	var left [][]alg.Real // the left side, for each power of t in the place of n
	for n := alg.NewPoly(alg.Int(1)); 2*n.Degree()+z.h.Degree() <= 2*z.Degree(); n = n.Mul(t) {
		left = append(left, n.Derivative().Mul(a).Add(n.Mul(b)))
	}
	for relation := range modp.Relations(alg.Reals{}, append(left, z.g.Mul(z.h).Scale(two))) {
		if len(relation) > len(left) {
			minusN := alg.NewPoly(relation[:len(left)]...)
			return z.pushed(ctx, minusN.Mul(z.u), minusN.Mul(z.v)), true
		}
	}
	return curve.Parametrization{}, false
}

// middleParallel picks one among the parallels of a pythagorean z, and returns it with the square of its distance.
//
// The tangent at the angle θ has a distance from the origin that is an algebraic function of w = e^(iθ). A parallel adds a
// constant to that function, and a shift adds multiples of w and 1/w. The middle parallel is the one without a constant
// term at w = 0, on average over the branches. The astroid, the nephroid and Tschirnhausen's cubic are their own.
func (z hodograph) middleParallel(ctx context.Context) (curve.Parametrization, alg.Real) {
	cusps := alg.GCD(ctx, z.u, z.v)
	u, v := quotient(z.u, cusps), quotient(z.v, cusps) // w² = (u + iv)/(u - iv)
	support, turning := z.Y.Mul(z.u).Sub(z.X.Mul(z.v)), u.Mul(v.Derivative()).Sub(v.Mul(u.Derivative()))
	residues := sumOfResidues(support.Mul(turning), z.D.Mul(z.g).Mul(u.Pow(2).Add(v.Pow(2))), complexPoly(u, v))
	mean := residues.Im.Mul(alg.Frac(-2, int64(max(u.Degree(), v.Degree())))) // √h times the constant term
	back := z.D.Scale(mean.Quo(z.h[0]))
	return z.pushed(ctx, back.Mul(z.v), back.Mul(z.u).Neg()), mean.Pow(2).Quo(z.h[0])
}

type complexNumber = gaussian.Number[alg.Real]

func complexPoly(re, im alg.Poly) []complexNumber {
	p := make([]complexNumber, max(len(re), len(im)))
	for i := range p {
		p[i] = gaussian.Of(re.Coeff(i), im.Coeff(i))
	}
	return p
}

// sumOfResidues adds those of num/den at the roots of at. It reads them off the partial fraction that has these poles.
func sumOfResidues(num, den alg.Poly, at []complexNumber) complexNumber {
	r := gaussian.Over[alg.Real](alg.Reals{})
	here, elsewhere := []complexNumber{r.One()}, complexPoly(den, nil)
	for common := modp.GCD(r, elsewhere, at); len(common) > 1; common = modp.GCD(r, elsewhere, common) {
		here = modp.Mul(r, here, common)
		elsewhere, _ = modp.DivMod(r, elsewhere, common)
	}
	inverse, _ := modp.InvMod(r, elsewhere, here)
	return modp.Coefficient(modp.Rem(r, modp.Mul(r, modp.Rem(r, complexPoly(num, nil), here), inverse), here), len(here)-2)
}
