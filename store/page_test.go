package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/curvedb/curvedb/index"
)

// specimen is a database with every kind of page, and what it should answer.
type specimen struct {
	content []byte
	records []Record
	places  []index.Place
	extra   *Prepared
}

func newSpecimen(t *testing.T) *specimen {
	sp := &specimen{extra: must(Prepare(t.Context(), new(quartic("extra", 999))))}
	for i := range 36 {
		// Long names make the trees deep.
		r := quartic(fmt.Sprintf("%02d %s", i, strings.Repeat("n", 180)), i, fmt.Sprint("alias ", i))
		r.Description = strings.Repeat("d", 300+i/35*9000)
		sp.records, sp.places = append(sp.records, r), append(sp.places, must(index.Describe(t.Context(), r.Definition)).Place)
	}
	path := tempPath(t)
	s := open(t, path, edition("1", sp.records[0]))
	put(t, s, false, sp.records[1:35]...)
	put(t, s, false, sp.records[35])
	equal(t, s.file.view(func(tx *bolt.Tx) error {
		sp.content = bytes.Clone(pagesOf(tx).data)
		return nil
	}), nil)
	return sp
}

// field is a number in a page.
type field struct {
	name     string
	at, size int
}

// fields lists the fields of one page of each kind in each table.
func (sp *specimen) fields(t *testing.T) (all []field) {
	add := func(page string, at int, layout ...any) {
		for i := 0; i < len(layout); i += 2 {
			all = append(all, field{page + ": " + layout[i].(string), at, layout[i+1].(int)})
			at += layout[i+1].(int)
		}
	}
	header := []any{"id", 8, "kind", 2, "count", 2, "further", 4}
	addNode := func(name string, at int) {
		add(name, at, header...)
		n := node(sp.content[at:])
		for _, i := range slices.Compact([]int{0, n.count() / 2, n.count() - 1}) {
			element, start := fmt.Sprintf("%s, element %d", name, i), at+pageHeaderSize+i*elementSize
			if n.isLeaf() {
				add(element, start, "flags", 4, "offset", 4, "key size", 4, "value size", 4)
			} else {
				key, _, _ := n.bounds(i)
				add(element, start, "offset", 4, "key size", 4, "child", 8)
				add(element, at+int(key), "key", 2)
			}
		}
	}
	equal(t, open(t, writeFile(t, sp.content), Options{}).file.view(func(tx *bolt.Tx) error {
		contents := contentsOf(tx)
		for id := range headerPages {
			add(fmt.Sprint("header ", id), id*contents.size, append(header, "magic", 4, "version", 4, "page size", 4, "flags", 4,
				"root", 8, "sequence", 8, "freelist", 8, "pages", 8, "commit", 8, "checksum", 8)...)
		}
		current, _ := contents.header()
		add("freelist", int(uint64At(current, headerFreelist))*contents.size, append(header, "first entry", 8, "second entry", 8)...)
		root, at := node(contents.read(contents.root)), int(contents.root)*contents.size
		addNode("contents", at)
		for i := range root.count() {
			key, value, _ := root.bounds(i)
			b := contents.bucket(root.element(i))
			add(string(b.name), at+int(key), "name", 1)
			if add(string(b.name), at+int(value), "root", 8, "sequence", 8); b.root == 0 {
				addNode("inline "+string(b.name), at+int(value)+bucketHeaderSize)
			}
			seen := map[string]bool{}
			b.walk(&visitor{element: func(_, _ []byte) bool { return true }, page: func(id uint64, length int) {
				if kind := fmt.Sprintf("%s, leaf %t, long %t", b.name, node(b.read(id)).isLeaf(), length > 1); !seen[kind] {
					seen[kind] = true
					addNode(kind, int(id)*b.size)
				}
			}})
		}
		return nil
	}), nil)
	return all
}

// spoil returns the specimen with a field set to each of several wrong values.
func (sp *specimen) spoil(f field) map[uint64][]byte {
	var number [8]byte
	copy(number[:], sp.content[f.at:][:f.size])
	old, own := binary.LittleEndian.Uint64(number[:]), uint64(f.at/os.Getpagesize())
	spoilt := map[uint64][]byte{}
	for _, value := range []uint64{0, own, old - 1, old + 1, old ^ 3, ^uint64(0)} {
		content := bytes.Clone(sp.content)
		copy(content[f.at:][:f.size], binary.LittleEndian.AppendUint64(nil, value))
		if !bytes.Equal(content, sp.content) {
			spoilt[value] = content
		}
	}
	return spoilt
}

