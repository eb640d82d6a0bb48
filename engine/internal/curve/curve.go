// Package curve holds whole algebraic curves, and finds the similarities between
// them. It must not know how a curve was written, nor anything of arcs or families.
//
// There are two independent routes, which the tests hold against each other.
// Parametrized curves are matched through their parameters (byparameter.go), and
// any curves through a normal form of their equations (byequation.go). Both work
// modulo a prime first, where reduction.go says when that proves anything.
//
// Functions raise their refusals with [fault.Raise].
package curve

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// MaxDegree is the highest degree of a curve.
const MaxDegree = 128

// Curve is a real algebraic curve. It is immutable, and keeps what has been found out about it.
type Curve struct {
	degree int
	field  *alg.Field // holds all coefficients

	// z is proper, in lowest terms, and has integer coordinates in field. It is zero for a curve that was given by its equation.
	z         Parametrization
	cover     int
	parameter Ratio

	model *Model   // nil unless the curve was given with one
	parts []*Curve // nil unless it was given as their union

	firstImage lazy.Value[image]
	equation   lazy.Value[mpoly.Poly]
	residue    lazy.Value[residueEquation]
	width      lazy.Value[int]
	centre     lazy.Value[centre[alg.Real]]
	normal     lazy.Value[expansion]
	cyclic     lazy.Value[*cyclicForm]
	invariants lazy.Value[invariants]
	symmetry   lazy.Value[Symmetry]

	// Affine keeps what package affine has found out about the curve.
	Affine lazy.Value[any]
}

// Implicit returns the curve f(x, y) = 0, with x and y as variables 0 and 1. The caller
// vouches that f is square-free, and that each factor has infinitely many real points.
func Implicit(ctx context.Context, f mpoly.Poly) *Curve {
	c := &Curve{degree: f.TotalDegree(0, 1), cover: 1}
	if c.degree < 1 {
		fault.Raise(fault.Invalidf("the equation has neither x nor y in it"))
	}
	CheckDegree(c.degree)
	f = f.Normalize()
	c.field = alg.FieldOf(ctx, f.Numbers()...)
	c.equation.Store(&f)
	return c
}

// CheckDegree refuses a degree above [MaxDegree].
func CheckDegree(degree int) {
	if degree > MaxDegree {
		fault.Raise(fault.Degreef("the curve has degree %d, and the limit is %d", degree, MaxDegree))
	}
}

// Degree returns the degree of the equation.
func (c *Curve) Degree() int { return c.degree }

// Parametrization returns a proper one in lowest terms, if c was given by one.
func (c *Curve) Parametrization() (Parametrization, bool) { return c.z, c.parametric() }

func (c *Curve) parametric() bool { return c.z.D != nil }

// Cover returns how many values of the given parameter, complex ones included, go to
// a general point. It is 1 if the parametrization was proper.
func (c *Curve) Cover() int { return c.cover }

// Parameter returns the parameter of [Curve.Parametrization] as a function of the given one.
func (c *Curve) Parameter() Ratio {
	if c.cover == 1 {
		return Ratio{alg.NewPoly(alg.Int(0), alg.Int(1)), alg.NewPoly(alg.Int(1))}
	}
	return c.parameter
}

// TracesBoundedPart reports whether c is unbounded, and the given parametrization traces only a bounded part of it.
func (c *Curve) TracesBoundedPart(ctx context.Context) bool {
	if c.cover == 1 {
		return false
	}
	hasPole := func(d alg.Poly, degree int) bool { return d.Degree() < degree || len(alg.SamplePoints(ctx, d)) > 1 }
	return hasPole(c.z.D, c.degree) && !hasPole(c.z.D.Substitute(c.degree, c.parameter.Num, c.parameter.Den), c.degree*c.cover)
}

// IsLine reports whether c is a straight line.
func (c *Curve) IsLine() bool { return c.degree == 1 }

// IsCircle reports whether c is a circle.
func (c *Curve) IsCircle(ctx context.Context) bool {
	if c.degree != 2 {
		return false
	}
	f := c.denseEquation(ctx)
	return f[1][1].IsZero() && f[2][0].Equal(f[0][2])
}

// String spells c in plain syntax.
func (c *Curve) String() string {
	if x, y, ok := c.Coordinates(); ok {
		return "x = " + x + ", y = " + y
	}
	return c.equation.Load().Format("x", "y") + " = 0"
}

// Coordinates spells the parametrization in plain syntax, with the parameter t.
func (c *Curve) Coordinates() (x, y string, ok bool) {
	if !c.parametric() {
		return "", "", false
	}
	return Ratio{c.z.X, c.z.D}.format(), Ratio{c.z.Y, c.z.D}.format(), true
}
