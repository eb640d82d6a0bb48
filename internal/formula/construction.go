package formula

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/curvedb/curvedb/internal/fault"
)

// A construction is words around a formula: a head such as "the pedal of" before it, and clauses such as "about (0, 0)"
// after it. Constructions nest like brackets, so the first head owns the last clauses. They are taken off before the text
// is parsed, and leave spaces, so that what remains keeps its columns.

// The constructions, as they are printed.
const (
	Envelope      = "envelope"
	Evolute       = "evolute"
	Orthoptic     = "orthoptic"
	Pedal         = "pedal"
	NegativePedal = "negative pedal"
	Inverse       = "inverse"
	Offset        = "offset"
	Conchoid      = "conchoid"
	Caustic       = "caustic"
)

// constructions holds the spellings of each, as a pattern, and the clauses that it takes.
var constructions = []struct {
	name, spellings string
	takes           []string
}{
	{Envelope, `envelope`, []string{Over}},
	{Evolute, `evolute`, nil},
	{Orthoptic, `orthoptic`, nil},
	{Pedal, `pedal`, []string{About}},
	{NegativePedal, `negative[\s-]+pedal|anti-?pedal`, []string{About}},
	{Inverse, `inverse|inversion`, []string{About}},
	{Offset, `offset|parallel`, []string{By}},
	{Conchoid, `conchoid`, []string{About, By}},
	{Caustic, `(?:cata)?caustic`, []string{From}},
}

// maxConstructions is how many may stand inside each other.
const maxConstructions = 16

// head matches any definitions, the head, and within that one group for each construction, and last the caption "Envelope:".
var head = sync.OnceValue(func() *regexp.Regexp {
	var groups []string
	for _, c := range constructions {
		groups = append(groups, "("+c.spellings+")")
	}
	const definitions, request = `(?:\S+\s*:?=[^;\n]*[;\n]\s*)*`, `(?:(?:what\s+is|find|identify|describe|draw|sketch|plot)\s+)?(?:(?:the|an?)\s+)?`
	return regexp.MustCompile(`(?i)^\s*` + definitions + `(` + request + `(?:(?:` + strings.Join(groups, "|") +
		`)(?:\s+curves?)?\s+(?:of|to)\b(?:\s+(?:the|a)\s+family(?:\s+of\s+\pL{3,}s\b)?)?:?|(envelope\s*:)))`)
})

// Construction is the outermost construction of a text.
type Construction struct {
	Name    string
	Place   Place
	Clauses []Clause // in the order in which they are printed
	// Caption is set for "Envelope:", which may also be a mere label.
	Caption bool
	// Refusal says what is wrong with the words. It is not raised, as they may yet be the name of a curve.
	Refusal *fault.Error
	// From and To bound the operand, in characters from 0. Only definitions stand outside it.
	From, To int

	rest  []rune
	depth int
}

// ParseConstruction returns the construction that text asks for, or nil.
func ParseConstruction(text string) *Construction {
	start := strings.ToLower(text[:min(len(text), headLookAhead)])
	mayHaveHead := strings.Contains(start, "of") || strings.Contains(start, "to") || strings.Contains(start, Envelope) // which is quicker to deny
	if len(text) > MaxLength || !mayHaveHead || !head().MatchString(start) {
		return nil
	}
	whole := Construction{rest: []rune(text)}
	whole.To = len(whole.rest)
	return whole.Inner()
}

// headLookAhead is how far into a text a head may end.
const headLookAhead = 1000

// Rest returns the text with spaces for the words of c, and of the constructions around it.
func (c *Construction) Rest() string { return string(c.rest) }

// Operand returns the text from c.From to c.To.
func (c *Construction) Operand() string { return string(c.rest[c.From:c.To]) }

// Inner returns the construction that the operand of c is, or nil.
func (c *Construction) Inner() *Construction {
	start := string(c.rest[c.From:min(c.To, c.From+headLookAhead)])
	match := head().FindStringSubmatchIndex(start)
	if match == nil || strings.HasPrefix(start[match[1]:], "=") { // envelope := …
		return nil
	}
	at := func(i int) int { return c.From + utf8.RuneCountInString(start[:match[i]]) }
	inner := &Construction{Place: Place{Column: at(2) + 1}, From: at(3), To: c.To, rest: slices.Clone(c.rest), depth: c.depth + 1}
	kind := constructions[0]
	for i, other := range constructions {
		if match[4+2*i] >= 0 {
			kind = other
		}
	}
	inner.Name, inner.Caption = kind.name, match[len(match)-1] >= 0
	inner.blank(at(2), at(3))
	inner.takeClauses(kind.takes)
	inner.unwrap()
	switch {
	case inner.depth > maxConstructions:
		inner.Refusal = fault.Limitf("there are more than the limit of %d constructions inside each other", maxConstructions).At(inner.Place.Column)
	case inner.From == inner.To:
		inner.Refusal = fault.Invalidf("a curve is missing after %q", inner.Name+" of").At(at(3) + 1)
	}
	return inner
}

func (c *Construction) refuse(at int, format string, args ...any) {
	if c.Refusal == nil {
		c.Refusal = fault.Invalidf(format, args...).At(at + 1)
	}
}

func (c *Construction) blank(from, to int) {
	for i := from; i < to; i++ {
		c.rest[i] = ' '
	}
}

// trim narrows a range of the text to its first and last characters that are neither spaces nor among others.
func (c *Construction) trim(from, to int, others string) (int, int) {
	outer := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(others, r) }
	for from < to && outer(c.rest[from]) {
		from++
	}
	for from < to && outer(c.rest[to-1]) {
		to--
	}
	return from, to
}

// outside lists the places in a range of the text at which no bracket is open, and whose characters pass a test.
func (c *Construction) outside(from, to int, test func(rune) bool) (places []int) {
	fault.Poll(to - from)
	for i, depth := from, 0; i < to; i++ {
		if depth <= 0 && test(c.rest[i]) {
			places = append(places, i)
		}
		switch c.rest[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
	}
	return places
}

func among(characters string) func(rune) bool {
	return func(r rune) bool { return strings.ContainsRune(characters, r) }
}

// isBracketed reports whether one pair of round or square brackets encloses a range of the text.
func (c *Construction) isBracketed(from, to int) bool {
	return to-from >= 2 && slices.Contains([]string{"()", "[]"}, string([]rune{c.rest[from], c.rest[to-1]})) &&
		len(c.outside(from, to, func(rune) bool { return true })) == 1
}

// unwrap takes spaces and a pair of brackets off the operand, unless they make it a point such as (cos t, sin t).
func (c *Construction) unwrap() {
	c.From, c.To = c.trim(c.From, c.To, "")
	if !c.isBracketed(c.From, c.To) {
		return
	}
	from, to := c.From+1, c.To-1
	if c.outside(from, to, among(",;")) == nil || c.outside(from, to, among("=")) != nil || head().MatchString(string(c.rest[from:min(to, from+headLookAhead)])) {
		c.rest[c.From], c.rest[to] = ' ', ' '
		c.From, c.To = c.trim(from, to, "")
	}
}
