package outline

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/engine/internal/shape"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// A drawing is some pieces, both for a builder and as plain formulas.
type drawing struct {
	draw  func(shape.Builder)
	paths []path
}

// An artist makes random drawings.
type artist struct {
	*rand.Rand
	ctx context.Context
}

// number returns a decimal between two integers.
func (r artist) number(low, high int) (alg.Real, float64) {
	n := int64(100*low + r.IntN(100*(high-low)+1))
	return alg.Frac(n, 100), float64(n) / 100
}

func (r artist) float(low, high int) float64 {
	_, x := r.number(low, high)
	return x
}

// controls are often on a coarse grid, which makes for cusps, for lines that turn back, and for dots.
func (r artist) controls(count int, rational bool) (points []alg.Complex, weights []alg.Real, at func(basis func(i int) float64) complex128) {
	zs, ws, coarse := make([]complex128, count), make([]float64, count), r.IntN(3) == 0
	for i := range count {
		x, _ := r.number(-5, 5)
		y, _ := r.number(-5, 5)
		if coarse {
			x, y = alg.Int(r.Int64N(3)), alg.Int(r.Int64N(2))
		}
		points, zs[i], ws[i] = append(points, alg.Complex{Re: x, Im: y}), complex(x.Float64(), y.Float64()), 1
		if rational {
			w := alg.Frac(1+r.Int64N(30), 1+r.Int64N(30))
			weights, ws[i] = append(weights, w), w.Float64()
		}
	}
	return points, weights, func(basis func(int) float64) complex128 {
		var z, w complex128
		for i := range zs {
			share := complex(basis(i)*ws[i], 0)
			z, w = z+share*zs[i], w+share
		}
		return z / w
	}
}

func (r artist) bezier() drawing {
	n := []int{1, 2, 2, 3, 3, 3, 4, 7, 12}[r.IntN(9)]
	points, weights, at := r.controls(n+1, r.IntN(2) == 0)
	return drawing{func(b shape.Builder) { b.Bezier(r.ctx, points, weights) }, []path{func(t float64) complex128 {
		binomial := 1.0
		return at(func(i int) float64 {
			if i > 0 {
				binomial = binomial * float64(n+1-i) / float64(i)
			}
			return binomial * math.Pow(t, float64(i)) * math.Pow(1-t, float64(n-i))
		})
	}}}
}

// spline has knots that may repeat so often that it falls apart.
func (r artist) spline() drawing {
	degree := 1 + r.IntN(3)
	count := degree + 1 + r.IntN(4)
	points, weights, at := r.controls(count, r.IntN(2) == 0)
	knots, u := []alg.Real{{}}, []float64{0}
	for i := range count + degree {
		step := r.Int64N(3)
		if i == degree {
			step++
		}
		knots, u = append(knots, knots[i].Add(alg.Int(step))), append(u, u[i]+float64(step))
	}
	var coxDeBoor func(i, p, span int, t float64) float64
	coxDeBoor = func(i, p, span int, t float64) float64 {
		if i > span || i+p < span {
			return 0
		}
		if p == 0 {
			return 1
		}
		return (t-u[i])/max(u[i+p]-u[i], 1)*coxDeBoor(i, p-1, span, t) + (u[i+p+1]-t)/max(u[i+p+1]-u[i+1], 1)*coxDeBoor(i+1, p-1, span, t)
	}
	d := drawing{draw: func(b shape.Builder) { b.Spline(r.ctx, degree, knots, points, weights) }}
	for k := degree; k < count; k++ {
		if u[k] < u[k+1] {
			d.paths = append(d.paths, func(t float64) complex128 {
				return at(func(i int) float64 { return coxDeBoor(i, degree, k, u[k]+t*(u[k+1]-u[k])) })
			})
		}
	}
	return d
}

