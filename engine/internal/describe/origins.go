package describe

import (
	"context"
	"iter"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/affine"
	"github.com/curvedb/curvedb/engine/internal/construct"
	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/singular"
	"github.com/curvedb/curvedb/internal/alg"
)

// The search for origins does not try poles or distances at random. It reads a few likely ones off the
// curve, and undoes the construction. If the caller knows the result, the construction is carried out again.

// Origin is an irreducible curve from which a construction leads to the subject.
type Origin struct {
	Construction string
	Curve        *curve.Curve
	Pole         *alg.Complex
	Distance     *alg.Real
	// Partial says that the construction gives other components too.
	Partial bool
}

// candidate is a guess at an origin, but for its Curve.
type candidate struct {
	Origin
	undo func() []*curve.Curve
	redo func(*curve.Curve) []*curve.Curve
}

// Bounds on the poles that are tried.
const (
	// maxPoleField is the degree over ℚ of the coordinates of a singular point.
	maxPoleField = 4
	// The inverse about a pole has at most the degree smallDegree, or maxGrowth more than the subject.
	smallDegree, maxGrowth = 6, 2
)

// Origins yields those that known accepts, each confirmed. A step that is refused is passed over.
func (s *Subject) Origins(ctx context.Context, known func(*curve.Curve) bool) iter.Seq[Origin] {
	return func(yield func(Origin) bool) {
		if s.IsLine() || s.IsCircle(ctx) {
			return
		}
		for _, guess := range [...]func(context.Context) []candidate{s.asStretched, s.asOffset, s.byHodograph, s.aboutPoles} {
			for _, c := range attempt(func() []candidate { return guess(ctx) }) {
				for _, c.Curve = range attempt(c.undo) {
					if !known(c.Curve) {
						continue
					}
					result := attempt(func() []*curve.Curve { return c.redo(c.Curve) })
					if c.Partial = len(result) > len(s.Components); s.isAmong(ctx, result) && !yield(c.Origin) {
						return
					}
				}
			}
		}
	}
}

// isAmong reports whether each component of s is one of the curves.
func (s *Subject) isAmong(ctx context.Context, curves []*curve.Curve) bool {
	return !slices.ContainsFunc(s.Components, func(own *curve.Curve) bool {
		return !slices.ContainsFunc(curves, func(c *curve.Curve) bool {
			return c.Degree() == own.Degree() && c.Equation(ctx).Normalize().Equal(own.Equation(ctx).Normalize())
		})
	})
}

func (s *Subject) asStretched(ctx context.Context) (all []candidate) {
	if !s.Irreducible() {
		return nil
	}
	for _, m := range affine.Stretches(ctx, s.Curve) {
		all = append(all, candidate{
			Origin{Construction: "affine"},
			func() []*curve.Curve { return []*curve.Curve{s.Moved(ctx, m)} },
			func(c *curve.Curve) []*curve.Curve { return []*curve.Curve{c.Moved(ctx, m.Inverse())} },
		})
	}
	return all
}

// asOffset takes s for both sides of an offset, which is always circular and of even degree.
func (s *Subject) asOffset(ctx context.Context) []candidate {
	f := s.Equation(ctx)
	if s.Degree()%2 == 1 || circularity(f) == 0 || !mayBeOffset(ctx, f) {
		return nil
	}
	curves, square := fit(ctx, f)
	if square.Sign() <= 0 {
		return nil
	}
	return []candidate{offset(ctx, square.Sqrt(ctx), func() []*curve.Curve { return curves })}
}

func offset(ctx context.Context, d alg.Real, undo func() []*curve.Curve) candidate {
	return candidate{
		Origin{Construction: "offset", Distance: &d}, undo,
		func(c *curve.Curve) []*curve.Curve { return construct.Offset(ctx, c, d) },
	}
}

