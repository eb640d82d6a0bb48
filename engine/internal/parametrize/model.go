package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/conic"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// model is a conic over the field of a curve, with a birational map onto the curve.
type model struct {
	field  *alg.Field
	conic  conic.Matrix
	degree int
	forms  [3]mpoly.Poly // X, Y and D, in the conic's coordinates
	point  *conic.Vector // over the field, if one is known
}

// newModel reads the lifted invariants of a curve of degree n.
func newModel(ctx context.Context, k *alg.Field, n int, values []alg.Real) model {
	next := func(count int) (part []alg.Real) {
		part, values = values[:count], values[count:]
		alg.MakePrimitive(ctx, part)
		return part
	}
	m := model{field: k, degree: (n + 1) / 2}
	gram := next(9)
	m.conic = conic.Matrix{conic.Vector(gram), conic.Vector(gram[3:]), conic.Vector(gram[6:])}
	monomials := exponents(m.degree)
	for i, coefficients := range slices.Collect(slices.Chunk(next(3*len(monomials)), len(monomials))) {
		terms := make([]mpoly.Term, len(monomials))
		for j, e := range monomials {
			terms[j] = mpoly.Term{Exp: mpoly.Exponents{e[0], e[1], e[2]}, Coeff: coefficients[j]}
		}
		m.forms[i] = mpoly.FromTerms(terms)
	}
	if len(values) > 0 { // the tangent at the point
		point := m.conic.Cofactors().Combine(conic.Vector(next(3)))
		alg.MakePrimitive(ctx, point[:])
		m.point = &point
	}
	return m
}

// parametrize returns a parametrization of the curve, and whether it was proved that none lies over its field.
// It returns false if the conic has no real point.
func (m model) parametrize(ctx context.Context) (z curve.Parametrization, none, ok bool) {
	if m.point != nil {
		return m.along(m.conic.Parametrize(*m.point)).LowestTerms(ctx), false, true
	}
	var basis conic.Matrix
	if m.field.Degree() == 1 {
		basis, none = m.conic.Minimize(m.spuriousFactor())
	} else {
		basis = m.shortBasis(ctx)
	}
	small := m.conic.In(basis)
	point, ok := small.Point(ctx, m.field)
	if !ok {
		return z, none, false
	}
	alg.MakePrimitive(ctx, point[:])
	var u [3]alg.Poly
	for i, quadratic := range small.Parametrize(point) {
		for j, c := range basis[i] {
			u[j] = u[j].Add(quadratic.Scale(c))
		}
	}
	return m.along(u), none, true
}

// along returns the image of a path on the conic.
func (m model) along(u [3]alg.Poly) curve.Parametrization {
	var powers [3][]alg.Poly
	for i := range u {
		powers[i] = []alg.Poly{{alg.Int(1)}}
		for e := range m.degree {
			powers[i] = append(powers[i], powers[i][e].Mul(u[i]))
		}
	}
	var z [3]alg.Poly
	for i, form := range m.forms {
		for e, part := range form.Coefficients(0) {
			var sum alg.Poly
			for _, term := range part.Terms() {
				sum = sum.Add(powers[1][term.Exp[1]].Mul(powers[2][term.Exp[2]]).Scale(term.Coeff))
			}
			z[i] = z[i].Add(sum.Mul(powers[0][e]))
		}
	}
	return curve.Parametrization{X: z[0], Y: z[1], D: z[2]}
}

// spuriousFactor returns a multiple of the primes that divide the conic's determinant only because the three
// covariants are dependent modulo them. Their relation is then the vertex of the conic, and the map vanishes there.
func (m model) spuriousFactor() (common alg.Real) {
	var vertex [3]alg.Poly
	for i, x := range m.conic.Cofactors().Combine(conic.Vector{alg.Int(1), alg.Int(2), alg.Int(5)}) {
		vertex[i] = alg.NewPoly(x)
	}
	z := m.along(vertex)
	for _, x := range slices.Concat(z.X, z.Y, z.D) {
		common = alg.Content(common, x)
	}
	return common
}

// shortBasis returns coordinates in which the map has small coefficients, and so most likely the conic too.
func (m model) shortBasis(ctx context.Context) conic.Matrix {
	partials := make([][]alg.Real, 3)
	for v := range partials {
		for _, form := range m.forms {
			coefficients := map[mpoly.Exponents]alg.Real{}
			for _, term := range form.Derivative(v).Terms() {
				coefficients[term.Exp] = term.Coeff
			}
			for _, e := range exponents(m.degree - 1) {
				partials[v] = append(partials[v], coefficients[mpoly.Exponents{e[0], e[1], e[2]}])
			}
		}
	}
	rows := shortBasis(ctx, m.field, partials)
	return conic.Matrix{conic.Vector(rows[0]), conic.Vector(rows[1]), conic.Vector(rows[2])}
}
