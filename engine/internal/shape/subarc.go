package shape

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/fault"
	"github.com/curvedb/curvedb/internal/plane"
)

// Number is a value of a definition's parameter, in plain syntax and as a float.
type Number struct {
	Exact  string
	Approx float64
}

func newNumber(x alg.Real) Number { return Number{x.String(), x.Float64()} }

// Range is a subarc of one piece, in the parameter of its definition.
type Range struct {
	Piece      string
	From, To   Number
	Start, End alg.Complex
}

// A Subarc is some of a piece, in the piece's own direction.
type Subarc struct {
	piece      *piece
	t0, t1     alg.Real // unless the piece is an [ellipticArc]
	Start, End alg.Complex
	repeated   bool // an earlier subarc has the same points
}

// subarcOf returns the subarc of a piece that runs over s, a span within its part p.
func (t *Track) subarcOf(ctx context.Context, p part, s span) Subarc {
	out := Subarc{piece: p.piece, Start: s.from.z, End: s.to.z}
	backwards := p.t0.Cmp(p.t1) > 0
	if o := p.piece.elliptic; o != nil {
		backwards = !o.counterclockwise
	} else {
		out.t0, out.t1 = t.locate(ctx, p, s.from), t.locate(ctx, p, s.to)
	}
	if backwards {
		out.t0, out.t1, out.Start, out.End = out.t1, out.t0, out.End, out.Start
	}
	return out
}

// locate returns the parameter at which a part passes one of its places.
func (t *Track) locate(ctx context.Context, p part, at place) alg.Real {
	var level alg.Poly
	switch {
	case t.order(at, p.from) == 0:
		return p.t0
	case t.order(at, p.to) == 0:
		return p.t1
	case t.parametric():
		num, den := at.u.Homogeneous()
		level = p.proper.Num.Scale(den).Sub(p.proper.Den.Scale(num))
	default:
		level, _ = p.piece.z.Fibre(ctx, plane.Weight(at.z, one))
	}
	if p.t0.Cmp(p.t1) > 0 {
		p = p.reversed()
	}
	return alg.RootsBetween(ctx, level, p.t0, p.t1)[0]
}

func (p *piece) parameter(ctx context.Context, t alg.Real) Number {
	if p.given != nil {
		return p.given(ctx, t)
	}
	return newNumber(t)
}

// halfAngle returns half of the angle that o has swept at its point z, on the
// circle of which it is an affine image. That is the inscribed angle at its end.
func (o *ellipticArc) halfAngle(ctx context.Context, z alg.Complex) alg.Angle {
	u, v := o.start.Sub(o.end), z.Sub(o.end)
	if !v.IsZero() {
		area := plane.Cross(u, v).Abs().Quo(o.determinant().Sqrt(ctx))
		return alg.Arg(ctx, alg.Complex{Re: o.product(u, v), Im: area})
	}
	sineSquared := o.product(u, u).Mul(alg.Frac(1, 4))
	cotangent := one.Sub(sineSquared).Quo(sineSquared).Sqrt(ctx)
	if o.large {
		cotangent = cotangent.Neg()
	}
	return alg.Arg(ctx, alg.Complex{Re: cotangent, Im: one})
}

// fraction returns how much of its angle o has swept at its point z.
func (o *ellipticArc) fraction(ctx context.Context, z alg.Complex) Number {
	switch {
	case z.Equal(o.start):
		return Number{"0", 0}
	case z.Equal(o.end):
		return Number{"1", 1}
	}
	swept, all := o.halfAngle(ctx, z), o.halfAngle(ctx, o.end)
	if num, ok := swept.OverPi(); ok {
		if den, ok := all.OverPi(); ok {
			return newNumber(num.Quo(den))
		}
	}
	return Number{fmt.Sprintf("(%s)/(%s)", swept, all), swept.Float64() / all.Float64()}
}

func (s Subarc) spelt(ctx context.Context) Range {
	p := s.piece
	r := Range{Piece: p.name, Start: s.Start, End: s.End}
	if p.segment > 0 {
		r.Piece = fmt.Sprintf("%s segment %d", p.name, p.segment)
	}
	if p.elliptic != nil {
		r.From, r.To = p.elliptic.fraction(ctx, s.Start), p.elliptic.fraction(ctx, s.End)
	} else {
		r.From, r.To = p.parameter(ctx, s.t0), p.parameter(ctx, s.t1)
	}
	return r
}

// ranges puts the subarcs in the order of the definition, spells them, and
// joins those that go on from each other, as the spans of a B-spline do.
func ranges(ctx context.Context, subarcs []Subarc) []Range {
	slices.SortFunc(subarcs, func(s, t Subarc) int {
		if s.piece != t.piece || s.piece.elliptic == nil {
			return cmp.Or(cmp.Compare(s.piece.index, t.piece.index), s.t0.Cmp(t.t0))
		}
		o := s.piece.elliptic
		if o.counterclockwise {
			return compareAround(o.start, s.Start, t.Start)
		}
		return compareAround(o.start.Conj(), s.Start.Conj(), t.Start.Conj())
	})
	var all []Range
	for _, s := range subarcs {
		fault.Check(ctx)
		r := s.spelt(ctx)
		if n := len(all) - 1; n >= 0 && all[n].Piece == r.Piece && all[n].To.Exact == r.From.Exact && all[n].End.Equal(r.Start) {
			all[n].To, all[n].End = r.To, r.End
		} else {
			all = append(all, r)
		}
	}
	return all
}
