package service

import (
	"cmp"
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine"
)

// The figures that are kept between comparisons: so many, from requests of so many bytes in all.
// A figure holds its polylines, which are a hundred times the size of its request.
const (
	keptFigures     = 256
	keptFigureBytes = 1 << 20
)

// nearGroup is a group whose first member is near a curve.
type nearGroup struct {
	*group
	deviation float64
}

// classifyNear puts a figure into the group whose first member is nearest, or into a new one.
func (g *grouping) classifyNear(ctx context.Context, c *streamCurve) error {
	var near []nearGroup
	for _, k := range g.figures.Candidates(c.vicinity) {
		onto, err := g.matchNear(ctx, c, k.first)
		if err != nil {
			return err
		}
		if onto != nil {
			near = append(near, nearGroup{k, onto.Deviation.Share})
		}
	}
	// The answer holds the map from the first member. That needs a bound of its own, since a deviation is measured at the image.
	slices.SortStableFunc(near, func(a, b nearGroup) int { return cmp.Compare(a.deviation, b.deviation) })
	for _, k := range near {
		from, err := g.matchNear(ctx, k.first, c)
		if err != nil {
			return err
		}
		if from != nil {
			g.addMember(k.group, c, from)
			c.figure = nil
			return nil
		}
	}
	g.figures.Add(c.signature, g.newGroup(c))
	g.keep(c)
	return nil
}

// matchNear returns a map that carries a to within the tolerance of b, or nil. It reads a figure again that was not kept.
func (g *grouping) matchNear(ctx context.Context, a, b *streamCurve) (*engine.Similarity, error) {
	return compute(ctx, g.Service, inStream, func(ctx context.Context, pair [2]*streamCurve) (*engine.Similarity, error) {
		var figures [2]*engine.Figure
		for i, c := range pair {
			if figures[i] = c.figure; c.figure != nil {
				continue
			}
			again, err := g.readAgain(ctx, c, leeway{figure: true})
			if err != nil || again.figure == nil { // a stored curve may have been replaced
				return nil, err
			}
			figures[i], c.figure = again.figure, again.figure
			g.keep(c)
		}
		return engine.FirstNear(ctx, figures[0], figures[1], g.tolerance.Tolerance, g.options)
	}, [2]*streamCurve{a, b})
}

// keep notes that c holds its figure, and drops the oldest ones beyond the limits.
func (g *grouping) keep(c *streamCurve) {
	g.kept, g.keptBytes = append(g.kept, c), g.keptBytes+len(c.request)
	for len(g.kept) > keptFigures || len(g.kept) > 1 && g.keptBytes > keptFigureBytes {
		oldest := g.kept[0]
		oldest.figure, g.kept, g.keptBytes = nil, g.kept[1:], g.keptBytes-len(oldest.request)
	}
}
