package service

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
	"github.com/curvedb/curvedb/internal/pipeline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// A stream of curves to be grouped is held in memory until it ends. Each counts
// as its size on the wire and the overhead of its entry.
const (
	maxDedupeBytes = 512 << 20
	entryOverhead  = 512
	// keptBytes is how much of the stream is kept as curves. The rest is kept as
	// requests, which are far smaller, and is read again if another curve has its key.
	keptBytes = 4 << 20
)

// streamCurve is one curve of the stream, or its refusal.
type streamCurve struct {
	name, tag string
	request   []byte // the marshalled pb.Curve
	refusal   *pb.Error
	note      string

	// A curve that is grouped exactly has these.
	curve *engine.Curve
	place index.Place

	// One that is grouped under a tolerance has these.
	figure    *engine.Figure
	signature engine.Signature
	search    *nearSearch // until it has its group
}

// group is curves that are similar to its first.
type group struct {
	first   *streamCurve
	members []*pb.Member // all but the first
}

// class is a set of similar curves. It is one group unless the options leave similarities
// out. Its groups are indexed by size, so that with NoScaling a curve is compared only
// with those of its own size.
type class struct {
	first  *streamCurve
	bySize map[int64][]*group
}

// sizeClass rounds the logarithm of a curve's ratio to the first of its class. The ratio
// is good to 14 digits, so congruent curves have equal or neighbouring size classes.
func sizeClass(ratio float64) int64 { return int64(min(max(math.Log(ratio), -600), 600) * 1e9) }

// grouping is one call of Dedupe.
type grouping struct {
	*Service
	// The first request sets these, before any work starts.
	options   engine.Options
	tolerance api.Tolerance
	echo      string // the tolerance as it was written, until that has been sent

	groups []*group // in the order of their first members
	table  index.Table[*class]
	near   nearGroups
	bytes  int
}

// Dedupe groups the curves that are similar to each other, or near. A curve is compared
// only with the first members of the groups that have its key, or a signature close to its own.
func (s *Service) Dedupe(ctx context.Context, in iter.Seq2[*pb.DedupeRequest, error], out func(*pb.DedupeResponse) error) error {
	g := &grouping{Service: s}
	err := pipeline.Run(ctx, g.settle(in), pipeline.Stages[*pb.DedupeRequest, *streamCurve]{
		Size: wireSize[*pb.DedupeRequest],
		Work: func(ctx context.Context, r *pb.DedupeRequest) (*streamCurve, error) {
			c, err := compute(ctx, s, inStream, g.read, r)
			if err == nil && c.search != nil {
				err = g.searchNear(ctx, c)
			}
			if err != nil {
				c = &streamCurve{tag: r.GetTag()}
				c.refusal, err = refuseItem(ctx, err)
			}
			return c, err
		},
		Emit: func(c *streamCurve) (err error) {
			if g.echo != "" {
				err, g.echo = out(&pb.DedupeResponse{Tolerance: g.echo}), ""
			}
			if err == nil && c.refusal == nil {
				err = g.add(ctx, c)
			}
			if err != nil || c.refusal == nil && c.note == "" {
				return err
			}
			return out(&pb.DedupeResponse{Error: c.refusal, Note: c.note, Tag: c.tag})
		},
	})
	for _, group := range g.groups {
		if err == nil && group.members != nil {
			first := &pb.Member{Name: group.first.name, Tag: group.first.tag}
			err = out(&pb.DedupeResponse{Members: append([]*pb.Member{first}, group.members...)})
		}
	}
	return err
}

