package mpoly

import (
	"slices"

	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
)

// Enclose returns a ball that holds the values of p, which has only the variables 0 and 1, on the balls x and y.
func (p Poly) Enclose(precision ball.Precision, x, y ball.Ball) ball.Ball {
	sum := ball.Zero()
	for _, row := range slices.Backward(p.Coefficients(0)) {
		fault.Poll(p.Len())
		inY := ball.Zero()
		for _, c := range slices.Backward(row.Univariate(1)) {
			inY = precision.Mul(inY, y).Add(c.Enclose(precision))
		}
		sum = precision.Mul(sum, x).Add(inY)
	}
	return sum
}
