package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// A frame (normal.go) is built on anchors: points that every similarity carries to the anchors of the image.
// The ends of the maximal arcs will do, unless the shape has fewer than two. Then the centres of its closed
// curves are added, and if need be their landmarks, such as foci.

// anchors returns the anchors of a shape. They are all one point only for circles about one centre.
func anchors(ctx context.Context, arcs []arc) []alg.Complex {
	var ends, centres []alg.Complex
	for _, a := range arcs {
		fault.Check(ctx)
		if a.track != nil && a.track.closed {
			centres = append(centres, a.centre)
		} else {
			ends = append(ends, a.from, a.to)
		}
	}
	if slices.ContainsFunc(arcs, func(a arc) bool { return a.track != nil && a.track.fine != nil }) {
		checkFineEnds(ends)
	}
	if distinct(ends) {
		return ends
	}
	points := slices.Concat(ends, centres)
	if distinct(points) {
		return points
	}
	// Landmarks may each need another field, so only the farthest are kept.
	hub, farthest := points[0], disc{centre: points[0]}
	for _, a := range arcs {
		for _, z := range a.landmarks(ctx) {
			if side := farthest.side(z); side > 0 {
				points, farthest.square = []alg.Complex{hub, z}, z.Sub(hub).Norm()
			} else if side == 0 {
				points = append(points, z)
			}
		}
	}
	return points
}

// landmarks returns points of a loop or a closed curve besides its end or its centre. A similarity carries
// those that are farthest from there to the same of the image. A circle has none.
func (a arc) landmarks(ctx context.Context) []alg.Complex {
	switch t := a.track; {
	case t == nil || !t.curved():
		return nil
	case t.ellipse != nil:
		focus := squareRoot(ctx, t.ellipse.focal)
		return []alg.Complex{a.centre.Add(focus), a.centre.Sub(focus)}
	case t.closed:
		return apses(ctx, t.z, a.centre)
	}
	if points := finiteControls(a.controls); distinct(points) {
		return points
	}
	return evenSteps(ctx, a.controls)
}

func squareRoot(ctx context.Context, z alg.Complex) alg.Complex {
	length := z.Norm().Sqrt(ctx)
	re := length.Add(z.Re).Mul(half).Sqrt(ctx)
	if re.IsZero() {
		return alg.Complex{Im: length.Sqrt(ctx)}
	}
	return alg.Complex{Re: re, Im: z.Im.Quo(re).Mul(half)}
}

// apses returns the points of a closed curve at which its distance from c may be greatest.
func apses(ctx context.Context, z curve.Parametrization, c alg.Complex) []alg.Complex {
	x, y := z.X.Sub(z.D.Scale(c.Re)), z.Y.Sub(z.D.Scale(c.Im))
	square := x.Mul(x).Add(y.Mul(y))
	slope := square.Derivative().Mul(z.D).Scale(half).Sub(square.Mul(z.D.Derivative()))
	points := []alg.Complex{z.AtInfinity().Point()}
	for _, t := range alg.RealRoots(ctx, slope) {
		points = append(points, z.At(t).Point())
	}
	return points
}

func finiteControls(controls []plane.Weighted) (points []alg.Complex) {
	for _, c := range controls {
		if !c.W.IsZero() {
			points = append(points, c.Point())
		}
	}
	return points
}

// evenSteps returns points of an arc at even steps of the parameter that gives both ends one weight.
func evenSteps(ctx context.Context, controls []plane.Weighted) (points []alg.Complex) {
	z, n := curve.FromCoefficients(controls), len(controls)-1
	unit := controls[0].W.Quo(controls[n].W).Root(ctx, n)
	for i := 1; i <= n; i++ {
		points = append(points, z.At(unit.Mul(alg.Frac(int64(i), int64(n+1-i)))).Point())
	}
	return points
}
