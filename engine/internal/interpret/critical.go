package interpret

import (
	"maps"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// As one letter varies, a curve changes its kind mostly where its points at infinity meet, as between an ellipse and
// a hyperbola, or where a coefficient changes its sign. This file finds those values, so that sampling tries each side
// of them. It only proposes values: one that it misses is a case not tried, and no wrong answer.

// maxCriticalDegree bounds the curves that are searched for critical values, and 4 times it the number of those.
const maxCriticalDegree = 8

// valuesAcross returns a value for letter in each interval between its critical values and 0, but for the interval
// of its value in base. It also returns the rational values at which points at infinity meet.
func (s *sampler) valuesAcross(base point, letter string) (across, critical []alg.Real) {
	if len(s.samples) > 0 && s.samples[0].Curve.Degree() > maxCriticalDegree {
		return nil, nil
	}
	atInfinity, walls := alg.NewPoly(one), alg.NewPoly(alg.Real{}, one)
	_ = fault.Attempt(func() { // the sign of the letter is tried in any case
		others := maps.Clone(base)
		delete(others, letter)
		rd, _ := s.at(others)
		if rd.over != "" {
			return
		}
		rd = withStandIns(s.ctx, rd, 0).reading
		meeting, rest := s.criticalPolynomials(newEvaluator(s.ctx, rd, []string{letter}).symbolic(rd))
		if all := mpoly.SquareFree(s.ctx, mpoly.Product(s.ctx, append(rest, meeting, mpoly.Var(2))...)); !all.IsZero() && all.Degree(2) <= 4*maxCriticalDegree {
			atInfinity, walls = meeting.Univariate(2), all.Univariate(2)
		}
	})
	roots, usual := alg.RealRoots(s.ctx, walls), base[letter]
	interval := func(x alg.Real) int {
		if i, isRoot := slices.BinarySearchFunc(roots, x, alg.Real.Cmp); !isRoot {
			return i
		}
		return -1
	}
	tried := map[int]bool{-1: true, interval(usual): true}
	for _, x := range append([]alg.Real{usual.Inv(), usual.Neg(), usual.Inv().Neg()}, alg.SamplePoints(s.ctx, walls)...) {
		if i := interval(x); !tried[i] {
			tried[i], across = true, append(across, x)
		}
	}
	return across, slices.DeleteFunc(roots, func(x alg.Real) bool { return !x.IsRational() || x.Sign() <= 0 || !atInfinity.Eval(x).IsZero() })
}

// criticalPolynomials returns polynomials in variable 2, the one letter of c: one that vanishes where points at
// infinity meet, and the coefficients of an equation. For a conic it adds one that vanishes where that splits.
func (s *sampler) criticalPolynomials(c SymbolicCurve) (meeting mpoly.Poly, rest []mpoly.Poly) {
	roots := func(p mpoly.Poly, v int) mpoly.Poly { return discriminant(s.ctx, mpoly.SquareFree(s.ctx, p), v) }
	if c.Parametric {
		return roots(c.D, 0).Rename(0, 2), nil
	}
	degree := c.F.TotalDegree(0, 1)
	top := slices.DeleteFunc(slices.Clone(c.F.Terms()), func(t mpoly.Term) bool { return t.Exp[0]+t.Exp[1] < degree })
	for _, row := range c.F.Coefficients(0) {
		rest = append(rest, slices.DeleteFunc(row.Coefficients(1), mpoly.Poly.IsZero)...)
	}
	if degree == 2 {
		rest = append(rest, roots(roots(c.F, 1), 0))
	}
	return roots(mpoly.FromTerms(top).Eval(1, one), 0), rest
}
