package describe

import (
	"context"
	"fmt"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

// Classes returns those that an irreducible curve belongs to by its equation.
func Classes(ctx context.Context, c *curve.Curve) (classes []string) {
	f, noun := c.Equation(ctx), degreeNoun(c.Degree())
	if c.Degree() == 2 {
		return conicClasses(quadraticOf(f))
	}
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
	if nouns := [...]string{"line", "conic", "cubic", "quartic", "quintic", "sextic", "septic", "octic"}; n <= len(nouns) {
		return nouns[n-1]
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

// RationalClasses returns those that a curve belongs to by a proper parametrization in lowest terms.
func RationalClasses(ctx context.Context, p curve.Parametrization) []string {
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
	if hodographOf(ctx, p).pythagorean() {
		classes = append(classes, "Pythagorean-hodograph curve")
	}
	return classes
}
