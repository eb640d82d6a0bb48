package shape

import (
	"cmp"
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/plane"
)

// A carrier is an irreducible curve with a direction: a line, which runs as
// [plane.Compare] does; an ellipse, which runs counterclockwise; or any other
// rational curve, which runs as its parameter does.
type carrier struct {
	degree  int
	numbers []alg.Real // to sort by, unless it has an ellipse: for a line x, or the intercept and the slope
	ellipse *ellipse
	fine    *fineEllipse          // in place of ellipse
	curve   *curve.Curve          // may be nil for a line or an ellipse
	z       curve.Parametrization // the proper one of curve
}

func lineThrough(p, q alg.Complex) carrier {
	step := q.Sub(p)
	if step.Re.IsZero() {
		return carrier{degree: 1, numbers: []alg.Real{p.Re}}
	}
	slope := step.Im.Quo(step.Re)
	return carrier{degree: 1, numbers: []alg.Real{p.Im.Sub(slope.Mul(p.Re)), slope}}
}

// lineOf returns the line of a parametrization of degree 1.
func lineOf(z curve.Parametrization) carrier {
	p, q := z.Coefficient(0), z.Coefficient(1)
	if p.W.IsZero() {
		p, q = q, p
	}
	return lineThrough(p.Point(), p.Point().Add(q.Z.Scale(p.W).Sub(p.Z.Scale(q.W))))
}

// twoPoints returns points of a line that lie in the field of its equation.
func (c *carrier) twoPoints() (p, q alg.Complex) {
	if n := c.numbers; len(n) == 2 {
		return alg.Complex{Im: n[0]}, alg.Complex{Re: one, Im: n[0].Add(n[1])}
	}
	return alg.Complex{Re: c.numbers[0]}, alg.Complex{Re: c.numbers[0], Im: one}
}

// parametric reports whether places on c are told apart by their parameters.
func (c *carrier) parametric() bool { return c.degree > 1 && c.ellipse == nil && c.fine == nil }

// curved reports whether c is neither a line nor a circle.
func (c *carrier) curved() bool {
	return c.degree > 1 && (c.ellipse == nil || !c.ellipse.focal.IsZero())
}

// compareCarriers orders carriers by degree first. It returns 0 for the same
// carrier, and for others only if they are parametric and share a [fingerprint].
func compareCarriers(a, b *carrier) int {
	switch {
	case a.degree != b.degree:
		return cmp.Compare(a.degree, b.degree)
	case a.kind() != b.kind():
		return cmp.Compare(a.kind(), b.kind())
	case a.ellipse != nil:
		return compareEllipses(a.ellipse, b.ellipse)
	}
	return compareNumbers(a.numbers, b.numbers)
}

// kind sorts the conics by how they are held.
func (c *carrier) kind() int {
	switch {
	case c.ellipse != nil:
		return 0
	case c.fine != nil:
		return 1
	}
	return 2
}

// A place is a point of a carrier. Where that crosses itself, the parameter says on which branch.
type place struct {
	z alg.Complex
	u moebius.Point // meaningful only if the carrier is parametric
}

// A span runs in the carrier's direction between two different places.
type span struct{ from, to place }

// A Track is all of a curve or a shape that lies on one carrier.
type Track struct {
	carrier
	parts  []part // nil for a curve that was given as a whole
	cover  []span // the maximal arcs, unless it is closed
	closed bool   // it covers the whole carrier
}

// order is a total order of the places on t, which cuts the carrier open somewhere.
func (t *Track) order(p, q place) int {
	switch {
	case t.degree == 1:
		return plane.Compare(p.z, q.z)
	case !t.parametric():
		return compareAround(t.parts[0].from.z, p.z, q.z)
	}
	return moebius.Compare(p.u, q.u)
}

func (t *Track) algebraic(ctx context.Context) *curve.Curve {
	switch {
	case t.curve != nil:
		return t.curve
	case t.fine != nil:
		refuseFineAngle("has no equation that is small enough to name it, or to match it with a formula or in part")
	case t.ellipse != nil:
		return t.ellipse.algebraic(ctx)
	}
	p, q := t.twoPoints()
	return curve.FromCoefficients([]plane.Weighted{plane.Weight(p, one), {Z: q.Sub(p)}}).Curve(ctx)
}

func (t *Track) spans() []span {
	spans := make([]span, len(t.parts))
	for i, p := range t.parts {
		fault.Poll(64)
		spans[i] = p.span
	}
	return spans
}
