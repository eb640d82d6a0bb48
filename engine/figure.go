package engine

import (
	"context"
	"errors"
)

// Figure is a bounded set of points, for questions under a [Tolerance]: a shape, or a bounded
// algebraic curve without its isolated points. It is immutable and safe for concurrent use.
type Figure struct{}

// ErrUnbounded is what the refusal of a curve that runs off to infinity wraps.
var ErrUnbounded = errors.New("the curve is unbounded")

var errNotYet = errors.New("not built yet")

// NewFigure returns the figure that d defines. For a shape it is much cheaper than [New], and takes a rotation by any angle.
func NewFigure(ctx context.Context, d Definition) (*Figure, error) { return nil, errNotYet }

// Figure returns c as a figure.
func (c *Curve) Figure(ctx context.Context) (*Figure, error) { return nil, errNotYet }

// Reading says how the definition was read, as [Curve.Reading] does.
func (f *Figure) Reading() string { return "" }

// Notes returns sentences on what was assumed or left out while reading.
func (f *Figure) Notes() []string { return nil }

// Trace returns f as polylines, for drawing.
func (f *Figure) Trace(ctx context.Context) (*Drawing, error) { return nil, errNotYet }

// Deviation says how far the image of one figure is from another.
type Deviation struct {
	// Share is an upper bound on their Hausdorff distance, as a share of the diameter of the second. It has three significant digits.
	Share float64
	// Length is that bound in the coordinates of the second.
	Length float64
	// Furthest is about where that distance is reached, in the same coordinates: a point of the image, and one of the second figure.
	Furthest [2]Complex
}

// CompareNear returns the maps that carry a to within the tolerance of b, the nearest first among those of each orientation.
func CompareNear(ctx context.Context, a, b *Figure, t Tolerance, options Options) (Comparison, error) {
	return Comparison{}, errNotYet
}

// FirstNear returns one of the maps of [CompareNear], or nil. It is cheaper.
func FirstNear(ctx context.Context, a, b *Figure, t Tolerance, options Options) (*Similarity, error) {
	return nil, errNotYet
}

// SymmetriesNear returns the largest group found whose maps all carry f to within the tolerance of itself.
func SymmetriesNear(ctx context.Context, f *Figure, t Tolerance) (Symmetry, error) {
	return Symmetry{}, errNotYet
}

// Signature is a key of fixed length, under which an ordered index files a figure.
type Signature [48]byte

// SignatureVersion changes when a release computes other signatures for the same figures.
const SignatureVersion = 1

// Signature returns that of f. Its last bits may differ between processors, so test one with [Vicinity.Next], never for equality.
func (f *Figure) Signature(ctx context.Context) (Signature, error) { return Signature{}, errNotYet }

// Vicinity is the set of the signatures of the figures that may be near a given one. It is not safe for concurrent use.
type Vicinity struct{}

// Vicinity returns a set that holds the signature of every figure a for which CompareNear(ctx, a, f, t, options) is sure to find a map.
func (f *Figure) Vicinity(ctx context.Context, t Tolerance, options Options) (*Vicinity, error) {
	return nil, errNotYet
}

// Next returns s if v holds it. Otherwise it returns a later signature, with none of v between
// the two, or reports false if v has none after s. So a search of an ordered list can skip ahead.
func (v *Vicinity) Next(s Signature) (Signature, bool) { return s, true }
