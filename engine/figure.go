package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/near"
	"github.com/curvedb/curvedb/engine/internal/outline"
	"github.com/curvedb/curvedb/engine/internal/trace"
)

// Figure is a bounded set of points, for questions under a [Tolerance]: a shape, or a bounded
// algebraic curve without its isolated points. It is immutable and safe for concurrent use.
type Figure struct {
	outline *outline.Outline
	near    near.Figure
	reading func() string
	notes   []string
}

// ErrUnbounded is wrapped by the [Error] that refuses to make a figure of a curve that runs off to infinity.
var ErrUnbounded = errors.New("the curve is unbounded")

// NewFigure returns the figure that d defines. For a shape it is much cheaper than [New], and takes a rotation by any angle.
func NewFigure(ctx context.Context, d Definition) (*Figure, error) {
	if d.Piecewise() && d.Family == nil {
		return guard(ctx, func() *Figure {
			o, reading, notes := newOutline(ctx, d)
			return newFigure(o, func() string { return reading }, notes)
		})
	}
	c, err := New(ctx, d)
	if err != nil {
		return nil, err
	}
	return c.Figure(ctx)
}

// Figure returns c as a figure.
func (c *Curve) Figure(ctx context.Context) (*Figure, error) {
	f, err := guard(ctx, func() *Figure { return newFigure(c.outline(ctx), c.Reading, c.Notes()) })
	if f == nil && err == nil {
		err = &Error{Message: "the curve is unbounded, so it has no diameter to measure a tolerance by", cause: ErrUnbounded}
	}
	return f, err
}

// newFigure returns nil for no outline.
func newFigure(o *outline.Outline, reading func() string, notes []string) *Figure {
	if o == nil {
		return nil
	}
	origin := complex(o.Origin.Re.Float64(), o.Origin.Im.Float64())
	return &Figure{o, near.Figure{Origin: origin, Exponent: o.Exponent, Flatten: o.Flatten}, reading, notes}
}

// Reading says how the definition was read, as [Curve.Reading] does.
func (f *Figure) Reading() string { return f.reading() }

// Notes returns sentences on what was assumed or left out while reading.
func (f *Figure) Notes() []string { return slices.Clone(f.notes) }

// Trace returns f as polylines, for drawing.
func (f *Figure) Trace(ctx context.Context) (*Drawing, error) {
	return guard(ctx, func() *Drawing {
		d := trace.Outline(ctx, f.outline)
		return &Drawing{X: d.X, Y: d.Y, Unit: d.Unit, Lines: d.Lines}
	})
}

// Signature is a key of fixed length, under which an ordered index files a figure.
type Signature [57]byte

// SignatureVersion changes when a release computes other signatures for the same figures.
const SignatureVersion = 1

// Signature returns that of f. Its bits may differ between processors, so test one with [Vicinity.Next], never for equality.
func (f *Figure) Signature(ctx context.Context) (Signature, error) {
	return guard(ctx, func() Signature { return Signature(f.near.Signature(ctx)) })
}

// Vicinity is the set of the signatures of the figures that may be near a given one. It is not safe for concurrent use.
type Vicinity struct{ near *near.Vicinity }

// Vicinity returns a set that holds the signature of every figure that some map carries to within half the tolerance of f.
// As a rule it holds those within the whole tolerance too.
func (f *Figure) Vicinity(ctx context.Context, t Tolerance, options Options) (*Vicinity, error) {
	return guard(ctx, func() *Vicinity { return &Vicinity{f.near.Vicinity(ctx, t.on(ctx, f), near.Options(options))} })
}

// Next returns s if v holds it. Otherwise it returns a later signature, with none of v between
// the two, or reports false if v has none after s. So a search of an ordered list can skip ahead.
func (v *Vicinity) Next(s Signature) (Signature, bool) {
	next, ok := v.near.Next(near.Signature(s))
	return Signature(next), ok
}
