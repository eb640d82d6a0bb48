package singular

import (
	"context"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Let f(u, y) have degree n, and a term y^n that survives modulo a prime p > n. The prime is good if
// the discriminant keeps its degree and the number of its distinct roots. For then no branch points
// of the projection to u run together, infinity included, and the ramification is tame. So the n
// Puiseux series y(u) at each branch point have images, with the same cycles (Dwork and Robba;
// Poteaux and Rybowicz). The order of the difference of two series can only rise modulo p. The sum of
// these orders is that of the root, which stays, so each stays. The cycles and the orders determine the
// singular points above the root, with their multiplicities, tangents, branches and δ.

// reduction is a curve modulo a prime, with its singular points.
type reduction struct {
	residue
	index     int // in the sequence of embeddings
	embedding alg.Embedding
	points    []point
}

// reduce returns the first reduction from the given index on that keeps the degree and is square-free.
func (e equation) reduce(ctx context.Context, index int) reduction {
	for ; ; index++ {
		embedding := e.field.Embed(ctx, index)
		images, ok := alg.Images(e.coefficients, embedding.Of)
		var f [][]uint64
		for i, c := range images {
			term := e.f.Terms()[i]
			f = put(f, term.Exp[0], term.Exp[1], c)
		}
		if r := newResidue(embedding.Field, f); ok && r.n == e.f.TotalDegree() {
			if points, ok := r.singularPoints(ctx); ok {
				return reduction{r, index, embedding, points}
			}
		}
	}
}

// projection is the map to u = x - shear·y, which takes no two singular points to one finite value, with a good prime.
type projection struct {
	reduction
	shear int64
	f     mpoly.Poly // in u and y
	// repeated has the multiple roots of the discriminant.
	repeated alg.Poly
}

// project returns the projection for r if its prime is good, and otherwise for the next that is.
func (e equation) project(ctx context.Context, r reduction) projection {
	for ; ; r = e.reduce(ctx, r.index+1) {
		p := projection{reduction: r}
		for p.shear = range r.shears() {
			if p.separates() {
				break
			}
		}
		p.f = e.f.Substitute(ctx, 0, mpoly.Var(0).Add(mpoly.Var(1).Scale(alg.Int(p.shear))))
		d := discriminant(ctx, p.f, e.field)
		p.repeated = alg.GCD(ctx, d, d.Derivative())
		if image, ok := alg.Images(d, r.embedding.Of); ok && image[d.Degree()] != 0 && len(repeated(r.p, image)) == len(p.repeated) {
			return p
		}
	}
}

// discriminant returns Res(f, ∂f/∂y) for an f over k.
func discriminant(ctx context.Context, f mpoly.Poly, k *alg.Field) alg.Poly {
	checkDiscriminant(f, k)
	return mpoly.Resultant(ctx, f, f.Derivative(1), 1).Univariate(0)
}

// below returns the u of a finite point.
func (p projection) below(q point) element { return q.k.Sub(q.a, q.k.Mul(q.k.Int(p.shear), q.b)) }

// separates reports whether the finite singular points, conjugates included, differ in u.
func (p projection) separates() bool {
	var seen [][]uint64
	for _, q := range p.finitePoints() {
		minimal := q.k.minimal(p.below(q))
		if len(minimal) <= q.k.degree() || slices.ContainsFunc(seen, func(other []uint64) bool { return slices.Equal(other, minimal) }) {
			return false
		}
		seen = append(seen, minimal)
	}
	return true
}

func (r reduction) finitePoints() []point {
	return slices.DeleteFunc(slices.Clone(r.points), func(q point) bool { return q.chart != finite })
}
