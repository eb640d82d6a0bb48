package affine

import "context"

// infinity is what the terms of highest degree say of a curve. Their roots are its points at infinity.
type infinity struct {
	top form
	// pair has one or two simple roots, which every affine map carries to those of the image's pair. It may be nil.
	pair form
	// pattern is the same for a curve and its images. Where it is, their pairs were chosen alike.
	pattern []int
}

// atInfinity takes for the pair all points at infinity, if there are at most two. Of more it takes two
// that stand out by their multiplicities, in the top form or else in its Hessian. Such a pair only saves work:
// it costs one square root, where the frames of equivalence.go could need the field of a regular polygon.
func (s *subject) atInfinity(ctx context.Context) infinity {
	return s.infinity.Get(func() infinity {
		in := infinity{top: s.TopForm(ctx)}
		if in.choosePair(ctx, in.top); in.pair == nil {
			in.choosePair(ctx, in.top.transvectant(in.top, 2))
		}
		if in.pair.degree() == 2 {
			in.pattern = append(in.pattern, in.pair.discriminant().Sign())
		}
		return in
	})
}

func (in *infinity) choosePair(ctx context.Context, f form) {
	var singles []form
	roots := 0
	for _, class := range f.byMultiplicity(ctx) {
		in.pattern, roots = append(in.pattern, class.degree()), roots+class.degree()
		if class.degree() == 1 {
			singles = append(singles, class)
		} else if class.degree() == 2 && in.pair == nil {
			in.pair = class
		}
	}
	switch {
	case len(singles) >= 2:
		in.pair = singles[0].mul(singles[1])
	case roots == 1:
		in.pair = singles[0]
	}
}

// realAxes reports whether there is a pair whose roots are real.
func (in infinity) realAxes() bool { return in.pair != nil && !in.pair.definite() }
