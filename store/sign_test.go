package store

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/curvedb/curvedb/engine"
)

// unsign makes a file without families what a release without signatures would have written.
func unsign(tx *bolt.Tx) error {
	entries, err := tx.Bucket(bucketIndex), tx.Bucket(bucketMeta).Delete(keySignatures)
	var keys [][]byte
	for key := range (&table{writer: entries}).from(nil) {
		keys = append(keys, bytes.Clone(key))
	}
	for _, key := range keys {
		if err = errors.Join(err, entries.Put(key, []byte{})); isNearKey(key) {
			err = errors.Join(err, entries.Delete(key))
		}
	}
	return err
}

// writeAsBefore deletes and stores records without labels as a release without signatures does.
func writeAsBefore(t *testing.T, path string, deleted []Record, stored ...Record) {
	tamper(t, path, func(tx *bolt.Tx) (err error) {
		records, entries := tx.Bucket(bucketRecords), tx.Bucket(bucketIndex)
		for _, r := range deleted {
			p := must(Prepare(t.Context(), &r))
			err = errors.Join(err, records.Delete([]byte(r.Name)), entries.Delete([]byte(indexKey(p.entry.Place, r.Name))))
		}
		for _, r := range stored {
			p := must(Prepare(t.Context(), &r))
			err = errors.Join(err, records.Put([]byte(r.Name), (&row{name: r.Name, entry: p.entry, written: p.written}).encode()),
				entries.Put([]byte(indexKey(p.entry.Place, r.Name)), []byte{}))
		}
		return err
	})
}

func TestFormat1GainsSignatures(t *testing.T) {
	figures := []Record{fixtureCatalog[0], fixtureRecords[0], fixtureRecords[4]}
	path := writeFile(t, formatFixtureContent())
	reader := open(t, path, Options{ReadOnly: true})
	findsEach(t, reader, figures...)
	equal(t, reader.Close(), nil)
	equal(t, bytes.Equal(must(os.ReadFile(path)), formatFixtureContent()), true)

	s := open(t, path, Options{})
	signed(t, s, figures...)
	findsEach(t, s, figures...)
	for _, r := range fixtureRecords {
		equal(t, must(s.Find(r.Name)).Record, r)
	}
	sound(t, s, len(fixtureRecords)+1)

	equal(t, s.Close(), nil)
	migrated := must(os.ReadFile(path))
	open(t, path, Options{})
	equal(t, bytes.Equal(must(os.ReadFile(path)), migrated), true)
}

func TestOpeningDoesNotWaitToSign(t *testing.T) {
	records := polygons(3)
	path := tamper(t, writeFile(t, backup(t, records...)), unsign)
	open(t, path, Options{ReadOnly: true, Hold: true})
	s := open(t, path, Options{LockWait: time.Hour})
	findsEach(t, s, records...)
	sound(t, s, len(records))

	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	_, err := names(s.Near(late, around(records[0], 0.01, engine.Options{})))
	if !errors.Is(err, context.DeadlineExceeded) || !strings.Contains(err.Error(), "check --rebuild") {
		t.Errorf("out of time: %v", err)
	}
}

// hurried is a context whose deadline is always about to come.
type hurried struct{ context.Context }

func (hurried) Deadline() (time.Time, bool) { return time.Now().Add(time.Millisecond), true }

func TestAPassLeavesTimeForTheQuery(t *testing.T) {
	records := polygons(200)
	s := must(Open(hurried{t.Context()}, tamper(t, writeFile(t, backup(t, records...)), unsign), Options{}))
	defer s.Close()
	_, finished := listed(s)
	equal(t, finished, false)
	equal(t, must(candidates(t, s, records[7])), []string{records[7].Name})
}

