package web

import (
	"html/template"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/curvedb/curvedb/cmd/internal/wording"
)

// maxNumber is how many characters an exact number may have before a page rounds it.
const maxNumber = 80

// functions is what templates may call. What an answer says comes from package wording, as in {{say.Motion . | sentence}}.
var functions = template.FuncMap{
	"say":   func() *wording.Writer { return &wording.Writer{MaxNumber: maxNumber} },
	"count": wording.Count, "facts": wording.Facts, "kind": wording.Kind, "formulaOf": wording.Formula,
	"typeset": typeset, "sentence": sentence, "capital": capital, "equations": equations,
	"sampled": wording.Sampled, "namesTried": wording.NamesTried, "contains": strings.Contains,
	"linked": linked, "capitalized": capitalized, "derivation": wording.Derivation, "noRelatives": wording.NoRelatives,
	"thumbnail": thumbnail, "entryURL": entryURL, "identifyURL": identifyURL,
	"box": func(name, label, text string, p *problem) box {
		return box{name, label, text, p != nil && p.Input == name}
	},
}

// A box is a text box for a curve.
type box struct {
	Name, Label, Text string
	Invalid           bool
}

func identifyURL(text string) string { return "/?" + url.Values{"q": {text}}.Encode() }

// capital starts a heading or a sentence.
func capital(text string) string {
	if first, size := utf8.DecodeRuneInString(text); unicode.IsLower(first) {
		return string(unicode.ToTitle(first)) + text[size:]
	}
	return text
}
