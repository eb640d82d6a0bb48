package formula

import (
	"slices"
	"strings"
)

// A formula from a forum comes in spans such as $...$, with words around them. Only words that cannot change
// the curve are passed over. Any other, as in "the involute of", is refused.

// proseWords are the words that are passed over.
var proseWords = bySpelling(map[bool]string{true: `the this that what which is are does has have of all such
	consider sketch draw plot find identify describe determine given defined described represented represent
	parametrized parameterized parametrised satisfying satisfies satisfy called name kind type shape following
	curve graph equation equations inequality parametric parametrically polar cartesian implicit coordinates
	region set points domain boundary plane complex unit circle disk disc line real imaginary axis
	be locus parameter constant positive number
	image under map maps mapping transformation transform function conformal joukowski joukowsky`})

// proseAnchors are the words that show a run of words to be prose. Any other, alone, may be a name in a program.
var proseAnchors = bySpelling(map[bool]string{true: `the this what of under given defined such consider sketch`})

// proseBeforeOf are the words after which "of" leads to the curve itself, as it does not in "the axis of".
var proseBeforeOf = bySpelling(map[bool]string{true: `graph curve plot sketch equation equations image boundary set locus kind type shape name`})

// connectives are the keywords that a run of prose may hold before its last word.
var connectives = bySpelling(map[bool]string{true: `and where for with on over in if when`})

// namedLoci holds the equations of the curves that a question about a map calls by name.
var namedLoci = map[string]string{
	"unit circle": "|z| = 1", "unit disk": "|z| < 1", "unit disc": "|z| < 1",
	"real axis": "im(z) = 0", "real line": "im(z) = 0", "imaginary axis": "re(z) = 0",
}

// forumTags are the names in [tex]...[/tex] and its like.
var forumTags = bySpelling(map[bool]string{true: `tex itex math imath latex`})

// opensSpans reports whether the dollar signs of text enclose LaTeX. In Maxima each ends a statement.
func opensSpans(text string) bool {
	i := strings.IndexByte(text, '$')
	return i == 0 || i > 0 && strings.IndexByte(" \t\n(]", text[i-1]) >= 0 && strings.Contains(text[i+1:], "$")
}

// spanEnd takes a sign that begins or ends a span of LaTeX, and a question mark that ends a line.
func (l *lexer) spanEnd() bool {
	start := l.at
	switch {
	case l.dollars && l.accept("$"), l.hashes && l.accept("##"):
	case l.sees("?") && strings.ContainsRune("\x00\r\n", l.peek(1)):
		l.at++
	case l.accept("[/"), l.accept("["):
		if !forumTags[strings.ToLower(l.take(isLetter))] || !l.accept("]") {
			l.at = start
			return false
		}
	default:
		return false
	}
	l.emit(markToken, markSpan, start)
	return true
}

// withoutProse puts a comma in the place of each run of prose.
func (p *parser) withoutProse(tokens []token) []token {
	var kept []token
	done := 0
	for i := 0; i < len(tokens); i++ {
		words := wordsAt(tokens, i)
		if len(words) == 0 {
			continue
		}
		end := i + len(words)
		if isProse(words, tokens[:i], tokens[end:]) {
			start := i
			if i-3 >= done && (words[0] == "is" || words[0] == "be") && tokens[i-3].is(markSpan) && nameLength(tokens[i-3:]) == 3 { // $t$ is real
				start -= 3
			}
			kept = append(append(kept, tokens[done:start]...), p.inPlaceOf(words, tokens[i:])...)
			if n := nameLength(tokens[end:]); tokens[end].is(":") {
				end++
			} else if last := words[len(words)-1]; slices.Contains([]string{"curve", "points", "region", "of"}, last) && proseWords[tokens[end+n].text] {
				end += n // the curve C given by
			}
			done = end
		}
		i = end - 1
	}
	if kept == nil {
		return tokens
	}
	return append(kept, tokens[done:]...)
}

// nameLength returns the number of tokens in the letter or the "(x, y)" that starts tokens, with its span.
func nameLength(tokens []token) int {
	n := slices.IndexFunc(tokens, func(t token) bool { return !t.is(markSpan) })
	if _, ok := afterParameters(tokens[n:]); ok {
		n += slices.IndexFunc(tokens[n:], token.closes)
	} else if t := tokens[n]; t.kind != symbolToken && (t.kind != wordToken || len(t.text) > 1) {
		return 0
	}
	if n++; tokens[n].is(markSpan) {
		n++
	}
	return n
}

