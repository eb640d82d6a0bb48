package curvefile

import (
	"regexp"
	"strings"
	"sync"

	"github.com/curvedb/curvedb/internal/formula"
)

// A passage is a line of a plain text file, with the lines on which its formula continues.
type passage struct {
	line       int
	name, text string
	afterBlank bool // a blank line comes before it
	err        error
	summary
}

// passages cuts a plain text file into passages.
type passages struct {
	*window
	pending    *textLine    // read, and in no passage yet
	afterBlank bool         // the last line was blank
	inRoot     bool         // within Mathematica's Root[... &], where # is the variable
	last       continuation // the last passage
}

// textLine is a line that has content.
type textLine struct {
	number, indent int
	text           string
	afterBlank     bool
	tooLarge       bool
}

// peekLine returns the next line with content. Unless told to wait, it returns nil where the input pauses.
func (p *passages) peekLine(wait bool) *textLine {
	for p.pending == nil && (wait && p.has(0) || !wait && p.arrived()) {
		raw, next := p.lineFrom(0)
		raw = strings.TrimPrefix(raw, "\uFEFF")
		l := textLine{number: p.line, indent: len(raw) - len(strings.TrimLeft(raw, " \t")), text: p.content(raw), afterBlank: p.afterBlank, tooLarge: p.overflowed()}
		if l.tooLarge {
			p.dropLine()
		} else {
			p.drop(next)
		}
		if p.afterBlank = p.afterBlank || strings.TrimSpace(raw) == ""; l.text != "" || l.tooLarge {
			p.pending, p.afterBlank = &l, false
		}
	}
	return p.pending
}

// content is a line without its # comment and its outer spaces.
func (p *passages) content(line string) string {
	line = strings.TrimSpace(line)
	for _, mark := range []string{"//", "% ", "```", `\documentclass`, `\usepackage`, `\usetikzlibrary`, `\usepgfplotslibrary`, `\pgfplotsset`} {
		if strings.HasPrefix(line, mark) {
			return ""
		}
	}
	p.inRoot = p.inRoot && !p.afterBlank
	for i := range len(line) {
		switch {
		case line[i] == '[' && strings.HasSuffix(line[:i], "Root"):
			p.inRoot = true
		case line[i] == '&' || line[i] == ']' && !strings.Contains(line[i:], "&"):
			p.inRoot = false
		case line[i] == '#' && !p.inRoot:
			return strings.TrimSpace(line[:i])
		}
	}
	return line
}

// read returns the next passage, or nil at the end, or where the input pauses unless told to wait.
func (p *passages) read(wait bool) *passage {
	l := p.peekLine(wait)
	if l == nil {
		return nil
	}
	p.pending = nil
	out := &passage{line: l.number, afterBlank: l.afterBlank}
	if p.last.continuesWith(l) {
		out.err = errLate
	}
	out.name, l.text = splitName(l.text)
	c := continuation{indent: l.indent}
	var text strings.Builder
	for ; ; p.pending = nil {
		if l.tooLarge || text.Len()+len(l.text) > MaxRecord {
			out.err = errTooLarge
		}
		if out.err == nil {
			text.WriteString(c.separator + l.text)
		}
		c.add(l.text)
		if l = p.peekLine(c.unfinished() || c.depth > 0); l == nil || !c.continuesWith(l) {
			break
		}
	}
	out.text, p.last = text.String(), c
	return out
}

// splitName takes "name:" off a formula. One letter before a colon is no name,
// as that is how Maxima assigns, and neither is Sage's prompt.
func splitName(line string) (name, text string) {
	name, text, found := strings.Cut(line, ":")
	name = strings.TrimSpace(name)
	if !found || len([]rune(name)) < 2 || name == "sage" || strings.ContainsAny(name, `=^*\[{<$`) || strings.HasPrefix(text, "=") ||
		name[1] == '(' || strings.Count(name, "(") != strings.Count(name, ")") {
		return "", line
	}
	if c := formula.ParseConstruction(line); c != nil && c.Caption {
		return name, line
	} else if c != nil {
		return "", line
	}
	return name, strings.TrimSpace(text)
}

