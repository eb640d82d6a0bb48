package binaryform

import "github.com/curvedb/curvedb/internal/modp"

// Transvectant returns (p, q)ₖ = Σ (-1)^i·C(k, i)·∂ᵏp/∂x^(k-i)∂y^i·∂ᵏq/∂x^i∂y^(k-i), times a positive
// integer that depends only on k and the two degrees. Neither degree may be below k.
//
// It is a covariant: for a linear map L, (p∘L, q∘L)ₖ = det(L)ᵏ·(p, q)ₖ∘L. With k = 1 it is
// the Jacobian, and (p, p)₂ is the Hessian.
func Transvectant[E any](r modp.Ring[E], p, q []E, k int) []E {
	factorial := modp.Factorials(r, max(len(p), len(q)))
	// With each coefficient times the factorials of its exponents, a derivative is a subslice.
	weighted := func(form []E) []E {
		out := make([]E, len(form))
		for j, c := range form {
			out[j] = r.Mul(c, r.Mul(factorial[j], factorial[len(form)-1-j]))
		}
		return out
	}
	p, q = weighted(p), weighted(q)
	signed, left, right := pascal(r, k), pascal(r, len(p)-1-k), pascal(r, len(q)-1-k)
	for i := 1; i <= k; i += 2 {
		signed[i] = r.Neg(signed[i])
	}
	out := make([]E, len(left)+len(right)-1)
	for a := range left {
		for b := range right {
			var sum E
			for i, c := range signed {
				sum = r.Add(sum, r.Mul(r.Mul(c, p[a+i]), q[b+k-i]))
			}
			out[a+b] = r.Add(out[a+b], r.Mul(sum, r.Mul(left[a], right[b])))
		}
	}
	return out
}

// pascal returns the binomial coefficients C(n, 0), …, C(n, n).
func pascal[E any](r modp.Ring[E], n int) []E {
	row := make([]E, n+1)
	row[0] = r.One()
	for m := 1; m <= n; m++ {
		for i := m; i > 0; i-- {
			row[i] = r.Add(row[i], row[i-1])
		}
	}
	return row
}
