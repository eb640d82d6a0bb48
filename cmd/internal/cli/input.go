package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/curvefile"
	"github.com/curvedb/curvedb/cmd/internal/svg"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

const stdinName = "stdin"

// input is a curve as the user gave it.
type input struct {
	curvefile.Record
	file     string // empty if the curve is spelt or named in an argument
	argument string // that argument
	operand  string // "a" or "b" in a file of pairs
	whole    bool   // the curve is all that its file holds
	alone    bool   // the command has no other curve
}

// place is the file and the line of a curve, or its argument.
func (in *input) place() string {
	if in.file == "" {
		return in.argument
	}
	if in.Line == 0 || in.whole {
		return api.ValidText(in.file)
	}
	return api.ValidText(in.file) + ":" + strconv.Itoa(in.Line)
}

// title is what to call a curve in an answer.
func (in *input) title() string {
	if in.Name != "" {
		return in.Name
	}
	return in.place()
}

// storedName is the curve's own name, or else that of a file which holds nothing else.
func (in *input) storedName() string {
	if in.Name != "" || !in.whole || in.file == "" {
		return in.Name
	}
	return api.ValidText(strings.TrimSuffix(filepath.Base(in.file), filepath.Ext(in.file)))
}

// origin says which of a command's curves an answer is about, or is empty if there is only one.
func (in *input) origin() string {
	switch {
	case in.alone:
		return ""
	case in.Name != "" && in.file != "":
		return in.Name + " (" + in.place() + ")"
	}
	return in.title()
}

func (in *input) curve(letters map[string]string) *pb.Curve {
	if in.Bare {
		return &pb.Curve{Form: &pb.Curve_Text{Text: in.Definition.Formula}, Params: letters}
	}
	return &pb.Curve{Form: &pb.Curve_Definition{Definition: api.DefinitionMessage(&in.Definition)}, Params: letters}
}

// item is what one question is about: a curve or a pair, or the reason why it could not be read.
type item struct {
	a, b *input
	pair string // where the pair stands in its file
	bad  *refusal
}

// finder turns arguments into items of one curve each. Its methods return false once yield has.
type finder struct {
	stdin     io.Reader
	drawings  svg.Options
	filesOnly bool                      // an argument is never a formula or a name
	watch     func(io.Reader) io.Reader // sees every file that is read; may be nil
	single    bool                      // there is one argument, and it is no folder
}

func (p *program) finder() finder {
	return finder{stdin: p.stdin, drawings: p.style.Tolerance.Drawings()}
}

func (p *program) curves(args ...string) iter.Seq[item] { return p.finder().all(args) }

func (f finder) all(args []string) iter.Seq[item] {
	f.single = len(args) == 1
	return func(yield func(item) bool) {
		for _, arg := range args {
			if !f.argument(arg, yield) {
				return
			}
		}
	}
}

func (f finder) argument(arg string, yield func(item) bool) bool {
	switch info, err := os.Stat(arg); {
	case arg == "-":
		return f.stream(f.stdin, stdinName, false, yield)
	case err == nil && info.IsDir():
		return f.folder(arg, yield)
	case err == nil:
		return f.file(arg, yield)
	case f.filesOnly || looksLikePath(arg):
		return yield(item{bad: fileError(arg, err)})
	case strings.HasPrefix(strings.Join(strings.Fields(arg), ""), `{"`):
		return f.stream(strings.NewReader(arg), "", true, func(it item) bool {
			if it.bad == nil {
				it.a.argument, it.a.Line = api.ValidText(arg), 0
			} else {
				it.bad.line = 0
			}
			return yield(it)
		})
	}
	in := &input{argument: api.ValidText(arg), whole: true, alone: f.single}
	if curvefile.IsPathData(arg) {
		in.Definition.Path = in.argument
	} else {
		in.Bare, in.Definition.Formula = true, in.argument
	}
	return yield(item{a: in})
}

// looksLikePath tells a missing file from a formula or a name.
func looksLikePath(arg string) bool {
	return curvefile.IsCurveFile(arg) || strings.HasSuffix(arg, "/") && !strings.Contains(arg, "=") ||
		strings.HasPrefix(arg, "/") || strings.HasPrefix(arg, "./") || strings.HasPrefix(arg, "../") || strings.HasPrefix(arg, "~/")
}

