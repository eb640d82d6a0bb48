package outline

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Roots are given as multiples of a grain between -1 and 1, so that their sums and differences are exact.
const (
	grains = 1 << 46
	grain  = 1.0 / grains
)

func onGrid(x float64) float64 { return math.Round(x*grains) * grain }

// exactly returns a multiple of the grain.
func exactly(x float64) alg.Real { return alg.Frac(int64(x*grains), grains) }

// An isolation is a square-free polynomial, with a rational before, between and after its real roots.
type isolation struct {
	p       alg.Poly
	samples []alg.Real
}

func isolate(ctx context.Context, p alg.Poly) isolation {
	p = slices.Clone(alg.SquareFree(ctx, p))
	alg.MakePrimitive(ctx, p)
	return isolation{p, alg.SamplePoints(ctx, p)}
}

// roots returns each real root with an error of less than a grain, by bisection. Those beyond ±1 are moved there.
func (s isolation) roots(ctx context.Context) (roots []float64) {
	quick := fibre(estimates(s.p))
	for i, hi := range s.samples[1:] {
		lo := s.samples[i]
		before := s.p.Eval(lo).Sign()
		k := sort.Search(2*grains, func(k int) bool {
			fault.Check(ctx)
			x := float64(k-grains) * grain
			if exact := exactly(x); exact.Cmp(lo) <= 0 || exact.Cmp(hi) >= 0 {
				return exact.Cmp(lo) > 0
			}
			if sign := quick.at(x).Sign(); sign != 0 {
				return sign != before
			}
			return s.p.Eval(exactly(x)).Sign() != before
		})
		roots = append(roots, float64(k-grains)*grain)
	}
	return roots
}

// estimates returns xs, divided by a power of two that brings the greatest near 1.
func estimates(xs []alg.Real) (all []ball.Estimate) {
	exponent := math.MinInt
	for _, x := range xs {
		if !x.IsZero() {
			exponent = max(exponent, x.Float(8).MantExp(nil))
		}
	}
	p := 2*ball.Start + ball.Precision(max(-exponent, 0))
	for _, x := range xs {
		all = append(all, ball.Precision(int(p)+exponent).Estimate(x.Enclose(p)))
	}
	return all
}

// A fibre is a polynomial in one variable, with estimates for coefficients.
type fibre []ball.Estimate

func (p fibre) at(x float64) ball.Estimate { return p.on(ball.Exactly(x)) }

func (p fibre) on(x ball.Estimate) (value ball.Estimate) {
	for _, c := range slices.Backward(p) {
		value = value.Mul(x).Add(c)
	}
	return value
}

// slope returns about the derivative at x.
func (p fibre) slope(x float64) (slope float64) {
	for i := len(p) - 1; i > 0; i-- {
		slope = slope*x + float64(i)*p[i].Float64()
	}
	return slope
}

// An equation is that of a curve which lies between -1 and 1 in both coordinates.
type equation struct {
	f    mpoly.Poly
	rows []fibre // of a multiple of f: the coefficient of each power of y
}

func newEquation(f mpoly.Poly) equation {
	rows := make([]fibre, f.Degree(1)+1)
	for k, c := range estimates(f.Numbers()) {
		i, j := f.Terms()[k].Exp[0], f.Terms()[k].Exp[1]
		if rows[j] == nil { // the highest power comes first
			rows[j] = make(fibre, i+1)
		}
		rows[j][i] = c
	}
	return equation{f, rows}
}

// fibre returns the polynomial in y that is left at x.
func (e equation) fibre(x ball.Estimate) fibre {
	p := make(fibre, len(e.rows))
	for j, row := range e.rows {
		p[j] = row.on(x)
	}
	return p
}

// heights returns those of the curve over an x that is not critical.
func (e equation) heights(ctx context.Context, x alg.Real) []float64 {
	return isolate(ctx, e.f.Eval(0, x).Univariate(1)).roots(ctx)
}

// between returns the section halfway between two of one column.
func (e equation) between(ctx context.Context, a, b section) section {
	m := section{onGrid((a.x + b.x) / 2), make([]float64, len(a.ys))}
	for j := range m.ys {
		m.ys[j] = (a.ys[j] + b.ys[j]) / 2
	}
	if !e.fibre(ball.Exactly(m.x)).polish(m.ys) {
		m.ys = e.heights(ctx, exactly(m.x))
	}
	return m
}

// polish improves guesses at all real roots of p by Aberth's method. It reports whether it has
// proved them right to a grain, by a change of sign in each of as many disjoint intervals.
func (p fibre) polish(ys []float64) bool {
	for round, moved := 0, 1.0; round < 50 && moved > grain; round++ {
		moved = 0
		for j, y := range ys {
			value, slope := p.at(y).Float64(), p.slope(y)
			for _, other := range ys {
				if other != y {
					slope -= value / (y - other)
				}
			}
			ys[j], moved = min(max(y-value/slope, -1), 1), max(moved, math.Abs(value/slope))
		}
	}
	slices.Sort(ys)
	for j := range ys {
		ys[j] = onGrid(ys[j])
		if j > 0 && ys[j]-ys[j-1] < 2*grain || p.at(ys[j]-grain).Sign()*p.at(ys[j]+grain).Sign() >= 0 {
			return false
		}
	}
	return true
}
