package engine

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/engine/internal/trace"
)

// Drawing is a curve as polylines, within a square that shows all of a bounded
// curve, and the loops, cusps and bends of an unbounded one. Unlike the engine's
// other results it is approximate, to about a thousandth of that square.
type Drawing struct {
	// X, Y and Unit place the drawing: its point w stands for X + iY + Unit·w.
	// They may be beyond the range or the precision of a float64.
	X, Y, Unit *big.Float
	// Lines cover the curve where |Re w| ≤ 1 and |Im w| ≤ 1, and may run on a
	// little beyond. A closed line ends where it starts. An oval too small to
	// trace is a line of two equal points, and isolated points may be left out.
	Lines [][]complex128
	// Behind holds like lines of what the curve was constructed from. Only [Curve.TraceConstruction] sets it.
	Behind [][]complex128
}

// Trace returns c as polylines, for drawing.
func (c *Curve) Trace(ctx context.Context) (*Drawing, error) {
	return guard(ctx, func() *Drawing {
		d := c.trace(ctx)
		return &Drawing{X: d.X, Y: d.Y, Unit: d.Unit, Lines: d.Lines}
	})
}

// TraceConstruction is [Curve.Trace] with the original of a construction such as "evolute of y = x^2" behind
// the curve, or some members of the family of an envelope. The square may be larger, to show the original
// and the given points, such as isolated ones.
func (c *Curve) TraceConstruction(ctx context.Context, points ...Complex) (*Drawing, error) {
	return guard(ctx, func() *Drawing {
		var behind [][]complex128
		d := c.trace(ctx)
		if c.shape == nil {
			frame := &Drawing{X: d.X, Y: d.Y, Unit: d.Unit}
			d = d.WithPoints(ctx, c.whole, each(points, func(z Complex) complex128 { return frame.locate(ctx, z) }))
		}
		if original := c.formula.Original; original != nil {
			d, behind = d.WithOriginal(ctx, c.whole, original)
		} else if !c.formula.Family.IsZero() {
			d, behind = d.WithMembers(ctx, c.whole, c.formula.Family)
		}
		return &Drawing{X: d.X, Y: d.Y, Unit: d.Unit, Lines: d.Lines, Behind: behind}
	})
}

func (c *Curve) trace(ctx context.Context) trace.Drawing {
	if c.shape != nil {
		return trace.Shape(ctx, c.shape)
	}
	return trace.Curve(ctx, c.whole)
}

// DrawingMap is a similarity in the coordinates of two drawings: w ↦ A·w + B,
// with the conjugate of w if it is Reversing.
type DrawingMap struct {
	Reversing bool
	A, B      complex128
}

// Apply returns the image of w.
func (m DrawingMap) Apply(w complex128) complex128 {
	if m.Reversing {
		w = cmplx.Conj(w)
	}
	return m.A*w + m.B
}

// Map returns s as a map from the coordinates of d to those of onto.
func (d *Drawing) Map(ctx context.Context, s Similarity, onto *Drawing) (DrawingMap, error) {
	return guard(ctx, func() DrawingMap { return d.convert(ctx, s, onto) })
}

// Locate returns the point z in the coordinates of d.
func (d *Drawing) Locate(ctx context.Context, z Complex) (complex128, error) {
	return guard(ctx, func() complex128 { return d.locate(ctx, z) })
}

// locate converts the constant map onto z.
func (d *Drawing) locate(ctx context.Context, z Complex) complex128 {
	zero := Number{Exact: "0"}
	return d.convert(ctx, Similarity{A: Complex{Re: zero, Im: zero}, B: z}, d).B
}

func (d *Drawing) convert(ctx context.Context, s Similarity, onto *Drawing) DrawingMap {
	lost := max(d.lostBits(), onto.lostBits())
	precision := uint(lost + 64)
	value := func(n Number) *big.Float {
		if size := math.Abs(n.Approx); n.Exact == "" || lost < 24 && (n.Exact == "0" || size > 1e-300 && size < 1e300) {
			return big.NewFloat(n.Approx)
		}
		if r, ok := new(big.Rat).SetString(n.Exact); ok {
			return new(big.Float).SetPrec(precision).SetRat(r)
		}
		return interpret.Number(ctx, n.Exact, nil).Float(precision)
	}
	// inUnits returns the sum of the products of pairs, in units of onto.
	inUnits := func(factors ...*big.Float) float64 {
		sum := new(big.Float).SetPrec(precision)
		for i := 0; i < len(factors); i += 2 {
			sum.Add(sum, new(big.Float).SetPrec(precision).Mul(factors[i], factors[i+1]))
		}
		v, _ := sum.Quo(sum, onto.Unit).Float64()
		return v
	}
	re, im, y := value(s.A.Re), value(s.A.Im), new(big.Float).Set(d.Y)
	if s.Reversing {
		y.Neg(y)
	}
	plus, minus := big.NewFloat(1), big.NewFloat(-1)
	return DrawingMap{
		Reversing: s.Reversing,
		A:         complex(inUnits(re, d.Unit), inUnits(im, d.Unit)),
		B: complex(
			inUnits(re, d.X, im, new(big.Float).Neg(y), plus, value(s.B.Re), minus, onto.X),
			inUnits(re, y, im, d.X, plus, value(s.B.Im), minus, onto.Y)),
	}
}

// lostBits is how many leading bits the coordinates of all of d's points share.
func (d *Drawing) lostBits() int {
	lost := 0
	for _, origin := range []*big.Float{d.X, d.Y} {
		if origin.Sign() != 0 {
			lost = max(lost, origin.MantExp(nil)-d.Unit.MantExp(nil))
		}
	}
	return lost
}
