package parametrize

import (
	"context"
	"iter"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/conic"
)

// model is a conic over the field of a curve, with a birational map onto the curve.
type model struct {
	field  *alg.Field
	conic  conic.Matrix
	degree int
	forms  [3][]alg.Real // X, Y and D in the conic's coordinates, in the order of [exponents]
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
	terms := len(exponents(m.degree))
	all := next(3 * terms)
	m.forms = [3][]alg.Real{all[:terms], all[terms : 2*terms], all[2*terms:]}
	if len(values) > 0 { // the tangent at the point
		point := m.conic.Cofactors().Combine(conic.Vector(next(3)))
		m.point = &point
	}
	return m
}

// candidate returns the parametrization that a point of the conic gives.
func (m model) candidate(ctx context.Context) candidate {
	if m.point != nil { // It lies at t = ∞, where the factor that made the degree even drops out.
		return candidate{z: m.along(ctx, m.conic.Parametrize(*m.point))}
	}
	var hint alg.Real
	frames := m.frames(ctx)
	if m.field.Degree() == 1 {
		hint, frames = m.spuriousFactor(ctx), slices.Values([]conic.Matrix{conic.Identity()})
	}
	found, ok := findPoint(ctx, m.field, m.conic, frames, hint)
	if !ok {
		return candidate{}
	}
	u := m.conic.In(found.basis).Parametrize(found.point)
	return candidate{m.along(ctx, inBasis(found.basis, u)), found.rootNeeded}
}

// solution is a real point of a conic, written in a basis in which the conic is small.
type solution struct {
	basis      conic.Matrix
	point      conic.Vector
	rootNeeded bool // it is proved that no point lies over the conic's field
}

// findPoint looks for a point of q over k, starting from each of frames in turn. Failing that, it takes one with a
// square root from the first. It returns false if q has no real point. The hint is that of [conic.Matrix.Minimize].
func findPoint(ctx context.Context, k *alg.Field, q conic.Matrix, frames iter.Seq[conic.Matrix], hint alg.Real) (first solution, ok bool) {
	for frame := range frames {
		s := solution{basis: frame}
		if rational, ok := q.In(frame).Rational(); ok {
			basis, none := rational.Minimize(hint)
			s.basis, s.rootNeeded = basis.Times(frame), none && k.Degree() == 1
		}
		var isReal bool
		s.point, isReal = q.In(s.basis).Point(ctx, k)
		if alg.FieldOf(ctx, append(k.Basis(), s.point[:]...)...).Degree() == k.Degree() {
			return s, isReal
		}
		if !ok {
			first, ok = s, true
		}
	}
	return first, ok
}

// inBasis returns the path whose coordinates in the given basis are u.
func inBasis(basis conic.Matrix, u [3]alg.Poly) (path [3]alg.Poly) {
	for i, row := range basis {
		for j, c := range row {
			path[j] = path[j].Add(u[i].Scale(c))
		}
	}
	return path
}

// along returns the image of a path on the conic, by Horner's rule.
func (m model) along(ctx context.Context, u [3]alg.Poly) curve.Parametrization {
	path := primitive(ctx, curve.Parametrization{X: u[0], Y: u[1], D: u[2]})
	u = [3]alg.Poly{path.X, path.Y, path.D}
	powers := []alg.Poly{{alg.Int(1)}}
	for e := range m.degree {
		powers = append(powers, powers[e].Mul(u[2]))
	}
	var z [3]alg.Poly
	for i, form := range m.forms {
		for a := m.degree; a >= 0; a-- {
			var inner alg.Poly
			for b := m.degree - a; b >= 0; b-- {
				inner = inner.Mul(u[1]).Add(powers[m.degree-a-b].Scale(form[0]))
				form = form[1:]
			}
			z[i] = z[i].Mul(u[0]).Add(inner)
		}
	}
	return curve.Parametrization{X: z[0], Y: z[1], D: z[2]}
}

// spuriousFactor returns a multiple of the primes that divide the conic's determinant only because the three
// covariants are dependent modulo them. Their relation is then the vertex of the conic, and the map vanishes there.
func (m model) spuriousFactor(ctx context.Context) alg.Real {
	var vertex [3]alg.Poly
	for i, x := range m.conic.Cofactors().Combine(conic.Vector{alg.Int(1), alg.Int(2), alg.Int(5)}) {
		vertex[i] = alg.NewPoly(x)
	}
	return contentOf(m.along(ctx, vertex))
}

// frames yields bases in which the map has small coefficients, and so most likely the conic too. The
// first goes by the saturated span of X, Y and D, which does not change when the curve is moved.
func (m model) frames(ctx context.Context) iter.Seq[conic.Matrix] {
	frame := func(forms [3][]alg.Real) conic.Matrix {
		monomials, partials := exponents(m.degree), make([][]alg.Real, 3)
		for _, form := range forms {
			for v := range partials {
				for _, e := range exponents(m.degree - 1) {
					e[v]++
					partials[v] = append(partials[v], form[slices.Index(monomials, e)].Mul(alg.Int(int64(e[v]))))
				}
			}
		}
		rows := shortBasis(ctx, m.field, partials)
		return conic.Matrix{conic.Vector(rows[0]), conic.Vector(rows[1]), conic.Vector(rows[2])}
	}
	return func(yield func(conic.Matrix) bool) {
		_ = yield(frame([3][]alg.Real(saturate(ctx, m.field, m.forms[:])))) && yield(frame(m.forms))
	}
}
