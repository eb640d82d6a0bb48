package curve

import (
	"context"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
)

// Ratio is a rational function. It need not be in lowest terms.
type Ratio struct{ Num, Den alg.Poly }

// Parametric returns the algebraic curve on which the points (x(t), y(t)) lie.
func Parametric(ctx context.Context, x, y Ratio) *Curve {
	if len(x.Den) == 0 || len(y.Den) == 0 {
		fault.Raise(fault.Invalidf("division by zero"))
	}
	return overOneDenominator(ctx, x, y).Curve(ctx)
}

// Curve returns the algebraic curve on which the points of p lie. D must not be 0.
func (p Parametrization) Curve(ctx context.Context) *Curve {
	c := newParametric(ctx, p)
	if c.degree <= MaxDegree && c.image(ctx, c.field, 0).birational {
		return c
	}
	if c = newParametric(ctx, p.LowestTerms(ctx)); c.degree == 0 {
		fault.Raise(fault.Invalidf("x and y are constant: this is a point, not a curve"))
	}
	c = c.proper(ctx)
	CheckDegree(c.degree)
	return c
}

func newParametric(ctx context.Context, z Parametrization) *Curve {
	all := slices.Concat(z.X, z.Y, z.D)
	c := &Curve{degree: z.Degree(), field: alg.FieldOf(ctx, all...), cover: 1}
	c.field.ClearDenominators(all)
	i, j := len(z.X), len(z.X)+len(z.Y)
	c.z = Parametrization{all[:i:i], all[i:j:j], all[j:]}
	return c
}

func overOneDenominator(ctx context.Context, x, y Ratio) Parametrization {
	if x.Den.Equal(y.Den) {
		return Parametrization{x.Num, y.Num, x.Den}
	}
	if len(x.Den) == len(y.Den) {
		k := x.Den.Lead().Quo(y.Den.Lead())
		if k.Abs().Cmp(alg.Int(1)) < 0 {
			swapped := overOneDenominator(ctx, y, x)
			return Parametrization{swapped.Y, swapped.X, swapped.D}
		}
		if y.Den.Scale(k).Equal(x.Den) {
			return Parametrization{x.Num, y.Num.Scale(k), x.Den}
		}
	}
	common := alg.GCD(ctx, x.Den, y.Den)
	onlyX, onlyY := exactQuo(x.Den, common), exactQuo(y.Den, common)
	return Parametrization{x.Num.Mul(onlyY), y.Num.Mul(onlyX), x.Den.Mul(onlyY)}
}

// exactQuo divides p by a monic factor. Over ℚ it takes the primitive multiple of
// that, so that integer coefficients stay integers.
func exactQuo(p, factor alg.Poly) alg.Poly {
	if factor.Degree() == 0 {
		return p
	}
	if integers, _, ok := factor.Integers(); ok {
		factor = alg.FromIntegers(integers)
	}
	quo, _ := p.DivMod(factor)
	return quo
}

// format spells r in lowest terms.
func (r Ratio) format() string {
	ctx := fault.Context()
	common := alg.GCD(ctx, r.Num, r.Den)
	num, den := exactQuo(r.Num, common), exactQuo(r.Den, common)
	if den.Degree() == 0 {
		return num.Scale(den.Lead().Inv()).Format("t")
	}
	all := slices.Concat(num, den)
	alg.MakePrimitive(ctx, all)
	top, bottom := all[:len(num)].Format("t"), all[len(num):].Format("t")
	if strings.ContainsAny(top[1:], "+-") {
		top = "(" + top + ")"
	}
	if strings.ContainsAny(bottom, "+-*/") {
		bottom = "(" + bottom + ")"
	}
	return top + "/" + bottom
}
