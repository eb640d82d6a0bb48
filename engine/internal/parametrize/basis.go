package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/lattice"
	"github.com/curvedb/curvedb/internal/modp"
)

// shortBasis returns the coefficients of short combinations of independent vectors that are again a basis over k.
// Where that would take too long it leaves them as they are.
func shortBasis(ctx context.Context, k *alg.Field, vectors [][]alg.Real) (basis [][]alg.Real) {
	all := slices.Concat(vectors...)
	alg.MakePrimitive(ctx, all)
	longest := slices.MaxFunc(all, func(x, y alg.Real) int { return x.Bits() - y.Bits() })
	if !affordable(len(vectors)*k.Degree(), longest.Bits()) {
		for i := range vectors {
			basis = append(basis, make([]alg.Real, len(vectors)))
			basis[i][i] = alg.Int(1)
		}
		return basis
	}
	var echelon [][]alg.Real
	for _, v := range lattice.Short(k, slices.Collect(slices.Chunk(all, len(vectors[0])))) {
		rest := slices.Clone(v)
		for _, row := range echelon {
			i := len(row) - 1
			modp.AddScaled(alg.Reals{}, rest, row, rest[i].Neg())
		}
		if row := alg.NewPoly(rest...); len(row) > 0 {
			basis, echelon = append(basis, v), append(echelon, row.Monic())
		}
	}
	return basis
}

// saturate returns the combinations that [shortBasis] finds.
func saturate(ctx context.Context, k *alg.Field, vectors [][]alg.Real) (short [][]alg.Real) {
	for _, coefficients := range shortBasis(ctx, k, vectors) {
		sum := make([]alg.Real, len(vectors[0]))
		for i, c := range coefficients {
			modp.AddScaled(alg.Reals{}, sum, vectors[i], c)
		}
		short = append(short, sum)
	}
	return short
}
