package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/plane"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// A piece is one arc as it was defined: z from one parameter to another, or an [ellipticArc].
type piece struct {
	name    string
	segment int // its number within a path, or 0
	index   int // its place among the shape's pieces

	z        curve.Parametrization // in lowest terms
	from, to alg.Real
	given    func(context.Context, alg.Real) Number // the definition's parameter, if that is not z's
	elliptic *ellipticArc

	// A sketch keeps the control points of a polynomial Bézier curve in place of z,
	// and how far stand-ins may have moved the piece before it was transformed.
	points []alg.Complex
	off    length
}

// An ellipticArc is an elliptic arc of a path.
type ellipticArc struct {
	centredEllipse
	start, end              alg.Complex
	large, counterclockwise bool
	fineAngle               alg.Real // a fine angle in degrees by which focal is still to be turned, see [fineEllipse]
}

// newEllipticArc takes a stand-in for the angle if bits is positive, and returns how far that may move the arc.
func newEllipticArc(ctx context.Context, start, end alg.Complex, arc *svgattr.Arc, bits uint) (o *ellipticArc, off length) {
	xx, yy := arc.RX.Mul(arc.RX), arc.RY.Mul(arc.RY)
	o = &ellipticArc{centredEllipse{size: xx.Add(yy)}, start, end, arc.Large, arc.Sweep, alg.Real{}}
	switch twice := arc.Degrees.Add(arc.Degrees); {
	case xx.Equal(yy):
	case bits > 0 && !svgattr.Square(twice):
		o.focal.Re = xx.Sub(yy)
		off = o.roughlyTurn(ctx, arc, bits)
	case svgattr.Coarse(twice):
		o.focal = svgattr.Turn(ctx, twice).Scale(xx.Sub(yy))
	default:
		o.focal.Re, o.fineAngle = xx.Sub(yy), twice
	}
	return o, off
}

// cancel brings a weighted piece to lowest terms, and refuses one that is unbounded.
func (p *piece) cancel(ctx context.Context) {
	if p.z.D.Degree() < 0 {
		fault.Raise(fault.Invalidf("all the weights of a piece are zero").In("weights"))
	}
	p.z = p.z.LowestTerms(ctx)
	if poles := p.roots(ctx, p.z.D); len(poles) > 0 {
		at := p.parameter(ctx, poles[0]).Approx
		fault.Raise(fault.Invalidf("these put a pole inside the piece, at the parameter %.6g, where it runs off to infinity", at).In("weights"))
	}
}

// roots returns those of q ≠ 0 among the parameters of p, its ends included.
func (p *piece) roots(ctx context.Context, q alg.Poly) []alg.Real {
	ends := slices.DeleteFunc([]alg.Real{p.from, p.to}, func(t alg.Real) bool { return !q.Eval(t).IsZero() })
	return append(ends, alg.RootsBetween(ctx, q, p.from, p.to)...)
}

func (p *piece) transform(m plane.Map) {
	if o := p.elliptic; o != nil {
		if m.Reversing() {
			o.counterclockwise, o.fineAngle = !o.counterclockwise, o.fineAngle.Neg()
		}
		if !o.fineAngle.IsZero() {
			checkFineTransform(m)
		}
		o.centredEllipse, o.start, o.end = o.moved(m), m.Apply(o.start), m.Apply(o.end)
		return
	}
	if p.points == nil {
		p.z = p.z.Moved(m)
		return
	}
	p.points = slices.Clone(p.points)
	for i, z := range p.points {
		p.points[i] = m.Apply(z)
	}
}

// A part is a subarc of a piece that passes no place of its carrier twice.
type part struct {
	span
	piece  *piece
	t0, t1 alg.Real    // the piece's parameter at the start and the end of the span
	proper curve.Ratio // the carrier's parameter in terms of the piece's, where places use it
}

func (p part) reversed() part {
	p.from, p.to, p.t0, p.t1 = p.to, p.from, p.t1, p.t0
	return p
}

