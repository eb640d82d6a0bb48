package lattice

import (
	"math/rand/v2"
	"testing"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
)

// The span of the unit vectors, given by long combinations of them, holds integer vectors of length 1.
func TestShortUndoesLongCombinations(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, generator := range []alg.Real{alg.Int(1), alg.Int(2).Sqrt(t.Context()), alg.Int(2).Root(t.Context(), 3)} {
		k := alg.FieldOf(t.Context(), generator)
		for n := 1; n <= 3; n++ {
			vectors := make([][]alg.Real, n)
			for i := range vectors {
				vectors[i] = make([]alg.Real, n+1)
				for j := range n {
					for _, b := range k.Basis() {
						vectors[i][j] = vectors[i][j].Add(b.Mul(alg.Int(rng.Int64())))
					}
				}
			}
			var rows [][]alg.Real
			for _, coefficients := range Short(k, vectors) {
				sum := make([]alg.Real, n+1)
				for i, c := range coefficients {
					modp.AddScaled(reals, sum, vectors[i], c)
				}
				rows = append(rows, Flatten(k, sum))
			}
			for i, row := range Gram(rows) {
				for j, product := range row {
					if i == j && !product.IsOne() || i != j && !product.IsZero() {
						t.Fatalf("over a field of degree %d, the basis %v is not orthonormal", k.Degree(), rows)
					}
				}
			}
		}
	}
}

func TestReduceStopsAtAZero(t *testing.T) {
	// The form is (3x + 5y)(7x + 12y), doubled.
	gram := [][]alg.Real{{alg.Int(42), alg.Int(71)}, {alg.Int(71), alg.Int(120)}}
	v := Reduce(gram)[0]
	if value := v[0].Mul(modp.Dot(reals, gram[0], v)).Add(v[1].Mul(modp.Dot(reals, gram[1], v))); !value.IsZero() {
		t.Errorf("the form is %v at the first vector %v", value, v)
	}
}
