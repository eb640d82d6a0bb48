package curve

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

// Similarity is z ↦ A·z + B, or z ↦ A·z̄ + B if it is Reversing.
type Similarity struct {
	Reversing bool
	A, B      alg.ClosedComplex

	phi    *[4]alg.Closed // set if the search came upon it
	factor alg.Polar
	norm   alg.Real // |A|²
	// The map carries from to to. Unlike A, both lie in a small field.
	from, to alg.Complex
}

// NewSimilarity returns the similarity that has the linear part of m and carries from to to.
// With from = 0 and to = m.Shift, that is m.
func NewSimilarity(ctx context.Context, m plane.Map, from, to alg.Complex) Similarity {
	a := m.Factor()
	return carrying(alg.PolarOf(ctx, a), a.Norm(), from, to, m.Reversing())
}

// carrying returns the similarity with the given factor that carries from to to.
func carrying(factor alg.Polar, norm alg.Real, from, to alg.Complex, reversing bool) Similarity {
	f := Similarity{Reversing: reversing, A: factor.Z, B: to.Closed(), factor: factor, norm: norm, from: from, to: to}
	if !from.IsZero() {
		f.B = f.B.Sub(f.Linear(from))
	}
	return f
}

// Linear returns the image of the vector v.
func (f Similarity) Linear(v alg.Complex) alg.ClosedComplex {
	return f.A.Scale(conjugateIf(f.Reversing, v))
}

// AreaFactor returns |A|², by which f multiplies areas.
func (f Similarity) AreaFactor() alg.Real { return f.norm }

// IsIsometry reports whether f keeps lengths.
func (f Similarity) IsIsometry() bool { return f.norm.IsOne() }

// Exact returns f as a map to compute with. Its field may pass the limit on its degree.
func (f Similarity) Exact(ctx context.Context) plane.Map {
	a, ok := f.factor.Exact()
	if !ok {
		a = alg.Complex{Re: f.A.Re.Real(ctx), Im: f.A.Im.Real(ctx)}
	}
	return plane.Similarity(a, f.to.Sub(a.Mul(conjugateIf(f.Reversing, f.from))), f.Reversing)
}

// Kind is the geometric type of a similarity.
type Kind int

// The first five kinds are the isometries.
const (
	Identity Kind = iota
	Translation
	Rotation
	Reflection
	GlideReflection
	Homothety
	Spiral
	DilativeReflection
)

// Geometry says what a similarity does.
type Geometry struct {
	Kind  Kind
	Ratio alg.Closed
	// Point is the fixed point, or for a reversing isometry a point on its axis.
	Point alg.ClosedComplex
	// Angle is the turn, or for a reversing similarity the direction of its axis.
	Angle alg.Angle
	// Shift is the vector of a translation or of a glide.
	Shift alg.ClosedComplex
}

// Geometry classifies f.
func (f Similarity) Geometry(ctx context.Context) Geometry {
	if f.Reversing {
		return f.reversingGeometry(ctx)
	}
	g := Geometry{Kind: Spiral, Ratio: f.factor.Abs, Angle: f.factor.Arg, Point: f.from.Closed()}
	gap := f.to.Sub(f.from)
	halfTurns, rational := g.Angle.OverPi()
	switch {
	case f.IsIsometry() && rational && halfTurns.IsZero():
		if g.Kind, g.Shift = Translation, gap.Closed(); gap.IsZero() {
			g.Kind = Identity
		}
		return g
	case f.IsIsometry():
		g.Kind = Rotation
	case rational && halfTurns.IsInteger():
		g.Kind = Homothety
	}
	if gap.IsZero() {
		return g
	}
	// The fixed point is from + gap/(1 - A), and |1 - A|² is 1 + |A|² - 2·Re A.
	over := alg.Exactly(f.norm.Add(alg.Int(1))).Sub(f.A.Re.Scale(alg.Int(2)))
	g.Point = g.Point.Add(quotient(gap.Closed().Sub(f.A.Conj().Scale(gap)), over))
	return g
}

func quotient(z alg.ClosedComplex, over alg.Closed) alg.ClosedComplex {
	return alg.ClosedComplex{Re: z.Re.Quo(over), Im: z.Im.Quo(over)}
}

func (f Similarity) reversingGeometry(ctx context.Context) Geometry {
	g := Geometry{Kind: DilativeReflection, Ratio: f.factor.Abs, Angle: f.factor.Arg.Scale(1, 2).ModPi()}
	// f∘f carries from to from + twice.
	gap := f.to.Sub(f.from)
	twice := gap.Closed().Add(f.Linear(gap))
	if !f.IsIsometry() {
		g.Point = f.from.Closed().Add(quotient(twice, alg.Exactly(alg.Int(1).Sub(f.norm))))
		return g
	}
	half := alg.Frac(1, 2)
	g.Kind, g.Point, g.Shift = GlideReflection, f.from.Add(f.to).Scale(half).Closed(), twice.Scale(alg.Complex{Re: half})
	if twice.Re.Sign(ctx) == 0 && twice.Im.Sign(ctx) == 0 {
		g.Kind = Reflection
	}
	return g
}

// Moebius returns α, β, γ and δ of the φ with b(φ(t)) = f(a(t)). Both curves must be
// parametrized, and f must come from comparing them.
func (f Similarity) Moebius(ctx context.Context, a, b *Curve) *[4]alg.Closed {
	if f.phi != nil {
		return f.phi
	}
	phi, _ := ChangeOfParameter(ctx, a.z, f.Exact(ctx), b.z)
	return phi.Primitive(ctx).Closed()
}
