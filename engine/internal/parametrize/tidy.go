package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lattice"
	"github.com/curvedb/curvedb/internal/moebius"
)

// termLength is what a term costs a reader, in bits of its coefficient.
const termLength = 6

// tidy returns, of the parametrizations near the reduced z, one that is short to write. A polynomial curve comes out polynomial.
func tidy(ctx context.Context, z curve.Parametrization) curve.Parametrization {
	k := fieldOf(ctx, z)
	affine := affineMoves(k)
	best := descend(ctx, k, z, slices.Concat(affine, otherMoves))
	poles := alg.Factor(ctx, best.D, k.Basis()...)
	if len(poles) == 0 {
		return best
	}
	polynomial := len(poles) == 1 && best.D.Degree() == z.Degree()
	z = best
	for _, pole := range poles {
		if pole.Degree() == 1 {
			moved := descend(ctx, k, rescale(ctx, k, z.Compose(fromInfinity(pole[0].Neg()))), affine)
			if polynomial || slices.Compare(rank(k, moved), rank(k, best)) < 0 {
				best = moved
			}
		}
	}
	return best
}

// fromInfinity returns a small map that takes ∞ to t.
func fromInfinity(t alg.Real) moebius.Map {
	if num, den, ok := t.Fraction(); ok {
		return moebius.Map(lattice.Bezout(alg.FromBig(num), alg.FromBig(den))).Inverse()
	}
	return moebius.Map{t, alg.Int(1), alg.Int(1), alg.Int(0)}
}

// descend makes the best of the moves for as long as one improves z.
func descend(ctx context.Context, k *alg.Field, z curve.Parametrization, moves []moebius.Map) curve.Parametrization {
	for least, improved := rank(k, z), true; improved; {
		improved = false
		from := z
		for _, move := range moves {
			fault.Check(ctx)
			next := from.Compose(move)
			candidates := []curve.Parametrization{next}
			if lead := next.D.Lead(); !lead.IsRational() {
				candidates = append(candidates, scale(next, lead.Inv()))
			}
			for _, next := range candidates {
				next = primitive(ctx, next)
				if r := rank(k, next); slices.Compare(r, least) < 0 {
					z, least, improved = next, r, true
				}
			}
		}
	}
	return z
}

// otherMoves are small maps that move ∞.
var otherMoves = []moebius.Map{
	moebius.Integers(0, 1, 1, 0), moebius.Integers(0, -1, 1, 0), moebius.Integers(1, 0, 1, 1), moebius.Integers(1, 0, -1, 1),
	moebius.Integers(1, 1, 1, -1), moebius.Integers(1, 0, 1, 2), moebius.Integers(1, 0, -1, 2),
	moebius.Integers(1, 0, 1, 3), moebius.Integers(1, 0, -1, 3),
}

// affineMoves returns small maps over k that fix ∞.
func affineMoves(k *alg.Field) []moebius.Map {
	moves := []moebius.Map{moebius.Integers(-1, 0, 0, 1)}
	for _, p := range []int64{2, 3} {
		moves = append(moves, moebius.Integers(p, 0, 0, 1), moebius.Integers(p, 1, 0, 1), moebius.Integers(p, -1, 0, 1),
			moebius.Integers(1, 0, 0, p), moebius.Integers(1, 1, 0, p), moebius.Integers(1, -1, 0, p))
	}
	zero, one := alg.Int(0), alg.Int(1)
	for _, b := range k.Basis() {
		moves = append(moves, moebius.Map{one, b, zero, one}, moebius.Map{one, b.Neg(), zero, one})
		if !b.IsOne() {
			for _, c := range []alg.Real{b, b.Add(one), b.Sub(one)} {
				moves = append(moves, moebius.Map{c, zero, zero, one}, moebius.Map{one, zero, zero, c})
			}
		}
	}
	return moves
}

// rank orders parametrizations: the shorter first, then that with the simpler denominator, with
// fewer minus signs, with a positive x at 0, and with the lower degree in x.
func rank(k *alg.Field, z curve.Parametrization) []int {
	minus := 0
	for _, c := range slices.Concat(z.X, z.Y, z.D) {
		minus += max(0, -c.Sign())
	}
	return []int{lengthOf(k, z), z.D.Degree(), minus, -z.X.Coeff(0).Sign(), z.X.Degree()}
}

// lengthOf measures how long z is to write. Its coefficients have integer coordinates in k.
func lengthOf(k *alg.Field, z curve.Parametrization) (length int) {
	for _, c := range slices.Concat(z.X, z.Y, z.D, z.D) {
		coordinates := []alg.Real{c}
		if !c.IsRational() {
			coordinates = k.Coordinates(c)
		}
		for i, x := range coordinates {
			if !x.IsZero() {
				length += x.Bits() + termLength*min(1+i, 2)
			}
		}
	}
	return length
}
