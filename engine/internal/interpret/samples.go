package interpret

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/formula"
)

// A formula whose shape depends on its letters is no one curve, but people ask what it is all the same. This file
// builds it at a few values. Exponents and frequencies get small integers. Other letters get unrelated fractions,
// and then values on each side of where the curve may change its kind (critical.go). Each sample is exact; that
// other values give the same names is evidence, and no proof.

// Sample is a formula's curve for some values of its letters, or with fractions in the place of its constants.
type Sample struct {
	Result
	// Values says which, as in "a = 5, b = 3, pi ≈ 355/113". It is empty if the choice is proved not to matter.
	Values string
	// Special marks values that are negative, or at which the curve is simpler than at others.
	Special bool
}

// smallIntegers holds the values of up to three exponents and frequencies in each round of sampling. The first two
// are coprime, and the first is above 2, where many families have a conic.
var smallIntegers = [...][3]int64{{3, 2, 4}, {4, 3, 2}, {5, 2, 3}}

// The limits for one formula.
const (
	maxSamples        = 24
	maxSampledLetters = 16
)

// Samples returns the one curve that [Read] does, or else the curves at several values, a general one first. If
// sizeMatters, fractions in the place of constants always count as samples, since they may scale the curve.
func Samples(ctx context.Context, src Source, sizeMatters bool) []Sample {
	if r, ok := readQuotients(ctx, src); ok {
		return []Sample{{Result: r}}
	}
	s := &sampler{ctx: ctx, rd: chooseDespiteConstants(ctx, resolve(ctx, src, nil, nil))}
	refusal := fault.Attempt(func() { s.samples = []Sample{{Result: buildWithLetters(ctx, s.rd)}} })
	switch {
	case refusal == nil:
	case refusal.Kind == fault.Limit && refusal.Unset == nil && !s.hasConstants(), !s.sortLetters():
		fault.Raise(refusal)
	case sizeMatters || !s.proveStandIns():
		s.sample()
	}
	if s.samples == nil {
		if s.refusal.Message == refusal.Message {
			fault.Raise(refusal)
		}
		fault.Raise(metAt(s.refusal, s.refusedAt))
	}
	return s.samples
}

// chooseDespiteConstants is [chooseReading] for a reading that may have constants that are not algebraic.
func chooseDespiteConstants(ctx context.Context, rd *reading) *reading {
	if rd.asPolar == nil {
		return rd
	}
	chosen := chooseReading(ctx, withStandIns(ctx, rd, 0).reading)
	if chosen.form != polar {
		chosen.trees = rd.trees
	}
	chosen.numbers = rd.numbers
	return chosen
}

// sampler collects the samples of one reading.
type sampler struct {
	ctx context.Context
	rd  *reading

	integers []string // the letters that are exponents or frequencies, or that can stay variables for no other reason
	inAngles []string // the other letters in angles, such as phases
	plain    []string // the rest

	samples   []Sample
	refusal   *fault.Error // of the first values that gave no curve
	refusedAt []string     // those values
}

// point holds values for letters. That of an angle is as in [evaluator.withValue].
type point map[string]alg.Real

func (p point) with(letter string, value alg.Real) point {
	p = maps.Clone(p)
	p[letter] = value
	return p
}

func (s *sampler) hasConstants() (has bool) {
	return fault.Attempt(func() { has = withStandIns(s.ctx, s.rd, 0).letters != nil }) == nil && has
}

// sortLetters fills in the three lists of letters, and reports false if there are too many.
func (s *sampler) sortLetters() bool {
	letters := s.rd.letters()
	if len(letters) > maxSampledLetters {
		return false
	}
	for _, letter := range letters {
		holds := func(n *node) bool {
			return isExponential(n) && n.Mentions(letter) || n.Kind == formula.Power && n.Args[1].Mentions(letter)
		}
		if findAll(holds, s.rd.allTrees()...) != nil {
			s.inAngles = append(s.inAngles, letter)
		} else {
			s.plain = append(s.plain, letter)
		}
	}
	for len(s.integers) <= len(smallIntegers[0]) {
		refusal := fault.Attempt(func() { s.at(s.round(0)) })
		i := slices.IndexFunc(s.inAngles, func(letter string) bool { return refusal != nil && slices.Contains(refusal.Unset, letter) })
		if i < 0 {
			return true
		}
		s.integers, s.inAngles = append(s.integers, s.inAngles[i]), slices.Delete(s.inAngles, i, i+1)
		slices.Sort(s.integers)
	}
	return false
}

// round returns the values of one round of sampling. Letters other than the integers are quotients of primes that
// the formula does not have: whole and falling in the first round, below 1 in the second, and above 1 in the third.
func (s *sampler) round(k int) point {
	p, reals := point{}, slices.Sorted(slices.Values(slices.Concat(s.plain, s.inAngles)))
	for i, letter := range s.integers {
		p[letter] = alg.Int(smallIntegers[k][i])
	}
	n := len(reals)
	primes := s.unusedPrimes(2*n + 2)
	for i, letter := range reals {
		p[letter] = [...]alg.Real{alg.Int(primes[n-1-i]), alg.Frac(primes[i+1], primes[n+1]), alg.Frac(primes[n+2+i], primes[i])}[k]
	}
	return p
}

