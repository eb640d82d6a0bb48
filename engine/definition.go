package engine

import (
	"maps"
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// Definition spells a curve out, as a curve file does. Every number in it is a
// formula, such as "0.1", "9/2" or "sqrt(2)/2", and is read exactly.
//
// Set one of Formula, X with Y, Z, R, Implicit, Bezier, NURBS, Path and Pieces.
type Definition struct {
	// Formula is a curve in any notation, such as "r = 1 + cos t" or "x^3 + y^3 = 3xy".
	Formula string
	// X and Y are the coordinates as functions of one parameter.
	X, Y string
	// Z is x + iy as a function of one real parameter.
	Z string
	// R is the radius as a function of the polar angle.
	R string
	// Implicit is an equation in x and y, or an expression that is zero on the curve.
	Implicit string

	// Params gives values to letters in the formulas.
	Params map[string]string
	// Family gives ranges to letters in the formulas. It is for [NewFamily] only.
	Family map[string]string
	// Label words a family's parameters, as in "R : r = {R} : {r}". It is for [NewFamily] only.
	Label string

	// Interval holds the two ends of the parameter's range. Without it a formula
	// stands for its whole algebraic curve.
	Interval []string

	// Bezier holds the control points of a Bézier curve, each as x and y.
	Bezier [][2]string
	// Weights makes the Bézier curve rational. The points are not premultiplied by them.
	Weights []string
	// NURBS is a B-spline, rational or not.
	NURBS *NURBS
	// Path is SVG path data.
	Path string
	// Pieces stands for the union of its members, which need not touch.
	Pieces []Definition
	// Transform is an SVG transform list, which moves a piecewise curve.
	Transform string
}

// NURBS is a B-spline with len(Points) + Degree + 1 knots.
type NURBS struct {
	Degree  int
	Knots   []string
	Points  [][2]string
	Weights []string // optional; the points are not premultiplied by them
}

// Piecewise reports whether d is made of bounded pieces, as a drawing is.
func (d *Definition) Piecewise() bool {
	return d.Interval != nil || d.Bezier != nil || d.NURBS != nil || d.Path != "" || d.Pieces != nil || d.Transform != ""
}

// forms lists the keys of d that each define a curve on their own.
func (d *Definition) forms() []string {
	var forms []string
	for _, form := range [...]struct {
		key string
		set bool
	}{
		{"formula", d.Formula != ""}, {"x and y", d.X != "" || d.Y != ""}, {"z", d.Z != ""}, {"r", d.R != ""},
		{"implicit", d.Implicit != ""}, {"bezier", d.Bezier != nil}, {"nurbs", d.NURBS != nil},
		{"path", d.Path != ""}, {"pieces", d.Pieces != nil},
	} {
		if form.set {
			forms = append(forms, form.key)
		}
	}
	return forms
}

// clone returns a copy of d that shares no memory with it.
func (d Definition) clone() Definition {
	d.Params, d.Family, d.Interval = maps.Clone(d.Params), maps.Clone(d.Family), slices.Clone(d.Interval)
	d.Bezier, d.Weights, d.Pieces = slices.Clone(d.Bezier), slices.Clone(d.Weights), slices.Clone(d.Pieces)
	if n := d.NURBS; n != nil {
		d.NURBS = &NURBS{n.Degree, slices.Clone(n.Knots), slices.Clone(n.Points), slices.Clone(n.Weights)}
	}
	for i, piece := range d.Pieces {
		fault.Poll(64)
		d.Pieces[i] = piece.clone()
	}
	return d
}
