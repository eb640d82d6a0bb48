package outline

import (
	"math"

	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/alg"
)

// An elliptic arc is h + U·sin θ + V·(cos θ − cos α) from its start, for θ from −α to α. Here h is the half chord, and U
// and V are the conjugate semi-diameters along the chord and towards the arc. The squares of sin α and cos α are exact,
// so nothing cancels in an arc that is nearly straight, half or full. The vectors below are found to 10u of their
// lengths, which are no greater than the arc's. A control point is a sum of a few, and is right to 64u of the stroke's unit.

// conics returns an elliptic arc as two conic arcs, or as four if it is large.
func conics(start alg.Complex, e shape.Elliptic) stroke {
	sine, sineExponent := sqrt(e.SineSquared)
	radii, radiiExponent := sqrt(e.RadiiSquared)
	cosine := math.Sqrt(alg.Int(1).Sub(e.SineSquared).Float64()) // its absolute value
	halfChord, across := widen(e.HalfChord), widen(e.Across)
	if !e.Large {
		bulge := across.times(sine/radii, sineExponent-radiiExponent)
		exponent := max(halfChord.exponent, bulge.exponent) + 2
		return stroke{start, exponent, smallArc(nil, 0, 2*halfChord.in(exponent), bulge.in(exponent), cosine)}
	}
	wideU, wideV := halfChord.times(1/sine, -sineExponent), across.times(1/(sine*radii), -sineExponent-radiiExponent)
	exponent := max(wideU.exponent, wideV.exponent) + 2
	h, u, v := halfChord.in(exponent), wideU.in(exponent), wideV.in(exponent)
	// Each half is a small arc, whose own α has the sine s and the cosine c.
	s := math.Sqrt((1 + cosine) / 2)
	c := math.Ldexp(sine, sineExponent) / (2 * s)
	apex := h + scale(v, 1+cosine)
	arcs := smallArc(nil, 0, apex, scale(scale(v, c)-scale(u, s), s*s), c)
	return stroke{start, exponent, smallArc(arcs, apex, 2*h, scale(scale(v, c)+scale(u, s), s*s), c)}
}

// smallArc appends the halves of an arc whose α is at most a right angle. Its bulge is V·sin²α.
func smallArc(arcs []bezier, from, to, bulge complex128, cosine float64) []bezier {
	apex := (from+to)/2 + scale(bulge, 1/(1+cosine))
	tangent, weight := scale(to-from, 0.5/(1+cosine)), math.Sqrt((1+cosine)/2)
	return append(arcs,
		bezier{{from, 1}, weigh(apex-tangent, weight), {apex, 1}},
		bezier{{apex, 1}, weigh(apex+tangent, weight), {to, 1}})
}
