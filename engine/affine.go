package engine

import (
	"context"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/affine"
	"github.com/curvedb/curvedb/engine/internal/shape"
)

// Affinity is the map (x, y) ↦ (X, Y).
type Affinity struct {
	// X and Y are in plain syntax in x and y.
	X, Y string
	// Matrix has a row for X and one for Y: the coefficient of x, that of y, and the constant.
	Matrix [2][3]Number
	// Reversing is true if the determinant is negative.
	Reversing bool
}

// AffineComparison is the answer to "which affine maps carry this curve onto that one?".
type AffineComparison struct {
	// Affinities is empty if none does. Those that keep orientation come first, and among them the simplest.
	Affinities []Affinity
	// Infinite is true if there are infinitely many, as between two ellipses. Affinities then holds one of them.
	Infinite bool
}

// CompareAffine returns every real affine map that carries a onto b. [Options.NoMirrors] leaves out
// those with a negative determinant, and [Options.NoScaling] those that change areas.
func CompareAffine(ctx context.Context, a, b *Curve, options Options) (AffineComparison, error) {
	return guard(ctx, func() (c AffineComparison) {
		var all []affine.Map
		if a.shape != nil && b.shape != nil && (a.whole == nil || b.whole == nil) {
			all, c.Infinite = shape.CompareAffine(ctx, a.shape, b.shape, affine.Filter(options))
		} else if from, to := a.wholeLike(ctx, b), b.wholeLike(ctx, a); from != nil && to != nil {
			all, c.Infinite = affine.Compare(ctx, from, to, affine.Filter(options))
		}
		for _, m := range all {
			c.Affinities = append(c.Affinities, newAffinity(m))
		}
		return c
	})
}

func newAffinity(m affine.Map) Affinity {
	out := Affinity{Reversing: m.Reversing}
	for i, row := range m.Rows() {
		for j, x := range row {
			out.Matrix[i][j] = newNumber(x)
		}
	}
	out.X, out.Y = spellRow(out.Matrix[0]), spellRow(out.Matrix[1])
	return out
}

// spellRow writes a·x + b·y + c in plain syntax.
func spellRow(row [3]Number) (sum string) {
	for j, variable := range [...]string{"x", "y", ""} {
		term := row[j].Exact
		switch {
		case term == "0":
			continue
		case variable == "":
		case term == "1" || term == "-1":
			term = strings.TrimSuffix(term, "1") + variable
		case strings.Contains(term, " + ") || strings.Contains(term, " - "):
			term = "(" + term + ")*" + variable
		default:
			term += "*" + variable
		}
		if rest, negative := strings.CutPrefix(term, "-"); sum == "" {
			sum = term
		} else if negative {
			sum += " - " + rest
		} else {
			sum += " + " + term
		}
	}
	return sum
}
