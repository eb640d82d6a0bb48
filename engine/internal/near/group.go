package near

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
)

// Group is a group of isometries that each carry a figure to within a tolerance of itself.
type Group struct {
	// Maps holds the rotations by rising angle, and then the reflections, if there are any, likewise.
	Maps   []Map
	Centre complex128
	// Round is true if the figure can be turned all the way round. Maps then holds only the identity.
	Round bool
}

// Symmetries returns the largest cyclic or dihedral group that it can make of the near maps from f to itself.
//
// Those maps need not be a group as they are: each has its own errors, and two that are near may
// compose to one that is not. So a group is laid through them, and its every element is measured.
func Symmetries(ctx context.Context, f *Figure, t Tolerance) Group {
	p := newPair(ctx, f, f, t, true)
	rotations := p.newSearch(false).run(spans(ctx, f, f, t, false))
	best := Group{Maps: []Map{p.identity()}, Centre: p.frames[1].centre}
	if best.Round = slices.ContainsFunc(rotations, (*slide).round); best.Round {
		best.Centre = shortened(best.Centre, p.tolerance*p.frames[1].unit/100)
		return best
	}
	mirrors := p.newSearch(false).run(spans(ctx, f, f, t, true))
	slices.SortStableFunc(mirrors, func(r, s *slide) int { return cmp.Compare(r.best.distance, s.best.distance) })
	for n := len(rotations); 2*n > len(best.Maps); n-- {
		turns := p.evenlySpaced(rotations, 0, n)
		if turns == nil {
			continue
		}
		tried := map[*slide]bool{}
		for _, first := range mirrors {
			if tried[first] || len(best.Maps) == 2*n {
				continue
			}
			flips := p.evenlySpaced(mirrors, first.best.angle, n)
			for _, s := range flips {
				tried[s] = true
			}
			if flips != nil {
				best = p.larger(best, turns, flips, t)
			}
		}
		best = p.larger(best, turns, nil, t)
	}
	return best
}

// shortened rounds z to the first decimal place that is no more than step.
func shortened(z complex128, step float64) complex128 {
	power := math.Pow10(-int(math.Floor(math.Log10(step))))
	return complex(math.Round(real(z)*power)/power, math.Round(imag(z)*power)/power)
}

func (p *pair) identity() Map {
	point := p.frames[1].point(p.meshes[1].points[0])
	return Map{A: 1, Ratio: 1, Turns: new(big.Rat), Furthest: [2]complex128{point, point}}
}

// evenlySpaced returns n different slides that hold the angles start + 2πk/n, or nil.
func (p *pair) evenlySpaced(slides []*slide, start float64, n int) (found []*slide) {
	for k := range n {
		angle := start + 2*math.Pi*float64(k)/float64(n)
		i := slices.IndexFunc(slides, func(s *slide) bool { return s.holds(angle, 2*p.margin()) })
		if i < 0 || slices.Contains(found, slides[i]) {
			return nil
		}
		found = append(found, slides[i])
	}
	return found
}

// larger returns the group through evenly spaced rotations and mirrors, if that is within the tolerance and larger than g. Otherwise it returns g.
func (p *pair) larger(g Group, rotations, mirrors []*slide, t Tolerance) Group {
	n := len(rotations)
	if n+len(mirrors) <= len(g.Maps) {
		return g
	}
	// The mean of an orbit is fixed by the group.
	centre, worst := complex(0, 0), 0.0
	for _, s := range slices.Concat(rotations[1:], mirrors) {
		centre += scaled(s.best.shift, 1/float64(n+len(mirrors)))
		worst = max(worst, s.best.distance)
	}
	turns := p.coset(pose{scale: 1}, new(big.Rat), n, centre, p.accept, t)
	var flips []Map
	if turns != nil && mirrors != nil {
		first := pose{reversing: true, scale: 1, angle: mirrors[0].best.angle}
		for k, s := range mirrors {
			first.angle += math.Remainder(s.best.angle-mirrors[0].best.angle-2*math.Pi*float64(k)/float64(n), 2*math.Pi) / float64(n)
		}
		// An axis is preferred that is upright, level or diagonal, or that is so for another of the mirrors.
		plain, parts := first, 4*int64(n)
		count := math.Round(first.angle / (2 * math.Pi) * float64(parts))
		plain.angle = 2 * math.Pi * count / float64(parts)
		if flips = p.coset(plain, big.NewRat(int64(count), parts), n, centre, p.aboutAsNear(worst), t); flips == nil {
			flips = p.coset(first, nil, n, centre, p.accept, t)
		}
	}
	if len(turns)+len(flips) <= len(g.Maps) {
		return g
	}
	return Group{Maps: append(turns, flips...), Centre: p.frames[1].point(centre)}
}

// coset returns the maps that fix the centre and are m followed by the n rotations, by rising angle,
// or nil if one measures more than the limit. The angle of m is so many turns, unless that is nil.
func (p *pair) coset(m pose, turns *big.Rat, n int, centre complex128, limit float64, t Tolerance) (maps []Map) {
	start := m.angle
	for k := range n {
		if k == 0 && !m.reversing {
			maps = append(maps, p.identity())
			continue
		}
		m.angle = start + 2*math.Pi*float64(k)/float64(n)
		m.shift = centre - linear{m.reversing, cmplx.Rect(1, m.angle), 0}.apply(centre)
		result, ok := p.measure(m, limit)
		if !ok {
			return nil
		}
		var own *big.Rat
		if turns != nil {
			own = new(big.Rat).Add(turns, big.NewRat(int64(k), int64(n)))
			whole, _ := own.Float64()
			own.Sub(own, big.NewRat(int64(math.Ceil(whole-0.5)), 1))
		}
		f := p.mapOf(m, true, own)
		f.Glides = false
		maps = append(maps, p.withDistance(f, result, t))
	}
	rising := func(f Map) float64 { return math.Mod(cmplx.Phase(f.A)+2*math.Pi, 2*math.Pi) }
	slices.SortFunc(maps, func(f, g Map) int { return cmp.Compare(rising(f), rising(g)) })
	return maps
}
