package service

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// operand is a curve of a request.
type operand struct {
	*engine.Curve                    // nil for a drawing that was read as a figure
	figure        *engine.Figure     // nil unless the leeway asked for one, and the curve is bounded and not sampled
	drawing       *engine.Definition // nil unless the definition is piecewise
	name          string             // of the stored curve, if the request named one
	samples       []engine.Sample    // nil unless the curve is the first of these, and only sampled
	remarks       []string           // on a stored curve within a construction
}

// Reading says how the curve was read.
func (c operand) Reading() string {
	if c.Curve == nil {
		return c.figure.Reading()
	}
	return c.Curve.Reading()
}

// Notes adds the remarks to those of the curve.
func (c operand) Notes() []string {
	if c.figure != nil {
		return append(c.figure.Notes(), c.remarks...)
	}
	return append(c.Curve.Notes(), c.remarks...)
}

// rounded reports whether c is a drawing whose numbers look rounded.
func (c operand) rounded() bool { return c.drawing != nil && api.LooksRounded(c.drawing) }

// leeway says what a request may leave without values, or inexact.
type leeway struct {
	typical bool // the parameters of a family, which then get typical ones
	sampled bool // the letters of a formula, which are then tried at several
	figure  bool // the curve is wanted as a figure, for a question under a tolerance
	options engine.Options
}

// needValues is no leeway.
var needValues leeway

// resolve reads a curve of a request. It opens the database only for a name.
func (s *Service) resolve(ctx context.Context, m *pb.Curve, open leeway) (operand, error) {
	switch form := m.GetForm().(type) {
	case *pb.Curve_Definition:
		d, err := api.Definition(form.Definition)
		if err != nil {
			return operand{}, err
		}
		return s.define(ctx, d, m.GetParams(), open)
	case *pb.Curve_Name:
		return s.named(ctx, form.Name, m.GetParams(), open)
	case *pb.Curve_Text:
		return s.nameOrFormula(ctx, strings.TrimSpace(form.Text), form.Text, m.GetParams(), open)
	}
	return operand{}, api.Errorf(codes.InvalidArgument, "no curve is given: set definition, name or text")
}

func (s *Service) named(ctx context.Context, name string, params map[string]string, open leeway) (operand, error) {
	stored, err := s.find(ctx, name)
	if err != nil {
		return operand{}, err
	}
	c, err := build(ctx, stored.Definition, params, open)
	if err != nil && stored.Builtin {
		// A former alias may now belong to a family. A request that gives that no values means what it meant before.
		if owner := formerOwner(name); owner != "" && owner != stored.Name {
			if former, unusable := s.named(ctx, owner, params, open); unusable == nil {
				return former, nil
			}
		}
	}
	if refusal := storedRefusal(err); refusal != nil {
		refusal.Message = stored.Name + ": " + refusal.GetMessage()
		err = api.Err(refusal)
	}
	c.name = stored.Name
	return c, err
}

// storedRefusal restates the refusal of a stored curve, or returns nil if err is none. Its
// field and column move into the message, since they point into the record and not into the request.
func storedRefusal(err error) *pb.Error {
	if err == nil {
		return nil
	}
	r := api.Refusal(err)
	if codes.Code(r.GetCode()) != codes.InvalidArgument {
		return nil
	}
	return &pb.Error{Code: r.GetCode(), Message: api.Err(r).Error(), Limit: r.GetLimit(), Unset: r.GetUnset()}
}

// nameOrFormula tries first what the text looks like, and gives that error if it is neither.
func (s *Service) nameOrFormula(ctx context.Context, name, text string, params map[string]string, open leeway) (operand, error) {
	parse := func() (operand, error) { return s.define(ctx, engine.Definition{Formula: text}, params, open) }
	if looksLikeFormula(name) {
		c, err := parse()
		if _, refused := errors.AsType[*engine.Error](err); refused && s.exists() {
			if _, unknown := s.find(ctx, name); unknown == nil {
				return s.named(ctx, name, params, open)
			}
		}
		return c, err
	}
	c, unknown := s.named(ctx, name, params, open)
	if errors.Is(unknown, store.ErrNotFound) && formula.ParseConstruction(text) != nil {
		return parse()
	}
	word := longestWord(name)
	if !errors.Is(unknown, store.ErrNotFound) || word >= 5 {
		return c, unknown // a misspelt name must not be read as a product of letters
	}
	c, err := parse()
	if _, refused := errors.AsType[*engine.Error](err); refused && word >= 3 {
		return c, unknown
	}
	return c, err
}

