package conic

import (
	"math/big"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/integer"
	"github.com/curvedb/curvedb/internal/lattice"
)

// This is Simon's way to solve Legendre's equation. For each prime p in the determinant
// of an integer conic, pass to a lattice on which the determinant is smaller:
//
//   - If the conic is a double line modulo p, keep the vectors on that line, and divide the form by p.
//   - If it is two lines and p² divides the determinant, divide their common point by p.
//   - If p divides it only once, keep the vectors on one of the lines, and divide the form by p.
//     Where the lines are not defined modulo p, the Hilbert symbol at p is -1, and there is no rational point.
//
// That leaves the determinant ±1, and an indefinite form then has a zero among the short vectors of a reduced basis.
//
// Only the last case needs p to be prime, for a square root. So a composite number is
// treated as a prime until that case arises or a zero divisor splits it.

// factorSteps is the work allowed for factoring. It finds most factors of up to 12 digits.
const factorSteps = 1 << 21

// Minimize returns a basis in which the rational conic m has a small determinant and small entries, and
// reports whether it proved that m has no rational point. If m has one, and the determinant was not
// too hard to factor, then [Matrix.Point] finds it in that basis.
//
// The integer hint may share factors with the determinant, which then need not be searched for.
func (m Matrix) Minimize(hint alg.Real) (basis Matrix, none bool) {
	z := minimizer{conic: m.In(identity), basis: identity, factorer: integer.Factorer{Steps: factorSteps}}
	for pending := []alg.Real{{}, hint}; len(pending) > 0; {
		fault.Poll(1 << 14)
		last, det := len(pending)-1, z.conic.Determinant()
		n := alg.Content(det.Abs(), pending[last])
		pending = pending[:last]
		if n.IsOne() {
			continue
		}
		if d := z.step(n, det); d.Equal(n) {
			pending = append(pending, n)
		} else if !d.IsOne() {
			pending = append(pending, n.Quo(d), d)
		}
	}
	rows := lattice.Reduce([][]alg.Real{z.conic[0][:], z.conic[1][:], z.conic[2][:]})
	return Matrix{Vector(rows[0]), Vector(rows[1]), Vector(rows[2])}.Times(z.basis), z.none
}

type minimizer struct {
	conic, basis Matrix
	factorer     integer.Factorer
	none         bool
}

// step tries to lower the determinant by its divisor n. It returns n if it
// did, a proper divisor of n if it found one, and 1 if it can do neither.
func (z *minimizer) step(n, det alg.Real) alg.Real {
	dual := z.conic.Cofactors()
	i, j, d := dual.pivot(n)
	switch {
	case d.Equal(n):
		if i, j, d = z.conic.pivot(n); !d.IsOne() {
			return d
		}
		z.keep(z.conic[i], j, n)
		return n
	case !d.IsOne():
		return d
	}
	if d = alg.Content(n, det.Quo(n)); d.Equal(n) {
		change := identity
		change[j] = dual[i].normalized(j, n).scale(n.Inv())
		z.change(change)
	}
	if !d.IsOne() {
		return d
	}
	return z.chooseLine(n, j, dual[j][j].Neg())
}

// chooseLine is the step for an n that is coprime to the rest of the determinant. Modulo n, the
// conic meets the line on which coordinate i vanishes in two points, with the given discriminant.
func (z *minimizer) chooseLine(n alg.Real, i int, discriminant alg.Real) alg.Real {
	p, root := whole(n), big.NewInt(1)
	square := new(big.Int).Mod(whole(discriminant), p)
	obstructed := p.Bit(0) == 1 && big.Jacobi(square, p) < 0
	if obstructed { // The answer is known, and further factors only make the conic smaller.
		z.none, z.factorer.Steps = true, min(z.factorer.Steps, factorSteps/256)
	}
	if d := z.factorer.Divisor(p); d != nil {
		return alg.FromBig(d)
	}
	if obstructed || !p.ProbablyPrime(0) || p.Bit(0) == 1 && root.ModSqrt(square, p) == nil {
		return alg.Int(1)
	}
	j, k := (i+1)%3, (i+2)%3
	point := identity[j]
	if a := z.conic[j][j]; !a.Quo(n).IsInteger() {
		point[j], point[k] = alg.FromBig(root).Sub(z.conic[j][k]), a
	}
	line := z.conic.Combine(point)
	_, j, _ = Matrix{line}.pivot(n)
	z.keep(line, j, n)
	return n
}

// keep passes to the vectors that lie on a line modulo n. Its coordinate i is a unit.
func (z *minimizer) keep(line Vector, i int, n alg.Real) {
	change := identity
	for j, c := range line.normalized(i, n) {
		change[j][i] = c.Neg()
	}
	change[i][i] = n
	z.change(change)
}

func (z *minimizer) change(basis Matrix) { z.conic, z.basis = z.conic.In(basis), basis.Times(z.basis) }

// pivot returns the place of the first entry that n does not divide, and its gcd with n. That is n if there is none.
func (m Matrix) pivot(n alg.Real) (i, j int, d alg.Real) {
	for i, row := range m {
		for j, x := range row {
			if d = alg.Content(n, x); !d.Equal(n) {
				return i, j, d
			}
		}
	}
	return 0, 0, n
}

// normalized returns u over its coordinate i, which is a unit, modulo n.
func (u Vector) normalized(i int, n alg.Real) Vector {
	for j, x := range u.scale(lattice.Bezout(u[i], n)[0]) {
		u[j] = alg.FromBig(new(big.Int).Mod(whole(x), whole(n)))
	}
	return u
}

func whole(x alg.Real) *big.Int {
	n, _, _ := x.Fraction()
	return n
}
