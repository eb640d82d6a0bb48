package curve

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binomial"
	"github.com/curvedb/curvedb/internal/gaussian"
	"github.com/curvedb/curvedb/internal/modp"
)

// The key is a hash of invariants of the normal form (byequation.go), computed modulo the first prime.
// A similarity multiplies the term in z^j·z̄^k by λ·a^(j-k)·|a|^(2k). So each product of powers of terms in
// which those factors cancel is an invariant, and Euclid's algorithm on the exponents finds enough of them.
// Similar curves get the same key as long as both reductions are stable (reduction.go).

// invariants is what the normal form of a curve shows modulo the first prime.
type invariants struct {
	key    [16]byte
	stable bool // nothing else is set without it
	// asymmetric says that the reduction has no symmetry, and so neither has the curve.
	asymmetric bool
}

// Key returns a hash that is the same for any two similar curves that have one. A
// curve has none if its reduction by the first prime is not stable, which takes a
// coefficient made for the purpose; nor has a union of lines through one point.
//
// Nor has a parametrization of degree n over a field of degree k > 1, if n²k passes
// maxKeyWork. Its equation would cost more than thousands of comparisons.
func (c *Curve) Key(ctx context.Context) ([16]byte, bool) {
	const maxKeyWork = 4096
	if k := c.field.Degree(); c.parametric() && k > 1 && c.degree*c.degree*k > maxKeyWork {
		return [16]byte{}, false
	}
	d := c.reducedInvariants(ctx)
	return d.key, d.stable
}

func (c *Curve) reducedInvariants(ctx context.Context) invariants {
	return c.invariants.Get(func() invariants {
		switch {
		case c.degree == 1 || c.IsCircle(ctx):
			return invariants{key: [16]byte{byte(c.degree)}, stable: true}
		case c.field.Degree() == 1:
			if t, _, ok := c.EquationModP(ctx); ok {
				return invariantsOf(ctx, c, alg.ReduceRationals(modp.Prime(0)), dense[uint64](t).clone())
			}
		default:
			if m, ok := c.field.Reduce(modp.Prime(0)); ok {
				if t, ok := reduceEquation(ctx, c, m.Ring, m.Of); ok {
					return invariantsOf(ctx, c, m, t)
				}
			}
		}
		return invariants{}
	})
}

// fraction is a quotient of two units, which is inverted by a swap.
type fraction[E any] struct{ num, den gaussian.Number[E] }

type fractions[E any] struct{ ring gaussian.Ring[E] }

func (g fractions[E]) Mul(x, y fraction[E]) fraction[E] {
	return fraction[E]{g.ring.Mul(x.num, y.num), g.ring.Mul(x.den, y.den)}
}

func (fractions[E]) Inv(x fraction[E]) fraction[E] { return fraction[E]{x.den, x.num} }

// invariantsOf takes the equation f of c modulo a prime, and overwrites it. Its result is zero unless that reduction is stable.
func invariantsOf[E any](ctx context.Context, c *Curve, m alg.Reduction[E], f dense[E]) invariants {
	r, g := m.Ring, gaussian.Over(m.Ring)
	centre, ok := centreOf(ctx, r, f)
	if !ok || centre.width != notParabolic && centre.width != c.Width(ctx) {
		return invariants{}
	}
	f.shift(ctx, r, centre.at, 0)
	terms := isotropicTerms(ctx, r, f, 0)
	first, last := terms[0], terms[len(terms)-1]
	if last.j+last.k == c.degree {
		return invariants{}
	}
	system := binomial.System[fraction[E]]{Group: fractions[E]{g}}
	support := append(make([]byte, 0, 2*len(terms)), byte(first.j), byte(first.k))
	products, norms := make([]gaussian.Number[E], 0, len(terms)), make([]E, 0, len(terms)+1)
	allNorms := g.Norm(first.Number)
	for _, t := range terms[1:] {
		checkSometimes(ctx, c.degree)
		support, allNorms = append(support, byte(t.j), byte(t.k)), r.Mul(allNorms, g.Norm(t.Number))
		if rest, ok := system.Add(binomial.Equation[fraction[E]]{P: t.j - t.k - first.j + first.k, Q: t.k - first.k, Value: fraction[E]{t.Number, first.Number}}); ok {
			products, norms = append(products, g.MulConj(rest.num, rest.den)), append(norms, g.Norm(rest.den))
		}
	}
	// Over a number field a term may vanish at only some of the primes above ours.
	if norms = append(norms, allNorms); !modp.Inverses(r, norms) {
		return invariants{}
	}
	chiral := false
	for i, z := range products {
		products[i] = g.Scale(z, norms[i])
		chiral = chiral || !r.IsZero(z.Im)
	}
	return invariants{
		key:        hashInvariants(m, support, products),
		stable:     true,
		asymmetric: chiral && system.First.P == 1 && centre.width != 0,
	}
}

// hashInvariants takes the mean over the conjugates of each invariant and of its square,
// as that does not depend on the field in which a number is written. A mirror image has
// the complex conjugates of the invariants, so the lesser of the two spellings is hashed.
func hashInvariants[E any](m alg.Reduction[E], support []byte, invariants []gaussian.Number[E]) [16]byte {
	p := m.Prime
	perConjugate, _ := p.Inv(m.Trace(m.Ring.One()))
	mean := func(x E) uint64 { return p.Uint(p.Mul(m.Trace(x), perConjugate)) }
	text := binary.BigEndian.AppendUint32(make([]byte, 0, 4+len(support)+32*len(invariants)), uint32(len(support)))
	text = append(text, support...)
	direct, mirrored := make([]byte, 0, 16*len(invariants)), make([]byte, 0, 16*len(invariants))
	for _, z := range invariants {
		for _, w := range [2]gaussian.Number[E]{z, gaussian.Over(m.Ring).Square(z)} {
			im := mean(w.Im)
			text = binary.BigEndian.AppendUint64(text, mean(w.Re))
			direct, mirrored = binary.BigEndian.AppendUint64(direct, im), binary.BigEndian.AppendUint64(mirrored, p.Neg(im))
		}
	}
	if bytes.Compare(mirrored, direct) < 0 {
		direct = mirrored
	}
	sum := sha256.Sum256(append(text, direct...))
	return [16]byte(sum[:16])
}
