package near

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// A hull is a convex polygon as two chains, which both run counterclockwise: the lower from
// its leftmost corner to its rightmost, and the upper back.
type hull [2][]complex128

// newHull is Andrew's monotone chain.
func newHull(lines [][]complex128) (h hull) {
	points := slices.Concat(lines...)
	slices.SortFunc(points, func(p, q complex128) int {
		if real(p) != real(q) {
			return cmp.Compare(real(p), real(q))
		}
		return cmp.Compare(imag(p), imag(q))
	})
	fault.Poll(16 * len(points))
	points = slices.Compact(points)
	for side := range h {
		var chain []complex128
		for _, p := range points {
			for k := len(chain); k >= 2 && cross(chain[k-1]-chain[k-2], p-chain[k-1]) <= 0; k-- {
				chain = chain[:k-1]
			}
			chain = append(chain, p)
		}
		h[side] = chain
		slices.Reverse(points)
	}
	return h
}

// direction returns the angle of an edge. It rises from -π/2 to 3π/2 round the hull.
func (h hull) direction(side, edge int) float64 {
	step := h[side][edge+1] - h[side][edge]
	if side == 0 {
		return cmplx.Phase(step)
	}
	return math.Pi + cmplx.Phase(-step)
}

// frame returns the Steiner point, which is the mean of the corners weighted by
// their exterior angles, and the perimeter over 2π.
func (h hull) frame() (centre complex128, unit float64) {
	centre = h[0][0] // the sum is taken by parts, and so over the edges
	for side, chain := range h {
		for i := range len(chain) - 1 {
			step := chain[i+1] - chain[i]
			centre -= scaled(step, h.direction(side, i)/(2*math.Pi))
			unit += cmplx.Abs(step) / (2 * math.Pi)
		}
	}
	return centre, unit
}

// support returns the moduli of the Fourier coefficients of the support function h, from the second on, in the given unit.
// Each edge adds its length to h + h″ at the angle of its normal.
func (h hull) support(unit float64) (moduli [harmonics]float64) {
	var sums [harmonics]complex128
	for _, chain := range h {
		for i := range len(chain) - 1 {
			term := chain[i+1] - chain[i]
			turn := scaled(term, 1/cmplx.Abs(term))
			for k := range sums {
				term *= turn
				sums[k] += term
			}
		}
	}
	for k, sum := range sums {
		moduli[k] = cmplx.Abs(sum) / (2 * math.Pi * unit * float64((k+1)*(k+3)))
	}
	return moduli
}

// diameter turns a pair of calipers round the hull.
func (h hull) diameter() float64 {
	lower, upper, most := h[0], h[1], 0.0
	for len(lower) > 1 || len(upper) > 1 {
		most = max(most, cmplx.Abs(lower[0]-upper[0]))
		if len(upper) == 1 || len(lower) > 1 && cmplx.Phase(lower[1]-lower[0]) < cmplx.Phase(upper[0]-upper[1]) {
			lower = lower[1:]
		} else {
			upper = upper[1:]
		}
	}
	return most
}
