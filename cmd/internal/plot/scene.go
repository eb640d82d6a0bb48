package plot

import (
	"cmp"
	"image/color"
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"unicode"

	"github.com/curvedb/curvedb/internal/fault"
)

// The side of a panel, in pixels.
const (
	defaultSize = 560
	minSize     = 64
	maxSize     = 4096
)

// An ink is a role in a picture, with a colour for light and for dark surroundings.
type ink struct {
	name        string
	light, dark color.RGBA
}

func rgb(v uint32) color.RGBA { return color.RGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 255} }

var (
	inkPaper   = ink{"paper", rgb(0xffffff), rgb(0x1a1e26)}
	inkGrid    = ink{"grid", rgb(0xeceef2), rgb(0x262c37)}
	inkZero    = ink{"zero", rgb(0xc5cad4), rgb(0x414a5a)}
	inkLabel   = ink{"label", rgb(0x69717f), rgb(0x98a1b2)}
	inkTitle   = ink{"title", rgb(0x1d2330), rgb(0xe7eaf0)}
	inkCurve   = ink{"curve", rgb(0x1f55c4), rgb(0x7fb0ff)}
	inkOther   = ink{"other", rgb(0xc9530f), rgb(0xffa45e)}
	inkImage   = ink{"image", rgb(0xfbd3b2), rgb(0x6e4524)}   // of the other curve
	inkUnder   = ink{"under", rgb(0x9dbdf5), rgb(0x31579c)}   // a curve that the other is laid over
	inkBehind  = ink{"behind", rgb(0x9fb0c8), rgb(0x55647c)}  // what a curve was constructed from
	inkFeature = ink{"feature", rgb(0x14866d), rgb(0x4fd1ae)} // singular points and asymptotes
	inkMirror  = ink{"mirror", rgb(0xd98a5a), rgb(0xb9784a)}
)

// A scene is a picture laid out in pixels, with y downwards. SVG and PNG both
// render it: first the strokes in order, then the labels.
type scene struct {
	width, height int
	description   string
	strokes       []stroke
	labels        []label
}

// A stroke has round caps and joins, so a line from a point to itself is a disc.
type stroke struct {
	ink   ink
	width float64
	dash  float64 // the length of a dash and of a gap; 0 for a solid line
	lines [][]complex128
}

type label struct {
	ink     ink
	size    float64
	at      complex128 // on the baseline
	centred bool       // otherwise the text starts there
	text    string
}

func (p *Picture) layOut(size int) (*scene, error) {
	switch {
	case size == 0:
		size = defaultSize
	case size < minSize || size > maxSize:
		return nil, fault.Invalidf("a picture must be %d to %d pixels high, not %d", minSize, maxSize, size).In("size")
	}
	s := &scene{width: size * len(p.panels), height: size}
	pen := float64(size) / defaultSize
	pen = max(pen, math.Sqrt(pen)) // in a small picture, lines and labels shrink less than it does
	var titles []string
	for i, panel := range p.panels {
		v := viewport{scene: s, left: float64(i * size), size: float64(size), pen: pen}
		if panel.bare {
			v.pen = max(v.pen, 0.75)
		} else {
			v.grid(panel)
		}
		v.content(panel)
		if i > 0 {
			v.add(inkZero, 1, 0, [][]complex128{{-1 - 1i, -1 + 1i}})
		}
		if title := printable(panel.title); title != "" {
			v.label(inkTitle, 16, -1+1i+v.offset(14-28i), false, shortened(title, int(v.size/v.pen/10)))
			titles = append(titles, title)
		}
	}
	s.description = cmp.Or(strings.Join(titles, " and "), "A plane curve")
	if caption := printable(p.Caption); caption != "" {
		s.addCaption(caption, pen)
	}
	return s, nil
}

// addCaption makes room for a line of text below the panels.
func (s *scene) addCaption(text string, pen float64) {
	width, top := float64(s.width), float64(s.height)
	s.strokes = append(s.strokes, stroke{inkZero, pen, 0, [][]complex128{{complex(0, top), complex(width, top)}}})
	s.labels = append(s.labels, label{inkTitle, 15 * pen, complex(width/2, top+22*pen), true, shortened(text, int(width/pen/8))})
	s.height += int(34 * pen)
	s.description += ": " + text
}

