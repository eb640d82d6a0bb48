package interpret

import (
	"context"
	"math"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// An arc is a path between two ends, and is returned as spans: rational functions of u on closed intervals.
// The half-angle tangent is infinite once in each period, so an angle φ is first cut into charts. The j-th
// chart has |φ − jπ| ≤ π/2, and its variable u = tan((φ − jπ)/2) runs from −1 to 1. Any other parameter has
// one chart. Then uniformize.go makes the radicals of each chart rational.

// Spans is a formula on an interval.
type Spans struct {
	// All are in the order of the formula's parameter.
	All     []Span
	Reading string
	Notes   []string
}

// Span is the arc (X(u), Y(u)) for From ≤ u ≤ To. The coordinates are in lowest terms,
// have no pole there, and are not both constant. The arc may turn back on itself.
type Span struct {
	X, Y     curve.Ratio
	From, To alg.Real

	variable  curve.Ratio // the parameter, its exponential or the tangent of its half angle, in terms of u
	generator *generator  // nil if variable is the parameter itself
	halfTurns int64       // how many times pi is added to that angle
}

// Arc returns the part of src on which its parameter runs from one number or angle to another.
func Arc(ctx context.Context, src Source, from, to string) Spans {
	rd := resolve(ctx, src, nil, nil)
	rd.refuseConstruction("have an interval")
	if letters := rd.letters(); len(letters) > 0 {
		refuseLetter(rd.find(letters[0]), letters[0]+" has no value, which it needs on an interval")
	}
	s := newScript(src.Params, nil)
	ends := [2]*node{s.constantTree(from, "interval[0]"), s.constantTree(to, "interval[1]")}
	path := rd.asPath()
	e := newEvaluator(ctx, path, nil)
	af := e.algebraize(path)
	spans := Spans{Notes: rd.notes}
	for _, c := range e.charts(af, ends) {
		for _, piece := range e.withoutRadicals(c) {
			if span, moves := piece.span(ctx); moves {
				spans.All = append(spans.All, span)
			}
		}
	}
	if len(spans.All) == 0 {
		fault.Raise(fault.Invalidf("x and y are constant on the interval: this is a point, not a curve"))
	}
	spans.Reading = rd.String() + ", " + ends[0].String() + " <= " + rd.shownParameter() + " <= " + ends[1].String()
	return spans
}

// asPath returns rd as a parametrization.
func (rd *reading) asPath() *reading {
	if rd.isPath() {
		return rd
	}
	if rd.form != polar || !rd.trees[0].Is("r") || rd.trees[1].Mentions("r") {
		fault.Raise(fault.Invalidf("an equation has no parameter for an interval to bound; give x and y, z, r, or y = f(x)").In("interval"))
	}
	angle := rd.trees[1].New(formula.Symbol, rd.parameter)
	return &reading{form: parametric, parameter: rd.parameter, trees: []*node{polarCoordinate(rd.trees[1], "cos", angle), polarCoordinate(rd.trees[1], "sin", angle)}}
}

// chart is a part of a path, as functions of a variable in slotT that runs from one number to another.
type chart struct {
	// functions are the parameter's own variable, x, y, and the radicands of the radicals that are left.
	functions []quotient
	from, to  alg.Real
	generator *generator
	halfTurns int64
}

// charts cuts the part of the path af between two ends into charts, in the order of the parameter.
func (e *evaluator) charts(af algebraicForm, ends [2]*node) []chart {
	u := mpoly.Var(slotT)
	c := chart{functions: []quotient{{u, mpoly.Const(one)}, af.x, af.y}}
	for _, r := range e.radicals {
		c.functions = append(c.functions, r.radicand)
	}
	if g := e.generators[e.parameter]; g != nil {
		c.generator = &generator{g.exponent, g.periodic}
		c.generator.exponent.coefficient = g.exponent.coefficient.Scale(alg.Int(int64(af.step)))
	}
	first, from := e.chartAt(c.generator, ends[0])
	last, to := e.chartAt(c.generator, ends[1])
	if c.generator != nil && c.generator.exponent.inverse != nil && e.constant(c.generator.exponent.inverse.Args[0], "the base").Re.Cmp(one) < 0 {
		fault.Raise(fault.Invalidf("on an interval, write a power with a base above 1, as in 2^(-t)"))
	}
	if last < first || last == first && to.Cmp(from) <= 0 {
		fault.Raise(fault.Invalidf("the first end must be less than the second").In("interval"))
	}
	// Three charts hold a whole period. In an odd one, tan(φ/2) is −1/u.
	var charts []chart
	for j := first; j <= min(last, first+2); j++ {
		part := c
		if j%2 != 0 {
			part = e.replaced(c, slotT, quotient{mpoly.Const(one.Neg()), u})
			part.functions[0] = c.functions[0]
		}
		part.from, part.to, part.halfTurns = one.Neg(), one, j
		if j == first {
			part.from = from
		}
		if j == last {
			part.to = to
		}
		if part.from.Cmp(part.to) < 0 {
			charts = append(charts, part)
		}
	}
	return charts
}

// chartAt returns the number j of the chart in which the parameter equals end, and the chart's variable there.
// The parameter has the generator g, or none if g is nil.
func (e *evaluator) chartAt(g *generator, end *node) (halfTurns int64, u alg.Real) {
	constants := newEvaluator(e.ctx, &reading{}, nil)
	constants.logarithms = e.logarithms
	var z alg.Complex
	var angle float64
	constants.withPlace(func() {
		if g == nil {
			z = constants.constant(end, "an end")
			return
		}
		rate := g.exponent
		rate.powers = map[string]int{"pi": g.exponent.powers["pi"]}
		exponent := constants.collect(end).times(combination{rate}, end)
		if slices.ContainsFunc(exponent, func(t term) bool { return t.inverse == nil && len(t.powers) == 0 }) {
			end.Refuse("the point at %s is not algebraic; an end must make the angles rational multiples of pi, as pi/3 does", end.Excerpt())
		}
		rest, exact := constants.splitExponential(exponent)
		angle = exact.Float64()
		z, _ = constants.exponential(exponent).constant()
		if size, _ := rest.constant(); g.periodic && !size.Re.IsOne() {
			end.Refuse("%s is not a real number", end.Excerpt())
		}
	})
	if g == nil || !g.periodic {
		if !z.Im.IsZero() {
			end.Refuse("%s is not a real number", end.Excerpt())
		}
		return 0, z.Re
	}
	// The exact sign of the cosine tells the parity of the chart, and so the float need only be within a half turn.
	if z.Re.Sign() < 0 || z.Re.IsZero() && z.Im.Sign() > 0 {
		halfTurns, z = 1, z.Neg()
	}
	halfTurns += 2 * int64(math.Round((angle/math.Pi-float64(halfTurns))/2))
	return halfTurns, z.Im.Quo(z.Re.Add(one))
}

// replaced returns c with a function in the place of the variable v.
func (e *evaluator) replaced(c chart, v int, by quotient) chart {
	c.functions = slices.Clone(c.functions)
	for i, f := range c.functions {
		c.functions[i] = e.composed(f, v, by)
	}
	return c
}

// span returns a chart without radicals as a span, and false if it is a single point.
func (c chart) span(ctx context.Context) (Span, bool) {
	s := Span{
		X: lowestTerms(ctx, c.functions[1]), Y: lowestTerms(ctx, c.functions[2]), From: c.from, To: c.to,
		variable: lowestTerms(ctx, c.functions[0]), generator: c.generator, halfTurns: c.halfTurns,
	}
	for _, den := range [...]alg.Poly{s.X.Den, s.Y.Den} {
		if den.Eval(c.from).IsZero() || den.Eval(c.to).IsZero() || hasRootBetween(ctx, den, c.from, c.to) {
			refusePole()
		}
	}
	return s, max(s.X.Num.Degree(), s.X.Den.Degree(), s.Y.Num.Degree(), s.Y.Den.Degree()) > 0
}

func refusePole() {
	fault.Raise(fault.Invalidf("the formula has a pole in the interval, so its arc is not bounded").In("interval"))
}

func lowestTerms(ctx context.Context, q quotient) curve.Ratio {
	r := q.ratio()
	if len(r.Den) == 0 {
		refusePole()
	}
	common := alg.GCD(ctx, r.Num, r.Den)
	r.Num, _ = r.Num.DivMod(common)
	r.Den, _ = r.Den.DivMod(common)
	return r
}

// hasRootBetween reports whether p, which is not zero at from and to, has a root between them.
func hasRootBetween(ctx context.Context, p alg.Poly, from, to alg.Real) bool {
	p = alg.SquareFree(ctx, p)
	sign := p.Eval(from).Sign()
	return slices.ContainsFunc(append(alg.SamplePoints(ctx, p), to), func(x alg.Real) bool {
		return x.Cmp(from) > 0 && x.Cmp(to) <= 0 && p.Eval(x).Sign() != sign
	})
}

// Parameter returns the formula's own parameter at u, in plain syntax and approximately. It increases with u.
func (s Span) Parameter(ctx context.Context, u alg.Real) (exact string, approx float64) {
	v := s.variable.Num.Eval(u).Quo(s.variable.Den.Eval(u))
	if s.generator == nil {
		return v.String(), v.Float64()
	}
	rate, pis := s.generator.exponent.coefficient.Re.Add(s.generator.exponent.coefficient.Im), s.generator.exponent.powers["pi"]
	var divisors []string
	if s.generator.periodic {
		angle := alg.Arg(ctx, alg.Complex{Re: one, Im: v}).Scale(2, 1).Add(alg.Turn(s.halfTurns, 1))
		if halfTurns, ok := angle.OverPi(); ok && (pis == 1 || halfTurns.IsZero()) {
			return halfTurns.Quo(rate).String(), halfTurns.Quo(rate).Float64()
		}
		if rate.IsRational() {
			p, q := angleFraction(rate)
			angle, rate = angle.Scale(q, p), one
		}
		exact, approx = angle.String(), angle.Float64()
	} else {
		if v.IsOne() {
			return "0", 0
		}
		exact, approx = "log("+v.String()+")", math.Log(v.Float64())
	}
	if !rate.IsOne() {
		divisors = append(divisors, "("+rate.String()+")")
	}
	if logarithm := s.generator.exponent.inverse; logarithm != nil {
		divisors, approx = append(divisors, logarithm.String()), approx/math.Log(Number(ctx, logarithm.Args[0].String(), nil).Float64())
	}
	if pis != 0 {
		divisors = append(divisors, "pi^("+alg.Int(int64(pis)).String()+")")
	}
	for _, divisor := range divisors {
		exact = "(" + exact + ")/" + divisor
	}
	return exact, approx / rate.Float64() / math.Pow(math.Pi, float64(pis))
}
