package near

import (
	"context"
	"encoding/binary"
	"math"
	"math/bits"
)

// A Signature is a profile in Morton's order: the first bit of each number, then the second of each, and so on.
// So the signatures with one prefix fill a box of profiles. The logarithm of the figure's size comes last.
type Signature [profileBytes + 4]byte

const (
	numberBits   = 12
	profileBits  = dimensions * numberBits
	profileBytes = (profileBits + 7) / 8
	// largest stands for the few numbers that are larger. That brings no two profiles further apart.
	largest = 1 - 1.0/(1<<numberBits)
)

// Signature returns that of f.
func (f *Figure) Signature(ctx context.Context) (s Signature) {
	for d, x := range f.profile(ctx) {
		steps := int(min(x, largest) * (1 << numberBits))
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
	minSize, maxSize float64 // logarithms

	// Signatures that are tried in order share their first bits, so the work on those is kept.
	last   Signature
	passed uint                          // how many of its bits are in boxes
	boxes  [dimensions + profileBits]box // that of bit i is at dimensions + i, after those of no bits
}

// A box is what is known of a signature after one of its bits.
type box struct {
	half, reach, weight float64 // half the range that is left to the bit's number; that and the error; of its square

	offset float64 // of the middle of that range from the vicinity's own number
	square float64 // of the least distance between the two
	room   float64 // what the limit of the number's function leaves for more such squares
}

// Vicinity returns that of f, for maps onto f.
func (f *Figure) Vicinity(ctx context.Context, t Tolerance, o Options) *Vicinity {
	p := f.profile(ctx)
	epsilon, eta := f.margins(ctx, t)
	v, leeways := &Vicinity{minSize: math.Inf(-1), maxSize: math.Inf(1)}, p.leeways(epsilon, eta)
	for i := range v.boxes {
		d, l := i%dimensions, leeways[i%functions]
		half := 0.5 / float64(int(1)<<(i/dimensions))
		v.boxes[i] = box{half: half, reach: half + l.err, weight: 2, offset: 0.5 - min(p[d], largest), room: l.limit}
		if 0 < d && d < functions {
			v.boxes[i].weight = 1
		}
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
	at := min(v.passed, uint(s.common(&v.last)))
	for v.last = s; at < uint(profileBits); at++ {
		before, b := &v.boxes[at], &v.boxes[at+uint(dimensions)]
		b.offset = before.offset + b.half*float64(2*int(s[at/8]>>(7-at%8)&1)-1)
		gap := math.Abs(b.offset) - b.reach
		b.square = b.weight * gap * (gap + math.Abs(gap)) / 2 // 0 for a negative gap
		if b.room = v.boxes[at+uint(dimensions-functions)].room - b.square + before.square; b.room < 0 {
			v.passed = at
			return s.after(int(at))
		}
	}
	v.passed = at
	if size := float64(math.Float32frombits(binary.BigEndian.Uint32(s[profileBytes:]))); size < v.minSize || size > v.maxSize {
		return s.after(8*len(s) - 1)
	}
	return s, true
}

// common returns the number of first bits in which two signatures agree.
func (s *Signature) common(other *Signature) int {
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
