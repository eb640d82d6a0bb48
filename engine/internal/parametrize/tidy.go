package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/integer"
	"github.com/curvedb/curvedb/internal/moebius"
)

// termLength is what a term costs a reader, in bits of its coefficient.
const termLength = 6

// simplify returns z with a parameter in which it is short to write.
func simplify(ctx context.Context, z curve.Parametrization) curve.Parametrization {
	k := fieldOf(ctx, z)
	if z = tidy(ctx, k, reduce(ctx, k, z)); k.Degree() == 1 {
		return z
	}
	// A tidy parameter is often one in which rational maps can do more.
	if next := minimize(ctx, k, z); lengthOf(k, next) < lengthOf(k, z) {
		return tidy(ctx, k, next)
	}
	return z
}

// tidy returns, of the parametrizations near the reduced z, one that is short to write. A polynomial curve comes out polynomial.
func tidy(ctx context.Context, k *alg.Field, z curve.Parametrization) curve.Parametrization {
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
			moved := descend(ctx, k, rescale(ctx, k, z.Compose(fromInfinity(ctx, k, pole[0].Neg()))), affine)
			if polynomial || slices.Compare(rank(k, moved), rank(k, best)) < 0 {
				best = moved
			}
		}
	}
	return best
}

// fromInfinity returns a map over k that takes ∞ to t, with a small determinant and small entries.
// Its columns are short vectors (x, y), when x - t·y counts far more than x and y.
func fromInfinity(ctx context.Context, k *alg.Field, t alg.Real) moebius.Map {
	row := []alg.Real{alg.Int(1), t.Neg()}
	alg.MakePrimitive(ctx, row)
	weight, zero, one := k.Size(row...).Add(k.ProductSize()).Pow(4*k.Degree()), alg.Int(0), alg.Int(1)
	return columns(shortBasis(ctx, k, [][]alg.Real{{row[0].Mul(weight), one, zero}, {row[1].Mul(weight), zero, one}}))
}

// descend makes the best of the moves for as long as one improves z.
func descend(ctx context.Context, k *alg.Field, z curve.Parametrization, moves []moebius.Map) curve.Parametrization {
	if k.Degree() > 1 && lengthOf(k, z) > maxTidyLength {
		return z
	}
	return improve(k, z, func(z curve.Parametrization) (neighbours []curve.Parametrization) {
		fault.Check(ctx)
		for _, move := range slices.Concat(moves, normalizingMoves(k, z)) {
			next := z.Compose(move)
			neighbours = append(neighbours, primitive(ctx, next))
			if lead := next.D.Lead(); !lead.IsRational() {
				neighbours = append(neighbours, primitive(ctx, scale(next, lead.Inv())))
			}
		}
		return neighbours
	})
}

// normalizingMoves returns the shifts that remove the second term of X, Y, D, or the combination of X and Y
// that has the lowest degree. Over ℚ each also comes rounded. Beyond ℚ, where minimize cannot find the scale,
// it also comes with the scaling that makes two terms of X equal, whose result does not depend on the scale of z.
func normalizingMoves(k *alg.Field, z curve.Parametrization) (moves []moebius.Map) {
	zero, one, top := alg.Int(0), alg.Int(1), z.AtInfinity().Z
	for _, form := range []alg.Poly{z.X, z.Y, z.D, z.X.Scale(top.Im).Sub(z.Y.Scale(top.Re))} {
		n := form.Degree()
		if n < 1 {
			continue
		}
		shift := form[n-1].Quo(form[n].Mul(alg.Int(int64(-n))))
		moves = append(moves, moebius.Map{one, shift, zero, one})
		if k.Degree() == 1 {
			num, den, _ := shift.Fraction()
			moves = append(moves, moebius.Map{one, alg.FromBig(integer.Quotient(num, den)), zero, one})
			continue
		}
		x := z.X.Substitute(z.X.Degree(), alg.NewPoly(shift, one), alg.NewPoly(one))
		for i := x.Degree(); i > 0; i-- {
			if !x[i].IsZero() && !x[i-1].IsZero() {
				moves = append(moves, moebius.Map{x[i-1].Quo(x[i]), shift, zero, one})
				break
			}
		}
	}
	return moves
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
			for _, c := range []alg.Real{b, b.Add(one), b.Sub(one), b.Add(alg.Int(2))} {
				moves = append(moves, moebius.Map{c, zero, zero, one}, moebius.Map{one, zero, zero, c})
			}
		}
	}
	return moves
}

// rank orders parametrizations: the shorter first, then that with the simpler denominator, with
// fewer minus signs, with a positive x at 0, with the lower degree in x, and with a positive lead in y.
func rank(k *alg.Field, z curve.Parametrization) []int {
	minus := 0
	for _, c := range slices.Concat(z.X, z.Y, z.D) {
		minus += max(0, -c.Sign())
	}
	return []int{lengthOf(k, z), z.D.Degree(), minus, -z.X.Coeff(0).Sign(), z.X.Degree(), -z.Y.Lead().Sign()}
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
