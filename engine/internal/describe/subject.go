package describe

import (
	"context"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/parametrize"
	"github.com/curvedb/curvedb/engine/internal/singular"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
)

// Subject is a curve with those of its facts that are costly, and that others rest on. It is safe for concurrent use.
type Subject struct {
	*curve.Curve
	*singular.Analysis
	Components []*curve.Curve
	rational   lazy.Value[*Rational]
}

// Rational is the parametrization of a curve of genus 0.
type Rational struct {
	Curve *curve.Curve
	// Note is empty, or says that a square root in it may be needless.
	Note string

	hodograph lazy.Value[hodograph]
}

// NewSubject does no work yet. The components are nil for an irreducible curve.
func NewSubject(c *curve.Curve, components []*curve.Curve) *Subject {
	if components == nil {
		components = []*curve.Curve{c}
	}
	return &Subject{Curve: c, Analysis: singular.Of(c), Components: components}
}

// Irreducible reports whether s has one component.
func (s *Subject) Irreducible() bool { return len(s.Components) == 1 }

// Rational returns a parametrization, or nil unless s is irreducible and has the genus 0.
func (s *Subject) Rational(ctx context.Context) *Rational {
	return s.rational.Get(func() *Rational {
		if !s.Irreducible() || s.Genus(ctx) > 0 {
			return nil
		}
		p, note := parametrize.Curve(ctx, s.Curve)
		return &Rational{Curve: p.Curve(ctx), Note: note}
	})
}

// rationalOrNil is [Subject.Rational], or nil where that passes a limit.
func (s *Subject) rationalOrNil(ctx context.Context) *Rational {
	return attempt(func() *Rational { return s.Rational(ctx) })
}

func (r *Rational) velocity(ctx context.Context) hodograph {
	return r.hodograph.Get(func() hodograph {
		p, _ := r.Curve.Parametrization()
		return hodographOf(ctx, p)
	})
}

// attempt returns the result of f, or the zero value if f is refused.
func attempt[T any](f func() T) (result T) {
	_ = fault.Attempt(func() { result = f() })
	return result
}
