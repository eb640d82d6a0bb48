package describe

import (
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// span solves linear equations by Gaussian elimination, one unknown after another. Its vectors are polynomials.
type span[E any] struct {
	ring modp.Ring[E]
	rows map[int]combination[E] // monic, by their length
	size int                    // the number of vectors so far
}

// combination is a vector, and how it is made of those that were added.
type combination[E any] struct{ vector, weights []E }

// add takes one more vector. If that depends on the earlier ones, it returns the weights of a sum
// that is zero, of which the last is 1. It returns false if it meets a zero divisor.
func (s *span[E]) add(vector []E) (relation []E, ok bool) {
	r := s.ring
	c := combination[E]{modp.Trim(r, vector), append(make([]E, s.size), r.One())}
	for s.size++; len(c.vector) > 0; {
		fault.Poll(len(c.vector))
		lead := c.vector[len(c.vector)-1]
		row, known := s.rows[len(c.vector)]
		if !known {
			inverse, ok := r.Inv(lead)
			s.rows[len(c.vector)] = combination[E]{modp.Scale(r, c.vector, inverse), modp.Scale(r, c.weights, inverse)}
			return nil, ok
		}
		c = combination[E]{modp.Sub(r, c.vector, modp.Scale(r, row.vector, lead)), modp.Sub(r, c.weights, modp.Scale(r, row.weights, lead))}
	}
	return c.weights, true
}

func newSpan[E any](r modp.Ring[E]) *span[E] {
	return &span[E]{ring: r, rows: map[int]combination[E]{}}
}
