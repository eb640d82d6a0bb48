// Package conic finds points on conics in the projective plane: a rational one where there is
// one, and otherwise one with a square root. It knows nothing of other curves.
package conic

import (
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
)

// Vector is a point or a line, in homogeneous coordinates.
type Vector [3]alg.Real

// Matrix is a list of three rows. As a conic it is symmetric, with a determinant other than 0.
type Matrix [3]Vector

var identity = Matrix{{0: alg.Int(1)}, {1: alg.Int(1)}, {2: alg.Int(1)}}

// Identity returns the standard basis.
func Identity() Matrix { return identity }

func (u Vector) dot(v Vector) alg.Real { return modp.Dot(alg.Reals{}, u[:], v[:]) }

// plus returns u + c·v.
func (u Vector) plus(c alg.Real, v Vector) Vector {
	modp.AddScaled(alg.Reals{}, u[:], v[:], c)
	return u
}

func (u Vector) scale(c alg.Real) Vector { return Vector{}.plus(c, u) }

func (u Vector) cross(v Vector) (w Vector) {
	for i := range w {
		j, k := (i+1)%3, (i+2)%3
		w[i] = u[j].Mul(v[k]).Sub(u[k].Mul(v[j]))
	}
	return w
}

// complement returns the index of a coordinate of u ≠ 0 that is least in size without being 0, and the other two indices.
func (u Vector) complement() (i, j, k int) {
	i = slices.IndexFunc(u[:], func(x alg.Real) bool { return !x.IsZero() })
	for other, x := range u {
		if !x.IsZero() && x.Bits() < u[i].Bits() {
			i = other
		}
	}
	return i, (i + 1) % 3, (i + 2) % 3
}

// Combine returns the combination of the rows of m with the coefficients v.
func (m Matrix) Combine(v Vector) Vector { return m[0].scale(v[0]).plus(v[1], m[1]).plus(v[2], m[2]) }

// Times returns the product m·n.
func (m Matrix) Times(n Matrix) Matrix {
	return Matrix{n.Combine(m[0]), n.Combine(m[1]), n.Combine(m[2])}
}

// Cofactors returns the matrix of cofactors. That of a conic is its dual conic.
func (m Matrix) Cofactors() Matrix {
	return Matrix{m[1].cross(m[2]), m[2].cross(m[0]), m[0].cross(m[1])}
}

// Determinant returns that of m.
func (m Matrix) Determinant() alg.Real { return m[0].dot(m[1].cross(m[2])) }

// Pair returns the value of the bilinear form m. A point u lies on the conic if m.Pair(u, u) is 0.
func (m Matrix) Pair(u, v Vector) alg.Real { return m.Combine(u).dot(v) }

// In returns the conic m in the coordinates that belong to the rows of basis, without its rational content.
func (m Matrix) In(basis Matrix) Matrix {
	var content alg.Real
	for i, row := range basis.Times(m) {
		for j, v := range basis {
			m[i][j] = row.dot(v)
			content = alg.Content(content, m[i][j])
		}
	}
	for i, row := range m {
		m[i] = row.scale(content.Inv())
	}
	return m
}

// Rational returns a multiple of m whose entries are rational, and false if there is none.
func (m Matrix) Rational() (Matrix, bool) {
	i, _, _ := m[0].complement()
	inverse := m[0][i].Inv()
	for i, row := range m {
		if m[i] = row.scale(inverse); slices.ContainsFunc(m[i][:], func(x alg.Real) bool { return !x.IsRational() }) {
			return m, false
		}
	}
	return m, true
}

// Parametrize returns three quadratics that trace the conic m once, and reach the given point of it at infinity.
// Their value is the second point of the conic on a line through that point.
func (m Matrix) Parametrize(point Vector) (u [3]alg.Poly) {
	copy(point[:], alg.NewPoly(point[:]...).Monic())
	polar := m.Combine(point)
	var tangent, across Vector
	for _, e := range identity {
		if v := polar.cross(e); !v.cross(point).isZero() {
			tangent = v
		}
		if !polar.dot(e).IsZero() {
			across = e
		}
	}
	if !point[2].IsZero() { // With the centre, the last quadratic lies over the field of m even if the point does not.
		if centre := m.Cofactors()[2]; !centre[2].IsZero() {
			across = centre.scale(centre[2].Inv())
		}
	}
	// For w = t·tangent + across, the second point is m(w, w)·point - 2·m(point, w)·w.
	square := alg.NewPoly(m.Pair(across, across), m.Pair(across, tangent).Mul(alg.Int(2)), m.Pair(tangent, tangent))
	factor := m.Pair(point, across).Mul(alg.Int(2))
	for i := range u {
		u[i] = square.Scale(point[i]).Sub(alg.NewPoly(across[i], tangent[i]).Scale(factor))
	}
	return u
}

func (u Vector) isZero() bool { return u[0].IsZero() && u[1].IsZero() && u[2].IsZero() }
