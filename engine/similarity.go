package engine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
)

// Number is an exact real number.
type Number struct {
	// Exact spells the number in plain syntax, such as "sqrt(3)/2", which SymPy
	// reads as it is. Except for angles, a Definition takes it back.
	Exact string
	// Approx is the number to about 15 digits. It is infinite or 0 beyond the range of a float64.
	Approx float64
}

func (n Number) String() string { return n.Exact }

// Complex is the number Re + i·Im, or the point (Re, Im).
type Complex struct{ Re, Im Number }

// Angle is an exact angle, counterclockwise.
type Angle struct {
	Radians Number
	// Degrees is the angle in degrees where that is rational, such as "120" or "360/7", and otherwise empty.
	Degrees string
}

// Line is the line through a point, at an angle to the x axis that is at least 0 and less than 180°.
type Line struct {
	Through Complex
	Angle   Angle
}

// Moebius is the change of parameter t ↦ (Alpha·t + Beta)/(Gamma·t + Delta).
type Moebius struct{ Alpha, Beta, Gamma, Delta Number }

// Kind is the geometric type of a similarity.
type Kind string

// The first five kinds are the isometries.
const (
	Identity           Kind = "identity"
	Translation        Kind = "translation"
	Rotation           Kind = "rotation"
	Reflection         Kind = "reflection"
	GlideReflection    Kind = "glide-reflection"
	Homothety          Kind = "homothety"
	Spiral             Kind = "spiral"
	DilativeReflection Kind = "dilative-reflection"
)

// Similarity is the map z ↦ A·z + B, or z ↦ A·z̄ + B if it is Reversing.
type Similarity struct {
	Reversing bool
	Kind      Kind
	A, B      Complex
	// Ratio is |A|, by which lengths are multiplied.
	Ratio Number
	// Centre is the fixed point of a rotation, homothety, spiral or dilative reflection.
	Centre *Complex
	// Angle is the turn of a rotation, homothety or spiral: more than -180° and at most 180°.
	Angle *Angle
	// Axis is the mirror line of a reversing similarity.
	Axis *Line
	// Shift is the vector of a translation, or of a glide reflection along its axis.
	Shift *Complex
	// Moebius is the φ with z₂(φ(t)) = f(z₁(t)), in the parameters as they were written.
	// It is there if both curves were given as proper rational parametrizations.
	Moebius *Moebius
	// Deviation is nil unless the map is only near. Its numbers then have no Exact, and are just their Approx.
	Deviation *Deviation
}

func newNumber(x alg.Closed) Number { return Number{Exact: x.String(), Approx: x.Float64()} }

func newComplex(z alg.ClosedComplex) Complex { return Complex{newNumber(z.Re), newNumber(z.Im)} }

func newAngle(a alg.Angle) Angle {
	angle := Angle{Radians: Number{Exact: a.String(), Approx: a.Float64()}}
	if halfTurns, ok := a.OverPi(); ok {
		angle.Degrees = halfTurns.Mul(alg.Int(180)).String()
	}
	return angle
}

var kinds = [...]Kind{
	curve.Identity: Identity, curve.Translation: Translation, curve.Rotation: Rotation,
	curve.Reflection: Reflection, curve.GlideReflection: GlideReflection,
	curve.Homothety: Homothety, curve.Spiral: Spiral, curve.DilativeReflection: DilativeReflection,
}

// newSimilarity spells s out, leaving its Möbius map aside.
func newSimilarity(ctx context.Context, s curve.Similarity) Similarity {
	g := s.Geometry(ctx)
	out := Similarity{Reversing: s.Reversing, Kind: kinds[g.Kind], A: newComplex(s.A), B: newComplex(s.B), Ratio: newNumber(g.Ratio)}
	switch g.Kind {
	case curve.Identity, curve.Reflection:
	case curve.Translation, curve.GlideReflection:
		out.Shift = new(newComplex(g.Shift))
	case curve.Rotation, curve.Homothety, curve.Spiral:
		out.Centre, out.Angle = new(newComplex(g.Point)), new(newAngle(g.Angle))
	case curve.DilativeReflection:
		out.Centre = new(newComplex(g.Point))
	}
	switch {
	case out.Centre != nil && s.Reversing:
		out.Axis = &Line{Through: *out.Centre, Angle: newAngle(g.Angle)}
	case s.Reversing:
		out.Axis = &Line{Through: newComplex(g.Point), Angle: newAngle(g.Angle)}
	}
	return out
}
