package alg

import (
	"context"
	"slices"
	"strconv"

	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/integer"
	"github.com/curvedb/curvedb/internal/zpoly"
)

// isolatedRoot names the index-th real root of an irreducible polynomial, from the left and from 0.
type isolatedRoot struct {
	poly     zpoly.Poly
	index    int
	interval zpoly.Interval
}

func (r isolatedRoot) enclose(p ball.Precision) ball.Ball {
	return FromRat(r.poly.Refine(r.interval, uint(p)).Lo).enclose(p).Widen(ball.Units(bigOne))
}

func (r isolatedRoot) String() string {
	return "RootOf(" + FromIntegers(r.poly).Format("x") + ", " + strconv.Itoa(r.index) + ")"
}

// RealRoots returns the distinct real roots of p in ascending order, and none if p is constant.
// They are radicals or cosines where the shape of their polynomial shows that.
func RealRoots(ctx context.Context, p Poly) []Real { return realRootsOver(ctx, p) }

func realRootsOver(ctx context.Context, p Poly, over ...Real) (roots []Real) {
	for _, f := range Factor(ctx, p.Monic(), over...) {
		roots = append(roots, irreducibleRoots(ctx, f)...)
	}
	slices.SortFunc(roots, Real.Cmp)
	return roots
}

// irreducibleRoots returns the real roots of a monic f that is irreducible over a field of its coefficients.
func irreducibleRoots(ctx context.Context, f Poly) []Real {
	mean := f[f.Degree()-1].Mul(Frac(-1, int64(f.Degree())))
	if f.Degree() == 1 {
		return []Real{mean}
	}
	const effort, length = 12, 2048 // past both this degree and these bits, the centred polynomial is not worth its cost
	if f.Degree() > effort && f.Degree()*mean.Bits() > length {
		return namedRoots(ctx, f)
	}
	centred := f.shift(mean)
	roots, ok := cosineRoots(ctx, centred)
	if !ok {
		roots, ok = radicalRoots(ctx, centred)
	}
	if !ok {
		return namedRoots(ctx, f)
	}
	for i := range roots {
		roots[i] = roots[i].Add(mean)
	}
	return roots
}

// radicalRoots solves f if it is a polynomial in y^m, for some m > 1.
func radicalRoots(ctx context.Context, f Poly) (roots []Real, ok bool) {
	var m int64
	for i, c := range f {
		if !c.IsZero() {
			m = integer.WordGCD(m, int64(i))
		}
	}
	if m == 1 {
		return nil, false
	}
	inner := make(Poly, f.Degree()/int(m)+1)
	for i := range inner {
		inner[i] = f[i*int(m)]
	}
	for _, x := range irreducibleRoots(ctx, inner) {
		if m%2 == 1 {
			roots = append(roots, x.Root(ctx, int(m)))
		} else if x.Sign() > 0 {
			root := x.Root(ctx, int(m))
			roots = append(roots, root.Neg(), root)
		}
	}
	return roots, true
}

// cosineRoots solves a rational f of degree d with no term of degree d - 1, if its roots are
// those of a cosine's polynomial, moved and scaled by rationals. The terms of degree d - 2 give the scale.
func cosineRoots(ctx context.Context, f Poly) (roots []Real, ok bool) {
	d := f.Degree()
	if d < 3 || d > MaxDegree || !f.rational() || f[d-2].Sign() >= 0 {
		return nil, false
	}
	for n := twoCosine(d); n <= twoCosine(6*d); n++ {
		if n.degree() != d {
			continue
		}
		fault.Check(ctx)
		model := n.minimal()
		mean := model[d-1].Mul(Frac(-1, int64(d)))
		model = model.shift(mean)
		size, ok := exactRoot(f[d-2].Quo(model[d-2]), 2)
		for _, scale := range [...]Real{size, size.Neg()} {
			if !ok || !model.Substitute(d, Poly{{}, one}, Poly{scale}).Equal(f) {
				continue
			}
			for k := int64(1); k < int64(n); k++ {
				if integer.WordGCD(k, 2*int64(n)) == 1 {
					roots = append(roots, CosPi(ctx, k, int64(n)).Mul(two).Sub(mean).Mul(scale))
				}
			}
			return roots, true
		}
	}
	return nil, false
}

// norm returns a square-free polynomial over the integers whose roots are those of the conjugates of the monic f.
func (k *Field) norm(ctx context.Context, f Poly) zpoly.Poly {
	if integers, _, ok := f.Integers(); ok {
		return integers
	}
	ring := k.normRing(f)
	return rootsOver(ctx, ring.characteristic(ctx, basisVector(k.dim)), ring.scale)
}

// changesSign reports whether p vanishes at the root that iv isolates, of a square-free multiple of p.
func (p Poly) changesSign(iv zpoly.Interval) bool {
	return p.Eval(FromRat(iv.Lo)).Sign()*p.Eval(FromRat(iv.Hi)).Sign() <= 0
}

// namedRoots adjoins each real root of f to the field of its coefficients.
func namedRoots(ctx context.Context, f Poly) (roots []Real) {
	f, k := oneTower(f)
	minimal := k.norm(ctx, f)
	for i, iv := range zpoly.RealRoots(ctx, minimal) {
		if k == rationals || f.changesSign(iv) {
			roots = append(roots, k.adjoin(generators.get(keyOf(k, 'p', i, f...), func() *generator {
				return &generator{isolatedRoot{minimal, i, iv}, f}
			})))
		}
	}
	return roots
}
