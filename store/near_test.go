package store

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
	"github.com/curvedb/curvedb/internal/pipeline"
)

// polygon returns a record whose shape is different for each k.
func polygon(name string, k int) Record {
	random, path := rand.New(rand.NewPCG(1, uint64(k))), "M"
	for range 4 + random.IntN(5) {
		path += fmt.Sprint(" ", random.IntN(1000), ",", random.IntN(1000))
	}
	return Record{Name: name, Definition: engine.Definition{Path: path + "Z"}}
}

func polygons(count int) (records []Record) {
	for k := range count {
		records = append(records, polygon(fmt.Sprintf("shape %03d", k), k))
	}
	return records
}

// around returns the vicinity of a turned and enlarged copy of r's shape.
func around(r Record, share float64, options engine.Options) *engine.Vicinity {
	ctx, d := context.Background(), r.Definition
	if d.Path != "" && !options.NoScaling {
		d.Transform = "rotate(14.036) scale(3)"
	}
	return must(must(engine.NewFigure(ctx, d)).Vicinity(ctx, engine.Tolerance{Share: share}, options))
}

func near(t *testing.T, s *Store, r Record) ([]string, error) {
	return names(s.Near(t.Context(), around(r, 1e-4, engine.Options{})))
}

// findsEach checks that each record is the only one near itself.
func findsEach(t *testing.T, s *Store, records ...Record) {
	t.Helper()
	for _, r := range records {
		equal(t, must(near(t, s, r)), []string{r.Name})
	}
}

// listed returns the names among the signatures, and whether searches use those.
func listed(s *Store) (names []string, used bool) {
	must(0, s.view(func(t *tables) error {
		for key := range t.index.from([]byte(nearClass)) {
			if isNearKey(key) {
				names = append(names, indexedName(key))
			}
		}
		used = t.signatures() == complete
		return nil
	}))
	slices.Sort(names)
	return names, used
}

// signed checks that the signatures are in use, and are those of these records alone.
func signed(t *testing.T, s *Store, records ...Record) {
	t.Helper()
	var want []string
	for _, r := range records {
		want = append(want, r.Name)
	}
	slices.Sort(want)
	got, used := listed(s)
	equal(t, got, want)
	equal(t, used, true)
}

func TestNearAgreesWithAPlainScan(t *testing.T) {
	records := polygons(300)
	for i := range 2 * pageCandidates {
		records = append(records, polygon(fmt.Sprintf("twin %03d", i), 0))
	}
	s := open(t, tempPath(t), Options{})
	put(t, s, false, records...)
	var signatures []engine.Signature
	var table index.NearTable[string]
	for i, r := range records {
		signatures = append(signatures, must(must(engine.NewFigure(t.Context(), r.Definition)).Signature(t.Context())))
		table.Add(signatures[i], r.Name)
	}
	for _, share := range []float64{1e-6, 0.002, 0.02, 0.1} {
		others := 0
		for k := range 40 {
			query := polygon("", 15*k) // every other one is stored
			v := around(query, share, engine.Options{NoScaling: k%4 == 3})
			var want []string
			for i, signature := range signatures {
				if next, ok := v.Next(signature); ok && next == signature {
					want = append(want, records[i].Name)
				}
			}
			equal(t, must(names(s.Near(t.Context(), v))), want)
			equal(t, slices.Equal(table.Candidates(v), want), true)
			if 15*k >= 300 {
				others += len(want)
			} else if !slices.Contains(want, records[15*k].Name) {
				t.Errorf("at %g, shape %d is not near itself", share, 15*k)
			}
		}
		if share <= 0.002 && others > 0 || share == 0.1 && others < 100 {
			t.Errorf("at %g, the shapes that are not stored have %d candidates", share, others)
		}
	}
}

