package affine

import (
	"context"

	"github.com/curvedb/curvedb/internal/alg"
	"github.com/curvedb/curvedb/internal/modp"
)

// Let the top form F of a curve have three or more distinct roots. A direction u with F(u) ≠ 0 has a polar: the direction
// in which the derivative of F at u is 0. An affine map carries polar to polar, so the image of u fixes that of a frame.
//
// Let H = (F, F)₂ be the Hessian, T = (F, H)₁ and S = (F, F)₄. The functions T²/H³ and F²·S/H² of a direction have the same
// values at u and at its image. The first is constant only if F has at most two roots, as is known from the
// signature curves of binary forms. So the images of u are among the roots of a gcd. That has about one root for each linear
// map between the two top forms, and the roots of F are never needed.

// covariants holds H, and the numerators and denominators of the two functions.
type covariants struct {
	top, hessian form
	ratios       [][2]form
}

func (s *subject) topCovariants(ctx context.Context) covariants {
	return s.covariants.Get(func() covariants {
		f := s.atInfinity(ctx).top
		h := f.transvectant(f, 2)
		t, hh := f.transvectant(h, 1), h.mul(h)
		c := covariants{f, h, [][2]form{{t.mul(t), hh.mul(h)}}}
		if f.degree() >= 4 {
			c.ratios = append(c.ratios, [2]form{f.mul(f).mul(f.transvectant(f, 4)), hh})
		}
		return c
	})
}

// ordinaryDirection returns one in which neither F nor H is 0.
func (c covariants) ordinaryDirection() alg.Complex {
	u := east
	for c.top.at(u).IsZero() || c.hessian.at(u).IsZero() {
		u = u.Add(north)
	}
	return u
}

// polarFrame returns the frame whose axes are u and its polar.
func (s *subject) polarFrame(ctx context.Context, u alg.Complex) *frame {
	top, polar := s.atInfinity(ctx).top, north
	if dy := top.along(north).at(u); !dy.IsZero() {
		polar = alg.Complex{Re: one, Im: top.along(east).at(u).Quo(dy).Neg()}
	}
	return centredFrame(ctx, s.Curve, u, polar)
}

// framesLike returns the frames of s to which an affine map could carry a polar frame of another curve.
func (s *subject) framesLike(ctx context.Context, other *frame) (frames []*frame) {
	u, _ := other.Columns()
	here, there := s.topCovariants(ctx), subjectOf(other.curve).topCovariants(ctx)
	var images form
	for i, r := range here.ratios {
		num, den := there.ratios[i][0].at(u), there.ratios[i][1].at(u)
		images = gcd(ctx, images, modp.Padded(r[0].poly().Scale(den).Sub(r[1].poly().Scale(num)), len(r[0])))
	}
	images = images.over(images.repeated(ctx))
	images = images.over(gcd(ctx, images, here.top.mul(here.hessian)))
	for _, v := range images.realRoots(ctx) {
		frames = append(frames, s.polarFrame(ctx, v))
	}
	return frames
}
