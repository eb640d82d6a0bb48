package api

import (
	"cmp"
	"math"
	"slices"
	"strings"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// negligible is a deviation that no tolerance tells from none.
const negligible = 1e-9

// AboutAsNear reports whether a deviation is so close to the least one that a plainer explanation may have it.
func AboutAsNear(deviation, least float64) bool { return deviation <= 2*least+negligible }

// Plainest returns the similarity that is easiest to picture: one
// that keeps orientation if there is any, with short numbers and a small turn.
// Of near maps it takes one that is about as near as any.
// Words and pictures both choose by it, and so agree. It returns nil for no similarities.
func Plainest(all []*pb.Similarity) *pb.Similarity {
	if len(all) == 0 {
		return nil
	}
	const step = 8 // characters that make one number longer than another
	least := slices.MinFunc(all, func(a, b *pb.Similarity) int { return cmp.Compare(a.GetDeviation(), b.GetDeviation()) }).GetDeviation()
	rank := func(s *pb.Similarity) []float64 {
		var further, reversing float64
		if !AboutAsNear(s.GetDeviation(), least) {
			further = 1
		}
		if s.GetReversing() {
			reversing = 1
		}
		digits := strings.ReplaceAll(s.GetA().GetRe().GetExact()+s.GetA().GetIm().GetExact(), "-", "")
		turn := cmp.Or(s.GetAngle(), s.GetAxis().GetAngle()).GetRadians().GetApprox()
		return []float64{further, reversing, float64(len(digits) / step), math.Abs(turn), -turn}
	}
	return slices.MinFunc(all, func(a, b *pb.Similarity) int { return slices.Compare(rank(a), rank(b)) })
}
