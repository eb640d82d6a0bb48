package alg

import (
	"context"

	"github.com/curvedb/curvedb/internal/modp"
)

// Splitting is all the embeddings of a number field into one prime field, as many as its degree.
// With it, an algorithm that runs only over a prime field still yields coordinates to lift.
type Splitting []Embedding

// Split returns the embeddings of k into f, and false unless the prime splits completely in k.
// By Chebotarev's theorem one prime in g does, where g is the degree of the Galois closure.
func (k *Field) Split(f *modp.Field) (s Splitting, ok bool) {
	if k.admits(f.P) {
		k.eachEmbedding(f, func(e Embedding) bool {
			s = append(s, e)
			return true
		})
	}
	return s, len(s) == k.dim
}

// Coordinates takes the images of a list of numbers under each embedding, and
// returns the coordinates of each number in turn, as [Lifting.Guess] takes them.
func (s Splitting) Coordinates(images [][]uint64) []uint64 {
	f, d := s[0].Field, len(s)
	rows := make([][]uint64, d)
	for i, e := range s {
		rows[i] = append(e.basis[:d:d], images[i]...)
	}
	modp.Echelon(f, rows)
	flat := make([]uint64, 0, d*len(images[0]))
	for j := range images[0] {
		for _, row := range rows {
			flat = append(flat, row[d+j])
		}
	}
	return flat
}

// Sqrt returns the square root of x, which lies in k, and false unless k holds that too.
func (k *Field) Sqrt(ctx context.Context, x Real) (Real, bool) {
	if x, _ = k.member(x); x.IsZero() {
		return x, true
	}
	return k.root(ctx, x, 2)
}

// Basis returns the elements of k that have one coordinate 1 and the others 0.
func (k *Field) Basis() []Real {
	basis := make([]Real, k.dim)
	for i := range basis {
		basis[i] = k.FromCoordinates(modp.Padded(basisVector(i), k.dim))
	}
	return basis
}
