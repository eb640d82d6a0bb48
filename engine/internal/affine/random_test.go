package affine

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

var ctx = context.Background()

type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 13))} }

func (r dice) number() alg.Real { return alg.Int(r.Int64N(7) - 3) }

func (r dice) unit() alg.Real { return alg.Int((1 + r.Int64N(3)) * (1 - 2*r.Int64N(2))) }

func (r dice) point() alg.Complex { return alg.Complex{Re: r.number(), Im: r.number()} }

// motion returns an affine map, which is sometimes irrational.
func (r dice) motion() plane.Map {
	for {
		u := r.point()
		if r.IntN(5) == 0 {
			u.Re = u.Re.Add(alg.Int(2).Sqrt(ctx))
		}
		if m := plane.Matrix(u, r.point(), r.point().Scale(alg.Frac(1, 2))); !m.Determinant().IsZero() {
			return m
		}
	}
}

func monomial(c alg.Real, i, j int) mpoly.Poly {
	return mpoly.FromTerms([]mpoly.Term{{Exp: mpoly.Exponents{i, j}, Coeff: c}})
}

// sparse returns a few terms of degree up to n.
func (r dice) sparse(n, terms int) (f mpoly.Poly) {
	for range terms {
		m := r.IntN(n + 1)
		j := r.IntN(m + 1)
		f = f.Add(monomial(r.unit(), m-j, j))
	}
	return f
}

func (r dice) dense(n int) mpoly.Poly { return r.sparse(n, 4*n*n) }

// equation draws from every kind of top form, and favours symmetry.
func (r dice) equation() mpoly.Poly {
	n, x, y := 2+r.IntN(4), mpoly.Var(0), mpoly.Var(1)
	circle := monomial(one, 2, 0).Add(monomial(one, 0, 2))
	// in returns a polynomial in p and q.
	in := func(degree int, p, q mpoly.Poly) mpoly.Poly {
		return r.sparse(degree, 2+r.IntN(3)).Rename(2, 3).Substitute(ctx, 2, p).Substitute(ctx, 3, q)
	}
	switch r.IntN(9) {
	case 0:
		return r.dense(n)
	case 1: // one point at infinity
		return monomial(one, n, 0).Add(r.sparse(n-1, 1+r.IntN(3)))
	case 2: // parabolas, and curves that lie close to one
		return in(2, y.Sub(monomial(one, 2, 0)), []mpoly.Poly{x, mpoly.Const(one)}[r.IntN(2)])
	case 3:
		return circle.Pow(ctx, 1+n/4).Add(r.sparse(1+n/4*2, 1+r.IntN(3)))
	case 4: // the symmetry of a regular polygon
		re, im := x, y
		for range n {
			re, im = re.Mul(ctx, x).Sub(im.Mul(ctx, y)), re.Mul(ctx, y).Add(im.Mul(ctx, x))
		}
		return re.Add(in(1+n/4, circle, mpoly.Const(one)))
	case 5:
		return in(2, circle, monomial(one, 1, 1))
	case 6: // lines
		f := mpoly.Const(one)
		for through := alg.Int(r.Int64N(2)); f.TotalDegree() < n && !f.IsZero(); {
			f = f.Mul(ctx, mpoly.Sum(x.Scale(r.number()), y.Scale(r.number()), mpoly.Const(r.number().Mul(through))))
		}
		return f
	}
	return r.sparse(n, 2+r.IntN(3))
}

func isCurve(f mpoly.Poly) bool {
	return f.TotalDegree() > 0 && !slices.ContainsFunc(mpoly.Components(ctx, f), func(c mpoly.Component) bool { return !c.Real || c.Multiplicity > 1 })
}

func (r dice) curve() *curve.Curve {
	poly := func() alg.Poly { return r.sparse(4, 6).Univariate(0) }
	for {
		if z := (curve.Parametrization{X: poly(), Y: poly(), D: poly()}); r.IntN(8) == 0 && z.D.Degree() >= 0 && z.LowestTerms(ctx).Degree() > 0 {
			return z.Curve(ctx)
		}
		if f := r.equation(); isCurve(f) {
			return curve.Implicit(ctx, f)
		}
	}
}

// neighbour returns c with one coefficient changed, or c if that leaves no curve.
func (r dice) neighbour(c *curve.Curve) *curve.Curve {
	terms := slices.Clone(c.Equation(ctx).Terms())
	t := &terms[r.IntN(len(terms))]
	t.Coeff = t.Coeff.Mul(r.unit())
	if f := mpoly.FromTerms(terms); isCurve(f) {
		return curve.Implicit(ctx, f)
	}
	return c
}

// carries checks by plain substitution that m carries a onto b.
func carries(m plane.Map, a, b *curve.Curve) bool {
	u, v := m.Columns()
	x := mpoly.Sum(monomial(u.Re, 1, 0), monomial(v.Re, 0, 1), mpoly.Const(m.Shift.Re))
	y := mpoly.Sum(monomial(u.Im, 1, 0), monomial(v.Im, 0, 1), mpoly.Const(m.Shift.Im))
	return b.Equation(ctx).Rename(2, 3).Substitute(ctx, 2, x).Substitute(ctx, 3, y).Normalize().Equal(a.Equation(ctx))
}

func includes(all []plane.Map, m plane.Map) bool {
	return slices.ContainsFunc(all, func(f plane.Map) bool {
		return f.Direct.Equal(m.Direct) && f.Mirrored.Equal(m.Mirrored) && f.Shift.Equal(m.Shift)
	})
}
