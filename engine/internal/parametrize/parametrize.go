// Package parametrize finds a small, proper parametrization of a curve of genus 0, over the field of its
// equation where it can, and otherwise with one square root. It must not know how the curve was written.
//
//  1. The curve is parametrized modulo primes, by its adjoints (modular.go).
//  2. The invariants of that are a conic and a map from it onto the curve (covariants.go), which are lifted (lift.go).
//  3. A point on the conic gives a parametrization (model.go).
//  4. A change of parameter makes it small (reduce.go) and plain (tidy.go).
//
// The result is checked against the equation. Functions raise their refusals with [fault.Raise].
package parametrize

import (
	"context"
	"iter"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Curve returns a proper real parametrization of c, in lowest terms. The caller vouches that c is absolutely
// irreducible and has genus 0. The note is empty unless a square root is used that was not proved necessary.
//
// The parametrization that c was given by is kept, unless it has roots that another does without.
func Curve(ctx context.Context, c *curve.Curve) (p curve.Parametrization, note string) {
	given, parametric := c.Parametrization()
	if !parametric {
		return ofEquation(ctx, c.Equation(ctx))
	}
	degree := fieldOf(ctx, given).Degree()
	if degree == 1 {
		return given, ""
	}
	refusal := fault.Attempt(func() {
		if f := c.Equation(ctx); alg.FieldOf(ctx, f.Numbers()...).Degree() < degree {
			p, note = ofEquation(ctx, f)
		}
	})
	if refusal != nil {
		return given, "its roots may not be needed: " + refusal.Message
	}
	if p.D == nil || fieldOf(ctx, p).Degree() >= degree {
		p = given
	}
	return p, note
}

func ofEquation(ctx context.Context, f mpoly.Poly) (curve.Parametrization, string) {
	if z, ok := ofGraph(ctx, f); ok {
		return z, ""
	}
	k, n := alg.FieldOf(ctx, f.Numbers()...), f.TotalDegree()
	checkSize(n, k.Degree(), f.Bits())
	for c := range candidates(ctx, k, f) {
		if c.z.Degree() != n || len(c.z.D) == 0 {
			continue
		}
		z := simplify(ctx, c.z)
		if !satisfies(z, f) {
			continue
		}
		switch {
		case c.rootNeeded || fieldOf(ctx, z).Degree() <= k.Degree():
			return z, ""
		case k.Degree() == 1:
			return z, "the square root may not be needed: to decide that takes the factors of a number that is too hard to factor"
		}
		return z, "the further square root may not be needed: no point was found over the field of the equation"
	}
	fault.Raise(fault.Invalidf("the curve has no parametrization: it is not real, irreducible and of genus 0"))
	return curve.Parametrization{}, ""
}

// candidate is a parametrization that has yet to be checked. It may be zero.
type candidate struct {
	z curve.Parametrization
	// rootNeeded says that, if z is right, there is none over the field of the equation.
	rootNeeded bool
}

func candidates(ctx context.Context, k *alg.Field, f mpoly.Poly) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		n := f.TotalDegree()
		if n == 2 {
			yield(ofConic(ctx, k, f))
			return
		}
		for values := range guesses(ctx, k, f) {
			if c := newModel(ctx, k, n, values).candidate(ctx); !yield(c) {
				return
			}
		}
	}
}

// ofGraph takes x or y as the parameter, and returns false unless f is linear in the other.
func ofGraph(ctx context.Context, f mpoly.Poly) (curve.Parametrization, bool) {
	for _, v := range []int{1, 0} {
		if f.Degree(v) != 1 {
			continue
		}
		c := f.Coefficients(v)
		d := c[1].Univariate(1 - v)
		var xy [2]alg.Poly
		xy[v], xy[1-v] = c[0].Univariate(1-v).Neg(), d.Mul(alg.NewPoly(alg.Int(0), alg.Int(1)))
		z := primitive(ctx, curve.Parametrization{X: xy[0], Y: xy[1], D: d})
		return z, satisfies(z, f)
	}
	return curve.Parametrization{}, false
}

// satisfies reports whether z lies on f = 0. If f is irreducible, and z has
// the same degree and is not constant, then z is proper and in lowest terms.
func satisfies(z curve.Parametrization, f mpoly.Poly) bool {
	var sum alg.Poly
	for i, row := range slices.Backward(f.Coefficients(0)) {
		sum = sum.Mul(z.X).Add(row.Univariate(1).Substitute(f.TotalDegree()-i, z.Y, z.D))
	}
	return len(sum) == 0
}

func fieldOf(ctx context.Context, z curve.Parametrization) *alg.Field {
	return alg.FieldOf(ctx, slices.Concat(z.X, z.Y, z.D)...)
}

// primitive scales z to coprime integer coordinates, with a positive lead in D.
func primitive(ctx context.Context, z curve.Parametrization) curve.Parametrization {
	all := slices.Concat(z.X, z.Y, z.D)
	alg.MakePrimitive(ctx, all)
	i, j := len(z.X), len(z.X)+len(z.Y)
	return curve.Parametrization{X: all[:i:i], Y: all[i:j:j], D: all[j:]}
}
