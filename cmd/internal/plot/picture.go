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

	singular   []complex128
	asymptotes [][]complex128
}

// Outline pictures the curve alone, for a thumbnail or a sketch.
func Outline(ctx context.Context, c *engine.Curve) (*Picture, error) {
	drawing, err := c.Trace(ctx)
	if err != nil {
		return nil, err
	}
	return &Picture{[]panel{{drawing: drawing, bare: true, ink: inkCurve}}}, nil
}

// Curve pictures c on a grid, with its centre of symmetry, its mirror axes, its singular points and its
// asymptotes, and behind it what it was constructed from.
func Curve(ctx context.Context, c *engine.Curve, title string) (*Picture, error) {
	singular, asymptotes := quickFeatures(ctx, c)
	drawing, err := c.TraceConstruction(ctx, singular...)
	if err != nil {
		return nil, err
	}
	symmetry, err := engine.Symmetries(ctx, c)
	if err != nil {
		return nil, err
	}
	p := panel{drawing: drawing, title: title, ink: inkCurve}
	if err := p.markFeatures(ctx, singular, asymptotes); err != nil {
		return nil, err
	}
	if !symmetry.Infinite {
		maps := make([]engine.DrawingMap, len(symmetry.Similarities))
		for i, s := range symmetry.Similarities {
			if maps[i], err = drawing.Map(ctx, s, drawing); err != nil {
				return nil, err
			}
		}
		p.markGroup(maps)
	} else if symmetry.Centre != nil {
		centre, err := drawing.Locate(ctx, *symmetry.Centre)
		if err != nil {
			return nil, err
		}
		p.centre = []complex128{centre}
	}
	return &Picture{[]panel{p}}, nil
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
// points show what goes where.
func Match(ctx context.Context, a, b *engine.Curve, s *engine.Similarity, titleA, titleB string) (*Picture, error) {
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
	if s != nil {
		m, err := from.Map(ctx, *s, onto)
		if err != nil {
			return nil, err
		}
		right.overlay = mapLines(from.Lines, m.Apply)
		if leavesFrame(from.Lines) && a.Components() == nil && !b.Piecewise() && a.Degree() == b.Degree() {
			right.overlay = onto.Lines // all of a's image, where its own frame would cut it short
		}
		left.marks = landmarks(from.Lines, func(w complex128) bool {
			image := m.Apply(w)
			return wellInside(w) && wellInside(image) && distanceToLines(image, onto.Lines) < onCurve
		})
		for _, w := range left.marks {
			right.marks = append(right.marks, m.Apply(w))
		}
	}
	return &Picture{[]panel{left, right}}, nil
}