func TestWritesKeepTheSignaturesInStep(t *testing.T) {
	s := open(t, tempPath(t), Options{})
	a, b, other := polygon("a", 1), polygon("b", 1), polygon("a", 2)
	put(t, s, false, b, a, Record{Name: "formula", Definition: engine.Definition{R: "1 + cos(t)"}})
	equal(t, must(near(t, s, a)), []string{"a", "b"})

	put(t, s, true, polygon("a", 3), quartic("a", 1), polygon("a", 4), other)
	signed(t, s, a, b)
	findsEach(t, s, other, b)
	sound(t, s, 3)

	put(t, s, true, quartic("b", 1))
	signed(t, s, a)
	equal(t, s.Delete("a"), nil)
	signed(t, s)
	sound(t, s, 2)
}

func TestNearLeavesOutWhatChangesWhileItYields(t *testing.T) {
	s := open(t, tempPath(t), Options{})
	var twins []Record
	for i := range pageCandidates + 3 {
		twins = append(twins, polygon(fmt.Sprintf("%03d", i), 1))
	}
	put(t, s, false, twins...)
	var last string
	for r, err := range s.Near(t.Context(), around(twins[0], 1e-4, engine.Options{})) {
		if last = must(r, err).Name; last == twins[0].Name {
			equal(t, s.Delete(twins[pageCandidates+1].Name), nil)
			put(t, s, true, quartic(twins[pageCandidates+2].Name, 1))
		}
	}
	equal(t, last, twins[pageCandidates].Name)
}

func TestTheCatalogsBoundedCurvesHaveSignatures(t *testing.T) {
	curve := func(name, radius string) Record { return Record{Name: name, Definition: engine.Definition{R: radius}} }
	family := Record{Name: "family", Definition: engine.Definition{R: "k + cos(t)", Family: map[string]string{"k": "k > 1"}}}
	path := tempPath(t)
	first := []Record{curve("mended", "cos(2*t)"), curve("dropped", "cos(3*t)"), curve("replaced", "1"), quartic("unbounded", 1), family}
	s := open(t, path, edition("1", first...))
	signed(t, s, first[:3]...)
	findsEach(t, s, first[:3]...)
	put(t, s, true, curve("replaced", "2"))

	second := []Record{curve("mended", "1 + cos(t)"), curve("renamed", "cos(3*t)"), curve("replaced", "1")}
	s = open(t, path, edition("2", second...))
	signed(t, s, second[:2]...)
	findsEach(t, s, second[:2]...)
	sound(t, s, 3)
}

// putAt stores a record with a place among the signatures that is not its own.
func putAt(t *testing.T, s *Store, r Record, place nearPlace) {
	p := must(Prepare(t.Context(), &r))
	p.near = place
	must(s.Put(Write{p, true}))
}

func TestAFigureWithoutASignatureIsNearEverything(t *testing.T) {
	place, err := locateNear(t.Context(), nil, &engine.Error{Message: "too many pieces", Limit: true})
	equal(t, err, nil)
	s := open(t, tempPath(t), Options{})
	a, b := polygon("a", 1), polygon("b", 2)
	put(t, s, false, a)
	putAt(t, s, b, place)
	equal(t, must(near(t, s, a)), []string{"a", "b"})
	equal(t, must(near(t, s, polygon("", 3))), []string{"b"})
	sound(t, s, 2)
	equal(t, must(s.Rebuild(t.Context())), Report{Records: 2})
	findsEach(t, s, a, b)
}

func TestCheckTakesTheSignatureOfAnotherProcessor(t *testing.T) {
	s := open(t, tempPath(t), Options{})
	placeOf := func(path string) nearPlace {
		return must(Prepare(t.Context(), &Record{Name: "a", Definition: engine.Definition{Path: path}})).near
	}
	r := Record{Name: "a", Definition: engine.Definition{Path: "M0 0H700L100 300Z"}}
	nudged := placeOf("M0 0H700.005L100 300Z")
	equal(t, nudged != placeOf(r.Definition.Path), true)
	putAt(t, s, r, nudged)
	sound(t, s, 1)
	findsEach(t, s, r)
	equal(t, s.Delete("a"), nil)
	signed(t, s)

	for _, wrong := range []nearPlace{placeOf("M0 0H600L100 300Z"), placeOf("M0 0H7L1 3Z"), ""} {
		putAt(t, s, r, wrong)
		equal(t, must(s.Check(t.Context())).ProblemCount, 1)
		equal(t, must(s.Rebuild(t.Context())), Report{Records: 1})
		signed(t, s, r)
		findsEach(t, s, r)
		equal(t, s.Delete("a"), nil)
	}
}

