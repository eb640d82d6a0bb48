package cli

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/curvedb/curvedb/cmd/internal/cli/prose"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func (p *program) identifyCommand() *cobra.Command {
	var m restrictions
	var related bool
	c := &cobra.Command{
		Use:        "identify CURVE...",
		SuggestFor: []string{"name", "find", "query", "match", "what"},
		Short:      "Name each curve",
		Long: `Name each curve: find every stored curve and family member that is similar to
it, and the map that carries that one onto yours.

` + aboutCurves + `

If the shape depends on letters without values, several values are tried, and
the answer is called sampled. If a single curve has no name, the answer goes on
with its relatives and its main facts.

With --tolerance, the answer also lists the stored shapes and the bounded curves
of the catalog that yours is near, each with a bound on the distance.

The exit status is 0 if every curve has a match or a near curve, and 1 otherwise.`,
		Example: `  curvectl identify 'r = 1 + cos t'
  curvectl identify 'x^3 + y^3 = 3axy' '(cos^3 t, sin^3 t)'
  curvectl identify 'x^2/a^2 + y^2/b^2 = 1'
  curvectl identify 'r = a + b cos t' --set a=1,b=2
  curvectl identify --tolerance 0.1% drawing.svg
  curvectl identify --json curves.csv`,
		Args:              takes(1, many, "a formula, a name or a file, such as 'r = 1 + cos t'"),
		ValidArgsFunction: p.completeCurves,
		RunE:              p.action(func(ctx context.Context, args []string) error { return p.identify(ctx, args, m, related) }),
	}
	m.define(c.Flags())
	defineTolerance(c.Flags())
	defineLetters(c.Flags())
	c.Flags().BoolVar(&related, "related", false, "also in a batch and with --json, give the relatives and facts of a curve that has no name")
	c.Flags().Bool("no-sketch", false, "draw no sketch on a terminal")
	return c
}

func (p *program) identify(ctx context.Context, args []string, m restrictions, related bool) error {
	return p.askNames(ctx, args, func(in *input) *pb.BatchRequest {
		return &pb.BatchRequest{Query: &pb.BatchRequest_Identify{Identify: &pb.IdentifyRequest{
			Curve: in.curve(p.letters), NoMirrors: m.noMirrors, NoScaling: m.noScaling, Related: related || in.alone && !p.json,
			Tolerance: p.tolerance,
		}}}
	}, func(in *input, r *pb.IdentifyResponse) {
		p.answer(len(r.GetMatches())+len(r.GetNear()) > 0)
		p.write(in.title(), r, func() []byte { return p.style.Identify(p.paragraph(), in.origin(), r) })
	})
}

// askNames puts Identify or Describe to each curve, and sketches a single one.
func (p *program) askNames(ctx context.Context, args []string, request func(*input) *pb.BatchRequest, write func(*input, *pb.IdentifyResponse)) error {
	var only *input
	err := p.ask(ctx, p.curves(args...), func(it item) *pb.BatchRequest { return request(it.a) }, func(it item, response *pb.BatchResponse) {
		r := cmp.Or(response.GetIdentify(), response.GetDescribe(), &pb.IdentifyResponse{})
		r.Notes = withAdvice(slices.Concat(it.a.Notes, r.GetNotes()), r.GetTryTolerance())
		if write(it.a, r); it.a.alone {
			only = it.a
		}
	})
	if err == nil && only != nil && p.sketch {
		p.sketchOf(ctx, only)
	}
	return err
}

// sketchOf draws a small picture below an answer. It is an extra, and left out if it fails or takes long.
func (p *program) sketchOf(ctx context.Context, in *input) {
	const columns, timeLimit = 28, time.Second
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	r, err := p.service.Plot(ctx, &pb.PlotRequest{
		A: in.curve(p.letters), Format: pb.Format_FORMAT_TEXT, Size: columns, Bare: true, Tolerance: p.tolerance,
	})
	if err == nil {
		p.out = prose.Sketch(p.paragraph(), "    ", string(r.GetData()))
	}
}

func (p *program) symmetriesCommand() *cobra.Command {
	c := &cobra.Command{
		Use:        "symmetries CURVE...",
		SuggestFor: []string{"symmetry", "group"},
		Short:      "Give each curve's symmetry group",
		Long: `Give each curve's symmetry group, with its rotations, mirrors and centre.

` + aboutCurves + `

` + aboutTolerance,
		Example: `  curvectl symmetries deltoid
  curvectl symmetries 'r = cos(5t/2)'
  curvectl symmetries --tolerance 0.1% logo.svg`,
		Args:              takes(1, many, "a formula, a name or a file, such as 'r = cos 3t'"),
		ValidArgsFunction: p.completeCurves,
		RunE:              p.action(p.symmetries),
	}
	defineTolerance(c.Flags())
	defineLetters(c.Flags())
	return c
}

func (p *program) symmetries(ctx context.Context, args []string) error {
	return p.ask(ctx, p.curves(args...), func(it item) *pb.BatchRequest {
		return &pb.BatchRequest{Query: &pb.BatchRequest_Symmetries{Symmetries: &pb.SymmetriesRequest{
			Curve: it.a.curve(p.letters), Tolerance: p.tolerance,
		}}}
	}, func(it item, response *pb.BatchResponse) {
		r := response.GetSymmetries()
		if r != nil {
			r.Notes = withAdvice(slices.Concat(it.a.Notes, r.GetNotes()), r.GetTryTolerance())
		}
		p.write(it.a.title(), r, func() []byte { return p.style.Symmetries(p.paragraph(), it.a.origin(), r) })
	})
}
