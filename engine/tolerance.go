package engine

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/curvedb/curvedb/engine/internal/near"
	"github.com/curvedb/curvedb/internal/fault"
)

// Tolerance is how far apart two figures may be. Set one of its fields.
type Tolerance struct {
	// Share is a share of the diameter of the figure that is mapped onto: 0.001 is 0.1%.
	Share float64
	// Length is a length in that figure's coordinates.
	Length float64
}

// The limits of a tolerance, as a share of the diameter.
const (
	minTolerance    = 1e-8
	maxTolerance    = 0.1
	toleranceLimits = "between 0.000001% and 10% of the curve's diameter"
)

// ParseTolerance reads a share such as "0.1%", or a length such as "0.05".
func ParseTolerance(text string) (Tolerance, error) {
	number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	number = strings.TrimSpace(number)
	x, err := strconv.ParseFloat(number, 64)
	if err != nil || strings.Trim(number, "0123456789.eE+-") != "" {
		return Tolerance{}, &Error{Message: fmt.Sprintf("the tolerance %.40q is no number: give a positive share of the diameter such as 0.1%%, or a length such as 0.05", text)}
	}
	if !percent && x > 0 {
		return Tolerance{Length: x}, nil
	}
	// Through its digits, so that 0.07% is the float nearest to 0.0007.
	share, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', -1, 64)+"e-2", 64)
	if share < minTolerance || share > maxTolerance {
		return Tolerance{}, &Error{Message: fmt.Sprintf("a tolerance must be %s, and %.40s is not", toleranceLimits, text)}
	}
	return Tolerance{Share: share}, nil
}

// on refuses a tolerance that is beyond the limits for maps onto f.
func (t Tolerance) on(ctx context.Context, f *Figure) near.Tolerance {
	share, written := t.Share, ""
	if t.Length != 0 {
		share, written = t.Length/f.near.Diameter(ctx), fmt.Sprintf("the length %g, which is ", t.Length)
	}
	switch {
	case t.Share != 0 && t.Length != 0:
		fault.Raise(fault.Invalidf("a tolerance is a share or a length, and not both"))
	case !(share >= minTolerance && share <= maxTolerance):
		fault.Raise(fault.Invalidf("a tolerance must be %s, and not %s%.4g%% of it", toleranceLimits, written, 100*share))
	}
	return near.Tolerance(t)
}
