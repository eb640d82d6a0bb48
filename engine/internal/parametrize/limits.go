package parametrize

import "github.com/curvedb/curvedb/internal/fault"

// Within these limits a curve takes a few seconds at most.
const (
	maxDegree      = 22
	maxFieldDegree = 8
	// maxUnsplit is how many primes may be passed over since they do not split in the field.
	maxUnsplit = 1 << 13
	// growth is how many times longer than the limit on coefficients the numbers on the way may be.
	growth = 8
	// maxRounds bounds each search for a shorter result, which could otherwise creep on by tiny gains.
	maxRounds = 8
	// maxTidyLength is the length, over a field other than ℚ, past which a result is too long for small maps to help.
	maxTidyLength = 6000
)

// maxBits returns the limit on the length of the coefficients of an equation of degree n over a field of degree d.
// The first bound is for the lattices, and the second for the adjoints, which are found once for each prime and embedding.
func maxBits(n, d int) int { return int(min(4096/int64(d*d), 1<<31/int64(d*n*n*n*n*n))) }

func checkSize(n, d, bits int) {
	switch {
	case n > maxDegree:
		fault.Raise(fault.Limitf("the curve has degree %d, and the limit for a parametrization is %d", n, maxDegree))
	case d > maxFieldDegree:
		fault.Raise(fault.Limitf("the coefficients lie in a field of degree %d, and the limit for a parametrization is %d", d, maxFieldDegree))
	case bits > maxBits(n, d):
		fault.Raise(fault.Limitf("the equation has a coefficient of %d bits, and for its degree and field the limit for a parametrization is %d", bits, maxBits(n, d)))
	}
}

// affordable reports whether to reduce a lattice of the given rank, with entries of the given length.
func affordable(rank, bits int) bool {
	m, b := int64(rank), int64(bits)
	return rank <= 2 || m*m*m*m*m*b <= 6_000_000_000/(1+m*b*m*b/1_000_000)
}
