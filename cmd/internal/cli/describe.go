package cli

import (
	"context"

	"github.com/spf13/cobra"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

func (p *program) describeCommand() *cobra.Command {
	c := &cobra.Command{
		Use:        "describe CURVE...",
		SuggestFor: []string{"info", "facts", "genus", "about", "explain"},
		Short:      "Give each curve's equation, genus, singular points and relatives",
		Long: `Give what is known of each curve, named or not: the stored curves from which it
derives, its equation, its genus, a parametrization, its singular points and
asymptotes, and the measures of a conic.

` + aboutCurves + `

A fact that would pass a limit is left out with a note. The exit status is 0
whether or not the curve has a name.`,
		Example: `  curvectl describe 'y^2 = x^3 + x^2'
  curvectl describe '5x^2 - 6xy + 5y^2 = 32'
  curvectl describe --latex cardioid
  curvectl describe --json curves.csv`,
		Args:              takes(1, many, "a formula, a name or a file, such as 'y^2 = x^3 + x^2'"),
		ValidArgsFunction: p.completeCurves,
		RunE:              p.action(p.describe),
	}
	defineLetters(c.Flags())
	c.Flags().BoolVar(&p.style.LaTeX, "latex", false, "write the formulas in LaTeX, and abridge none")
	c.Flags().Bool("no-sketch", false, "draw no sketch on a terminal")
	return c
}

func (p *program) describe(ctx context.Context, args []string) error {
	if p.json && p.style.LaTeX {
		p.note("--latex is not used, because JSON is always in plain syntax")
	}
	return p.askNames(ctx, args, func(in *input) *pb.BatchRequest {
		return &pb.BatchRequest{Query: &pb.BatchRequest_Describe{Describe: &pb.DescribeRequest{Curve: in.curve(p.letters)}}}
	}, func(in *input, r *pb.IdentifyResponse) {
		p.write(in.title(), r, func() []byte { return p.style.Describe(p.paragraph(), in.origin(), r) })
	})
}