func TestTheWritesOfAnEarlierReleaseAreNoticed(t *testing.T) {
	records := polygons(4)
	path := writeFile(t, backup(t, records...))
	running := open(t, path, Options{})
	// The enlarged shape keeps its key in the index, but not its signature.
	replaced, enlarged, added, later := polygon(records[1].Name, 10), records[2], polygon("added", 11), polygon("later", 12)
	enlarged.Definition.Transform = "scale(2)"
	writeAsBefore(t, path, records[:3], replaced, enlarged, added)
	put(t, running, false, later)

	want := []Record{replaced, enlarged, records[3], added, later}
	for _, opening := range []func() *Store{
		func() *Store { return running },
		func() *Store { return open(t, path, Options{ReadOnly: true}) },
		func() *Store { return open(t, path, Options{Hold: true}) },
	} {
		s := opening()
		findsEach(t, s, want...)
		equal(t, must(near(t, s, records[0])), nil)
		equal(t, must(near(t, s, records[1])), nil)
		equal(t, must(names(s.Near(t.Context(), around(enlarged, 1e-4, engine.Options{NoScaling: true})))), []string{enlarged.Name})
		sound(t, s, len(want))
		equal(t, s.Close(), nil)
	}
	signed(t, open(t, path, Options{ReadOnly: true}), want...)
}

func TestAPassDoesNotVouchForWritesBehindItsBack(t *testing.T) {
	records, added := polygons(3), polygon("added", 10)
	path := tamper(t, writeFile(t, backup(t, records...)), unsign)
	s := newStore(path, Options{})
	first := must(s.beginPass())
	equal(t, s.listFigures(t.Context()), nil)
	writeAsBefore(t, path, nil, added)
	must(s.beginPass()) // that of another process, which is then killed
	equal(t, s.endPass(first), nil)
	findsEach(t, s, added)
	equal(t, s.Close(), nil)
	signed(t, open(t, path, Options{}), append(records, added)...)
}

func TestTheSignaturesOfAnotherVersionAreComputedAgain(t *testing.T) {
	records := polygons(3)
	path := tempPath(t)
	s := open(t, path, Options{})
	for _, r := range records {
		putAt(t, s, r, nearClass+nearPlace(rune(engine.SignatureVersion+1))+"of another length")
	}
	tamper(t, path, func(tx *bolt.Tx) error {
		stamp := strings.Replace(stampHead(tx.ID(), 0), "version ", "version 1", 1) + string(complete)
		return tx.Bucket(bucketMeta).Put(keySignatures, []byte(stamp))
	})
	findsEach(t, s, records...)
	sound(t, s, len(records))
	equal(t, s.Close(), nil)
	s = open(t, path, Options{})
	signed(t, s, records...)
	findsEach(t, s, records...)
	sound(t, s, len(records))
}

func TestAKillDuringThePassLosesNothing(t *testing.T) {
	const victimsFile = "CURVEDB_TEST_OPEN"
	if path := os.Getenv(victimsFile); path != "" {
		open(t, path, Options{})
		return
	}
	records := polygons(400)
	content := must(os.ReadFile(compacted(t, tamper(t, writeFile(t, backup(t, records...)), unsign))))
	// The process is killed once it has written this key, unless it is too quick.
	key := []byte(must(Prepare(t.Context(), &records[firstBatch])).near.key(records[firstBatch].Name))
	for range 10 {
		path := writeFile(t, content)
		victim := exec.CommandContext(t.Context(), must(os.Executable()), "-test.run=^"+t.Name()+"$")
		victim.Env = append(os.Environ(), victimsFile+"="+path)
		equal(t, victim.Start(), nil)
		ended := make(chan struct{}, 1)
		go func() { _ = victim.Wait(); ended <- struct{}{} }()
		for len(ended) == 0 && !bytes.Contains(must(os.ReadFile(path)), key) {
			time.Sleep(time.Millisecond)
		}
		_ = victim.Process.Kill()
		<-ended

		left := open(t, path, Options{ReadOnly: true})
		sound(t, left, len(records))
		findsEach(t, left, records[len(records)-1])
		done, finished := listed(left)
		equal(t, left.Close(), nil)

		s := open(t, path, Options{})
		signed(t, s, records...)
		findsEach(t, s, records...)
		sound(t, s, len(records))
		if len(done) >= firstBatch && !finished {
			return
		}
	}
	t.Error("no kill came in the middle")
}

// compacted copies a file with bbolt's own tool, which leaves no outdated pages.
func compacted(t *testing.T, path string) string {
	copied := writeFile(t, nil)
	from, to := must(bolt.Open(path, 0, nil)), must(bolt.Open(copied, 0, nil))
	equal(t, errors.Join(bolt.Compact(to, from, 0), from.Close(), to.Close()), nil)
	return copied
}
