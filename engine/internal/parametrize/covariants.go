package parametrize

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/binaryform"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// A parametrization modulo a prime is unique only up to a Möbius map, so it cannot be lifted, but its
// invariants can. This is Mestre's construction. Take three independent quadratic covariants q₀, q₁, q₂
// of X, Y and D, and write ⟨,⟩ for the invariant pairing of forms. If (t - τ)² = Σ uᵢ·qᵢ, then
//
//	Σ ⟨qᵢ, qⱼ⟩·uᵢ·uⱼ = 0   and   X(τ) = ⟨X, (Σ uᵢ·qᵢ)^(n/2)⟩,
//
// and the same for Y and D. The first is a conic, and the second maps it onto the curve. The qᵢ have one degree in the
// coefficients, so up to a factor each, both depend on the curve alone. They are therefore defined over its field.
//
// A covariant of odd degree gives a linear one, whose root is a point of the conic over that field.
// For odd n there always is one, and multiplying X, Y and D by it makes their degree even.

// invariants are the numbers that are lifted, modulo one prime.
type invariants struct {
	// choices records each choice among candidates. At all but finitely many primes it
	// is the same, and at those it comes later in lexicographic order.
	choices []int
	// values lists the conic, then the map, and then the point if there is one.
	values []uint64
}

// add appends numbers that are known up to a common factor, scaled so that the first that is not 0 is 1.
func (v *invariants) add(p *modp.Field, xs []uint64) {
	i := slices.IndexFunc(xs, isUnit)
	inverse, _ := p.Inv(xs[i])
	v.choices = append(v.choices, i)
	for _, x := range xs {
		v.values = append(v.values, p.Mul(x, inverse))
	}
}

func isUnit(x uint64) bool { return x != 0 }

// invariantsOf returns those of a proper parametrization of the equation, and false by bad luck.
func invariantsOf(ctx context.Context, p *modp.Field, equation [][]uint64, z triple) (v invariants, ok bool) {
	n := len(z[0]) - 1
	f := newForms(p, n*n+2)
	odd, ok := f.oddCovariant(z, &v)
	if !ok {
		return v, false
	}
	q, ok := f.quadraticCovariants(ctx, equation, z, &v)
	if !ok {
		return v, false
	}
	v.add(p, f.pairings(q[:], q[:]))
	var linear []uint64
	if odd != nil {
		linear = f.linearCovariant(odd, q, &v)
	}
	if n%2 == 1 {
		z = triple{f.mul(z[0], linear), f.mul(z[1], linear), f.mul(z[2], linear)}
	}
	v.add(p, f.pairings(z[:], f.monomials(q, (n+1)/2)))
	if odd != nil {
		v.add(p, f.pairings(q[:], [][]uint64{f.mul(linear, linear)}))
	}
	return v, true
}

// quadraticCovariants returns the first three independent transvectants of two monomials in X, Y and D, of
// the least degree that has three. High degrees do, since their monomials span more than half of all forms.
func (f forms) quadraticCovariants(ctx context.Context, equation [][]uint64, z triple, v *invariants) (q triple, ok bool) {
	for degree := 1; degree < len(z[0]); degree++ {
		if degree == 2 { // The curve most likely has symmetries, and its centre is a simpler origin.
			z = f.centred(equation, z, v)
		}
		monomials := f.monomials(z, degree)
		slices.Reverse(monomials) // Powers of D come first, since they tend to be the smallest.
		var choices []int
		var found [][]uint64
		for i, a := range monomials {
			fault.Check(ctx)
			for j, b := range monomials[:i+1] {
				candidate, rank := binaryform.Transvectant(f.p, a, b, len(a)-2), len(found)
				if found = modp.Echelon(f.p, append(found, slices.Clone(candidate))); len(found) > rank {
					q[rank], choices = candidate, append(choices, i, j)
				}
				if len(found) == 3 {
					v.choices = append(v.choices, choices...)
					return q, true
				}
			}
		}
		v.choices = append(v.choices, len(monomials)) // which comes after any monomial
	}
	return q, false
}

// centred returns z with the centre of its equation at the origin, if that has one.
func (f forms) centred(equation [][]uint64, z triple, v *invariants) triple {
	n := len(equation) - 1
	var top, next []uint64
	for j := range n {
		top, next = append(top, equation[n-j][j]), append(next, equation[n-1-j][j])
	}
	x, y, w := binaryform.LeastShift(f.p, append(top, equation[0][n]), next)
	if w == 0 {
		v.choices = append(v.choices, 1)
		return z
	}
	v.choices = append(v.choices, 0)
	var moved triple
	for i, shift := range []uint64{x, y, 0} {
		for j, c := range z[i] {
			moved[i] = append(moved[i], f.p.MulAdd(w, c, f.p.Neg(shift), z[2][j]))
		}
	}
	return moved
}

// oddCovariant returns a form of odd degree, if there is one among D, the form whose roots are the cusps,
// and their repeated parts. It returns false by bad luck: if t = ∞ may be a cusp.
func (f forms) oddCovariant(z triple, v *invariants) (odd []uint64, ok bool) {
	n := len(z[2]) - 1
	if n%2 == 1 {
		return z[2], true
	}
	dx, dy := modp.Trim(f.p, binaryform.Transvectant(f.p, z[0], z[2], 1)), modp.Trim(f.p, binaryform.Transvectant(f.p, z[1], z[2], 1))
	if len(dx) < 2*n-1 {
		return nil, false
	}
	for _, form := range [][]uint64{z[2], modp.GCD(f.p, dx, dy)} {
		for ; len(form) > 1; form = modp.GCD(f.p, form, modp.Derivative(f.p, form)) {
			if v.choices = append(v.choices, len(form)); len(form)%2 == 0 {
				return form, true
			}
		}
		v.choices = append(v.choices, 0)
	}
	return nil, true
}

// linearCovariant returns the first transvectant of odd with a monomial in q that is not 0. As the monomials span all forms, one is not.
func (f forms) linearCovariant(odd []uint64, q triple, v *invariants) (linear []uint64) {
	for i, monomial := range f.monomials(q, len(odd)/2-1) {
		if linear = binaryform.Transvectant(f.p, odd, monomial, len(odd)-2); slices.ContainsFunc(linear, isUnit) {
			v.choices = append(v.choices, i)
			break
		}
	}
	return linear
}
