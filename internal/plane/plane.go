// Package plane holds the exact affine maps of the plane, whose points are complex
// numbers. Similarities are a special case. It knows nothing of curves.
package plane

import "github.com/curvedb/curvedb/internal/alg"

// Map is z ↦ Direct·z + Mirrored·z̄ + Shift. It is a similarity if one of the two factors is 0.
type Map struct{ Direct, Mirrored, Shift alg.Complex }

// Identity returns the map that moves nothing.
func Identity() Map { return Map{Direct: alg.Complex{Re: alg.Int(1)}} }

// Similarity returns z ↦ a·z + b, or z ↦ a·z̄ + b if it is reversing.
func Similarity(a, b alg.Complex, reversing bool) Map {
	if reversing {
		return Map{Mirrored: a, Shift: b}
	}
	return Map{Direct: a, Shift: b}
}

// Matrix returns the map x + iy ↦ x·u + y·v + shift.
func Matrix(u, v, shift alg.Complex) Map {
	half := alg.Frac(1, 2)
	return Map{u.Sub(v.TimesI()).Scale(half), u.Add(v.TimesI()).Scale(half), shift}
}

// Columns returns the images of the vectors 1 and i, which are the u and v of [Matrix].
func (m Map) Columns() (u, v alg.Complex) { return m.Factor(), m.Direct.Sub(m.Mirrored).TimesI() }

// IsSimilarity reports whether m, which is not constant, is one.
func (m Map) IsSimilarity() bool { return m.Direct.IsZero() || m.Mirrored.IsZero() }

// Factor returns the image of the vector 1. For a similarity that is its a.
func (m Map) Factor() alg.Complex { return m.Direct.Add(m.Mirrored) }

// Determinant is the factor by which m multiplies signed areas.
func (m Map) Determinant() alg.Real { return m.Direct.Norm().Sub(m.Mirrored.Norm()) }

// Reversing reports whether m, which is not constant, reverses orientation.
func (m Map) Reversing() bool {
	if m.IsSimilarity() {
		return m.Direct.IsZero()
	}
	return m.Determinant().Sign() < 0
}

// combine returns Direct·v + Mirrored·w̄.
func (m Map) combine(v, w alg.Complex) alg.Complex {
	switch {
	case m.Mirrored.IsZero():
		return m.Direct.Mul(v)
	case m.Direct.IsZero():
		return m.Mirrored.Mul(w.Conj())
	}
	return m.Direct.Mul(v).Add(m.Mirrored.Mul(w.Conj()))
}

// Linear returns the image of a vector.
func (m Map) Linear(v alg.Complex) alg.Complex { return m.combine(v, v) }

// Apply returns the image of a point.
func (m Map) Apply(z alg.Complex) alg.Complex { return m.Linear(z).Add(m.Shift) }

// After returns the map that applies first and then m.
func (m Map) After(first Map) Map {
	return Map{m.combine(first.Direct, first.Mirrored), m.combine(first.Mirrored, first.Direct), m.Apply(first.Shift)}
}

// Inverse returns the map that undoes m, whose determinant must not be 0.
func (m Map) Inverse() Map {
	scale := m.Determinant().Inv()
	back := Map{Direct: m.Direct.Conj().Scale(scale), Mirrored: m.Mirrored.Scale(scale.Neg())}
	back.Shift = back.Linear(m.Shift).Neg()
	return back
}

// Weighted is the point Z/W in homogeneous coordinates. With W = 0 it is a direction.
type Weighted struct {
	Z alg.Complex
	W alg.Real
}

// Weight returns the point z with the weight w.
func Weight(z alg.Complex, w alg.Real) Weighted { return Weighted{z.Scale(w), w} }

// Point returns Z/W.
func (p Weighted) Point() alg.Complex { return p.Z.Scale(p.W.Inv()) }

// Moved returns the image of p under m, with the same weight.
func (p Weighted) Moved(m Map) Weighted { return Weighted{m.Linear(p.Z).Add(m.Shift.Scale(p.W)), p.W} }
