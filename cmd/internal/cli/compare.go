package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/curvedb/curvedb/cmd/internal/curvefile"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

type comparison struct {
	restrictions
	partial, affine bool
	pairs           string
}

func (p *program) compareCommand() *cobra.Command {
	var o comparison
	c := &cobra.Command{
		Use:        "compare A B",
		SuggestFor: []string{"diff", "similar"},
		Short:      "Find every similarity from one curve onto another",
		Long: `Find every similarity that carries curve A onto curve B. With --affine, find
every affine map: those may also stretch and shear.

` + aboutCurves + `

` + aboutTolerance + `

The exit status is 0 if there is such a map, and 1 if there is none.`,
		Example: `  curvectl compare 'y = x^2' 'x = 3y^2 + y'
  curvectl compare cardioid mycurve.json
  curvectl compare --no-mirrors --no-scaling left.svg right.svg
  curvectl compare --tolerance 0.1% logo.svg export.svg
  curvectl compare --partial hook.json outline.svg
  curvectl compare --affine circle 'x^2 + xy + y^2 = 1'
  curvectl compare --json --pairs pairs.jsonl`,
		Args: func(c *cobra.Command, args []string) error {
			if o.affine && o.partial {
				return misusef("--affine compares whole curves, and does not go with --partial")
			}
			if o.pairs != "" {
				return takes(0, 0, "no curves beside --pairs")(c, args)
			}
			return takes(2, 2, "two curves, or --pairs FILE")(c, args)
		},
		ValidArgsFunction: p.completeCurves,
		RunE:              p.action(func(ctx context.Context, args []string) error { return p.compare(ctx, args, o) }),
	}
	o.define(c.Flags())
	defineTolerance(c.Flags())
	defineLetters(c.Flags())
	c.Flags().BoolVar(&o.partial, "partial", false, "also carry a part of A onto a part of B")
	c.Flags().BoolVar(&o.affine, "affine", false, "find affine maps; with --no-scaling, those that keep areas")
	c.Flags().StringVar(&o.pairs, "pairs", "", "compare each line {\"a\": CURVE, \"b\": CURVE} of `FILE`, or of - for standard input")
	return c
}

func (p *program) compare(ctx context.Context, args []string, o comparison) error {
	items := p.pairsIn(o.pairs)
	if o.pairs == "" {
		items = slices.Values([]item{p.readItem(ctx, args...)})
	} else if os.Getenv("GOGC") == "" {
		// Almost nothing outlives its pair. Beyond this size, fresh pages cost what fewer collections save.
		defer debug.SetGCPercent(debug.SetGCPercent(200))
	}
	// Spelling two curves out takes longer than comparing them.
	noReadings := o.pairs != "" && p.json && !p.style.Full
	return p.ask(ctx, items, func(it item) *pb.BatchRequest {
		return &pb.BatchRequest{Query: &pb.BatchRequest_Compare{Compare: &pb.CompareRequest{
			A: it.a.curve(p.letters), B: it.b.curve(p.letters),
			Partial: o.partial, Affine: o.affine, NoMirrors: o.noMirrors, NoScaling: o.noScaling, NoReadings: noReadings, Tolerance: p.tolerance,
		}}}
	}, func(it item, response *pb.BatchResponse) {
		r := response.GetCompare()
		if o.affine && !r.GetAffine() {
			p.complain(outdated("compare --affine"), "")
			return
		}
		if r != nil {
			r.A, r.B = wording.WithNotes(r.GetA(), it.a.Notes), wording.WithNotes(r.GetB(), it.b.Notes)
		}
		if r.GetTryTolerance() {
			r.B = cmp.Or(r.GetB(), &pb.Reading{})
			r.B.Notes = append(r.B.Notes, tryTolerance)
		}
		p.answer(len(r.GetSimilarities())+len(r.GetAffinities()) > 0)
		p.write("", r, func() []byte { return p.style.Compare(p.paragraph(), it.pair, o.partial, r) })
	})
}

// pairsIn yields the pairs of a file.
func (p *program) pairsIn(name string) iter.Seq[item] {
	return func(yield func(item) bool) {
		from := p.stdin
		if name == "-" {
			name = stdinName
		} else {
			file, err := os.Open(name)
			if err != nil {
				yield(item{bad: fileError(name, err)})
				return
			}
			defer file.Close()
			from = file
		}
		for reader := curvefile.NewReader(from, name); ; {
			both := &[2]input{{file: name, operand: "a"}, {file: name, operand: "b"}}
			it := item{a: &both[0], b: &both[1]}
			if err := reader.ReadPair(&it.a.Record, &it.b.Record); errors.Is(err, io.EOF) {
				return
			} else if err != nil {
				it.bad = fileError(name, err)
			} else if !p.json {
				it.pair = it.a.place()
			}
			if it.bad == nil {
				it.a, it.bad = p.readNamedFile(it.a)
			}
			if it.bad == nil {
				it.b, it.bad = p.readNamedFile(it.b)
			}
			if !yield(it) {
				return
			}
		}
	}
}

// readNamedFile reads the file that one side of a pair names, if it names one. The
// file is looked for from the working folder, and then beside the file of pairs.
func (p *program) readNamedFile(in *input) (*input, *refusal) {
	path := in.Definition.Formula
	if !in.Bare || !curvefile.IsCurveFile(path) {
		return in, nil
	}
	if beside := filepath.Join(filepath.Dir(in.file), path); !exists(path) && exists(beside) {
		path = beside
	}
	one := p.curvesOf(path, 1)
	return one.a, one.bad
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
