package describe

import (
	"context"
	"fmt"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Classes returns those that s belongs to, and none if it is reducible.
func (s *Subject) Classes(ctx context.Context) []string {
	switch {
	case !s.Irreducible():
		return nil
	case s.IsLine():
		return []string{"line"}
	case s.Degree() == 2:
		return conicClasses(quadraticOf(s.Equation(ctx)))
	}
	classes := equationClasses(ctx, s.Curve)
	if z := s.rationalOrNil(ctx); z != nil {
		return append(classes, rationalClasses(ctx, z.velocity(ctx))...)
	}
	if attempt(func() int { return s.Genus(ctx) }) == 1 {
		return append(classes, "elliptic curve")
	}
	return classes
}

func equationClasses(ctx context.Context, c *curve.Curve) (classes []string) {
	f, noun := c.Equation(ctx), degreeNoun(c.Degree())
	switch k := circularity(f); {
	case k > 3:
		classes = append(classes, fmt.Sprintf("%d-circular %s", k, noun))
	case k > 0:
		classes = append(classes, [...]string{"", "bi", "tri"}[k-1]+"circular "+noun)
	}
	if c.Degree() == 3 {
		classes = append(classes, cubicKind(ctx, c)+" cubic")
	}
	if classes == nil {
		return []string{noun}
	}
	return classes
}

func degreeNoun(n int) string {
	if nouns := [...]string{3: "cubic", "quartic", "quintic", "sextic", "septic", "octic"}; n < len(nouns) {
		return nouns[n]
	}
	return fmt.Sprintf("curve of degree %d", n)
}

func conicClasses(top quadratic) []string {
	switch {
	case top.p.IsZero():
		return []string{"rectangular hyperbola", "central conic"}
	case top.determinant().IsZero():
		return []string{top.kind(), "conic"}
	}
	return []string{top.kind(), "central conic"}
}

// circularity returns the multiplicity of f at the circular points (1 : ±i : 0). It is at least k
// if (x² + y²)^(k-j) divides the terms of degree n - j, for each j < k.
func circularity(f mpoly.Poly) int {
	n, circle := f.TotalDegree(), alg.NewPoly(alg.Int(1), alg.Real{}, alg.Int(1))
	k := n / 2
	for j := 0; j < k; j++ {
		quo, rem := form(f, n-j).DivMod(circle)
		order := j
		for ; order < k && len(rem) == 0; order++ {
			quo, rem = quo.DivMod(circle)
		}
		k = order
	}
	return k
}

// rationalClasses tells curves apart by the parameters at which they run off to infinity: one, or two complex ones.
func rationalClasses(ctx context.Context, p hodograph) []string {
	classes, poles := []string{"rational curve"}, alg.SquareFree(ctx, p.D)
	places := poles.Degree()
	if p.D.Degree() < p.Degree() {
		places++
	}
	switch {
	case places == 1:
		classes = append(classes, "polynomial curve")
	case places == 2 && poles.Degree() == 2 && len(alg.SamplePoints(ctx, poles)) == 1:
		classes = append(classes, "trigonometric curve")
	}
	if p.pythagorean() {
		classes = append(classes, "Pythagorean-hodograph curve")
	}
	return classes
}