func looksLikeFormula(text string) bool {
	return text == "" || strings.ContainsAny(text, `=^*\`) || strings.ContainsAny(text[:1], "([{")
}

// longestWord returns the length of the longest run of letters in text, or 0 if
// text has a character that names seldom have.
func longestWord(text string) int {
	longest, run := 0, 0
	for _, r := range text {
		switch {
		case unicode.IsLetter(r), unicode.IsMark(r):
			run++
			longest = max(longest, run)
		case unicode.IsDigit(r), strings.ContainsRune(" '’-–_.", r):
			run = 0
		default:
			return 0
		}
	}
	return longest
}

// build makes the curve of a definition, with values for its letters.
func build(ctx context.Context, d engine.Definition, params map[string]string, open leeway) (operand, error) {
	chosen := map[string]string{}
	if len(params) > 0 {
		own := d.Params
		d.Params = map[string]string{}
		maps.Copy(d.Params, own)
		for letter, value := range params {
			if _, ranges := d.Family[letter]; ranges {
				chosen[letter] = value
			} else {
				d.Params[letter] = value
			}
		}
	}
	if d.Family == nil {
		return single(ctx, d, open)
	}
	family, err := engine.NewFamily(ctx, d)
	if err != nil {
		return operand{}, err
	}
	if !open.typical && len(chosen) < len(d.Family) {
		missing := slices.DeleteFunc(slices.Sorted(maps.Keys(d.Family)), func(letter string) bool { return chosen[letter] != "" })
		var ranges []string
		for _, letter := range missing {
			ranges = append(ranges, fmt.Sprintf("%s (%s)", letter, d.Family[letter]))
		}
		return operand{}, fault.Invalidf("this is a family of curves, with no value for %s", strings.Join(ranges, " and ")).Needs(missing...)
	}
	member, err := family.Member(ctx, chosen)
	if err != nil {
		return operand{}, err
	}
	return operand{Curve: member.Curve}.with(ctx, open)
}

// single makes the curve of a definition that is no family.
func single(ctx context.Context, d engine.Definition, open leeway) (c operand, err error) {
	if d.Piecewise() {
		c.drawing = new(d)
	}
	switch {
	case open.figure && c.drawing != nil:
		c.figure, err = engine.NewFigure(ctx, d)
		return c, err
	case open.sampled:
		c.samples, err = engine.Samples(ctx, d, open.options)
	default:
		c.Curve, err = engine.New(ctx, d)
	}
	if err != nil {
		return operand{}, err
	}
	if c.samples != nil {
		if c.Curve = c.samples[0].Curve; c.samples[0].Values == "" {
			c.samples = nil
		}
	}
	return c.with(ctx, open)
}

// with adds the figure of an exact curve, if that is wanted and there is one.
func (c operand) with(ctx context.Context, open leeway) (_ operand, err error) {
	if open.figure && c.samples == nil {
		if c.figure, err = c.Figure(ctx); errors.Is(err, engine.ErrUnbounded) {
			return c, nil
		}
	}
	return c, err
}

func (s *Service) find(ctx context.Context, name string) (*store.Stored, error) {
	db, err := s.store(ctx)
	if err != nil {
		return nil, err
	}
	stored, err := db.Find(name)
	if errors.Is(err, store.ErrNotFound) && formerOwner(name) != "" {
		if owner, unknown := db.Find(formerOwner(name)); unknown == nil {
			return owner, nil
		}
	}
	return stored, err
}
