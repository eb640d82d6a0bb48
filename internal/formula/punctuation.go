package formula

import (
	"slices"
	"strings"
	"unicode"
)

// mark takes the longest spelling in the table of marks, if there is one.
func (l *lexer) mark() bool {
	start := l.at
	if l.sees("/.") && !isDigit(l.peek(2)) || l.regions && l.sees("||") { // Mathematica's ReplaceAll and Or
		l.at += 2
		l.emit(markToken, ";", start)
		return true
	}
	n := 3
	switch r, next := l.peek(0), l.peek(1); {
	case (r == '\\' || r == '.') && isLetter(next):
		n = longestCommand
	case r == '^' && (next == '\\' || next == '{'), r == '|':
		n = longestMark
	case isLetter(next) || isDigit(next) || next == ' ':
		n = 1
	}
	for n = min(n, len(l.text)-start); n > 0; n-- {
		// A command ends where its letters do.
		if last := l.peek(n - 1); (isLetter(last) || last == '\\' && n == 1) && isLetter(l.peek(n)) {
			continue
		}
		if mark, ok := marks[string(l.text[start:start+n])]; ok {
			l.at += n
			l.applyMark(mark, start)
			return true
		}
	}
	return false
}

// applyMark emits a mark, or does what it tells the lexer to do.
func (l *lexer) applyMark(mark string, start int) {
	switch mark {
	case markSkip:
		l.spaced = true
	case markTilde:
		if !l.latex && l.afterOperand() && unicode.IsSpace(l.text[start-1]) {
			l.emit(badToken, `unexpected "~"; write = for an equation`, start)
		}
		l.spaced = true
	case markComment:
		if l.text[start] == '/' && !l.spaced && start > 0 {
			l.emit(badToken, `unexpected "//"`, start)
		} else if rest := strings.TrimSpace(l.take(func(r rune) bool { return r != '\n' })); l.text[start] != '#' && isOperand(rest) {
			l.emit(badToken, "remainders and integer division are not algebraic", start)
		}
	case markDiscard:
		l.group()
	case markBegin:
		if environment := l.group(); environment == "array" || strings.HasPrefix(environment, "alignedat") {
			l.group()
		}
		l.emit(markToken, "(", start)
		l.tokens[len(l.tokens)-1].matrix = true
	case markEnd:
		l.group()
		l.emit(markToken, ")", start)
	case markName, markProse:
		l.styledGroup(mark, start)
	case markRow:
		if l.text[start+1] == '\\' && l.sees("[") && isDigit(l.peek(1)) { // \\[4pt]
			l.take(func(r rune) bool { return r != ']' })
			l.accept("]")
		}
		l.emit(markToken, mark, start)
	default:
		l.emit(markToken, mark, start)
	}
}

// isOperand tells the rest of "t % 2" from the rest of "t % a comment".
func isOperand(rest string) bool {
	return len(rest) == 1 || rest != "" && (isDigit(rune(rest[0])) || rest[0] == '(')
}

// styledGroup reads the group after \mathrm or \text: a name, prose, or mathematics.
func (l *lexer) styledGroup(mark string, start int) {
	before := l.at
	word := ""
	if l.take(unicode.IsSpace); l.accept("{") {
		l.take(unicode.IsSpace)
		word = l.take(isLetter)
		digits := l.take(isDigit) // as in atan2 and log10
		word += digits
		_, isFunction := functionNamed(word)
		if l.take(unicode.IsSpace); !l.sees("}") || digits != "" && !isFunction && !nonAlgebraicFunctions[word] {
			word = ""
		}
	}
	_, isFunction := functionNamed(word)
	switch {
	case keywords[word] != "" || mark == markProse && !isFunction && len(word) != 1:
		l.at = before
		l.group()
		l.emit(markToken, markRow, start)
	case len(word) == 2 && word == strings.ToUpper(word) && !isFunction && symbols[word] == "": // \vec{OP}
		l.at++
		l.emit(symbolToken, word, start)
	case word != "":
		l.at++
		l.name(word, start)
	default:
		l.at = before
	}
}

// joinLines drops each line break across which the formula runs on. The others
// become ";" outside brackets and "," inside.
func joinLines(tokens []token) []token {
	kept, depth := tokens[:0], 0
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case t.is(markLine, markRow, markSpan):
			row, span := !t.is(markLine), t.is(markSpan)
			for ; tokens[i+1].is(markLine, markRow, markSpan); i++ {
				row, span = row || !tokens[i+1].is(markLine), span || tokens[i+1].is(markSpan)
			}
			next := tokens[i+1]
			if span && len(kept) > 0 && (joinsSpans(next) || joinsSpans(kept[len(kept)-1])) {
				tokens[i+1].spaced = true
				continue
			}
			if len(kept) > 0 && next.is("+", "-", "*") && kept[len(kept)-1].is(next.text) {
				// Some books repeat the sign after a break. In a program, two minus signs make a plus.
				if i++; !row && next.is("-") {
					kept = append(kept, token{kind: badToken, column: next.column, text: "a minus sign stands on both sides of a line break; remove one, or use brackets"})
				}
				continue
			}
			// In a column vector, a row may well start with a sign.
			runsOn := next.is("*", "/", "^", "=") || next.is("+", "-") && (!row || depth <= 0 || inEquation(kept) || beforeEquals(tokens[i+1:]))
			if next.is("-") && inEquation(kept) { // a range such as -1 < t < 1, or a second equation
				sign := relationFollows(tokens[i+1:])
				runsOn = runsOn && sign != "<" && (!span || sign == "")
			}
			if runsOn || next.closes() || len(kept) == 0 || expectsOperand(kept[len(kept)-1]) || depth > 0 && !row {
				continue
			}
			if t.text = ";"; depth > 0 {
				t.text = ","
			}
		}
		kept = append(kept, t)
	}
	return kept
}

// joinsSpans reports whether t needs what stands on both sides of it, as the words in "$t$ from $0$ to $1$" do.
func joinsSpans(t token) bool {
	return t.is("<", "∈") || t.kind == wordToken && slices.Contains([]string{"in", "from", "to", "on", "over"}, t.text)
}

func expectsOperand(t token) bool {
	return t.opens() || t.is("+", "-", "±", "*", "/", "^", "=", ":=", "->", ",", ";")
}

// equationLookAhead bounds the tokens that are searched for an equals sign.
const equationLookAhead = 500

// beforeEquals reports whether an equals sign is among the next tokens, before their bracket closes.
func beforeEquals(tokens []token) bool {
	depth := 0
	for _, t := range tokens[:min(len(tokens), equationLookAhead)] {
		switch {
		case t.opens():
			depth++
		case t.closes() && depth > 0:
			depth--
		case t.closes() || t.is("=", ","):
			return t.is("=")
		}
	}
	return false
}

// inEquation reports whether an equals sign is among the latest tokens.
func inEquation(tokens []token) bool {
	for _, t := range slices.Backward(tokens[max(0, len(tokens)-equationLookAhead):]) {
		if t.is("=", ",") || t.matrix {
			return t.is("=")
		}
	}
	return false
}
