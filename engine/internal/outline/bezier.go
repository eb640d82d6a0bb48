package outline

import "math"

// A bezier is a rational Bézier curve with positive weights, by its control points. It lies in their convex hull.
type bezier []control

// A control is the point z/w, with the weight w.
type control struct {
	z complex128
	w float64
}

func weigh(point complex128, w float64) control { return control{scale(point, w), w} }

func (c control) point() complex128 { return complex(real(c.z)/c.w, imag(c.z)/c.w) }

func mix(a, b control, s, t float64) control {
	return control{scale(a.z, s) + scale(b.z, t), a.w*s + b.w*t}
}

// keepHead cuts b down to its parameters up to t, in place, by de Casteljau's algorithm.
func (b bezier) keepHead(t float64) {
	for k := 1; k < len(b); k++ {
		for i := len(b) - 1; i >= k; i-- {
			b[i] = mix(b[i-1], b[i], 1-t, t)
		}
	}
}

// keepTail is [bezier.keepHead] for the parameters from t on.
func (b bezier) keepTail(t float64) {
	for k := len(b) - 1; k > 0; k-- {
		for i := range k {
			b[i] = mix(b[i], b[i+1], 1-t, t)
		}
	}
}

// sag bounds the Hausdorff distance between b and its chord. No coordinate of a control point may be above 1.
//
// Take the chord for the x-axis. The curve passes over every point of the chord, so it is enough to bound its height
// y, and how far it overshoots the ends. The hull bounds both, but for a conic it doubles the height. As y₀ = yₙ = 0,
//
//	y(t) = t(1−t) · Σ wᵢyᵢ·n(n−1)/(i(n−i))·Bᵢ₋₁(t) / w(t)
//
// with the Bernstein polynomials B of degree n − 2. So a quarter of the greatest of those
// coefficients, over the least weight, is a bound too. On short arcs it tends to the true height.
func (b bezier) sag() float64 {
	const noise = 64 * roundoff // in each computed coordinate
	n := len(b) - 1
	start := b[0].point()
	chord := b[n].point() - start
	length, back := abs(chord), complex(1, 0) // back turns the chord onto the x-axis
	if length > 0x1p-100 {
		back = complex(real(chord)/length, -imag(chord)/length)
	}
	var hull, coefficient, overshoot float64
	lightest := min(b[0].w, b[n].w)
	for i := 1; i < n; i++ {
		p := (b[i].point() - start) * back
		height := math.Abs(imag(p)) + noise
		hull, coefficient = max(hull, height), max(coefficient, b[i].w*height/float64(i*(n-i)))
		overshoot, lightest = max(overshoot, -real(p), real(p)-length), min(lightest, b[i].w)
	}
	return abs(complex(overshoot, min(hull, coefficient*float64(n*(n-1))/(4*lightest))))
}

// abs is a quicker [cmplx.Abs], for a z that is not huge. It may give 0 below 2^-500.
func abs(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }
