package conic

import (
	"context"
	"iter"

	"github.com/curvedb/curvedb/internal/alg"
)

// How many small lines are tried, over ℚ and over a larger field.
const (
	rationalLines = 64
	otherLines    = 2048
)

// Point returns a real point of the conic m over the field k, and false if it has none. It looks on lines with
// small coefficients. If none of them has a point over k, it adjoins the simplest square root that one of them needs.
func (m Matrix) Point(ctx context.Context, k *alg.Field) (Vector, bool) {
	dual := m.Cofactors()
	discriminant := func(line Vector) alg.Real { return dual.Pair(line, line).Neg() }
	var lines []Vector
	for line := range smallLines(k) {
		if root, ok := k.Sqrt(ctx, discriminant(line)); ok {
			return m.meet(line, root), true
		}
		lines = append(lines, line)
	}
	// The form is diagonal on the sides of a self-polar triangle, so one of them meets any real conic.
	lines = append(lines, identity[2], m[0], m.Combine(m[0].cross(identity[2])))
	var best Vector
	var least alg.Real
	for _, line := range lines {
		if d := discriminant(line); d.Sign() > 0 {
			if size := radicandSize(ctx, k, d); least.IsZero() || size.Cmp(least) < 0 {
				best, least = line, size
			}
		}
	}
	if best.isZero() {
		return best, false
	}
	return m.meet(best, discriminant(best).Sqrt(ctx)), true
}

// radicandSize measures what stays under the sign in the square root of x > 0.
func radicandSize(ctx context.Context, k *alg.Field, x alg.Real) alg.Real {
	content := alg.Content(alg.Real{}, x)
	root := content.Sqrt(ctx)
	root = root.Quo(alg.Content(alg.Real{}, root))
	return root.Mul(root).Mul(k.Size(x.Quo(content)))
}

// smallLines yields the first few lines over k, by the sum of the absolute values of their coordinates.
func smallLines(k *alg.Field) iter.Seq[Vector] {
	basis, count := k.Basis(), otherLines
	if len(basis) == 1 {
		count = rationalLines
	}
	return func(yield func(Vector) bool) {
		// extend spreads size over the coordinates from i on. Of two opposite lines it yields one.
		var extend func(line Vector, i, size int) bool
		extend = func(line Vector, i, size int) bool {
			if size == 0 {
				count--
				return yield(line) && count > 0
			}
			for ; i < 3*len(basis); i++ {
				for c := size; c >= -size && (c > 0 || !line.isZero()); c-- {
					step := basis[i/3].Mul(alg.Int(int64(c)))
					if c != 0 && !extend(line.plus(step, identity[2-i%3]), i+1, size-max(c, -c)) {
						return false
					}
				}
			}
			return true
		}
		for size := 1; extend(Vector{}, 0, size); {
			size++
		}
	}
}

// meet returns a point of the conic m on a line, given the square root of their discriminant.
func (m Matrix) meet(line Vector, root alg.Real) Vector {
	i, j, k := line.complement()
	u, v := line.cross(identity[j]), line.cross(identity[k])
	if m.Pair(u, u).IsZero() {
		return u
	}
	return u.scale(root.Mul(line[i]).Sub(m.Pair(u, v))).plus(m.Pair(u, u), v)
}
