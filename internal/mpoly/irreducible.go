package mpoly

import "context"

// Factors returns the distinct irreducible factors of an equation over the field of its coefficients. Unlike [Components]
// it does not ask which are real, which can be slow to deny.
func Factors(ctx context.Context, f Poly) []Poly {
	if f.TotalDegree() < 1 {
		return nil
	}
	if f = f.Normalize(); provesAbsolute(ctx, f, 0) {
		return []Poly{f}
	}
	return factor(ctx, SquareFree(ctx, f), f.irrationals())
}
