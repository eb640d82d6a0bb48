package svg

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/svgattr"
)

// pixels gives each absolute unit as a fraction of user units.
var pixels = map[string][2]int64{
	"": {1, 1}, "px": {1, 1}, "in": {96, 1}, "pt": {4, 3}, "pc": {16, 1}, "cm": {4800, 127}, "mm": {480, 127}, "q": {120, 127},
}

// Units returns the names of the units of length.
func Units() []string { return slices.Sorted(maps.Keys(pixels))[1:] }

// AssumedSize is the note on a file that is read in a physical unit, but gives its size in none.
const AssumedSize = "A file that states no physical size is taken to have 96 px to the inch."

// toUnit returns the transform from the root's user units to the unit that was asked for.
// It keeps the origin, since the corner of the page is nothing to the shape.
func (w *walker) toUnit() string {
	page, physical := w.top.page(), w.Unit == "px"
	_, box, _ := w.top.viewBox()
	var scales []alg.Real // pixels to the user unit, along the sides that tell
	for along, side := range sides {
		if page[along].Sign() <= 0 {
			continue
		}
		_, unit := svgattr.Length(w.top.property(side))
		physical = physical || unit != "" && !strings.EqualFold(unit, "px")
		if !box[along].IsZero() {
			scales = append(scales, page[along].Quo(box[along]))
		}
	}
	if !physical {
		w.note(AssumedSize)
	}
	scale := [2]alg.Real{alg.Int(1), alg.Int(1)}
	if scales != nil {
		scale, _ = w.top.fit([2]alg.Real{scales[0], scales[len(scales)-1]})
	}
	unit := alg.Frac(pixels[w.Unit][0], pixels[w.Unit][1])
	if scale[0].Equal(unit) && scale[1].Equal(unit) {
		return ""
	}
	return fmt.Sprintf("scale(%s %s)", scale[0].Quo(unit), scale[1].Quo(unit))
}
