package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// The normal form of a shape describes its maximal arcs in a frame that the shape itself singles out.
// Each arc is described by a list of numbers, its record (arc.go).
//
// A similarity between two shapes carries the ends of maximal arcs to ends. So it carries the least disc around
// them to the least disc, and neighbours on its rim to neighbours. A frame is the similarity that puts 0 at one end on the
// rim and 1 at its neighbour, mirrored if the neighbour is the clockwise one. Of all frames, keep those from which
// the list of gaps round the rim is lexicographically least, and of these, those in which the sorted records are least.
// Those records are the normal form, and the frames that give it differ by exactly the shape's symmetries.
//
// The disc rests on at most three points, so its numbers stay small. The mean of
// the ends would not do: it gathers the denominators of them all.
//
// A clock face leaves a frame for each of its ticks, though its hands allow no symmetry. So
// where many frames are left, the circle about the centre that has the fewest ends
// takes the place of the rim, and a frame puts 0 at the centre and 1 at such an end.

// manyFrames is more than a square has. Stored keys depend on it.
const manyFrames = 9

type normalForm struct {
	records  [][]alg.Real
	frames   []plane.Map // each carries the records onto the shape
	centre   alg.Complex
	infinite bool // there is a frame at every angle, and frames holds one of each orientation
}

func compareRecords(a, b [][]alg.Real) int { return slices.CompareFunc(a, b, compareNumbers) }

func (s *Shape) normalForm(ctx context.Context) *normalForm {
	return s.normal.Get(func() (n *normalForm) {
		markLimits(true, func() { n = s.newNormalForm(ctx) })
		return n
	})
}

// arcs returns the dots, the maximal arcs and the closed tracks.
func (s *Shape) arcs(ctx context.Context) []arc {
	arcs := make([]arc, 0, len(s.dots)+len(s.tracks))
	for _, z := range s.dots {
		arcs = append(arcs, arc{from: z, to: z})
	}
	for _, t := range s.tracks {
		fault.Check(ctx)
		arcs = append(arcs, t.arcs(ctx)...)
	}
	return arcs
}

func (s *Shape) newNormalForm(ctx context.Context) *normalForm {
	n, arcs := &normalForm{}, s.arcs(ctx)
	if points := anchors(ctx, arcs); distinct(points) {
		slices.SortFunc(points, plane.Compare)
		points = slices.CompactFunc(points, alg.Complex.Equal)
		var rim []alg.Complex
		n.centre, rim = enclose(ctx, points)
		frames := leastFrames(ctx, rim, squaredGaps(ctx, rim), func(_, p, next alg.Complex, mirrored bool) plane.Map {
			return plane.Similarity(next.Sub(p), p, mirrored)
		})
		if len(frames)*len(frames[0]) >= manyFrames {
			frames = radialFrames(ctx, n.centre, points)
		}
		n.choose(ctx, arcs, frames)
	} else {
		n.concentric(ctx, arcs)
	}
	return n
}

// leastFrames returns the frames from which the list of gaps is least: a list for each orientation that has
// any, in order round the rim. Size i is that of the gap from point i to the next, and place returns the frame at a point.
func leastFrames(ctx context.Context, rim []alg.Complex, sizes []alg.Real, place func(previous, p, next alg.Complex, mirrored bool) plane.Map) [][]plane.Map {
	n, gaps := len(rim), ranks(sizes)
	var least []int
	var frames [2][]plane.Map
	for turn := range frames {
		twice := slices.Concat(gaps, gaps)
		for i, p := range rim {
			fault.Check(ctx)
			order := -1
			if least != nil {
				order = slices.Compare(twice[i:i+n], least)
			}
			if order < 0 {
				least, frames = twice[i:i+n], [2][]plane.Map{}
			}
			if order <= 0 {
				frames[turn] = append(frames[turn], place(rim[(i+n-1)%n], p, rim[(i+1)%n], turn == 1))
			}
		}
		slices.Reverse(rim)
		slices.Reverse(gaps[:n-1])
	}
	return slices.DeleteFunc(frames[:], func(list []plane.Map) bool { return list == nil })
}

