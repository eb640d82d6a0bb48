package construct

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// For each value of a parameter u, a construction gives some points (xⱼ, yⱼ). Their Chow form is
//
//	Φ(u, α, γ) = c(u) · ∏ (α·xⱼ + yⱼ − γ),
//
// which vanishes when the line αx + y = γ passes through one of them. One resultant gives it, and whatever would be a
// stray factor of the curve's equation shows in Φ as a factor that lacks a variable:
//
//   - without γ, it is a value of u at which the formulas break down, or a point at infinity;
//   - without u, it is a point that stands still.
//
// With those gone, and α fixed in general position, Φ = 0 is a plane curve in u and γ from which the moving point is
// recovered as x = −Φ_α/Φ_γ, y = γ − αx (Kronecker's parametrization). Its real components are just those on which real
// values of u give real points.

// maxEliminated bounds the degree in u of a resultant, before its stray factors go.
const maxEliminated = 1024

// chowForm gives the product of a linear form over some moving points, up to a factor that is free of the form's constant term.
type chowForm func(line triple) mpoly.Poly

var generalLine = triple{mpoly.Var(varAlpha), one, mpoly.Var(varGamma).Neg()}

// locus returns what some moving points trace. It refuses them by their crossings, which are the degree unless they
// pass each point several times.
func locus(ctx context.Context, form chowForm) figure {
	curve.CheckDegree(crossings(ctx, form))
	return traceForm(ctx, form(generalLine))
}

// crossings returns how often the points cross a line that is fixed beforehand. That is seldom less than for a general line,
// and never more, and it costs far less than the whole form. The roots that a parallel line shares are stray.
func crossings(ctx context.Context, form chowForm) int {
	on := func(gamma int64) mpoly.Poly {
		return form(triple{mpoly.Const(alg.Int(7)), one, mpoly.Const(alg.Int(gamma))})
	}
	first := on(11)
	if first.Degree(varU) <= curve.MaxDegree {
		return first.Degree(varU)
	}
	return mpoly.SquareFree(ctx, first.Over(ctx, mpoly.GCD(ctx, first, on(-13)))).Degree(varU)
}

// eliminate returns the resultant of f and g in v, unless its degree in u may be far too high.
func eliminate(ctx context.Context, f, g mpoly.Poly, v int) mpoly.Poly {
	checkBound(eliminatedDegree(f, g, v), maxEliminated)
	return mpoly.Resultant(ctx, f, g, v)
}

// eliminatedDegree is Bézout's bound on that degree, in the plane or in the product of two lines.
func eliminatedDegree(f, g mpoly.Poly, v int) int {
	return min(f.TotalDegree(varU, v)*g.TotalDegree(varU, v), f.Degree(v)*g.Degree(varU)+f.Degree(varU)*g.Degree(v))
}

// splitContent returns the greatest factor of p ≠ 0 that is free of v, and the rest.
func splitContent(ctx context.Context, p mpoly.Poly, v int) (content, rest mpoly.Poly) {
	content = mpoly.CommonFactor(ctx, p.Coefficients(v)...)
	return content, p.Over(ctx, content)
}

// traceForm returns what the points trace whose Chow form is phi.
func traceForm(ctx context.Context, phi mpoly.Poly) (f figure) {
	if phi.Degree(varGamma) < 1 {
		return figure{atInfinity: !phi.IsZero()}
	}
	_, phi = splitContent(ctx, phi, varGamma)
	still, phi := splitContent(ctx, mpoly.SquareFree(ctx, phi), varU)
	if f.points = still.Degree(varGamma); phi.Degree(varU) == 0 {
		return f
	}
	phi = phi.Normalize()
	alpha, section := generalSection(ctx, phi)
	k := kronecker{phi: phi, alpha: alpha, num: phi.Derivative(varAlpha).Eval(varAlpha, alpha).Neg(), den: section.Derivative(varGamma)}
	inPlane := section.Remap(func(e *mpoly.Exponents) { *e = mpoly.Exponents{e[varU], e[varGamma]} })
	for _, component := range mpoly.Components(ctx, inPlane) {
		switch k.model = component.Poly.Rename(varU, varGamma); {
		case !component.Real:
		case k.model.Degree(varGamma) == 1:
			f.add(rational(ctx, k.parametrization(ctx)))
		default:
			f.curves = append(f.curves, curve.Modelled(ctx, k.equation(ctx), k.asModel(ctx)))
		}
	}
	return f
}

// generalSection returns an α, and phi at that α, such that a general line αx + y = γ meets the moving points at finite
// places only, one at a time, and as often as any line does.
func generalSection(ctx context.Context, phi mpoly.Poly) (alg.Real, mpoly.Poly) {
	for alpha := alg.Int(0); ; alpha = alpha.Add(alg.Int(1)) {
		section := phi.Eval(varAlpha, alpha)
		simpleIn := func(v int) bool { return mpoly.GCD(ctx, section, section.Derivative(v)).IsUnit() }
		if section.Degree(varU) == phi.Degree(varU) && simpleIn(varGamma) && simpleIn(varU) {
			return alpha, section
		}
	}
}

// kronecker is the point x = num/den, y = γ − αx, on the irreducible curve model(u, γ) = 0.
type kronecker struct {
	phi             mpoly.Poly // the Chow form, whose size bounds that of the point
	alpha           alg.Real
	model, num, den mpoly.Poly
}

// point returns the homogeneous coordinates, in u and γ.
func (k kronecker) point(ctx context.Context) triple {
	return triple{k.num, mpoly.Var(varGamma).Mul(ctx, k.den).Sub(k.num.Scale(k.alpha)), k.den}
}

// asModel returns k with v for γ, as a path needs it.
func (k kronecker) asModel(ctx context.Context) (m curve.Model) {
	inV := func(p mpoly.Poly) mpoly.Poly { return p.Substitute(ctx, varGamma, mpoly.Var(varV)) }
	point := k.point(ctx)
	return curve.Model{Equation: inV(k.model), Point: triple{inV(point[0]), inV(point[1]), inV(point[2])}}
}

// parametrization returns the point in terms of u, for a model that is linear in γ.
func (k kronecker) parametrization(ctx context.Context) triple {
	linear, point := k.model.Coefficients(varGamma), k.point(ctx)
	for i, p := range point { // Horner's rule at γ = −linear[0]/linear[1], cleared of the same denominator in each
		c, sum, power := p.Coefficients(varGamma), mpoly.Poly{}, one
		for j := k.phi.Degree(varGamma); j >= 0; j-- {
			sum = modp.Coefficient(c, j).Mul(ctx, power).Sub(sum.Mul(ctx, linear[0]))
			power = power.Mul(ctx, linear[1])
		}
		point[i] = sum
	}
	return lowestTerms(ctx, point)
}