// A viewport adds one panel to a scene. Widths are in pixels at the default size.
type viewport struct {
	scene      *scene
	left, size float64
	pen        float64
}

func (v viewport) pixel(w complex128) complex128 {
	return complex(v.left+(1+real(w))*v.size/2, (1-imag(w))*v.size/2)
}

// offset converts a step in pixels at the default size into the drawing's coordinates.
func (v viewport) offset(step complex128) complex128 { return step * complex(2*v.pen/v.size, 0) }

func (v viewport) add(k ink, width, dash float64, lines [][]complex128) {
	if lines = clip(lines); len(lines) > 0 {
		v.scene.strokes = append(v.scene.strokes, stroke{k, width * v.pen, dash * v.pen, mapLines(lines, v.pixel)})
	}
}

// disc draws a dot with a rim of paper, which sets it off from the lines below.
func (v viewport) disc(k ink, diameter float64, w complex128) {
	v.add(inkPaper, diameter+3, 0, [][]complex128{{w, w}})
	v.add(k, diameter, 0, [][]complex128{{w, w}})
}

func (v viewport) label(k ink, size float64, w complex128, centred bool, text string) {
	v.scene.labels = append(v.scene.labels, label{k, size * v.pen, v.pixel(w), centred, text})
}

func (v viewport) grid(p panel) {
	var lines, zeros [][]complex128
	rule := func(t tick, from, to complex128) {
		if t.zero {
			zeros = append(zeros, []complex128{from, to})
		} else {
			lines = append(lines, []complex128{from, to})
		}
	}
	xs, offsetX := ticks(p.drawing.X, p.drawing.Unit)
	for _, t := range xs {
		rule(t, complex(t.at, -1), complex(t.at, 1))
		if t.at > -0.85 && t.at < 0.92 {
			v.label(inkLabel, 11, complex(t.at, -0.97), true, t.label)
		}
	}
	ys, offsetY := ticks(p.drawing.Y, p.drawing.Unit)
	for _, t := range ys {
		rule(t, complex(-1, t.at), complex(1, t.at))
		if t.at > -0.88 && t.at < 0.8 {
			v.label(inkLabel, 11, complex(-0.98, t.at+0.012), false, t.label)
		}
	}
	if offsetX != "" {
		v.label(inkLabel, 11, 0.7-0.91i, true, "x from ≈ "+offsetX)
	}
	if offsetY != "" {
		v.label(inkLabel, 11, 0.7-0.86i, true, "y from ≈ "+offsetY)
	}
	v.add(inkGrid, 1, 0, lines)
	v.add(inkZero, 1, 0, zeros)
}

func (v viewport) content(p panel) {
	var axes [][]complex128
	for _, direction := range p.axes {
		ray := direction * complex(cmplx.Abs(p.centre[0])+2, 0)
		axes = append(axes, []complex128{p.centre[0], p.centre[0] - ray}, []complex128{p.centre[0], p.centre[0] + ray})
	}
	if len(p.axes) > 8 {
		v.add(inkMirror, 0.5, 0, axes) // so many dashed lines would shimmer
	} else {
		v.add(inkMirror, 1.1, 6, axes)
	}
	v.add(inkFeature, 1.1, 3, p.asymptotes)
	v.add(inkBehind, 1.1, 0, p.drawing.Behind)
	v.add(inkImage, 10, 0, p.overlay)
	if p.gap != nil {
		v.overlaid(p.drawing.Lines, p.gap)
	} else {
		v.add(p.ink, 2.4, 0, p.drawing.Lines)
	}
	if len(p.centre) > 0 && len(p.axes) != 1 { // a lone mirror has no centre
		v.disc(inkOther, 8, p.centre[0])
	}
	v.singularPoints(p)
	for i, w := range p.marks {
		v.disc(inkTitle, 19, w)
		v.label(inkPaper, 12, w-v.offset(4.2i), true, strconv.Itoa(i+1))
	}
}

// printable replaces what cannot be shown, such as control characters, with spaces.
func printable(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text))
}

// shortened cuts a title to the number of characters that there is room for.
func shortened(title string, room int) string {
	if runes := []rune(title); len(runes) > room {
		return string(runes[:room-1]) + "…"
	}
	return title
}
