package svgattr

import (
	"context"
	"math/big"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/ball"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// Square reports whether an angle is a multiple of 90°, so that it needs no stand-in.
func Square(degrees alg.Real) bool { return degrees.Quo(alg.Int(90)).IsInteger() }

// RoughTurn is [Turn] for any angle. Its coordinates are rational, and each has a relative error below 2^-bits.
func RoughTurn(ctx context.Context, degrees alg.Real, bits uint) alg.Complex {
	if Square(degrees) {
		return Turn(ctx, degrees)
	}
	return alg.Complex{Re: roughCosine(ctx, degrees, bits), Im: roughCosine(ctx, degrees.Sub(alg.Int(90)), bits)}
}

// roughCosine takes an angle whose cosine is not 0.
func roughCosine(ctx context.Context, degrees alg.Real, bits uint) alg.Real {
	num, den, _ := degrees.Quo(alg.Int(180)).Fraction()
	num = new(big.Int).Mod(num, new(big.Int).Lsh(den, 1))
	for p := ball.Precision(bits) + 32; ; p *= 2 {
		fault.Check(ctx)
		if cosine := p.Cos(p.Pi().Scale(num, den)); cosine.Accurate(bits + 2) {
			r, _ := p.Float(cosine).SetPrec(bits + 2).Rat(nil)
			return alg.FromRat(r)
		}
	}
}

// StandIn returns the map of s with a [RoughTurn] for its angle. Unless that is exact, its linear part is
// off by less than 2^(2-bits) of its norm, and the pivot is a point that both it and the true map fix.
func (s Step) StandIn(ctx context.Context, bits uint) (m plane.Map, pivot alg.Complex, exact bool) {
	exact = true
	At(s.column, func() {
		m = s.affine(func(degrees alg.Real) alg.Complex {
			exact = Square(degrees)
			return RoughTurn(ctx, degrees, bits)
		}, func(degrees alg.Real) alg.Real {
			if exact = Square(degrees.Add(degrees)); exact {
				return tangent(ctx, degrees)
			}
			turn := RoughTurn(ctx, degrees, bits)
			return turn.Im.Quo(turn.Re)
		})
	})
	if s.name == "rotate" && len(s.values) == 3 {
		pivot = alg.Complex{Re: s.values[1], Im: s.values[2]}
	}
	return m, pivot, exact
}
