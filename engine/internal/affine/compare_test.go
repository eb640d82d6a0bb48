package affine

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/plane"
)

var seeds = flag.Int("seeds", 150, "how many random curves each law is tried on")

// checked is [Compare], with each map confirmed.
func checked(t *testing.T, a, b *curve.Curve, filter Filter) (all []plane.Map, infinite bool) {
	t.Helper()
	found, infinite := Compare(ctx, a, b, filter)
	for _, f := range found {
		m := f.Exact(ctx)
		passes := (!filter.NoMirrors || !m.Reversing()) && (!filter.NoScaling || m.Determinant().Abs().IsOne())
		if !carries(m, a, b) || m.Reversing() != f.Reversing || includes(all, m) || !passes {
			t.Fatalf("%v is wrong or repeated, from %v onto %v with %+v", f.Rows(), a, b, filter)
		}
		all = append(all, m)
	}
	return all, infinite
}

func TestImageHasTheConjugateGroup(t *testing.T) {
	for seed := range *seeds {
		r := newDice(seed)
		a, m := r.curve(), r.motion()
		b := a.Moved(ctx, m)
		group, infinite := checked(t, a, a, Filter{})
		if len(group) == 0 || !includes(group[:1], plane.Identity()) {
			t.Fatalf("the first symmetry of %v is not the identity", a)
		}
		maps, free := checked(t, a, b, Filter{})
		if free != infinite || len(maps) != len(group) {
			t.Fatalf("%v has %d symmetries, and %d maps onto %v", a, len(group), len(maps), b)
		}
		if !infinite && slices.ContainsFunc(group, func(g plane.Map) bool { return !includes(maps, m.After(g)) }) {
			t.Fatalf("a map from %v onto %v is missing", a, b)
		}
	}
}

func TestFiltersKeepAMapThatPasses(t *testing.T) {
	for seed := range *seeds {
		r := newDice(seed)
		a, m := r.curve(), r.motion()
		m = m.After(plane.Matrix(east, north.Scale(m.Determinant().Inv()), alg.Complex{}))
		b := a.Moved(ctx, m)
		for _, filter := range []Filter{{true, false}, {false, true}, {true, true}} {
			if maps, infinite := checked(t, a, b, filter); !infinite && !includes(maps, m) {
				t.Fatalf("%+v loses the map from %v onto %v", filter, a, b)
			}
		}
	}
}

func TestSimilaritiesAreAmongTheMaps(t *testing.T) {
	for seed := range *seeds {
		r := newDice(seed)
		a := r.curve()
		b := a.Moved(ctx, plane.Similarity(alg.Complex{Re: r.unit(), Im: r.number()}, r.point(), seed%2 == 0))
		similarities, free := curve.Compare(ctx, a, b)
		maps, infinite := checked(t, a, b, Filter{})
		if !infinite && (free || slices.ContainsFunc(similarities, func(f curve.Similarity) bool { return !includes(maps, f.Exact(ctx)) })) {
			t.Fatalf("a similarity from %v onto %v is missing", a, b)
		}
	}
}

// A changed coefficient often gives an image by an irrational map, or by one that is not real.
func TestNeighbours(t *testing.T) {
	refused := 0
	for seed := range *seeds {
		r := newDice(seed)
		a := r.curve()
		b := r.neighbour(a).Moved(ctx, r.motion())
		there, _ := checked(t, a, b, Filter{})
		back, _ := checked(t, b, a, Filter{})
		unscreened, _ := search(ctx, subjectOf(a), subjectOf(b), false)
		if len(there) != len(back) || (there == nil) != (unscreened == nil) {
			t.Fatalf("%v and %v: %d maps there, %d back, %d without the invariants", a, b, len(there), len(back), len(unscreened))
		}
		if there == nil {
			refused++
		}
	}
	if refused < *seeds/5 {
		t.Errorf("only %d neighbours were refused", refused)
	}
}

func TestInvariants(t *testing.T) {
	prime := alg.Int(int64(modp.Prime(0).P))
	const pairs = 30
	abstained := 0
	for seed := range pairs {
		r, n := newDice(seed), 3+seed%6
		a, other := curve.Implicit(ctx, r.dense(n)), curve.Implicit(ctx, r.dense(n))
		if other.Degree() == a.Degree() && !invariantsDiffer(ctx, subjectOf(a), subjectOf(other.Moved(ctx, r.motion()))) {
			abstained++
		}
		for _, m := range []plane.Map{
			plane.Matrix(east.Scale(prime), north, r.point()),
			plane.Matrix(east.Scale(prime), north.Scale(prime), r.point()),
			plane.Matrix(east, north, east.Scale(prime.Inv())),
		} {
			if maps, _ := checked(t, a, a.Moved(ctx, m), Filter{}); !includes(maps, m) {
				t.Errorf("a map of %v with the prime in it is lost", a)
			}
		}
	}
	if abstained > pairs/10 {
		t.Errorf("the invariants let %d of %d random pairs through", abstained, pairs)
	}
}

func BenchmarkCompare(b *testing.B) {
	for _, n := range []int{3, 4, 8, 10, 20} {
		r := newDice(n)
		f, other := r.dense(n), r.dense(n)
		image := curve.Implicit(ctx, f).Moved(ctx, plane.Matrix(alg.Complex{Re: alg.Int(2), Im: one}, alg.Complex{Re: one, Im: alg.Int(3)}, east)).Equation(ctx)
		query, stored := curve.Implicit(ctx, f), curve.Implicit(ctx, other)
		run := func(name string, step func()) {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					step()
				}
			})
		}
		run("yes", func() { Compare(ctx, curve.Implicit(ctx, f), curve.Implicit(ctx, image), Filter{}) })
		run("no", func() { Compare(ctx, query, curve.Implicit(ctx, other), Filter{}) })
		run("no-again", func() { Compare(ctx, query, stored, Filter{}) })
		run("stretches", func() { Stretches(ctx, curve.Implicit(ctx, image)) })
	}
}
