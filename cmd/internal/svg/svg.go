// Package svg reads the outlines that an SVG file draws as one piecewise curve.
// It must not know how curves are compared, and it never opens anything that a
// file refers to.
//
// Coordinates are the root element's user units, as they were written, unless
// [Options] names a unit. Paint is no geometry: an outline counts whatever its fill,
// stroke and width are.
package svg

import (
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/svgattr"
)

const (
	// maxBytes bounds a file, and what its entities and its use elements expand to.
	maxBytes = 64 << 20
	// maxElements bounds the elements that are visited, counting each use of one.
	maxElements = 200_000
	// maxDepth bounds elements within elements, also through use.
	maxDepth = 200
)

// Error is a refusal of a file.
type Error struct {
	// Line counts from 1. It is 0 if there is no one place.
	Line    int
	Message string
	// NeedsTolerance says that the file can be read with [Options.AnyAngle].
	NeedsTolerance bool
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// Options says how a file is read.
type Options struct {
	// Unit, if not empty, asks for coordinates in that one of [Units], at the size that the file gives its page.
	Unit string
	// AnyAngle takes angles that are too fine to compute with exactly.
	AnyAngle bool
}

// Read returns what the SVG document in r draws, and sentences on what was left
// out. The text must be UTF-8, whatever it declares. A refusal is an [*Error].
func Read(r io.Reader, options Options) (d engine.Definition, notes []string, err error) {
	defer fault.Catch(&err)
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return d, nil, err
	}
	if len(data) > maxBytes {
		return d, nil, &Error{Message: fmt.Sprintf("an SVG file may have %d MiB, and this one has more", maxBytes>>20)}
	}
	w := walker{document: parse(data), Options: options}
	w.root()
	if w.pieces == nil {
		message := strings.Join(append([]string{"the file draws no path or basic shape."}, w.notes...), " ")
		return d, nil, &Error{Message: strings.TrimSuffix(message, ".")}
	}
	if d.Pieces = w.pieces; len(w.pieces) == 1 {
		d = w.pieces[0]
	}
	if w.Unit != "" {
		d.Transform = w.then(w.top, w.toUnit(), d.Transform)
	}
	return d, w.notes, nil
}

// A walker visits the elements that are drawn.
type walker struct {
	*document
	Options
	pieces []engine.Definition
	notes  []string

	open           []*element // those being visited
	visited, bytes int
}

// A scope is what an element inherits.
type scope struct {
	transform        string
	viewport         viewport
	hidden           bool
	noFill, noStroke bool
	tooFine          error // about an angle in transform, which matters only if an outline is drawn
}

func (w *walker) note(sentence string) {
	if !slices.Contains(w.notes, sentence) {
		w.notes = append(w.notes, sentence)
	}
}

const hiddenNote = "Hidden elements were left out."

// leftOut has the notes for what is drawn but has no outline.
var leftOut = map[string]string{
	"text":          "Text was left out; convert it to paths to compare it.",
	"flowRoot":      "Text was left out; convert it to paths to compare it.",
	"image":         "Images were left out.",
	"foreignObject": "Content in other languages (foreignObject) was left out.",
}

// effects has the notes for properties that change what is drawn.
var effects = [...]effect{
	{"clip-path", "Clipping was ignored: outlines count in full."},
	{"mask", "Masks were ignored: outlines count in full."},
	{"filter", "Filters were ignored."},
	{"offset", pathNote}, {"offset-path", pathNote},
	{"zoom", "The property zoom was ignored."},
	{"marker", markerNote}, {"marker-start", markerNote}, {"marker-mid", markerNote}, {"marker-end", markerNote},
}

type effect struct{ property, note string }

const (
	markerNote = "Markers, such as arrowheads, were left out."
	pathNote   = "Placing along a path (offset-path) was ignored."
)

func (w *walker) root() {
	if w.sheet.incomplete {
		w.note("Some style rules that may hide or move elements were ignored: only those for a tag, a class or an id are read.")
	}
	if w.animated {
		w.note("Animations and scripts were ignored.")
	}
	w.visit(w.top, scope{}, nil)
}

// visit draws e. If a use element refers to it, that is user.
func (w *walker) visit(e *element, s scope, user *element) {
	fault.Poll(256 + e.size)
	if w.visited++; w.visited > maxElements {
		e.refuse("a file may draw %d elements, counting each use of one, and this one draws more", maxElements)
	}
	outline, isShape := outlines[e.name]
	container := slices.Contains([]string{"svg", "g", "a", "switch", "use"}, e.name) || e.name == "symbol" && user != nil
	if !isShape && !container && leftOut[e.name] == "" {
		return
	}
	w.sheet.applyTo(e)
	if strings.EqualFold(e.property("display"), "none") && e.name != "symbol" {
		w.note(hiddenNote)
		return
	}
	if e.conditional() {
		w.note("Elements that show only in some languages or viewers (systemLanguage, requiredExtensions) were counted.")
	}
	if len(w.open) == maxDepth {
		e.refuse("elements are nested more than %d deep", maxDepth)
	}
	w.spend(e, e.size)
	w.open = append(w.open, e)
	defer func() { w.open = w.open[:len(w.open)-1] }()

	s = w.inherit(e, s)
	switch {
	case e.name == "use":
		w.use(e, s)
	case container:
		w.children(e, s, user)
	case s.hidden:
		w.note(hiddenNote)
	case isShape:
		w.draw(e, s, outline(measurer{e, s.viewport}))
	default:
		w.note(leftOut[e.name])
	}
}

