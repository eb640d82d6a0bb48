// Package wording decides what an answer says to a person: its verdict, its names,
// its similarities and its numbers. The terminal and the page only set that, one as
// plain text and the other as HTML and MathML.
//
// The package reads the messages of the schema. It must not know how they were
// computed, nor anything of markup, escaping or layout.
//
// To say something new, add a function that returns a [Phrase], or a method of
// [Writer] if there are numbers in it, and give it a place in both front ends.
package wording

import (
	"fmt"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
)

// A Phrase is a part of a sentence. It starts in lower case and has no full stop.
type Phrase []Span

// A Span is a run of text that is set in one way.
type Span struct {
	Role Role
	Text string
}

// Role says how a span is set. As plain text, all are written as they stand.
type Role int

const (
	// Words are any text, and may come from a user.
	Words Role = iota
	// Keyword is the text that a reader looks for first, such as the name of a group.
	Keyword
	// Math is in the plain syntax of formulas, with four additions: "≈" before a rounded
	// number, "°" at the end, "conj(z)", and " ↦ " after the variable of a map.
	Math
	// Equation is a whole equation in plain syntax. It is exact, and may be very long.
	Equation
	// Name is the name of a stored curve.
	Name
)

// String returns the phrase as plain text.
func (p Phrase) String() string {
	var b strings.Builder
	for _, span := range p {
		b.WriteString(span.Text)
	}
	return b.String()
}

func span(role Role, text string) Phrase {
	if text == "" {
		return nil
	}
	return Phrase{{role, text}}
}

func words(text string) Phrase { return span(Words, text) }

// say puts a part in the place of each %s of a constant pattern.
func say(pattern string, parts ...Phrase) Phrase {
	p := make(Phrase, 0, 2*len(parts)+1)
	for _, part := range parts {
		var before string
		before, pattern, _ = strings.Cut(pattern, "%s")
		p = append(append(p, words(before)...), part...)
	}
	return append(p, words(pattern)...)
}

// Join puts a separator between the parts that are not empty.
func Join(separator string, parts ...Phrase) (p Phrase) {
	for _, part := range parts {
		if len(p) > 0 && len(part) > 0 {
			p = append(p, Span{Words, separator})
		}
		p = append(p, part...)
	}
	return p
}

// Count words a number of things, such as "1 curve" or "2 similarities".
func Count(n int, thing string) string {
	switch {
	case n == 1:
		return "1 " + thing
	case strings.HasSuffix(thing, "y"):
		return fmt.Sprintf("%d %sies", n, thing[:len(thing)-1])
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// A Writer words the parts of an answer that may be too long to give in full.
// The zero value abridges nothing.
type Writer struct {
	// MaxNumber is how many characters an exact number may have before it is rounded. Zero is no limit.
	MaxNumber int
	// ShortLists lets a long list end in "… and 5 more".
	ShortLists bool
	// Abridged is set once something has been rounded or left out.
	Abridged bool
	// Rounded is set once the numbers of a near map have been rounded. Its deviation holds for the unrounded ones.
	Rounded bool
	// Tolerance is that of the question, if it had one. It gives lengths their unit, and near maps their digits.
	Tolerance api.Tolerance

	steps steps // set by [Writer.For]
}

// Shorten returns how many of n items are listed, and words for the rest if there are any.
func (w *Writer) Shorten(n, most int) (listed int, rest string) {
	if !w.ShortLists || n <= most+1 {
		return n, ""
	}
	w.Abridged = true
	return most, fmt.Sprintf("… and %d more", n-most)
}
