package near

import (
	"math"
	"slices"
)

// The search is a branch and bound over the four numbers of a pose.
//
// If a pose leaves a Hausdorff distance of ε, the support functions of the two hulls differ by at most ε.
// The frames are integrals of those, so the pose's scale is within ε of 1, and its shift within 4ε/π of 0.
// That box, with every angle, is the first cell. Within a cell no point moves further from where the
// cell's centre puts it than the cell's radius. So a probe at more than ε plus the radius rules the cell out.
//
// ε is half the tolerance. Once the radius is below the other half, a cell is either ruled out, or its centre is within
// the tolerance. So the search ends, and misses nothing that is within ε. It seldom goes that deep, since the
// centres of larger cells are refined first. That also finds nearly all poses between ε and the tolerance.

// A cell holds the poses whose numbers differ from those of its centre by at most these.
type cell struct {
	centre             pose
	angle, scale, x, y float64
}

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

type search struct {
	*pair
	firstOnly bool
	epsilon   float64 // a map within half the tolerance leaves at most this between the meshes
	tries     int     // how many more refinements may come to nothing
	slides    []*slide
}

// slides finds the poses of one orientation, or only one of them.
func (p *pair) slides(reversing, firstOnly bool) []*slide {
	const half = 0.504 // the tolerance is taken of a lower bound on the diameter
	s := search{pair: p, firstOnly: firstOnly, epsilon: half*p.tolerance + p.err, tries: 24}
	shift := 4 / math.Pi * s.epsilon
	all := cell{pose{reversing: reversing, scale: 1}, math.Pi, s.epsilon, shift, shift}
	if p.rigid {
		if all.centre.scale, all.scale = p.rigidScale(), 0; math.Abs(all.centre.scale-1) > p.tolerance {
			return nil
		}
	}
	s.visit(all, false)
	return s.slides
}

// turnFor returns the angle by which a pose can turn while no point moves further than the distance.
func (p *pair) turnFor(distance float64) float64 {
	return distance / (p.meshes[0].reach * (1 + p.tolerance))
}

// margin is the angle by which a pose within half the tolerance is sure to slide.
func (p *pair) margin() float64 { return p.turnFor(p.tolerance / 2) }

// widths returns how far each of a cell's numbers can move a point.
func (s *search) widths(c cell) [4]float64 {
	reach := s.meshes[0].reach
	return [...]float64{reach * (c.centre.scale + c.scale) * c.angle, reach * c.scale, c.x, c.y}
}

func (s *search) radius(c cell) float64 {
	w := s.widths(c)
	return w[0] + w[1] + math.Sqrt(w[2]*w[2]+w[3]*w[3])
}

// half returns the lower half of c for a sign of -1, and the upper for 1. It cuts the number that matters most.
func (s *search) half(c cell, sign float64) cell {
	w := s.widths(c)
	switch slices.Max(w[:]) {
	case w[0]:
		c.angle /= 2
		c.centre.angle += sign * c.angle
	case w[1]:
		c.scale /= 2
		c.centre.scale += sign * c.scale
	case w[2]:
		c.x /= 2
		c.centre.shift += complex(sign*c.x, 0)
	default:
		c.y /= 2
		c.centre.shift += complex(0, sign*c.y)
	}
	return c
}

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

// visit searches a cell that no probe has ruled out.
func (s *search) visit(c cell, refined bool) {
	if s.known(c.centre.angle, c.angle) != nil {
		return
	}
	if s.radius(c) <= s.accept-s.slack-s.epsilon {
		if m, ok := s.measure(c.centre, s.accept); ok {
			s.keep(m)
		}
		return
	}
	if !refined && s.widths(c)[0] <= s.tolerance && s.tries > 0 {
		s.try(c.centre)
		s.visit(c, true)
		return
	}
	halves := [...]cell{s.half(c, -1), s.half(c, 1)}
	var sampled, limits [2]float64
	for i, h := range halves {
		limits[i] = s.epsilon + s.radius(h)
		sampled[i] = s.sample(h.centre, limits[i])
	}
	order := [...]int{0, 1}
	if sampled[1] < sampled[0] {
		order = [...]int{1, 0}
	}
	for _, i := range order {
		if sampled[i] <= limits[i] {
			s.visit(halves[i], refined)
		}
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
		own.to += s.turn(own, m, 1)
		own.from -= s.turn(own, m, -1)
	}
	if own.best.distance > 2*s.slack {
		if better, ok := s.refine(own.best.pose, held{}, own.best.distance); ok && better.distance < own.best.distance {
			own.from, own.to, own.best = min(own.from, better.angle), max(own.to, better.angle), better
		}
	}
	s.slides = slices.DeleteFunc(s.slides, func(other *slide) bool {
		middle, width := (other.from+other.to)/2, (other.to-other.from)/2
		if !own.holds(middle, width) && !other.holds(m.angle, 2*s.margin()) {
			return false
		}
		middle = own.nearestTo(middle)
		if own.from, own.to = min(own.from, middle-width), max(own.to, middle+width); other.best.distance < own.best.distance {
			own.best = other.best
		}
		return true
	})
	s.slides = append(s.slides, own)
}

// turn returns how far a pose can be turned one way within the tolerance, up to a half turn, and gives own any
// better pose on the way. The angles are sampled, at steps that grow by a quarter: a circle takes a few dozen.
func (s *search) turn(own *slide, start measured, sign float64) (angle float64) {
	for m, ok := start, true; ok; {
		if angle += s.turnFor(s.accept - m.distance); angle >= math.Pi {
			return math.Pi
		}
		next, turned := max(1.25*angle, angle+s.margin()/2), start.pose
		turned.angle += sign * next
		if m, ok = s.measure(turned, s.accept); ok {
			if angle = next; m.distance < own.best.distance {
				own.best = m
			}
		}
	}
	return angle
}
