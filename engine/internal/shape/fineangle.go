package shape

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// Drawing programs write elliptic arcs at angles such as 28.25°. The focal of such
// a [centredEllipse] is a rational number times a root of unity ζ, whose degree may be in
// the thousands. It can stay a symbol, because that degree rules coincidences out:
//
//   - Three rational points on the ellipse would give ζ a degree of at most 12. So
//     it has just two, the ends of the arc, and they are part of its identity.
//   - The only roots of unity in ℚ(i) are the powers of i. So the angle modulo 90°
//     and the rational focal are part of it too.
//
// This needs frames to be rational, and other ellipses to be in small fields. The
// check functions below refuse the rest.

// A fineEllipse is an ellipse whose axes are turned by an angle that is not [svgattr.Coarse].
type fineEllipse struct {
	centredEllipse
	angle alg.Real // in degrees, from 0 up to 90
	// The small arc runs counterclockwise from p to q. If the ellipse had to grow
	// they are a diameter, p is the lesser, and only the ellipse's proportions count.
	p, q  alg.Complex
	grown bool
}

func newFineEllipse(ctx context.Context, o *ellipticArc, from, to alg.Complex) *fineEllipse {
	t := (&fineEllipse{centredEllipse: o.centredEllipse, angle: o.fineAngle, p: from, q: to}).canonical()
	num, den, _ := t.angle.Quo(alg.Int(180)).Fraction()
	if !den.IsInt64() {
		refuseFineAngle("may have up to 16 decimals in its angle")
	}
	// The ellipse is too small if size·|h|² − 2·det > Re(focal·ζ·h̄²), for the half chord h.
	h := to.Sub(from).Scale(half)
	angle, v := alg.Turn(num.Int64(), den.Int64()), t.focal.Conj().Mul(h).Mul(h)
	excess := alg.Exactly(t.size.Mul(h.Norm()).Sub(t.determinant().Mul(alg.Int(2))))
	t.grown = excess.Sub(angle.Cos(ctx).Scale(v.Re)).Sub(angle.Sin(ctx).Scale(v.Im)).Sign(ctx) > 0
	if o.large {
		t.p, t.q = t.q, t.p
	}
	return t.canonical()
}

// canonical changes t in place to the one spelling of its ellipse.
func (t *fineEllipse) canonical() *fineEllipse {
	num, den, _ := t.angle.Quo(alg.Int(90)).Fraction()
	quarters := new(big.Int).Div(num, den)
	for range new(big.Int).Mod(quarters, big.NewInt(4)).Int64() {
		t.focal = t.focal.TimesI()
	}
	t.angle = t.angle.Sub(alg.FromBig(quarters).Mul(alg.Int(90)))
	if t.grown {
		t.centredEllipse = centredEllipse{one, t.focal.Scale(t.size.Inv())}
		if plane.Compare(t.p, t.q) > 0 {
			t.p, t.q = t.q, t.p
		}
	}
	return t
}

func (t *fineEllipse) moved(f plane.Map) *fineEllipse {
	image := &fineEllipse{t.centredEllipse.moved(f), t.angle, f.Apply(t.p), f.Apply(t.q), t.grown}
	if f.Reversing() {
		image.angle, image.p, image.q = t.angle.Neg(), image.q, image.p
	}
	return image.canonical()
}

// numbers identifies the ellipse.
func (t *fineEllipse) numbers() []alg.Real {
	size := t.size
	if t.grown {
		size = alg.Real{}
	}
	return []alg.Real{t.p.Re, t.p.Im, t.q.Re, t.q.Im, t.angle, t.focal.Re, t.focal.Im, size}
}

// approximate returns a rational ellipse that is close enough for a picture.
func (t *fineEllipse) approximate() centredEllipse {
	v := alg.Complex{Re: one, Im: alg.FromRat(new(big.Rat).SetFloat64(math.Tan(t.angle.Float64() * math.Pi / 360)))}
	o := centredEllipse{t.size, t.focal.Mul(v.Quo(v.Conj()))}
	if h := t.q.Sub(t.p).Scale(half); t.grown {
		return o.scaled(o.product(h, h))
	}
	return o
}

func refuseFineAngle(why string) {
	refusal := fault.Limitf("an ellipse at so fine an angle %s; any whole number of degrees is free of that limit", why)
	refusal.NeedsTolerance = true
	fault.Raise(refusal)
}

func irrational(z alg.Complex) bool { return !z.Re.IsRational() || !z.Im.IsRational() }

func checkFineTransform(m plane.Map) {
	if !m.IsSimilarity() || irrational(m.Factor()) || irrational(m.Shift) {
		refuseFineAngle("can only be moved by a similarity with rational coefficients")
	}
}

func checkFineEnds(ends []alg.Complex) {
	if !distinct(ends) || slices.ContainsFunc(ends, irrational) {
		refuseFineAngle("must be in a shape whose arcs have rational ends, at least two different ones")
	}
}

// checkCoarse refuses an ellipse whose field, in a frame, could hold the ζ of a [fineEllipse].
func checkCoarse(ctx context.Context, o centredEllipse) {
	const limit = svgattr.MaxTurnDegree / 2
	if irrational(o.focal) && alg.FieldOf(ctx, o.focal.Re, o.focal.Im).Degree() > limit {
		fault.Raise(fault.Limitf("the axes of an ellipse need too large a number field: the limit in a shape is degree %d", limit))
	}
}
