package near

import (
	"math"
	"math/cmplx"
)

// held says which numbers of a pose may not change.
type held struct{ scale, angle bool }

// refine returns a pose near m that measures at most limit, and as little as it can, if it finds one.
// It fits the probes, measures, and fits again with the points that the measuring has added.
func (p *pair) refine(m pose, h held, limit float64) (best measured, found bool) {
	const rounds = 6
	for range rounds {
		var sampled float64
		if m, sampled = p.fit(m, h); sampled > limit {
			break
		}
		result, ok := p.measure(m, math.Inf(1))
		if ok && result.distance <= limit {
			best, found, limit = result, true, result.distance
		}
		if found && best.distance <= 1.05*sampled+p.err+2*p.slack {
			break
		}
	}
	return best, found
}

// fit lowers the greatest distance of a probe by iterated closest points, and returns that distance too.
func (p *pair) fit(m pose, h held) (pose, float64) {
	const steps, halvings = 12, 3
	worst := p.sample(m, math.Inf(1))
	for range steps {
		before := worst
		if worst <= p.slack {
			break
		}
		x := minimax(p.linearize(m, h))
		for range halvings {
			next := pose{m.reversing, m.angle + x[1], m.scale * math.Exp(x[0]), m.shift + complex(x[2], x[3])}
			if sampled := p.sample(next, worst); sampled < worst {
				m, worst = next, sampled
				break
			}
			x = step{x[0] / 3, x[1] / 3, x[2] / 3, x[3] / 3}
		}
		if worst > 0.97*before {
			break
		}
	}
	return m, worst
}

// A step changes a pose: the logarithm of its scale, its angle, and the two coordinates of its shift.
type step [4]float64

// A residual is the offset of a probe in one direction: value now, and value + slope·x after a small step x.
type residual struct {
	slope step
	value float64
}

// linearize gives each probe its residuals: across its nearest segment, or in x and y from a corner or an end.
func (p *pair) linearize(m pose, h held) [][]residual {
	views := p.views(m)
	all, store := make([][]residual, len(p.probes)), make([]residual, 0, 2*len(p.probes))
	for i := range p.probes {
		moved, fixed, along := p.ends(&views, &p.probes[i])
		directions := []complex128{1, 1i}
		if along != 0 {
			directions = append(directions[:0], scaled(1i*along, 1/cmplx.Abs(along)))
		}
		for _, n := range directions {
			r := residual{step{dot(n, moved-m.shift), cross(moved-m.shift, n), real(n), imag(n)}, dot(n, moved-fixed)}
			if h.scale || p.rigid {
				r.slope[0] = 0
			}
			if h.angle {
				r.slope[1] = 0
			}
			store = append(store, r)
		}
		all[i] = store[len(store)-len(directions):]
	}
	return all
}

// minimax returns about the step that makes the longest group of residuals least. By Lawson's
// algorithm, that is the limit of least squares in which each weight is multiplied by the length that it left.
func minimax(groups [][]residual) (best step) {
	const rounds = 16
	weights, least := make([]float64, len(groups)), math.Inf(1)
	for i := range weights {
		weights[i] = 1
	}
	for range rounds {
		x, longest := leastSquares(groups, weights), 0.0
		for i, group := range groups {
			var square float64
			for _, r := range group {
				v := r.value + r.slope[0]*x[0] + r.slope[1]*x[1] + r.slope[2]*x[2] + r.slope[3]*x[3]
				square += v * v
			}
			weights[i], longest = weights[i]*math.Sqrt(square), max(longest, square)
		}
		if longest < least {
			best, least = x, longest
		}
		for i := range weights {
			weights[i] /= math.Sqrt(longest)
		}
	}
	return best
}

// leastSquares solves the normal equations. A little damping keeps still what they leave free, such as the angle of a circle.
func leastSquares(groups [][]residual, weights []float64) (x step) {
	const damping = 1e-7
	var matrix [len(x)]step
	for k, group := range groups {
		for _, r := range group {
			for i, s := range r.slope {
				s *= weights[k]
				x[i] -= s * r.value
				for j := i; j < len(x); j++ {
					matrix[i][j] += s * r.slope[j]
				}
			}
		}
	}
	total := matrix[2][2] + matrix[3][3]
	for i := range x {
		matrix[i][i] += damping * total
		for j := i + 1; j < len(x); j++ {
			factor := matrix[i][j] / matrix[i][i]
			x[j] -= factor * x[i]
			for k := j; k < len(x); k++ {
				matrix[j][k] -= factor * matrix[i][k]
			}
		}
	}
	for i := len(x) - 1; i >= 0; i-- {
		for j := i + 1; j < len(x); j++ {
			x[i] -= matrix[i][j] * x[j]
		}
		x[i] /= matrix[i][i]
	}
	return x
}
