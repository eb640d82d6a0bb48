package store

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/curvedb/curvedb/index"
)

const sampleSize = 300

// sample returns the bytes of a database without free pages, in which each record stands once.
func sample(t *testing.T) []byte {
	var records []Record
	for i := range sampleSize {
		records = append(records, quartic(fmt.Sprintf("curve %03d", i), i, fmt.Sprint("alias ", i)))
	}
	return backup(t, records...)
}

// backup returns the bytes of a database of these records.
func backup(t *testing.T, records ...Record) []byte {
	s := open(t, tempPath(t), Options{})
	put(t, s, false, records...)
	var copied bytes.Buffer
	equal(t, s.Backup(func(int64) io.Writer { return &copied }), nil)
	return copied.Bytes()
}

func writeFile(t *testing.T, content []byte) string {
	path := filepath.Join(t.TempDir(), "curves.db")
	equal(t, os.WriteFile(path, content, 0o600), nil)
	return path
}

// tamper changes a file behind the store's back.
func tamper(t *testing.T, path string, change func(*bolt.Tx) error) string {
	db := must(bolt.Open(path, 0o600, nil))
	equal(t, errors.Join(db.Update(change), db.Close()), nil)
	return path
}

func TestRefusedFilesAreLeftUntouched(t *testing.T) {
	content := sample(t)
	for name, c := range map[string]struct {
		path string
		want error
		text string
	}{
		"short text": {writeFile(t, []byte("hello\n")), ErrForeign, "curves.db"},
		"long text":  {writeFile(t, bytes.Repeat([]byte("hello\n"), 9999)), ErrForeign, "curves.db"},
		"other program": {tamper(t, writeFile(t, nil), func(tx *bolt.Tx) error {
			_, err := tx.CreateBucket([]byte("theirs"))
			return err
		}), ErrForeign, "curves.db"},
		"newer": {tamper(t, writeFile(t, content), func(tx *bolt.Tx) error {
			return tx.Bucket(bucketMeta).Put(keyFormat, []byte("2"))
		}), ErrNewer, "format 2"},
		"cut in half":    {writeFile(t, content[:len(content)/2]), ErrDamaged, "cut off"},
		"cut to a page":  {writeFile(t, content[:os.Getpagesize()+1]), ErrDamaged, "cut off"},
		"zero but for 2": {writeFile(t, append(bytes.Clone(content[:2*os.Getpagesize()]), make([]byte, len(content))...)), ErrDamaged, "page"},
	} {
		before := must(os.ReadFile(c.path))
		for _, hold := range []bool{false, true} {
			options := edition("1", quartic("builtin", 1))
			options.Hold = hold
			if _, err := Open(t.Context(), c.path, options); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.text) {
				t.Errorf("%s: got %v, want %v", name, err, c.want)
			}
		}
		if !bytes.Equal(must(os.ReadFile(c.path)), before) {
			t.Errorf("%s: the file has changed", name)
		}
	}
}

func TestAnEmptyFileBecomesADatabase(t *testing.T) {
	sound(t, open(t, writeFile(t, nil), edition("1", quartic("builtin", 1))), 1)
}

func TestNoDatabaseIsMadeWhereOneShouldExist(t *testing.T) {
	missing, empty := tempPath(t), writeFile(t, nil)
	blank := writeFile(t, nil)
	equal(t, must(bolt.Open(blank, 0, nil)).Close(), nil)
	for path, want := range map[string]error{missing: fs.ErrNotExist, empty: ErrForeign, blank: ErrForeign} {
		before, _ := os.ReadFile(path)
		if _, err := Open(t.Context(), path, Options{Existing: true}); !errors.Is(err, want) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want %v", err, want)
		}
		after, _ := os.ReadFile(path)
		equal(t, after, before)
	}
}

func TestAFileThatIsEmptiedWhileOpenIsNotStartedAfresh(t *testing.T) {
	path := tempPath(t)
	s := open(t, path, Options{})
	put(t, s, false, quartic("a", 1))
	equal(t, os.Truncate(path, 0), nil)
	equal(t, errors.Is(s.Delete("a"), ErrForeign), true)
	equal(t, must(os.Stat(path)).Size(), 0)
}

