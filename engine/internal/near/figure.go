// Package near finds the similarities that carry one bounded set of points close to
// another, and bounds the Hausdorff distance that is left. It knows the sets only as
// polylines with an error, and must not know of formulas or of exact numbers.
//
// Each set is put in its frame: the Steiner point of its convex hull is the origin, and the hull's
// perimeter is 2π. Both are linear in the support function, and so move little when the set does.
// That leaves the angle to be found, and a little play in the rest.
//
// Floats propose the maps. Only [pair.measure] says how near one is, and it counts every error in.
package near

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/curvedb/curvedb/internal/lazy"
)

// Figure is a bounded set with at least two points. It is safe for concurrent use.
type Figure struct {
	// The point w of the polylines stands for Origin + 2^Exponent·w.
	Origin   complex128
	Exponent int
	// Flatten returns polylines, and a bound of at most within on their Hausdorff distance to the set.
	Flatten func(ctx context.Context, within float64) (lines [][]complex128, bound float64)

	coarse     lazy.Value[*mesh]
	fine       atomic.Pointer[mesh] // the one that was last asked for, unless that is large
	rings      lazy.Value[*ringDistances]
	ownProfile lazy.Value[*profile]
}

// Tolerance is a share of the diameter of the figure that is mapped onto, or a length in its coordinates.
type Tolerance struct{ Share, Length float64 }

// coarseShare bounds the error of a figure's coarse mesh, as a share of its diameter.
const coarseShare = 1e-4

func (f *Figure) coarseMesh(ctx context.Context) *mesh {
	return f.coarse.Get(func() *mesh {
		for within := 1.0 / 32; ; within /= 16 {
			lines, bound := f.Flatten(ctx, within)
			least := newHull(lines).diameter() - 2*bound
			if least <= 4*bound {
				continue
			}
			if bound > coarseShare*least {
				lines, bound = f.Flatten(ctx, coarseShare*least)
			}
			return newMesh(lines, bound, coarseShare)
		}
	})
}

// mesh returns f with an error of at most the given share of its diameter.
func (f *Figure) mesh(ctx context.Context, share float64) *mesh {
	coarse := f.coarseMesh(ctx)
	if coarse.err <= share*coarse.leastDiameter() {
		return coarse
	}
	share = math.Exp2(math.Floor(math.Log2(share))) // so that like tolerances share a mesh
	m := f.fine.Load()
	if m == nil || m.share != share {
		lines, bound := f.Flatten(ctx, share*coarse.leastDiameter()*coarse.unit)
		if m = newMesh(lines, bound, share); len(m.points) <= 8*len(coarse.points) {
			f.fine.Store(m)
		}
	}
	return m
}

// Diameter returns that of f, to about four digits.
func (f *Figure) Diameter(ctx context.Context) float64 {
	m := f.coarseMesh(ctx)
	return m.diameter * f.frame(m).unit
}

// A frame places a mesh: its point x stands for centre + unit·x.
type frame struct {
	centre complex128
	unit   float64
}

func (f *Figure) frame(m *mesh) frame {
	offset := complex(math.Ldexp(real(m.centre), f.Exponent), math.Ldexp(imag(m.centre), f.Exponent))
	return frame{f.Origin + offset, math.Ldexp(m.unit, f.Exponent)}
}

func (f frame) point(x complex128) complex128 { return f.centre + scaled(x, f.unit) }

// within returns t as a length in the frame, for a set of the given diameter there.
func (t Tolerance) within(f frame, diameter float64) float64 {
	if t.Length == 0 {
		return t.Share * diameter
	}
	return t.Length / f.unit
}

func scaled(z complex128, k float64) complex128 { return complex(real(z)*k, imag(z)*k) }

func dot(u, v complex128) float64 { return real(u)*real(v) + imag(u)*imag(v) }

func cross(u, v complex128) float64 { return real(u)*imag(v) - imag(u)*real(v) }

func norm(z complex128) float64 { return dot(z, z) }
