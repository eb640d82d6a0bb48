package shape

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

// An arc is a maximal arc of a shape, a closed track, or with no track an isolated point.
type arc struct {
	track    *Track
	from, to alg.Complex
	side     int              // on an ellipse, see [ellipse.side]
	controls []plane.Weighted // on a parametric carrier, see [curve.Parametrization.between]
	centre   alg.Complex      // if it is closed
}

func (t *Track) arcs(ctx context.Context) []arc {
	if t.closed && t.fine != nil {
		return []arc{{track: t}}
	} else if t.closed {
		return []arc{{track: t, centre: t.centre(ctx)}}
	}
	arcs := make([]arc, len(t.cover))
	for i, s := range t.cover {
		a := arc{track: t, from: s.from.z, to: s.to.z}
		if t.ellipse != nil {
			a.side = t.ellipse.side(a.from, a.to)
		} else if t.parametric() {
			a.controls = controlsBetween(t.z, s.from.u, s.to.u)
		}
		arcs[i] = a
	}
	return arcs
}

func (t *Track) centre(ctx context.Context) alg.Complex {
	if t.ellipse != nil {
		return t.ellipse.centre(ctx)
	}
	return t.curve.Centre(ctx)
}

// A record starts with its kind. Stored keys depend on these values.
const (
	segmentRecord = iota
	ellipticRecord
	rationalRecord
	ellipseRecord
	closedRecord
	dotRecord
	fineArcRecord
	fineEllipseRecord
)

// record returns numbers that describe the image of a under f. Two arcs have the
// same record exactly when they are the same set of points.
func (a arc) record(ctx context.Context, f plane.Map) []alg.Real {
	t := a.track
	switch {
	case t == nil:
		return newRecord(dotRecord, f.Apply(a.from))
	case t.closed && t.fine != nil:
		return append(newRecord(fineEllipseRecord), t.fine.moved(f).numbers()...)
	case t.closed && t.ellipse != nil:
		o := t.ellipse.centredEllipse.moved(f)
		checkCoarse(ctx, o)
		return append(newRecord(ellipseRecord, f.Apply(a.centre), o.focal), o.size)
	case t.closed:
		return append(newRecord(closedRecord), monicEquation(ctx, t.z.Moved(f).Curve(ctx))...)
	}
	p, q := f.Apply(a.from), f.Apply(a.to)
	if f.Reversing() { // on an ellipse, counterclockwise again
		p, q = q, p
	}
	switch {
	case t.fine != nil:
		return append(newRecord(fineArcRecord, p, q), t.fine.moved(f).numbers()...)
	case t.ellipse != nil:
		o := t.ellipse.centredEllipse.moved(f)
		checkCoarse(ctx, o)
		return append(newRecord(ellipticRecord, p, q, o.focal), o.size, alg.Int(int64(a.side)))
	}
	direction := plane.Compare(p, q)
	if direction > 0 {
		p, q = q, p
	}
	if t.degree == 1 {
		return newRecord(segmentRecord, p, q)
	}
	controls := make([]plane.Weighted, len(a.controls))
	for i, c := range a.controls {
		controls[i] = c.Moved(f)
	}
	if f.Reversing() {
		slices.Reverse(controls)
	}
	var readings [][]alg.Real // a loop can be read from either end
	if direction <= 0 {
		readings = append(readings, appendControls(newRecord(rationalRecord, p, q), controls))
	}
	if slices.Reverse(controls); direction >= 0 {
		readings = append(readings, appendControls(newRecord(rationalRecord, p, q), controls))
	}
	return slices.MinFunc(readings, compareNumbers)
}

func newRecord(kind int64, points ...alg.Complex) []alg.Real {
	record := append(make([]alg.Real, 0, 2*len(points)+3), alg.Int(kind))
	for _, z := range points {
		record = append(record, z.Re, z.Im)
	}
	return record
}

// appendControls appends what all proper Bézier forms of one directed arc share.
//
// They differ by a Möbius map that keeps the arc and its ends, and by a common
// factor, so control i is multiplied by μ·λⁱ with λ > 0. That leaves each control's
// direction in space, and of their sizes s, for neighbours i < j < k that are not
// zero, the number (sᵢ/sⱼ)^(k−j)·(sₖ/sⱼ)^(j−i). These in turn fix the sizes up to μ·λⁱ.
func appendControls(record []alg.Real, controls []plane.Weighted) []alg.Real {
	sign := alg.Int(int64(controls[0].W.Sign()))
	var sizes []alg.Real
	var indices []int
	for k, c := range controls {
		vector := []alg.Real{c.W, c.Z.Re, c.Z.Im}
		if first := slices.IndexFunc(vector, func(x alg.Real) bool { return !x.IsZero() }); first >= 0 {
			size := vector[first].Abs()
			sizes, indices = append(sizes, size), append(indices, k)
			scale := sign.Quo(size)
			for i, x := range vector {
				vector[i] = x.Mul(scale)
			}
		}
		if k > 0 && k < len(controls)-1 { // the record has the ends
			record = append(record, vector...)
		}
	}
	for n := 2; n < len(sizes); n++ {
		i, j, k := indices[n-2], indices[n-1], indices[n]
		record = append(record, sizes[n-2].Quo(sizes[n-1]).Pow(k-j).Mul(sizes[n].Quo(sizes[n-1]).Pow(j-i)))
	}
	return record
}
