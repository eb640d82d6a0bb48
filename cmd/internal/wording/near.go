package wording

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// TryTolerance is the reason to ask again with a tolerance. Each front end adds how.
const TryTolerance = "numbers are read exactly, and those of a drawing here look rounded"

// leastShare is the least tolerance. A deviation below it is given as that.
const leastShare = 1e-8

// IsNear reports whether the maps of an answer are only near.
func IsNear(maps ...*pb.Similarity) bool {
	return slices.ContainsFunc(maps, func(s *pb.Similarity) bool { return s != nil && s.Deviation != nil })
}

// AtTolerance qualifies an answer with the tolerance of its question.
func AtTolerance(text string) string { return "at a tolerance of " + text }

func furthest(maps []*pb.Similarity) *pb.Similarity {
	return slices.MaxFunc(maps, func(a, b *pb.Similarity) int { return cmp.Compare(a.GetDeviation(), b.GetDeviation()) })
}

// Deviation gives the bound that holds for all the maps, as in "to within 0.014%", or nothing if they are exact.
// If the tolerance is a length, so is the bound.
func (w *Writer) Deviation(maps ...*pb.Similarity) Phrase {
	if !IsNear(maps...) || furthest(maps).GetDeviation() == 0 { // as for the identity among symmetries
		return nil
	}
	s := furthest(maps)
	share := words(percent(max(s.GetDeviation(), leastShare)))
	if w.Tolerance.Length == 0 {
		return say("to within %s", share)
	}
	return say("to within %s (%s)", w.length(shortest(s.GetDistance())), share)
}

// percent moves the decimal point of a share, where multiplying might round it down.
func percent(share float64) string {
	x, _ := strconv.ParseFloat(strconv.FormatFloat(share, 'f', -1, 64)+"e2", 64) // it is a number
	return shortest(x) + "%"
}

// NearName follows the name of a curve that the query is near with how near.
func (w *Writer) NearName(m *pb.Match) Phrase {
	return Join(", ", span(Name, m.GetName()), w.Deviation(api.Plainest(m.GetSimilarities())))
}

// Symmetry is the headline of the answer to Symmetries.
func (w *Writer) Symmetry(r *pb.SymmetriesResponse) Phrase {
	group, degree := Group(r.GetSymmetry()), Degree(r.GetDegree(), r.GetPiecewise())
	switch all := r.GetSimilarities(); {
	case !IsNear(all...):
		return Join(", ", group, degree)
	case r.GetSymmetry().GetOrder() == 1:
		return Join(", ", group, words(AtTolerance(r.GetTolerance())), degree)
	case r.GetSymmetry().GetInfinite(): // the deviation is that of one map only
		return Join(", ", say("near %s", group), words(AtTolerance(r.GetTolerance())), degree)
	default:
		return Join(", ", say("near %s", group), w.Deviation(all...), degree)
	}
}

// steps are what the numbers of a near map are rounded to. Zero leaves a number whole.
type steps struct{ length, factor, degrees float64 }

// For returns the writer for the numbers of some maps, and for their centre and mirrors. If the maps are
// exact, that is w. Otherwise its rounding moves the curve by about a hundredth of the tolerance at most.
func (w *Writer) For(maps ...*pb.Similarity) *Writer {
	if !IsNear(maps...) || w.MaxNumber == 0 {
		return w
	}
	s := furthest(maps)
	share, diameter := cmp.Or(w.Tolerance.Share, max(s.GetDeviation(), leastShare)), 0.0
	// The further the curve is from the origin or from the centre, the more a factor or an angle moves it.
	lever := 10.0
	if s.GetDeviation() > 0 {
		diameter = s.GetDistance() / s.GetDeviation()
	}
	if diameter > 0 {
		share = cmp.Or(w.Tolerance.Length/diameter, share)
		lever += (modulus(s.GetB()) + modulus(s.GetCentre())) / diameter
	}
	w.Rounded = true
	near, step := *w, share/100
	near.steps = steps{length: step * diameter, factor: step / lever * s.GetRatio().GetApprox(), degrees: step / lever * 180 / math.Pi}
	return &near
}

func modulus(z *pb.Complex) float64 { return math.Hypot(z.GetRe().GetApprox(), z.GetIm().GetApprox()) }

// roundTo writes x to the first decimal place that is no more than step.
func roundTo(x, step float64) string {
	if step > 0 {
		places := max(0, int(math.Ceil(-math.Log10(step))))
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', places, 64), 64) // it is a number
	}
	return shortest(x)
}

// shortest writes all the digits of x, with an exponent only in place of many zeros.
func shortest(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case 1e-7 <= size && size < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), "e+", "e", 1)
}
