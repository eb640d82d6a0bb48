package store

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/curvedb/curvedb/index"
)

// Write asks for one record to be stored.
type Write struct {
	Record *Prepared
	// Replace allows a different record of the same name to be overwritten.
	Replace bool
}

// Outcome says what a write did.
type Outcome int

// A write is Refused if a different record has the name, and Unchanged if the same one has.
const (
	Refused Outcome = iota
	Created
	Replaced
	Unchanged
)

// Result is the outcome of one write.
type Result struct {
	Outcome Outcome
	// Err says why the write was refused.
	Err error
}

// errNoChange rolls a transaction back to save the trip to the disk.
var errNoChange = errors.New("no change")

// Put makes the writes in one transaction, as if in their order, and returns a
// result for each. If it returns an error, it has made none of them.
func (s *Store) Put(writes ...Write) ([]Result, error) {
	order := make([]int, len(writes))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		if c := strings.Compare(writes[i].Record.name, writes[j].Record.name); c != 0 {
			return c
		}
		return i - j
	})
	results := make([]Result, len(writes))
	err := s.update(func(t *tables) error {
		if err := t.checkIndex(); err != nil {
			return err
		}
		t.records.writer.FillPercent = 0.9 // names mostly come in runs, and half-empty pages would stay so
		changed := errNoChange
		for _, i := range order {
			if results[i] = t.judge(writes[i]); results[i].Outcome == Created || results[i].Outcome == Replaced {
				if err := t.put(writes[i].Record); err != nil {
					return err
				}
				changed = nil
			}
		}
		return changed
	})
	if err != nil && !errors.Is(err, errNoChange) {
		return nil, err
	}
	return results, nil
}

func (t *tables) judge(w Write) Result {
	old, err := t.row(w.Record.name)
	switch {
	case old == nil && err == nil:
		return Result{Outcome: Created}
	case old != nil && bytes.Equal(old.written, w.Record.written):
		return Result{Outcome: Unchanged}
	case w.Replace:
		return Result{Outcome: Replaced}
	case err != nil:
		return Result{Err: err}
	case old.builtin:
		return Result{Err: fmt.Errorf("%w as %.80q, from the catalog; choose another name, or replace it", ErrExists, old.name)}
	}
	return Result{Err: fmt.Errorf("%w as %.80q; choose another name, or replace it", ErrExists, old.name)}
}

// Delete removes the record with exactly this name, even if it is damaged.
func (s *Store) Delete(name string) error {
	return s.update(func(t *tables) error {
		if t.records.get([]byte(name)) != nil {
			return t.remove(name)
		}
		meant, err := t.resolve(name)
		if err == nil {
			return fmt.Errorf("%w is called exactly %.80q; did you mean %q?", ErrNotFound, name, meant)
		}
		return err
	})
}

// put writes a record with its index entries and labels, in place of any of that name.
func (t *tables) put(p *Prepared) error {
	if err := t.unlist(p.name); err != nil {
		return err
	}
	t.listEntries(p.name, p.entry, p.near)
	for _, label := range p.labels {
		t.stage(inLabels, label, []byte{})
	}
	r := row{name: p.name, builtin: p.builtin, entry: p.entry, written: p.written}
	return t.records.writer.Put([]byte(p.name), r.encode())
}

func (t *tables) remove(name string) error {
	if err := t.unlist(name); err != nil {
		return err
	}
	return t.records.writer.Delete([]byte(name))
}

// unlist takes the record called name, if there is one, out of the index and the labels.
func (t *tables) unlist(name string) error {
	old, err := t.row(name)
	if old == nil && err == nil {
		return nil
	}
	var stored *Stored
	if err == nil {
		stored, err = old.stored()
	}
	if err == nil {
		t.unlistEntries(old)
		for _, label := range labels(&stored.Record) {
			t.stage(inLabels, label, nil)
		}
		return nil
	}
	// A damaged record cannot say where it is listed.
	if err := t.flush(); err != nil {
		return err
	}
	for _, list := range lists {
		for key := range t.bucket(list).from(nil) {
			if list.name(key) == name {
				t.stage(list, string(key), nil)
			}
		}
	}
	return nil
}

// listEntries puts a record into the index, and among the signatures if it has a place there.
func (t *tables) listEntries(name string, entry index.Entry, near nearPlace) {
	key := indexKey(entry.Place, name)
	t.stage(inIndex, key, entryValue(key, entry, near))
	if near != "" {
		t.stage(inIndex, near.key(name), []byte{})
		if t.placed == nil {
			t.placed = map[string]nearPlace{}
		}
		t.placed[name] = near
	}
}

func (t *tables) unlistEntries(r *row) {
	t.stage(inIndex, indexKey(r.entry.Place, r.name), nil)
	if near := t.nearPlace(r); near != "" {
		t.stage(inIndex, near.key(r.name), nil)
	}
}

// list is one of the two buckets whose keys name records.
type list int

const (
	inIndex list = iota
	inLabels
)

var lists = [...]list{inIndex, inLabels}

func (t *tables) bucket(l list) *table {
	if l == inIndex {
		return &t.index
	}
	return &t.labels
}

// name returns the name of the record that a key of the list stands for.
func (l list) name(key []byte) string {
	if l == inIndex {
		return indexedName(key)
	}
	_, name := splitLabel(key)
	return name
}

// change puts a key into a list, or deletes it if the value is nil.
type change struct {
	key   string
	value []byte
	turn  int
}

func (t *tables) stage(l list, key string, value []byte) {
	t.pending[l] = append(t.pending[l], change{key, value, len(t.pending[l])})
}

// flush makes the staged changes in the order of their keys.
func (t *tables) flush() error {
	for _, l := range lists {
		changes, b := t.pending[l], t.bucket(l).writer
		t.pending[l] = nil
		slices.SortFunc(changes, func(x, y change) int {
			if c := strings.Compare(x.key, y.key); c != 0 {
				return c
			}
			return x.turn - y.turn
		})
		var key []byte // bbolt copies keys
		for _, c := range changes {
			var err error
			if key = append(key[:0], c.key...); c.value == nil {
				err = b.Delete(key)
			} else {
				err = b.Put(key, c.value)
			}
			if err == nil && l == inIndex && isFamilyKey(key) {
				_, err = t.meta.writer.NextSequence()
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
