package parametrize

import "github.com/curvedb/curvedb/internal/fault"

const (
	maxDegree      = 24
	maxFieldDegree = 8
	maxMisses      = 1 << 13
)

func checkSize(degree, fieldDegree, bits int) {
	if degree > maxDegree {
		fault.Raise(fault.Limitf("the curve has degree %d, and the limit for a parametrization is %d", degree, maxDegree))
	}
}

func maxLiftBits(degree, fieldDegree int) int { return 1 << 15 }
