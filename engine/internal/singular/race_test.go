//go:build unix

package singular_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/curvedb/curvedb/engine/internal/curve"
	"github.com/curvedb/curvedb/engine/internal/interpret"
	"github.com/curvedb/curvedb/engine/internal/parametrize"
	"github.com/curvedb/curvedb/engine/internal/singular"
)

var curves = flag.String("curves", "", "a file with an equation on each line, for BenchmarkRace")

// BenchmarkRace is our side of bench/singular. It prints the CPU seconds of one call for each curve.
// Those of a parametrization include the genus, as Singular's do.
func BenchmarkRace(b *testing.B) {
	if *curves == "" {
		b.Skip("bench/singular runs this")
	}
	text, err := os.ReadFile(*curves)
	if err != nil {
		b.Fatal(err)
	}
	seconds := func() float64 {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
	}
	ctx := b.Context()
	for i, equation := range strings.Fields(string(text)) {
		c := curve.Implicit(ctx, interpret.Read(ctx, interpret.Source{Implicit: equation}).Curve.Equation(ctx))
		start := seconds()
		genus := singular.Of(c).Genus(ctx)
		fmt.Println("race genus", i, seconds()-start)
		if genus == 0 {
			parametrize.Curve(ctx, c)
			fmt.Println("race parametrization", i, seconds()-start)
		}
	}
}
