package near

import (
	"math"
	"slices"
)

// The search is a branch and bound over the four numbers of a pose.
//
// If a pose leaves a Hausdorff distance of ε, the support functions of the two hulls differ by at most ε.
// The frames are integrals of those, so the pose's scale is within ε of 1, and its shift within 4ε/π of 0.
// That box, with a span of angles, is a first cell. Within a cell no point moves further from where the
// cell's centre puts it than the cell's radius. So a probe at more than ε plus the radius rules the cell out.
//
// ε is half the tolerance. Once the radius is below the other half, a cell is either ruled out, or its centre is within
// the tolerance. So the search ends, and misses nothing that is within ε. It seldom goes that deep, since the
// centres of larger cells are refined first. That also finds nearly all poses between ε and the tolerance.

// A slide is a range of angles over which a pose can be turned within the tolerance, with its best pose.
// Poses at one angle count once, so a slide stands for all poses at its angles.
type slide struct {
	from, to float64
	best     measured
}

// round reports whether s goes all the way round.
func (s *slide) round() bool { return s.to-s.from >= 2*math.Pi }

// nearestTo returns the angle that differs from the given one by whole turns, and is nearest to s.
func (s *slide) nearestTo(angle float64) float64 {
	return angle - 2*math.Pi*math.Round((angle-(s.from+s.to)/2)/(2*math.Pi))
}

// holds reports whether the angle is within margin of s. A negative margin asks for room to spare.
func (s *slide) holds(angle, margin float64) bool {
	angle = s.nearestTo(angle)
	return s.round() || angle >= s.from-margin && angle <= s.to+margin
}

func (s *slide) meets(other *slide) bool {
	return s.holds((other.from+other.to)/2, (other.to-other.from)/2)
}

type search struct {
	*pair
	firstOnly bool
	epsilon   float64 // a map within half the tolerance leaves at most this between the meshes
	tries     int     // how many more refinements may come to nothing
	slides    []*slide
}

func (p *pair) newSearch(firstOnly bool) *search {
	const half = 0.504 // the tolerance is taken of a lower bound on the diameter
	return &search{pair: p, firstOnly: firstOnly, epsilon: half*p.tolerance + p.err, tries: 24}
}

// run finds the poses within some spans of one orientation, or only one of them.
func (s *search) run(spans []span) []*slide {
	shift := 4 / math.Pi * s.epsilon
	c := cell{centre: pose{scale: 1}, scale: s.epsilon, x: shift, y: shift}
	if s.rigid {
		if c.centre.scale, c.scale = s.rigidScale(), 0; math.Abs(c.centre.scale-1) > s.tolerance {
			return nil
		}
	}
	for _, a := range spans {
		c.centre.reversing, c.centre.angle, c.angle = a.reversing, (a.from+a.to)/2, (a.to-a.from)/2
		s.visit(s.bound(c, s.epsilon), false)
	}
	if len(s.slides) < 2 {
		return s.slides
	}
	return slices.DeleteFunc(slices.Clone(s.slides), s.fringe)
}

// fringe reports whether a slide is only a dip beside a much better one, as rounding makes them where that one ends.
// Such a slide is far above half the tolerance, and so need not be found.
func (s *search) fringe(own *slide) bool {
	m, dip := own.best, s.tolerance/4
	if m.distance+dip <= s.accept {
		return false
	}
	wide := s.slideOf(m, m.distance+dip)
	return slices.ContainsFunc(s.slides, func(other *slide) bool { return other.best.distance < m.distance-dip && wide.meets(other) })
}

// turnFor returns the angle by which a pose can turn while no point moves further than the distance.
func (p *pair) turnFor(distance float64) float64 {
	return distance / (p.meshes[0].reach * (1 + p.tolerance))
}

// margin is the angle by which a pose within half the tolerance is sure to slide.
func (p *pair) margin() float64 { return p.turnFor(p.tolerance / 2) }

// known returns the slide that stands for the angles within width of the given one, or nil.
func (s *search) known(angle, width float64) *slide {
	margin := s.margin() - width
	for _, known := range slices.Backward(s.slides) {
		if s.firstOnly || known.holds(angle, margin) {
			return known
		}
	}
	return nil
}

// visit searches a cell, unless it is ruled out.
func (s *search) visit(c bounded, refined bool) {
	switch {
	case c.least > s.epsilon || s.known(c.centre.angle, c.angle) != nil:
	case s.widths(c.cell).radius() <= s.accept-s.slack-s.epsilon:
		if m, ok := s.measure(c.centre, s.accept); ok {
			s.keep(m)
		}
	case !refined && c.widths[0] <= s.tolerance && s.tries > 0:
		s.try(c.centre)
		s.visit(c, true)
	default:
		first, second := s.bound(c.half(c.widths, -1), s.epsilon), s.bound(c.half(c.widths, 1), s.epsilon)
		if second.least < first.least {
			first, second = second, first
		}
		s.visit(first, refined)
		s.visit(second, refined)
	}
}

// try refines a pose, and keeps the result if that is new and within the tolerance.
func (s *search) try(start pose) {
	const perSlide = 8
	s.tries--
	if m, sampled := s.fit(start, held{}); sampled <= s.accept && s.known(m.angle, 0) == nil {
		if best, ok := s.refine(m, held{}, s.accept); ok {
			s.keep(best)
			s.tries += perSlide
		}
	}
}

// keep makes the slide of a pose, and merges it with those that it meets.
func (s *search) keep(m measured) {
	own := &slide{m.angle, m.angle, m}
	if !s.firstOnly {
		own = s.slideOf(m, s.accept)
	}
	if own.best.distance > 2*s.slack {
		if better, ok := s.refine(own.best.pose, held{}, own.best.distance); ok && better.distance < own.best.distance {
			own.from, own.to, own.best = min(own.from, better.angle), max(own.to, better.angle), better
		}
	}
	s.slides = slices.DeleteFunc(s.slides, func(other *slide) bool {
		if !own.meets(other) && !other.holds(m.angle, 2*s.margin()) {
			return false
		}
		middle, width := own.nearestTo((other.from+other.to)/2), (other.to-other.from)/2
		if own.from, own.to = min(own.from, middle-width), max(own.to, middle+width); other.best.distance < own.best.distance {
			own.best = other.best
		}
		return true
	})
	s.slides = append(s.slides, own)
}

// slideOf returns the angles through which a pose turns while it measures at most the limit.
func (s *search) slideOf(m measured, limit float64) *slide {
	own := &slide{best: m}
	own.from, own.to = m.angle-s.turn(own, m, -1, limit), m.angle+s.turn(own, m, 1, limit)
	return own
}

// turn returns how far a pose can be turned one way within the limit, up to a half turn, and gives own any
// better pose on the way. The angles are sampled, at steps that grow by a quarter: a circle takes a few dozen.
func (s *search) turn(own *slide, start measured, sign, limit float64) (angle float64) {
	for m, ok := start, true; ok; {
		if angle += s.turnFor(limit - m.distance); angle >= math.Pi {
			return math.Pi
		}
		next, turned := max(1.25*angle, angle+s.margin()/2), start.pose
		turned.angle += sign * next
		if m, ok = s.measure(turned, limit); ok {
			if angle = next; m.distance < own.best.distance {
				own.best = m
			}
		}
	}
	return angle
}
