package affine

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binaryform"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

var (
	reals       = alg.Reals{}
	zero, one   = alg.Real{}, alg.Int(1)
	east, north = alg.Complex{Re: one}, alg.Complex{Im: one}
)

// A form is a homogeneous polynomial, whose entry j belongs to x^(n-j)·y^j. Its roots are directions.
type form []alg.Real

func (f form) degree() int { return len(f) - 1 }

// poly returns f(1, t), which lacks the root (0, 1).
func (f form) poly() alg.Poly { return modp.Trim(reals, f) }

func (f form) at(v alg.Complex) (value alg.Real) {
	for j, c := range slices.Backward(f) {
		value = value.Mul(v.Im).Add(c.Mul(v.Re.Pow(f.degree() - j)))
	}
	return value
}

func (f form) along(v alg.Complex) form { return binaryform.Derivative(reals, f, v.Re, v.Im) }

// after returns f∘L, for the linear part L of m.
func (f form) after(m plane.Map) form {
	u, v := m.Columns()
	return binaryform.Substitute(reals, f, u.Re, v.Re, u.Im, v.Im)
}

func (f form) mul(g form) form { return modp.Padded(f.poly().Mul(g.poly()), len(f)+g.degree()) }

// over divides f by a factor of it.
func (f form) over(g form) form {
	quo, _ := f.poly().DivMod(g.poly())
	return modp.Padded(quo, len(f)-g.degree())
}

// transvectant returns (f, g)ₖ, times a constant that depends only on the degrees.
func (f form) transvectant(g form, k int) form { return binaryform.Transvectant(reals, f, g, k) }

// gcd returns a greatest common divisor of two forms, which are not both 0.
func gcd(ctx context.Context, f, g form) form {
	p, q := f.poly(), g.poly()
	switch {
	case len(p) == 0:
		return g
	case len(q) == 0:
		return f
	}
	common := alg.GCD(ctx, p, q)
	return modp.Padded(common, len(common)+min(len(f)-len(p), len(g)-len(q)))
}

// repeated returns f ≠ 0 with the multiplicity of each root lowered by one.
func (f form) repeated(ctx context.Context) form {
	if f.degree() == 0 {
		return f
	}
	return gcd(ctx, f.along(east), f.along(north))
}

// byMultiplicity returns square-free forms, of which entry k has the roots of f ≠ 0 whose multiplicity is k + 1.
func (f form) byMultiplicity(ctx context.Context) (classes []form) {
	for f.degree() > 0 {
		rest := f.repeated(ctx)
		classes, f = append(classes, f.over(rest)), rest
	}
	for k := 1; k < len(classes); k++ {
		classes[k-1] = classes[k-1].over(classes[k])
	}
	return classes
}

// realRoots returns the distinct real roots of f ≠ 0, each as (1, t) or (0, 1).
func (f form) realRoots(ctx context.Context) (roots []alg.Complex) {
	for _, t := range alg.RealRoots(ctx, f.poly()) {
		roots = append(roots, alg.Complex{Re: one, Im: t})
	}
	if f[f.degree()].IsZero() {
		roots = append(roots, north)
	}
	return roots
}

// discriminant is that of a quadratic form.
func (f form) discriminant() alg.Real { return f[1].Mul(f[1]).Sub(f[0].Mul(f[2]).Mul(alg.Int(4))) }

// definite reports whether f is a quadratic form without real roots.
func (f form) definite() bool { return f.degree() == 2 && f.discriminant().Sign() < 0 }
