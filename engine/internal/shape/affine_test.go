package shape

import (
	"context"
	"slices"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/affine"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/plane"
)

func (r dice) affinity() plane.Map {
	for {
		if m := plane.Matrix(r.point(3), r.point(3), r.point(9)); !m.Determinant().IsZero() {
			return m
		}
	}
}

func exactMaps(ctx context.Context, a, b *Shape, filter affine.Filter) (maps []plane.Map, infinite bool) {
	all, infinite := CompareAffine(ctx, a, b, filter)
	for _, m := range all {
		maps = append(maps, m.Exact(ctx))
	}
	return maps, infinite
}

func hasMap(maps []plane.Map, m plane.Map) bool {
	return slices.ContainsFunc(maps, func(f plane.Map) bool {
		return f.Direct.Equal(m.Direct) && f.Mirrored.Equal(m.Mirrored) && f.Shift.Equal(m.Shift)
	})
}

// checkImage holds the maps onto b, the image of a under m, against the symmetries of a and against [Compare].
func checkImage(t *testing.T, a, b *Shape, m plane.Map) (order int) {
	t.Helper()
	ctx := t.Context()
	group, infinite := exactMaps(ctx, a, a, affine.Filter{})
	maps, free := exactMaps(ctx, a, b, affine.Filter{})
	if free != infinite || len(maps) != len(group) || !hasMap(group[:1], plane.Identity()) {
		t.Fatalf("%s: %d symmetries, and %d maps", a.Reading(), len(group), len(maps))
	}
	keeping, _ := exactMaps(ctx, a, b, affine.Filter{NoScaling: true})
	if m.Determinant().Abs().IsOne() && keeping == nil || keeping != nil && !keeping[0].Determinant().Abs().IsOne() {
		t.Fatalf("%s: wrong maps that keep areas", a.Reading())
	}
	for _, f := range slices.Concat(maps, keeping) {
		if all, _ := Compare(ctx, a.moved(ctx, f), b); all == nil || !hasMap([]plane.Map{all[0].Exact(ctx)}, plane.Identity()) {
			t.Fatalf("%s: %v is no map onto its image", a.Reading(), f)
		}
	}
	if infinite {
		return 0
	}
	similarities, _ := Compare(ctx, a, a)
	for _, s := range similarities {
		group = append(group, s.Exact(ctx))
	}
	if slices.ContainsFunc(group, func(g plane.Map) bool { return !hasMap(maps, m.After(g)) }) {
		t.Fatalf("%s: a map is missing", a.Reading())
	}
	return len(maps)
}

func TestAffineImagesOfDrawings(t *testing.T) {
	ctx := t.Context()
	sixth := plane.Matrix(alg.Complex{Im: one}, alg.Complex{Re: one.Neg(), Im: one}, alg.Complex{}) // of order 6
	for seed := range 60 {
		r := newDice(seed)
		d, m, order := r.drawing(1+seed%3, 3), r.affinity(), 1
		if seed%2 == 0 && len(d) > 2 {
			d = d[:len(d)-1]
		}
		if seed%5 == 0 {
			for turned := d; order < 6; order++ {
				turned = turned.moved(sixth)
				d = slices.Concat(d, turned)
			}
		}
		a := d.shape(ctx)
		if got := checkImage(t, a, r.disguise(d.moved(m)).shape(ctx), m); got%order != 0 {
			t.Errorf("seed %d: %d maps are no multiple of %d", seed, got, order)
		}
		longer := append(d.moved(m), []plane.Weighted{plane.Weight(alg.Complex{Re: alg.Int(900)}, one), plane.Weight(alg.Complex{Im: alg.Int(901)}, one)})
		if maps, _ := exactMaps(ctx, a, longer.shape(ctx), affine.Filter{}); maps != nil {
			t.Errorf("seed %d: one more segment makes no difference", seed)
		}
	}
}

// The ends of these shapes lie on one line, if they have any.
func TestAffineImagesOfSpecialShapes(t *testing.T) {
	const circle, other = "M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0", "M2 0A2 3 0 0 1 -2 0A2 3 0 0 1 2 0"
	ctx := t.Context()
	poly := func(c ...int64) (p alg.Poly) {
		for _, x := range c {
			p = append(p, alg.Int(x))
		}
		return p
	}
	// closed adds the curve (x, y)/(1 + t²)², as the parameters from -1 to 1 and their inverses.
	closed := func(b Builder, x, y alg.Poly) {
		for range 2 {
			p := &piece{from: one.Neg(), to: one}
			p.z.X, p.z.Y, p.z.D = alg.NewPoly(slices.Clone(x)...), alg.NewPoly(slices.Clone(y)...), poly(1, 0, 2, 0, 1)
			b.add(ctx, p)
			slices.Reverse(x)
			slices.Reverse(y)
		}
	}
	for _, c := range []struct {
		path  string
		eight bool // it also has a figure of eight
		order int  // 0 for infinitely many
	}{
		{"M0 0H1M3 0H4M7 0h0", false, 0},
		{"M0 0Q1 1 2 0", false, 2},
		{"M0 0C1 1 3 2 4 0", false, 1},
		{"M0 0C3 1 1 3 0 0", false, 2},
		{"M0 0A3 2 0 0 1 1 1", false, 2},
		{"M0 0A3 2 30 1 1 1 1", false, 2},
		{"M0 0A2 2 0 0 1 1 0A2 2 0 0 1 0 0", false, 4},
		{circle + "M0 0h0", false, 0},
		{circle + "M3 0h0", false, 2},
		{circle + "M3 0v1", false, 1},
		{circle + other, false, 4},
		{circle + other + "M0 0H1", false, 2},
		{"M0 0h0", true, 4},
		{"M0 0H3", true, 2},
		{"M0 0L1 3" + circle, true, 1},
	} {
		b := NewBuilder()
		if b.Path(ctx, c.path); c.eight {
			closed(b, poly(1, 0, 0, 0, -1), poly(0, 4, 0, -4, 0))
		}
		a := b.Shape(ctx)
		for seed := range 4 {
			m := newDice(seed).affinity()
			if seed == 0 {
				m = m.After(plane.Matrix(alg.Complex{Re: m.Determinant().Inv()}, alg.Complex{Im: one}, alg.Complex{}))
			}
			if got := checkImage(t, a, a.moved(ctx, m), m); got != c.order {
				t.Errorf("%s: %d maps, want %d", c.path, got, c.order)
			}
		}
	}
}
