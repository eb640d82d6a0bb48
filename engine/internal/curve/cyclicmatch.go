package curve

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/binomial"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
)

// cyclicMatch stands for the similarities between two cyclic forms that have one orientation, and pair the
// fixed points one way. There is one for each root κ of κ^order = power for which w ↦ κ·w is a real
// change of parameter. Its factor is a = ratio·κ^step.
type cyclicMatch struct {
	from, to    *cyclicForm
	reversing   bool
	inner       moebius.Map // gives s from the first curve's parameter, with its fixed points swapped if need be
	order, step int
	power       alg.Complex
	ratio       alg.Complex
}

// onto returns every similarity from w onto other.
func (w *cyclicForm) onto(ctx context.Context, other *cyclicForm) (all []Similarity) {
	if w.elliptic != other.elliptic {
		return nil
	}
	target := other.numerator(false)
	for _, reversing := range []bool{false, true} {
		s := cyclicMatch{from: w, to: other, reversing: reversing, inner: w.parameter.Inverse()}
		z, d := w.numerator(reversing), slices.Clone(w.d)
		for range 2 {
			fault.Check(ctx)
			switch {
			case !s.match(z, d, target):
			case w.elliptic:
				all = s.appendElliptic(ctx, all)
			default:
				all = s.appendHyperbolic(ctx, all)
			}
			// Go over to 1/w, which in the elliptic case is -s.
			slices.Reverse(z)
			slices.Reverse(d)
			if w.elliptic {
				s.inner = moebius.Integers(-1, 0, 0, 1).After(s.inner)
			} else {
				s.inner = moebius.Integers(0, 1, 1, 0).After(s.inner)
			}
		}
	}
	return all
}

// match compares the coefficients in to.d(κw) = μ·d(w) and target(κw) = μ·a·z(w), which gives binomial equations for κ.
// It sets order, power, step and ratio from them, or returns false if they contradict each other.
func (s *cyclicMatch) match(z, d, target []alg.Complex) bool {
	sameTerms := func(p, q alg.Complex) bool { return p.IsZero() == q.IsZero() }
	if !slices.EqualFunc(z, target, sameTerms) || !slices.EqualFunc(d, s.to.d, sameTerms) {
		return false
	}
	system := binomial.System[alg.Complex]{Group: complexes{}}
	// lowest returns the least exponent of a form, and the ratio of the coefficients there.
	lowest := func(from, to []alg.Complex) (exponent int, ratio alg.Complex, ok bool) {
		for k := range from {
			switch {
			case from[k].IsZero():
			case ratio.IsZero():
				exponent, ratio = k, to[k].Quo(from[k])
			default:
				rest, dropped := system.Add(binomial.Equation[alg.Complex]{P: k - exponent, Value: from[k].Mul(ratio).Quo(to[k])})
				if dropped && !rest.Equal(complexOne) {
					return 0, ratio, false
				}
			}
		}
		return exponent, ratio, true
	}
	l, below, okD := lowest(d, s.to.d)
	k, above, okZ := lowest(z, target)
	s.order, s.power, s.step, s.ratio = system.First.P, system.First.Value, k-l, above.Quo(below)
	return okD && okZ
}

// appendHyperbolic appends the similarities for the real roots κ.
func (s *cyclicMatch) appendHyperbolic(ctx context.Context, all []Similarity) []Similarity {
	if !s.power.Im.IsZero() || s.order%2 == 0 && s.power.Re.Sign() < 0 {
		return all
	}
	kappa := s.power.Re.Root(ctx, s.order)
	for range 2 - s.order%2 {
		a := s.ratio.Scale(kappa.Pow(s.step))
		f := carrying(alg.PolarOf(ctx, a), a.Norm(), s.from.centre, s.to.centre, s.reversing)
		f.phi = s.to.parameter.After(moebius.Map{kappa, alg.Int(0), alg.Int(0), alg.Int(1)}).After(s.inner).Primitive(ctx).Closed()
		all, kappa = append(all, f), kappa.Neg()
	}
	return all
}

// appendElliptic appends the similarities for the roots κ on the unit circle. For κ = e^(iθ), w ↦ κ·w is
// s ↦ (s + T)/(1 - T·s) with T = tan(θ/2). So each Möbius map is the matrix still + T·turned.
func (s *cyclicMatch) appendElliptic(ctx context.Context, all []Similarity) []Similarity {
	if !s.power.Norm().IsOne() {
		return all
	}
	still, turned := s.to.parameter.After(s.inner), s.to.parameter.After(moebius.Integers(0, 1, -1, 0)).After(s.inner)
	entries := slices.Concat(turned[:], still[:])
	alg.MakePrimitive(ctx, entries)
	turned, still = moebius.Map(entries[:4]), moebius.Map(entries[4:])

	// Distinct κ give distinct a, so the factors are all the roots of this power. Their
	// angles are whole steps of 2π/order apart, which tells which goes with which κ.
	factors, norm := alg.Roots(ctx, s.ratio.Pow(s.order).Mul(s.power.Pow(s.step)), s.order), s.ratio.Norm()
	offset := approximateArg(s.ratio) - factors[0].Arg.Float64()
	for _, kappa := range alg.Roots(ctx, s.power, s.order) {
		steps := int(math.Round((offset + float64(s.step)*kappa.Arg.Float64()) * float64(s.order) / (2 * math.Pi)))
		f := carrying(factors[(steps%s.order+s.order)%s.order], norm, s.from.centre, s.to.centre, s.reversing)
		if k, exact := kappa.Exact(); exact && k.Re.Equal(alg.Int(-1)) {
			f.phi = turned.Primitive(ctx).Closed()
		} else if exact {
			tangent, sum := k.Im.Quo(k.Re.Add(alg.Int(1))), still
			for i := range sum {
				sum[i] = sum[i].Add(tangent.Mul(turned[i]))
			}
			alg.MakePrimitive(ctx, sum[:])
			f.phi = sum.Closed()
		} else {
			tangent := kappa.Arg.Scale(1, 2).Tan(ctx)
			f.phi = still.Closed()
			for i, entry := range f.phi {
				f.phi[i] = entry.Add(tangent.Scale(turned[i]))
			}
		}
		all = append(all, f)
	}
	return all
}

// approximateArg returns the argument of z ≠ 0, to some 15 digits however large or small z is.
func approximateArg(z alg.Complex) float64 {
	re, im := z.Re.Float(64), z.Im.Float(64)
	exponent := math.MinInt
	for _, part := range [...]*big.Float{re, im} {
		if part.Sign() != 0 {
			exponent = max(exponent, part.MantExp(nil))
		}
	}
	x, _ := new(big.Float).SetMantExp(re, -exponent).Float64()
	y, _ := new(big.Float).SetMantExp(im, -exponent).Float64()
	return math.Atan2(y, x)
}