func (w *walker) inherit(e *element, s scope) scope {
	for _, flag := range [...]struct {
		property string
		off      *bool
	}{{"visibility", &s.hidden}, {"fill", &s.noFill}, {"stroke", &s.noStroke}} {
		if value := strings.ToLower(e.property(flag.property)); value != "" && value != "inherit" {
			*flag.off = value == "none" || value == "hidden" || value == "collapse"
		} else if e == w.top && flag.property == "stroke" {
			s.noStroke = true
		}
	}
	for _, effect := range effects {
		if value := e.property(effect.property); value != "" && value != "none" {
			w.note(effect.note)
		}
	}
	own := e.transform(s.viewport)
	if m := (measurer{e, s.viewport}); e.name == "circle" && own != "" { // drawing programs turn circles too, by any angle
		own = svgattr.WithoutRotationAbout(own, alg.Complex{Re: m.length("cx", horizontal), Im: m.length("cy", vertical)})
	}
	if own != "" && s.tooFine == nil && !w.AnyAngle {
		s.tooFine = fault.Try(func() { e.within("transform", func() { svgattr.CheckAngles(own) }) })
	}
	s.transform = w.then(e, s.transform, own)
	return s
}

// then appends a transform that acts before those of list.
func (w *walker) then(e *element, list, first string) string {
	if list == "" || first == "" {
		return list + first
	}
	w.spend(e, len(list)+len(first))
	return list + " " + first
}

func (w *walker) spend(e *element, bytes int) {
	if w.bytes += bytes; w.bytes > maxBytes {
		e.refuse("attributes may add up to %d MiB, counting each use of one, and these add up to more", maxBytes>>20)
	}
}

func (w *walker) children(e *element, s scope, user *element) {
	if e == w.top {
		s.viewport = w.rootViewport(e)
	} else if e.name == "svg" || e.name == "symbol" {
		placement, inner, drawn := nestedViewport(e, user, s.viewport)
		if !drawn {
			return
		}
		s.transform, s.viewport = w.then(e, s.transform, placement), inner
	}
	children := e.children
	if e.name == "switch" {
		i := slices.IndexFunc(children, (*element).unconditional)
		if children = nil; i >= 0 {
			children = e.children[i : i+1]
		}
		if i != 0 {
			w.note("Of the choices in a switch, only the first without conditions was read.")
		}
	}
	for _, child := range children {
		w.visit(child, s, nil)
	}
}

func (e *element) conditional() bool {
	_, extensions := e.attributes["requiredExtensions"]
	_, language := e.attributes["systemLanguage"]
	return extensions || language
}

func (e *element) unconditional() bool {
	return !e.conditional() && !slices.Contains([]string{"title", "desc", "metadata"}, e.name)
}

func (w *walker) use(e *element, s scope) {
	id, local := strings.CutPrefix(strings.Trim(e.attributes["href"], svgattr.Space), "#")
	target := w.ids[id]
	if plain, err := url.PathUnescape(id); target == nil && err == nil {
		target = w.ids[plain]
	}
	switch {
	case !local && id != "":
		w.note("Uses of other files were left out: nothing outside this file is read.")
	case target == nil:
		w.note("Uses of ids that no element has were left out.")
	case slices.Contains(w.open, target):
		e.refuse("this is a loop: #%.40s uses itself", id)
	default:
		m := measurer{e, s.viewport}
		s.transform = w.then(e, s.transform, translation(m.length("x", horizontal), m.length("y", vertical)))
		w.visit(target, s, e)
	}
}

func (w *walker) draw(e *element, s scope, o engine.Definition) {
	if o.Path == "" {
		return
	}
	if s.tooFine != nil {
		fault.Raise(s.tooFine)
	}
	if s.noFill && s.noStroke {
		w.note("Outlines with neither fill nor stroke were counted, although they do not show.")
	}
	o.Transform = w.then(e, s.transform, o.Transform)
	w.spend(e, len(o.Transform))
	w.pieces = append(w.pieces, o)
}

func (e *element) refusal(message string) *Error {
	return &Error{Line: e.line, Message: fmt.Sprintf("<%.40s>: %s", e.name, message)}
}

func (e *element) refuse(format string, args ...any) {
	fault.Raise(e.refusal(fmt.Sprintf(format, args...)))
}

// within runs f, and places a refusal that it raises in an attribute of e.
func (e *element) within(attribute string, f func()) {
	if refusal := fault.Attempt(f); refusal != nil {
		placed := e.refusal(refusal.In(attribute).Error())
		placed.NeedsTolerance = refusal.NeedsTolerance
		fault.Raise(placed)
	}
}
