package interpret

import (
	"context"
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/formula"
)

// The proof in orbit.go shows that a letter only moves the curve as long as some polynomial is not zero. If interval
// arithmetic shows that it has no zero between the true value of a constant and the fraction that stands in for it,
// then the two curves are similar. That needs no theorem on which constants are transcendental or independent.

// standIns is a reading in which fractions stand in for the constants that are not algebraic.
type standIns struct {
	*reading             // with the fractions
	general  *reading    // with letters in their place; nil if one constant holds another
	letters  []string    // of the constants
	between  []ball.Ball // for each, its true value, its fraction and all between
	taken    []string    // as in "pi ≈ 355/113"
	said     []string    // as in "355/113 stands in for pi"
}

// withStandIns puts fractions in the place of the constants of rd. Each value of skip gives other fractions.
func withStandIns(ctx context.Context, rd *reading, skip int) standIns {
	general, cs := withLettersForConstants(ctx, rd)
	s, trees := standIns{general: general}, map[string]*node{}
	for _, c := range cs.all {
		truth := cs.enclose(c)
		fraction := nearFraction(constantBits.Float(truth), rd.tolerance(), skip)
		trees[c.letter] = fill(c.unit.source, fraction.String(), nil)
		s.letters, s.between = append(s.letters, c.letter), append(s.between, ball.Hull(truth, fraction.Enclose(constantBits)))
		standIn := c.role.value(trees[c.letter]).String()
		s.taken, s.said = append(s.taken, c.String()+" ≈ "+standIn), append(s.said, standIn+" stands in for "+[...]string{asAngle: "the angle ", asExponent: "the exponent "}[c.role]+c.String())
	}
	s.reading = general.withTrees(func(n *node) *node { return n.Replace(trees) })
	if cs.nested && cs.all != nil {
		outer := withStandIns(ctx, s.reading, skip)
		s.reading, s.general, s.taken, s.said = outer.reading, nil, append(s.taken, outer.taken...), append(s.said, outer.said...)
	}
	return s
}

// tolerance returns how far a stand-in may be from its constant, as a share of it. That is finer than the decimals
// of rd, so that pi - 3.1415927 keeps its sign.
func (rd *reading) tolerance() alg.Real {
	digits := 6
	for _, n := range findAll(func(n *node) bool { return n.Kind == formula.Number }, rd.allTrees()...) {
		digits = min(max(digits, len(n.Text)+2), 30)
	}
	return alg.Int(10).Pow(-digits)
}

func (s standIns) note() string {
	return proseList(s.said) + ", to keep the arithmetic exact"
}

// areHarmless reports whether it can prove that the fractions give a curve similar to the true one, for all values
// of the other letters. It raises a refusal where the proof passes a limit.
func (s standIns) areHarmless(ctx context.Context) bool {
	if s.general == nil || !s.followsOperand() {
		return false
	}
	letters := slices.Concat(s.letters, s.reading.letters())
	e := newEvaluator(ctx, s.general, letters)
	o := newOrbit(ctx, e.symbolic(s.general), letters)
	if o.shapeLetters != nil {
		return false
	}
	critical := o.determinant
	if len(e.radicals) > 0 {
		bifurcation, ok := e.bifurcationSet(s.general, o)
		if !ok {
			return false
		}
		critical = critical.Mul(ctx, bifurcation)
	}
	b, signed := box{precision: constantBits}, e.areAngles()
	for i, between := range s.between {
		b.at[o.first+i], signed[i] = between, true
	}
	for n := len(letters); n > len(s.letters); n-- {
		_, critical = o.project(critical, signed[:n])
	}
	return b.poly(critical).Sign() != 0
}

// nearFraction returns a convergent of the continued fraction of x: the first, after skipping some, that is within the
// tolerance of x and has three digits or more. A simpler one could be a value at which the curve is special.
func nearFraction(x *big.Float, tolerance alg.Real, skip int) alg.Real {
	exact, _ := x.Rat(nil)
	target := alg.FromRat(exact)
	num, den := new(big.Int).Set(exact.Num()), new(big.Int).Set(exact.Denom())
	p, q := [2]alg.Real{{}, one}, [2]alg.Real{one, {}} // the last two convergents
	for den.Sign() != 0 {
		whole, rest := new(big.Int).DivMod(num, den, new(big.Int))
		num, den = den, rest
		a := alg.FromBig(whole)
		p, q = [2]alg.Real{p[1], a.Mul(p[1]).Add(p[0])}, [2]alg.Real{q[1], a.Mul(q[1]).Add(q[0])}
		near := p[1].Quo(q[1])
		if p[1].Abs().Add(q[1]).Cmp(alg.Int(100)) > 0 && near.Quo(target).Sub(one).Abs().Cmp(tolerance) < 0 {
			if skip--; skip < 0 {
				return near
			}
		}
	}
	return target
}