func TestADamagedRecordIsAnErrorUntilItIsMended(t *testing.T) {
	content := bytes.Replace(sample(t), []byte("t^4+109*t^3"), []byte("t^4+108*t^3"), 1)
	victim := quartic("curve 107", 107)
	for _, mend := range []func(*Store) int{
		func(s *Store) int { equal(t, s.Delete(victim.Name), nil); return sampleSize - 1 },
		func(s *Store) int { put(t, s, true, quartic(victim.Name, 999)); return sampleSize },
	} {
		s := open(t, writeFile(t, content), Options{})
		if report := must(s.Rebuild(t.Context())); report.ProblemCount != 1 || !strings.Contains(report.Problems[0], victim.Name) {
			t.Errorf("got %+v", report)
		}
		if _, err := candidates(t, s, victim); !errors.Is(err, ErrDamaged) {
			t.Errorf("a query for it: %v", err)
		}
		equal(t, put(t, s, false, victim), []Outcome{Refused})
		sound(t, s, mend(s))
	}
}

func TestRebuildMendsTheIndex(t *testing.T) {
	content, page := sample(t), os.Getpagesize()
	victim := quartic("curve 107", 107)
	key := []byte(indexKey(must(index.Describe(t.Context(), victim.Definition)).Place, victim.Name))
	at := bytes.Index(content, key)
	flipped, zeroed := bytes.Clone(content), bytes.Clone(content)
	flipped[at+8] ^= 0x80
	clear(zeroed[at/page*page:][:page])
	for name, content := range map[string][]byte{
		"entry lost": must(os.ReadFile(tamper(t, writeFile(t, content), func(tx *bolt.Tx) error { return tx.Bucket(bucketIndex).Delete(key) }))),
		"label lost and strays": must(os.ReadFile(tamper(t, writeFile(t, content), func(tx *bolt.Tx) error {
			labels := tx.Bucket(bucketLabels)
			return errors.Join(labels.Delete([]byte("alias 107"+markAlias+victim.Name)),
				labels.Put([]byte("x"+markAlias+victim.Name), nil), tx.Bucket(bucketIndex).Put(append(bytes.Clone(key), '!'), nil))
		}))),
		"key flipped": flipped,
		"page zeroed": zeroed,
	} {
		for _, hold := range []bool{false, true} {
			s := open(t, writeFile(t, content), Options{Hold: hold})
			if must(s.Check(t.Context())).ProblemCount == 0 {
				t.Errorf("%s: check sees nothing", name)
			}
			equal(t, must(s.Rebuild(t.Context())), Report{Records: sampleSize})
			sound(t, s, sampleSize)
			equal(t, must(candidates(t, s, victim)), []string{victim.Name})
			equal(t, must(s.Find("alias 107")).Name, victim.Name)
		}
	}
}

func TestNoZeroedPageCrashesOrGoesUnseen(t *testing.T) {
	content, page := sample(t), os.Getpagesize()
	unseen := 0
	for at := 2 * page; at < len(content); at += page {
		damaged := bytes.Clone(content)
		clear(damaged[at:][:page])
		s, err := Open(t.Context(), writeFile(t, damaged), Options{Hold: true})
		if err != nil {
			equal(t, errors.Is(err, ErrDamaged), true)
			continue
		}
		if report := must(s.Check(t.Context())); report.ProblemCount == 0 {
			equal(t, report.Records, sampleSize)
			unseen++
		}
		equal(t, s.Close(), nil)
	}
	if unseen > 4 { // the free pages
		t.Errorf("%d pages may be zeroed unseen", unseen)
	}
}

func TestTheIndexOfAnotherReleaseIsBuiltAgain(t *testing.T) {
	victim := quartic("curve 107", 107)
	path := tamper(t, writeFile(t, sample(t)), func(tx *bolt.Tx) error {
		records, entries := tx.Bucket(bucketRecords), tx.Bucket(bucketIndex)
		r := must(decodeRow(victim.Name, records.Get([]byte(victim.Name))))
		err := entries.Delete([]byte(indexKey(r.entry.Place, r.name)))
		r.entry.Place[9]++
		return errors.Join(err, entries.Put([]byte(indexKey(r.entry.Place, r.name)), nil),
			records.Put([]byte(r.name), r.encode()), tx.Bucket(bucketMeta).Put(keyIndex, []byte("0.0")))
	})
	reader := open(t, path, Options{ReadOnly: true})
	if _, err := candidates(t, reader, victim); !errors.Is(err, ErrStale) {
		t.Errorf("read-only: %v", err)
	}
	s := open(t, path, edition("1", quartic("builtin", 999)))
	equal(t, must(candidates(t, s, victim)), []string{victim.Name})
	sound(t, s, sampleSize+1)
}
