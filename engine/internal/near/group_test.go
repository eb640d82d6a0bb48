package near

import (
	"fmt"
	"math/cmplx"
	"slices"
	"testing"
)

func checkGroup(t *testing.T, d drawing, g Group, tolerance float64) {
	t.Helper()
	for _, f := range g.Maps {
		checkDeviation(t, d, d, f, tolerance)
		for _, h := range g.Maps {
			if !slices.ContainsFunc(g.Maps, func(k Map) bool {
				return !slices.ContainsFunc([]complex128{0, 1, 1i}, func(z complex128) bool { return cmplx.Abs(f.apply(h.apply(z))-k.apply(z)) > 1e-12 })
			}) {
				t.Fatalf("the product of %v and %v is not in the group", f, h)
			}
		}
	}
}

func TestPlantedGroupsAreFound(t *testing.T) {
	for seed := range 60 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := newSource(seed)
			n, mirrors, tolerance := 1+seed%6, seed/6%2 == 0, shares[r.IntN(4)]
			d := drawing{{r.point(), r.point(), r.point(), r.point()}}.rosette(n, mirrors)
			d = r.shaken(d.mapped(r.similarity().apply), 0.24*tolerance)
			g := Symmetries(t.Context(), d.figure(), Tolerance{Share: tolerance})
			if mirrors {
				n *= 2
			}
			if len(g.Maps) != n || g.Round {
				t.Errorf("%d maps, want %d; round: %v", len(g.Maps), n, g.Round)
			}
			checkGroup(t, d, g, tolerance)
		})
	}
}

// At about the tolerance, some of a polygon's maps are near and others are not.
func TestBorderlineSymmetriesFormAGroup(t *testing.T) {
	orders := map[int]bool{}
	for seed := range 60 {
		r := newSource(seed)
		d := r.shaken(polygon(4+seed%3), 0.004+0.004*r.Float64())
		g := Symmetries(t.Context(), d.figure(), Tolerance{Share: 0.01})
		checkGroup(t, d, g, 0.01)
		orders[len(g.Maps)] = true
	}
	if len(orders) < 5 {
		t.Errorf("the orders %v do not cover the border", orders)
	}
}

func TestRoundFigure(t *testing.T) {
	d := append(polygon(100), arc(0, 0.5, 6.283, 80)).mapped(Map{A: 2, B: 3 + 4i}.apply)
	if g := Symmetries(t.Context(), d.figure(), Tolerance{Share: 1e-3}); !g.Round || cmplx.Abs(g.Centre-(3+4i)) > 1e-3 {
		t.Errorf("%+v", g)
	}
}
