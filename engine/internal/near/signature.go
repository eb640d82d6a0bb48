package near

import (
	"context"
	"encoding/binary"
	"math"
	"math/bits"
	"math/cmplx"
)

// On each ring, the square of the distance d to a figure is a function g of the angle. The figure's profile holds
// the moduli of the first Fourier coefficients of those functions, which turning and mirroring leave as they are.
//
// If the distances of two figures differ by at most η, their functions g differ by at most η·(2d + η).
// By Parseval's theorem the profiles of a ring then differ, as vectors, by at most η·(2·√mean g + η).
//
// The coefficients come from samples. On a ring of radius r, g is the least of sinusoids whose second derivatives
// are at most C = πr. So C - g″ is a positive measure, and the kth coefficient is at most C/k². That bounds the aliasing.

const (
	harmonics  = 7
	dimensions = len(rings) * harmonics
)

// aliasing bounds the error of a coefficient on a ring: the sum of C/k² over the frequencies k that the samples confuse with it.
func aliasing(radius float64) float64 { return 3.4 * math.Pi * radius / (ringSamples * ringSamples) }

// A profile holds harmonic k of ring r at k·len(rings) + r.
type profile [dimensions]float64

func (f *Figure) profile(ctx context.Context) (p profile) {
	roots := rootsOfUnity()
	for r, ring := range f.ringDistances(ctx) {
		for k := range harmonics {
			var sum complex128
			for i, d := range &ring {
				sum += scaled(roots[i*k%ringSamples], float64(d*d))
			}
			p[k*len(rings)+r] = cmplx.Abs(sum) / ringSamples
		}
	}
	return p
}

// A Signature is a profile in Morton's order: the first bit of each number, then the second of each, and so on.
// So the signatures with one prefix fill a box of profiles. The logarithm of the figure's size comes last.
type Signature [profileBytes + 4]byte

const (
	numberBits   = 12
	profileBits  = dimensions * numberBits
	profileBytes = profileBits / 8
	// A number is stored by its square root, which is a distance and below 3, in steps of this size.
	rootStep = 3.0 / (1 << numberBits)
)

// Signature returns that of f.
func (f *Figure) Signature(ctx context.Context) (s Signature) {
	for d, x := range f.profile(ctx) {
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

	// Signatures that are tried in order share their first bits, so the work on those is kept.
	last   Signature
	passed int                           // how many of its bits are in boxes
	boxes  [dimensions + profileBits]box // that of bit i is at dimensions + i
}

// A box is what is known of a signature after one of its bits.
type box struct {
	low    float64 // the least root that the bit's number can have
	square float64 // of the least distance of that number from the vicinity's own
	sum    float64 // of those squares, over the number's ring
}

// Vicinity returns that of f, for maps onto f.
func (f *Figure) Vicinity(ctx context.Context, t Tolerance, o Options) *Vicinity {
	epsilon := f.coarseEpsilon(ctx, t)
	v := &Vicinity{profile: f.profile(ctx), minSize: math.Inf(-1), maxSize: math.Inf(1)}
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
	for at := min(v.passed, s.common(v.last)); at < profileBits; at++ {
		d, r, width := at%dimensions, at%len(rings), float64(int(1)<<(numberBits-1-at/dimensions))*rootStep
		before, box := v.boxes[at], &v.boxes[at+dimensions]
		box.low = before.low + width*float64(s[at/8]>>(7-at%8)&1)
		from, to := box.low*box.low, (box.low+width)*(box.low+width)
		gap := max(max(from-v.profile[d], v.profile[d]-to)-v.errors[r], 0)
		if box.square = gap * gap; d >= len(rings) {
			box.square *= 2 // for the harmonics k and -k
		}
		if box.sum = v.boxes[at+dimensions-len(rings)].sum + box.square - before.square; box.sum > v.limits[r] {
			v.last, v.passed = s, at
			return s.after(at)
		}
	}
	v.last, v.passed = s, profileBits
	if size := float64(math.Float32frombits(binary.BigEndian.Uint32(s[profileBytes:]))); size < v.minSize || size > v.maxSize {
		return s.after(8*len(s) - 1)
	}
	return s, true
}

// common returns the number of first bits in which two signatures agree.
func (s Signature) common(other Signature) int {
	for i := range s {
		if s[i] != other[i] {
			return 8*i + bits.LeadingZeros8(s[i]^other[i])
		}
	}
	return 8 * len(s)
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