// arc follows the implementation notes of SVG 1.1, F.6.5 and F.6.6.
func (r artist) arc() drawing {
	from := complex(r.float(-5, 5), r.float(-5, 5))
	to := complex(r.float(6, 9), r.float(-5, 5))
	rx, ry, large, sweep := r.float(1, 15), r.float(1, 15), r.IntN(2), r.IntN(2)
	degrees := []float64{0, 90, -45, 30, 28.25, r.float(-400, 400)}[r.IntN(6)]
	if r.IntN(4) == 0 {
		ry = rx
	}
	data := fmt.Sprint("M", real(from), imag(from), "A", rx, ry, degrees, large, sweep, real(to), imag(to))

	turn := cmplx.Rect(1, degrees*math.Pi/180)
	h := (from - to) / 2 / turn
	h = complex(real(h)/rx, imag(h)/ry) // where the ellipse is a unit circle
	var centre complex128
	if sine := cmplx.Abs(h); sine < 1 {
		centre = h * complex(0, math.Sqrt(1-sine*sine)/sine*float64(1-2*(large^sweep)))
	}
	angle := 2 * math.Asin(min(cmplx.Abs(h), 1))
	if large == 1 {
		angle = 2*math.Pi - angle
	}
	return drawing{func(b shape.Builder) { b.Path(r.ctx, data) }, []path{func(t float64) complex128 {
		z := centre + (h-centre)*cmplx.Rect(1, t*angle*float64(2*sweep-1))
		return (from+to)/2 + turn*complex(rx*real(z), ry*imag(z))
	}}}
}

func (r artist) dot() drawing {
	x, y := r.float(-9, 9), r.float(-9, 9)
	return drawing{func(b shape.Builder) { b.Path(r.ctx, fmt.Sprint("M", x, y, "h0")) }, []path{func(float64) complex128 { return complex(x, y) }}}
}

func (r artist) formula() drawing {
	formulas := []struct {
		text, from, to string
		a, b           float64
		at             path
	}{
		{"y = x^2", "-1", "sqrt(2)", -1, math.Sqrt2, func(x float64) complex128 { return complex(x, x*x) }},
		{"y = 1/x", "1/5", "2^(1/3)", 0.2, math.Cbrt(2), func(x float64) complex128 { return complex(x, 1/x) }},
		{"y = sqrt(x)", "0", "3", 0, math.Sqrt(3), func(y float64) complex128 { return complex(y*y, y) }},
		{"y = sqrt(4 - x^2)", "-2", "1", math.Pi / 3, math.Pi, func(t float64) complex128 { return cmplx.Rect(2, t) }},
		{"x = t^2, y = sqrt(3) t^3", "-1", "3/2", -1, 1.5, func(t float64) complex128 { return complex(t*t, math.Sqrt(3)*t*t*t) }},
		{"x = 3 cos t, y = sin t", "pi/7", "5pi/3", math.Pi / 7, 5 * math.Pi / 3, func(t float64) complex128 { return complex(3*math.Cos(t), math.Sin(t)) }},
		{"x = cos t, y = cos 2t", "0", "2pi", 0, math.Pi, func(t float64) complex128 { return complex(math.Cos(t), math.Cos(2*t)) }},
		{"r = 1 + cos t", "-pi/5", "pi", -math.Pi / 5, math.Pi, func(t float64) complex128 { return cmplx.Rect(1+math.Cos(t), t) }},
		{"r = 4 cos 3t", "0", "3pi", 0, math.Pi, func(t float64) complex128 { return cmplx.Rect(4*math.Cos(3*t), t) }},
	}
	f := formulas[r.IntN(len(formulas))]
	return drawing{func(b shape.Builder) {
		b.Formula(r.ctx, interpret.Arc(r.ctx, interpret.Source{Formula: f.text}, f.from, f.to))
	}, []path{func(t float64) complex128 { return f.at(f.a + t*(f.b-f.a)) }}}
}

