package plot

import (
	"math"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/fault"
)

// The width of a panel of a sketch, in characters.
const (
	defaultColumns = 36
	minColumns     = 8
	maxColumns     = 400
)

// brailleDot holds the bit of each dot of a braille character, by row and column.
var brailleDot = [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

const brailleBlank = '\u2800'

// Sketch draws the curves in braille characters, with no marks but the ring round
// a gap, and the caption below. Each panel is the given number of columns wide, or
// of a default width for 0. A character has 2×4 dots and is about twice as high as
// wide, so circles stay round. The text has no blank rows above or below, and no
// escape sequences.
func (p *Picture) Sketch(columns int) (string, error) {
	switch {
	case columns == 0:
		columns = defaultColumns
	case columns < minColumns || columns > maxColumns:
		return "", fault.Invalidf("a sketch must be %d to %d columns wide, not %d", minColumns, maxColumns, columns).In("size")
	}
	const gap = 2 // columns between panels
	cells := make([][]rune, (columns+1)/2)
	for i := range cells {
		cells[i] = []rune(strings.Repeat(" ", (columns+gap)*len(p.panels)))
	}
	dots := 2 * columns
	dot := func(v float64) int { return min(int((1+v)*float64(columns)), dots-1) }
	for i, panel := range p.panels {
		lines := clip(panel.drawing.Lines)
		if g := panel.gap; g != nil {
			lines = slices.Concat(lines, clip(g.image), clip(g.ring(4/float64(columns))))
		}
		points := along(lines, 0.7/float64(columns))
		for _, line := range lines {
			points = append(points, line[len(line)-1])
		}
		for _, w := range panel.singular { // which may be isolated
			if math.Abs(real(w)) < 1 && math.Abs(imag(w)) < 1 {
				points = append(points, w)
			}
		}
		for _, w := range points {
			x, y := dot(real(w)), dot(-imag(w))
			cell := &cells[y/4][i*(columns+gap)+x/2]
			*cell = max(*cell, brailleBlank) | brailleDot[y%4][x%2]
		}
	}
	rows := make([]string, len(cells))
	for i, row := range cells {
		rows[i] = strings.TrimRight(string(row), " ")
	}
	sketch := strings.Trim(strings.Join(rows, "\n"), "\n") + "\n"
	if p.Caption != "" {
		sketch += p.Caption + "\n"
	}
	return sketch, nil
}