// settle passes the requests on, and takes the options and the tolerance from the first.
func (g *grouping) settle(in iter.Seq2[*pb.DedupeRequest, error]) iter.Seq2[*pb.DedupeRequest, error] {
	return func(yield func(*pb.DedupeRequest, error) bool) {
		first := true
		for r, err := range in {
			if first && err == nil {
				first, g.options, g.echo = false, options(r), r.GetTolerance()
				g.tolerance, err = api.ParseTolerance(g.echo)
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// read finds the place of a curve in the index: by its signature if it is a figure, and otherwise by its key.
func (g *grouping) read(ctx context.Context, r *pb.DedupeRequest) (*streamCurve, error) {
	c, err := g.resolve(ctx, r.GetCurve(), leeway{figure: g.tolerance.Given()})
	if err != nil {
		return nil, err
	}
	item := &streamCurve{name: cmp.Or(r.GetName(), c.name), tag: r.GetTag(), figure: c.figure}
	if item.request, err = proto.Marshal(r.GetCurve()); err != nil {
		return nil, err
	}
	if c.figure != nil {
		item.search = &nearSearch{}
		if item.search.vicinity, err = c.figure.Vicinity(ctx, g.tolerance.Tolerance, g.options); err == nil {
			item.signature, err = c.figure.Signature(ctx)
		}
		return item, err
	}
	if g.tolerance.Given() {
		item.note = c.whyExact()
	}
	entry, err := index.Locate(ctx, c.Curve)
	item.curve, item.place = c.Curve, entry.Place
	return item, err
}

// readAgain reads a curve that was kept only as its request.
func (g *grouping) readAgain(ctx context.Context, c *streamCurve, open leeway) (operand, error) {
	var m pb.Curve
	if err := proto.Unmarshal(c.request, &m); err != nil {
		return operand{}, err
	}
	return g.resolve(ctx, &m, open)
}

// add puts c into its group, or into a new one, or gives it a refusal.
func (g *grouping) add(ctx context.Context, c *streamCurve) error {
	if g.bytes += len(c.name) + len(c.tag) + len(c.request) + entryOverhead; g.bytes > maxDedupeBytes {
		return &engine.Error{Message: fmt.Sprintf("more than %d MiB of curves cannot be grouped at once", maxDedupeBytes>>20), Limit: true}
	}
	err := g.classify(ctx, c)
	if err != nil {
		c.note = ""
		c.refusal, err = refuseItem(ctx, err)
	}
	if g.bytes > keptBytes {
		c.curve = nil
	}
	return err
}

func (g *grouping) classify(ctx context.Context, c *streamCurve) error {
	if c.search != nil {
		return g.classifyNear(ctx, c)
	}
	for _, k := range g.table.Candidates(c.place) {
		similarity, err := g.match(ctx, k.first, c, engine.Options{})
		if err != nil {
			return err
		}
		if similarity != nil {
			return g.join(ctx, k, c, similarity)
		}
	}
	g.table.Add(c.place, &class{first: c, bySize: map[int64][]*group{0: {g.newGroup(c)}}})
	return nil
}

// join adds c to the class k, whose first is carried onto c by similarity.
func (g *grouping) join(ctx context.Context, k *class, c *streamCurve, similarity *engine.Similarity) (err error) {
	var at int64
	if g.options.NoScaling {
		at = sizeClass(similarity.Ratio.Approx)
	}
	for _, candidate := range slices.Concat(k.bySize[at-1], k.bySize[at], k.bySize[at+1]) {
		if g.options != (engine.Options{}) {
			if similarity, err = g.match(ctx, candidate.first, c, g.options); err != nil {
				return err
			}
		}
		if similarity != nil {
			g.addMember(candidate, c, similarity)
			return nil
		}
	}
	k.bySize[at] = append(k.bySize[at], g.newGroup(c))
	return nil
}

func (g *grouping) addMember(to *group, c *streamCurve, fromFirst *engine.Similarity) {
	member := &pb.Member{Name: c.name, Tag: c.tag, Similarity: api.SimilarityMessage(fromFirst)}
	to.members = append(to.members, member)
	g.bytes += proto.Size(member) + 2*entryOverhead
}

func (g *grouping) newGroup(first *streamCurve) *group {
	g.groups = append(g.groups, &group{first: first})
	return g.groups[len(g.groups)-1]
}

// match returns a similarity from an earlier curve onto c, or nil.
func (g *grouping) match(ctx context.Context, earlier, c *streamCurve, o engine.Options) (*engine.Similarity, error) {
	return compute(ctx, g.Service, inStream, func(ctx context.Context, from *engine.Curve) (*engine.Similarity, error) {
		if from == nil {
			again, err := g.readAgain(ctx, earlier, needValues)
			if err != nil {
				return nil, err
			}
			from = again.Curve
		}
		return firstMatch(ctx, from, c.curve, false, o)
	}, earlier.curve)
}