// continuation holds what the lines of a passage so far say about whether the next line continues it.
type continuation struct {
	indent    int    // of the first line
	begun     bool   // a line has been added
	end       string // the last line that has a formula in it
	separator string // what goes between that line and the next
	depth     int    // of brackets
	equation  bool   // there is an equals sign

	environments, displays, dollars int // LaTeX's \begin, \[ and $$ that are open
	pictures                        int // the documents and pictures among those environments, which go on after a blank line
}

var linePatterns = sync.OnceValue(func() (p struct{ comment, operatorLast, operatorFirst *regexp.Regexp }) {
	p.comment = regexp.MustCompile(`\s(%|//)(\s.*)?$`)
	p.operatorLast = regexp.MustCompile(`([-−–+*·×/^=,\\(\[{]|\\cdot|\\times|\.\.\.|[-+=] ?\$|\b(and|where|with|for))$`)
	p.operatorFirst = regexp.MustCompile(`^[&$]?\s*(?:([-−–+])|[*·×/^=]|\\cdot|\\times)(\s?)([^,;=]*=)?`)
	return p
})

func (c *continuation) add(line string) {
	if c.begun = true; line == "" {
		return
	}
	// A comment, and MATLAB's three dots, end with their line.
	if c.separator = " "; strings.ContainsAny(line, "%/.") {
		if bare := linePatterns().comment.ReplaceAllString(line, ""); bare != line || strings.HasSuffix(line, "...") || c.environments > 0 && strings.Contains(line, "%") {
			line, c.separator = strings.TrimSpace(bare), "\n"
		}
	}
	c.end, c.equation = line, c.equation || strings.Contains(line, "=")
	for i := range len(line) {
		switch line[i] {
		case '(', '[', '{':
			c.depth++
		case ')', ']', '}':
			c.depth--
		}
	}
	c.environments += strings.Count(line, `\begin`) - strings.Count(line, `\end`)
	for _, name := range []string{"{document}", "{tikzpicture}"} {
		c.pictures += strings.Count(line, `\begin`+name) - strings.Count(line, `\end`+name)
	}
	c.dollars = (c.dollars + strings.Count(line, "$$")) % 2
	if c.displays += strings.Count(line, `\[`); strings.Contains(line, "]") {
		c.displays = 0
	}
}

func (c *continuation) unfinished() bool {
	const tail = len(`\times`)
	if strings.HasSuffix(c.end, "import *") {
		return false
	}
	return c.end == "" || c.environments > 0 || c.displays > 0 || c.dollars > 0 || linePatterns().operatorLast.MatchString(c.end[max(0, len(c.end)-tail):])
}

// continuesWith reports whether l continues the formula.
func (c *continuation) continuesWith(l *textLine) bool {
	switch {
	case !c.begun:
		return false
	case c.end == "", c.unfinished() && !l.afterBlank, c.pictures > 0, l.text == "and" || l.text == "where":
		return true
	case l.text == "":
		return false
	case c.depth > 0 && !l.afterBlank && (l.indent > 0 || strings.IndexByte(")]}", l.text[0]) >= 0):
		return true
	}
	start := linePatterns().operatorFirst.FindStringSubmatch(l.text)
	if start == nil || strings.HasPrefix(l.text, "/*") {
		return false
	}
	sign, spaced, ownEquation := start[1], start[2] != "", c.equation && start[3] != ""
	// A formula of its own may begin with a minus, and an item of a list with any sign.
	if indented := l.indent > c.indent; ownEquation {
		return sign == "+" && indented
	} else if sign != "" && sign != "+" {
		return indented || spaced && c.equation || spaced && start[3] != ""
	}
	return true
}