// answers reads all that is stored. It reports whether a read failed, and whether one gave too little without failing.
func (sp *specimen) answers(s *Store) (failed, lost bool) {
	judge := func(found []string, err error, want ...Record) {
		right := slices.EqualFunc(found, want, func(name string, r Record) bool { return name == r.Name })
		failed, lost = failed || err != nil, lost || !right && (err == nil || errors.Is(err, ErrNotFound))
	}
	found, err := names(s.Records(""))
	judge(slices.DeleteFunc(found, func(name string) bool { return name == "extra" }), err, sp.records...)
	for i, r := range sp.records {
		found, err := names(s.Candidates(sp.places[i]))
		judge(found, err, r)
		if stored, err := s.Find(r.Aliases[0]); err != nil {
			judge(nil, err, r)
		} else {
			judge([]string{stored.Name}, nil, r)
		}
	}
	return failed, lost
}

func (sp *specimen) endure(t *testing.T, f field, content []byte) (noticed bool) {
	path := writeFile(t, content)
	// As in a file too large to be surveyed at opening. Only a survey sees that a root is some other sound page.
	unsurveyed := newStore(path, Options{})
	if _, lost := sp.answers(unsurveyed); lost && !strings.HasSuffix(f.name, ": root") && !strings.HasPrefix(f.name, "header") {
		t.Error("a read loses records in silence")
	}
	equal(t, unsurveyed.Close(), nil)

	warned := false
	s, err := Open(t.Context(), path, Options{Existing: true, Warn: func(string) { warned = true }})
	if err != nil {
		equal(t, errors.Is(err, ErrDamaged) || errors.Is(err, ErrForeign), true)
		return true
	}
	defer s.Close()
	failed, lost := sp.answers(s)
	if lost && !warned {
		t.Error("records are lost without a warning")
	}
	noticed = must(s.Check(t.Context())).ProblemCount > 0
	if !noticed && (failed || lost || warned) {
		t.Error("check calls it sound")
	}
	// Another sequence number is what a salvage leaves, so opening looks the signatures over.
	equal(t, bytes.Equal(must(os.ReadFile(path)), content), f.name != "curvedb: sequence")
	if strings.HasPrefix(f.name, "header") {
		return noticed
	}
	if _, err := s.Put(Write{Record: sp.extra}); err != nil {
		equal(t, errors.Is(err, ErrDamaged) || errors.Is(err, ErrStale), true)
	} else if failedNow, lostNow := sp.answers(s); failedNow && !failed || lostNow && !lost {
		t.Error("a write has spread the damage")
	}
	if report := must(s.Rebuild(t.Context())); report.ProblemCount == 0 {
		if failed, lost := sp.answers(s); failed || lost {
			t.Error("a rebuild calls it mended, but records are missing")
		}
	} else if table, _, _ := strings.Cut(f.name, ","); table == "index" || table == "labels" || strings.HasPrefix(f.name, "freelist") {
		t.Errorf("a rebuild leaves %q", report.Problems)
	}
	return noticed
}

func TestEachFieldOfEachKindOfPage(t *testing.T) {
	sp := newSpecimen(t)
	fields := sp.fields(t)
	for _, kind := range []string{"records, leaf false", "records, leaf true, long true", "index, leaf false", "labels, leaf true", "inline catalog"} {
		if !slices.ContainsFunc(fields, func(f field) bool { return strings.HasPrefix(f.name, kind) }) {
			t.Errorf("the specimen has no page %q", kind)
		}
	}
	for i, f := range fields {
		if testing.Short() && i%8 != 0 {
			continue
		}
		for value, content := range sp.spoil(f) {
			t.Run(fmt.Sprintf("%s = %d", f.name, value), func(t *testing.T) {
				t.Parallel()
				if !sp.endure(t, f, content) && strings.HasSuffix(f.name, ": child") {
					t.Error("check does not notice")
				}
			})
		}
	}
}

func TestAHeaderWithWrongFieldsUnderARightChecksum(t *testing.T) {
	sp := newSpecimen(t)
	for _, f := range sp.fields(t) {
		if !strings.HasPrefix(f.name, "header") || strings.HasSuffix(f.name, "commit") {
			continue
		}
		for value, content := range sp.spoil(f) {
			page, sum := content[f.at/os.Getpagesize()*os.Getpagesize():], fnv.New64a()
			sum.Write(page[pageHeaderSize:headerChecksum])
			binary.NativeEndian.PutUint64(page[headerChecksum:], sum.Sum64())
			t.Run(fmt.Sprintf("%s = %d", f.name, value), func(t *testing.T) { sp.endure(t, f, content) })
		}
	}
}

