package service

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/curvedb/curvedb/internal/pipeline"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

const fourCubics = "M10 0C10 5.523 5.523 10 0 10S-10 5.523-10 0S-5.523-10 0-10S10-5.523 10 0"

// flag is a shape of diameter 100. A change of its tip moves it by as much, and no similarity makes up for more than half of that.
func flag(tip float64) *pb.Curve { return path(fmt.Sprintf("M0 0H100L70 20H0ZM30 20V%g", 40+tip)) }

func dedupeNear(t *testing.T, tolerance string, curves ...*pb.Curve) (responses []*pb.DedupeResponse, groups []string) {
	t.Helper()
	var requests []*pb.DedupeRequest
	for i, c := range curves {
		requests = append(requests, &pb.DedupeRequest{Curve: c, Tag: fmt.Sprint(i)})
	}
	requests[0].Tolerance = tolerance // which then holds for all
	equal(t, New(Options{}).Dedupe(t.Context(), pipeline.Slice(requests), collect(&responses)), nil)
	equal(t, responses[0].GetTolerance(), tolerance)
	for _, r := range responses {
		var tags []string
		for _, m := range r.GetMembers() {
			tags = append(tags, m.GetTag())
		}
		if tags != nil {
			groups = append(groups, strings.Join(tags, " "))
		}
	}
	return responses[1:], groups
}

func TestAMemberJoinsTheNearestFirstAndStartsNoChain(t *testing.T) {
	// The deviations from the first are about 0.4%, 1.4% and 0.8%. The third is within 1% of the second, which is no first member.
	_, groups := dedupeNear(t, "1%", flag(0), flag(1), flag(3), flag(1.8))
	equal(t, groups, []string{"0 1", "2 3"})
}

func TestNearGroupsOutliveTheKeptFigures(t *testing.T) {
	const shapes = 100
	padding := strings.Repeat(" ", 2*keptBytes/shapes) // so that only half of them are kept
	random := rand.New(rand.NewPCG(1, 2))
	curves, corners, want := make([]*pb.Curve, 2*shapes), make([][2]complex128, shapes), make([]string, shapes)
	for i := range shapes {
		turn, data := cmplx.Rect(1+random.Float64(), 7*random.Float64()), [2]string{"M", "M"}
		for range 6 {
			z := complex(100*random.Float64(), 100*random.Float64())
			corners[i] = [2]complex128{z, turn * z}
			for k, w := range corners[i] {
				data[k] += fmt.Sprintf(" %.2f %.2f", real(w), imag(w))
			}
		}
		curves[i], curves[shapes+i], want[i] = path(data[0]+padding), path(data[1]), fmt.Sprint(i, shapes+i)
	}
	responses, groups := dedupeNear(t, "0.1%", curves...)
	equal(t, groups, want)
	value := func(z *pb.Complex) complex128 { return complex(z.GetRe().GetApprox(), z.GetIm().GetApprox()) }
	for i, r := range responses {
		s := r.GetMembers()[1].GetSimilarity()
		if miss := cmplx.Abs(value(s.GetA())*corners[i][0] + value(s.GetB()) - corners[i][1]); miss > 0.3 || s.GetDeviation() > 0.001 || s.GetDeviation() == 0 {
			t.Errorf("group %d: the map misses a corner by %g, with the deviation %g", i, miss, s.GetDeviation())
		}
	}
}

func TestDedupeGoesOnPastUnboundedAndSmallCurves(t *testing.T) {
	responses, groups := dedupeNear(t, "0.5", text("y = x^2"), flag(0), path("M0 0h1v1"), text("y = 2x^2"), flag(0.1))
	equal(t, groups, []string{"0 3", "1 4"})
	equal(t, strings.Contains(responses[0].GetNote(), "unbounded"), true)
	equal(t, fmt.Sprint(responses[1].GetTag(), strings.Contains(responses[1].GetError().GetMessage(), "10%")), "2true")
	equal(t, responses[3].GetMembers()[1].GetSimilarity().Deviation, nil)
}

