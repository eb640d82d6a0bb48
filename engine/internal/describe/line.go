package describe

import (
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Line is y = Slope·x + Intercept, or x = Intercept if it is Vertical.
type Line struct {
	Vertical         bool
	Slope, Intercept alg.Real
}

// lineThrough returns the line through a point, in a direction.
func lineThrough(point, direction alg.Complex) Line {
	if direction.Re.IsZero() {
		return Line{Vertical: true, Intercept: point.Re}
	}
	slope := direction.Im.Quo(direction.Re)
	return Line{Slope: slope, Intercept: point.Im.Sub(slope.Mul(point.Re))}
}

// Frame returns a point of l, and its direction.
func (l Line) Frame() (point, direction alg.Complex) {
	if l.Vertical {
		return alg.Complex{Re: l.Intercept}, alg.Complex{Im: alg.Int(1)}
	}
	return alg.Complex{Im: l.Intercept}, alg.Complex{Re: alg.Int(1), Im: l.Slope}
}

func (l Line) equal(m Line) bool {
	return l.Vertical == m.Vertical && l.Slope.Equal(m.Slope) && l.Intercept.Equal(m.Intercept)
}

// String spells the equation of l in plain syntax.
func (l Line) String() string {
	if l.Vertical {
		return "x = " + l.Intercept.String()
	}
	return "y = " + mpoly.FromUnivariate(alg.NewPoly(l.Intercept, l.Slope), 0).Format("x")
}
