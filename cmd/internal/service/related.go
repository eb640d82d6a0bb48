package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/curvedb/curvedb/cmd/internal/api"
	"github.com/curvedb/curvedb/engine"
	classical "github.com/curvedb/curvedb/fixtures/classical-curves"
	"github.com/curvedb/curvedb/index"
	pb "github.com/curvedb/curvedb/proto/curvedb/v1"
	"github.com/curvedb/curvedb/store"
)

// Relatives are found in two ways. The engine undoes constructions, and each result is looked up as a query would be,
// which reaches families and a database of any size. Where nothing can be undone, single stored curves are tried one by one.

// The trials of single stored curves end at maxTried of one degree and order of symmetry, or at maxRelatives in all.
const maxTried, maxRelatives = 500, 20

// minEvoluteDegree is the least degree at which a curve of positive genus is tried as an evolute.
const minEvoluteDegree = 8

// kinship is one search for relatives.
type kinship struct {
	*Service
	db       *store.Store
	query    *engine.Curve
	entry    index.Entry
	response *pb.IdentifyResponse
	crowded  bool // some stored curves were not tried
}

// addRelatives adds the relatives of c to its response. After an error, those that were found stay.
func (s *Service) addRelatives(ctx context.Context, c *engine.Curve, response *pb.IdentifyResponse) error {
	db, err := s.store(ctx)
	if err != nil {
		return err
	}
	entry, err := index.Locate(ctx, c)
	if err != nil {
		return err
	}
	k := &kinship{Service: s, db: db, query: c, entry: entry, response: response}
	defer func() { slices.SortStableFunc(response.Related, plainerFirst) }()
	for _, search := range [...]func(context.Context) error{k.undone, k.affineImages, k.evolutes} {
		if err := search(ctx); err != nil && !isRefusal(err) {
			return err
		}
	}
	if k.crowded {
		return &engine.Error{Limit: true, Message: fmt.Sprintf(
			"stored curves are tried only up to %d of one degree and symmetry, and until %d relatives are found", maxTried, maxRelatives)}
	}
	return nil
}

// plainerFirst puts affine images first, by the length of their maps. The others follow by how well their names are known, and by their length.
func plainerFirst(a, b *pb.Relative) int {
	mapLength := func(r *pb.Relative) int {
		return cmp.Or(len(r.GetAffinity().GetX())+len(r.GetAffinity().GetY()), math.MaxInt)
	}
	return cmp.Or(
		cmp.Compare(mapLength(a), mapLength(b)),
		classical.Obscurity(a.GetName())-classical.Obscurity(b.GetName()),
		len(a.GetFormula())-len(b.GetFormula()))
}

// isRefusal reports whether err is a refusal by the engine, which only loses a relative.
func isRefusal(err error) bool {
	_, is := errors.AsType[*engine.Error](err)
	return is
}

// undone adds the relatives that the engine finds by undoing constructions.
func (k *kinship) undone(ctx context.Context) error {
	var failure error
	names := map[*engine.Curve][]ranked{}
	origins, err := k.query.Origins(ctx, func(c *engine.Curve) bool {
		q := &search{Service: k.Service, db: k.db, response: &pb.IdentifyResponse{}}
		if _, err := q.part(ctx, c, pb.Part_PART_UNSPECIFIED); err != nil && !isRefusal(err) {
			failure = err
		}
		for i, f := range q.found {
			if i == 0 || !f.builtin { // the name that people would say, and the user's own
				names[c] = append(names[c], f)
			}
		}
		return names[c] != nil
	})
	for _, o := range origins {
		for _, f := range names[o.Curve] {
			if o.Construction == "affine" {
				err = cmp.Or(err, k.affineImage(ctx, f))
				continue
			}
			err = cmp.Or(err, k.add(ctx, f, &pb.Relative{
				Construction: o.Construction, Similarity: f.match.GetSimilarities()[0], Formula: o.Formula, Partial: o.Partial,
				Pole: api.ComplexMessage(o.Pole), Distance: api.OptionalNumberMessage(o.Distance),
			}))
		}
	}
	return cmp.Or(failure, err)
}

