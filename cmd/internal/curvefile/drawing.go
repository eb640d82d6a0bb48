package curvefile

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/curvedb/curvedb/cmd/internal/svg"
)

// drawing is an SVG file, which is one curve.
type drawing struct {
	*window
	name  string
	taken bool
}

// next yields the whole file as one string.
func (d *drawing) next() (tree, int, error) {
	if d.taken {
		return nil, 0, io.EOF
	}
	d.taken = true
	if d.has(MaxRecord) {
		return nil, 0, errTooLarge
	}
	source := d.text
	d.drop(len(source))
	return tree{{kind: text, text: source, size: 1}}, 0, nil
}

func (d *drawing) decode(value tree, options svg.Options, r *Record) *Error {
	var source io.Reader = strings.NewReader(value[0].text)
	if !utf8.ValidString(value[0].text) {
		// Geometry is spelt in ASCII, so any code page will do that keeps different ids apart.
		source = charmap.ISO8859_1.NewDecoder().Reader(source)
	}
	definition, notes, err := svg.Read(source, options)
	if bad, ok := errors.AsType[*svg.Error](err); ok {
		return &Error{Line: bad.Line, Message: bad.Message, NeedsTolerance: bad.NeedsTolerance}
	} else if err != nil {
		return asError(err)
	}
	*r = Record{Name: d.name, Definition: definition, Notes: notes}
	return nil
}