func TestRebuildMendsTheSignatures(t *testing.T) {
	records := polygons(150)
	content, page, victim := backup(t, records...), os.Getpagesize(), records[107]
	signed(t, open(t, writeFile(t, content), Options{ReadOnly: true}), records...)

	key := must(Prepare(t.Context(), &victim)).near.key(victim.Name)
	at := bytes.LastIndex(content, []byte(key))
	zeroed, renamed := bytes.Clone(content), bytes.Clone(content)
	clear(zeroed[at/page*page:][:page])
	renamed[at+len(key)-1] = '!'
	for name, content := range map[string][]byte{"page zeroed": zeroed, "name altered": renamed} {
		s := open(t, writeFile(t, content), Options{})
		if _, err := near(t, s, victim); !errors.Is(err, ErrDamaged) || must(s.Check(t.Context())).ProblemCount == 0 {
			t.Errorf("%s: a search gives %v, or check sees nothing", name, err)
		}
		equal(t, must(s.Rebuild(t.Context())), Report{Records: len(records)})
		signed(t, s, records...)
		findsEach(t, s, victim)
		sound(t, s, len(records))
	}
}

func TestADamagedShapeIsAnErrorUntilItIsDeleted(t *testing.T) {
	records := polygons(3)
	victim := records[1]
	content := bytes.Replace(backup(t, records...), []byte(victim.Definition.Path), []byte(strings.ToLower(victim.Definition.Path)), 1)
	old := tamper(t, writeFile(t, content), unsign)
	for _, path := range []string{writeFile(t, content), old} {
		for _, readOnly := range []bool{true, false} {
			s := open(t, path, Options{ReadOnly: readOnly})
			if _, err := near(t, s, victim); !errors.Is(err, ErrDamaged) {
				t.Errorf("a search for it: %v", err)
			}
			equal(t, s.Close(), nil)
		}
		s := open(t, path, Options{})
		equal(t, s.Delete(victim.Name), nil)
		signed(t, s, records[0], records[2])
		sound(t, s, 2)
	}
}

// BenchmarkNear looks up shapes of which every other one is stored. Its time includes their signatures.
func BenchmarkNear(b *testing.B) {
	ctx := b.Context()
	s := must(Open(ctx, filepath.Join(b.TempDir(), "curves.db"), Options{Hold: true}))
	defer s.Close()
	var stored []Record
	for _, size := range []int{10_000, 100_000} {
		var fresh []Record
		for k := len(stored); k < size; k++ {
			fresh = append(fresh, polygon(fmt.Sprint(k), k))
		}
		stored = append(stored, fresh...)
		for batch := range slices.Chunk(fresh, 5000) {
			var writes []Write
			must(0, pipeline.Run(ctx, pipeline.Slice(batch), pipeline.Stages[Record, *Prepared]{
				Work: func(ctx context.Context, r Record) (*Prepared, error) { return Prepare(ctx, &r) },
				Emit: func(p *Prepared) error { writes = append(writes, Write{Record: p}); return nil },
			}))
			must(s.Put(writes...))
		}
		for _, share := range []float64{0.001, 0.002, 0.01} {
			b.Run(fmt.Sprintf("shapes=%d/tolerance=%g%%", size, 100*share), func(b *testing.B) {
				queries, found := 0, 0
				for ; b.Loop(); queries++ {
					query := polygon("", queries*7919%size+queries%2*math.MaxInt32)
					found += len(must(names(s.Near(ctx, around(query, share, engine.Options{})))))
				}
				b.ReportMetric(float64(found)/float64(queries), "candidates/op")
			})
		}
	}
}