// byHodograph takes a rational s for an evolute, and for one side of an offset.
func (s *Subject) byHodograph(ctx context.Context) (all []candidate) {
	rational := s.Rational(ctx)
	if rational == nil {
		return nil
	}
	z := rational.velocity(ctx)
	if z.pythagorean() {
		if middle, square := z.middleParallel(ctx); !square.IsZero() {
			all = append(all, offset(ctx, square.Sqrt(ctx), func() []*curve.Curve { return []*curve.Curve{middle.Curve(ctx)} }))
		}
	}
	undo := func() []*curve.Curve {
		p, ok := z.involute(ctx)
		if !ok {
			return nil
		}
		if z.pythagorean() {
			p, _ = hodographOf(ctx, p).middleParallel(ctx)
		}
		return []*curve.Curve{p.Curve(ctx)}
	}
	return append(all, candidate{
		Origin{Construction: "evolute"}, undo, func(c *curve.Curve) []*curve.Curve { return construct.Evolute(ctx, c) },
	})
}

// aboutPoles takes s for an inverse, a pedal and a negative pedal about each likely pole.
func (s *Subject) aboutPoles(ctx context.Context) (all []candidate) {
	if !s.Irreducible() {
		return nil
	}
	type construction = func(context.Context, *curve.Curve, alg.Complex) []*curve.Curve
	c, z, negativePedal := s.Curve, s.rationalOrNil(ctx), construct.NegativePedal
	if z != nil {
		c = z.Curve
	} else {
		negativePedal = func(ctx context.Context, c *curve.Curve, pole alg.Complex) []*curve.Curve {
			curves, _ := fit(ctx, c.Equation(ctx), pole.Re, pole.Im)
			return curves
		}
	}
	add := func(name string, pole alg.Complex, undo, redo construction) {
		all = append(all, candidate{
			Origin{Construction: name, Pole: &pole},
			func() []*curve.Curve { return undo(ctx, c, pole) },
			func(c *curve.Curve) []*curve.Curve { return redo(ctx, c, pole) },
		})
	}
	n, k := s.Degree(), circularity(s.Equation(ctx))
	for _, p := range s.poles(ctx) {
		// This is the degree of the inverse, and the class of the negative pedal, which is its polar reciprocal.
		if inverse := 2*n - 2*k - p.multiplicity; inverse <= max(smallDegree, n+maxGrowth) {
			add("inverse", p.at, construct.Inverse, construct.Inverse)
			if inverse <= smallDegree || inverse == p.multiplicity { // as it is for a pedal, unless the pole is a focus
				add("pedal", p.at, negativePedal, construct.Pedal)
			}
		}
		if z != nil && p.central {
			add("negative pedal", p.at, construct.Pedal, construct.NegativePedal)
		}
	}
	return all
}

// pole is a point about which the subject may have been constructed.
type pole struct {
	at           alg.Complex
	multiplicity int  // of the subject there
	central      bool // it is the centre of rotations, or a focus
}

// poles returns the centre of the rotations, the foci and vertices of a conic, and the real singular points.
// An inverse or a pedal passes through its pole once for each way that its origin, or that one's tangent, runs off to infinity.
func (s *Subject) poles(ctx context.Context) (poles []pole) {
	if s.Symmetry(ctx).Rotations > 1 {
		poles = append(poles, pole{at: s.Centre(ctx), central: true})
	}
	if s.Degree() == 2 {
		conic := MeasureConic(ctx, s.Curve)
		poles = append(poles, pole{at: conic.Foci[0], central: true}, pole{at: conic.Vertices[0], multiplicity: 1})
	}
	for _, p := range attempt(func() []singular.Point { return s.RealPoints(ctx) }) {
		switch {
		case !isSimple(ctx, p.At):
		case len(poles) > 0 && poles[0].at.Equal(p.At):
			poles[0].multiplicity = p.Multiplicity
		default:
			poles = append(poles, pole{at: p.At, multiplicity: p.Multiplicity})
		}
	}
	return poles
}

// isSimple reports whether z lies in a small field. It looks at each coordinate first, since their common field can be huge.
func isSimple(ctx context.Context, z alg.Complex) bool {
	small := func(xs ...alg.Real) bool { return alg.FieldOf(ctx, xs...).Degree() <= maxPoleField }
	return small(z.Re) && small(z.Im) && small(z.Re, z.Im)
}
