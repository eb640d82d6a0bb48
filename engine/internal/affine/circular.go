package affine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

// A real linear map that keeps x² + y² up to a factor is a similarity. So once a stretch has made the pairs
// of two curves x² + y², the affine maps between them are the similarities.

// rounding returns the linear map after which a definite form is a multiple of x² + y². It keeps orientation, and the vector (1, 0).
func (f form) rounding(ctx context.Context) plane.Map {
	twice := f[0].Add(f[0])
	height := f.discriminant().Neg().Quo(twice.Mul(twice)).Sqrt(ctx)
	return plane.Matrix(east, alg.Complex{Re: f[1].Quo(twice), Im: height}, alg.Complex{})
}

func (s *subject) madeCircular(ctx context.Context) stretched {
	return s.circular.Get(func() stretched {
		by := s.atInfinity(ctx).pair.rounding(ctx)
		if by.IsSimilarity() {
			return stretched{s.Curve, by}
		}
		return stretched{s.Moved(ctx, by), by}
	})
}

// bySimilarity is [search] for curves whose pairs are definite. It abstains for lines through one point:
// of their maps, those that keep areas are finitely many, and [curve.Compare] does not list them.
func bySimilarity(ctx context.Context, a, b *subject, keepAreas bool) (all []Map, infinite, ok bool) {
	from, to := a.madeCircular(ctx), b.madeCircular(ctx)
	similarities, infinite := curve.Compare(ctx, from.Curve, to.Curve)
	if infinite && !from.Symmetry(ctx).Round {
		return nil, false, false
	}
	return Conjugates(from.by, similarities, to.by, keepAreas), infinite, true
}

// Conjugates returns after⁻¹∘f∘before for each similarity f, or only those that keep areas. Both
// before and after are linear, and keep orientation.
func Conjugates(before plane.Map, similarities []curve.Similarity, after plane.Map, keepAreas bool) (all []Map) {
	if len(similarities) == 0 {
		return nil
	}
	u, v := before.Columns()
	backU, backV := after.Inverse().Columns()
	back := func(z alg.ClosedComplex) alg.ClosedComplex {
		return alg.ClosedComplex{Re: z.Re.Scale(backU.Re).Add(z.Im.Scale(backV.Re)), Im: z.Re.Scale(backU.Im).Add(z.Im.Scale(backV.Im))}
	}
	for _, f := range similarities {
		if !keepAreas || f.AreaFactor().Mul(before.Determinant()).Equal(after.Determinant()) {
			all = append(all, Map{back(f.Linear(u)), back(f.Linear(v)), back(f.B), f.Reversing})
		}
	}
	return all
}