func TestABadToleranceIsRefusedBeforeAnyWork(t *testing.T) {
	s, bad := start(t), text("y = cso(x)")
	_, err := s.Identify(t.Context(), &pb.IdentifyRequest{Curve: bad, Tolerance: "11%"})
	refused(t, err, codes.InvalidArgument, "a tolerance must be")
	_, err = s.Symmetries(t.Context(), &pb.SymmetriesRequest{Curve: bad, Tolerance: "0"})
	refused(t, err, codes.InvalidArgument, "a tolerance must be")
	_, err = s.Compare(t.Context(), &pb.CompareRequest{A: bad, B: bad, Tolerance: "1%", Partial: true})
	refused(t, err, codes.InvalidArgument, "whole curves")
	var responses []*pb.DedupeResponse
	err = s.Dedupe(t.Context(), pipeline.Slice([]*pb.DedupeRequest{{Curve: bad, Tolerance: "some"}}), collect(&responses))
	refused(t, err, codes.InvalidArgument, "no number")
	equal(t, responses, nil)
}

func nearNames(r *pb.IdentifyResponse) (names []string) {
	for _, m := range r.GetNear() {
		names = append(names, m.GetName())
	}
	return names
}

func TestNearNamesAreNoMatches(t *testing.T) {
	s := start(t)
	for name, tip := range map[string]float64{"far": 0.8, "same": 0, "slight": 0.1, "other": 9} {
		must(s.Put(t.Context(), &pb.PutRequest{Record: &pb.Record{Name: name, Curve: flag(tip).GetDefinition()}}))
	}
	ask := func(c *pb.Curve) *pb.IdentifyResponse {
		return must(s.Identify(t.Context(), &pb.IdentifyRequest{Curve: c, Tolerance: "1%", Related: true}))
	}
	r := ask(flag(0))
	equal(t, matchNames(r, pb.Part_PART_UNSPECIFIED), []string{"same"})
	equal(t, nearNames(r), []string{"slight", "far"})
	equal(t, r.GetNear()[0].GetCurve().GetPath(), flag(0.1).GetDefinition().GetPath())

	turned := flag(0)
	turned.GetDefinition().Transform = "rotate(14.036)"
	r = ask(turned)
	equal(t, fmt.Sprint(len(r.GetMatches()), nearNames(r)), "0 [same slight far]")
	equal(t, strings.Contains(r.GetNotes()[0], "only near curves"), true)

	r = ask(path(fourCubics))
	equal(t, fmt.Sprint(len(r.GetMatches()), nearNames(r)[0], " ", r.GetNear()[0].GetCurve().GetX()), "0circle (-t^2 + 1)/(t^2 + 1)")
	equal(t, r.GetTryTolerance(), false)
	r = identify(t, s, path(fourCubics))
	equal(t, fmt.Sprint(len(r.GetNear()), r.GetTryTolerance()), "0 true")
}

func TestALimitOfTheExactSearchLeavesTheNearNames(t *testing.T) {
	s := start(t)
	steep := &pb.Definition{R: "k + cos(t)", Family: map[string]string{"k": "k > 0, k + 2^(1/16) != 3"}}
	must(s.Put(t.Context(), &pb.PutRequest{Record: &pb.Record{Name: "a steep range", Curve: steep}}))
	r := must(s.Identify(t.Context(), &pb.IdentifyRequest{Curve: text("r = RootOf(x^17 - x - 1, 0) + cos t"), Tolerance: "3%"}))
	equal(t, slices.Contains(nearNames(r), "cardioid"), true)
	equal(t, strings.Contains(r.GetNotes()[0], `cannot decide whether this is "a steep range"`), true)
	equal(t, r.GetIncomplete(), true)

	// With nothing near either, the limit is an error and not a "no".
	_, err := s.Identify(t.Context(), &pb.IdentifyRequest{Curve: text("r = RootOf(x^17 - x - 1, 0) + cos t"), Tolerance: "0.01%"})
	refused(t, err, codes.InvalidArgument, "cannot decide")
}

func TestAKnownNameComesBeforeAnObscureOneThatIsAboutAsNear(t *testing.T) {
	match := func(name string, deviation float64) *pb.Match {
		return &pb.Match{Name: name, Similarities: []*pb.Similarity{{Deviation: &deviation}}}
	}
	near := []*pb.Match{match("cardioid", 0.009), match("besace", 0.001), match("mine", 0.005), match("circle", 0.0015)}
	for range 2 {
		sortNear(near)
		equal(t, nearNames(&pb.IdentifyResponse{Near: near}), []string{"circle", "besace", "mine", "cardioid"})
		slices.Reverse(near)
	}
}
