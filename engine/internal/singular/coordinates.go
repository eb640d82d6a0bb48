package singular

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// In a field of degree d, one coordinate of a point written through the other is about d times as long
// as its minimal polynomial. So each coordinate is taken as a root of its own discriminant. Enclosures
// then tell which belong together: the point is known to exist, and they rule out every other pair.

const firstPrecision ball.Precision = 64

// axes holds, for x and for y, a list that has the coordinates of all real singular points.
type axes struct {
	f           mpoly.Poly
	shear       int64
	coordinates [2]func() []alg.Real
}

func (e equation) axes(ctx context.Context, p projection) axes {
	a := axes{f: e.f, shear: p.shear}
	for v, f := range []mpoly.Poly{e.f, e.f.Rename(1, 0)} {
		a.coordinates[v] = lazy.Func(func() (roots []alg.Real) {
			d := discriminant(ctx, f, e.field)
			if f.Degree(1) > 1 { // otherwise a line x = c gives only a simple root
				d = alg.GCD(ctx, d, d.Derivative())
			}
			for _, factor := range factors(ctx, d) {
				image, ok := alg.Images(factor, p.embedding.Of)
				if !ok || slices.ContainsFunc(p.finitePoints(), func(q point) bool { return q.k.IsZero(q.k.eval(image, [2]element{q.a, q.b}[v])) }) {
					roots = append(roots, realRoots(ctx, factor)...)
				}
			}
			return roots
		})
	}
	return a
}

// match returns the coordinates of the singular point above u.
func (a axes) match(ctx context.Context, u alg.Real) (x, y alg.Real) {
	xs := []alg.Real{u}
	if a.shear != 0 {
		xs = a.coordinates[0]()
	}
	ys := a.coordinates[1]()
	var pairs [][2]int
	for i := range xs {
		for j := range ys {
			pairs = append(pairs, [2]int{i, j})
		}
	}
	for p := firstPrecision; len(pairs) > 1; p *= 2 {
		below, aroundX, aroundY := around(p, u)[0], around(p, xs...), around(p, ys...)
		pairs = slices.DeleteFunc(pairs, func(pair [2]int) bool {
			return aroundX[pair[0]].Sub(aroundY[pair[1]].Times(a.shear, 1)).Sub(below).Sign() != 0
		})
		for _, f := range []mpoly.Poly{a.f, a.f.Derivative(0), a.f.Derivative(1)} {
			if fault.Check(ctx); len(pairs) > 1 {
				pairs = slices.DeleteFunc(pairs, func(pair [2]int) bool { return f.Enclose(p, aroundX[pair[0]], aroundY[pair[1]]).Sign() != 0 })
			}
		}
	}
	return xs[pairs[0][0]], ys[pairs[0][1]]
}

// signAt returns the sign of f(x, y), which must not be 0.
func signAt(ctx context.Context, f mpoly.Poly, x, y alg.Real) int {
	for p := firstPrecision; ; p *= 2 {
		fault.Check(ctx)
		at := around(p, x, y)
		if sign := f.Enclose(p, at[0], at[1]).Sign(); sign != 0 {
			return sign
		}
	}
}

// around returns a ball around each of xs. [alg.Real.Enclose] would allow for the longest number of the field, at far greater cost.
func around(p ball.Precision, xs ...alg.Real) (balls []ball.Ball) {
	for _, x := range xs {
		b := x.Rounded(uint(p)).Enclose(p)
		balls = append(balls, b.Widen(b.Shift(p-2)))
	}
	return balls
}
