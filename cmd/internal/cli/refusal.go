package cli

import (
	"errors"
	"io/fs"
	"strconv"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/cli/prose"
	"github.com/curvedb/curvedb/cmd/internal/curvefile"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// refusal is an error about one curve or file. It does not end a batch.
type refusal struct {
	file    string // or what else tells the curve from others; may be empty
	line    int
	operand string // the key of the curve in a pair
	text    string // what the detail's column points into
	detail  *pb.Error
}

func (r *refusal) Error() string {
	field := strings.Trim(r.operand+"."+r.detail.GetField(), ".")
	placed := curvefile.Error{File: r.file, Line: r.line, Field: field, Column: int(r.detail.GetColumn()), Message: r.detail.GetMessage()}
	return placed.Error()
}

// report is the error for a terminal, with a mark under its column.
func (r *refusal) report() string {
	report := prose.Safe(r.Error()) + "\n"
	if r.file == "" {
		report = "curvectl: " + report
	}
	if r.text != "" {
		report += prose.Caret(r.text, int(r.detail.GetColumn()))
	}
	return report
}

func invalid(file, message string) *refusal {
	return &refusal{file: file, detail: &pb.Error{Code: int32(codes.InvalidArgument), Message: message}}
}

// outdated is the error of a question that the daemon does not know.
func outdated(question string) error {
	return errors.New("the daemon is of an earlier release, which lacks " + question + "; upgrade it, or ask without --server")
}

// fileError words a failure to read or write a file, naming the file once.
func fileError(file string, err error) *refusal {
	if bad, ok := errors.AsType[*curvefile.Error](err); ok {
		r := invalid(bad.File, bad.Message)
		r.line, r.text, r.detail.Field, r.detail.Column = bad.Line, bad.Text, bad.Field, int32(bad.Column)
		r.detail.NeedsTolerance = bad.NeedsTolerance
		return r
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return invalid(file, err.Error())
}

// refused places the service's refusal of a curve where the user wrote it.
func (it item) refused(detail *pb.Error) *refusal {
	in := it.a
	if detail.GetOperand() == "b" && it.b != nil {
		in = it.b
	}
	r := &refusal{file: in.file, line: in.LineOf(detail.GetField()), text: in.TextOf(detail.GetField()), detail: advised(detail)}
	if r.operand = in.operand; in.file == "" && !in.alone {
		r.file = prose.Quote(in.argument)
	}
	for _, extension := range []string{".json", ".svg", ".csv", ".txt"} {
		if in.file == "" && in.argument != "" && exists(in.argument+extension) {
			r.detail.Message += " (there is a file " + in.argument + extension + ")"
		}
	}
	return r
}

// advised returns a copy of the service's refusal, whose message names the flag that would lift it.
func advised(detail *pb.Error) *pb.Error {
	detail = proto.CloneOf(detail)
	switch unset := detail.GetUnset(); {
	case len(unset) == 1:
		detail.Message += "; give it one with --set " + unset[0] + "=VALUE, or in params"
	case len(unset) > 1:
		detail.Message += "; give them values with --set " + strings.Join(unset, "=VALUE --set ") + "=VALUE, or in params"
	case codes.Code(detail.GetCode()) == codes.AlreadyExists:
		detail.Message += " (--replace)"
	}
	return detail
}

func (r *refusal) place() string {
	if r.line == 0 {
		return r.file
	}
	return r.file + ":" + strconv.Itoa(r.line)
}

// blame places the error of a call about an item, if one of its curves is the cause.
func (it item) blame(err error) *refusal {
	detail := api.Refusal(err)
	if !api.BlamesInput(detail) {
		return &refusal{detail: advised(detail)}
	}
	return it.refused(detail)
}
