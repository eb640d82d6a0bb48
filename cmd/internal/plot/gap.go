package plot

import (
	"context"
	"math"
	"math/cmplx"
	"strconv"

	"github.com/curvedb/curvedb/engine"
)

// Lengths in drawing units, of which a panel is 2 wide.
const (
	plainGap   = 0.025 // a gap that is seen without a lens
	ringRadius = 0.05
	lensRadius = 0.26
)

// A gap is the place where the image of one figure is furthest from another.
type gap struct {
	image [][]complex128
	ends  [2]complex128 // on the image, and on the other figure

	zoom float64    // of the lens, or 0 if there is none
	lens complex128 // its centre
}

// newGap gives the gap a lens if it is too narrow to see. The lines and the ends are approximate, and a lens would
// magnify their errors too. So each end must lie well on its line, and the gap must be a fair part of the deviation.
func newGap(ctx context.Context, image [][]complex128, onto *engine.Drawing, d *engine.Deviation) (_ *gap, err error) {
	g := &gap{image: image}
	for i, z := range d.Furthest {
		if g.ends[i], err = onto.Locate(ctx, z); err != nil {
			return nil, err
		}
	}
	width, stray := g.width(), distanceToLines(g.ends[0], image)+distanceToLines(g.ends[1], onto.Lines)
	unit, _ := onto.Unit.Float64()
	if width < plainGap && stray < width/3 && width > d.Length/unit/4 {
		g.zoom, g.lens = roundZoom(2*plainGap/width), g.freePlace(onto.Lines)
	}
	return g, nil
}

// roundZoom rounds a factor up to one digit.
func roundZoom(factor float64) float64 {
	power := math.Pow10(int(math.Log10(factor)))
	return power * math.Ceil(factor/power)
}

func (g *gap) width() float64     { return cmplx.Abs(g.ends[0] - g.ends[1]) }
func (g *gap) middle() complex128 { return (g.ends[0] + g.ends[1]) / 2 }

// ring returns a circle round the gap, with the given margin.
func (g *gap) ring(margin float64) [][]complex128 {
	return [][]complex128{circle(g.middle(), g.width()/2+margin, 48)}
}

// freePlace returns the centre for a lens that is clear of the ring, and hides least of the lines.
func (g *gap) freePlace(lines [][]complex128) (best complex128) {
	const reach, step = 0.58, 0.145 // which keeps it off the labels
	points, least := along(lines, 0.04), math.Inf(1)
	for x := -reach; x < reach+step/2; x += step {
		for y := -reach; y < reach+step/2; y += step {
			centre := complex(x, y)
			cost := cmplx.Abs(centre - g.middle()) // nearness only breaks ties
			if cost < lensRadius+3*ringRadius {
				continue
			}
			for _, w := range points {
				if cmplx.Abs(w-centre) < lensRadius+ringRadius {
					cost += 3
				}
			}
			if cost < least {
				best, least = centre, cost
			}
		}
	}
	return best
}

// covers reports whether a mark at w would meet the ring or the lens. A nil gap has neither.
func (g *gap) covers(w complex128) bool {
	return g != nil && (cmplx.Abs(w-g.middle()) < g.width()/2+2*ringRadius || g.zoom > 0 && cmplx.Abs(w-g.lens) < lensRadius+ringRadius)
}

// magnified returns what the lens shows of some lines.
func (g *gap) magnified(lines [][]complex128) [][]complex128 {
	seen := clipTo(inDisc, mapLines(lines, func(w complex128) complex128 { return (w - g.middle()) * complex(g.zoom/lensRadius, 0) }))
	return mapLines(seen, func(w complex128) complex128 { return g.lens + w*lensRadius })
}

// overlaid draws the image as a thin line over a figure's thick one, so that both show where they coincide.
func (v viewport) overlaid(lines [][]complex128, g *gap) {
	const thick, thin = 6, 1.8
	v.add(inkUnder, thick, 0, lines)
	v.add(inkOther, thin, 0, g.image)
	v.add(inkTitle, 1.4, 0, g.ring(ringRadius))
	if g.zoom == 0 {
		v.add(inkTitle, 1.4, 0, [][]complex128{g.ends[:]})
		return
	}
	towardsLens := cmplx.Rect(g.width()/2+ringRadius, cmplx.Phase(g.lens-g.middle()))
	v.add(inkTitle, 1, 0, [][]complex128{{g.middle() + towardsLens, g.lens}})
	v.add(inkPaper, lensRadius*v.size/v.pen, 0, [][]complex128{{g.lens, g.lens}})
	v.add(inkUnder, thick, 0, g.magnified(lines))
	v.add(inkOther, thin, 0, g.magnified(g.image))
	v.add(inkTitle, 1.4, 0, append(g.magnified([][]complex128{g.ends[:]}), circle(g.lens, lensRadius, 96)))
	v.label(inkTitle, 12, g.lens+lensRadius*1i+v.offset(6i), true, "×"+strconv.Itoa(int(g.zoom)))
}
