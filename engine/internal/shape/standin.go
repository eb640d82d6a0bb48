package shape

import (
	"context"
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/plane"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// A sketch has three kinds of stand-in: for the angles of transforms, for that of an elliptic arc, and for the
// irrational ends of an interval. This file makes them, and bounds how far they move a point. The bounds need not be
// sharp, since more bits shrink them. They are computed to 64 bits, and doubled at the end to cover that rounding.

// A length is a number that is not negative, of any magnitude. Nil is 0.
type length = *big.Float

func sum(terms ...length) (total length) {
	for _, x := range terms {
		if total == nil {
			total = x
		} else if x != nil {
			total = new(big.Float).Add(total, x)
		}
	}
	return total
}

func product(x, y length) length {
	if x == nil || y == nil {
		return nil
	}
	return new(big.Float).Mul(x, y)
}

func greater(x, y length) length {
	if x == nil || y != nil && y.Cmp(x) > 0 {
		return y
	}
	return x
}

func powerOfTwo(exponent int) length { return new(big.Float).SetMantExp(one.Float(64), exponent) }

func root(square alg.Real) length { return new(big.Float).Sqrt(square.Float(64)) }

// norm returns the most by which m stretches a vector.
func norm(m plane.Map) length { return sum(root(m.Direct.Norm()), root(m.Mirrored.Norm())) }

// A drift says that what stands in for the point z, or for its image, is off by at most linear·|z| + constant.
type drift struct{ linear, constant length }

// Error bounds the Hausdorff distance from s to the true shape, in units of 2^exponent.
// All of s must lie within two such units of the origin.
func (s *Sketch) Error(origin alg.Complex, exponent int) float64 {
	total := s.drift.constant
	if s.drift.linear != nil {
		total = sum(total, product(s.drift.linear, sum(root(origin.Norm()), powerOfTwo(exponent+1))))
	}
	if total == nil {
		return 0
	}
	share, _ := product(total, powerOfTwo(1-exponent)).Float64()
	return share
}

// roughlyTransformed is [Builder.Transformed] for a sketch. Let the true maps be m + E and f + F. Then
// their product differs from m∘f by E∘f, plus the linear parts of m and E applied to F.
func (b Builder) roughlyTransformed(ctx context.Context, list string) Builder {
	m := plane.Identity()
	if b.transform != nil {
		m = *b.transform
	}
	for _, step := range svgattr.Steps(list) {
		fault.Check(ctx)
		f, pivot, exact := step.StandIn(ctx, b.bits)
		outer := b.drift
		if outer.linear != nil {
			b.drift = drift{product(outer.linear, norm(f)), sum(outer.constant, product(outer.linear, root(f.Shift.Norm())))}
		}
		if !exact {
			off := product(sum(norm(m), outer.linear), product(norm(f), powerOfTwo(2-int(b.bits))))
			b.drift = drift{sum(b.drift.linear, off), sum(b.drift.constant, product(off, root(pivot.Norm())))}
		}
		m = svgattr.Compose(m, f)
	}
	b.transform, b.imageDrift = &m, drift{}
	if det := m.Determinant(); b.drift.linear != nil && !det.IsZero() { // |z| ≤ (|m(z)| + |shift|)·norm/|det|
		linear := product(b.drift.linear, product(norm(m), det.Abs().Inv().Float(64)))
		b.imageDrift = drift{linear, sum(b.drift.constant, product(linear, root(m.Shift.Norm())))}
	}
	return b
}

// countDrift records that of a piece which is off by the given length before it is transformed.
func (b Builder) countDrift(off length) {
	if off != nil && b.transform != nil {
		off = product(off, sum(norm(*b.transform), b.drift.linear))
	}
	b.worst = drift{greater(b.worst.linear, b.imageDrift.linear), greater(b.worst.constant, sum(b.imageDrift.constant, off))}
}

// roughlyTurn turns the axes of an elliptic arc by a stand-in for their angle, and returns how far that can move it.
//
// Let the radii be a ≥ b, with κ = a/b, and let the angle be off by δ. Where the ellipse is a unit circle, the half
// chord h then changes by a share η ≤ κδ of its length. That turns the arc by at most πη/2, and makes it grow by at most
// a share η. The half angle α of the arc has that length for its sine, and sin²(α − α′) ≤ |sin²α − sin²α′| ≤ 2η, so α
// changes by less than 2.3√η. A point moves by twice that. In all, for η ≤ 1, it moves by less than 16√η times the
// greater radius after growth, which is at most a + κ|h|. For η > 1 that bound exceeds the size of both arcs.
func (o *ellipticArc) roughlyTurn(ctx context.Context, arc *svgattr.Arc, bits uint) length {
	turn := svgattr.RoughTurn(ctx, arc.Degrees, 2*bits+2) // δ < 4^-bits
	o.focal = turn.Quo(turn.Conj()).Scale(o.focal.Re)
	a, kappa := greater(arc.RX.Float(64), arc.RY.Float(64)), greater(arc.RX.Quo(arc.RY).Float(64), arc.RY.Quo(arc.RX).Float(64))
	radius := sum(a, product(kappa, root(o.end.Sub(o.start).Norm())))
	return product(product(radius, new(big.Float).Sqrt(kappa)), powerOfTwo(4-int(bits)))
}

// roundEnds makes the ends of the interval of p rational, and returns how far that can move it. What is gained
// or lost at an end lies within a short interval, and so in the hull of that interval's control points.
func (p *piece) roundEnds(ctx context.Context, bits uint) length {
	for ; ; bits *= 2 {
		fault.Check(ctx)
		var off length
		from, to := p.from.Rounded(bits), p.to.Rounded(bits)
		ok := from.Cmp(to) < 0
		for _, end := range [...][2]alg.Real{{p.from, from}, {p.to, to}} {
			if t := end[1]; ok && !end[0].IsRational() {
				margin := t.Abs().Mul(half.Pow(int(bits) - 2))
				controls := controlsBetween(p.z, moebius.Point{T: t.Sub(margin)}, moebius.Point{T: t.Add(margin)})
				if ok = !slices.ContainsFunc(controls, func(c plane.Weighted) bool { return c.W.Sign()*controls[0].W.Sign() <= 0 }); ok {
					for _, c := range controls[1:] {
						off = greater(off, root(c.Point().Sub(controls[0].Point()).Norm()))
					}
				}
			}
		}
		if ok {
			p.from, p.to = from, to
			return sum(off, off)
		}
	}
}
