package svgattr

import (
	"context"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/integer"
	"github.com/curvedb/curvedb/internal/plane"
)

// maxBits bounds the entries of a product of transforms.
const maxBits = 1 << 15

// Compose returns the map that applies first and then m. It refuses one whose numbers are too long.
func Compose(m, first plane.Map) plane.Map {
	product := m.After(first)
	for _, z := range [...]alg.Complex{product.Direct, product.Mirrored, product.Shift} {
		if max(z.Re.Bits(), z.Im.Bits()) > maxBits {
			fault.Raise(fault.Limitf("the transforms multiply to numbers of more than %d bits", maxBits))
		}
	}
	return product
}

// MaxTurnDegree bounds the degree of the root of unity of an angle. It admits
// every whole number of degrees.
const MaxTurnDegree = 96

// Coarse reports whether an angle is within [MaxTurnDegree].
func Coarse(degrees alg.Real) bool {
	const maxOrder = 420 // the last whose totient is within the bound
	_, order, _ := degrees.Quo(alg.Int(360)).Fraction()
	return order.IsInt64() && order.Int64() <= maxOrder && integer.Totient(int(order.Int64())) <= MaxTurnDegree
}

// Turn returns the point of the unit circle at the given angle, which must be [Coarse].
func Turn(ctx context.Context, degrees alg.Real) alg.Complex {
	checkCoarse(degrees)
	return alg.UnitAt(ctx, degrees.Quo(alg.Int(180)))
}

func checkCoarse(degrees alg.Real) {
	if !Coarse(degrees) {
		refusal := fault.Limitf("this angle is too fine to compute with exactly: the limit is a root of unity of degree %d, "+
			"which admits every whole number of degrees; write the transform as a matrix, or apply it to the path", MaxTurnDegree)
		refusal.NeedsTolerance = true
		fault.Raise(refusal)
	}
}

// CheckAngles raises what [Transform] would about the angles of a list, without computing with them.
func CheckAngles(text string) {
	for _, s := range Steps(text) {
		At(s.column, func() {
			if angle := s.values[0]; s.name == "rotate" {
				checkCoarse(angle)
			} else if strings.HasPrefix(s.name, "skew") {
				checkCoarse(angle.Add(angle))
			}
		})
	}
}

// WithoutRotationAbout returns a transform list without its last step, if that is a rotation about the centre.
func WithoutRotationAbout(text string, centre alg.Complex) string {
	steps := Steps(text)
	if len(steps) == 0 {
		return text
	}
	var v [3]alg.Real
	last := steps[len(steps)-1]
	if copy(v[:], last.values); last.name != "rotate" || !centre.Equal(alg.Complex{Re: v[1], Im: v[2]}) {
		return text
	}
	return strings.TrimRight(text[:last.column-1], Space+",")
}

// A Step is one function of a transform list.
type Step struct {
	name   string
	values []alg.Real
	column int
}

// counts lists how many numbers each function may take.
var counts = map[string]struct {
	allowed []int
	words   string
}{
	"matrix": {[]int{6}, "6 numbers"}, "translate": {[]int{1, 2}, "1 or 2 numbers"}, "scale": {[]int{1, 2}, "1 or 2 numbers"},
	"rotate": {[]int{1, 3}, "1 or 3 numbers"}, "skewX": {[]int{1}, "1 number"}, "skewY": {[]int{1}, "1 number"},
}

// Steps reads an SVG transform list. Beyond SVG, a number may be a fraction such as 1/3.
func Steps(text string) []Step {
	s := scanner{text: text}
	s.takeAll(Space)
	var steps []Step
	for comma := false; comma || !s.done(); comma = s.separator() {
		step := Step{column: s.at + 1}
		step.name = s.takeAll("abcdefghijklmnopqrstuvwxyzXY")
		s.takeAll(Space)
		if step.name == "none" && steps == nil && s.done() {
			break
		}
		count, known := counts[step.name]
		if !known {
			fault.Raise(fault.Invalidf("expected matrix, translate, scale, rotate, skewX or skewY").At(step.column))
		}
		if step.values = s.bracketed(); !slices.Contains(count.allowed, len(step.values)) {
			fault.Raise(fault.Invalidf("%s takes %s, not %d", step.name, count.words, len(step.values)).At(step.column))
		}
		steps = append(steps, step)
	}
	return steps
}

func (s *scanner) bracketed() []alg.Real {
	if !s.take("(") {
		s.refuse(`expected "(", found %s`, s.found())
	}
	s.takeAll(Space)
	var values []alg.Real
	for comma := false; comma || s.seesNumber(); comma = s.separator() {
		x := s.number()
		if s.take("/") {
			den := s.number()
			if den.IsZero() {
				s.refuse("division by zero")
			}
			x = x.Quo(den)
		}
		values = append(values, x)
	}
	if !s.take(")") {
		s.refuse(`expected a number or ")", found %s`, s.found())
	}
	return values
}

// Transform returns the map of an SVG transform list, whose last step acts first.
func Transform(ctx context.Context, text string) plane.Map {
	m := plane.Identity()
	turn := func(degrees alg.Real) alg.Complex { return Turn(ctx, degrees) }
	slope := func(degrees alg.Real) alg.Real { return tangent(ctx, degrees) }
	for _, step := range Steps(text) {
		fault.Check(ctx)
		At(step.column, func() { m = Compose(m, step.affine(turn, slope)) })
	}
	return m
}

// At runs f, and gives a refusal that it raises the column.
func At(column int, f func()) {
	if refusal := fault.Attempt(f); refusal != nil {
		fault.Raise(refusal.At(column))
	}
}

// affine returns the map of s, given the functions that find the point of the unit circle at an angle, and its tangent.
func (s Step) affine(turn func(alg.Real) alg.Complex, slope func(alg.Real) alg.Real) plane.Map {
	var v [6]alg.Real
	copy(v[:], s.values)
	pair := func(i int) alg.Complex { return alg.Complex{Re: v[i], Im: v[i+1]} }
	x, y, shift := alg.Complex{Re: alg.Int(1)}, alg.Complex{Im: alg.Int(1)}, alg.Complex{} // the images of the axes and the origin
	switch s.name {
	case "matrix":
		x, y, shift = pair(0), pair(2), pair(4)
	case "translate":
		shift = pair(0)
	case "scale":
		x.Re, y.Im = v[0], v[len(s.values)-1]
	case "rotate":
		x = turn(v[0])
		y, shift = x.TimesI(), pair(1).Sub(x.Mul(pair(1)))
	case "skewX":
		y.Re = slope(v[0])
	case "skewY":
		x.Im = slope(v[0])
	}
	return plane.Matrix(x, y, shift)
}

func tangent(ctx context.Context, degrees alg.Real) alg.Real {
	double := Turn(ctx, degrees.Add(degrees))
	den := double.Re.Add(alg.Int(1))
	if den.IsZero() {
		fault.Raise(fault.Invalidf("a skew by a right angle is not defined"))
	}
	return double.Im.Quo(den)
}
