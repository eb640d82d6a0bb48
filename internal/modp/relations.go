package modp

import (
	"iter"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// Relations yields a basis of the linear relations between vectors, by Gaussian elimination. Short vectors
// are taken to end in zeros. There is one relation for each vector that depends on those before it. It ends with
// the coefficient 1 for that vector, and has 0 for all other such vectors. The sequence ends early at a zero divisor.
func Relations[E any](r Ring[E], vectors [][]E) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		n := 0
		for _, v := range vectors {
			n = max(n, len(v))
		}
		var pivots []int
		var rows [][]E // each a combination of the vectors, followed by its coefficients
		for i, v := range vectors {
			row := Padded(v, n+i+1)
			row[n+i] = r.One()
			fault.Poll(len(row) * (len(rows) + 1))
			for j, pivot := range pivots {
				if !r.IsZero(row[pivot]) {
					AddScaled(r, row[pivot:], rows[j][pivot:], r.Neg(row[pivot]))
				}
			}
			pivot := slices.IndexFunc(row, func(c E) bool { return !r.IsZero(c) })
			if pivot >= n {
				if !yield(row[n:]) {
					return
				}
				continue
			}
			inverse, ok := r.Inv(row[pivot])
			if !ok {
				return
			}
			pivots, rows = append(pivots, pivot), append(rows, Scale(r, row, inverse))
		}
	}
}
