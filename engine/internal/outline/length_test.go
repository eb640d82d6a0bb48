package outline

import (
	"context"
	"math"
	"math/cmplx"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/shape"
)

func tracedLength(ctx context.Context, s *shape.Shape) float64 {
	o := Arcs(ctx, s.Pieces(), s.Dots())
	lines, _ := o.Flatten(ctx, 1e-5)
	total := 0.0
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			total += cmplx.Abs(line[i] - line[i-1])
		}
	}
	return math.Ldexp(total, o.Exponent)
}

func TestLength(t *testing.T) {
	for data, want := range map[string]float64{
		"M0 0h3v4z":                  12,
		"M1e300 0h3e-200v4e-200z":    12e-200,
		"M0 0A1 1 0 0 1 1 1":         math.Pi / 2,
		"M0 0A1 1 0 1 0 1 1":         3 * math.Pi / 2,
		"M0 0A1 1 0 1 1 1e-30 0":     2 * math.Pi,
		"M0 0A1e200 1e200 0 0 1 1 0": 1,
		"M2 0A2 1 0 0 1-2 0":         4.844224,
		"M0 0Q.5 0 1 1":              math.Sqrt(5)/2 + math.Asinh(2)/4,
		"M0 0Q2 0 0 0":               2,
	} {
		b := shape.NewBuilder()
		b.Path(t.Context(), data)
		s := b.Shape(t.Context())
		if traced, measured := tracedLength(t.Context(), s), Length(t.Context(), s.Pieces()); math.Abs(traced/want-1) > 1e-3 || math.Abs(measured/want-1) > 1e-4 {
			t.Errorf("%s: traced %g and measured %g, want %g", data, traced, measured, want)
		}
	}
}