func (f finder) file(path string, yield func(item) bool) bool {
	file, err := os.Open(path)
	if err != nil {
		return yield(item{bad: fileError(path, err)})
	}
	defer file.Close()
	info, err := file.Stat()
	return f.stream(file, path, err == nil && info.Mode().IsRegular(), yield)
}

// stream yields the curves of one file. If it is complete, as a pipe is not, the
// second record is read before the first is yielded, to tell whether there is one.
func (f finder) stream(from io.Reader, name string, complete bool, yield func(item) bool) bool {
	if f.watch != nil {
		from = f.watch(from)
	}
	reader := curvefile.NewReader(from, name)
	reader.Live, reader.Drawings = !complete, f.drawings
	next := func() (_ item, ok bool) {
		record, err := reader.Read()
		if err != nil {
			return item{bad: fileError(name, err)}, !errors.Is(err, io.EOF)
		}
		return item{a: &input{Record: record, file: name}}, true
	}
	it, ok := next()
	if first := it; first.bad == nil && complete {
		it, ok = next()
		first.a.whole, first.a.alone = !ok, !ok && f.single
		if !yield(first) {
			return false
		}
	}
	for ; ok; it, ok = next() {
		if !yield(it) {
			return false
		}
	}
	return true
}

func (f finder) folder(root string, yield func(item) bool) bool {
	f.single = false
	empty := true
	for path, err := range curveFiles(root) {
		empty = false
		if err != nil && !yield(item{bad: fileError(path, err)}) || err == nil && !f.file(path, yield) {
			return false
		}
	}
	return !empty || yield(item{bad: invalid(root, "the folder holds no JSON, CSV, TSV, SVG or TXT file")})
}

// curveFiles yields the files of curves in and below a folder, in the order of
// their names. It passes over hidden entries, and follows links to files only.
func curveFiles(root string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		_ = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error { // errors are yielded
			path := filepath.Join(root, name)
			switch hidden := name != "." && strings.HasPrefix(entry.Name(), "."); {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case hidden, err == nil && (entry.IsDir() || !curvefile.IsCurveFile(name) || isSpecial(path, entry)):
			case !yield(path, err):
				return fs.SkipAll
			}
			return nil
		})
	}
}

// isSpecial reports whether an entry is something like a pipe, which might never end.
func isSpecial(path string, entry fs.DirEntry) bool {
	if entry.Type().IsRegular() {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// readItem reads one curve for each of one or two arguments. Standard input may hold both.
// A read cannot be cancelled, so it is left behind when the context ends.
func (p *program) readItem(ctx context.Context, args ...string) item {
	done := make(chan item, 1)
	go func() { done <- p.itemOf(args) }()
	select {
	case it := <-done:
		return it
	case <-ctx.Done():
		return item{bad: &refusal{detail: api.Refusal(context.Cause(ctx))}}
	}
}

func (p *program) itemOf(args []string) item {
	if len(args) == 2 && args[0] == "-" && args[1] == "-" {
		return p.curvesOf("-", 2)
	}
	first := p.curvesOf(args[0], 1)
	if first.bad != nil {
		return first
	}
	if first.a.alone = len(args) == 1; first.a.alone {
		return first
	}
	second := p.curvesOf(args[1], 1)
	if second.bad != nil {
		return second
	}
	second.a.alone = false
	return item{a: first.a, b: second.a}
}

// curvesOf reads an argument that must hold exactly n curves, where n is 1 or 2.
func (p *program) curvesOf(arg string, n int) item {
	var found [2]*input
	count := 0
	for it := range p.curves(arg) {
		if it.bad != nil {
			return it
		}
		if count == n {
			return item{bad: invalid(cmp.Or(found[0].file, arg), "expected "+[]string{1: "one curve", 2: "two curves"}[n]+" here, but there are more")}
		}
		found[count], count = it.a, count+1
	}
	if count < n {
		return item{bad: invalid(cmp.Or(found[0].file, arg), "expected two curves here, but there is only one")}
	}
	return item{a: found[0], b: found[1]}
}
