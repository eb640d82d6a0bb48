package near

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// This file is the slow, plain twin of the package. It has no frames, trees or probes.

// A drawing is a set of polylines, taken as exact.
type drawing [][]complex128

// figure flattens d as badly as it may, so that an error that is not counted shows.
func (d drawing) figure() *Figure {
	return &Figure{Flatten: func(_ context.Context, within float64) ([][]complex128, float64) {
		random := rand.New(rand.NewPCG(1, 2))
		return d.mapped(func(z complex128) complex128 { return z + cmplx.Rect(0.999*within, 7*random.Float64()) }), within
	}}
}

func (d drawing) mapped(f func(complex128) complex128) (image drawing) {
	for _, line := range d {
		line = slices.Clone(line)
		for i, z := range line {
			line[i] = f(z)
		}
		image = append(image, line)
	}
	return image
}

func (f Map) apply(z complex128) complex128 { return linear{f.Reversing, f.A, f.B}.apply(z) }

func (d drawing) diameter() (most float64) {
	points := slices.Concat(d...)
	for i, p := range points {
		for _, q := range points[:i] {
			most = max(most, norm(p-q))
		}
	}
	return math.Sqrt(most)
}

// distances returns those of p from each segment of d.
func (d drawing) distances(p complex128) (all []float64) {
	for _, line := range d {
		for i, from := range line[:len(line)-1] {
			step, t := line[i+1]-from, 0.0
			if step != 0 {
				t = min(max(real((p-from)/step), 0), 1)
			}
			all = append(all, math.Sqrt(norm(from+complex(t, 0)*step-p)))
		}
	}
	return all
}

// hausdorff returns a distance that is reached, and is at most precision below the Hausdorff distance.
// It halves each segment until both ends of each part are near one segment of the other drawing.
func hausdorff(a, b drawing, precision float64) (worst float64) {
	for _, sides := range [][2]drawing{{a, b}, {b, a}} {
		var part func(p, q complex128, fromP, fromQ []float64)
		part = func(p, q complex128, fromP, fromQ []float64) {
			worst = max(worst, slices.Min(fromP), slices.Min(fromQ))
			for i := range fromP {
				if max(fromP[i], fromQ[i]) <= worst+precision {
					return
				}
			}
			fromMiddle := sides[1].distances((p + q) / 2)
			part(p, (p+q)/2, fromP, fromMiddle)
			part((p+q)/2, q, fromMiddle, fromQ)
		}
		for _, line := range sides[0] {
			for i, p := range line[:len(line)-1] {
				part(p, line[i+1], sides[1].distances(p), sides[1].distances(line[i+1]))
			}
		}
	}
	return worst
}

// plainSearch returns the least deviation, as a share, of the maps that carry two furthest vertices of a to two vertices of b.
func plainSearch(a, b drawing, precision float64) (least float64) {
	var p, q complex128
	for _, u := range slices.Concat(a...) {
		for _, v := range slices.Concat(a...) {
			if norm(u-v) > norm(p-q) {
				p, q = u, v
			}
		}
	}
	least, diameter := math.Inf(1), b.diameter()
	for _, u := range slices.Concat(b...) {
		for _, v := range slices.Concat(b...) {
			if cmplx.Abs(u-v) < 0.8*diameter {
				continue
			}
			forth, back := (v-u)/(q-p), (v-u)/cmplx.Conj(q-p)
			for _, f := range []Map{{A: forth, B: u - forth*p}, {Reversing: true, A: back, B: u - back*cmplx.Conj(p)}} {
				least = min(least, hausdorff(a.mapped(f.apply), b, precision*diameter)/diameter)
			}
		}
	}
	return least
}
