package near

import (
	"math"
	"math/cmplx"
	"testing"
)

// The search misses nothing only if no pose of a cell is nearer than the cell's bound.
func TestBoundHoldsThroughoutACell(t *testing.T) {
	swept := 0
	for seed := range 40 {
		r := newSource(seed)
		a, b := r.shaken(polygon(40), 1e-3), r.shaken(polygon(41), 1e-3)
		if seed%4 == 0 {
			a = r.scribble()
			b = r.shaken(a, 2e-3)
		}
		p := newPair(t.Context(), a.figure(), b.figure(), Tolerance{Share: 1e-3}, false)
		for range 25 {
			small := func() float64 { return 1e-3 * r.Float64() }
			c := cell{pose{seed%2 == 1, 0.1 * r.NormFloat64(), 1 + small(), complex(small(), small())}, 20 * small(), small(), small(), small()}
			bound := p.bound(c, p.sample(c.centre, math.Inf(1))-small())
			if bound.widths[0] < p.widths(c)[0]/2 {
				swept++
			}
			for range 20 {
				m, u, v := c.centre, r.point(), cmplx.Rect(1, 7*r.Float64())
				m.angle, m.scale = m.angle+c.angle*real(u), m.scale+math.Copysign(c.scale, imag(u))
				m.shift += complex(math.Copysign(c.x, real(v)), math.Copysign(c.y, imag(v)))
				if distance := p.sample(m, math.Inf(1)); distance < bound.least {
					t.Fatalf("seed %d: %g is below the bound %g", seed, distance, bound.least)
				}
			}
		}
	}
	if swept < 100 {
		t.Errorf("only %d cells were swept", swept)
	}
}

// Refinement finds nearly every map first, and would hide a hole in the proof that none is missed.
func TestCellsAloneFindEveryNearPose(t *testing.T) {
	for seed := range 100 {
		r, tolerance := newSource(seed), shares[2+seed%5]
		a, f := r.scribble(), r.similarity()
		if seed%5 == 0 {
			a = r.shaken(polygon(30), 2*tolerance)
		}
		b := r.shaken(a.mapped(f.apply), 0.49*tolerance)
		from, onto := a.figure(), b.figure()
		s := newPair(t.Context(), from, onto, Tolerance{Share: tolerance}, false).newSearch(true)
		s.tries = 0
		if s.run(spans(t.Context(), from, onto, Tolerance{Share: tolerance}, f.Reversing)) == nil {
			t.Errorf("seed %d", seed)
		}
	}
}
