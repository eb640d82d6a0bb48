// Package curvefile reads and writes files of curves: JSON, geomdl's JSON,
// lists of formulas, tables and SVG drawings. It streams, so that a file of any
// size takes little memory, and it goes on after a bad record.
//
// Bytes become UTF-8 (encoding.go) in a sliding window (window.go). The file's format (detect.go) cuts that
// into values, each a tree as in JSON, and record.go decodes a value into a [Record].
//
// Formulas and numbers pass through as text. The package knows their syntax, to
// tell where one ends, but not what they mean, nor where the curves go.
package curvefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/svg"
	"github.com/curvedb/curvedb/engine"
)

// Record is one curve of a file.
type Record struct {
	Name        string
	Aliases     []string
	Description string
	Source      string
	Equations   []string
	Definition  engine.Definition

	// Bare marks a record that is only a string, held in Definition.Formula.
	// It may just as well be the name of a curve.
	Bare bool
	// Notes tell the user what in the file was left out.
	Notes []string
	// Line is where the record begins, counted from 1, or 0 if it is the whole file.
	Line int

	keyLines map[string]int // set if the record has several lines
}

// Error says where and why a record, or a whole file, cannot be read.
type Error struct {
	File    string
	Line    int    // 0 if the fault is not on one line
	Field   string // may be empty
	Text    string // the text that Column points into
	Column  int    // in characters, counted from 1; 0 if there is none
	Message string
	// NeedsTolerance says that a drawing was refused for an angle that [svg.Options] can admit.
	NeedsTolerance bool
}

func (e *Error) Error() string {
	var b strings.Builder
	b.WriteString(e.File)
	if e.Line > 0 {
		fmt.Fprintf(&b, ":%d", e.Line)
	}
	if b.Len() > 0 {
		b.WriteString(": ")
	}
	if e.Field != "" {
		b.WriteString(e.Field + ": ")
	}
	if e.Column > 0 {
		fmt.Fprintf(&b, "column %d: ", e.Column)
	}
	return b.String() + e.Message
}

// Reader reads the records of one file.
type Reader struct {
	// Live says that the input is a pipe or a terminal. A formula is then complete
	// once the input pauses after it, where in a file the next line could add to it.
	Live bool
	// Drawings says how an SVG file is read.
	Drawings svg.Options

	file   string
	in     io.Reader
	window window
	format format
	decoder
	begun, ended bool
}

// format splits a file into values, whatever their syntax.
type format interface {
	// next returns the next value and its line, or io.EOF, or an *Error that
	// need not name the file. The value is good until the next call.
	next() (value tree, line int, err error)
}

// NewReader reads a file from in. The file's name goes into errors, helps to
// tell the format, and names a drawing.
func NewReader(in io.Reader, file string) *Reader {
	return &Reader{file: file, in: in}
}

// Read returns the next record, or io.EOF after the last. Any other error is an
// [*Error], and reading may go on after it. A file without a curve is an error.
func (r *Reader) Read() (Record, error) {
	var record Record
	err := r.read(recordKeys, func(value tree, line int) *Error {
		if d, ok := r.format.(*drawing); ok {
			return d.decode(value, r.Drawings, &record)
		}
		return r.record(value, line, &record)
	})
	return record, err
}

// ReadPair is like [Reader.Read] for a file of pairs {"a": CURVE, "b": CURVE}.
func (r *Reader) ReadPair(a, b *Record) error {
	*a, *b = Record{}, Record{}
	return r.read(pairKeys, func(value tree, line int) *Error { return r.pair(value, line, a, b) })
}

func (r *Reader) read(keys *vocabulary, decode func(tree, int) *Error) error {
	if r.ended {
		return io.EOF
	}
	if r.format == nil {
		r.window = window{in: decoded(r.in), line: 1, live: r.Live, scratch: make([]byte, firstReadSize)}
		r.format = detect(&r.window, r.file, keys)
		r.decoder = decoder{window: &r.window, file: r.file, ignored: map[string]bool{}}
	}
	value, line, err := r.format.next()
	var bad *Error
	switch {
	case r.window.failed() && (err != nil || r.window.text == ""): // the value may be cut off
		r.ended, bad = true, &Error{Message: cause(r.window.err)}
	case err == nil:
		bad = decode(value, line)
	case errors.Is(err, io.EOF):
		if r.ended = true; r.begun {
			return io.EOF
		}
		bad = &Error{Message: "the file holds no curve"}
	default:
		bad = asError(err)
	}
	if r.begun = true; bad == nil {
		return nil
	}
	if bad.File = r.file; bad.Line == 0 && !r.ended {
		bad.Line = line
	}
	return bad
}

func asError(err error) *Error {
	if bad, ok := errors.AsType[*Error](err); ok {
		return bad
	}
	return &Error{Message: err.Error()}
}

// cause is the message of a failed read, less the file's name.
func cause(err error) string {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return err.Error()
}
