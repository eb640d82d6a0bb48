package near

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// A source makes random drawings and maps.
type source struct{ *rand.Rand }

func newSource(seed int) source { return source{rand.New(rand.NewPCG(uint64(seed), 14))} }

func (r source) point() complex128 { return complex(2*r.Float64()-1, 2*r.Float64()-1) }

// scribble returns a few lines, arcs and dots.
func (r source) scribble() drawing {
	d := drawing{{r.point(), r.point(), r.point(), r.point()}}
	for range r.IntN(4) {
		switch p := r.point(); r.IntN(3) {
		case 0:
			d = append(d, []complex128{p, p})
		case 1:
			d = append(d, []complex128{p, r.point(), r.point(), p})
		default:
			d = append(d, arc(p, r.point()/2, 6*r.Float64(), 8))
		}
	}
	return d
}

func arc(centre, radius complex128, angle float64, chords int) (line []complex128) {
	for i := range chords + 1 {
		line = append(line, centre+radius*cmplx.Rect(1, angle*float64(i)/float64(chords)))
	}
	return line
}

func polygon(sides int) drawing { return drawing{arc(0, 1, 2*math.Pi, sides)} }

// rosette returns the n turns of d, and their mirror images if those are asked for.
func (d drawing) rosette(n int, mirrors bool) (all drawing) {
	for k := range n {
		turn := Map{A: cmplx.Rect(1, 2*math.Pi*float64(k)/float64(n))}
		all = append(all, d.mapped(turn.apply)...)
	}
	if mirrors {
		all = append(all, all.mapped(cmplx.Conj)...)
	}
	return all
}

func (r source) similarity() Map {
	return Map{Reversing: r.IntN(2) == 0, A: cmplx.Rect(math.Exp(2*r.Float64()-1), 7*r.Float64()), B: 5 * r.point()}
}

// shaken moves every vertex by the given share of the diameter.
func (r source) shaken(d drawing, share float64) drawing {
	length := share * d.diameter()
	return d.mapped(func(z complex128) complex128 { return z + cmplx.Rect(length, 7*r.Float64()) })
}

// recut returns the same points in other segments, some reversed and some drawn twice.
func (r source) recut(d drawing) (cut drawing) {
	for _, line := range d {
		for i, p := range line[:len(line)-1] {
			q := line[i+1]
			part := []complex128{p, p + scaled(q-p, r.Float64()), q}
			switch r.IntN(4) {
			case 0:
				slices.Reverse(part)
			case 1:
				cut = append(cut, []complex128{p, q})
			}
			cut = append(cut, part)
		}
	}
	r.Shuffle(len(cut), func(i, j int) { cut[i], cut[j] = cut[j], cut[i] })
	return cut
}
