package near

import (
	"context"
	"encoding/binary"
	"math"
	"math/cmplx"
	"sync"
)

// A figure's profile is taken in its frame, on a few rings about the origin. On each, the square of the distance
// to the figure is a function g of the angle, and the profile holds the moduli of its first Fourier coefficients.
// Turning or mirroring the figure leaves those as they are.
//
// Let a map leave a Hausdorff distance of ε. The map of the same angle that lays frame on frame differs from it by at most
// ε·mean|2·cos φ + r| at the distance r from the origin. No point has r above π/2, so the figures in their frames are within
// η = 2.7ε of each other, and so are the distances d to them. Then the functions g differ by at most η·(2d + η), and by
// Parseval's theorem the profiles of a ring differ, as vectors, by at most η·(2·√mean g + η).
//
// The coefficients come from samples. On a ring of radius r, g is the least of sinusoids whose second derivatives
// are at most C = πr. So C - g″ is a positive measure, and the kth coefficient is at most C/k². That bounds the aliasing.

var rings = [...]float64{0.2, 0.45, 0.75, 1.15}

const (
	harmonics   = 7
	ringSamples = 256
	dimensions  = len(rings) * harmonics
	frameFactor = 2.7
)

// aliasing bounds the error of a coefficient on a ring: the sum of C/k² over the frequencies k that the samples confuse with it.
func aliasing(radius float64) float64 { return 3.4 * math.Pi * radius / (ringSamples * ringSamples) }

// A profile holds harmonic k of ring r at k·len(rings) + r.
type profile [dimensions]float64

var rootsOfUnity = sync.OnceValue(func() (roots *[ringSamples]complex128) {
	roots = new([ringSamples]complex128)
	for i := range roots {
		roots[i] = cmplx.Rect(1, 2*math.Pi*float64(i)/ringSamples)
	}
	return roots
})

func (f *Figure) ownProfile(ctx context.Context) profile {
	return f.profile.Get(func() (p profile) {
		m, roots := f.coarseMesh(ctx), rootsOfUnity()
		for r, radius := range rings {
			var sums [harmonics]complex128
			var nearest hit
			for i, direction := range roots {
				nearest = m.nearest(scaled(direction, radius), nearest.segment, 0)
				for k := range sums {
					sums[k] += scaled(roots[i*k%ringSamples], nearest.gap)
				}
			}
			for k, sum := range sums {
				p[k*len(rings)+r] = cmplx.Abs(sum) / ringSamples
			}
		}
		return p
	})
}

// A Signature is a profile in Morton's order: the first bit of each number, then the second of each, and so on.
// So the signatures with one prefix fill a box of profiles. The logarithm of the figure's size comes last.
type Signature [profileBytes + 4]byte

const (
	numberBits   = 12
	profileBytes = dimensions * numberBits / 8
	// A number is stored by its square root, which is a distance and below 3, in steps of this size.
	rootStep = 3.0 / (1 << numberBits)
)

// Signature returns that of f.
func (f *Figure) Signature(ctx context.Context) (s Signature) {
	for d, x := range f.ownProfile(ctx) {
		steps := int(math.Sqrt(x) / rootStep)
		for plane := range numberBits {
			at := plane*dimensions + d
			s[at/8] |= byte(steps>>(numberBits-1-plane)&1) << (7 - at%8)
		}
	}
	binary.BigEndian.PutUint32(s[profileBytes:], math.Float32bits(float32(f.logSize(ctx))))
	return s
}

func (f *Figure) logSize(ctx context.Context) float64 {
	return math.Log(f.coarseMesh(ctx).unit) + float64(f.Exponent)*math.Ln2
}

// A Vicinity is the signatures of the figures that may be within half a tolerance of a given one.
type Vicinity struct {
	profile          profile
	errors, limits   [len(rings)]float64 // for each ring: the error of a difference of coefficients, and the most that the squares sum to
	minSize, maxSize float64             // logarithms
}

// Vicinity returns that of f, for maps onto f.
func (f *Figure) Vicinity(ctx context.Context, t Tolerance, o Options) *Vicinity {
	m := f.coarseMesh(ctx)
	diameter := m.diameter + 2*m.err
	epsilon := t.within(f.frame(m), diameter)/2 + m.err + 1.2*coarseShare*diameter // the last for the other figure's mesh
	v := &Vicinity{profile: f.ownProfile(ctx), minSize: math.Inf(-1), maxSize: math.Inf(1)}
	for r, radius := range rings {
		eta := frameFactor * epsilon
		limit := eta * (2*math.Sqrt(v.profile[r]+aliasing(radius)) + eta)
		v.errors[r], v.limits[r] = 2*aliasing(radius), limit*limit
	}
	if size := f.logSize(ctx); o.NoScaling { // twice ε takes in the maps up to the tolerance
		play := -math.Log1p(-2*epsilon) + 0x1p-22*math.Abs(size)
		v.minSize, v.maxSize = size-play, size+play
	}
	return v
}

// Next returns s if v holds it. Otherwise it returns the first signature after the largest box
// around s that v does not meet, or reports false if there is none.
func (v *Vicinity) Next(s Signature) (Signature, bool) {
	var low, squares profile // of the box, in steps; of its distance from v's profile
	var sums [len(rings)]float64
	for plane, width := 0, float64(1<<numberBits)/2; plane < numberBits; plane, width = plane+1, width/2 {
		for d, x := range &v.profile {
			at, r := plane*dimensions+d, d%len(rings)
			low[d] += width * float64(s[at/8]>>(7-at%8)&1)
			from, to := low[d]*rootStep, (low[d]+width)*rootStep
			gap := math.Abs(x-(from*from+to*to)/2) - (to*to-from*from)/2 - v.errors[r]
			if gap <= 0 {
				continue
			}
			square := gap * gap
			if d >= len(rings) {
				square *= 2 // for the harmonics k and -k
			}
			if sums[r], squares[d] = sums[r]+square-squares[d], square; sums[r] > v.limits[r] {
				return s.after(at)
			}
		}
	}
	if size := float64(math.Float32frombits(binary.BigEndian.Uint32(s[profileBytes:]))); size < v.minSize || size > v.maxSize {
		return s.after(8*len(s) - 1)
	}
	return s, true
}

// after returns the first signature beyond those that agree with s up to the given bit, or reports false.
func (s Signature) after(bit int) (Signature, bool) {
	s[bit/8] |= 0xff >> (bit%8 + 1)
	clear(s[bit/8+1:])
	for i := bit / 8; i >= 0; i-- {
		if s[i]++; s[i] != 0 {
			return s, true
		}
	}
	return s, false
}
