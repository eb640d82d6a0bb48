package formula

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// The words that lead the clauses of a construction, as they are printed.
const (
	About = "about" // a pole
	From  = "from"  // a source of light
	Along = "along" // the direction of its rays, in the place of a source
	By    = "by"    // a distance
	Over  = "over"  // the letter that varies
)

// Clause is a part of a construction that follows its operand.
type Clause struct {
	Word string
	// Arguments holds two coordinates, a distance or a letter. Spaces before each put it in its column.
	Arguments []string

	start, from, to, end int // of the clause, and of its argument within it
}

// clauseWords holds the spellings of each word, as a pattern, and how to ask for its clause.
var clauseWords = []struct{ word, spellings, wanted string }{
	{About, `about|around|wrt|w\.r\.t\.?|with\s+respect\s+to|with\s+pole(?:\s+at)?`, `a pole: add "about (x, y)"`},
	{From, `from`, `a source of light: add "from (x, y)", or "along (u, v)" for parallel rays`},
	{Along, `along|in\s+(?:the\s+)?direction`, ""},
	{By, `by|(?:at|with)\s+(?:an?\s+|the\s+)?distance(?:\s+of)?`, `a distance: add "by d"`},
	{Over, `over`, ""},
}

// standsFor holds the clauses that a word leads where its own is not wanted, as in "envelope of … with respect to t".
var standsFor = map[string][]string{About: {From, Over}, From: {About}, Along: {From}}

var clausePatterns = sync.OnceValue(func() (p struct{ word, definitions, point, origin *regexp.Regexp }) {
	var groups []string
	for _, w := range clauseWords {
		groups = append(groups, "("+w.spellings+")")
	}
	p.word = regexp.MustCompile(`(?i)^\s(?:` + strings.Join(groups, "|") + `)(?:[\s($\[]|$)`)
	p.definitions = regexp.MustCompile(`^(?:[,;\n]|\s(?:where|with|for)\s)`)
	p.point = regexp.MustCompile(`(?i)^(?:the\s+)?(?:point|pole|vector|direction)\b`)
	p.origin = regexp.MustCompile(`(?i)^(?:the\s+)?origin$`)
	return p
})

// ahead returns enough of the text from a place on to hold any word of a clause.
func (c *Construction) ahead(from, to int) string { return string(c.rest[from:min(to, from+40)]) }

// takeClauses moves the clauses that are wanted from the end of the operand to c.Clauses.
func (c *Construction) takeClauses(wanted []string) {
	found := make([]Clause, len(wanted))
	for {
		clause, ok := c.lastClause()
		i := slices.IndexFunc(wanted, func(word string) bool { return word == clause.Word || slices.Contains(standsFor[clause.Word], word) })
		if !ok || i < 0 || found[i].Word != "" {
			break
		}
		if clause.Word != Along {
			clause.Word = wanted[i]
		}
		c.readArguments(&clause)
		c.blank(clause.start, clause.end)
		found[i], c.To = clause, clause.start
	}
	for _, w := range clauseWords {
		if i := slices.Index(wanted, w.word); i >= 0 && found[i].Word == "" && w.wanted != "" {
			c.refuse(c.Place.Column-1, "the %s needs %s", c.Name, w.wanted)
		}
	}
	c.Clauses = slices.DeleteFunc(found, func(clause Clause) bool { return clause.Word == "" })
}

// RefuseLeftover refuses a clause at the end of an operand that is no construction. It would pass for a product of letters.
func (c *Construction) RefuseLeftover() {
	if clause, ok := c.lastClause(); ok {
		from, _ := c.trim(clause.start, clause.end, ",")
		Place{Column: from + 1}.Refuse("no construction is left to take %s", quote(string(c.rest[from:clause.end])))
	}
}

// lastClause finds the last clause of the operand. Definitions may follow it, as in "by d, d = 2".
func (c *Construction) lastClause() (clause Clause, ok bool) {
	for _, start := range slices.Backward(c.outside(c.From, c.To, unicode.IsSpace)) {
		if start+1 == c.To || !unicode.IsLetter(c.rest[start+1]) {
			continue
		}
		text := c.ahead(start, c.To)
		match := clausePatterns().word.FindStringSubmatchIndex(text)
		if match == nil {
			continue
		}
		i := slices.IndexFunc(match[2:], func(at int) bool { return at >= 0 }) / 2
		clause = Clause{Word: clauseWords[i].word, start: start, from: start + utf8.RuneCountInString(text[:match[2*i+3]]), end: c.To}
		for _, end := range c.outside(clause.from, c.To, among(",;\n ")) {
			if clausePatterns().definitions.MatchString(c.ahead(end, c.To)) && slices.Contains(c.rest[end:c.To], '=') {
				clause.end = end
				break
			}
		}
		clause.from, clause.to = c.trim(clause.from, clause.end, "$?")
		if clause.to > clause.from && c.rest[clause.to-1] == '.' { // a full stop
			clause.from, clause.to = c.trim(clause.from, clause.to-1, "$")
		}
		_, before := c.trim(c.From, start, "")
		if before > c.From && c.rest[before-1] == ',' {
			clause.start = before - 1
		}
		return clause, !c.isPartOfFormula(clause, string(c.rest[max(c.From, before-5):before]))
	}
	return clause, false
}

// isPartOfFormula tells a clause from the like in "ax + by", "the curve given by x^2" and "t from 0 to 1".
func (c *Construction) isPartOfFormula(clause Clause, before string) bool {
	argument := string(c.rest[clause.from:clause.to])
	switch clause.Word {
	case By:
		last, _ := utf8.DecodeLastRuneInString(before)
		return strings.ContainsRune("+-−*/=", last) || strings.Contains(argument, "=") || before == "given" || strings.HasSuffix(before, "ed")
	case From:
		return strings.Contains(argument, " to ")
	case Over:
		return strings.ContainsAny(argument, "[(<=")
	}
	return false
}

func (c *Construction) readArguments(clause *Clause) {
	from, to := clause.from, clause.to
	argument := func(from, to int) string { return strings.Repeat(" ", from) + string(c.rest[from:to]) }
	switch {
	case clause.Word == By || clause.Word == Over:
		if clause.Arguments = []string{argument(from, to)}; from == to {
			c.refuse(from, "something is missing after %q", clause.Word)
		}
		return
	case clausePatterns().origin.MatchString(string(c.rest[from:to])):
		clause.Arguments = []string{"0", "0"}
		return
	}
	from, to = c.trim(from+utf8.RuneCountInString(clausePatterns().point.FindString(c.ahead(from, to))), to, "$")
	if c.isBracketed(from, to) {
		commas := c.outside(from+1, to-1, among(","))
		if len(commas) == 1 {
			clause.Arguments = []string{argument(from+1, commas[0]), argument(commas[0]+1, to-1)}
		}
	}
	if clause.Arguments == nil || slices.ContainsFunc(clause.Arguments, func(a string) bool { return strings.TrimSpace(a) == "" }) {
		c.refuse(from, "two coordinates such as (1, 0) are expected after %q", clause.Word)
	}
}
