package curve

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Equation returns the square-free polynomial that is zero on c, with x and y as variables 0 and 1.
func (c *Curve) Equation(ctx context.Context) mpoly.Poly {
	return c.equation.Get(func() mpoly.Poly { return c.implicitize(ctx) })
}

func (c *Curve) denseEquation(ctx context.Context) dense[alg.Real] {
	t := newDense[alg.Real](c.degree)
	for _, term := range c.Equation(ctx).Terms() {
		t[term.Exp[0]][term.Exp[1]] = term.Coeff
	}
	return t
}

// resultant returns Res(x - X·d, y - Y·d) as a polynomial in X and Y. For a proper
// parametrization in lowest terms that is its equation. It fails only by a zero divisor.
func (f forms[E]) resultant(ctx context.Context) (dense[E], bool) {
	r, n := f.ring, f.n
	values, minusOne := newDense[E](n), r.Int(-1)
	denominators := make([]E, 0, (n+1)*(n+2)/2)
	scratch := make([]E, 4*(n+1))
	x, y, a, b := scratch[:n+1], scratch[n+1:2*(n+1)], scratch[2*(n+1):3*(n+1)], scratch[3*(n+1):]
	copy(x, f.x)
	for _, row := range values {
		clear(y[copy(y, f.y):])
		for j := range row {
			checkSometimes(ctx, n)
			copy(a, x)
			copy(b, y)
			var den E
			row[j], den = modp.FormResultant(r, a, b)
			denominators = append(denominators, den)
			modp.AddScaled(r, y, f.d, minusOne)
		}
		modp.AddScaled(r, x, f.d, minusOne)
	}
	if !modp.Inverses(r, denominators) {
		return nil, false
	}
	for _, row := range values {
		for j := range row {
			row[j] = r.Mul(row[j], denominators[j])
		}
		denominators = denominators[len(row):]
	}
	values.interpolate(ctx, r)
	return values, true
}

// reduceEquation returns the image of a multiple of c's equation. It may be zero.
func reduceEquation[E any](ctx context.Context, c *Curve, r modp.Ring[E], of func(alg.Real) (E, bool)) (dense[E], bool) {
	if c.parametric() {
		f, ok := reduceForms(c, r, of)
		if !ok {
			return nil, false
		}
		return f.resultant(ctx)
	}
	t := newDense[E](c.degree)
	for _, term := range c.Equation(ctx).Terms() {
		var ok bool
		if t[term.Exp[0]][term.Exp[1]], ok = of(term.Coeff); !ok {
			return nil, false
		}
	}
	return t, true
}

type residueEquation struct {
	coefficients dense[uint64]
	embedding    alg.Embedding
	ok           bool
}

// EquationModP returns the image under e of a multiple of c's equation, with
// coef[i][j] for x^i·y^j. It returns false if that has a lower degree than c. The
// caller must not change the result.
func (c *Curve) EquationModP(ctx context.Context) (coef [][]uint64, e alg.Embedding, ok bool) {
	residue := c.residue.Get(func() residueEquation {
		e := c.field.Embed(ctx, 0)
		t, ok := c.EquationUnder(ctx, e)
		return residueEquation{t, e, ok}
	})
	return residue.coefficients, residue.embedding, residue.ok
}

// EquationUnder is [Curve.EquationModP] for any embedding. It also returns false if the field of e lacks a coefficient.
func (c *Curve) EquationUnder(ctx context.Context, e alg.Embedding) (coef [][]uint64, ok bool) {
	t, ok := reduceEquation(ctx, c, e.Field, e.Of)
	return t, ok && len(modp.Trim(e.Field, t.part(c.degree))) > 0
}

// Field returns a field that holds the coefficients of c.
func (c *Curve) Field() *alg.Field { return c.field }

