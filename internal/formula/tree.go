// Package formula reads the syntax of formulas as people write them, in plain text, Unicode, LaTeX and the
// languages of the common algebra systems, and prints them in plain syntax or as MathML. It must not know what a
// formula means: it does no arithmetic and knows nothing of curves.
//
// There is one grammar. The dialects differ mainly in their rows of the tables in marks.go, for operators and
// punctuation, and vocabulary.go, for words. Text passes through these stages:
//
//  1. It becomes tokens (lexer.go), without prompts and captions (prompts.go). A picture gives only its
//     plots (tikz.go), and the declaration of a ring only its generators (sage.go).
//  2. Prose and line breaks become separators, or vanish where the formula continues (prose.go, punctuation.go).
//  3. Runs of letters become names (words.go).
//  4. Recursive descent with a depth limit builds the tree (statement.go, parser.go, operand.go).
//
// The words of a construction, as in "pedal of … about (0, 0)", are taken off beforehand by [ParseConstruction].
package formula

import (
	"slices"

	"github.com/curvedb/curvedb/internal/fault"
)

// The limits of the syntax.
const (
	MaxLength = 16 << 20  // bytes of text
	MaxTokens = 1_000_000 // numbers, names and signs
	MaxDigits = 50_000    // digits of one number, counting those that its exponent adds
	MaxNames  = 1000      // different names
	MaxDepth  = 1000      // brackets, signs and exponents inside each other
)

// Kind says what a [Node] is, and what its Text and Args hold.
type Kind uint8

// The kinds of node.
const (
	Number     Kind = iota // Text: digits, perhaps with a point and an exponent "e-3"
	Symbol                 // Text: "a", "a1", "theta", "pi"
	Dummy                  // Text: the variable of the polynomial in RootOf, which is no symbol of the formula
	Sum                    // Args: the terms
	Product                // Args: the factors
	Negation               // Args: the operand
	Reciprocal             // Args: the divisor; only as a factor of a product
	Power                  // Args: base and exponent
	Call                   // Text: a built-in function such as "cos"; Args: its arguments
	PlusMinus              // Args: the operand, which has either sign
	Apply                  // Text: a function that the text may define; Args: its arguments
	Command                // Text: a role such as [Polar]; Args: the arguments that are not options
	List                   // Text: ";" for (a; b), or empty; Args: the elements
	Relation               // Text: "=", ":=", "<" for inequalities, or "≠" for any other; Args: the members of the chain
	Range                  // Args: the bounds, and any step
	Lambda                 // Args: the parameters, then the body
)

// Place is where a node was written.
type Place struct {
	Field  string // the key that held the text
	Column int    // in characters, from 1
}

// Raise raises err as an error at p, unless it has a place already.
func (p Place) Raise(err *fault.Error) {
	if err.Column == 0 && err.Field == "" {
		err = err.At(p.Column).In(p.Field)
	}
	fault.Raise(err)
}

// Refuse raises an error about invalid input at p.
func (p Place) Refuse(format string, args ...any) { p.Raise(fault.Invalidf(format, args...)) }

// Node is a formula or a part of one. Nodes are immutable and may be shared.
type Node struct {
	Kind Kind
	// Ambiguous marks the calls spelt acos, asin and atan, which can also be the
	// letter a before cos, sin and tan.
	Ambiguous bool
	Text      string
	Args      []*Node
	Place
}

// New returns a node at p.
func (p Place) New(kind Kind, text string, args ...*Node) *Node {
	fault.Poll(16)
	return &Node{Kind: kind, Text: text, Args: args, Place: p}
}

// Join is [Place.New] for a sum, product, list or range of one or more nodes. A single node stands for itself.
func (p Place) Join(kind Kind, args []*Node) *Node {
	if len(args) == 1 {
		return args[0]
	}
	return p.New(kind, "", slices.Clone(args)...)
}

// poll lets an ended context stop a walk through a large tree.
func (n *Node) poll() {
	if len(n.Args) > 0 {
		fault.Poll(8 * len(n.Args))
	}
}

// Is reports whether n is the symbol with one of the given names.
func (n *Node) Is(names ...string) bool { return n.Kind == Symbol && slices.Contains(names, n.Text) }

// IsCall reports whether n is a call of one of the given built-in functions.
func (n *Node) IsCall(names ...string) bool { return n.Kind == Call && slices.Contains(names, n.Text) }

// IsNumber reports whether n is a number with exactly the given digits.
func (n *Node) IsNumber(digits string) bool { return n.Kind == Number && n.Text == digits }

// IsCondition reports whether n is a relation other than an equation, such as "a > 0".
func (n *Node) IsCondition() bool { return n.Kind == Relation && (n.Text == "<" || n.Text == "≠") }

// IsInequality reports whether n is a chain of inequalities, each strict or not and in either direction.
func (n *Node) IsInequality() bool { return n.Kind == Relation && n.Text == "<" }

// IsRange reports whether n is a range such as 0..1, or a command that declares or samples a variable.
func (n *Node) IsRange() bool { return n.Kind == Range || n.Kind == Command && n.Text == Variable }

// IsSignature reports whether n can be the left side of a function's definition, as f(a, t) can.
func (n *Node) IsSignature() bool {
	return n.Kind == Apply && !slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Kind != Symbol })
}

// Find returns the first node of the tree that passes test, or nil.
func (n *Node) Find(test func(*Node) bool) *Node {
	if test(n) {
		return n
	}
	n.poll()
	for _, arg := range n.Args {
		if found := arg.Find(test); found != nil {
			return found
		}
	}
	return nil
}

// FindSymbol returns the first symbol of the tree that has one of the given names, or nil.
func (n *Node) FindSymbol(names ...string) *Node {
	return n.Find(func(m *Node) bool { return m.Is(names...) })
}

// Mentions reports whether a symbol with one of the given names is in the tree.
func (n *Node) Mentions(names ...string) bool { return n.FindSymbol(names...) != nil }

// HasSymbol reports whether the tree has any symbol, pi included.
func (n *Node) HasSymbol() bool { return n.Find(func(m *Node) bool { return m.Kind == Symbol }) != nil }

// AddNames adds to set the symbols of the tree, and the functions in it that are not built in.
func (n *Node) AddNames(set map[string]bool) {
	if n.Kind == Symbol || n.Kind == Apply {
		set[n.Text] = true
	}
	n.poll()
	for _, arg := range n.Args {
		arg.AddNames(set)
	}
}

// Map returns n with f applied to its arguments, or n itself if none changes.
func (n *Node) Map(f func(*Node) *Node) *Node {
	n.poll()
	mapped := n
	for i, arg := range n.Args {
		if image := f(arg); image != arg {
			if mapped == n {
				clone := *n
				clone.Args = slices.Clone(n.Args)
				mapped = &clone
			}
			mapped.Args[i] = image
		}
	}
	return mapped
}

// Replace returns n with trees in place of the symbols that they are listed under.
func (n *Node) Replace(trees map[string]*Node) *Node {
	if n.Kind == Symbol && trees[n.Text] != nil {
		return trees[n.Text]
	}
	return n.Map(func(arg *Node) *Node { return arg.Replace(trees) })
}
