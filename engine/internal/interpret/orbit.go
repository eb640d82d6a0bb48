package interpret

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/matrix"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Do the letters of a formula only move its curve, or do they change its shape?
//
// Changing a letter pushes each point of the curve sideways, at some normal velocity. So does each of the four
// generators of the similarities: two shifts, the dilation and the rotation. If the letter's velocity is a combination
// of theirs, with coefficients that are functions of the letters, then integrating those coefficients gives a
// similarity from any member onto its neighbours: the members stay in one orbit of the group. If it is not, the shape changes.
// That is linear algebra over the polynomials in the letters.
//
// The coefficients have poles only where a minor vanishes. So all members within one
// region between its zeros are similar, and comparing one of each region ends the proof.

// orbit is the linear algebra of one form.
type orbit struct {
	ctx          context.Context
	form         SymbolicCurve
	letters      []string
	first        int          // the variable of the first letter
	generators   []mpoly.Poly // the normal velocities of the similarities
	shapeLetters []int        // the letters whose velocity is no combination of the generators
	rank         int
	determinant  mpoly.Poly // a minor of the generators, of that rank
}

// newOrbit returns the orbit of f, or just that at one point if it shows that the shape changes.
// It does if the generators are independent there, and some velocity is independent of them.
func newOrbit(ctx context.Context, f SymbolicCurve, letters []string) *orbit {
	point := make([]alg.Real, len(letters))
	for i := range point {
		point[i] = alg.Int(int64(i*(i+1)*(i+5) + 3))
	}
	if o := orbitAt(ctx, f, letters, point); o.rank == len(o.generators) && o.shapeLetters != nil {
		return o
	}
	return orbitAt(ctx, f, letters, nil)
}

// orbitAt works with the given values for the letters, which is far quicker, or with the letters if values is nil.
func orbitAt(ctx context.Context, family SymbolicCurve, letters []string, values []alg.Real) *orbit {
	o := &orbit{ctx: ctx, form: family, letters: letters, first: 2}
	if family.Parametric {
		o.first = 1
	}
	at := func(p mpoly.Poly) mpoly.Poly { return o.at(p, values) }
	f := SymbolicCurve{X: at(family.X), Y: at(family.Y), D: at(family.D), F: at(family.F)}
	cross := func(a, b, c, d mpoly.Poly) mpoly.Poly { return a.Mul(ctx, b).Sub(c.Mul(ctx, d)) }
	velocities := make([]mpoly.Poly, len(letters))
	if family.Parametric {
		// Each velocity is the determinant of a displacement and the tangent, times D⁴.
		velocity := func(v int) (x, y mpoly.Poly) {
			d := at(family.D.Derivative(v))
			return cross(at(family.X.Derivative(v)), f.D, f.X, d), cross(at(family.Y.Derivative(v)), f.D, f.Y, d)
		}
		u, v := velocity(0)
		o.generators = []mpoly.Poly{
			mpoly.Product(ctx, f.D, f.D, u), mpoly.Product(ctx, f.D, f.D, v),
			cross(f.X, v, f.Y, u).Mul(ctx, f.D), cross(f.X, u, f.Y.Neg(), v).Mul(ctx, f.D),
		}
		for i := range velocities {
			x, y := velocity(o.first + i)
			velocities[i] = cross(x, v, y, u)
		}
	} else {
		// Multiples of the equation are the same curve, which is a fifth generator.
		x, y, u, v := mpoly.Var(0), mpoly.Var(1), f.F.Derivative(0), f.F.Derivative(1)
		o.generators = []mpoly.Poly{f.F, u, v, cross(x, v, y, u), cross(x, u, y.Neg(), v)}
		for i := range velocities {
			velocities[i] = at(family.F.Derivative(o.first + i))
		}
	}
	o.rank, o.determinant, o.shapeLetters = o.span(o.generators, velocities)
	return o
}

// span is [matrix.Span] for polynomials, each taken as the row of its coefficients by the powers of the coordinates.
func (o *orbit) span(generators, others []mpoly.Poly) (rank int, minor mpoly.Poly, outside []int) {
	var rows []matrix.Row
	for _, p := range slices.Concat(generators, others) {
		terms := map[int][]mpoly.Term{}
		for _, t := range p.Terms() {
			column := t.Exp[0]<<16 | t.Exp[o.first-1]
			clear(t.Exp[:o.first])
			terms[column] = append(terms[column], t)
		}
		row := matrix.Row{}
		for column := range terms {
			row[column] = mpoly.FromTerms(terms[column])
		}
		rows = append(rows, row)
	}
	return matrix.Span(o.ctx, rows, len(generators))
}

// at returns p with values for the first letters.
func (o *orbit) at(p mpoly.Poly, values []alg.Real) mpoly.Poly {
	for i, value := range values {
		p = p.Eval(o.first+i, value)
	}
	return p
}

