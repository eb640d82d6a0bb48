package near

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"
)

// Map is the similarity z ↦ A·z + B, with the conjugate of z if it is Reversing.
type Map struct {
	Reversing bool
	A, B      complex128
	// Ratio is the modulus of A. It is exactly 1 for a map that was chosen to keep lengths.
	Ratio float64
	// Turns is the argument of A in whole turns, above -1/2 and up to 1/2, if it was chosen as a fraction. Otherwise it is nil.
	Turns *big.Rat
	// Glides is false for a reversing map that was chosen to be a reflection.
	Glides bool

	// Share and Length bound the Hausdorff distance from above: as a share of the second figure's diameter, and in its coordinates.
	Share, Length float64
	// Furthest is a point of the image and one of the second figure, at nearly that distance.
	Furthest [2]complex128
}

// Options leaves maps out.
type Options struct{ NoMirrors, NoScaling bool }

// orientations yields the spans of each orientation that has some, with the pair to search them in. Most figures have none.
func orientations(ctx context.Context, a, b *Figure, t Tolerance, o Options) iter.Seq2[*pair, []span] {
	return func(yield func(*pair, []span) bool) {
		var p *pair
		for _, reversing := range [...]bool{false, true} {
			if reversing && o.NoMirrors {
				return
			}
			found := spans(ctx, a, b, t, reversing)
			if found != nil && p == nil {
				p = newPair(ctx, a, b, t, o.NoScaling)
			}
			if found != nil && !yield(p, found) {
				return
			}
		}
	}
}

// Compare returns the maps that carry a to within the tolerance of b: by their distance, except that a reversing
// one counts as twice as far. If one of them can be turned all the way round, it returns only that, and reports true.
func Compare(ctx context.Context, a, b *Figure, t Tolerance, o Options) (maps []Map, round bool) {
	for p, spans := range orientations(ctx, a, b, t, o) {
		for _, s := range p.newSearch(false).run(spans) {
			if maps = append(maps, p.plainest(s, t)); s.round() {
				return maps[len(maps)-1:], true
			}
		}
	}
	rank := func(f Map) float64 {
		if f.Reversing {
			return 2 * f.Share
		}
		return f.Share
	}
	slices.SortStableFunc(maps, func(f, g Map) int { return cmp.Compare(rank(f), rank(g)) })
	return maps, false
}

// First returns one map that carries a to within the tolerance of b, or nil.
func First(ctx context.Context, a, b *Figure, t Tolerance, o Options) *Map {
	for p, spans := range orientations(ctx, a, b, t, o) {
		if found := p.newSearch(true).run(spans); found != nil {
			return new(p.plainest(&slide{-math.Pi, math.Pi, found[0].best}, t))
		}
	}
	return nil
}

// aboutAsNear is the distance up to which a plainer map is preferred to one at the given distance.
func (p *pair) aboutAsNear(distance float64) float64 {
	return min(p.accept, 1.5*distance+p.err+p.slack)
}

// plainest returns the map of a slide's best pose, or a plainer one that is about as near: one that keeps
// lengths, turns by right angles, or has a fixed line. The rounding of a drawing would otherwise make every map a spiral.
func (p *pair) plainest(s *slide, t Tolerance) Map {
	best, limit := s.best, p.aboutAsNear(s.best.distance)
	h := held{scale: p.rigid}
	// prefer takes a changed pose if it can be refined to be about as near.
	prefer := func(m pose, hold held) bool {
		if p.sample(m, 3*limit) > 3*limit {
			return false
		}
		plainer, ok := p.refine(m, hold, limit)
		if ok {
			best, h = plainer, hold
		}
		return ok
	}
	if m := best.pose; !h.scale && math.Abs(p.rigidScale()-m.scale) <= 2*limit {
		m.scale = p.rigidScale()
		prefer(m, held{scale: true})
	}
	var turns *big.Rat
	for _, quarters := range [...]int64{0, 2, 1, -1} {
		m := best.pose
		if m.angle = float64(quarters) * math.Pi / 2; s.holds(m.angle, p.margin()) && prefer(m, held{h.scale, true}) {
			turns = big.NewRat(quarters, 4)
			break
		}
	}
	f := p.mapOf(best.pose, h.scale, turns)
	if still := f.withoutGlide(); still != nil {
		if m, ok := p.measure(p.poseOf(*still, best.pose), limit); ok {
			f, best = *still, m
		}
	}
	return p.withDistance(f, best, t)
}

// mapOf writes a pose in the figures' own coordinates.
func (p *pair) mapOf(m pose, rigid bool, turns *big.Rat) Map {
	f := Map{Reversing: m.reversing, Ratio: m.scale / p.rigidScale(), Turns: turns, Glides: true}
	if rigid {
		f.Ratio = 1
	}
	unit := cmplx.Rect(1, m.angle)
	if turns != nil && 4%turns.Denom().Int64() == 0 {
		unit = complex(math.Round(real(unit))+0, math.Round(imag(unit))+0) // the sums make a negative zero positive
	}
	f.A = scaled(unit, f.Ratio)
	f.B = p.frames[1].point(m.shift) - linear{f.Reversing, f.A, 0}.apply(p.frames[0].centre)
	return f
}

// poseOf returns m with the shift that f has.
func (p *pair) poseOf(f Map, m pose) pose {
	m.shift = scaled(linear{f.Reversing, f.A, f.B}.apply(p.frames[0].centre)-p.frames[1].centre, 1/p.frames[1].unit)
	return m
}

// withoutGlide returns the identity for a translation, the reflection of a glide reflection, and otherwise nil.
func (f Map) withoutGlide() *Map {
	switch {
	case f.Ratio == 1 && f.Reversing:
		f.B, f.Glides = scaled(f.B-f.A*cmplx.Conj(f.B), 0.5), false
	case f.A == 1:
		f.B = 0
	default:
		return nil
	}
	return &f
}

// withDistance gives f the distance of its pose, which is within the tolerance.
func (p *pair) withDistance(f Map, m measured, t Tolerance) Map {
	bound, views := m.distance+p.err, p.views(m.pose)
	f.Share = roundUp(bound/p.meshes[1].leastDiameter(), t.Share)
	f.Length = roundUp(bound*p.frames[1].unit, t.Length)
	moved, fixed, _ := p.ends(&views, &m.furthest)
	f.Furthest = [2]complex128{p.frames[1].point(moved), p.frames[1].point(fixed)}
	return f
}

// roundUp returns the least number of three digits above x, or else a limit that is known to hold, if that is less and not 0.
func roundUp(x, limit float64) float64 {
	exponent := int(math.Floor(math.Log10(x))) - 2
	digits := int(x*math.Pow10(-exponent)*(1+1e-9)) + 1
	up, _ := strconv.ParseFloat(strconv.Itoa(digits)+"e"+strconv.Itoa(exponent), 64)
	return min(up, cmp.Or(limit, up))
}
