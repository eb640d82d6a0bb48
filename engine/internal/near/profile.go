package near

import (
	"context"
	"math"
	"math/cmplx"
)

// A figure's profile is a few functions of the angle, each given by the moduli of its first Fourier coefficients. Turning and
// mirroring leave those as they are. By Parseval's theorem they differ between two figures, as vectors, by no more than the functions do.
//
// One function is the support function h of the hull. A map within ε makes two of those differ by at most ε. Its shift changes
// only the first harmonic, which is left out, and its scale multiplies the rest. So this is the sharpest test, where hulls differ.
//
// The others are, on each ring, the square g of the distance d to the figure. If two distances differ by at most η,
// their squares differ by at most η·(2d + η). These coefficients come from samples. On a ring of radius r, g is the least of sinusoids
// whose second derivatives are at most C = πr. So C - g″ is a positive measure, and the kth coefficient is at most C/k². That bounds the aliasing.

const (
	harmonics  = 7
	functions  = 1 + len(rings)
	dimensions = functions * harmonics
	// hullWeight brings the coefficients of h, which are at most 1/3, to the range of the others.
	hullWeight = 3
)

// A profile holds harmonic k + 2 of the hull at k·functions, and after it harmonic k of each ring.
type profile [dimensions]float64

func (f *Figure) profile(ctx context.Context) *profile {
	return f.ownProfile.Get(func() *profile { return new(f.newProfile(ctx)) })
}

func (f *Figure) newProfile(ctx context.Context) (p profile) {
	for k, x := range f.coarseMesh(ctx).support {
		p[k*functions] = hullWeight * x
	}
	roots := rootsOfUnity()
	for r, ring := range f.ringDistances(ctx) {
		for k := range harmonics {
			var sum complex128
			for i, d := range &ring {
				sum += scaled(roots[i*k%ringSamples], float64(d*d))
			}
			p[k*functions+1+r] = cmplx.Abs(sum) / ringSamples
		}
	}
	return p
}

// A leeway says how far one function's numbers may be from those of a profile. Take the error off each
// difference, and sum the squares, twice over unless the harmonic is 0. That sum is at most the limit.
type leeway struct{ err, limit float64 }

// leeways returns those of the figures that a map carries to within ε of the one whose profile is p.
func (p *profile) leeways(epsilon, eta float64) (all [functions]leeway) {
	// The scale is the difference in harmonic 0, and so shares ε with the rest. Cauchy's inequality bounds what both can do.
	squares := float64(hullWeight * hullWeight)
	for k := range harmonics {
		squares += 2 * p[k*functions] * p[k*functions]
	}
	all[0].limit = squares * epsilon * epsilon / ((1 - epsilon) * (1 - epsilon))
	for r, radius := range rings {
		aliasing := 3.4 * math.Pi * radius / (ringSamples * ringSamples) // the sum of C/k² over the frequencies k that the samples confuse
		ring := eta * (2*math.Sqrt(p[1+r]+aliasing) + eta)
		all[1+r] = leeway{2 * aliasing, ring * ring}
	}
	return all
}
