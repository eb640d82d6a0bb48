package singular

import (
	"context"

	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// Adjoints returns a basis of the curves of the given degree that are adjoint to Σ f[i][j]·x^i·y^j:
// those with multiplicity at least m - 1 at each m-fold point, complex, infinite and infinitely near
// ones included. It returns false if f is constant or has a repeated factor, or if the prime is not
// above the square of its degree. The cost grows as the sixth power of the degrees, which the caller bounds.
//
// In each adjoint, g[i][j] belongs to x^i·y^j, and g[i] has degree + 1 - i entries. The basis is in
// reduced echelon form: by rising i and then j, the last term of each adjoint has the coefficient 1,
// is missing from the others, and comes after the last term of the adjoint before it. So at all but
// finitely many primes it is the image of one basis over the field of the curve.
func Adjoints(ctx context.Context, p *modp.Field, f [][]uint64, degree int) (basis [][][]uint64, ok bool) {
	r := newResidue(p, f)
	if r.n == 0 || p.P <= uint64(r.n*r.n) {
		return nil, false
	}
	points, ok := r.singularPoints(ctx)
	if !ok || degree < 0 {
		return nil, ok
	}
	conditions := make([][]uint64, (degree+1)*(degree+2)/2)
	for _, q := range points {
		q.addConditions(ctx, conditions, degree)
	}
	for relation := range modp.Relations(p, conditions) {
		relation = modp.Padded(relation, len(conditions))
		g := make([][]uint64, degree+1)
		for i := range g {
			n := degree + 1 - i
			g[i], relation = relation[:n:n], relation[n:]
		}
		basis = append(basis, g)
	}
	return basis, true
}

// addConditions appends the conditions at q to the list of each monomial up to the degree.
func (q *point) addConditions(ctx context.Context, lists [][]uint64, degree int) {
	k := q.k
	inS, inT := k.shiftedPowers(q.a, degree, q.depth), k.shiftedPowers(q.b, degree, q.depth)
	for i := range degree + 1 {
		for j := range degree + 1 - i {
			fault.Check(ctx)
			a, b := q.chart.exponents(i, j, degree)
			g := make(germ[element], q.depth)
			for s, x := range inS[a] {
				for t, y := range inT[b][:min(len(inT[b]), q.depth-s)] {
					g.set(k, s, t, k.Mul(x, y))
				}
			}
			lists[0] = q.conditions(lists[0], k, g)
			lists = lists[1:]
		}
	}
}

// shiftedPowers returns the powers of c + t up to the n-th, modulo t^terms.
func (k field) shiftedPowers(c element, n, terms int) [][]element {
	powers := [][]element{{k.One()}}
	for i := range n {
		next := modp.Mul(k, []element{c, k.One()}, powers[i])
		powers = append(powers, next[:min(len(next), terms)])
	}
	return powers
}
