package affine

import (
	"context"

	"github.com/curvedb/curvedb/internal/binaryform"
	"github.com/curvedb/curvedb/internal/binomial"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// The quick "no". Write an equation as a sum of forms f_n + f_(n-1) + …, about the point at which (f_n, f_(n-1))_(n-1) is 0.
// Where there is just one such point, affine maps carry it along. Transvectants of the forms then lead down to numbers. A map of
// determinant δ, with a factor λ on the equation, multiplies each by some λ^degree·δ^weight.
//
// So each product of their powers in which those factors cancel is the same for both curves. That is an identity between rational
// functions of the coefficients, free of the map. It holds modulo any prime that divides no denominator, and so
// needs no stable reduction. Numbers that are 0 modulo the prime are passed over.

// A covariant is a form modulo a prime, with the exponents of λ and δ.
type covariant struct {
	form           []uint64
	degree, weight int
}

// invariants is what an equation shows modulo a prime. It is zero if the equation has no centre there.
type invariants struct {
	numbers []covariant // of degree 0, by a recipe that depends only on the degree of the curve
	// rigid says that covariant lines have three directions. A symmetry keeps each, so it is the identity or a homothety.
	rigid bool
}

// invariantsDiffer returns true only if no affine map carries a onto b, which have the same degree.
func invariantsDiffer(ctx context.Context, a, b *subject) bool {
	if a.Field().Degree() < b.Field().Degree() {
		a, b = b, a
	}
	if a == b || a.Degree() < 3 {
		return false
	}
	_, e, _ := a.EquationModP(ctx)
	here, there := a.ownInvariants(ctx).numbers, []covariant(nil)
	if here == nil {
		return false
	}
	if a.Field() == b.Field() || b.Field().Degree() == 1 && e.Field == modp.Prime(0) {
		there = b.ownInvariants(ctx).numbers
	} else if f, ok := b.EquationUnder(ctx, e); ok {
		there = invariantsOf(ctx, e.Field, f).numbers
	}
	relations := binomial.System[fraction]{Group: fractions{e.Field}}
	for i, y := range there {
		if x := here[i]; x.form[0] != 0 && y.form[0] != 0 {
			rest, dropped := relations.Add(binomial.Equation[fraction]{P: x.degree, Q: x.weight, Value: fraction{x.form[0], y.form[0]}})
			if dropped && rest.num != rest.den {
				return true
			}
		}
	}
	return false
}

// ownInvariants returns those under the embedding of [curve.Curve.EquationModP].
func (s *subject) ownInvariants(ctx context.Context) invariants {
	return s.invariants.Get(func() invariants {
		if f, e, ok := s.EquationModP(ctx); ok && s.Degree() >= 3 {
			return invariantsOf(ctx, e.Field, f)
		}
		return invariants{}
	})
}

func invariantsOf(ctx context.Context, p *modp.Field, f [][]uint64) invariants {
	parts := centredForms(ctx, p, f)
	if parts == nil {
		return invariants{}
	}
	part := func(m int) covariant { return covariant{parts[m], 1, 0} }
	transvectant := func(a, b covariant, k int) covariant {
		return covariant{binaryform.Transvectant(p, a.form, b.form, k), a.degree + b.degree, a.weight + b.weight + k}
	}
	numbers, quadratics := []covariant{part(0)}, []covariant{part(2)}
	for m := len(parts) - 1; m > 0; m-- {
		fault.Check(ctx)
		if m%2 == 0 {
			numbers = append(numbers, transvectant(part(m), part(m), m))
		} else {
			quadratics = append(quadratics, transvectant(part(m), part(m), m-1))
		}
		if m > 2 {
			quadratics = append(quadratics, transvectant(part(m), part(m-2), m-2))
		}
	}
	for i, q := range quadratics {
		numbers = append(numbers, transvectant(q, q, 2), transvectant(q, quadratics[(i+1)%len(quadratics)], 2))
	}
	var lines [][]uint64
	for _, q := range quadratics {
		line := transvectant(q, part(1), 1).form
		if len(lines) < 2 && minor(p, line, parts[1]) != 0 && (lines == nil || minor(p, line, lines[0]) != 0) {
			lines = append(lines, line)
		}
	}
	return invariants{numbers, len(lines) == 2}
}

// minor is the determinant of two linear forms.
func minor(p *modp.Field, a, b []uint64) uint64 {
	return p.Sub(p.Mul(a[0], b[1]), p.Mul(a[1], b[0]))
}

// centredForms returns the forms of f about its centre, or nil. Entry [i][j] of f belongs to x^i·y^j.
func centredForms(ctx context.Context, p *modp.Field, f [][]uint64) [][]uint64 {
	n := len(f) - 1
	parts := make([][]uint64, n+1)
	for m := range parts {
		parts[m] = make([]uint64, m+1)
		for j := range parts[m] {
			parts[m][j] = f[m-j][j]
		}
	}
	linear := func(g []uint64) []uint64 { return binaryform.Transvectant(p, parts[n], g, n-1) }
	dx, dy := linear(binaryform.Derivative(p, parts[n], p.One(), 0)), linear(binaryform.Derivative(p, parts[n], 0, p.One()))
	scale, ok := p.Inv(minor(p, dx, dy))
	if !ok {
		return nil
	}
	next := linear(parts[n-1])
	x, y := p.Mul(minor(p, dy, next), scale), p.Mul(minor(p, next, dx), scale)
	inverses := make([]uint64, n)
	for k := range inverses {
		inverses[k] = p.Int(int64(k + 1))
	}
	modp.Inverses(p, inverses)
	for m := 1; m <= n; m++ { // Taylor's formula
		fault.Check(ctx)
		for k, term := 0, parts[m]; k < m; k++ {
			term = binaryform.Derivative(p, term, p.Mul(x, inverses[k]), p.Mul(y, inverses[k]))
			modp.AddScaled(p, parts[m-k-1], term, p.One())
		}
	}
	return parts
}

// A fraction is a quotient of two units, which is inverted by a swap.
type fraction struct{ num, den uint64 }

type fractions struct{ p *modp.Field }

func (g fractions) Mul(x, y fraction) fraction {
	return fraction{g.p.Mul(x.num, y.num), g.p.Mul(x.den, y.den)}
}

func (fractions) Inv(x fraction) fraction { return fraction{x.den, x.num} }
