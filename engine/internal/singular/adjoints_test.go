package singular

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/modp"
)

// By Gorenstein's theorem the adjoints of degree n - 3 number g, and those of degree n - 2 number g + n - 1.
func TestAdjointsCountTheGenus(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	check := func(c *curve.Curve, genus int) {
		f, e, _ := c.EquationModP(ctx)
		n := c.Degree()
		for degree, want := range map[int]int{n - 3: genus, n - 2: genus + n - 1} {
			if basis, ok := Adjoints(ctx, e.Field, f, degree); !ok || len(basis) != want {
				t.Errorf("%v has %d adjoints of degree %d, want %d", c, len(basis), degree, want)
			}
		}
	}
	for _, known := range knownGenera {
		c := read(known.equation)
		check(c, known.genus)
		check(moved(rng, c, false), known.genus)
		check(moved(rng, c, true), known.genus)
	}
	for degree := 3; degree <= 10; degree++ {
		check(randomRational(rng, degree), 0)
	}
}

// The holomorphic differentials of y² = p(x) of genus 3 are 1, x and x² times dx/y.
func TestAdjointsOfAHyperellipticCurve(t *testing.T) {
	f, e, _ := read("y^2 - x^7 - x - 1").EquationModP(ctx)
	basis, _ := Adjoints(ctx, e.Field, f, 4)
	for k, g := range basis {
		for i, row := range g {
			for j, c := range row {
				if want := i == k && j == 0; (c != 0) != want || want && c != e.Field.One() {
					t.Errorf("adjoint %d has %d·x^%d·y^%d", k, e.Field.Balanced(c), i, j)
				}
			}
		}
	}
}

func TestAdjointsRefuse(t *testing.T) {
	p, tiny := modp.Prime(0), modp.NewField(3)
	if _, ok := Adjoints(ctx, p, [][]uint64{{0, 0, p.One()}}, 1); ok {
		t.Error("y² has adjoints")
	}
	if _, ok := Adjoints(ctx, tiny, [][]uint64{{0, 0, tiny.One()}, {tiny.One()}}, 1); ok {
		t.Error("a conic has adjoints modulo 3")
	}
}

func BenchmarkAdjoints(b *testing.B) {
	for _, degree := range []int{4, 6, 8, 12, 20} {
		f, e, _ := randomRational(rand.New(rand.NewPCG(1, 0)), degree).EquationModP(ctx)
		b.Run(strconv.Itoa(degree), func(b *testing.B) {
			for b.Loop() {
				Adjoints(ctx, e.Field, f, degree-2)
			}
		})
	}
}
