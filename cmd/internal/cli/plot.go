package cli

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/curvedb/curvedb/cmd/internal/cli/prose"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

type plotting struct {
	restrictions
	output, format string
	size           int32
	bare, partial  bool
}

func (p *program) plotCommand() *cobra.Command {
	var o plotting
	c := &cobra.Command{
		Use:        "plot CURVE [CURVE]",
		SuggestFor: []string{"draw", "graph", "render"},
		Short:      "Draw a curve, or two curves and their match",
		Long: `Draw a curve with its centre, mirror axes, singular points and asymptotes, or two
curves and their match. Without -o, a terminal gets a sketch, and a pipe gets SVG.

With --tolerance, draw the near symmetries of one curve, or lay the first of two
over the second, with the deviation and a ring where they are furthest apart.

` + aboutCurves,
		Example: `  curvectl plot deltoid
  curvectl plot 'r = cos(5t/2)' -o rose.svg
  curvectl plot cardioid mycurve.json -o match.png --size 600
  curvectl plot logo.svg export.svg --tolerance 0.1% -o overlay.svg`,
		Args:              takes(1, 2, "one curve or two"),
		ValidArgsFunction: p.completeCurves,
		RunE:              p.action(func(ctx context.Context, args []string) error { return p.plot(ctx, args, o) }),
	}
	flags := c.Flags()
	flags.StringVarP(&o.output, "output", "o", "-", "the `FILE` to write, or - for standard output")
	flags.StringVar(&o.format, "format", "", "svg, png or text (default: by the file's extension)")
	flags.Int32Var(&o.size, "size", 0, "the side of a curve's picture: `N` pixels, or N columns of text")
	flags.BoolVar(&o.bare, "bare", false, "draw the curve alone, without grid or marks")
	flags.BoolVar(&o.partial, "partial", false, "of two curves, show the longest part in common")
	o.define(flags)
	defineTolerance(flags)
	defineLetters(flags)
	cobra.CheckErr(c.RegisterFlagCompletionFunc("format",
		cobra.FixedCompletions([]string{"svg", "png", "text"}, cobra.ShellCompDirectiveNoFileComp)))
	return c
}

// chooseFormat takes the format from the flag, the file's extension, or the kind of output.
func (o plotting) chooseFormat(terminal bool) (pb.Format, error) {
	name := strings.ToLower(cmp.Or(o.format, strings.TrimPrefix(filepath.Ext(o.output), ".")))
	switch {
	case name == "text", name == "txt", name == "" && terminal:
		return pb.Format_FORMAT_TEXT, nil
	case name == "svg", name == "":
		return pb.Format_FORMAT_SVG, nil
	case name == "png" && terminal:
		return 0, misusef("a PNG is not text: name a file with -o")
	case name == "png":
		return pb.Format_FORMAT_PNG, nil
	}
	return 0, misusef("a picture is svg, png or text, not %.20q", name)
}

func (p *program) plot(ctx context.Context, args []string, o plotting) error {
	format, err := o.chooseFormat(o.output == "-" && !p.json && isTerminal(p.stdout))
	if err != nil {
		return err
	}
	it := p.readItem(ctx, args...)
	if it.bad != nil {
		return it.bad
	}
	a, b := it.a, it.b
	request := &pb.PlotRequest{
		A: a.curve(p.letters), TitleA: a.Name, Format: format, Size: o.size, Bare: o.bare,
		Partial: o.partial, NoMirrors: o.noMirrors, NoScaling: o.noScaling, Tolerance: p.tolerance,
	}
	if b != nil {
		request.B, request.TitleB = b.curve(p.letters), b.Name
	}
	r, err := p.service.Plot(ctx, request)
	if err != nil {
		return it.blame(err)
	}
	if err := p.checkTolerance(r.GetTolerance()); err != nil {
		return err
	}
	if p.notesOn(a); b != nil {
		p.notesOn(b)
	}
	switch {
	case b == nil, r.GetSimilar(), p.json:
	case p.tolerance != "":
		p.note("the curves are not near, " + wording.AtTolerance(p.tolerance) + ", so the picture shows them apart")
	default:
		p.note("the curves are not similar, so the picture shows no match")
	}
	return p.writePicture(ctx, o.output, format, r)
}

func (p *program) writePicture(ctx context.Context, path string, format pb.Format, r *pb.PlotResponse) error {
	facts := struct {
		File      string `json:"file,omitempty"`
		Data      []byte `json:"data,omitempty"`
		MediaType string `json:"mediaType"`
		Similar   bool   `json:"similar,omitempty"`
		Tolerance string `json:"tolerance,omitempty"`
	}{Data: r.GetData(), MediaType: r.GetMediaType(), Similar: r.GetSimilar(), Tolerance: r.GetTolerance()}
	if path == "-" && p.json {
		return p.say(facts, "")
	}
	picture := r.GetData()
	if format == pb.Format_FORMAT_TEXT {
		picture = prose.Sketch(nil, "", string(picture))
	}
	err := p.writeFile(ctx, path, 0o666, func(_ context.Context, w io.Writer) error {
		_, err := w.Write(picture)
		return err
	})
	if err != nil || path == "-" {
		return err
	}
	facts.File, facts.Data = path, nil
	return p.say(facts, "wrote %s", path)
}
