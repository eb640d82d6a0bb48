package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	classical "github.com/curvedb/curvedb/fixtures/classical-curves"
	"github.com/curvedb/curvedb/index"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// maxMatches bounds the answer for a shape that is stored under very many names.
const maxMatches = 1000

// Identify finds every stored curve and family member that is similar to a curve.
func (s *Service) Identify(ctx context.Context, r *pb.IdentifyRequest) (*pb.IdentifyResponse, error) {
	if _, err := s.store(ctx); err != nil { // outside the query's time limit
		return nil, err
	}
	return compute(ctx, s, alone, s.identify, r)
}

// search is one identification.
type search struct {
	*Service
	db            *store.Store
	options       engine.Options
	response      *pb.IdentifyResponse
	found         []ranked    // for the part in hand
	singleMatched bool        // a single curve has matched, so rounded decimals are not why a match is missed
	truncated     bool        // more than maxMatches match
	unsure        []string    // the families whose search may have missed a member
	undecided     []*pb.Error // the refusals that arose with single stored curves
}

// ranked is a match with what names are sorted by: first how obscure it is, and then how general.
type ranked struct {
	match      *pb.Match
	curve      *engine.Curve
	builtin    bool
	obscurity  int
	generality int // 0 for a single curve
}

func (s *Service) identify(ctx context.Context, r *pb.IdentifyRequest) (*pb.IdentifyResponse, error) {
	tolerance, err := api.ParseTolerance(r.GetTolerance())
	if err != nil {
		return nil, err
	}
	c, err := s.resolve(ctx, r.GetCurve(), leeway{sampled: true, figure: tolerance.Given(), options: options(r)})
	if err != nil {
		return nil, err
	}
	var response *pb.IdentifyResponse
	if c.figure != nil {
		response, err = s.nameNear(ctx, &c, tolerance.Tolerance, options(r))
	} else {
		response, err = s.nameAll(ctx, c, options(r))
	}
	if err != nil {
		return nil, err
	}
	if response.Tolerance = r.GetTolerance(); tolerance.Given() && c.figure == nil {
		response.Notes = append(response.Notes, c.whyExact())
	}
	named := len(response.GetMatches())+len(response.GetNear()) > 0
	response.TryTolerance = !named && !tolerance.Given() && c.rounded()
	if named || !r.GetRelated() || c.Curve == nil {
		return response, nil
	}
	return response, s.addFacts(ctx, c, response, quickly)
}

// nameAll identifies a curve, or each of its samples.
func (s *Service) nameAll(ctx context.Context, c operand, o engine.Options) (*pb.IdentifyResponse, error) {
	if c.samples != nil {
		return s.nameSamples(ctx, c, o)
	}
	return s.name(ctx, c, o)
}

// name identifies one curve.
func (s *Service) name(ctx context.Context, c operand, o engine.Options) (*pb.IdentifyResponse, error) {
	db, err := s.store(ctx)
	if err != nil {
		return nil, err
	}
	response := &pb.IdentifyResponse{Reading: c.Reading(), Piecewise: c.Piecewise()}
	q := &search{Service: s, db: db, options: o, response: response}
	whole, err := q.part(ctx, c.Curve, pb.Part_PART_UNSPECIFIED)
	if err != nil {
		return nil, err
	}
	response.Degree, response.Symmetry = int32(whole.Degree), api.SymmetryMessage(whole.Group)
	for _, component := range c.Components() {
		described := &pb.Component{Reading: component.Reading()}
		response.Components = append(response.Components, described)
		entry, err := q.part(ctx, component, pb.Part_PART_COMPONENT)
		if err != nil {
			return nil, err
		}
		described.Degree, described.Symmetry = int32(entry.Degree), api.SymmetryMessage(entry.Group)
	}
	carrier, err := c.Carrier(ctx)
	if carrier != nil {
		_, err = q.part(ctx, carrier, pb.Part_PART_CARRIER)
	}
	if err != nil {
		return nil, err
	}
	if q.undecided != nil {
		return nil, q.refusal()
	}
	if response.Notes = slices.Clip(c.notes(q.singleMatched)); q.truncated {
		response.Notes = append(response.Notes, fmt.Sprintf("more than %d stored curves match, and only so many are listed", maxMatches))
	}
	if response.Incomplete = q.unsure != nil; response.GetIncomplete() {
		response.Notes = append(response.Notes, "the answer is incomplete: this may be a member of "+quoted(q.unsure)+
			" at which the equation splits into factors, and such members cannot all be found")
	}
	return response, nil
}