// implicitize finds the resultant modulo primes, until their product passes a bound on it.
func (c *Curve) implicitize(ctx context.Context) mpoly.Poly {
	residues := alg.Lifting{Field: c.field}
	for i, bound := 0, c.resultantBits(); residues.Bits() <= bound+1; i++ {
		fault.Check(ctx)
		var images []uint64
		if p := modp.Prime(i); c.field.Degree() == 1 {
			images = flatEquation(ctx, c, alg.ReduceRationals(p))
		} else if c.field.Degree() == 2 {
			images = splitEquation(ctx, c, p)
		} else if m, ok := c.field.Reduce(p); ok {
			images = flatEquation(ctx, c, m)
		}
		if len(images) > 0 {
			residues.Join(modp.Prime(i), images)
		}
	}
	coefficients := residues.Integers()
	var terms []mpoly.Term
	for i := range c.degree + 1 {
		for j := range c.degree + 1 - i {
			terms = append(terms, mpoly.Term{Exp: mpoly.Exponents{i, j}, Coeff: coefficients[len(terms)]})
		}
	}
	return mpoly.FromTerms(terms).Normalize()
}

// flatEquation returns the coordinates of the resultant's coefficients, row by row, or none at a bad prime.
func flatEquation[E any](ctx context.Context, c *Curve, m alg.Reduction[E]) []uint64 {
	t, _ := reduceEquation(ctx, c, m.Ring, m.Of)
	return m.Coordinates(slices.Concat(t...))
}

// splitEquation is [flatEquation] for a quadratic field with the basis 1, θ. At every other
// prime θ has two images, and two equations in words cost far less than one in pairs of
// them. It returns nil at the other primes.
func splitEquation(ctx context.Context, c *Curve, p *modp.Field) (flat []uint64) {
	coordinates := func(x alg.Real) []uint64 {
		images, _ := alg.Images(c.field.Coordinates(x), alg.ReduceRationals(p).Of)
		return images
	}
	square := coordinates(c.field.FromCoordinates([]alg.Real{{}, alg.Int(1)}).Pow(2))
	roots := p.Roots([]uint64{p.Neg(square[0]), p.Neg(square[1]), p.One()})
	if len(roots) != 2 {
		return nil
	}
	var images [2][]uint64
	for i, root := range roots {
		m := alg.ReduceRationals(p)
		m.Of = func(x alg.Real) (uint64, bool) { return p.Eval(coordinates(x), root), true }
		images[i] = flatEquation(ctx, c, m)
	}
	perGap, _ := p.Inv(p.Sub(roots[0], roots[1]))
	for i, first := range images[0] {
		slope := p.Mul(p.Sub(first, images[1][i]), perGap)
		flat = append(flat, p.Sub(first, p.Mul(slope, roots[0])), slope)
	}
	return flat
}

// resultantBits bounds the length of the resultant's coordinates, which are integers.
// A determinant is at most the product of the sizes of its rows (see [alg.Field.Size]).
func (c *Curve) resultantBits() int {
	k := c.field
	row := func(p alg.Poly) alg.Real { return k.Size(p...).Add(k.Size(c.z.D...)) }
	return c.degree * row(c.z.X).Mul(row(c.z.Y)).Mul(k.ProductSize().Pow(2)).Bits()
}

// TopForm returns a multiple of the terms of highest degree in the equation, with entry j for x^(n-j)·y^j.
// A parametrization gives them without the others, as the product of y·X - x·Y over its poles.
func (c *Curve) TopForm(ctx context.Context) []alg.Real {
	if c.equation.Load() != nil {
		return c.denseEquation(ctx).part(c.degree)
	}
	n, inT := c.degree, func(p alg.Poly) mpoly.Poly { return mpoly.FromUnivariate(p, 0) }
	across := inT(c.z.X).Mul(ctx, mpoly.Var(1)).Sub(inT(c.z.Y))
	top := alg.NewPoly(c.z.Y.Coeff(n).Neg(), c.z.X.Coeff(n)).Pow(n - c.z.D.Degree()) // the pole at infinity
	for rest := c.z.D; rest.Degree() > 0; {
		poles := alg.SquareFree(ctx, rest)
		top, rest = top.Mul(mpoly.Resultant(ctx, inT(poles), across, 0).Normalize().Univariate(1)), exactQuo(rest, poles)
	}
	return modp.Padded(top, n+1)
}
