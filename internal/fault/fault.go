// Package fault holds the errors that are the user's to mend, and the way they
// leave deep arithmetic. It knows nothing of curves or of transports.
//
// A sum of two numbers cannot usefully return an error, so the arithmetic
// packages call [Raise] and [Check], which unwind to the nearest [Catch]. Every
// exported function of the engine catches, and no fault crosses it as a panic.
package fault

import (
	"errors"
	"fmt"
	"strings"
)

// Kind says what the user can do about an [Error].
type Kind int

const (
	// Invalid input has to be corrected.
	Invalid Kind = iota
	// Limit marks sound input that is larger than a stated limit.
	Limit
)

// Error is a refusal, with its place and its cause.
type Error struct {
	Kind    Kind
	Field   string // the key of the curve definition, such as "y" or "pieces[2].path"; may be empty
	Column  int    // the character of that field's text, counted from 1; 0 if there is none
	Message string
	Degree  bool // the limit that was passed is that on a curve's degree
	// Unset lists letters whose values would lift the refusal. The message does not say
	// how to give them, since that differs between the front ends.
	Unset []string
	// NeedsTolerance marks input that cannot be computed with exactly, but is taken under a tolerance.
	NeedsTolerance bool
}

func (e *Error) Error() string {
	var b strings.Builder
	if e.Field != "" {
		b.WriteString(e.Field + ": ")
	}
	if e.Column > 0 {
		fmt.Fprintf(&b, "column %d: ", e.Column)
	}
	return b.String() + e.Message
}

// Invalidf describes input that is wrong.
func Invalidf(format string, args ...any) *Error {
	return &Error{Kind: Invalid, Message: fmt.Sprintf(format, args...)}
}

// Limitf describes input that is too large. The message should state the limit.
func Limitf(format string, args ...any) *Error {
	return &Error{Kind: Limit, Message: fmt.Sprintf(format, args...)}
}

// Degreef is [Limitf] for a curve whose degree is too high.
func Degreef(format string, args ...any) *Error {
	e := Limitf(format, args...)
	e.Degree = true
	return e
}

// Needs returns e as a refusal that values for the given letters would lift.
func (e *Error) Needs(letters ...string) *Error {
	marked := *e
	marked.Unset = letters
	return &marked
}

// At returns e with the given column, unless it has one.
func (e *Error) At(column int) *Error {
	placed := *e
	if placed.Column == 0 {
		placed.Column = column
	}
	return &placed
}

// In returns e as an error within field: "y" within "pieces[2]" is "pieces[2].y".
func (e *Error) In(field string) *Error {
	placed := *e
	if field != "" && e.Field != "" {
		field += "."
	}
	placed.Field = field + e.Field
	return &placed
}

type raised struct{ err error }

// Error makes a fault that nothing caught readable in the panic's message.
func (r raised) Error() string { return r.err.Error() }

// Raise abandons the computation with err.
func Raise(err error) { panic(raised{err}) }

// Catch, when deferred, stores a raised error in *err. Other panics pass.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case raised:
		*err = r.err
	default:
		panic(r)
	}
}

// Try runs f and returns what it raised.
func Try(f func()) (err error) {
	defer Catch(&err)
	f()
	return nil
}

// Within runs f, and places a refusal that it raises inside field.
func Within(field string, f func()) {
	if refusal := Attempt(f); refusal != nil {
		Raise(refusal.In(field))
	}
}

// Attempt runs f and returns the refusal that it raised, if any. The end of a context passes through.
func Attempt(f func()) *Error {
	err := Try(f)
	refusal, ok := errors.AsType[*Error](err)
	if err != nil && !ok {
		Raise(err)
	}
	return refusal
}