// firstUndecided returns the first refusal that arose with a stored curve, with a count of the others.
func (q *search) firstUndecided() *pb.Error {
	refusal := q.undecided[0]
	if more := len(q.undecided) - 1; more > 0 {
		refusal.Message += fmt.Sprintf(" (and %d more cannot be decided)", more)
	}
	return refusal
}

// refusal is the error of a search that could not decide on some stored curve. It lists what was proved.
func (q *search) refusal() error {
	refusal := q.firstUndecided()
	proved := map[pb.Part][]string{}
	for _, m := range q.response.GetMatches() {
		proved[m.GetPart()] = append(proved[m.GetPart()], m.GetName())
	}
	for part, subject := range [...]string{pb.Part_PART_UNSPECIFIED: "it", pb.Part_PART_COMPONENT: "a component", pb.Part_PART_CARRIER: "the curve that it lies on"} {
		if names := proved[pb.Part(part)]; names != nil {
			refusal.Message += "; " + subject + " is proved to be " + quoted(names)
		}
	}
	return api.Err(refusal)
}

// quoted lists names, up to a number that a message can hold.
func quoted(names []string) string {
	const most = 30
	var list []string
	for _, name := range names[:min(most, len(names))] {
		list = append(list, fmt.Sprintf("%.80q", name))
	}
	if len(names) > most {
		list = append(list, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(list, ", ")
}

// part adds the matches of c, which is the query or a part of it, the one that people would say first.
func (q *search) part(ctx context.Context, c *engine.Curve, part pb.Part) (index.Entry, error) {
	q.found = q.found[:0]
	entry, err := index.Locate(ctx, c)
	if err == nil {
		err = q.curves(ctx, c, entry.Place)
	}
	if err == nil && !c.Piecewise() {
		err = q.families(ctx, c)
	}
	slices.SortStableFunc(q.found, func(a, b ranked) int {
		return cmp.Or(a.obscurity-b.obscurity, a.generality-b.generality, cmp.Compare(a.match.GetName(), b.match.GetName()))
	})
	for _, f := range q.found {
		if f.match.Part = part; part == pb.Part_PART_COMPONENT {
			f.match.Component = int32(len(q.response.GetComponents()))
		}
		q.response.Matches = append(q.response.Matches, f.match)
	}
	return entry, err
}

func (q *search) curves(ctx context.Context, c *engine.Curve, place index.Place) error {
	for stored, err := range q.db.Candidates(place) {
		if err == nil {
			err = q.recordUndecided(stored, q.curve(ctx, c, stored))
		}
		if err != nil || q.truncated && len(q.found) == maxMatches {
			return err
		}
	}
	return ctx.Err()
}

func (q *search) curve(ctx context.Context, c *engine.Curve, stored *store.Stored) error {
	q.response.Candidates++
	candidate, err := q.curveOf(ctx, stored)
	if err != nil {
		return err
	}
	comparison, err := engine.Compare(ctx, candidate, c, q.options)
	if err != nil || len(comparison.Similarities) == 0 {
		return err
	}
	if q.singleMatched = true; len(q.found) == maxMatches {
		q.truncated = true
		return nil
	}
	return q.add(ctx, stored, 0, &engine.Member{Curve: candidate, Comparison: comparison})
}

func (q *search) families(ctx context.Context, c *engine.Curve) error {
	families, err := q.db.Families()
	if err != nil {
		return err
	}
	for _, f := range families {
		if err := q.family(ctx, c, f); err != nil && !errors.Is(err, store.ErrNotFound) { // deleted since it was listed
			return err
		}
	}
	return nil
}

func (q *search) family(ctx context.Context, c *engine.Curve, f *store.Family) error {
	admitted, refusal := f.Screen.Admits(ctx, c)
	mayMiss := f.Screen.MayMiss(c)
	if !admitted && !mayMiss && refusal == nil {
		return nil
	}
	stored, family, err := f.Open(ctx)
	if err != nil {
		return err
	}
	var member *engine.Member
	if admitted {
		q.response.Candidates++
		member, refusal = family.Match(ctx, c, q.options)
	}
	if member != nil && stored.Builtin {
		if member, refusal = unlessOnlyBounded(ctx, member, c); member == nil {
			return refusal
		}
	}
	// A screen from an earlier release may report a miss for any family. None is possible in the catalog, or with one parameter.
	if member != nil {
		refusal = q.add(ctx, stored, family.Generality(), member)
	} else if mayMiss && !stored.Builtin && len(stored.Definition.Family) > 1 && !slices.Contains(q.unsure, stored.Name) {
		q.unsure = append(q.unsure, stored.Name)
	}
	return q.recordUndecided(stored, refusal)
}

// unlessOnlyBounded returns m, or nil if its name belongs to a bounded part of the query's curve and the query is more
// than that. So (cos t, cos 2t) is a Lissajous curve, and the whole parabola on which it lies is none.
func unlessOnlyBounded(ctx context.Context, m *engine.Member, query *engine.Curve) (*engine.Member, error) {
	bounded, err := m.Curve.BoundedPart(ctx)
	if err == nil && bounded {
		if bounded, err = query.BoundedPart(ctx); !bounded {
			return nil, err
		}
	}
	return m, err
}

func (q *search) add(ctx context.Context, stored *store.Stored, generality int, m *engine.Member) error {
	spelling, err := m.Curve.Spelling(ctx)
	if err != nil {
		return err
	}
	match := newMatch(stored, m.Curve.Reading(), &spelling, m.Comparison)
	match.Label = m.Label
	for _, p := range m.Parameters {
		match.Parameters = append(match.Parameters, &pb.Parameter{Name: p.Name, Value: api.NumberMessage(p.Value)})
	}
	q.found = append(q.found, ranked{match, m.Curve, stored.Builtin, classical.Obscurity(stored.Name), generality})
	return nil
}

func newMatch(stored *store.Stored, reading string, spelling *engine.Definition, c engine.Comparison) *pb.Match {
	return &pb.Match{
		Name: stored.Name, Aliases: stored.Aliases, Description: stored.Description, Reading: reading,
		Curve: api.DefinitionMessage(spelling), Similarities: api.SimilarityMessages(c.Similarities), Infinite: c.Infinite,
	}
}

// recordUndecided keeps a refusal that arose with one stored curve, so that the others are still tried. It returns any other error.
func (q *search) recordUndecided(stored *store.Stored, err error) error {
	refusal := storedRefusal(err)
	if refusal == nil {
		return err
	}
	refusal.Message = fmt.Sprintf("cannot decide whether this is %.80q: %s", stored.Name, refusal.GetMessage())
	refusal.Unset = nil // the query cannot give values to a stored curve's letters
	q.undecided = append(q.undecided, refusal)
	return nil
}

// builtin is a curve of the catalog, with all that the engine has learnt of it.
type builtin struct {
	definition engine.Definition
	curve      *engine.Curve
}

// curveOf reads a stored curve. Those of the catalog are few and often met, and are kept.
func (s *Service) curveOf(ctx context.Context, stored *store.Stored) (*engine.Curve, error) {
	if !stored.Builtin {
		return engine.New(ctx, stored.Definition)
	}
	kept, _ := s.builtins.Load(stored.Name)
	if b, ok := kept.(*builtin); ok && reflect.DeepEqual(&b.definition, &stored.Definition) {
		return b.curve, nil
	}
	c, err := engine.New(ctx, stored.Definition)
	if err == nil {
		s.builtins.Store(stored.Name, &builtin{stored.Definition, c})
	}
	return c, err
}