// affineImages tries the stored curves of the query's degree. The symmetries of one whose image the query is
// form a subgroup of the query's affine symmetries, so its order divides theirs.
func (k *kinship) affineImages(ctx context.Context) error {
	own, err := engine.CompareAffine(ctx, k.query, k.query, engine.Options{})
	var orders []int
	for order := 1; order <= len(own.Affinities); order++ {
		if len(own.Affinities)%order == 0 {
			orders = append(orders, order)
		}
	}
	if own.Infinite {
		orders = []int{0, 1, 2, 4}
	}
	for _, order := range orders {
		err = cmp.Or(err, k.tryEach(ctx, k.query.Degree(), order, k.affineImage))
	}
	return err
}

// affineImage adds a stored curve, if the query is an affine image of it and does not have its name.
func (k *kinship) affineImage(ctx context.Context, f ranked) error {
	if slices.ContainsFunc(k.response.GetMatches(), func(own *pb.Match) bool { return own.GetName() == f.match.GetName() }) {
		return nil
	}
	maps, err := engine.CompareAffine(ctx, f.curve, k.query, engine.Options{})
	if len(maps.Affinities) > 0 {
		return k.add(ctx, f, &pb.Relative{Construction: "affine", Affinity: api.AffinityMessage(&maps.Affinities[0])})
	}
	return err
}

// evolutes tries a query of positive genus against the evolutes of the stored curves that have its genus, its symmetry and a lower degree.
func (k *kinship) evolutes(ctx context.Context) (err error) {
	genus := int(k.response.GetGenus())
	if genus == 0 || k.query.Degree() < minEvoluteDegree || k.query.Piecewise() {
		return nil
	}
	try := func(ctx context.Context, f ranked) error {
		if own, err := f.curve.Genus(ctx); own != genus {
			return err
		}
		evolute, err := engine.Parse(ctx, "evolute of ("+f.curve.Reading()+")")
		if err != nil {
			return err
		}
		maps, err := engine.Compare(ctx, evolute, k.query, engine.Options{})
		if len(maps.Similarities) > 0 {
			return k.add(ctx, f, &pb.Relative{Construction: "evolute", Similarity: api.SimilarityMessage(&maps.Similarities[0])})
		}
		return err
	}
	for degree := 3; 2*degree <= k.query.Degree() && err == nil; degree++ {
		err = k.tryEach(ctx, degree, k.entry.Group.Order, try)
	}
	return err
}

// tryEach calls try with the single stored curves of one degree and order of symmetry.
func (k *kinship) tryEach(ctx context.Context, degree, order int, try func(context.Context, ranked) error) error {
	tried := 0
	for stored, err := range k.db.Candidates(k.entry.Place.Bucket(degree, order)) {
		if err != nil {
			return err
		}
		if tried++; tried > maxTried || len(k.response.GetRelated()) >= maxRelatives {
			k.crowded = true
			break
		}
		c, err := k.curveOf(ctx, stored)
		if err == nil {
			err = try(ctx, ranked{match: &pb.Match{Name: stored.Name, Aliases: stored.Aliases}, curve: c})
		}
		if err != nil && !isRefusal(err) {
			return err
		}
	}
	return nil
}

// add lists r under the name of f, unless the same construction of that curve is listed.
func (k *kinship) add(ctx context.Context, f ranked, r *pb.Relative) error {
	m := f.match
	if slices.ContainsFunc(k.response.GetRelated(), func(listed *pb.Relative) bool {
		return listed.GetConstruction() == r.GetConstruction() && listed.GetName() == m.GetName() && listed.GetLabel() == m.GetLabel()
	}) {
		return nil
	}
	spelling, err := f.curve.Spelling(ctx)
	if err != nil {
		return err
	}
	r.Name, r.Aliases, r.Parameters, r.Label, r.Curve = m.GetName(), m.GetAliases(), m.GetParameters(), m.GetLabel(), api.DefinitionMessage(&spelling)
	k.response.Related = append(k.response.Related, r)
	return nil
}