func (r artist) step() (string, func(complex128) complex128) {
	degrees := []float64{14.036, 12.3, 45, -30, r.float(-70, 70)}[r.IntN(5)]
	slope, x, y := math.Tan(degrees*math.Pi/180), r.float(1, 2), r.float(-2, -1)
	switch r.IntN(6) {
	case 0:
		return fmt.Sprint("skewX(", degrees, ")"), func(z complex128) complex128 { return z + complex(slope*imag(z), 0) }
	case 1:
		return fmt.Sprint("skewY(", degrees, ")"), func(z complex128) complex128 { return z + complex(0, slope*real(z)) }
	case 2:
		return fmt.Sprint("matrix(", x, 0, 1, y, 3, 4, ")"), func(z complex128) complex128 { return complex(x*real(z)+imag(z)+3, y*imag(z)+4) }
	case 3:
		x, y, degrees = 0, 0, 6*math.Round(degrees)
	}
	pivot, turn := complex(x, y), cmplx.Rect(1, degrees*math.Pi/180)
	return fmt.Sprint("rotate(", degrees, x, y, ")"), func(z complex128) complex128 { return pivot + turn*(z-pivot) }
}

// group nests pieces of one kind, or of all, in transforms.
func (r artist) group(depth int, kinds []func() drawing) drawing {
	if depth == 0 {
		return kinds[r.IntN(len(kinds))]()
	}
	list, moves := "", []func(complex128) complex128{}
	for range r.IntN(3) {
		text, move := r.step()
		list, moves = list+text, append(moves, move)
	}
	members := []drawing{r.group(depth-1, kinds), r.group(r.IntN(depth), kinds)}
	d := drawing{draw: func(b shape.Builder) {
		b = b.Transformed(r.ctx, list)
		members[0].draw(b)
		members[1].draw(b)
	}}
	for _, p := range slices.Concat(members[0].paths, members[1].paths) {
		d.paths = append(d.paths, func(t float64) complex128 {
			z := p(t)
			for _, move := range slices.Backward(moves) {
				z = move(z)
			}
			return z
		})
	}
	return d
}

// drawing has a segment in it, since dots alone are no curve.
func (r artist) drawing(depth int) drawing {
	d := r.group(depth, []func() drawing{r.bezier, r.bezier, r.spline, r.arc, r.arc, r.dot, r.formula})
	return drawing{func(b shape.Builder) {
		d.draw(b)
		b.Path(r.ctx, "M0 0h1")
	}, append(d.paths, func(t float64) complex128 { return complex(t, 0) })}
}

func TestBoundOfShapes(t *testing.T) {
	places := []string{"", "scale(1e400)", "scale(1e-400)", "translate(1e30 -3e29)", "translate(7 1e100) scale(1e-100)"}
	for seed := range 120 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := artist{newDice(seed), t.Context()}
			d, place := r.drawing(seed%3), places[r.IntN(len(places))]
			o, _ := Shape(t.Context(), func(b shape.Builder) { d.draw(b.Transformed(t.Context(), place)) })
			w := twin{d.paths, svgattr.Transform(t.Context(), place)}
			w.check(t, o, math.Pow(10, -1-5*r.Float64()))
			if seed%40 == 0 {
				w.check(t, o, 1e-10)
			}
		})
	}
}

// With so few bits, the error of the stand-ins is far above that of the flattening.
func TestErrorOfStandIns(t *testing.T) {
	for seed := range 90 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d, b := artist{newDice(seed), t.Context()}.drawing(seed%3), shape.NewSketcher(uint(4+4*(seed%3)))
			d.draw(b)
			sketch := b.Sketch(t.Context())
			c := newChain(t.Context(), sketch.Pieces, sketch.Dots)
			c.drift = sketch.Error(c.origin, c.exponent)
			plainTwin(d.paths...).check(t, c.outline(), c.drift+1e-6)
		})
	}
}

func TestPiecesOfExactShapes(t *testing.T) {
	for seed := range 40 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d, b := artist{newDice(seed), t.Context()}.drawing(0), shape.NewBuilder()
			d.draw(b)
			s := b.Shape(t.Context())
			plainTwin(d.paths...).check(t, Arcs(t.Context(), s.Pieces(), s.Dots()), 1e-4)
		})
	}
}

