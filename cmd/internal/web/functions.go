package web

import (
	"cmp"
	"html/template"
	"net/url"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// maxNumber is how many characters an exact number may have before a page rounds it.
const maxNumber = 80

// functions is what templates may call, beside [tolerance.functions].
var functions = template.FuncMap{
	"count": wording.Count, "facts": wording.Facts, "kind": wording.Kind, "formulaOf": wording.Formula,
	"typeset": typeset, "sentence": sentence, "capital": capital, "equations": equations,
	"sampled": wording.Sampled, "namesTried": wording.NamesTried, "contains": strings.Contains,
	"linked": linked, "capitalized": capitalized, "derivation": wording.Derivation, "noRelatives": wording.NoRelatives,
	"thumbnail": thumbnail, "entryURL": entryURL, "identifyURL": identifyURL,
	"isNear": wording.IsNear, "plainNumber": plainNumber, "whyTolerance": func() string { return wording.TryTolerance },
	"roundedFor": func(w *wording.Writer, maps []*pb.Similarity) *wording.Writer { return w.For(maps...) },
	"box": func(name, label, text string, p *problem) box {
		return box{name, label, text, p != nil && p.Input == name}
	},
}

// A box is a text box of a form.
type box struct {
	Name, Label, Text string
	Invalid           bool
}

func identifyURL(text string) string { return "/?" + url.Values{"q": {text}}.Encode() }

// plainNumber spells a number exactly, or gives all the digits of one that has no exact spelling.
func plainNumber(n *pb.Number) string {
	return cmp.Or(n.GetExact(), strconv.FormatFloat(n.GetApprox(), 'g', -1, 64))
}

// capital starts a heading or a sentence.
func capital(text string) string {
	if first, size := utf8.DecodeRuneInString(text); unicode.IsLower(first) {
		return string(unicode.ToTitle(first)) + text[size:]
	}
	return text
}
