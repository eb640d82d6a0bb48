package prose

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/cmd/internal/wording"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
)

// maxOtherNames is how many names after the first get a line of their own.
const maxOtherNames = 2

// Identify appends the names of a curve, the one that people would say first, and any relatives
// and facts. The input says where the curve came from, and may be empty.
func (s Style) Identify(b []byte, input string, r *pb.IdentifyResponse) []byte {
	p, names := s.printer(b), wording.NamesOf(r)
	p.headline(names)
	if unmoved := names.Unmoved(); unmoved != "" {
		p.row("placed", unmoved)
	} else if placing := names.Placing(); placing != nil {
		p.row("placed by", p.Motion(placing).String(), p.Mapping(placing).String())
		p.curve("from", cmp.Or(names.Best, names.Nearest).GetReading())
	}
	p.details(names, input)
	return p.done()
}

// Describe is [Style.Identify] without the map from the stored curve.
func (s Style) Describe(b []byte, input string, r *pb.IdentifyResponse) []byte {
	p, names := s.printer(b), wording.NamesOf(r)
	p.headline(names)
	p.details(names, input)
	return p.done()
}

func (p *printer) headline(names *wording.Names) {
	trials := names.GetTrials()
	sampled := wording.Sampled(trials)
	switch {
	case names.Nearest != nil:
		p.heading(names.Lead()+" "+p.NearName(names.Nearest).String(), names.Nearest.GetDescription())
	case names.Best == nil:
		p.line(join(", ", names.Unnamed(), sampled))
	case names.Rivals != nil:
		p.line(names.Alternatives() + ", " + sampled)
	case sampled != "":
		p.heading(names.Best.GetName()+", "+sampled, names.Best.GetDescription())
	default:
		p.heading(join(" ", names.Lead(), p.name(names.Best)), names.Best.GetDescription())
	}
	if sampled != "" {
		p.row("tried", wording.NamesTried(trials)...)
		p.row("at", join(": ", trials[0].GetValues(), p.name(names.Best)))
	}
	p.row("curve", wording.Join(", ", wording.Facts(names.IdentifyResponse)...).String())
}

func (p *printer) details(names *wording.Names, input string) {
	p.otherNames(names.Others)
	if len(names.Carriers) > 0 {
		p.row("lies on", p.name(names.Carriers[0]))
	}
	p.nearNames(names.AlsoNear)
	p.relatives(names.IdentifyResponse)
	p.parts(names.Parts)
	p.facts(p.Description(names.IdentifyResponse))
	p.row("input", input)
	p.curve("read as", names.GetReading())
	p.notes(names.GetNotes())
}

func (p *printer) name(m *pb.Match) string { return join(" ", m.GetName(), p.set(p.Member(m))) }

// otherNames gives a few names with their parameters, and then the rest on one line.
func (p *printer) otherNames(others []*pb.Match) {
	var lines, brief []string
	for i, m := range others {
		if p.Full || i < maxOtherNames || len(others) == maxOtherNames+1 {
			lines = append(lines, p.name(m))
		} else {
			brief = append(brief, m.GetName())
		}
	}
	n, rest := p.Shorten(len(brief), maxItems/2)
	p.row("also", append(lines, join(" ", strings.Join(brief[:n], "; "), rest))...)
}

func (p *printer) nearNames(near []*pb.Match) {
	var lines []string
	n, rest := p.Shorten(len(near), maxItems/2)
	for _, m := range near[:n] {
		lines = append(lines, p.NearName(m).String())
	}
	p.row("also near", append(lines, rest)...)
}

func (p *printer) parts(all []wording.Part) {
	n, rest := p.Shorten(len(all), maxItems)
	for i, part := range all[:n] {
		name, placing := part.Unnamed().String(), ""
		if part.Best != nil {
			name = p.name(part.Best)
		}
		if s := api.Plainest(part.Best.GetSimilarities()); s != nil && p.Full {
			placing = "placed by " + p.Motion(s).String()
		}
		p.row(fmt.Sprintf("part %d", i+1), name+": "+p.set(part.Equation()), placing)
		p.indent = strings.Repeat(" ", labelWidth)
		p.facts(p.Component(part.Component))
		p.indent = ""
	}
	p.row("", rest)
}
