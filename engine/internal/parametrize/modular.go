package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/singular"
	"github.com/curvedb/curvedb/internal/modp"
)

// Modulo a prime, a curve of degree n and genus 0 has points in plenty. The adjoints of degree n - 2
// cut out a complete linear system on it, so at a simple point they vanish to the orders 0 to n - 2.
// The quotient s of the two that vanish most has one zero and one pole: it is a proper parameter.
// Expand x and y in powers of s, and Padé approximation gives them as rational functions.

// triple is the binary forms X, Y and D of a parametrization, each with a coefficient for every power of t.
type triple = [3][]uint64

// parametrizeModP returns a proper parametrization of the curve Σ f[i][j]·xⁱ·yʲ = 0, of degree n ≥ 3.
// It returns false if the curve is reducible or has another genus, and now and then by bad luck.
func parametrizeModP(ctx context.Context, p *modp.Field, f [][]uint64) (z triple, ok bool) {
	n := len(f) - 1
	adjoints, ok := singular.Adjoints(ctx, p, f, n-2)
	if !ok || len(adjoints) != n-1 {
		return z, false
	}
	terms := 2*n + 1
	b, ok := findBranch(p, f, terms+n-3)
	if !ok {
		return z, false
	}
	rows := make([][]uint64, len(adjoints))
	for i, a := range adjoints {
		rows[i] = b.along(a)
	}
	modp.Echelon(p, rows)
	num, den := rows[n-2][n-3:], rows[n-3][n-3:]
	if num[1] == 0 || den[0] == 0 {
		return z, false
	}
	// For all but a few values, s has its pole at an ordinary point, and x + generic·y has all the poles of x and y.
	const generic = 0x9e3779b97f4a7c1
	modp.AddScaled(p, den, num, generic)
	s := series{p, terms}
	xy := s.inPowersOf(s.quo(num, den), b.x, b.y)
	z[2] = s.denominator(modp.Add(p, xy[0], modp.Scale(p, xy[1], generic)), n)
	for i, coordinate := range xy {
		z[i] = s.mul(coordinate, z[2])[:n+1]
	}
	return z, len(z[2]) == n+1 && liesOn(p, f, z)
}

// liesOn reports whether z satisfies the equation f, by its values at more points than it has roots.
func liesOn(p *modp.Field, f [][]uint64, z triple) bool {
	n := len(f) - 1
	for t := range uint64(n*n + 1) {
		x, y, d := p.Eval(z[0], t), p.Eval(z[1], t), modp.Powers(p, p.Eval(z[2], t), n+1)
		var sum uint64
		for i, row := range slices.Backward(f) {
			var inner uint64
			for j, c := range slices.Backward(row) {
				inner = p.MulAdd(inner, y, c, d[n-i-j])
			}
			sum = p.Add(p.Mul(sum, x), inner)
		}
		if sum != 0 {
			return false
		}
	}
	return true
}

// branch is a curve near a simple point, as power series in x - x₀.
type branch struct {
	series
	x, y   []uint64
	powers [][]uint64 // of y
}

// findBranch returns the given number of terms of a branch of f.
func findBranch(p *modp.Field, f [][]uint64, terms int) (*branch, bool) {
	n := len(f) - 1
	// On average at least one vertical line in n has a point.
	for try := range uint64(32 * n) {
		x := p.Pow(0x2545f4914f6cdd1, try+2)
		fibre := make([]uint64, n+1)
		for i, power := range modp.Powers(p, x, n+1) {
			modp.AddScaled(p, fibre, f[i], power)
		}
		if fibre = modp.Trim(p, fibre); len(fibre) < 2 {
			continue
		}
		for _, y := range p.Roots(fibre) {
			if p.Eval(modp.Derivative(p, fibre), y) != 0 {
				return newBranch(p, f, x, y, terms), true
			}
		}
	}
	return nil, false
}

// newBranch continues the simple point (x, y) of f by Newton's method.
func newBranch(p *modp.Field, f [][]uint64, x, y uint64, terms int) *branch {
	fy := make([][]uint64, len(f))
	for i, row := range f {
		fy[i] = modp.Derivative(p, row)
	}
	b := &branch{series: series{p, 1}, x: []uint64{x, p.One()}, y: []uint64{y}}
	for {
		known := b.terms
		b.terms = min(2*b.terms, terms)
		b.powers = [][]uint64{{p.One()}}
		for j := range len(f) - 1 {
			b.powers = append(b.powers, b.mul(b.powers[j], b.y))
		}
		if known == terms {
			return b
		}
		b.y = modp.Sub(p, b.y, b.quo(b.along(f), b.along(fy)))
	}
}

// along returns the series of the polynomial g on b.
func (b *branch) along(g [][]uint64) []uint64 {
	var sum []uint64
	for _, row := range slices.Backward(g) {
		sum = b.mul(sum, b.x)
		for j, c := range row {
			if c != 0 {
				modp.AddScaled(b.p, sum, b.powers[j], c)
			}
		}
	}
	return sum
}
