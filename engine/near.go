package engine

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/near"
)

// Deviation says how far the image of one figure is from another.
type Deviation struct {
	// Share is an upper bound on their Hausdorff distance, as a share of the diameter of the second. It is never
	// above the tolerance, and at most a tenth of that above the truth. It is rounded up to three digits.
	Share float64
	// Length is that bound in the coordinates of the second.
	Length float64
	// Furthest is about where that distance is reached, in the same coordinates: a point of the image, and one of the second figure.
	Furthest [2]Complex
}

// CompareNear returns maps that carry a to within the tolerance of b, each with its [Deviation].
// The nearest come first, and for this order one that reverses orientation counts as twice as far.
//
// It finds every map that is within half the tolerance, and nearly all others. Maps that can be turned into each other
// within the tolerance count once; if that goes all the way round, the comparison is Infinite.
func CompareNear(ctx context.Context, a, b *Figure, t Tolerance, options Options) (Comparison, error) {
	return guard(ctx, func() Comparison {
		maps, round := near.Compare(ctx, &a.near, &b.near, t.on(ctx, b), near.Options(options))
		return Comparison{Similarities: each(maps, nearSimilarity), Infinite: round}
	})
}

// FirstNear is a cheaper [CompareNear] that returns only one map, or nil.
func FirstNear(ctx context.Context, a, b *Figure, t Tolerance, options Options) (*Similarity, error) {
	return guard(ctx, func() *Similarity {
		if f := near.First(ctx, &a.near, &b.near, t.on(ctx, b), near.Options(options)); f != nil {
			return new(nearSimilarity(*f))
		}
		return nil
	})
}

// SymmetriesNear returns the largest group found whose maps all carry f to within the tolerance of itself.
func SymmetriesNear(ctx context.Context, f *Figure, t Tolerance) (Symmetry, error) {
	return guard(ctx, func() Symmetry {
		g := near.Symmetries(ctx, &f.near, t.on(ctx, f))
		s := Symmetry{Comparison: Comparison{Similarities: each(g.Maps, nearSimilarity), Infinite: g.Round}}
		rotations := 0
		for _, m := range g.Maps {
			if !m.Reversing {
				rotations++
			}
		}
		s.Group = newGroup(curve.Symmetry{Round: g.Round, Rotations: rotations, Mirrors: rotations < len(g.Maps)})
		if g.Round || rotations > 1 {
			s.Centre = new(approximate(g.Centre))
		}
		for i, element := range s.Similarities {
			if element.Centre != nil {
				s.Similarities[i].Centre = s.Centre
			}
			if element.Axis != nil {
				element.Axis.Through = approximate(g.Centre)
				s.Axes = append(s.Axes, *element.Axis)
			}
		}
		return s
	})
}

func approximate(z complex128) Complex {
	return Complex{Number{Approx: real(z) + 0}, Number{Approx: imag(z) + 0}} // the sums make a negative zero positive
}

// nearSimilarity says what f does.
func nearSimilarity(f near.Map) Similarity {
	s := Similarity{
		Reversing: f.Reversing, A: approximate(f.A), B: approximate(f.B), Ratio: Number{Approx: f.Ratio},
		Deviation: &Deviation{f.Share, f.Length, [2]Complex{approximate(f.Furthest[0]), approximate(f.Furthest[1])}},
	}
	if f.Reversing {
		twice := f.A*cmplx.Conj(f.B) + f.B // the shift of f∘f
		s.Kind, s.Axis = Reflection, &Line{Through: approximate(f.B/2 - twice/4), Angle: nearAngle(f)}
		if f.Ratio != 1 {
			s.Axis.Through = approximate(twice / complex(1-f.Ratio*f.Ratio, 0))
			s.Kind, s.Centre = DilativeReflection, new(s.Axis.Through)
		} else if f.Glides {
			s.Kind, s.Shift = GlideReflection, new(approximate(twice/2))
		}
		return s
	}
	switch {
	case f.A == 1 && f.B == 0:
		s.Kind = Identity
		return s
	case f.A == 1:
		s.Kind, s.Shift = Translation, new(s.B)
		return s
	case f.Ratio == 1:
		s.Kind = Rotation
	case imag(f.A) == 0:
		s.Kind = Homothety
	default:
		s.Kind = Spiral
	}
	s.Centre, s.Angle = new(approximate(f.B/(1-f.A))), new(nearAngle(f))
	return s
}

// nearAngle returns the turn of f, or the direction of its axis.
func nearAngle(f near.Map) (a Angle) {
	radians, degrees := cmplx.Phase(f.A), new(big.Rat)
	if f.Turns != nil {
		degrees.Mul(f.Turns, big.NewRat(360, 1))
	}
	if f.Reversing && radians < 0 {
		radians += 2 * math.Pi
		degrees.Add(degrees, big.NewRat(360, 1))
	}
	if f.Reversing {
		radians /= 2
		degrees.Quo(degrees, big.NewRat(2, 1))
	}
	if a.Radians.Approx = radians; f.Turns != nil {
		a.Degrees = degrees.RatString()
	}
	return a
}
