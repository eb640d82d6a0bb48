package trace

import (
	"math"
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// The roots of a polynomial between 0 and 1 are found by bisection in the
// Bernstein basis, where Descartes' rule bounds their number by the changes of
// sign among the coefficients. Halving only takes means, so it runs in machine
// floats, beside the same means of the absolute values, which bound the error.
// When a sign is in doubt, that interval's coefficients are computed afresh from
// the integers. So two roots are told apart however close they are, as on the
// two sides of a cusp.

// A crossing is a root, and the grid interval that holds it.
type crossing struct {
	at   float64
	cell int
}

// crossings returns the points of (0, 1) where Σ c[k]·x^k changes sign, ascending,
// for a grid of 2^level intervals.
func crossings(c []*big.Int, level uint) []crossing {
	s := rootSearch{c: c, level: level}
	whole := new(big.Int)
	s.search(s.exact(whole, 0), whole, 0)
	return s.found
}

type rootSearch struct {
	c     []*big.Int
	level uint
	found []crossing
}

// A bernstein is a polynomial on an interval. Each value is a sum of terms whose
// absolute values add up to its size.
type bernstein struct{ values, sizes []float64 }

// search finds the roots between index/2^depth and (index + 1)/2^depth.
func (s *rootSearch) search(b bernstein, index *big.Int, depth uint) {
	const extraDepth = 3 // halvings within a cell, before a chord takes over
	fault.Poll(len(s.c) * len(s.c))
	if b.doubtful() {
		b = s.exact(index, depth)
	}
	changes := b.signChanges()
	if changes == 0 {
		return
	}
	if changes == 1 && depth >= s.level+extraDepth || depth > workingBits(len(s.c)) {
		if changes%2 == 1 {
			first, last := b.values[0], b.values[len(b.values)-1]
			s.found = append(s.found, crossing{
				at:   scaled(index, -int(depth)) + math.Ldexp(first/(first-last), -int(depth)),
				cell: int(new(big.Int).Rsh(index, depth-s.level).Int64()),
			})
		}
		return
	}
	left, right := b.halves()
	next := new(big.Int).Lsh(index, 1)
	s.search(left, next, depth+1)
	s.search(right, next.SetBit(next, 0, 1), depth+1)
}

// exact converts to the Bernstein basis of an interval in integers, then rounds.
func (s *rootSearch) exact(index *big.Int, depth uint) bernstein {
	degree := len(s.c) - 1
	c := make([]*big.Int, degree+1)
	for k := range c {
		c[k] = new(big.Int).Lsh(s.c[k], depth*uint(degree-k))
	}
	product := new(big.Int)
	for low := 0; low < degree && index.Sign() != 0; low++ { // x becomes x + index
		for k := degree - 1; k >= low; k-- {
			c[k].Add(c[k], product.Mul(c[k+1], index))
		}
	}
	for high := degree; high > 0; high-- { // (1 + x)^degree · p(x/(1 + x))
		for k := 1; k <= high; k++ {
			c[k].Add(c[k], c[k-1])
		}
	}
	top := slices.MaxFunc(c, (*big.Int).CmpAbs).BitLen()
	b := bernstein{make([]float64, degree+1), make([]float64, degree+1)}
	weight := 1.0
	for k := range c {
		b.values[k] = scaled(c[k], 900-top) / weight
		b.sizes[k] = math.Abs(b.values[k])
		weight *= float64(degree-k) / float64(k+1)
	}
	return b
}

func (b bernstein) doubtful() bool {
	for k, v := range b.values {
		if math.Abs(v) < b.sizes[k]*1e-12 {
			return true
		}
	}
	return false
}

// signChanges counts 0 as positive, as if the polynomial were raised a little.
func (b bernstein) signChanges() int {
	n := 0
	for k := 1; k < len(b.values); k++ {
		if (b.values[k-1] < 0) != (b.values[k] < 0) {
			n++
		}
	}
	return n
}

// halves is de Casteljau's algorithm. The right half takes over b's storage.
func (b bernstein) halves() (left, right bernstein) {
	halve := func(c []float64) []float64 {
		left := make([]float64, len(c))
		for i := range left {
			left[i] = c[0]
			for k := range len(c) - 1 - i {
				c[k] = (c[k] + c[k+1]) / 2
			}
		}
		return left
	}
	return bernstein{halve(b.values), halve(b.sizes)}, b
}
