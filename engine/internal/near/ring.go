package near

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"
	"sync"
)

// A figure's distance from a few rings about the origin of its frame tells most figures apart, and most angles.
//
// Let a map leave a Hausdorff distance of ε. The map of the same angle that lays frame on frame differs from it by at most
// ε·mean|2·cos φ + r| at the distance r from the origin. No point has r above π/2, so the figures in their
// frames are within some η ≤ 2.7ε of each other. Then their distances from any point differ by at most η too.

var rings = [...]float64{0.2, 0.45, 0.75, 1.15}

const (
	ringSamples = 256
	ringStep    = 2 * math.Pi / ringSamples
)

var rootsOfUnity = sync.OnceValue(func() (roots *[ringSamples]complex128) {
	roots = new([ringSamples]complex128)
	for i := range roots {
		roots[i] = cmplx.Rect(1, ringStep*float64(i))
	}
	return roots
})

// ringDistances holds the distances of a coarse mesh from evenly spaced points on each ring.
type ringDistances [len(rings)][ringSamples]float32

func (f *Figure) ringDistances(ctx context.Context) *ringDistances {
	return f.rings.Get(func() *ringDistances {
		m, all := f.coarseMesh(ctx), new(ringDistances)
		for r, radius := range rings {
			var nearest hit
			for i, direction := range rootsOfUnity() {
				nearest = m.nearest(scaled(direction, radius), nearest.segment, 0)
				all[r][i] = float32(math.Sqrt(nearest.gap))
			}
		}
		return all
	})
}

// margins returns ε and η between the coarse meshes, for a map onto f that is within half the tolerance.
func (f *Figure) margins(ctx context.Context, t Tolerance) (epsilon, eta float64) {
	m := f.coarseMesh(ctx)
	diameter := m.diameter + 2*m.err
	epsilon = t.within(f.frame(m), diameter)/2 + m.err + 1.2*coarseShare*diameter // the last for the other mesh, and for float32
	r := min(m.reach+2.7*epsilon, math.Pi/2)
	return epsilon, epsilon * (1 + 2/math.Pi*(math.Sqrt(4-r*r)+r*math.Asin(r/2)))
}

// A span is a range of angles for the maps of one orientation.
type span struct {
	reversing bool
	from, to  float64
}

// spans returns ranges that hold the angle of every map of one orientation that carries a to within half the tolerance of b.
// The least turns come first.
func spans(ctx context.Context, a, b *Figure, t Tolerance, reversing bool) (found []span) {
	from, onto := a.ringDistances(ctx), b.ringDistances(ctx)
	_, eta := b.margins(ctx, t)
	var limits [len(rings)]float32
	for r, radius := range rings {
		limits[r] = float32(eta + radius*ringStep/2)
	}
	// A sample that rules out one angle is tried first for the next.
	const samples, stride = len(rings) * ringSamples, 397
	sample, lastFit := 0, -ringSamples
angles:
	for k := -ringSamples / 2; k < ringSamples/2; k++ {
		for range samples {
			r, i := sample%len(rings), sample/len(rings)
			image := k + i
			if reversing {
				image = k - i
			}
			if gap := from[r][i] - onto[r][image&(ringSamples-1)]; gap > limits[r] || -gap > limits[r] {
				continue angles
			}
			sample = (sample + stride) % samples
		}
		if k != lastFit+1 {
			found = append(found, span{reversing: reversing, from: ringStep * (float64(k) - 0.5)})
		}
		found[len(found)-1].to, lastFit = ringStep*(float64(k)+0.5), k
	}
	slices.SortStableFunc(found, func(s, u span) int { return cmp.Compare(math.Abs(s.from+s.to), math.Abs(u.from+u.to)) })
	return found
}
