package engine_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/curvedb/curvedb/engine"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleCompare() {
	ctx := context.Background()
	polar := must(engine.Parse(ctx, "r = 1 + cos t"))
	implicit := must(engine.Parse(ctx, "(x^2 + y^2 - 2y)^2 = 4(x^2 + y^2)"))

	for _, f := range must(engine.Compare(ctx, polar, implicit, engine.Options{})).Similarities {
		fmt.Printf("%s: a = %s + %si, ratio %s\n", f.Kind, f.A.Re, f.A.Im, f.Ratio)
	}
	// Output:
	// spiral: a = 0 + 2i, ratio 2
	// dilative-reflection: a = 0 + 2i, ratio 2
}

func ExampleCompare_moebius() {
	ctx := context.Background()
	a := must(engine.New(ctx, engine.Definition{X: "t^2", Y: "t^3"}))
	b := must(engine.New(ctx, engine.Definition{X: "t^2", Y: "2*t^3"}))

	f := must(engine.Compare(ctx, a, b, engine.Options{NoMirrors: true})).Similarities[0]
	m := f.Moebius
	fmt.Printf("%s by %s, with t -> (%s*t + %s)/(%s*t + %s)\n", f.Kind, f.Ratio, m.Alpha, m.Beta, m.Gamma, m.Delta)
	// Output:
	// homothety by 1/4, with t -> (1*t + 0)/(0*t + 2)
}

func ExampleSymmetries() {
	ctx := context.Background()
	deltoid := must(engine.Parse(ctx, "z = 2 exp(it) + exp(-2it)"))

	s := must(engine.Symmetries(ctx, deltoid))
	fmt.Println(s.Group.Name, "about", *s.Centre)
	for _, axis := range s.Axes {
		fmt.Printf("mirror at %s°\n", axis.Angle.Degrees)
	}
	// Output:
	// D3 about {0 0}
	// mirror at 0°
	// mirror at 60°
	// mirror at 120°
}

func ExampleError() {
	_, err := engine.New(context.Background(), engine.Definition{X: "cos(t)", Y: "2 + cso(t)"})

	if refusal, ok := errors.AsType[*engine.Error](err); ok {
		fmt.Println(refusal.Field, refusal.Column)
	}
	// Output:
	// y 5
}

func ExampleCompareNear() {
	ctx := context.Background()
	triangle := must(engine.NewFigure(ctx, engine.Definition{Path: "M0 0H4V3Z"}))
	rounded := must(engine.NewFigure(ctx, engine.Definition{Path: "M0 0L3.46 2L1.96 4.6Z"}))

	for _, f := range must(engine.CompareNear(ctx, triangle, rounded, engine.Tolerance{Share: 0.002}, engine.Options{})).Similarities {
		fmt.Printf("%s by %.2f radians, to within %.2f%%\n", f.Kind, f.Angle.Radians.Approx, 100*f.Deviation.Share)
	}
	// Output:
	// rotation by 0.52 radians, to within 0.04%
}
