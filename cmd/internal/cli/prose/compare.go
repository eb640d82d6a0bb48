package prose

import (
	"fmt"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// Compare appends the similarities or the affine maps from one curve onto another. The input says
// where the pair came from, and may be empty.
func (s Style) Compare(b []byte, input string, partial bool, r *pb.CompareResponse) []byte {
	p, verdict := s.printer(b), wording.Compared(r, partial)
	p.line(join(": ", verdict.Headline, verdict.Detail))
	p.similarities(r.GetSimilarities())
	numbered(p, r.GetAffinities(), func(a *pb.Affinity) []string { return []string{p.Affinity(a).String()} })
	p.row("input", input)
	p.reading("A", r.GetA())
	p.reading("B", r.GetB())
	return p.done()
}

func (p *printer) reading(operand string, r *pb.Reading) {
	p.curve(operand+" read as", join(": ", r.GetName(), r.GetText()))
	p.notes(r.GetNotes())
}

// motion says what a map does, and how near it comes if it is not exact.
func (p *printer) motion(s *pb.Similarity) string {
	return wording.Join(", ", p.Motion(s), p.Deviation(s)).String()
}

func (p *printer) similarities(all []*pb.Similarity) {
	numbered(p, all, func(s *pb.Similarity) []string {
		lines := []string{p.motion(s)}
		formulas := wording.Join(",  ", p.Mapping(s), p.Moebius(s.GetMoebius())).String()
		if formulas != "z ↦ z" && formulas != "z ↦ z,  t ↦ t" {
			lines = append(lines, formulas)
		}
		for _, side := range p.Overlap(s.GetOverlap()) {
			lines = append(lines, side.String())
		}
		return lines
	})
}

// numbered writes a numbered list, whose items may have several lines.
func numbered[T any](p *printer, all []T, lines func(T) []string) {
	n, rest := p.Shorten(len(all), maxItems)
	width := len(fmt.Sprint(n))
	for i, item := range all[:n] {
		lead := fmt.Sprintf("  %*d. ", width, i+1)
		for _, text := range lines(item) {
			p.line(lead + text)
			lead = strings.Repeat(" ", len(lead))
		}
	}
	if rest != "" {
		p.line("  " + rest)
	}
}

// Symmetries appends a symmetry group with its elements. The input says where
// the curve came from, and may be empty.
func (s Style) Symmetries(b []byte, input string, r *pb.SymmetriesResponse) []byte {
	p := s.printer(b)
	facts := p.Symmetry(r).String()
	if trials := r.GetTrials(); trials != nil {
		facts += ", at " + trials[0].GetValues()
	}
	p.line(facts)
	if !r.GetSymmetry().GetInfinite() && len(r.GetSimilarities()) > 1 {
		p.similarities(r.GetSimilarities())
	}
	if r.GetCentre() != nil {
		p.row("centre", p.For(r.GetSimilarities()...).Point(r.GetCentre()).String())
	}
	p.row("tried", wording.GroupsTried(r.GetTrials())...)
	p.row("input", input)
	p.curve("read as", r.GetReading())
	p.notes(r.GetNotes())
	return p.done()
}

// Groups appends the sum of a search for groups: how many there are, with how many members, among how many curves.
func (s Style) Groups(b []byte, groups, members, curves int, tolerance string) []byte {
	p, read := s.printer(b), wording.Count(curves, "curve")
	if tolerance != "" {
		read += ", " + wording.AtTolerance(tolerance)
	}
	if groups == 0 {
		p.line("no duplicates among " + read)
		return p.text
	}
	p.line(fmt.Sprintf("%s, with %d of %s", wording.Count(groups, "group"), members, read))
	if tolerance != "" && !s.Full {
		p.line(rounding)
	}
	return p.text
}

// Group appends a group of similar curves, each with the map from the first onto it.
func (s Style) Group(b []byte, members []*pb.Member) []byte {
	p := s.printer(b)
	for i, m := range members {
		name := m.GetName()
		if tag := m.GetTag(); tag != name && tag != "" {
			name = fmt.Sprintf("%s (%s)", name, tag)
		}
		if i == 0 {
			p.line(name)
		} else {
			p.line("  " + name + ": " + p.motion(m.GetSimilarity()))
		}
	}
	return p.text // a group is too short for a word on rounding, which "≈" shows anyway
}
