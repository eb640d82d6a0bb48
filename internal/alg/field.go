package alg

import (
	"context"
	"sync/atomic"

	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/lazy"
)

// MaxDegree is the greatest degree of a [Field] over ℚ.
const MaxDegree = 256

// Field is a real number field with a fixed basis over ℚ, whose first element is 1.
//
// It is ℚ, or parent(θ) for an algebraic integer θ. The basis is that of the
// parent, then the same times θ, and so on. So the parent's coordinates are a
// prefix of the field's, and products of basis elements have integer coordinates.
type Field struct {
	parent    *Field
	step, dim int      // the degree over the parent, and over ℚ
	relation  []vector // θ^step = Σ relation[j]·θ^j, over the parent
	generator *generator
	scale     Real // θ is this positive integer times the generator
	bits      int  // about the length of the largest basis element

	traces          func() vector          // of the basis, down to ℚ
	estimates       func() []ball.Estimate // of the basis
	enclosed        atomic.Pointer[enclosedBasis]
	embeddings      embeddings // into the fields modp.Prime
	smallEmbeddings embeddings // into small prime fields of every kind
}

var rationals = &Field{
	step: 1, dim: 1,
	traces:    func() vector { return vector{one} },
	estimates: func() []ball.Estimate { return []ball.Estimate{ball.Exactly(1)} },
}

// quotientRing returns k[y]/(f) for a monic f over k of degree 2 or more.
// It is a field only if f is irreducible.
func (k *Field) quotientRing(f Poly) *Field {
	n := f.Degree()
	ring := &Field{parent: k, step: n, dim: n * k.dim, relation: make([]vector, n), scale: one, bits: k.bits}
	for j, power := n-1, one; j >= 0; j-- {
		power = power.Mul(ring.scale)
		if den := f[j].Mul(power).denominator(); !den.IsOne() {
			ring.scale, power = ring.scale.Mul(den), power.Mul(den.Pow(n-j))
		}
	}
	for j, power := n-1, one; j >= 0; j-- {
		power = power.Mul(ring.scale)
		c := f[j].Mul(power).Neg()
		ring.relation[j] = c.coordinates()
		ring.bits = max(ring.bits, c.Bits())
	}
	ring.traces = lazy.Func(ring.basisTraces)
	return ring
}

// extend returns g as an element of k(g). f is its minimal polynomial over k.
func (k *Field) extend(g *generator, f Poly) Real {
	checkDegree(k.dim * f.Degree())
	field := k.quotientRing(f)
	field.generator = g
	field.estimates = lazy.Func(field.estimateBasis)
	return field.theta().Quo(field.scale)
}

func checkDegree(degree int) {
	if degree > MaxDegree {
		raiseDegreeLimit()
	}
}

func raiseDegreeLimit() {
	fault.Raise(fault.Limitf("these numbers need too large a number field: the limit is degree %d", MaxDegree))
}

// theta returns the θ of k.
func (k *Field) theta() Real { return Real{el: &element{k, basisVector(k.parent.dim), one}} }

// contains reports whether sub is k or one of its ancestors.
func (k *Field) contains(sub *Field) bool {
	for k.dim > sub.dim {
		k = k.parent
	}
	return k == sub
}

// larger returns the larger of two fields of one tower.
func larger(k, l *Field) *Field {
	if l.dim > k.dim {
		return l
	}
	return k
}

// largestField returns the largest of the fields that xs are written in.
func largestField(xs []Real) *Field {
	top := rationals
	for _, x := range xs {
		top = larger(top, x.field())
	}
	return top
}

// FieldOf returns a field that holds all xs. It has the generators that they
// are written in, so it can be larger than the least such field.
func FieldOf(ctx context.Context, xs ...Real) *Field {
	top := largestField(xs)
	if top == rationals {
		return top
	}
	var used levels
	for _, x := range xs {
		if x.el != nil && top.contains(x.el.field) {
			used |= x.el.levels()
		}
	}
	k := rationals.transfer(ctx, top, used).target
	for _, x := range xs {
		k = larger(k, k.rewrite(ctx, x).field())
	}
	return k
}

// Degree returns the degree of k over ℚ.
func (k *Field) Degree() int { return k.dim }

// member returns x in the basis of k, and false if k does not hold it.
func (k *Field) member(x Real) (Real, bool) {
	if !k.contains(x.field()) {
		x = k.rewrite(fault.Context(), x)
	}
	return x, k.contains(x.field())
}

// Coordinates returns the rational coordinates of x, which must lie in k.
func (k *Field) Coordinates(x Real) []Real {
	x, ok := k.member(x)
	if !ok {
		panic("alg: coordinates of a number outside the field")
	}
	out := make([]Real, k.dim)
	inverse := x.denominator().Inv()
	for i, c := range x.coordinates() {
		out[i] = c.Mul(inverse)
	}
	return out
}

// FromCoordinates returns the element of k with the given rational coordinates.
func (k *Field) FromCoordinates(coordinates []Real) Real {
	den := commonDenominator(coordinates)
	num := make(vector, len(coordinates))
	for i, c := range coordinates {
		num[i] = c.times(den)
	}
	return k.element(num, den)
}
