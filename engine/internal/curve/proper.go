package curve

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// proper returns c, which is in lowest terms, with a proper parametrization.
//
// By Lüroth's theorem x/d and y/d are functions of one s = p(t)/q(t) that is a proper
// parameter. The values of t that go to a general point are the roots of p - s·q, so
// two such fibres span p and q. A special point has a larger fibre, which shows when
// c fails to be a function of the result.
func (c *Curve) proper(ctx context.Context) *Curve {
	var previous alg.Poly
	for t := int64(2); ; t++ {
		fault.Check(ctx)
		fibre, infinite := c.z.Fibre(ctx, c.z.At(alg.Int(t)))
		switch {
		case infinite:
			continue
		case fibre.Degree() == 1:
			return c
		case len(previous) == len(fibre) && !previous.Equal(fibre):
			q := fibre.Sub(previous).Monic()
			s := Ratio{fibre.Sub(q.Scale(fibre.Coeff(q.Degree()))), q}
			if proper := c.inParameter(ctx, s); proper != nil {
				return proper
			}
		}
		previous = fibre
	}
}

// inParameter returns c as a function of s, whose numerator and denominator are monic, the
// first of higher degree. It returns nil if c is no function of s.
func (c *Curve) inParameter(ctx context.Context, s Ratio) *Curve {
	cover := s.Num.Degree()
	if c.degree%cover != 0 {
		return nil
	}
	n := c.degree / cover
	CheckDegree(n)
	rest := [3]alg.Poly{c.z.X, c.z.Y, c.z.D}
	var outer [3]alg.Poly
	for j := range outer {
		outer[j] = make(alg.Poly, n+1)
	}
	// The products Num^i·Den^(n-i) are monic and differ in degree, so they peel off from the top.
	product := s.Num.Pow(n)
	for i := n; i >= 0; i-- {
		fault.Check(ctx)
		for j, p := range rest {
			outer[j][i] = p.Coeff(product.Degree())
			rest[j] = p.Sub(product.Scale(outer[j][i]))
		}
		product, _ = product.Mul(s.Den).DivMod(s.Num)
	}
	if len(rest[0])+len(rest[1])+len(rest[2]) > 0 {
		return nil
	}
	proper := newParametric(ctx, Parametrization{alg.NewPoly(outer[0]...), alg.NewPoly(outer[1]...), alg.NewPoly(outer[2]...)})
	proper.cover, proper.parameter = cover, s
	return proper
}
