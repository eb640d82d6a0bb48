package shape

import (
	"cmp"
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/moebius"
	"github.com/curvedb/curvedb/internal/mpoly"
	"github.com/curvedb/curvedb/internal/plane"
)

// An SVG arc is given by its ends and its radii, and its centre needs a square
// root. A drawing has dozens of different ones, and a field that held them all
// would be huge. So an ellipse keeps its centre with the root unevaluated, and
// everything about an arc is decided in the field of its coordinates.

// A centredEllipse is an ellipse up to translation. For any conjugate semi-diameters U and V, size
// is |U|² + |V|², and focal is U² + V². That is the square of the vector to a focus, so it is 0 for a circle.
type centredEllipse struct {
	size  alg.Real
	focal alg.Complex
}

// applyMatrix applies the symmetric matrix S = UUᵀ + VVᵀ. The ellipse about 0 is zᵀS⁻¹z = 1.
func (o centredEllipse) applyMatrix(v alg.Complex) alg.Complex {
	return v.Scale(o.size).Add(o.focal.Mul(v.Conj())).Scale(half)
}

// determinant is that of S: the square of the product of the radii.
func (o centredEllipse) determinant() alg.Real {
	return o.size.Mul(o.size).Sub(o.focal.Norm()).Mul(alg.Frac(1, 4))
}

// product returns uᵀS⁻¹v, the inner product in which the ellipse is a unit circle.
func (o centredEllipse) product(u, v alg.Complex) alg.Real {
	return dot(u.TimesI(), o.applyMatrix(v.TimesI())).Quo(o.determinant())
}

// conjugate returns v turned counterclockwise by a right angle, in the inner product of the ellipse.
func (o centredEllipse) conjugate(ctx context.Context, v alg.Complex) alg.Complex {
	return o.applyMatrix(v.TimesI()).Scale(o.determinant().Sqrt(ctx).Inv())
}

// moved returns the image under z ↦ αz + βz̄, the linear part of m.
func (o centredEllipse) moved(m plane.Map) centredEllipse {
	alpha, beta := m.Direct, m.Mirrored
	if a := m.Factor(); m.IsSimilarity() {
		return centredEllipse{o.size.Mul(a.Norm()), a.Mul(m.Linear(o.focal))}
	}
	mixed := dot(alpha.Mul(o.focal), beta)
	return centredEllipse{
		size:  alpha.Norm().Add(beta.Norm()).Mul(o.size).Add(mixed).Add(mixed),
		focal: alpha.Mul(alpha).Mul(o.focal).Add(beta.Mul(beta).Mul(o.focal.Conj())).Add(alpha.Mul(beta).Scale(o.size.Add(o.size))),
	}
}

// scaled multiplies the area.
func (o centredEllipse) scaled(k alg.Real) centredEllipse {
	return centredEllipse{o.size.Mul(k), o.focal.Scale(k)}
}

// An ellipse has its centre at base + offset·√square.
type ellipse struct {
	centredEllipse
	base, offset alg.Complex
	square       alg.Real
}

// ellipseThrough returns the ellipse on which the counterclockwise arc from p to
// q is the large or the small one. An ellipse too small for that grows until it fits.
func ellipseThrough(o centredEllipse, p, q alg.Complex, large bool) *ellipse {
	h := q.Sub(p).Scale(half)
	e := &ellipse{centredEllipse: o, base: midpoint(p, q)}
	sineSquared := o.product(h, h) // the squared sine of half the arc's angle
	if sineSquared.Cmp(one) >= 0 {
		e.centredEllipse = o.scaled(sineSquared)
		return e
	}
	e.offset, e.square = o.applyMatrix(h.TimesI()), one.Sub(sineSquared).Quo(sineSquared.Mul(o.determinant()))
	if large {
		e.offset = e.offset.Neg()
	}
	return e
}

