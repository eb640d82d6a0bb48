package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/svg"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func (p *program) dedupeCommand() *cobra.Command {
	var m restrictions
	c := &cobra.Command{
		Use:        "dedupe FILE...",
		SuggestFor: []string{"duplicates"},
		Short:      "Group the curves that are similar to each other",
		Long: `Group the curves of files and folders that are similar to each other, and give
the map from the first member of each group onto every other one.

Matching is exact, so a copy whose coordinates were rounded is another curve.
With --tolerance such copies are grouped too: each member is then near the first
of its group, and comes with a bound on the distance.

A file that cannot be read is reported, and the rest go on.

The exit status is 0 if there is a group, and 1 if all the curves differ.`,
		Example: `  curvectl dedupe icons/
  curvectl dedupe --tolerance 0.2% icons/
  curvectl dedupe --no-mirrors --no-scaling parts/*.svg
  curvectl dedupe --json mine.csv yours.json`,
		Args: takes(1, many, "files or folders of curves"),
		RunE: p.action(func(ctx context.Context, args []string) error { return p.dedupe(ctx, args, m) }),
	}
	m.define(c.Flags())
	defineTolerance(c.Flags())
	defineLetters(c.Flags())
	return c
}

// grouping is a run of dedupe. The tag of a request is its position in sent.
type grouping struct {
	*program
	sent                     []*input
	refused, groups, members int
	echo                     string // the tolerance that the service has confirmed
	rounded                  bool   // some drawing has numbers that look rounded
	unsized                  int    // drawings that state no physical size
	closed                   bool
}

func (p *program) dedupe(ctx context.Context, args []string, m restrictions) error {
	g := &grouping{program: p}
	files := p.finder()
	files.watch = p.showProgress("reading", args)
	err := p.service.Dedupe(ctx, func(yield func(*pb.DedupeRequest, error) bool) {
		for it := range files.all(args) {
			if tag, ok := g.enter(it.a, it.bad); ok && !yield(&pb.DedupeRequest{
				Curve: it.a.curve(p.letters), Name: it.a.title(), Tag: tag, NoMirrors: m.noMirrors, NoScaling: m.noScaling, Tolerance: p.tolerance,
			}, nil) {
				return
			}
		}
	}, g.receive)
	p.Lock()
	defer p.Unlock()
	p.endProgress()
	if g.closed = true; err != nil {
		return err
	}
	if len(g.sent) > 0 {
		if err := p.checkTolerance(g.echo); err != nil {
			return err
		}
	}
	if p.answer(g.groups > 0); !p.json {
		p.out = p.style.Groups(p.paragraph(), g.groups, g.members, len(g.sent)-g.refused, p.tolerance)
	}
	if g.unsized > 0 {
		p.note(svg.AssumedSize + " That concerns " + wording.Count(g.unsized, "file") + ".")
	}
	if g.groups == 0 && g.rounded && p.tolerance == "" {
		p.note(tryTolerance)
	}
	return nil
}

func (g *grouping) enter(in *input, bad *refusal) (tag string, ok bool) {
	g.Lock()
	defer g.Unlock()
	if g.closed {
		return "", bad == nil // the next yield ends the reading
	}
	if bad != nil {
		g.complain(bad, "")
		return "", false
	}
	if i := slices.Index(in.Notes, svg.AssumedSize); i >= 0 { // it would come for every icon of a set
		in.Notes = slices.Delete(in.Notes, i, i+1)
		g.unsized++
	}
	g.notesOn(in)
	g.sent, g.rounded = append(g.sent, in), g.rounded || api.LooksRounded(&in.Definition)
	return strconv.Itoa(len(g.sent) - 1), true
}

func (g *grouping) tagged(tag string) (*input, error) {
	i, err := strconv.Atoi(tag)
	if err != nil || i < 0 || i >= len(g.sent) {
		return nil, fmt.Errorf("the server answered about a curve that was not sent: %.40q", tag)
	}
	return g.sent[i], nil
}

func (g *grouping) receive(r *pb.DedupeResponse) error {
	g.Lock()
	defer g.Unlock()
	g.echo = cmp.Or(g.echo, r.GetTolerance())
	switch err := g.checkTolerance(g.echo); {
	case err != nil:
		return err
	case r.GetError() != nil || r.GetNote() != "":
		return g.report(r)
	case r.GetMembers() == nil:
		return nil
	}
	g.endProgress()
	group := &pb.DedupeResponse{Tolerance: g.echo}
	for _, m := range r.GetMembers() {
		in, err := g.tagged(m.GetTag())
		if err != nil {
			return err
		}
		group.Members = append(group.Members, &pb.Member{Name: m.GetName(), Tag: in.place(), Similarity: m.GetSimilarity()})
	}
	g.groups++
	g.members += len(group.GetMembers())
	g.write("", group, func() []byte { return g.style.Group(g.paragraph(), group.GetMembers()) })
	return g.flushIfFull()
}

// report writes the refusal of one curve, or a note on it.
func (g *grouping) report(r *pb.DedupeResponse) error {
	in, err := g.tagged(r.GetTag())
	switch {
	case err != nil:
	case r.GetError() == nil:
		g.note(in.place() + ": " + r.GetNote())
	default:
		g.refused++
		g.complain(item{a: in}.refused(r.GetError()), "")
	}
	return err
}

// notesOn writes the notes on a curve's file, and any more, to stderr. It is for commands whose answers have no notes.
func (c *console) notesOn(in *input, more ...string) {
	for _, note := range slices.Concat(in.Notes, more) {
		c.note(in.place() + ": " + note)
	}
}
