package singular

import (
	"context"
	"math/rand/v2"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/mpoly"
)

var ctx = context.Background()

func read(equation string) *curve.Curve {
	return interpret.Read(ctx, interpret.Source{Implicit: equation}).Curve
}

func small(rng *rand.Rand) alg.Real { return alg.Int(rng.Int64N(7) - 3) }

// randomRational returns a curve with a parametrization of at most the given degree.
func randomRational(rng *rand.Rand, degree int) *curve.Curve {
	random := func() alg.Poly {
		p := make([]alg.Real, degree+1)
		for i := range p {
			p[i] = alg.Int(rng.Int64N(19) - 9)
		}
		return alg.NewPoly(p...)
	}
	return curve.Parametrization{X: random(), Y: random(), D: random()}.Curve(ctx)
}

// moved returns the image of c under a random affine or projective map.
func moved(rng *rand.Rand, c *curve.Curve, projective bool) *curve.Curve {
	for {
		var m [3][3]alg.Real
		var to [3]mpoly.Poly
		for i := range m {
			if m[i] = [3]alg.Real{small(rng), small(rng), small(rng)}; i == 2 && !projective {
				m[i] = [3]alg.Real{2: alg.Int(1)}
			}
			to[i] = mpoly.Sum(mpoly.Var(0).Scale(m[i][0]), mpoly.Var(1).Scale(m[i][1]), mpoly.Const(m[i][2]))
		}
		var determinant alg.Real
		for i := range 3 {
			j, k := (i+1)%3, (i+2)%3
			determinant = determinant.Add(m[0][i].Mul(m[1][j].Mul(m[2][k]).Sub(m[1][k].Mul(m[2][j]))))
		}
		if determinant.IsZero() {
			continue
		}
		var f mpoly.Poly
		for _, t := range c.Equation(ctx).Terms() {
			f = f.Add(mpoly.Product(ctx, to[0].Pow(ctx, t.Exp[0]), to[1].Pow(ctx, t.Exp[1]), to[2].Pow(ctx, c.Degree()-t.Exp.Total())).Scale(t.Coeff))
		}
		return curve.Implicit(ctx, f)
	}
}

// knownGenera holds curves with singular points of many kinds, and their genera.
var knownGenera = []struct {
	equation string
	genus    int
}{
	{"x + y - 1", 0},
	{"x*y - 1", 0},
	{"y^2 - x^3 - x", 1},
	{"y^2 - x^3 - x^2", 0},
	{"y - x^5", 0},
	{"x - y^6", 0},
	{"x^4 + y^4 - 1", 3},
	{"(x^2 + y^2)^2 - x^2 + y^2", 0},
	{"(x^2 + y^2)^2 - 2*x^2 + 2*y^2 - 3", 1},
	{"(x^2 + y^2 - x)^2 - x^2 - y^2", 0},
	{"(x^2 + y^2 - 1)^3 + 27*x^2*y^2", 0},
	{"(x^2 + y^2)^3 - 4*x^2*y^2", 0},
	{"(y - x^2)^2 - x*y^3", 0},
	{"y^2 - x^7 - x - 1", 3},
	{"y^2 - x^8 - x - 1", 3},
	{"y^3 - x^7 - 1", 6},
	{"y^5 - x^8", 0},
	{"x^3*y^4 - 1", 0},
	{"y^2 - (x^2 + 1)^3*(x^3 - 2)", 2},
	{"y^3 - (x^3 - 2)^2*(x + 1)", 3},
	{"(y^2 - x^3)^2 - 4*x^5*y - x^7", 0},
	{"(x^2 + y^2)^2 - x^5", 0},
	{"(y^2 - 2*(x^2 - 3)^2)^2 - (x^2 - 3)^5", 1},
	{"y^2 - (x - sqrt(2))^2*(x^3 - sqrt(3))", 1},
	{"(x^2 + y^2)^2 - 2^(1/3)*(x^3 - 3*x*y^2)", 0},
}
