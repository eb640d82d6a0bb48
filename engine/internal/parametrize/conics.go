package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/conic"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// ofConic returns the candidate for the conic f = 0 over k, which needs no primes.
func ofConic(ctx context.Context, k *alg.Field, f mpoly.Poly) (c candidate) {
	q := matrixOf(f)
	if q.Determinant().IsZero() {
		return c
	}
	point := q.Cofactors()[2] // the centre, which for a parabola is its point at infinity
	if w := point[2]; !w.IsZero() {
		frames := []conic.Matrix{conic.Identity()}
		if k.Degree() > 1 { // From its centre and along its axes, a conic that has been moved shows its own numbers again.
			x, y := axis(ctx, k, q)
			own := conic.Matrix{{x, y}, {y.Neg(), x}, {point[0].Quo(w), point[1].Quo(w), alg.Int(1)}}
			frames = []conic.Matrix{own, conic.Identity()}
		}
		found, ok := findPoint(ctx, k, q, slices.Values(frames), alg.Real{})
		if !ok {
			return c
		}
		point, c.rootNeeded = found.basis.Combine(found.point), found.rootNeeded
	}
	u := q.Parametrize(point)
	c.z = curve.Parametrization{X: u[0], Y: u[1], D: u[2]}
	return c
}

// matrixOf returns twice the matrix of a conic's equation.
func matrixOf(f mpoly.Poly) (q conic.Matrix) {
	for _, term := range f.Terms() {
		var factors []int // the term is a product of two of x, y and 1
		for v, e := range []int{term.Exp[0], term.Exp[1], 2 - term.Exp.Total()} {
			for range e {
				factors = append(factors, v)
			}
		}
		i, j := factors[0], factors[1]
		q[i][j] = q[i][j].Add(term.Coeff)
		q[j][i] = q[j][i].Add(term.Coeff)
	}
	return q
}

// axis returns the direction of an axis of the conic q, with length 1 if k allows. If k holds none, it returns that of x.
func axis(ctx context.Context, k *alg.Field, q conic.Matrix) (x, y alg.Real) {
	length := func(x, y alg.Real) (alg.Real, bool) { return k.Sqrt(ctx, x.Mul(x).Add(y.Mul(y))) }
	// The vector (x, y) has twice the angle of the axis, which therefore bisects it.
	x, y = q[0][0].Sub(q[1][1]), q[0][1].Add(q[1][0])
	r, ok := length(x, y)
	if !ok || y.IsZero() {
		return alg.Int(1), alg.Int(0)
	}
	x, y = x.Add(r).Quo(y), alg.Int(1)
	if r, ok = length(x, y); ok {
		return x.Quo(r), y.Quo(r)
	}
	return x, y
}
