package singular

import (
	"context"
	"iter"

	"github.com/curvedb/curvedb/internal/modp"
)

// The singular points of a curve of degree n modulo a prime are found by a projection. Put
// x = u + c·y, for a c that leaves the term y^n in f. The discriminant Res(f, ∂f/∂y) is a polynomial
// in u, and at infinity it has a root of the order by which its degree falls short of n(n - 1). By
// Teissier's lemma a singular point adds at least μ + m - 1 ≥ 2 to the order of the root below it.

// chart says which two of the homogeneous coordinates x, y and z are used, while the third is 1.
type chart [2]int

var (
	finite     = chart{0, 1}
	atInfinity = chart{0, 2}
	endOfXAxis = chart{1, 2}
)

// exponents returns those that x^i·y^j has in the chart, as a term of a curve of degree n.
func (c chart) exponents(i, j, n int) (int, int) {
	e := [3]int{i, j, n - i - j}
	return e[c[0]], e[c[1]]
}

// point is a singular point over a finite field. It stands for all its conjugates, whose number is the field's degree.
type point struct {
	resolution
	k     field
	chart chart
	a, b  element // its coordinates in the chart
}

// residue is a curve modulo a prime above the square of its degree n. f[i][j] belongs to x^i·y^j.
type residue struct {
	p *modp.Field
	f [][]uint64
	n int
}

func newResidue(p *modp.Field, f [][]uint64) residue {
	r := residue{p: p}
	for i, row := range f {
		if row = modp.Trim(p, row); len(row) > 0 {
			r.f = append(append(r.f, make([][]uint64, i-len(r.f))...), row)
			r.n = max(r.n, i+len(row)-1)
		}
	}
	return r
}

// form returns the terms of degree d, with 1 for y.
func (r residue) form(d int) []uint64 {
	form := make([]uint64, min(d+1, len(r.f)))
	for i := range form {
		form[i] = modp.Coefficient(r.f[i], d-i)
	}
	return modp.Trim(r.p, form)
}

// shears yields those c of 0, 1, -1, 2, -2 and so on that leave the term y^n in f(u + c·y, y).
func (r residue) shears() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		top := r.form(r.n)
		for c := int64(0); r.p.Eval(top, r.p.Int(c)) == 0 || yield(c); {
			if c = -c; c >= 0 {
				c++
			}
		}
	}
}

// sheared returns f(u + c·y, y), as the polynomial in u for each power of y.
func (r residue) sheared(c int64) [][]uint64 {
	g := make([][]uint64, r.n+1)
	for d := range g {
		form := r.form(d)
		modp.Shift(r.p, form, r.p.Int(c))
		for i, x := range form {
			if x != 0 {
				put(g, d-i, i, x)
			}
		}
	}
	return g
}

// discriminantDegree bounds the degree of the resultant of a sheared f and a derivative of it.
func (r residue) discriminantDegree() int { return min(r.n*(r.n-1), 2*r.n*(len(r.f)-1)) }

// singularPoints returns those in the projective plane, and false if f has a repeated factor.
func (r residue) singularPoints(ctx context.Context) (points []point, ok bool) {
	var c int64
	for c = range r.shears() {
		break
	}
	p, f := r.p, r.sheared(c)
	byY, byU := make([][]uint64, r.n), make([][]uint64, r.n)
	for j := range r.n {
		byY[j], byU[j] = modp.Scale(p, f[j+1], p.Int(int64(j+1))), modp.Derivative(p, f[j])
	}
	discriminant, _ := modp.Eliminate(p, f, byY, r.discriminantDegree())
	if len(discriminant) == 0 {
		return nil, false
	}
	below := squareFree(p, repeated(p, discriminant))
	if len(below) > r.n { // then it pays to drop the lines that only touch the curve
		other, _ := modp.Eliminate(p, f, byU, r.discriminantDegree())
		below = modp.GCD(p, below, other)
	}
	checkPoints(len(below)-1, maxPoints)
	for _, k := range fieldsOf(ctx, p, below) {
		for _, y := range k.roots(ctx, k.commonFactor(f, byY, byU)) {
			x := y.Add(y.embed(k.generator()), y.Mul(y.Int(c), y.value))
			points = append(points, r.point(ctx, y.field, finite, x, y.value, k.order(discriminant)))
		}
	}
	return append(points, r.pointsAtInfinity(ctx, r.n*(r.n-1)+1-len(discriminant))...), true
}

// pointsAtInfinity returns the singular ones, given the order of the discriminant there.
// They are the multiple roots of the top form at which the next form vanishes.
func (r residue) pointsAtInfinity(ctx context.Context, order int) (points []point) {
	top, next := r.form(r.n), r.form(r.n-1)
	for _, k := range fieldsOf(ctx, r.p, squareFree(r.p, modp.GCD(r.p, repeated(r.p, top), next))) {
		points = append(points, r.point(ctx, k, atInfinity, k.generator(), nil, order))
	}
	if len(top) < r.n && len(next) < r.n {
		points = append(points, r.point(ctx, primeField(r.p), endOfXAxis, nil, nil, order))
	}
	return points
}

// point resolves a singular point, given the order of the discriminant below it.
func (r residue) point(ctx context.Context, k field, c chart, a, b element, order int) point {
	var f [][]element
	for i, row := range r.f {
		for j, x := range row {
			if x != 0 {
				s, t := c.exponents(i, j, r.n)
				f = put(f, s, t, element{x})
			}
		}
	}
	return point{resolve(ctx, k, expand(k, f, a, b, order)), k, c, a, b}
}

// commonFactor returns the greatest common divisor of polynomials in y, with the generator of k for u.
func (k field) commonFactor(fs ...[][]uint64) (common []element) {
	for _, f := range fs {
		fibre := make([]element, len(f))
		for j, row := range f {
			fibre[j] = k.Of(row...)
		}
		common = modp.GCD(k, modp.Trim(k, fibre), common)
	}
	return common
}

// order returns that of the generator of k as a root of p ≠ 0.
func (k field) order(p []uint64) int {
	for n := 0; ; n++ {
		var rem []uint64
		if p, rem = modp.DivMod(k.prime, p, k.Modulus); len(rem) > 0 {
			return n
		}
	}
}
