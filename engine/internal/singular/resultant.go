package singular

import (
	"context"

	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
)

// resultant eliminates y from Σ f[j](u)·y^j and Σ g[j](u)·y^j, by interpolation at u = 0, 1, 2 and so on.
// The result must have at most the given degree, which is less than the prime.
func resultant(ctx context.Context, p *modp.Field, f, g [][]uint64, degree int) []uint64 {
	values, denominators := make([]uint64, degree+1), make([]uint64, degree+1)
	a, b, width := make([]uint64, len(f)), make([]uint64, len(g)), 1
	for _, row := range f {
		width = max(width, len(row))
	}
	for i := range values {
		fault.Check(ctx)
		powers := modp.Powers(p, p.Int(int64(i)), width)
		for j := range f {
			a[j] = p.Dot(f[j], powers)
		}
		for j := range g {
			b[j] = p.Dot(g[j], powers)
		}
		values[i], denominators[i] = modp.FormResultant(p, a, b)
	}
	modp.Inverses(p, denominators)
	for i, inverse := range denominators {
		values[i] = p.Mul(values[i], inverse)
	}
	return interpolate(ctx, p, values)
}

// interpolate overwrites the values of a polynomial at 0, 1, 2 and so on with its coefficients, by Newton's forward differences.
func interpolate(ctx context.Context, p *modp.Field, c []uint64) []uint64 {
	weights := modp.Factorials(p, len(c)-1)
	modp.Inverses(p, weights)
	for k := range c {
		fault.Check(ctx)
		for i := len(c) - 1; i > k; i-- {
			c[i] = p.Sub(c[i], c[i-1])
		}
		c[k] = p.Mul(c[k], weights[k])
	}
	for k := len(c) - 2; k > 0; k-- {
		fault.Check(ctx)
		node := p.Int(int64(k))
		for i := k; i < len(c)-1; i++ {
			c[i] = p.Sub(c[i], p.Mul(node, c[i+1]))
		}
	}
	return modp.Trim(p, c)
}
