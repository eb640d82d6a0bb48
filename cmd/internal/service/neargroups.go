package service

// Under a tolerance a curve is compared with the first members of groups in two steps: with those in the table when
// it has been read, on any core, and with the few that are newer, when its turn comes. So the groups
// do not depend on which core was quicker.

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
)

// keptFigures is how many first members keep their figures, from requests of [keptBytes] in all. The others
// are read again when they are needed, since a figure holds polylines that are far larger than its request.
const keptFigures = 8192

// nearGroups is the groups of figures.
type nearGroups struct {
	all []*group

	tableLock sync.RWMutex
	table     index.NearTable[*group]
	tabled    int // how many of all are in it

	keptLock  sync.Mutex     // also guards the figures of first members
	kept      []*streamCurve // those that hold their figures, the oldest first
	keptBytes int
}

// nearSearch is the search for the group of one figure.
type nearSearch struct {
	vicinity *engine.Vicinity
	seen     int // how many groups it has covered
	fits     []fit
}

// fit is a group whose first member is near a figure.
type fit struct {
	*group
	fromFirst *engine.Similarity
}

// searchNear is the first step.
func (g *grouping) searchNear(ctx context.Context, c *streamCurve) error {
	g.near.tableLock.RLock()
	candidates := g.near.table.Candidates(c.search.vicinity)
	c.search.seen = g.near.tabled
	g.near.tableLock.RUnlock()
	for _, k := range candidates {
		if err := g.tryGroup(ctx, c, k); err != nil {
			return err
		}
	}
	return nil
}

// classifyNear is the second step. It puts a figure into the group whose first member is nearest, or into a new one.
func (g *grouping) classifyNear(ctx context.Context, c *streamCurve) error {
	for _, k := range g.near.all[c.search.seen:] {
		if next, ok := c.search.vicinity.Next(k.first.signature); ok && next == k.first.signature {
			if err := g.tryGroup(ctx, c, k); err != nil {
				return err
			}
		}
	}
	fits := c.search.fits
	if c.search = nil; fits != nil {
		nearest := slices.MinFunc(fits, func(a, b fit) int { return cmp.Compare(a.fromFirst.Deviation.Share, b.fromFirst.Deviation.Share) })
		g.addMember(nearest.group, c, nearest.fromFirst)
		return nil
	}
	g.near.add(g.newGroup(c))
	return nil
}

// add puts groups into the table a batch at a time, since it has to wait for the searches there.
func (n *nearGroups) add(k *group) {
	const batch = 32
	n.keep(k.first, k.first.figure)
	if n.all = append(n.all, k); len(n.all) < n.tabled+batch {
		return
	}
	n.tableLock.Lock()
	defer n.tableLock.Unlock()
	for _, k := range n.all[n.tabled:] {
		n.table.Add(k.first.signature, k)
	}
	n.tabled = len(n.all)
}

// tryGroup notes k as a fit if its first member and c are each within the tolerance of the other. The first direction is
// that of the map in the answer, and that for which the vicinity holds. The second makes c a member.
func (g *grouping) tryGroup(ctx context.Context, c *streamCurve, k *group) error {
	from, err := compute(ctx, g.Service, inStream, func(ctx context.Context, k *group) (*engine.Similarity, error) {
		first, err := g.figureOf(ctx, k.first)
		if first == nil {
			return nil, err
		}
		from, err := engine.FirstNear(ctx, first, c.figure, g.tolerance.Tolerance, g.options)
		if from == nil || inverseIsNear(from, g.tolerance.Tolerance) {
			return from, err
		}
		if onto, err := engine.FirstNear(ctx, c.figure, first, g.tolerance.Tolerance, g.options); onto == nil {
			return nil, err
		}
		return from, nil
	}, k)
	if err == nil && from != nil {
		c.search.fits = append(c.search.fits, fit{k, from})
	}
	return err
}

// inverseIsNear reports whether the inverse of a near map is sure to be within the tolerance too.
// The diameter of an image is at most twice the deviation below that of the figure that it is near.
func inverseIsNear(f *engine.Similarity, t engine.Tolerance) bool {
	return f.Deviation.Share < t.Share*(1-2*f.Deviation.Share) || f.Deviation.Length < t.Length*f.Ratio.Approx
}

// figureOf returns the figure of a first member. That is nil if a stored curve has since been replaced by an unbounded one.
func (g *grouping) figureOf(ctx context.Context, first *streamCurve) (*engine.Figure, error) {
	g.near.keptLock.Lock()
	f := first.figure
	g.near.keptLock.Unlock()
	if f != nil {
		return f, nil
	}
	again, err := g.readAgain(ctx, first, leeway{figure: true})
	if err != nil {
		return nil, err
	}
	g.near.keep(first, again.figure)
	return again.figure, nil
}

// keep gives a first member its figure, and drops the oldest ones beyond the limits.
func (n *nearGroups) keep(first *streamCurve, f *engine.Figure) {
	n.keptLock.Lock()
	defer n.keptLock.Unlock()
	first.figure, n.kept, n.keptBytes = f, append(n.kept, first), n.keptBytes+len(first.request)
	for len(n.kept) > keptFigures || len(n.kept) > 1 && n.keptBytes > keptBytes {
		oldest := n.kept[0]
		oldest.figure, n.kept, n.keptBytes = nil, n.kept[1:], n.keptBytes-len(oldest.request)
	}
}