func TestShapesThatFloatsLose(t *testing.T) {
	segment := func(from, to complex128) path { return func(t float64) complex128 { return from + scale(to-from, t) } }
	for _, c := range []struct {
		transform, data string
		paths           []path
	}{
		{"", "M0 0A1 1 0 1 1 1e-300 0", []path{circle(-1i, 1)}},
		{"", "M0 0A1e200 1e100 0 0 1 1 0", []path{segment(0, 1)}},
		{"", "M0 0A1e40 2e40 12.3 0 1 1 0", []path{segment(0, 1)}},
		{"", "M0 0A1 1e-40 0 1 1 1 0", []path{segment(-0.5, 1.5)}},
		{"", "M0 0h1e-300M1 1h1e-300", []path{segment(0, 0), segment(1+1i, 1+1i)}},
		{"", "M0 0C3 0 -2 0 1 0", []path{func(t float64) complex128 { return complex(t*(9*(1-t)*(1-t)-6*t*(1-t)+t*t), 0) }}},
		{"rotate(14.036 1e60 0) rotate(-14.036 1e60 0)", "M0 0h1", []path{segment(0, 1)}},
		{"scale(1e60 1) rotate(1.1) rotate(2.2) rotate(-3.3) scale(1e-60 1)", "M0 0h1v1", []path{segment(0, 1), segment(1, 1+1i)}},
		{"scale(1 5.729577951308232087679815e51) rotate(1e-50)", "M0 0h1", []path{segment(0, 1+1i)}},
		{"scale(1.745329251994329576923691e-32 1) skewX(89.999999999999999999999999999999)", "M0 0v1", []path{segment(0, 1+1i)}},
	} {
		t.Run(c.transform+c.data, func(t *testing.T) {
			o, _ := Shape(t.Context(), func(b shape.Builder) { b.Transformed(t.Context(), c.transform).Path(t.Context(), c.data) })
			plainTwin(c.paths...).check(t, o, 1e-7)
		})
	}
}

func TestUnevenWeights(t *testing.T) {
	corner := []alg.Complex{{Re: alg.Int(1)}, {Re: alg.Int(1), Im: alg.Int(1)}, {Im: alg.Int(1)}}
	arc := func(angle float64) []path {
		return []path{func(t float64) complex128 { return cmplx.Rect(1, angle*t) }}
	}
	huge := alg.Int(10).Pow(50)
	for _, c := range []struct {
		weights []alg.Real
		paths   []path
	}{
		{[]alg.Real{alg.Int(1), alg.Int(-1), alg.Int(2)}, arc(-3 * math.Pi / 2)},
		{[]alg.Real{alg.Int(1), huge, huge.Pow(2).Mul(alg.Int(2))}, arc(math.Pi / 2)},
		{[]alg.Real{alg.Int(1), huge, alg.Int(1)}, []path{func(t float64) complex128 { return complex(1, t) }, func(t float64) complex128 { return complex(t, 1) }}},
		{[]alg.Real{huge, alg.Int(1), huge}, []path{func(t float64) complex128 { return complex(t, 1-t) }}},
	} {
		t.Run(fmt.Sprint(c.weights), func(t *testing.T) {
			o, _ := Shape(t.Context(), func(b shape.Builder) { b.Bezier(t.Context(), corner, c.weights) })
			plainTwin(c.paths...).check(t, o, 1e-7)
		})
	}
}

func drawRose(ctx context.Context, b shape.Builder) {
	b.Formula(ctx, interpret.Arc(ctx, interpret.Source{Formula: "r = cos(31t/7)"}, "pi/7", "5pi"))
}

// The rose has a high degree and a long fraction for an end, and must be halved several times.
func TestRose(t *testing.T) {
	o, _ := Shape(t.Context(), func(b shape.Builder) { drawRose(t.Context(), b) })
	var petals []path
	for k := range 34 {
		petals = append(petals, func(t float64) complex128 {
			angle := (float64(k+1) + t) * math.Pi / 7
			return cmplx.Rect(math.Cos(31*angle/7), angle)
		})
	}
	plainTwin(petals...).check(t, o, 1e-5)
}

func BenchmarkRose(b *testing.B) {
	builder := shape.NewBuilder()
	drawRose(b.Context(), builder)
	pieces := builder.Shape(b.Context()).Pieces()
	for b.Loop() {
		Arcs(b.Context(), pieces, nil).Flatten(b.Context(), 1e-4)
	}
}