// through returns p on a carrier whose parameter is φ of the present one.
func (p part) through(phi moebius.Map) part {
	num, den := p.proper.Num, p.proper.Den
	p.proper = curve.Ratio{Num: num.Scale(phi[0]).Add(den.Scale(phi[1])), Den: num.Scale(phi[2]).Add(den.Scale(phi[3]))}
	p.from.u, p.to.u = phi.Apply(p.from.u), phi.Apply(p.to.u)
	if phi.Determinant().Sign() < 0 {
		return p.reversed()
	}
	return p
}

// track finds the carrier of p, and cuts p into parts that follow its direction.
func (p *piece) track(ctx context.Context) *Track {
	if p.elliptic != nil {
		return p.ellipticTrack(ctx)
	}
	t := &Track{}
	if p.z.Degree() == 1 {
		end := func(u alg.Real) place { return place{z: p.z.At(u).Point()} }
		t.degree, t.parts = 1, []part{{span: span{end(p.from), end(p.to)}, piece: p, t0: p.from, t1: p.to}}
	} else {
		t.curve = p.z.Curve(ctx)
		t.z, _ = t.curve.Parametrization()
		t.degree, t.parts = t.z.Degree(), p.monotone(ctx, t.z, t.curve.Parameter())
	}
	forwards := true
	switch first := t.parts[0]; {
	case t.curve == nil:
		t.carrier = lineThrough(first.from.z, first.to.z)
	case t.degree == 1:
		t.carrier = lineOf(t.z) // the points at which p turns back may need large fields
	case t.degree == 2 && discriminant(t.z.D).Sign() < 0:
		t.ellipse, forwards = ellipseOf(t.z)
	}
	for i, q := range t.parts {
		if !forwards || t.degree == 1 && t.order(q.from, q.to) > 0 {
			t.parts[i] = q.reversed()
		}
	}
	return t
}

func (p *piece) ellipticTrack(ctx context.Context) *Track {
	o := p.elliptic
	whole := part{span: span{place{z: o.start}, place{z: o.end}}, piece: p}
	if !o.counterclockwise {
		whole = whole.reversed()
	}
	t := &Track{carrier: carrier{degree: 2}, parts: []part{whole}}
	if !o.fineAngle.IsZero() {
		t.fine = newFineEllipse(ctx, o, whole.from.z, whole.to.z)
		t.numbers = t.fine.numbers()
		o.centredEllipse = t.fine.approximate()
	}
	e := ellipseThrough(o.centredEllipse, whole.from.z, whole.to.z, o.large)
	if o.centredEllipse = e.centredEllipse; t.fine == nil {
		t.ellipse = e
	}
	return t
}

// monotone cuts p, which is z(u(t)) for a proper z, into parts on which u rises.
// An improper piece may turn back where u′ is 0, or go round several times; cuts
// there and at the poles of u leave subarcs that do neither.
func (p *piece) monotone(ctx context.Context, z curve.Parametrization, u curve.Ratio) []part {
	slope := u.Num.Derivative().Mul(u.Den).Sub(u.Num.Mul(u.Den.Derivative()))
	cuts := slices.Concat([]alg.Real{p.from, p.to}, alg.RootsBetween(ctx, slope, p.from, p.to), alg.RootsBetween(ctx, u.Den, p.from, p.to))
	slices.SortFunc(cuts, alg.Real.Cmp)
	cuts = slices.CompactFunc(cuts, alg.Real.Equal)

	at := func(t alg.Real) place {
		v := moebius.Quotient(u.Num.Eval(t), u.Den.Eval(t))
		return place{pointAt(z, v), v}
	}
	var parts []part
	for i := 1; i < len(cuts); i++ {
		fault.Check(ctx)
		inner := alg.NearMiddle(cuts[i-1], cuts[i])
		q := part{span{at(cuts[i-1]), at(cuts[i])}, p, cuts[i-1], cuts[i], u}
		if slope.Eval(inner).Sign() < 0 {
			q = q.reversed()
		}
		if q.from.u.Infinite && q.to.u.Infinite { // once round: a span needs two ends
			first := q
			first.to, first.t1 = at(inner), inner
			q.from, q.t0 = first.to, inner
			parts = append(parts, first)
		}
		parts = append(parts, q)
	}
	return parts
}
