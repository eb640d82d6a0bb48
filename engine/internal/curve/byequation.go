package curve

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binomial"
	"github.com/curvedb/curvedb/internal/fault"
)

// Write the equation of a curve in z = x + iy and z̄, about its centre (centre.go). That is its normal form.
// A similarity carries centre to centre, so what is left of it is z ↦ a·z or z ↦ a·z̄. The first multiplies
// the term in z^j·z̄^k by λ·a^j·ā^k, where λ scales the whole equation. So two curves are similar exactly when
// they have the same terms, and the ratios of those solve binomial equations in a and |a|².

// expansion is the equation of a curve about a point, in z and z̄.
type expansion struct {
	origin alg.Complex
	// terms belong to the curve dilated by unit, which keeps them free of fractions.
	terms []term[alg.Real]
	unit  alg.Real
}

// expand returns the terms of degree lowest and above.
func (c *Curve) expand(ctx context.Context, origin alg.Complex, lowest int) expansion {
	by := [2]alg.Real{origin.Re, origin.Im}
	unit := alg.FieldOf(ctx, by[:]...).ClearDenominators(by[:])
	f := c.dilatedAbout(ctx, unit, by, lowest)
	return expansion{origin, isotropicTerms(ctx, alg.Reals{}, f, lowest), unit}
}

// normalForm is the expansion about the centre.
func (c *Curve) normalForm(ctx context.Context) expansion {
	return c.normal.Get(func() expansion { return c.expand(ctx, c.Centre(ctx), 0) })
}

func (c *Curve) centreAndWidth(ctx context.Context) centre[alg.Real] {
	return c.centre.Get(func() centre[alg.Real] {
		centre, _ := centreOf(ctx, alg.Reals{}, c.denseEquation(ctx))
		return centre
	})
}

// Centre returns a point that every similarity carries to the centre of the image.
// For parallel lines it is one of many.
func (c *Curve) Centre(ctx context.Context) alg.Complex {
	at := c.centreAndWidth(ctx).at
	return alg.Complex{Re: at[0], Im: at[1]}
}

// byEquation returns the similarities from a onto b. If they are infinitely many, it
// returns a few.
func byEquation(ctx context.Context, a, b *Curve) (all []Similarity, infinite bool) {
	if a != b {
		if one, other := a.reducedInvariants(ctx), b.reducedInvariants(ctx); one.stable && other.stable && one.key != other.key {
			return nil, false
		}
	}
	if all, ok := byLeadingTerms(ctx, a, b); ok {
		return all, false
	}
	for _, reversing := range []bool{false, true} {
		found, free := a.normalForm(ctx).onto(ctx, b.normalForm(ctx), reversing)
		all, infinite = append(all, found...), infinite || free
	}
	return all, all != nil && (infinite || a.centreAndWidth(ctx).width == 0)
}

// byLeadingTerms is a fast path for curves without rotations, and may abstain. The centre of such a curve is a
// long fraction, and each lower degree of the normal form multiplies by it once more. So only the terms of the four highest
// degrees are compared. If they leave one similarity, that is checked about the origin and its image.
func byLeadingTerms(ctx context.Context, a, b *Curve) (all []Similarity, ok bool) {
	const depth = 3
	lowest := a.degree - depth
	if lowest < depth || a.centreAndWidth(ctx).width != notParabolic {
		return nil, false
	}
	from, to := a.expand(ctx, a.Centre(ctx), lowest), b.expand(ctx, b.Centre(ctx), lowest)
	for _, reversing := range []bool{false, true} {
		system, possible := matchTerms(ctx, from, to, reversing)
		if !possible {
			continue
		}
		if !system.Unique() {
			return nil, false
		}
		norm, factors := solveFactor(ctx, system, from.unit.Quo(to.unit))
		for _, factor := range factors {
			image := carrying(factor, norm, from.origin, to.origin, reversing).Exact(ctx).Shift
			found, _ := a.expand(ctx, alg.Complex{}, 0).onto(ctx, b.expand(ctx, image, 0), reversing)
			all = append(all, found...)
		}
	}
	return all, true
}

// onto returns the similarities of one orientation that carry e onto to, origin to
// origin. If it leaves their ratio or their angle free, it returns a few.
func (e expansion) onto(ctx context.Context, to expansion, reversing bool) (all []Similarity, free bool) {
	system, possible := matchTerms(ctx, e, to, reversing)
	if !possible {
		return nil, false
	}
	norm, factors := solveFactor(ctx, system, e.unit.Quo(to.unit))
	for _, factor := range factors {
		all = append(all, carrying(factor, norm, e.origin, to.origin, reversing))
	}
	return all, system.First.P == 0 || system.Second.Q == 0
}

// complexes is the group of exact complex numbers that are not zero.
type complexes struct{}

func (complexes) Mul(x, y alg.Complex) alg.Complex { return x.Mul(y) }
func (complexes) Inv(x alg.Complex) alg.Complex    { return x.Inv() }

var complexOne = alg.Complex{Re: alg.Int(1)}

// conjugateIf returns z̄ for a reversing similarity, and z for a direct one.
func conjugateIf(reversing bool, z alg.Complex) alg.Complex {
	if reversing {
		return z.Conj()
	}
	return z
}

// matchTerms returns the conditions on a and |a|² under which z ↦ a·z, or a·z̄, carries
// one expansion to the other, or false if they contradict each other. Both must have the
// same terms, and those in z^j·z̄^k the ratio λ·a^(j-k)·|a|^(2k).
func matchTerms(ctx context.Context, from, to expansion, reversing bool) (binomial.System[alg.Complex], bool) {
	system := binomial.System[alg.Complex]{Group: complexes{}}
	if !slices.EqualFunc(from.terms, to.terms, func(s, t term[alg.Real]) bool { return s.j == t.j && s.k == t.k }) {
		return system, false
	}
	ratio := func(i int) alg.Complex {
		return conjugateIf(reversing, alg.Complex(from.terms[i].Number)).Quo(alg.Complex(to.terms[i].Number))
	}
	first, scale := from.terms[0], ratio(0).Inv()
	for i, t := range from.terms {
		fault.Check(ctx)
		rest, dropped := system.Add(binomial.Equation[alg.Complex]{P: t.j - t.k - first.j + first.k, Q: t.k - first.k, Value: ratio(i).Mul(scale)})
		if dropped && !rest.Equal(complexOne) {
			return system, false
		}
	}
	return system, true
}

// solveFactor solves a^g·N^h = v and N^e = w for the real N = |a|², and returns N and each a,
// multiplied by unit. Where the system leaves the ratio or the angle free, it takes 1 or 0.
func solveFactor(ctx context.Context, system binomial.System[alg.Complex], unit alg.Real) (norm alg.Real, factors []alg.Polar) {
	g, h, v := system.First.P, system.First.Q, system.First.Value
	e, w := system.Second.Q, system.Second.Value
	norm = alg.Int(1)
	if e > 0 {
		if !w.Im.IsZero() || w.Re.Sign() < 0 {
			return norm, nil
		}
		norm = w.Re.Mul(unit.Pow(2*e)).Root(ctx, e)
	}
	if g == 0 {
		return norm, []alg.Polar{alg.PolarOf(ctx, alg.Complex{Re: norm.Sqrt(ctx)})}
	}
	power := v.Scale(unit.Pow(g + 2*h).Mul(norm.Pow(-h)))
	if !power.Norm().Equal(norm.Pow(g)) {
		return norm, nil
	}
	return norm, alg.Roots(ctx, power, g)
}
