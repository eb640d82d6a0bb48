package parametrize

import (
	"context"
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/integer"
	"github.com/curvedb/curvedb/internal/lattice"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Integer forms of degree n are minimal at a prime p unless some t ↦ r + p·t, or the like at ∞, makes
// them divisible by more than p^(n/2). Then r is a root modulo p of all their derivatives up to the order n/2,
// so p divides the resultant of any two of those. That resultant is not factored: Euclid's algorithm runs
// modulo it as if it were prime, and starts again with its factors when it meets a zero divisor.

// minimize returns the primitive z after a rational change of parameter that makes it minimal at each prime, and then reduced.
func minimize(ctx context.Context, k *alg.Field, z curve.Parametrization) curve.Parametrization {
	n := z.Degree()
	for range 2 { // for finite roots, and then for ∞
		derivatives := halfDerivatives(k, z)
		for pending := []alg.Real{commonRootsModulus(ctx, derivatives)}; len(pending) > 0; {
			fault.Check(ctx)
			ring := &residues{modulus: pending[len(pending)-1]}
			m := ring.modulus
			pending = pending[:len(pending)-1]
			for _, r := range ring.commonRoots(derivatives) {
				moved := z.Compose(moebius.Map{m, r, alg.Int(0), alg.Int(1)})
				if c := contentOf(moved); c.Mul(c).Cmp(m.Pow(n)) > 0 {
					z, pending = scale(moved, c.Inv()), append(pending, m)
					derivatives = halfDerivatives(k, z)
					break
				}
			}
			if d := ring.divisor; !d.IsZero() {
				pending = append(pending, coprimePart(m, d), d)
			}
		}
		z = z.Compose(moebius.Integers(0, 1, 1, 0))
	}
	return improve(k, z, func(z curve.Parametrization) []curve.Parametrization {
		v := partials(z)
		gram := lattice.Gram([][]alg.Real{lattice.Flatten(k, v[0]), lattice.Flatten(k, v[1])})
		return []curve.Parametrization{primitive(ctx, z.Compose(columns(lattice.Reduce(gram))))}
	})
}

// coprimePart returns the greatest divisor of m that is coprime to d.
func coprimePart(m, d alg.Real) alg.Real {
	for ; !d.IsOne(); d = alg.Content(m, d.Mul(d)) {
		m = m.Quo(d)
	}
	return m
}

// halfDerivatives returns ∂ʲ/j! of the coordinates of X, Y and D, for j up to half their degree.
func halfDerivatives(k *alg.Field, z curve.Parametrization) (all []alg.Poly) {
	for _, form := range []alg.Poly{z.X, z.Y, z.D} {
		coordinates := make([][]alg.Real, k.Degree())
		for _, c := range form {
			for i, x := range k.Coordinates(c) {
				coordinates[i] = append(coordinates[i], x)
			}
		}
		for _, c := range coordinates {
			for j, p := 0, alg.NewPoly(c...); j <= z.Degree()/2 && len(p) > 0; j++ {
				all, p = append(all, p), p.Derivative().Scale(alg.Frac(1, int64(j+1)))
			}
		}
	}
	slices.SortStableFunc(all, func(p, q alg.Poly) int { return len(p) - len(q) })
	return all
}

// commonRootsModulus returns a multiple of each prime modulo which the polynomials, which have no common root, get one.
func commonRootsModulus(ctx context.Context, ps []alg.Poly) (modulus alg.Real) {
	if ps[0].Degree() == 0 {
		return ps[0][0].Abs()
	}
	var sum alg.Poly
	for i, p := range ps[1:] {
		sum = sum.Add(p.Scale(alg.Int(int64(i + 1))))
		resultant, _ := mpoly.Resultant(ctx, mpoly.FromUnivariate(ps[0], 0), mpoly.FromUnivariate(sum, 0), 0).Constant()
		previous := modulus
		if modulus = alg.Content(modulus, resultant); !previous.IsZero() && modulus.Equal(previous) || modulus.IsOne() {
			break
		}
	}
	return modulus
}

// residues is the integers modulo any number. It notes a divisor of that when it meets one.
type residues struct {
	alg.Reals
	modulus, divisor alg.Real
}

func (r *residues) of(x alg.Real) alg.Real {
	a, _, _ := x.Fraction()
	m, _, _ := r.modulus.Fraction()
	return alg.FromBig(new(big.Int).Mod(a, m))
}

func (r *residues) Add(x, y alg.Real) alg.Real { return r.of(x.Add(y)) }
func (r *residues) Sub(x, y alg.Real) alg.Real { return r.of(x.Sub(y)) }
func (r *residues) Mul(x, y alg.Real) alg.Real { return r.of(x.Mul(y)) }

func (r *residues) Inv(x alg.Real) (alg.Real, bool) {
	if d := alg.Content(r.modulus, x); !d.IsOne() {
		r.divisor = d
		return x, false
	}
	return lattice.Bezout(x, r.modulus)[0], true
}

// commonRoots returns the candidates for a common root of ps that has a high multiplicity. It returns none if it finds a divisor.
func (r *residues) commonRoots(ps []alg.Poly) (roots []alg.Real) {
	m, _, _ := r.modulus.Fraction()
	if m.BitLen() < 2 {
		return nil
	}
	if d := new(integer.Factorer).Divisor(m); d != nil {
		r.divisor = alg.FromBig(d)
		return nil
	}
	var common []alg.Real
	for _, p := range ps {
		var ok bool
		if common, ok = modp.TryGCD(r, common, modp.Trim(r, modp.Scale(r, p, alg.Int(1)))); !ok || len(common) == 1 {
			return nil
		}
	}
	// The common divisor is a power of t - root, and a prime above its degree e can divide by e.
	e := int64(len(common) - 1)
	if m.Cmp(big.NewInt(e)) > 0 {
		inverse, _ := r.Inv(alg.Int(e))
		return []alg.Real{r.Mul(common[e-1].Neg(), inverse)}
	}
	for root := range m.Int64() {
		roots = append(roots, alg.Int(root))
	}
	return roots
}
