package service

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// described gives the facts all the time that they need, so that no answer depends on the machine.
func described(t *testing.T, s *Service, m *pb.Curve) *pb.IdentifyResponse {
	t.Helper()
	c := must(s.resolve(t.Context(), m, leeway{}))
	r := must(s.name(t.Context(), c, options(&pb.IdentifyRequest{})))
	return must(r, s.addFacts(t.Context(), c, r, time.Hour))
}

func relative(t *testing.T, r *pb.IdentifyResponse, construction, name string) *pb.Relative {
	t.Helper()
	i := slices.IndexFunc(r.GetRelated(), func(r *pb.Relative) bool { return r.GetConstruction() == construction && r.GetName() == name })
	if i < 0 {
		t.Fatalf("no %s of %s among %v", construction, name, r.GetRelated())
	}
	return r.GetRelated()[i]
}

func hasNote(r *pb.IdentifyResponse, words string) bool {
	return slices.ContainsFunc(r.GetNotes(), func(note string) bool { return strings.Contains(note, words) })
}

// bare returns a curve by its equation alone, turned and moved.
func bare(t *testing.T, s *Service, formula string) *pb.Curve {
	equation := must(must(s.resolve(t.Context(), text(formula), leeway{})).Equation(t.Context()))
	return text(strings.NewReplacer("x", "(3x/5 - 4y/5 + 1)", "y", "(4x/5 + 3y/5 - 2)").Replace(equation) + " = 0")
}

func TestUsersCurvesAreFoundAsRelatives(t *testing.T) {
	s := start(t)
	must(s.Put(t.Context(), &pb.PutRequest{Record: quartic("mine", 1)}))
	must(s.Put(t.Context(), &pb.PutRequest{Record: &pb.Record{Name: "loop", Curve: &pb.Definition{X: "t^2+t", Y: "t^3-2*t"}}}))
	for _, c := range [][3]string{
		{"inverse", "mine", "inverse of mine about (1, 1)"},
		{"pedal", "loop", "pedal of loop about (1, 1)"},
		{"offset", "loop", "offset of loop by 2"},
		{"evolute", "loop", "evolute of loop"},
	} {
		t.Run(c[2], func(t *testing.T) {
			query := bare(t, s, c[2])
			found := relative(t, described(t, s, query), c[0], c[1])
			equation := func(m *pb.Curve) string { return must(must(s.resolve(t.Context(), m, leeway{})).Equation(t.Context())) }
			equal(t, equation(text(found.GetFormula())), equation(query))
		})
	}
}

func TestAnEvoluteOfPositiveGenusIsFoundWithItsMap(t *testing.T) {
	s := start(t)
	must(s.Put(t.Context(), &pb.PutRequest{Record: &pb.Record{Name: "smooth", Curve: &pb.Definition{Implicit: "(x^2+y^2)*x-y^2+2*x+y-3"}}}))
	a := relative(t, described(t, s, bare(t, s, "evolute of smooth")), "evolute", "smooth").GetSimilarity().GetA()
	equal(t, a.GetRe().GetExact()+" "+a.GetIm().GetExact(), "3/5 -4/5")
}

func TestAffineImagesOfCurvesAndShapes(t *testing.T) {
	s := start(t)
	must(s.Put(t.Context(), &pb.PutRequest{Record: quartic("mine", 1)}))
	must(s.Put(t.Context(), &pb.PutRequest{Record: &pb.Record{Name: "kite", Curve: &pb.Definition{Path: "M0 0L1 2L0 7L-1 2Z"}}}))
	relative(t, described(t, s, text("(2t^2 + 2t + t^4 + 3t^3, t^4 + 3t^3)")), "affine", "mine")
	relative(t, described(t, s, path("M0 0L5 2L7 7L-1 2Z")), "affine", "kite")
	for _, r := range described(t, s, text("mine")).GetRelated() {
		equal(t, r.GetName() == "mine", false)
	}
}

func TestACrowdOfRelativesIsCutShortWithANote(t *testing.T) {
	s := start(t)
	for k := range maxRelatives + 1 {
		image := &pb.Definition{X: fmt.Sprint(k+2, "*(t^2+t)"), Y: "t^4+3*t^3"}
		must(s.Put(t.Context(), &pb.PutRequest{Record: &pb.Record{Name: fmt.Sprint("image ", k), Curve: image}}))
	}
	r := described(t, s, spelt(quartic("", 1).GetCurve()))
	equal(t, len(r.GetRelated()), maxRelatives)
	equal(t, r.GetOmitted(), []string{"related"})
	equal(t, hasNote(r, "stored curves are tried only up to"), true)
}

func TestFactsWithoutTimeAreLeftOutWithANote(t *testing.T) {
	s := start(t)
	c := must(s.resolve(t.Context(), text("x^3 + y^3 = 3xy"), leeway{}))
	r := &pb.IdentifyResponse{}
	equal(t, s.addFacts(t.Context(), c, r, 0), nil)
	equal(t, slices.Contains(r.GetOmitted(), "singularities"), true)
	equal(t, hasNote(r, "the singular points had to be left out: its share of the time"), true)
}

func TestAFactPastALimitLeavesTheOthers(t *testing.T) {
	r := described(t, start(t), text("x^23 + y^22 = 0"))
	equal(t, r.GetOmitted(), []string{"parametrization"})
	equal(t, hasNote(r, "the limit for a parametrization is 22"), true)
	equal(t, r.GetSingularities()[0].GetMultiplicity(), 22)
}

func TestAShapeHasTheFactsOfItsCarrier(t *testing.T) {
	s := start(t)
	r := described(t, s, path("M0 0Q1 2 2 0"))
	equal(t, r.GetConic() != nil && hasNote(r, "the whole curve that the shape lies on"), true)
	r = described(t, s, path("M0 0Q1 2 2 0Z"))
	equal(t, r.GetImplicit() == "" && hasNote(r, "lies on no one curve"), true)
}

func TestIdentifyGoesOnOnlyIfAskedAndWithoutAName(t *testing.T) {
	s := start(t)
	for _, c := range []struct {
		formula         string
		related, goesOn bool
	}{{"(t^2 + t, t^4 + 3t^3)", true, true}, {"(t^2 + t, t^4 + 3t^3)", false, false}, {"r = 1 + cos t", true, false}} {
		r := must(s.Identify(t.Context(), &pb.IdentifyRequest{Curve: text(c.formula), Related: c.related}))
		equal(t, r.GetImplicit() != "" || r.GetOmitted() != nil, c.goesOn)
	}
}