func TestATornHeaderIsReportedUntilARebuild(t *testing.T) {
	sp := newSpecimen(t)
	current, _ := pages{data: sp.content, size: os.Getpagesize()}.header()
	current[headerCommit-1] ^= 1
	for _, hold := range []bool{false, true} {
		path, warnings := writeFile(t, sp.content), ""
		options := edition("2", quartic("new in the catalog", 500)) // installing it would cover the traces
		options.Hold, options.Warn = hold, func(warning string) { warnings += warning }
		s := open(t, path, options)
		equal(t, warnings, path+": "+tornHeader)
		equal(t, must(s.Check(t.Context())), Report{Records: len(sp.records) - 1, ProblemCount: 1, Problems: []string{warnings}})
		equal(t, bytes.Equal(must(os.ReadFile(path)), sp.content), true)
		equal(t, must(s.Rebuild(t.Context())).ProblemCount, 0)
		sound(t, s, len(sp.records)-1)
	}
}

func TestRecordsGoOnPastADamagedPageAndNoBackupIsMade(t *testing.T) {
	content, page := sample(t), os.Getpagesize()
	clear(content[bytes.Index(content, []byte("t^4+109*t^3"))/page*page:][:page])
	s := open(t, writeFile(t, content), Options{})
	last, failures := "", 0
	for r, err := range s.Records("") {
		if err != nil {
			failures++
		} else {
			last = r.Name
		}
	}
	equal(t, []any{last, failures}, []any{fmt.Sprintf("curve %03d", sampleSize-1), 1})
	equal(t, errors.Is(s.Backup(func(int64) io.Writer { return io.Discard }), ErrDamaged), true)
}

// The walk must take every tree that bbolt writes, and read it as bbolt's cursor does.
func TestTheWalkAgreesWithBbolt(t *testing.T) {
	db := must(bolt.Open(writeFile(t, nil), 0, &bolt.Options{NoSync: true, PageSize: minPageSize}))
	defer db.Close()
	equal(t, db.Update(initialize), nil)
	random := rand.New(rand.NewPCG(1, 2))
	key := func(k int) []byte { return fmt.Appendf(nil, "%04d%s", k, strings.Repeat("k", k%7*20)) }
	for range 400 {
		equal(t, db.Update(func(tx *bolt.Tx) (err error) {
			b := tx.Bucket(bucketIndex)
			b.FillPercent = 0.1 + 0.9*random.Float64()
			for range 1 + random.IntN(3) {
				from, length, step, remove := random.IntN(1200)-200, 1<<random.IntN(12), 1+random.IntN(3)/2, random.IntN(2) == 0
				for k := max(from, 0); k < min(from+length, 1000); k += step {
					if remove {
						err = errors.Join(err, b.Delete(key(k)))
					} else {
						err = errors.Join(err, b.Put(key(k), make([]byte, random.IntN(50)/49*3000)))
					}
				}
			}
			return err
		}), nil)
		equal(t, db.View(func(tx *bolt.Tx) error {
			equal(t, must(survey(t.Context(), tx)), findings{})
			walked := must(new(Store).tables(tx)).index
			start, c := key(random.IntN(1000)), tx.Bucket(bucketIndex).Cursor()
			equal(t, walked.get(start), c.Bucket().Get(start))
			k, v := c.Seek(start)
			for key, value := range walked.from(start) {
				equal(t, bytes.Equal(key, k) && bytes.Equal(value, v), true)
				k, v = c.Next()
			}
			equal(t, k, nil)
			return nil
		}), nil)
	}
}

func FuzzPages(f *testing.F) {
	f.Add(uint32(2*4096+24), []byte{2})
	f.Add(uint32(5*4096+8), []byte{1, 0, 255, 255})
	content := formatFixtureContent()
	f.Fuzz(func(t *testing.T, at uint32, patch []byte) {
		damaged := bytes.Clone(content)
		copy(damaged[int(at)%len(damaged):], patch)
		s := newStore(writeFile(t, damaged), Options{ReadOnly: true})
		defer s.Close()
		found, err := s.survey(t.Context())
		if err != nil && strings.Contains(err.Error(), "runtime error") {
			t.Error(err)
		}
		if err == nil && found.problems == nil {
			equal(t, s.file.view(func(tx *bolt.Tx) error { return <-tx.Check() }), nil)
		}
	})
}
