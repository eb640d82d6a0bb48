package curve

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binaryform"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

// Moved returns the image of c under m, whose determinant must not be 0. It is parametrized if c is.
func (c *Curve) Moved(ctx context.Context, m plane.Map) *Curve {
	if c.parametric() {
		return newParametric(ctx, c.z.Moved(m))
	}
	var terms []mpoly.Term
	for degree, form := range c.Forms(ctx, m.Inverse(), 0) {
		for j, x := range form {
			terms = append(terms, mpoly.Term{Exp: mpoly.Exponents{degree - j, j}, Coeff: x})
		}
	}
	return Implicit(ctx, mpoly.FromTerms(terms))
}

// Forms returns a multiple of f∘frame, for the equation f of c. Entry m holds the terms of
// degree m as a binary form, and is nil below lowest.
func (c *Curve) Forms(ctx context.Context, frame plane.Map, lowest int) [][]alg.Real {
	u, v := frame.Columns()
	e := []alg.Real{u.Re, v.Re, u.Im, v.Im, frame.Shift.Re, frame.Shift.Im}
	unit := alg.FieldOf(ctx, e...).ClearDenominators(e)
	f, forms := c.dilatedAbout(ctx, unit, [2]alg.Real(e[4:]), lowest), make([][]alg.Real, c.degree+1)
	for m := lowest; m <= c.degree; m++ {
		fault.Check(ctx)
		forms[m] = binaryform.Substitute(alg.Reals{}, f.part(m), e[0], e[1], e[2], e[3])
	}
	return forms
}

// dilatedAbout dilates c by unit, and returns the equation of that about a point. Only the terms of degree lowest and above are right.
func (c *Curve) dilatedAbout(ctx context.Context, unit alg.Real, point [2]alg.Real, lowest int) dense[alg.Real] {
	f := c.denseEquation(ctx)
	for m, power := c.degree-1, unit; m >= lowest; m, power = m-1, power.Mul(unit) {
		fault.Check(ctx)
		for j := range m + 1 {
			f[m-j][j] = f[m-j][j].Mul(power)
		}
	}
	f.shift(ctx, alg.Reals{}, point, lowest)
	return f
}
