package engine

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/interpret"
)

// Sample is the curve of a formula for some values of its letters.
type Sample struct {
	Curve *Curve
	// Values says for people which were taken, as in "a = 5, b = 3" or "pi ≈ 355/113". It is
	// empty if none were, or if the choice is proved not to change the shape.
	Values string
	// Special marks values that are negative, or at which the curve is simpler than at others.
	Special bool
}

// Samples is [New] for a formula that may be no one algebraic curve: its shape may depend on letters without
// values, and it may have constants such as pi, for which fractions stand in. It then returns the curves at
// several values, the special ones last. What holds for all of them is evidence about other values, and no proof.
//
// Otherwise it returns one curve, without Values. With options.NoScaling, a constant always counts as sampled.
func Samples(ctx context.Context, d Definition, options Options) ([]Sample, error) {
	if d.Family != nil || d.Piecewise() {
		c, err := New(ctx, d)
		if err != nil {
			return nil, err
		}
		return []Sample{{Curve: c}}, nil
	}
	return guard(ctx, func() (samples []Sample) {
		d.checkForm()
		for _, s := range interpret.Samples(ctx, d.source(), options.NoScaling) {
			samples = append(samples, Sample{&Curve{whole: s.Curve, formula: s.Result}, s.Values, s.Special})
		}
		return samples
	})
}
