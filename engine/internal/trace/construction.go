package trace

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Curve traces a whole curve, in a frame that suits it.
func Curve(ctx context.Context, c *curve.Curve) Drawing {
	if z, ok := c.Parametrization(); ok {
		if drawing, ok := Parametric(ctx, z.X, z.Y, z.D); ok {
			return drawing
		}
	}
	return Implicit(ctx, c.Equation(ctx), c.Centre(ctx))
}

// mostGrowth is how many times larger a frame may become, to show more than its curve.
const mostGrowth = 6

// WithPoints returns d, which shows c, in a frame that also holds those of the points that are not too far off.
func (d Drawing) WithPoints(ctx context.Context, c *curve.Curve, points []complex128) Drawing {
	var b box
	b.add(-1-1i, 1+1i)
	for _, w := range points {
		if distance := max(math.Abs(real(w)), math.Abs(imag(w))); distance > 0.95 && distance < mostGrowth {
			b.add(w * boundedMargin)
		}
	}
	if b.radius() == 1 {
		return d
	}
	return d.zoom(b.middle(), b.radius()).draw(ctx, c)
}

// WithOriginal returns d, which shows c, and the lines of the curve that c was made from. The frame grows
// to show that too, unless c would become too small.
func (d Drawing) WithOriginal(ctx context.Context, c, original *curve.Curve) (Drawing, [][]complex128) {
	var b box
	b.add(-1-1i, 1+1i)
	_ = fault.Attempt(func() { // an original that has no frame of its own is shown in that of c
		own := Curve(ctx, original)
		if original.IsLine() { // which has no size
			b.add(boundedMargin * nearestOnLine(d.local(own.X, own.Y), own.Lines[0]))
			return
		}
		if c.IsLine() { // which must only come into view
			b = box{}
			b.add(d.local(own.X, own.Y) + boundedMargin*nearestOnLine(-d.local(own.X, own.Y), d.Lines[0]))
		}
		for _, corner := range [...]Frame{own.zoom(-1-1i, 1), own.zoom(1+1i, 1)} {
			b.add(d.local(corner.X, corner.Y))
		}
	})
	if c.IsLine() || b.radius() > 1 && b.radius() < mostGrowth {
		d = d.zoom(b.middle(), b.radius()).draw(ctx, c)
	}
	return d, d.draw(ctx, original).Lines
}

// nearestOnLine returns the point nearest to 0 of the line through w that is parallel to a straight polyline.
func nearestOnLine(w complex128, line []complex128) complex128 {
	step := line[len(line)-1] - line[0]
	return w - step*complex(real(w/step), 0)
}

// WithMembers returns d, which shows the envelope c of the family f(x, y, t) = 0, with some more room, and the lines of
// members that touch it at even distances. So it does not matter how t is scaled.
func (d Drawing) WithMembers(ctx context.Context, c *curve.Curve, f mpoly.Poly) (_ Drawing, lines [][]complex128) {
	const members = 30
	length := 0.0
	for _, line := range d.Lines {
		for i := 1; i < len(line); i++ {
			length += cmplx.Abs(line[i] - line[i-1])
		}
	}
	wider := d.zoom(0, 1.1).draw(ctx, c)
	spacing := length / members
	ahead := spacing / 2
	for _, line := range d.Lines {
		for i := 1; i < len(line); i++ {
			step := line[i] - line[i-1]
			for ; ahead < cmplx.Abs(step); ahead += spacing {
				at := d.zoom(line[i-1]+step*complex(ahead/cmplx.Abs(step), 0), 1).centre()
				if member := memberNear(ctx, f, at); member.TotalDegree() > 0 {
					lines = append(lines, wider.contour(ctx, member, surveyLevel+1)...)
				}
			}
			ahead -= cmplx.Abs(step)
		}
	}
	return wider, lines
}

// memberNear returns the member of f that touches the envelope near a point, or 0. Of those at which f has an extreme
// value in t there, it is the one that passes closest.
func memberNear(ctx context.Context, f mpoly.Poly, at alg.Complex) (nearest mpoly.Poly) {
	there := func(p mpoly.Poly) alg.Poly { return p.Eval(0, at.Re).Eval(1, at.Im).Univariate(2) }
	value, dx, dy := there(f), there(f.Derivative(0)), there(f.Derivative(1))
	least := math.Inf(1)
	for _, root := range alg.RealRoots(ctx, value.Derivative()) {
		t := root.Rounded(48)
		if slope := (alg.Complex{Re: dx.Eval(t), Im: dy.Eval(t)}).Norm(); !slope.IsZero() {
			if distance := value.Eval(t).Pow(2).Quo(slope).Float64(); distance < least {
				least, nearest = distance, f.Eval(2, t)
			}
		}
	}
	return nearest
}

func (f Frame) centre() alg.Complex {
	exact := func(x *big.Float) alg.Real {
		r, _ := x.Rat(nil)
		return alg.FromRat(r)
	}
	return alg.Complex{Re: exact(f.X), Im: exact(f.Y)}
}

// draw traces c in a given frame.
func (f Frame) draw(ctx context.Context, c *curve.Curve) Drawing {
	z, ok := c.Parametrization()
	if !ok || c.IsLine() {
		return Drawing{f, f.contour(ctx, c.Equation(ctx), drawingLevel)}
	}
	d, p := Drawing{Frame: f}, newPath(ctx, z.X, z.Y, z.D)
	branches, _ := p.branches(ctx)
	for _, branch := range branches {
		d.Lines = append(d.Lines, p.follow(ctx, branch, f)...)
	}
	return d
}

func (f Frame) contour(ctx context.Context, equation mpoly.Poly, level uint) [][]complex128 {
	return newEquation(ctx, equation, f.centre()).contour(ctx, f, level)
}
