package web

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"regexp"
	"strings"
	"unicode/utf16"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/curvefile"
	"github.com/curvedb/curvedb/internal/fault"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

var pastedFile = regexp.MustCompile(`^\s*(\{\s*"|<[?!]|<svg)`)

// field returns a value of the form as the visitor's text box holds it.
func field(r *http.Request, name string) string {
	return strings.ReplaceAll(api.ValidText(r.Form.Get(name)), "\r\n", "\n")
}

func blank(text string) bool { return strings.TrimSpace(text) == "" }

// pasted reads what is in a text box: a formula, a name, SVG path data, or a file with one curve.
// The notes say what was left out of a file.
func pasted(ctx context.Context, text string, t tolerance) (_ *pb.Curve, notes []string, err error) {
	if curvefile.IsPathData(text) {
		return defined(&pb.Definition{Path: text}), nil, nil
	}
	if !pastedFile.MatchString(text) {
		return &pb.Curve{Form: &pb.Curve_Text{Text: text}}, nil, nil
	}
	reader := curvefile.NewReader(strings.NewReader(text), "the text")
	reader.Drawings = t.Drawings()
	var record curvefile.Record
	if ended := cmp.Or(fault.Run(ctx, func() { record, err = reader.Read() }), ctx.Err()); ended != nil {
		return nil, nil, ended
	}
	if errors.Is(err, io.EOF) {
		return nil, nil, api.Errorf(codes.InvalidArgument, "the text holds no curve")
	}
	if err != nil {
		refusal := api.Refusal(api.Errorf(codes.InvalidArgument, "%v", err))
		if bad, ok := errors.AsType[*curvefile.Error](err); ok {
			refusal.NeedsTolerance = bad.NeedsTolerance
		}
		return nil, nil, api.Err(refusal)
	}
	if _, err := reader.Read(); !errors.Is(err, io.EOF) {
		return nil, nil, api.Errorf(codes.InvalidArgument, "the text goes on after its first curve; paste one at a time")
	}
	return defined(api.DefinitionMessage(&record.Definition)), record.Notes, nil
}

func defined(d *pb.Definition) *pb.Curve {
	return &pb.Curve{Form: &pb.Curve_Definition{Definition: d}}
}

func named(name string, params map[string]string) *pb.Curve {
	return &pb.Curve{Form: &pb.Curve_Name{Name: name}, Params: params}
}

// family returns the stored family that a text box names, or nil.
func (s *site) family(ctx context.Context, text string) *pb.StoredCurve {
	response, err := s.service.Get(ctx, &pb.GetRequest{Name: text})
	if err != nil || len(response.GetCurve().GetCurve().GetFamily()) == 0 {
		return nil
	}
	return response.GetCurve()
}

// A problem is a refusal, as a page shows it.
type problem struct {
	Message string
	Input   string // the name of the text box at fault, if one is
	Place   *place
	Unset   []string // the letters that need values
	InFile  bool     // the box holds the text of a file
	Family  string   // the stored family that the box names, if it names one
	// NeedsTolerance says that a tolerance would lift the refusal.
	NeedsTolerance bool
	status         int
}

// A place is the part of a text box around the character at fault.
type place struct {
	Before, At, After string
	Offset            int // in UTF-16 units, as a script counts
}

func newProblem(err error) *problem {
	refusal := api.Refusal(err)
	p := &problem{Message: refusal.GetMessage(), status: runtime.HTTPStatusFromCode(codes.Code(refusal.GetCode()))}
	if refusal.GetField() != "" {
		p.Message = api.Err(refusal).Error()
	}
	return p
}

// problemIn blames the text of a box for err, if that is a refusal of input.
func problemIn(input, text string, err error) *problem {
	p, refusal := newProblem(err), api.Refusal(err)
	if !api.BlamesInput(refusal) {
		return p
	}
	p.Input, p.Unset, p.InFile = input, refusal.GetUnset(), pastedFile.MatchString(text)
	p.NeedsTolerance = refusal.GetNeedsTolerance()
	if p.InFile { // a column counts within one of its values
		return p
	}
	if p.Place = locate([]rune(text), int(refusal.GetColumn())-1); p.Place != nil {
		p.Message = refusal.GetMessage()
	}
	return p
}

var word = regexp.MustCompile(`^(?s)(\\?[A-Za-z]+|[0-9]+|.?)`)

// locate marks the word, number or sign that starts at an index, which may be just past the end.
func locate(text []rune, index int) *place {
	const margin = 60 // characters on each side
	if index < 0 || index > len(text) {
		return nil
	}
	from, to := max(index-margin, 0), min(index+margin, len(text))
	rest := string(text[index:to])
	p := &place{Before: string(text[from:index]), At: word.FindString(rest), Offset: len(utf16.Encode(text[:index]))}
	p.After = rest[len(p.At):]
	if from > 0 {
		p.Before = "…" + p.Before
	}
	if to < len(text) {
		p.After += "…"
	}
	return p
}
