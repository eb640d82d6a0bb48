package outline

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

// A path is an arc by its textbook formula, for the parameters from 0 to 1.
type path func(t float64) complex128

// A twin is a set of points as a test knows it. The outline is of its image under place, which is a similarity.
type twin struct {
	paths []path
	place plane.Map
}

func plainTwin(paths ...path) twin { return twin{paths, plane.Identity()} }

func newDice(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 14)) }

// check flattens o, and holds the bound against the twin both ways, at random points.
func (w twin) check(t *testing.T, o *Outline, within float64) {
	t.Helper()
	const samples, noise = 40, 1e-12 // the noise is the twin's, in the outline's units
	lines, bound := o.Flatten(t.Context(), within)
	if !(0 <= bound && bound <= within) {
		t.Fatalf("asked for %g, got the bound %g", within, bound)
	}
	var chords [][2]complex128
	for _, line := range lines {
		if len(line) < 2 {
			t.Fatalf("a line has %d points", len(line))
		}
		for i := 1; i < len(line); i++ {
			chords = append(chords, [2]complex128{line[i-1], line[i]})
		}
	}
	paths, r, reach := w.inFrame(o), newDice(len(chords)), 0.0
	for i, p := range paths {
		for k := range samples + 1 {
			at := min(max((float64(k)+2*r.Float64()-1)/samples, 0), 1)
			z := p(at)
			if !slices.ContainsFunc(chords, func(c [2]complex128) bool { return chordDistance(z, c) <= bound+noise }) {
				t.Fatalf("path %d at %g is not within %g of the lines", i, at, bound)
			}
			reach = max(reach, abs(z-paths[0](0)))
		}
	}
	if reach < 0x1p-9 || reach > 0x1p8 {
		t.Errorf("the set is %g across", reach)
	}
	for k := range samples {
		c := chords[k*len(chords)/samples]
		if k < len(lines) { // dots are too few to be met by chance
			c = [2]complex128(lines[k])
		}
		for _, z := range []complex128{c[0], (c[0] + c[1]) / 2, c[0] + scale(c[1]-c[0], r.Float64())} {
			if !slices.ContainsFunc(paths, func(p path) bool { return p.passes(z, bound+noise, 0, 1) }) {
				t.Fatalf("%v is on a line, and not within %g of the set", z, bound)
			}
		}
	}
}

// inFrame returns the paths in the coordinates of o.
func (w twin) inFrame(o *Outline) (paths []path) {
	floats := func(z alg.Complex) complex128 {
		z = z.Scale(alg.Int(2).Pow(-o.Exponent))
		return complex(z.Re.Float64(), z.Im.Float64())
	}
	a, b := floats(w.place.Direct), floats(w.place.Shift.Sub(o.Origin))
	for _, p := range w.paths {
		paths = append(paths, func(t float64) complex128 { return a*p(t) + b })
	}
	return paths
}

func chordDistance(z complex128, c [2]complex128) float64 {
	z, v := z-c[0], c[1]-c[0]
	along := real(z * cmplx.Conj(v))
	if along <= 0 {
		return abs(z)
	}
	return abs(z - scale(v, min(along/real(v*cmplx.Conj(v)), 1)))
}

// passes looks for a parameter between a and b at which p is within a distance of z.
func (p path) passes(z complex128, distance, a, b float64) bool {
	m := (a + b) / 2
	start, middle, end := p(a), p(m), p(b)
	switch gap := abs(middle - z); {
	case min(gap, abs(start-z), abs(end-z)) <= distance:
		return true
	case b-a < 1e-15:
		return false
	case b-a < 1.0/32 && min(chordDistance(z, [2]complex128{start, middle}), chordDistance(z, [2]complex128{middle, end})) > distance+4*abs(start+end-2*middle):
		return false
	case abs(start-z) < abs(end-z):
		return p.passes(z, distance, a, m) || p.passes(z, distance, m, b)
	}
	return p.passes(z, distance, m, b) || p.passes(z, distance, a, m)
}
