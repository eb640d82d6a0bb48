// Package plot turns curves into pictures: SVG, PNG, or a sketch for a terminal.
//
// It is given curves and similarities that the engine has decided on, and
// decides nothing itself. It must not know of stores, transports or files.
package plot

import (
	"context"
	"math/cmplx"

	"github.com/curvedb/curvedb/engine"
)

// A Picture is a row of square panels, ready to be rendered at any size.
type Picture struct {
	panels []panel
	// Caption is a line of text below the panels.
	Caption string
}

// A Subject is what can be pictured: an [engine.Curve] or an [engine.Figure].
type Subject interface {
	Trace(context.Context) (*engine.Drawing, error)
}

// A panel shows one drawing. All its points are in that drawing's coordinates.
type panel struct {
	drawing *engine.Drawing
	bare    bool // no grid and no title
	title   string
	ink     ink

	centre  []complex128   // at most one
	axes    []complex128   // unit vectors along the mirror axes, which pass through the centre
	overlay [][]complex128 // another curve, laid under this one
	marks   []complex128   // numbered points
	gap     *gap           // nil unless another curve is laid over this one

	singular   []complex128
	asymptotes [][]complex128
}

// Outline pictures the curve alone, for a thumbnail or a sketch.
func Outline(ctx context.Context, c Subject) (*Picture, error) {
	drawing, err := c.Trace(ctx)
	if err != nil {
		return nil, err
	}
	return &Picture{panels: []panel{{drawing: drawing, bare: true, ink: inkCurve}}}, nil
}

// Curve pictures c on a grid, with the centre and the mirror axes of its symmetry. An exact curve
// also shows its singular points and its asymptotes, and behind it what it was constructed from.
func Curve(ctx context.Context, c Subject, symmetry engine.Symmetry, title string) (_ *Picture, err error) {
	p := panel{title: title, ink: inkCurve}
	if exact, ok := c.(*engine.Curve); ok {
		err = p.traceWithFeatures(ctx, exact)
	} else {
		p.drawing, err = c.Trace(ctx)
	}
	if err != nil {
		return nil, err
	}
	if !symmetry.Infinite {
		maps := make([]engine.DrawingMap, len(symmetry.Similarities))
		for i, s := range symmetry.Similarities {
			if maps[i], err = p.drawing.Map(ctx, s, p.drawing); err != nil {
				return nil, err
			}
		}
		p.markGroup(maps)
	} else if symmetry.Centre != nil {
		centre, err := p.drawing.Locate(ctx, *symmetry.Centre)
		if err != nil {
			return nil, err
		}
		p.centre = []complex128{centre}
	}
	return &Picture{panels: []panel{p}}, nil
}

// markGroup finds the centre and axes of a finite group of isometries. The mean
// of an orbit is fixed by all of them, and w ↦ a·conj(w) + b mirrors along √a.
func (p *panel) markGroup(group []engine.DrawingMap) {
	if len(group) < 2 {
		return
	}
	var sum complex128
	for _, m := range group {
		sum += m.Apply(0)
		if m.Reversing {
			p.axes = append(p.axes, cmplx.Sqrt(m.A))
		}
	}
	p.centre = []complex128{sum / complex(float64(len(group)), 0)}
}

// Match pictures a and b side by side. The similarity s, if not nil, carries a
// or a part of it onto b: the image of a is a band under b, and three numbered
// points show what goes where. If s is only near, the image is a line over b,
// with a ring where the two are furthest apart.
func Match(ctx context.Context, a, b Subject, s *engine.Similarity, titleA, titleB string) (*Picture, error) {
	from, err := a.Trace(ctx)
	if err != nil {
		return nil, err
	}
	onto, err := b.Trace(ctx)
	if err != nil {
		return nil, err
	}
	left := panel{drawing: from, title: titleA, ink: inkOther}
	right := panel{drawing: onto, title: titleB, ink: inkCurve}
	if s == nil {
		return &Picture{panels: []panel{left, right}}, nil
	}
	m, err := from.Map(ctx, *s, onto)
	if err != nil {
		return nil, err
	}
	reach := onCurve
	switch image := mapLines(from.Lines, m.Apply); {
	case s.Deviation != nil:
		if right.gap, err = newGap(ctx, image, onto, s.Deviation); err != nil {
			return nil, err
		}
		reach += right.gap.width()
	case leavesFrame(from.Lines) && wholeOnto(a, b):
		right.overlay = onto.Lines // all of a's image, where its own frame would cut it short
	default:
		right.overlay = image
	}
	left.marks = landmarks(from.Lines, func(w complex128) bool {
		image := m.Apply(w)
		return wellInside(w) && wellInside(image) && !right.gap.covers(image) && distanceToLines(image, onto.Lines) < reach
	})
	for _, w := range left.marks {
		right.marks = append(right.marks, m.Apply(w))
	}
	return &Picture{panels: []panel{left, right}}, nil
}

// wholeOnto reports whether a similarity that carries a into b must cover b.
func wholeOnto(a, b Subject) bool {
	from, _ := a.(*engine.Curve)
	onto, _ := b.(*engine.Curve)
	return from != nil && onto != nil && from.Components() == nil && !onto.Piecewise() && from.Degree() == onto.Degree()
}
