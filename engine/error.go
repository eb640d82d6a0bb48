package engine

import (
	"context"
	"errors"
	"strings"

	"github.com/curvedb/curvedb/internal/fault"
)

// Error is a refusal of the input. The engine's other errors are those of a context that ended.
type Error struct {
	// Field is the key of the definition that is at fault, such as "y" or
	// "pieces[2].path". It is empty for a Formula and for the curve as a whole.
	Field string
	// Column counts characters of that field's text from 1. It is 0 if there is no one place.
	Column int
	// Message gives the cause.
	Message string
	// Limit is true if the input is sound, but larger than a limit that Message states.
	Limit bool

	unset          string // separated by spaces, so that an Error stays comparable
	needsTolerance bool
	cause          error
}

// Unset lists the letters that the refusal is about, if values for them in
// [Definition.Params] would lift it.
func (e *Error) Unset() []string { return strings.Fields(e.unset) }

// NeedsTolerance reports whether [NewFigure] takes what was refused, as it does a rotation by 14.036°.
func (e *Error) NeedsTolerance() bool { return e.needsTolerance }

// Unwrap returns [ErrUnbounded] if that is why the curve was refused, and otherwise nil.
func (e *Error) Unwrap() error { return e.cause }

func (e *Error) Error() string {
	return (&fault.Error{Field: e.Field, Column: e.Column, Message: e.Message}).Error()
}

// guard runs f on behalf of ctx, and returns a fault that it raised as an *Error. Every exported
// function that computes does so inside it.
func guard[T any](ctx context.Context, f func() T) (result T, err error) {
	err = fault.Run(ctx, func() { result = f() })
	if refusal, ok := errors.AsType[*fault.Error](err); ok {
		err = &Error{
			Field: refusal.Field, Column: refusal.Column, Message: refusal.Message,
			Limit: refusal.Kind == fault.Limit, unset: strings.Join(refusal.Unset, " "), needsTolerance: refusal.NeedsTolerance,
		}
	}
	return result, err
}