// wordsAt returns, in lower case, the run of words that starts at the i-th token and cannot be mathematics.
func wordsAt(tokens []token, i int) (words []string) {
	isWord := func(t token) bool {
		if t.kind != wordToken || len(t.text) == 1 {
			return false
		}
		_, isFunction := functionNamed(t.text)
		return proseWords[strings.ToLower(t.text)] || len(t.text) > 3 && !isFunction && symbols[t.text] == "" && keywords[t.text] == "" && !isProduct(t.text)
	}
	for previous := ""; tokens[i].kind == wordToken && (len(words) == 0 || tokens[i].spaced); i++ {
		if t := tokens[i]; len(t.text) == 1 && t.text != "a" && (t.text != "A" || i > 0) {
			break
		}
		word, next := strings.ToLower(tokens[i].text), tokens[i+1]
		article := (word == "a" || word == "an") && (previous != "" || i == 0 || tokens[i-1].is(markSpan))
		switch {
		case next.is("*", "/", "^", "=", ":=", "<") || next.closes() || next.is("(", "[", "+", "-") && !next.spaced:
			return words
		case (word == "by" || word == "as") && (strings.HasSuffix(previous, "ed") || previous == "given" || previous == "parametrically"):
		case article || connectives[word]:
			if !isWord(next) && next.text != "a" || word == "a" && previous == "" && !proseWords[next.text] {
				return words
			}
		case !isWord(tokens[i]):
			return words
		}
		words, previous = append(words, word), word
	}
	return words
}

// isProse reports whether a run of words, between the given tokens, is prose. It may also be a command such as
// "axis equal", or a range such as "on the interval [0, 1]".
func isProse(words []string, before, after []token) bool {
	beside := after[0].is(markSpan) || len(before) > 0 && before[len(before)-1].is(markSpan)
	known := !slices.ContainsFunc(words, func(w string) bool { return !proseWords[w] && !connectives[w] && len(w) > 2 })
	if !slices.ContainsFunc(words, func(w string) bool { return proseAnchors[w] }) && (!known || !beside && len(words) == 1) {
		return false
	}
	if slices.Contains(words, "interval") || words[0] == "in" && !slices.Contains(words, "plane") && !slices.Contains(words, "coordinates") || ignoredCommands[words[0]] && !slices.Contains(words, "of") {
		return false
	}
	return keywords[words[0]] != markDomain || slices.Contains(words, "unit") || relationFollows(after) != ""
}

// inPlaceOf returns the tokens for a run of prose, with which tokens starts.
func (p *parser) inPlaceOf(words []string, tokens []token) []token {
	comma := token{kind: markToken, column: tokens[0].column, text: ","}
	replacement := []token{comma}
	for i, word := range words {
		previous, next := "", ""
		if i > 0 {
			previous = words[i-1]
		}
		if i+1 < len(words) {
			next = words[i+1]
		}
		// The last noun may be the name of the curve, as in "the astroid".
		names := slices.Contains([]string{"the", "a", "an"}, previous) && slices.Contains([]string{"", "given", "defined", "with"}, next)
		if len(word) > 2 && !proseWords[word] && !connectives[word] && !names || next == "of" && (!proseBeforeOf[word] || previous == "polar" && word == "curve") {
			return []token{comma, {kind: badToken, column: tokens[i].column, text: "the word " + quote(tokens[i].text) + " is not read; give only the formula"}}
		}
		if word == "under" {
			p.mapping = p.placeOf(tokens[i])
		}
		if locus := namedLoci[previous+" "+word]; locus != "" && (next == "under" || words[0] == "on" && next == "" && relationFollows(tokens[i+1:]) == "") {
			p.mapping = p.placeOf(tokens[i])
			equation := tokenize(locus, p.mapping)
			replacement = append(append(replacement, equation[:len(equation)-1]...), comma)
		}
	}
	return replacement
}

// relationFollows returns "=" or "<" if the statement with which tokens starts has that sign, and otherwise "".
func relationFollows(tokens []token) string {
	depth, begun := 0, false
	for _, t := range tokens[:min(len(tokens), equationLookAhead)] {
		switch isBreak := t.is(markLine, markRow, markSpan); {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case depth < 0, depth == 0 && (isBreak && begun || t.is(",", ";")):
			return ""
		case depth == 0 && t.is("=", "<"):
			return t.text
		case isBreak:
			continue
		}
		begun = true
	}
	return ""
}
