package affine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

// Map is x + iy ↦ x·U + y·V + Shift. Unlike a [plane.Map], it needs no field that holds all its numbers.
type Map struct {
	U, V, Shift alg.ClosedComplex
	Reversing   bool
}

// Closed returns m in closed forms.
func Closed(m plane.Map) Map {
	u, v := m.Columns()
	return Map{u.Closed(), v.Closed(), m.Shift.Closed(), m.Reversing()}
}

// Exact returns m as a map to compute with. Its field may pass the limit on its degree.
func (m Map) Exact(ctx context.Context) plane.Map {
	exact := func(z alg.ClosedComplex) alg.Complex { return alg.Complex{Re: z.Re.Real(ctx), Im: z.Im.Real(ctx)} }
	return plane.Matrix(exact(m.U), exact(m.V), exact(m.Shift))
}

// Rows returns the coefficient of x, that of y and the constant, in each coordinate of the image.
func (m Map) Rows() [2][3]alg.Closed {
	return [2][3]alg.Closed{{m.U.Re, m.V.Re, m.Shift.Re}, {m.U.Im, m.V.Im, m.Shift.Im}}
}

// Select drops the reversing maps if f asks for that, and sorts the rest: those that keep orientation first, then the
// shortest to write, then the nearest to the identity. Of maps that stand for infinitely many it keeps the first.
func (f Filter) Select(all []Map, infinite bool) ([]Map, bool) {
	type ranked struct {
		Map
		rank []float64
	}
	var list []ranked
	for _, m := range all {
		if !f.NoMirrors || !m.Reversing {
			list = append(list, ranked{m, m.rank()})
		}
	}
	slices.SortStableFunc(list, func(p, q ranked) int { return slices.CompareFunc(p.rank, q.rank, cmp.Compare) })
	if infinite = infinite && len(list) > 0; infinite {
		list = list[:1]
	}
	all = nil
	for _, r := range list {
		all = append(all, r.Map)
	}
	return all, infinite
}

func (m Map) rank() []float64 {
	var reversing, length, distance float64
	if m.Reversing {
		reversing = 1
	}
	for i, row := range m.Rows() {
		for j, x := range row {
			offset := x.Float64()
			if i == j {
				offset--
			}
			length, distance = length+float64(len(x.String())), distance+math.Abs(offset)
		}
	}
	return []float64{reversing, length, distance}
}
