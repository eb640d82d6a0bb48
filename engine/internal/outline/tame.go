package outline

import (
	"context"
	"math"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// Rounding the control points of a Bézier curve moves it by a few u of their distance from the origin, provided that
// its weights are positive. Neither is given: a weight may be negative, and at degree 128 the control points may be 10^38
// times as far out as the curve. Both are cured by halving, which is therefore done exactly until each part is tame.

const (
	// mostReach is the logarithm of how much further from the start a control point may be than the curve is known to get.
	mostReach = 2
	// mostStep is the logarithm of the greatest ratio of neighbouring weights. It keeps them all
	// within the range of a float64, and keeps the curve from happening between two floats.
	mostStep = 10
	// mostHalvings bounds their depth.
	mostHalvings = 1 << 13
)

// A tamer collects the tame parts of a curve that starts at 0.
type tamer struct {
	parts  [][]wideControl
	extent int // the exponent of the furthest point known on the curve
}

type wideControl struct {
	point  wide
	weight float64
}

// tame returns the Bézier curve with the given controls, which it overwrites. Its first weight is positive, and it has no pole.
func tame(ctx context.Context, controls []plane.Weighted) stroke {
	s := stroke{start: controls[0].Point(), exponent: noExponent}
	for i, c := range controls {
		controls[i].Z = c.Z.Sub(s.start.Scale(c.W))
	}
	t := tamer{extent: noExponent}
	t.add(ctx, controls, 0)
	for _, part := range t.parts {
		for _, c := range part {
			s.exponent = max(s.exponent, c.point.exponent)
		}
	}
	for _, part := range t.parts {
		b := make(bezier, len(part))
		for i, c := range part {
			b[i] = weigh(c.point.in(s.exponent), c.weight)
		}
		s.arcs = append(s.arcs, b)
	}
	return s
}

func (t *tamer) add(ctx context.Context, controls []plane.Weighted, depth int) {
	fault.Check(ctx)
	n := len(controls) - 1
	_, first := frexp(controls[0].W)
	_, last := frexp(controls[n].W)
	tilt := (first - last) / n // multiplying weight i by 2^(tilt·i) keeps the curve, and makes the end weights alike

	part, ok := make([]wideControl, n+1), true
	reach, previous := noExponent, 0
	for i, c := range controls {
		w, exponent := frexp(c.W)
		if w <= 0 {
			ok = false
			continue
		}
		level := exponent - first + tilt*i
		part[i] = wideControl{widen(c.Z).times(1/w, -exponent), math.Ldexp(w, level)}
		ok = ok && max(level-previous, previous-level) <= mostStep
		reach, previous = max(reach, part[i].point.exponent), level
	}
	if t.extent = max(t.extent, part[n].point.exponent); ok && reach <= t.extent+mostReach {
		t.parts = append(t.parts, part)
		return
	}
	if depth == mostHalvings {
		fault.Raise(fault.Limitf("a piece comes so close to a pole that %d halvings do not resolve it", mostHalvings))
	}
	if depth == 0 {
		clearDenominators(ctx, controls)
	}
	head, tail := halves(ctx, controls, alg.Int(2).Pow(max(-tilt, 0)), alg.Int(2).Pow(max(tilt, 0)))
	t.add(ctx, head, depth+1)
	t.add(ctx, tail, depth+1)
}

// clearDenominators scales the controls in place, since a sum of long fractions spends its time on their gcd.
func clearDenominators(ctx context.Context, controls []plane.Weighted) {
	var content alg.Real
	for _, c := range controls {
		fault.Check(ctx)
		content = alg.Content(alg.Content(alg.Content(content, c.W), c.Z.Re), c.Z.Im)
	}
	for i, c := range controls {
		controls[i] = times(c, content.Inv())
	}
}

func times(c plane.Weighted, k alg.Real) plane.Weighted {
	return plane.Weighted{Z: c.Z.Scale(k), W: c.W.Mul(k)}
}

// halves cuts a curve at the parameter t with (1−t) : t = a : b. This is de Casteljau's
// algorithm without its divisions, which would only change the parameter of each half.
func halves(ctx context.Context, controls []plane.Weighted, a, b alg.Real) (head, tail []plane.Weighted) {
	head, tail = make([]plane.Weighted, len(controls)), slices.Clone(controls)
	for k := range head {
		fault.Check(ctx)
		head[k] = tail[0]
		for i, next := range tail[1 : len(tail)-k] {
			p, q := times(tail[i], a), times(next, b)
			tail[i] = plane.Weighted{Z: p.Z.Add(q.Z), W: p.W.Add(q.W)}
		}
	}
	return head, tail
}
