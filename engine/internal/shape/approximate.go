package shape

import (
	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/plane"
)

// What follows hands the arcs of a shape to those who draw or measure it. All of it is still exact.

// Pieces returns the pieces as they were defined, in order.
func (s *Shape) Pieces() []Subarc { return subarcs(s.pieces) }

// Loop returns all points of z, which has no real pole, as two arcs. They meet at the parameters ±1.
func Loop(z curve.Parametrization) []Subarc {
	beyond := z.Compose(moebius.Map{{}, one.Neg(), one, {}})
	return subarcs([]*piece{{z: z, from: one.Neg(), to: one}, {z: beyond, from: one.Neg(), to: one}})
}

func subarcs(pieces []*piece) []Subarc {
	all := make([]Subarc, len(pieces))
	for i, p := range pieces {
		fault.Poll(256)
		switch {
		case p.elliptic != nil:
			all[i] = Subarc{piece: p, Start: p.elliptic.start, End: p.elliptic.end}
		case p.points != nil:
			all[i] = Subarc{piece: p, Start: p.points[0], End: p.points[len(p.points)-1]}
		default:
			all[i] = Subarc{piece: p, t0: p.from, t1: p.to, Start: p.z.At(p.from).Point(), End: p.z.At(p.to).Point()}
		}
	}
	return all
}

// Dots returns the points that lie on no piece. The caller must not change them.
func (s *Shape) Dots() []alg.Complex { return s.dots }

// Bezier returns the control points of s, the first with a positive weight, or nil for an arc that
// was given by its radii. An irrational parameter at either end is rounded to the given bits.
func (s Subarc) Bezier(bits uint) []plane.Weighted {
	if s.piece.elliptic != nil {
		return nil
	}
	if s.piece.points != nil {
		return weighted(s.piece.points, nil)
	}
	controls := controlsBetween(s.piece.z, moebius.Point{T: s.t0.Rounded(bits)}, moebius.Point{T: s.t1.Rounded(bits)})
	binomial := alg.Int(int64(controls[0].W.Sign()))
	for i, c := range controls {
		controls[i] = plane.Weighted{Z: c.Z.Scale(binomial.Inv()), W: c.W.Quo(binomial)}
		binomial = binomial.Mul(alg.Frac(int64(len(controls)-1-i), int64(i+1)))
	}
	return controls
}

// Elliptic describes an arc of an ellipse that spans the angle 2α on the circle of which that is an affine image.
// The conjugate semi-diameters along its chord and towards the arc are HalfChord/sin α and Across/(Radii·sin α).
type Elliptic struct {
	HalfChord, Across alg.Complex
	SineSquared       alg.Real // of α
	RadiiSquared      alg.Real // the square of the product of the radii
	Large             bool     // α is above a right angle
}

// Elliptic describes an s that has no [Subarc.Bezier].
func (s Subarc) Elliptic() Elliptic {
	o, h := s.piece.elliptic, s.End.Sub(s.Start).Scale(half)
	e := Elliptic{HalfChord: h, Across: o.applyMatrix(h.TimesI()), RadiiSquared: o.determinant()}
	e.SineSquared = dot(h.TimesI(), e.Across).Quo(e.RadiiSquared)
	if o.counterclockwise {
		e.Across = e.Across.Neg()
	}
	switch growth := e.SineSquared; {
	case growth.Cmp(one) >= 0: // in a sketch, an ellipse that is too small has yet to grow
		e.Across, e.SineSquared, e.RadiiSquared = e.Across.Scale(growth), one, e.RadiiSquared.Mul(growth).Mul(growth)
	case !o.large || s.Start.Equal(o.start) && s.End.Equal(o.end):
		e.Large = o.large
	case o.counterclockwise:
		e.Large = ellipseThrough(o.centredEllipse, o.start, o.end, true).side(s.Start, s.End) < 0
	default:
		e.Large = ellipseThrough(o.centredEllipse, o.end, o.start, true).side(s.End, s.Start) < 0
	}
	return e
}