// unusedPrimes returns the first n odd primes that divide no number in the formula, of those that have few digits.
func (s *sampler) unusedPrimes(n int) (primes []int64) {
	var used []int64
	if s.integers != nil {
		used = []int64{3, 5} // as in smallIntegers
	}
	for _, number := range findAll(func(n *node) bool { return n.Kind == formula.Number && len(n.Text) <= 3 }, s.rd.allTrees()...) {
		if k, _ := strconv.ParseInt(number.Text, 10, 64); k > 0 && !slices.Contains(used, k) {
			used = append(used, k)
		}
	}
	for p := int64(3); len(primes) < n; p += 2 {
		if big.NewInt(p).ProbablyPrime(0) && !slices.ContainsFunc(used, func(k int64) bool { return k%p == 0 }) {
			primes = append(primes, p)
		}
	}
	return primes
}

// at returns the reading with the values that p has, and spells each.
func (s *sampler) at(p point) (rd *reading, taken []string) {
	rd = s.rd
	for _, letter := range slices.Concat(s.integers, s.plain) {
		if value, ok := p[letter]; ok {
			rd, taken = rd.withValue(letter, value), append(taken, letter+" = "+value.String())
		}
	}
	e := newEvaluator(s.ctx, rd, rd.letters())
	for _, letter := range s.inAngles {
		if value, ok := p[letter]; ok {
			var text string
			rd, text = e.withValue(rd, letter, value)
			taken = append(taken, text)
		}
	}
	slices.Sort(taken)
	return rd, taken
}

// proveStandIns makes the curve with fractions for its constants the one sample, if it can prove that neither they
// nor the letters change the shape.
func (s *sampler) proveStandIns() bool {
	_ = fault.Attempt(func() { // what cannot be proved is sampled, which meets any refusal that matters again
		if in := withStandIns(s.ctx, s.rd, 0); in.letters != nil && s.integers == nil && in.areHarmless(s.ctx) {
			s.samples = []Sample{{Result: buildWithLetters(s.ctx, in.withNote(in.note()+"; that is proved only to scale or move the curve"))}}
		}
	})
	return s.samples != nil
}

// sample builds the curve at the values of each round, and then around the critical values of each letter.
func (s *sampler) sample() {
	for k := range smallIntegers {
		s.add(s.round(k), min(k, 1), false)
	}
	if s.integers != nil { // |x|^n + |y|^n = 1 is one curve only for an even n
		slices.SortStableFunc(s.samples, func(a, b Sample) int { return len(a.Components) - len(b.Components) })
		return
	}
	base := s.round(0)
	for _, letter := range sortedKeys(base) {
		across, critical := s.valuesAcross(base, letter)
		for _, value := range slices.Concat(across, critical) {
			s.add(base.with(letter, value), 0, value.Sign() <= 0 || slices.ContainsFunc(critical, value.Equal))
		}
	}
	s.markSpecial()
}

// add builds one sample, unless its values give no curve. The stand-ins are those of [withStandIns] for skip.
func (s *sampler) add(p point, skip int, special bool) {
	if len(s.samples) == maxSamples {
		return
	}
	var taken []string
	refusal := fault.Attempt(func() {
		var rd *reading
		rd, taken = s.at(p)
		in := withStandIns(s.ctx, rd, skip)
		if rd, taken = in.reading, append(taken, in.taken...); in.letters != nil {
			rd = rd.withNote(in.note())
		}
		values := strings.Join(taken, ", ")
		if !slices.ContainsFunc(s.samples, func(old Sample) bool { return old.Values == values }) {
			s.samples = append(s.samples, Sample{build(s.ctx, rd), values, special})
		}
	})
	switch {
	case refusal == nil:
	case refusal.Kind == fault.Limit:
		fault.Raise(metAt(refusal, taken).Needs(sortedKeys(p)...))
	case s.refusal == nil:
		s.refusal, s.refusedAt = refusal, taken
	}
}

// metAt returns a refusal with the values at which it was met.
func metAt(refusal *fault.Error, taken []string) *fault.Error {
	placed := *refusal
	if taken != nil {
		placed.Message += " (tried at " + proseList(taken) + ")"
	}
	return &placed
}

// markSpecial marks the samples that have a lower degree, more symmetries or more components than another, and
// moves all special ones to the end. If none is left, those with negative values count as general.
func (s *sampler) markSpecial() {
	simplicity := func(sample Sample) []int {
		symmetry := sample.Curve.Symmetry(s.ctx)
		order := symmetry.Rotations
		if symmetry.Mirrors {
			order *= 2
		}
		if symmetry.Infinite {
			order = math.MaxInt
		}
		return []int{-sample.Curve.Degree(), len(sample.Components), order}
	}
	general := slices.DeleteFunc(slices.Clone(s.samples), func(sample Sample) bool { return sample.Special })
	if len(general) == 0 {
		for i := range s.samples {
			s.samples[i].Special = false
		}
		general = s.samples
	}
	if len(general) == 0 {
		return
	}
	least := simplicity(slices.MinFunc(general, func(a, b Sample) int { return slices.Compare(simplicity(a), simplicity(b)) }))
	for i, sample := range s.samples {
		s.samples[i].Special = sample.Special || slices.Compare(simplicity(sample), least) > 0
	}
	rank := map[bool]int{true: 1}
	slices.SortStableFunc(s.samples, func(a, b Sample) int { return cmp.Compare(rank[a.Special], rank[b.Special]) })
}
