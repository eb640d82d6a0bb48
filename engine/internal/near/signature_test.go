package near

import (
	"bytes"
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

func (v *Vicinity) holds(s Signature) bool {
	next, ok := v.Next(s)
	return ok && next == s
}

func TestVicinityLosesNoNearFigure(t *testing.T) {
	for seed := range 350 {
		r, tolerance := newSource(seed), shares[seed%len(shares)]
		a, f := r.scribble(), r.similarity()
		if seed%3 == 0 {
			f.A = 1i
		}
		b := r.shaken(r.recut(a.mapped(f.apply)), 0.49*tolerance)
		v := b.figure().Vicinity(t.Context(), Tolerance{Share: tolerance}, Options{NoScaling: seed%3 == 0})
		if !v.holds(a.figure().Signature(t.Context())) {
			t.Errorf("seed %d", seed)
		}
	}
}

// Smooth dents in a circle put all their error into few harmonics, and so come close to the limits.
func TestVicinityHoldsDentedCircles(t *testing.T) {
	for _, tolerance := range []float64{0.004, 0.02} {
		for k := 2.0; k < 6; k++ {
			dented := func(depth float64) *Figure {
				return polygon(400).mapped(func(z complex128) complex128 { return scaled(z, 1+depth*math.Cos(k*cmplx.Phase(z))) }).figure()
			}
			// A depth of d is a deviation of about d/2.
			for depth, want := range map[float64]bool{0.97 * tolerance: true, 3 * tolerance: false} {
				for _, sides := range [][2]*Figure{{dented(0), dented(depth)}, {dented(depth), dented(0)}} {
					got := sides[1].Vicinity(t.Context(), Tolerance{Share: tolerance}, Options{}).holds(sides[0].Signature(t.Context()))
					if got != want && (want || k == 2) {
						t.Errorf("%g dents of depth %g at %g: %v", k, depth, tolerance, got)
					}
				}
			}
		}
	}
}

func TestVicinitySkipsOnlyWhatItLacks(t *testing.T) {
	r, order := newSource(0), func(s, u Signature) int { return bytes.Compare(s[:], u[:]) }
	var all []Signature
	for range 300 {
		all = append(all, r.scribble().figure().Signature(t.Context()))
	}
	slices.SortFunc(all, order)
	for _, tolerance := range shares {
		v, held := r.scribble().figure().Vicinity(t.Context(), Tolerance{Share: tolerance}, Options{}), 0
		blank := *v
		for i, s := range all {
			fresh := blank
			next, ok := v.Next(s)
			if plain, _ := fresh.Next(s); plain != next {
				t.Fatalf("tolerance %g: the hop from %d depends on those before it", tolerance, i)
			}
			if ok && next == s {
				held++
				continue
			}
			end := len(all)
			if ok {
				end, _ = slices.BinarySearchFunc(all, next, order)
			}
			if end <= i || slices.ContainsFunc(all[i:end], v.holds) {
				t.Fatalf("tolerance %g: a wrong hop from %d to %d", tolerance, i, end)
			}
		}
		if tolerance <= 2e-3 && held > 0 {
			t.Errorf("tolerance %g: %d strangers pass", tolerance, held)
		}
	}
}