// ellipseOf returns the ellipse of a proper quadratic parametrization without
// real poles, and whether that runs counterclockwise.
//
// About the vertex m of the denominator, z(m + v) = z₂ + (z₁v + r)/(v² + k). With
// v = √k·tan(θ/2) that is z₂ + V + V·cos θ + U·sin θ, for V = r/2k and U = z₁/2√k.
func ellipseOf(z curve.Parametrization) (e *ellipse, counterclockwise bool) {
	lead := z.D.Lead()
	vertex := z.D.Coeff(1).Quo(lead).Mul(half).Neg()
	z = z.Compose(moebius.Map{one, vertex, {}, one})
	coeff := func(i int) alg.Complex { return z.Coefficient(i).Z.Scale(lead.Inv()) }
	k := z.D.Coeff(0).Quo(lead)
	v := coeff(0).Scale(k.Inv()).Sub(coeff(2)).Scale(half)
	z1, scale := coeff(1), k.Mul(alg.Int(4)).Inv()
	o := centredEllipse{z1.Norm().Mul(scale).Add(v.Norm()), z1.Mul(z1).Scale(scale).Add(v.Mul(v))}
	return &ellipse{centredEllipse: o, base: coeff(2).Add(v)}, plane.Cross(v, z1).Sign() > 0
}

func discriminant(q alg.Poly) alg.Real {
	return q.Coeff(1).Mul(q.Coeff(1)).Sub(q.Coeff(0).Mul(q.Coeff(2)).Mul(alg.Int(4)))
}

func (e *ellipse) moved(f plane.Map) *ellipse {
	return &ellipse{e.centredEllipse.moved(f), f.Apply(e.base), f.Linear(e.offset), e.square}
}

// side is 1 if the counterclockwise arc from p to q is less than half the ellipse, 0 if half, and -1 if more.
func (e *ellipse) side(p, q alg.Complex) int {
	chord := q.Sub(p)
	return surd{plane.Cross(chord, e.base.Sub(p)), plane.Cross(chord, e.offset), e.square}.sign()
}

func (e *ellipse) holds(z alg.Complex) bool {
	v := z.Sub(e.base)
	rest := e.product(v, v).Add(e.product(e.offset, e.offset).Mul(e.square)).Sub(one)
	return surd{rest, e.product(v, e.offset).Mul(alg.Int(-2)), e.square}.sign() == 0
}

func (e *ellipse) centre(ctx context.Context) alg.Complex {
	return e.base.Add(e.offset.Scale(e.square.Sqrt(ctx)))
}

func (e *ellipse) algebraic(ctx context.Context) *curve.Curve {
	c := e.centre(ctx)
	x, y := mpoly.Var(0).Sub(mpoly.Const(c.Re)), mpoly.Var(1).Sub(mpoly.Const(c.Im))
	east, north := alg.Complex{Re: one}, alg.Complex{Im: one}
	return curve.Implicit(ctx, mpoly.Sum(
		x.Mul(ctx, x).Scale(e.product(east, east)),
		x.Mul(ctx, y).Scale(e.product(east, north).Mul(alg.Int(2))),
		y.Mul(ctx, y).Scale(e.product(north, north)),
		mpoly.Const(one.Neg())))
}

func compareEllipses(e, f *ellipse) int {
	if c := e.size.Cmp(f.size); c != 0 {
		return c
	}
	if c := plane.Compare(e.focal, f.focal); c != 0 {
		return c
	}
	if c := (surd{e.base.Re, e.offset.Re, e.square}).compare(surd{f.base.Re, f.offset.Re, f.square}); c != 0 {
		return c
	}
	return surd{e.base.Im, e.offset.Im, e.square}.compare(surd{f.base.Im, f.offset.Im, f.square})
}

// A surd is r + s·√square. Its sign is found by squaring.
type surd struct{ r, s, square alg.Real }

func (x surd) rootSign() int { return x.s.Sign() * x.square.Sign() }

// rootSquared returns the square of s·√square.
func (x surd) rootSquared() alg.Real { return x.s.Mul(x.s).Mul(x.square) }

func (x surd) sign() int {
	if x.r.Sign()*x.rootSign() >= 0 {
		return cmp.Or(x.r.Sign(), x.rootSign())
	}
	return x.r.Sign() * x.r.Mul(x.r).Cmp(x.rootSquared())
}

func (x surd) compare(y surd) int {
	x.r = x.r.Sub(y.r)
	sign := x.sign()
	if sign != y.rootSign() || sign == 0 {
		return cmp.Compare(sign, y.rootSign())
	}
	return sign * surd{x.r.Mul(x.r).Add(x.rootSquared()).Sub(y.rootSquared()), x.r.Add(x.r).Mul(x.s), x.square}.sign()
}
