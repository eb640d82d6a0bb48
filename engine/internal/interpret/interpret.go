// Package interpret says what a formula means: which curve, which number, which arc. Its syntax is left to
// package formula. It must not know of files or stores, nor of similarities beyond whether two curves are similar.
//
// A formula passes through these stages:
//
//  1. Its statements are sorted (script.go) and its definitions written out (expand.go).
//  2. They are resolved to one [reading]: a parametrization or an equation (resolve.go, forms.go, plot.go).
//  3. Letters without values get simple ones, if the shape provably does not depend on them (letters.go).
//     Otherwise [Samples] tries several, and has fractions stand in for constants such as π (constants.go).
//  4. The reading is evaluated to rational functions (evaluate.go), in which exponentials (generator.go)
//     and radicals are variables.
//  5. Exponentials are substituted away (substitution.go, polar.go), and radicals are eliminated (norm.go).
//  6. The result is factored, and its real components that hold solutions are kept (build.go, extraneous.go).
//  7. Any constructions are carried out on that curve (construction.go), or on a family of them (envelope.go).
//
// An [Arc] keeps its parametrization instead (arc.go). Expanded quotients in t skip all stages (scan.go).
// Every function raises its refusals with [fault.Raise].
package interpret

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Source is a curve as the user wrote it: Formula, or X and Y, or one of Z, R and
// Implicit. Params holds the values of letters, as formulas.
type Source struct {
	Formula, X, Y, Z, R, Implicit string
	Params                        map[string]string
}

// Result is the curve that a [Source] stands for.
type Result struct {
	Curve *curve.Curve
	// Components is nil unless the curve is reducible. Curve is then their union.
	Components []*curve.Curve
	// Notes tell the user what was assumed, dropped or completed.
	Notes []string
	// AsWritten is set if x and y were given as a proper rational parametrization,
	// which is then that of Curve, so that Möbius maps refer to the user's parameter.
	AsWritten bool
	// LongDecimals is set if a decimal has so many digits that it looks rounded.
	LongDecimals bool
	// Original is the curve from which a construction made Curve. For an envelope it is nil, and
	// Family is the equation of the members, in x, y and a third variable.
	Original *curve.Curve
	Family   mpoly.Poly

	source  Source   // set only by the fast path of scan.go, which makes no reading
	reading *reading // with a value for every letter
}

// Read returns the whole algebraic curve of src.
func Read(ctx context.Context, src Source) Result {
	if r, ok := readQuotients(ctx, src); ok {
		return r
	}
	return Member(ctx, src, nil)
}

// readQuotients is [Read] by the fast path of scan.go, and reports false where that does not apply.
func readQuotients(ctx context.Context, src Source) (r Result, ok bool) {
	x, y, ok := scanQuotients(src)
	if ok {
		r.source = src
		r.setParametric(ctx, x, y, false)
	}
	return r, ok
}

// Member is [Read] with exact values for some letters, which win over src.Params.
// [Result.Reading] gives the formula with them filled in.
func Member(ctx context.Context, src Source, values map[string]alg.Real) Result {
	rd := resolve(ctx, src, values, nil)
	rd.isMember = values != nil
	return buildWithLetters(ctx, chooseReading(ctx, rd))
}

// Reading returns the formula as it was read, in plain syntax, with the values of its letters.
func (r *Result) Reading() string {
	if r.reading == nil {
		return "x = " + r.source.X + ", y = " + r.source.Y
	}
	return r.reading.String()
}

// SymbolicCurve is a curve whose coefficients are polynomials in letters.
type SymbolicCurve struct {
	// Parametric says that the curve is (X/D, Y/D), in lowest terms. The parameter
	// is variable 0 and the letters follow from variable 1. For a trigonometric
	// formula it is a half-angle tangent, chosen to be proper where the
	// frequencies show how.
	Parametric bool
	X, Y, D    mpoly.Poly
	// F = 0 is the curve otherwise, with x and y as variables 0 and 1 and the
	// letters from variable 2. Where radicals were removed, F is the product over
	// all their conjugates, and may have more components than a member has.
	F mpoly.Poly
}

// Symbolic reads src with the given values, and keeps letters as variables. Every
// other letter needs a value, and no kept letter may be in an angle or an exponent.
func Symbolic(ctx context.Context, src Source, values map[string]alg.Real, letters []string) SymbolicCurve {
	rd := resolve(ctx, src, values, letters)
	rd.refuseConstruction("be a family")
	e := newEvaluator(ctx, rd, letters)
	for _, letter := range letters {
		for _, g := range e.generators {
			if g.exponent.powers[letter] != 0 {
				g.exponent.source.Refuse("%s stands in an angle or an exponent, where only an integer parameter can", letter)
			}
		}
	}
	return e.symbolic(rd)
}

// SymbolicByRoot is [Symbolic] for an equation that is linear in a root of one coordinate, such as
// x^(1/9) + (y/rd)^(1/9) = 1, and returns a parametrization. It returns false for other formulas.
func SymbolicByRoot(ctx context.Context, src Source, values map[string]alg.Real, letters []string) (SymbolicCurve, bool) {
	rd := resolve(ctx, src, values, letters)
	if rd.steps != nil || rd.form == polar || rd.isPath() {
		return SymbolicCurve{}, false
	}
	e := newEvaluator(ctx, rd, letters)
	if af := e.algebraize(rd); len(e.radicals) > 0 {
		if x, y, ok := e.solvedForRoot(af.equation); ok {
			return parametricForm(ctx, algebraicForm{x: x, y: y}), true
		}
	}
	return SymbolicCurve{}, false
}
