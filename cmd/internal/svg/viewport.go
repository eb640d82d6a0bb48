package svg

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// A viewport is the width and height that percentages refer to. They are 0 if unknown.
type viewport [2]alg.Real

type axis int

const (
	horizontal axis = iota
	vertical
	diagonal
)

// A measurer reads the lengths of an element.
type measurer struct {
	*element
	viewport viewport
}

func (m measurer) has(name string) bool {
	text := m.property(name)
	return text != "" && text != "auto"
}

// length returns a property in user units, or 0 if there is none.
func (m measurer) length(name string, along axis) alg.Real {
	if !m.has(name) {
		return alg.Real{}
	}
	return m.resolve(name, m.property(name), along)
}

// size is length for what must not be negative.
func (m measurer) size(name string, along axis) alg.Real {
	x := m.length(name, along)
	if x.Sign() < 0 {
		m.refuse("%s: it must not be negative", name)
	}
	return x
}

func (m measurer) resolve(name, text string, along axis) (x alg.Real) {
	var unit string
	m.within(name, func() { x, unit = svgattr.Length(text) })
	if ratio, ok := pixels[strings.ToLower(unit)]; ok {
		return x.Mul(alg.Frac(ratio[0], ratio[1]))
	}
	if unit != "%" {
		m.refuse("%s: the unit %.20q has no exact size; use px, mm, cm, in, pt, pc, %% or none", name, unit)
	}
	var whole alg.Real
	if along == diagonal {
		whole = m.viewport[0].Pow(2).Add(m.viewport[1].Pow(2)).Quo(alg.Int(2)).Sqrt(fault.Context())
	} else {
		whole = m.viewport[along]
	}
	switch {
	case whole.IsZero() && !x.IsZero():
		m.refuse("%s: a percentage needs a viewBox, or a width and a height, on the <svg> around it", name)
	case !whole.IsRational():
		m.refuse("%s: a percentage of this viewport's diagonal is irrational, which is not supported; give a length", name)
	}
	return x.Mul(whole).Quo(alg.Int(100))
}

func translation(x, y alg.Real) string {
	if x.IsZero() && y.IsZero() {
		return ""
	}
	return fmt.Sprintf("translate(%s %s)", x, y)
}

// viewBox returns the corner and the size of the viewBox of e, if it has one.
func (e *element) viewBox() (corner [2]alg.Real, size viewport, ok bool) {
	var box []alg.Real
	e.within("viewBox", func() { box = svgattr.Numbers(e.attributes["viewBox"]) })
	if box == nil {
		return corner, size, false
	}
	if len(box) != 4 || box[2].Sign() < 0 || box[3].Sign() < 0 {
		e.refuse("viewBox: expected x, y, and a width and a height that are not negative")
	}
	return [2]alg.Real(box), viewport(box[2:]), true
}

var sides = [...]string{horizontal: "width", vertical: "height"}

// page returns the size of the outermost svg element in pixels. A side that depends on the viewer stays unknown.
func (e *element) page() (size viewport) {
	for along, side := range sides {
		_ = fault.Try(func() { size[along] = measurer{element: e}.length(side, axis(along)) })
	}
	return size
}

// rootViewport reads the outermost svg element, whose own size may be in any unit.
func (w *walker) rootViewport(e *element) viewport {
	outer := e.page()
	_, inner, ok := e.viewBox()
	if !ok {
		return outer
	}
	if w.Unit == "" && e.property("preserveAspectRatio") == "none" && !outer[0].Mul(inner[1]).Equal(outer[1].Mul(inner[0])) {
		w.note("The viewBox is stretched to fit the page, which was ignored.")
	}
	return inner
}

// nestedViewport reads an inner svg or a symbol, to which a user may give a
// size. It returns the transform that places its content, and the viewport of that.
func nestedViewport(e, user *element, outer viewport) (placement string, inner viewport, drawn bool) {
	m := measurer{e, outer}
	shift, size := [2]alg.Real{m.length("x", horizontal), m.length("y", vertical)}, outer
	for along, side := range sides {
		source := m
		if user != nil && (measurer{element: user}).has(side) {
			source.element = user
		}
		if source.has(side) {
			if size[along] = source.size(side, axis(along)); size[along].IsZero() {
				return "", size, false
			}
		}
	}
	corner, box, ok := e.viewBox()
	switch {
	case !ok:
		return translation(shift[0], shift[1]), size, true
	case box[0].IsZero() || box[1].IsZero():
		return "", box, false
	case size[0].IsZero() || size[1].IsZero():
		e.refuse("the size of its viewBox on the page is unknown: give it a width and a height")
	}
	scale, align := e.fit([2]alg.Real{size[0].Quo(box[0]), size[1].Quo(box[1])})
	for i := range shift {
		slack := size[i].Sub(box[i].Mul(scale[i]))
		shift[i] = shift[i].Add(slack.Mul(align[i])).Sub(corner[i].Mul(scale[i]))
	}
	return fmt.Sprintf("matrix(%s 0 0 %s %s %s)", scale[0], scale[1], shift[0], shift[1]), box, true
}

// fit applies preserveAspectRatio to the scales that would fill the viewport. It
// also returns the share of the room left over that goes before the content.
func (e *element) fit(filling [2]alg.Real) (scale, align [2]alg.Real) {
	rule := strings.TrimPrefix(strings.Join(strings.Fields(e.attributes["preserveAspectRatio"]), ""), "defer")
	rule, slice := strings.CutSuffix(strings.TrimSuffix(rule, "meet"), "slice")
	if rule == "none" {
		return filling, align
	}
	chosen := filling[0]
	if (filling[1].Cmp(chosen) > 0) == slice {
		chosen = filling[1]
	}
	for i, x := range [...]string{"xMin", "xMid", "xMax"} {
		for j, y := range [...]string{"YMin", "YMid", "YMax"} {
			if cmp.Or(rule, "xMidYMid") == x+y {
				return [2]alg.Real{chosen, chosen}, [2]alg.Real{alg.Frac(int64(i), 2), alg.Frac(int64(j), 2)}
			}
		}
	}
	e.refuse(`preserveAspectRatio: expected "none", or an alignment such as "xMidYMid meet"`)
	return scale, align
}
