package interpret

import (
	"context"
	"fmt"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// algebraicForm is a reading as real rational functions: a path (x, y) in slotT, or else an equation in slotX
// and slotY. Its angles are gone, but it may still have radicals.
type algebraicForm struct {
	isPath   bool
	x, y     quotient
	equation quotient
	step     int // the path was deflated: it is a function of this power of the parameter's generator
}

// algebraize evaluates rd, for which e was made. A polar equation is left in the half-angle tangent and the radius.
func (e *evaluator) algebraize(rd *reading) (af algebraicForm) {
	if rd.isPath() {
		qs := make([]complexQuotient, len(rd.trees))
		for i, tree := range rd.trees {
			f := e.value(tree)
			e.at = tree.Place
			e.withPlace(func() { qs[i].num, qs[i].den = e.expanded(f) })
		}
		return e.path(qs, rd.trees)
	}
	num, den := e.difference(rd)
	if !num.Re.IsZero() && !num.Im.IsZero() {
		// The real and imaginary parts vanish together only on their gcd, and at isolated points.
		if len(e.radicals) > 0 {
			rd.trees[0].Refuse("an equation with radicals must be real, and this one is complex")
		}
		num = realPoly(mpoly.GCD(e.ctx, num.Re, num.Im))
	}
	af.equation = quotient{num.Re.Add(num.Im), e.product(den, den.conj()).Re}
	if den.Im.IsZero() {
		af.equation.den = den.Re
	}
	return af
}

// difference returns the left side of the equation rd less the right.
func (e *evaluator) difference(rd *reading) (num, den complexPoly) {
	e.withPlace(func() {
		left, right := e.eval(rd.trees[0]), e.eval(rd.trees[1])
		e.at = rd.trees[0].Place
		num, den = e.expanded(e.sum(left, right.neg()))
	})
	if num.isZero() {
		rd.trees[0].Refuse("the equation holds everywhere, so it is no curve")
	}
	return num, den
}

// path returns the algebraic form of z, or of x and y, whose values are qs and which were written as trees.
func (e *evaluator) path(qs []complexQuotient, trees []*node) algebraicForm {
	af := algebraicForm{isPath: true, step: 1}
	if e.onUnitCircle() || e.isRealExponential() && len(e.radicals) == 0 {
		af.step = deflate(slotT, qs)
	}
	var parts []quotient
	for i, q := range qs {
		e.at = trees[i].Place
		e.withPlace(func() {
			if e.onUnitCircle() {
				q = e.halfAngle(slotT, q)
			}
			num, den := e.withRealDenominator(q.num, q.den)
			if parts = append(parts, quotient{num.Re, den}); len(qs) == 1 {
				parts = append(parts, quotient{num.Im, den})
			} else if !num.Im.IsZero() {
				trees[i].Refuse(`a coordinate must be real, and this one is complex; write "z = ..." for x + iy`)
			}
		})
	}
	af.x, af.y = parts[0], parts[1]
	return af
}

// build returns the curve of a reading whose letters all have values.
func build(ctx context.Context, rd *reading) Result {
	r := Result{reading: rd, Notes: slices.Clone(rd.notes)}
	e := newEvaluator(ctx, rd, nil)
	if rd.over != "" {
		r.Family = e.family(rd)
	} else {
		e.setCurve(rd, &r)
	}
	if len(e.radicals) > 0 {
		r.Notes = append(r.Notes, "roots and absolute values were removed: the answer is about the whole algebraic curve on which the solutions lie")
	}
	e.construct(rd, &r)
	r.LongDecimals = e.longDecimals
	return r
}

// setCurve gives r the curve of the trees of rd.
func (e *evaluator) setCurve(rd *reading, r *Result) {
	ctx, af := e.ctx, e.algebraizeInPlane(rd, true)
	e.at = formula.Place{}
	switch hasRadicals := len(e.radicals) > 0; {
	case af.isPath && (!hasRadicals || rd.form == polar):
		r.setParametric(ctx, af.x.ratio(), af.y.ratio(), e.isRealExponential())
		r.AsWritten = r.AsWritten && len(e.generators) == 0 && rd.form != polar
	case af.isPath:
		r.setComponents(ctx, e.tracedComponents(af.x, af.y, realComponents(ctx, e.implicitize(af), nil)))
	case rd.form == polar:
		r.setComponents(ctx, realComponents(ctx, af.equation.num, nil))
	case hasRadicals:
		if x, y, ok := e.solvedForRoot(af.equation); ok {
			r.Curve = curve.Parametric(ctx, x.ratio(), y.ratio())
		} else {
			r.setComponents(ctx, e.solutionComponents(af.equation))
		}
	default:
		r.setComponents(ctx, realComponents(ctx, af.equation.reducedNumerator(ctx), &r.Notes))
	}
}

// rationalized returns the norm of the equation p = 0, and refuses it if the norm is identically zero.
func (e *evaluator) rationalized(p mpoly.Poly) mpoly.Poly {
	if p = e.norm(p); p.IsZero() {
		fault.Raise(fault.Invalidf("without its radicals the equation says 0 = 0, as it does if it holds on a whole region"))
	}
	return p
}

// implicitize returns a square-free polynomial in x and y that vanishes on a path with radicals: the resultant in
// t of the norms of x − x(t) and y − y(t). It may have extraneous components.
func (e *evaluator) implicitize(af algebraicForm) mpoly.Poly {
	relation := func(q quotient, slot int) mpoly.Poly {
		p := e.rationalized(mpoly.Var(slot).Mul(e.ctx, q.den).Sub(q.num))
		var content mpoly.Poly
		for _, c := range p.Coefficients(slot) {
			content = mpoly.GCD(e.ctx, content, c)
		}
		p, _ = p.Quo(e.ctx, content)
		return p
	}
	x, y := relation(af.x, slotX), relation(af.y, slotY)
	if x.Degree(slotT) == 0 && y.Degree(slotT) == 0 {
		fault.Raise(fault.Invalidf("x and y are constant wherever they are smooth: these are points, not a curve"))
	}
	_, _, step := exponentRange(slotT, realPoly(x), realPoly(y))
	x, y = realPoly(x).deflated(slotT, 0, step).Re, realPoly(y).deflated(slotT, 0, step).Re
	return mpoly.SquareFree(e.ctx, eliminate(e.ctx, x, y, slotT))
}

// reducedNumerator returns the numerator of q without the factors that its denominator has.
func (q quotient) reducedNumerator(ctx context.Context) mpoly.Poly {
	num := q.num
	for common := q.den; common.TotalDegree() > 0; {
		common = mpoly.GCD(ctx, num, common)
		num, _ = num.Quo(ctx, common)
	}
	return num
}

// realComponents returns the irreducible factors of f that have infinitely many real
// points. It says in notes, unless that is nil, what it drops.
func realComponents(ctx context.Context, f mpoly.Poly, notes *[]string) []mpoly.Poly {
	if f.TotalDegree() > 2*curve.MaxDegree {
		refuseDegree()
	}
	var kept []mpoly.Poly
	for _, c := range mpoly.Components(ctx, f) {
		switch {
		case c.Real && !c.Absolute:
			fault.Raise(fault.Limitf("%s splits into curves only over a number field beyond the limit", describeFactor(c.Poly)))
		case notes == nil:
		case !c.Real:
			*notes = append(*notes, describeFactor(c.Poly)+" is dropped: it has no real points, or only isolated ones")
		case c.Multiplicity > 1:
			*notes = append(*notes, fmt.Sprintf("%s is repeated %d times, and is counted once", describeFactor(c.Poly), c.Multiplicity))
		}
		if c.Real {
			kept = append(kept, c.Poly)
		}
	}
	return kept
}

// describeFactor names a factor in a message.
func describeFactor(factor mpoly.Poly) string {
	const most = 60
	if text := factor.Format("x", "y"); len(text) <= most {
		return "the factor " + text
	}
	return fmt.Sprintf("a factor of degree %d", factor.TotalDegree())
}

func (r *Result) setComponents(ctx context.Context, components []mpoly.Poly) {
	if len(components) == 0 {
		refuseEmpty(r.reading)
	}
	if r.Curve = curve.Implicit(ctx, mpoly.Product(ctx, components...)); len(components) > 1 {
		for _, c := range components {
			r.Components = append(r.Components, curve.Implicit(ctx, c))
		}
	}
}

func refuseEmpty(rd *reading) {
	formula.Place{Field: rd.trees[0].Field}.Refuse("there is no curve: the formula has no real points, or only isolated ones")
}

// setParametric makes (x, y) the curve. If positive is set, the parameter takes only positive values.
func (r *Result) setParametric(ctx context.Context, x, y curve.Ratio, positive bool) {
	r.Curve = curve.Parametric(ctx, x, y)
	if r.AsWritten = r.Curve.Cover() == 1; !r.AsWritten || positive {
		r.Notes = append(r.Notes, coverageNotes(ctx, r.Curve, positive)...)
	}
}

// symbolic returns rd as a [SymbolicCurve], with the letters of e as variables.
func (e *evaluator) symbolic(rd *reading) SymbolicCurve {
	ctx, af := e.ctx, e.algebraizeInPlane(rd, false)
	var f mpoly.Poly
	switch hasRadicals := len(e.radicals) > 0 && rd.form != polar; {
	case af.isPath && !hasRadicals:
		return parametricForm(ctx, af)
	case af.isPath:
		f = e.implicitize(af)
	case hasRadicals:
		f = e.rationalized(af.equation.num)
	default:
		f = mpoly.SquareFree(ctx, af.equation.reducedNumerator(ctx))
	}
	return SymbolicCurve{F: f.Rename(renumbering(2, slotX, slotY, slotT, 0)...)}
}

// renumbering returns the arguments of [mpoly.Poly.Rename] that send the slots below firstLetter to those in
// before, and number the letters from first.
func renumbering(first int, before ...int) []int {
	for slot := firstLetter; slot < mpoly.MaxVars; slot++ {
		before = append(before, first+slot-firstLetter)
	}
	return before
}

// parametricForm writes a path over one denominator, in lowest terms.
func parametricForm(ctx context.Context, af algebraicForm) SymbolicCurve {
	lowest := func(q quotient) quotient {
		common := mpoly.GCD(ctx, q.num, q.den)
		q.num, _ = q.num.Quo(ctx, common)
		q.den, _ = q.den.Quo(ctx, common)
		return q
	}
	x, y := lowest(af.x), lowest(af.y)
	rest := lowest(quotient{x.den, y.den})
	to := renumbering(1, 0, 0, 0, 0)
	return SymbolicCurve{
		Parametric: true, D: x.den.Mul(ctx, rest.den).Rename(to...),
		X: x.num.Mul(ctx, rest.den).Rename(to...), Y: y.num.Mul(ctx, rest.num).Rename(to...),
	}
}