// isGeneric reports whether the generators have their full rank at the given values.
// The member there is then similar to all that are near it.
func (o *orbit) isGeneric(values []alg.Real) bool {
	if !o.at(o.determinant, values).IsZero() {
		return true
	}
	generators := make([]mpoly.Poly, len(o.generators))
	for i, generator := range o.generators {
		generators[i] = o.at(generator, values)
	}
	rank, _, _ := o.span(generators, nil)
	return rank == o.rank
}

// regions returns values for the letters in each region that has a real curve. Letters are
// positive unless they are angles. The zeros of bifurcation bound the regions. If two differ in
// shape, it returns the indices of the letters that part them instead.
func (o *orbit) regions(bifurcation mpoly.Poly, isAngle []bool, curveAt func([]alg.Real) *curve.Curve) (samples [][]alg.Real, shapeLetters []int) {
	all := o.cells(bifurcation, isAngle)
	if len(all) == 1 {
		return all, nil
	}
	var first *curve.Curve
	for _, values := range all {
		var member *curve.Curve
		if tryInvalid(func() { member = curveAt(values) }) != nil || member == nil {
			continue
		}
		if samples = append(samples, values); first == nil {
			first = member
		} else if similarities, _ := curve.Compare(o.ctx, first, member); len(similarities) == 0 {
			for i := range values {
				if bifurcation.Degree(o.first+i) > 0 {
					shapeLetters = append(shapeLetters, i)
				}
			}
			return nil, shapeLetters
		}
	}
	return samples, nil
}

// member returns the curve of the form for the given values, or nil if it has no real points.
func (o *orbit) member(values []alg.Real) *curve.Curve {
	if o.form.Parametric {
		d := o.at(o.form.D, values).Univariate(0)
		return curve.Parametric(o.ctx,
			curve.Ratio{Num: o.at(o.form.X, values).Univariate(0), Den: d}, curve.Ratio{Num: o.at(o.form.Y, values).Univariate(0), Den: d})
	}
	if components := realComponents(o.ctx, o.at(o.form.F, values), nil); components != nil {
		return curve.Implicit(o.ctx, mpoly.Product(o.ctx, components...))
	}
	return nil
}

// maxRegions bounds the regions that are compared.
const maxRegions = 500

// cells is a cylindrical decomposition: it returns a point in each region off the zeros of p, a polynomial in the first
// len(isAngle) letters. Over a region of its discriminant in the last letter, the real
// roots in that letter neither meet nor escape, so one line crosses every region above it.
func (o *orbit) cells(p mpoly.Poly, isAngle []bool) [][]alg.Real {
	n := len(isAngle) - 1
	if n < 0 {
		return [][]alg.Real{nil}
	}
	v := o.first + n
	p, projection := o.project(p, isAngle)
	var points [][]alg.Real
	for _, below := range o.cells(projection, isAngle[:n]) {
		for _, value := range alg.SamplePoints(o.ctx, o.at(p, below).Univariate(v)) {
			if isAngle[n] || value.Sign() > 0 {
				points = append(points, append(slices.Clone(below), value))
			}
		}
		if len(points) > maxRegions {
			fault.Raise(fault.Limitf("the letters have more than the limit of %d cases", maxRegions).Needs(o.letters...))
		}
	}
	return points
}

// project returns the square-free polynomial whose zeros bound the regions of p for the last of the letters, and
// its discriminant in that letter.
func (o *orbit) project(p mpoly.Poly, isAngle []bool) (walls, projection mpoly.Poly) {
	n := len(isAngle) - 1
	if hasOneSign(p, o.first, isAngle) {
		p = mpoly.Const(one)
	}
	if !isAngle[n] {
		p = p.Mul(o.ctx, mpoly.Var(o.first+n))
	}
	p = mpoly.SquareFree(o.ctx, p)
	return p, discriminant(o.ctx, p, o.first+n)
}

// discriminant returns the resultant of a square-free p and its derivative in v, or p if it is free of v. It
// vanishes where two roots of p in v meet, or one goes to infinity.
func discriminant(ctx context.Context, p mpoly.Poly, v int) mpoly.Poly {
	if p.Degree(v) <= 0 {
		return p
	}
	return eliminate(ctx, p, p.Derivative(v), v)
}

// hasOneSign reports whether the coefficients of p show that it is never zero.
func hasOneSign(p mpoly.Poly, first int, isAngle []bool) bool {
	free := false // some term has no angle, and so is not zero
	for _, t := range p.Terms() {
		angles := 0
		for i, angle := range isAngle {
			if k := t.Exp[first+i]; angle && k%2 == 1 {
				return false
			} else if angle {
				angles += k
			}
		}
		if free = free || angles == 0; t.Coeff.Sign() != p.Lead().Coeff.Sign() {
			return false
		}
	}
	return free
}