// radialFrames returns the frames that run from the centre to the circle about it
// that has the fewest of the points, which all differ. Of several it is the largest.
func radialFrames(ctx context.Context, centre alg.Complex, points []alg.Complex) [][]plane.Map {
	var radii []disc // each about one of the points, and reaching to the centre
	for _, p := range points {
		if fault.Check(ctx); !p.Equal(centre) {
			radii = append(radii, disc{p, p.Sub(centre).Norm()})
		}
	}
	slices.SortFunc(radii, func(s, t disc) int { return t.square.Cmp(s.square) })
	var fewest, ring []alg.Complex
	for i, s := range radii {
		if ring = append(ring, s.centre); i+1 < len(radii) && radii[i+1].square.Equal(s.square) {
			continue
		}
		if fewest == nil || len(ring) < len(fewest) {
			fewest = ring
		}
		ring = nil
	}
	sortAround(fewest)
	return leastFrames(ctx, fewest, squaredGaps(ctx, fewest), func(_, p, _ alg.Complex, mirrored bool) plane.Map {
		return plane.Similarity(p.Sub(centre), centre, mirrored)
	})
}

// squaredGaps returns for each point of the rim the square of its distance to the next.
func squaredGaps(ctx context.Context, rim []alg.Complex) []alg.Real {
	squares := make([]alg.Real, len(rim))
	for i, p := range rim {
		fault.Check(ctx)
		squares[i] = rim[(i+1)%len(rim)].Sub(p).Norm()
	}
	return squares
}

// ranks returns for each number how many are less.
func ranks(numbers []alg.Real) []int {
	sorted, less := slices.SortedFunc(slices.Values(numbers), alg.Real.Cmp), make([]int, len(numbers))
	for i, x := range numbers {
		less[i], _ = slices.BinarySearchFunc(sorted, x, alg.Real.Cmp)
	}
	return less
}

// choose keeps the frames in which the sorted records are least. The shape's rotations
// shift each list of frames by the multiples of one period, so only that many frames are tried.
func (n *normalForm) choose(ctx context.Context, arcs []arc, lists [][]plane.Map) {
	period := len(lists[0])
	var first [][]alg.Real
	var chosen [][]plane.Map // the lists from each chosen frame on
	for turn, frames := range lists {
		for i := range period {
			records, order := recordsIn(ctx, arcs, frames[i]), -1
			if first == nil {
				first = records
			} else if turn == 0 && compareRecords(records, first) == 0 {
				period = i
				break
			} else {
				order = compareRecords(records, n.records)
			}
			if order < 0 {
				n.records, chosen = records, nil
			}
			if order <= 0 {
				chosen = append(chosen, frames[i:])
			}
		}
	}
	for _, frames := range chosen {
		for i := 0; i < len(frames); i += period {
			n.frames = append(n.frames, frames[i])
		}
	}
}

// concentric takes circles about one centre, in rising order, and makes the largest the unit circle.
func (n *normalForm) concentric(ctx context.Context, circles []arc) {
	last := circles[len(circles)-1]
	radius := alg.Complex{Re: last.track.ellipse.size.Mul(half).Sqrt(ctx)}
	n.centre, n.infinite = last.centre, true
	n.frames = []plane.Map{plane.Similarity(radius, n.centre, false), plane.Similarity(radius, n.centre, true)}
	n.records = recordsIn(ctx, circles, n.frames[0])
}

// recordsIn returns the sorted records of the arcs in a frame.
func recordsIn(ctx context.Context, arcs []arc, frame plane.Map) [][]alg.Real {
	records, inverse := make([][]alg.Real, len(arcs)), frame.Inverse()
	for i, a := range arcs {
		fault.Check(ctx)
		records[i] = a.record(ctx, inverse)
	}
	slices.SortFunc(records, compareNumbers)
	return records
}
