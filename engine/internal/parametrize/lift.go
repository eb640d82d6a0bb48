package parametrize

import (
	"context"
	"iter"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/modp"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// guesses yields ever better guesses at the invariants of the curve f = 0 over k, until the caller has
// one that passes its check. It ends when too many primes have failed, as all do if the genus is not 0.
func guesses(ctx context.Context, k *alg.Field, f mpoly.Poly) iter.Seq[[]alg.Real] {
	const margin = 24
	return func(yield func([]alg.Real) bool) {
		var lifting alg.Lifting
		var choices []int
		// An equation can be made to fail at as many primes as its coefficients have room for.
		failures, most := 8+f.Bits()/32, growth*maxBits(f.TotalDegree(), k.Degree())
		for s := range splitPrimes(ctx, k) {
			v, ok := invariantsOver(ctx, s, f)
			order := slices.Compare(v.choices, choices)
			if !ok || choices != nil && order > 0 {
				if failures--; failures == 0 {
					return
				}
				continue
			}
			if order != 0 {
				lifting, choices = alg.Lifting{Field: k}, v.choices
			}
			if values, ok := lifting.Guess(s[0].Field, v.values, margin); ok && !yield(values) {
				return
			}
			if lifting.Bits() > most {
				fault.Raise(fault.Limitf("a parametrization of this curve needs numbers of more than %d bits on the way, which is the limit", most))
			}
		}
	}
}

// splitPrimes yields the embeddings of k for each prime of a fixed sequence that splits completely in it.
// The primes lie in every residue class, since a field such as ℚ(2^(1/4)) splits at none that is 3 modulo 4.
func splitPrimes(ctx context.Context, k *alg.Field) iter.Seq[alg.Splitting] {
	return func(yield func(alg.Splitting) bool) {
		for p, unsplit := modp.Prime(0).P, 0; unsplit < maxUnsplit; p -= 2 {
			if !modp.IsPrime(p) {
				continue
			}
			fault.Check(ctx)
			if s, ok := k.Split(modp.NewField(p)); !ok {
				unsplit++
			} else if !yield(s) {
				return
			}
		}
		fault.Raise(fault.Limitf("too few primes split in the field of the coefficients: the limit for a parametrization is %d that do not", maxUnsplit))
	}
}

// invariantsOver returns the coordinates of the invariants of f modulo one prime, and false if the prime is bad.
func invariantsOver(ctx context.Context, s alg.Splitting, f mpoly.Poly) (v invariants, ok bool) {
	var images [][]uint64
	for i, e := range s {
		dense, ok := reduceEquation(e, f)
		if !ok {
			return v, false
		}
		z, ok := parametrizeModP(ctx, e.Field, dense)
		if !ok {
			return v, false
		}
		w, ok := invariantsOf(ctx, e.Field, dense, z)
		if !ok || i > 0 && !slices.Equal(w.choices, v.choices) {
			return v, false
		}
		v.choices, images = w.choices, append(images, w.values)
	}
	v.values = s.Coordinates(images)
	return v, true
}

// reduceEquation returns the image of f, with dense[i][j] for xⁱ·yʲ, and false unless it has one of the same degree.
func reduceEquation(e alg.Embedding, f mpoly.Poly) (dense [][]uint64, ok bool) {
	n := f.TotalDegree()
	for i := range n + 1 {
		dense = append(dense, make([]uint64, n+1-i))
	}
	for _, term := range f.Terms() {
		c, defined := e.Of(term.Coeff)
		if !defined {
			return nil, false
		}
		dense[term.Exp[0]][term.Exp[1]] = c
		ok = ok || c != 0 && term.Exp.Total() == n
	}
	return dense, ok
}
