package store

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"sync"

	"github.com/curvedb/curvedb/engine"
	"github.com/curvedb/curvedb/index"
)

// A long read is cut into pages, one transaction each.
const (
	pageRecords    = 256
	pageBytes      = 1 << 20
	pageCandidates = 32
)

// item is a record, or the reason why it cannot be read.
type item[T any] struct {
	value T
	err   error
}

// paged yields what read finds, calling it in one transaction after another
// until it reports that it is done. What it found before an error is yielded too.
func paged[T any](s *Store, yield func(T, error) bool, read func(t *tables, add func(T, error)) (done bool, err error)) {
	for done := false; !done; {
		var page []item[T]
		err := s.view(func(t *tables) (err error) {
			done, err = read(t, func(value T, err error) { page = append(page, item[T]{value, err}) })
			return err
		})
		for _, it := range page {
			if !yield(it.value, it.err) {
				return
			}
		}
		if err != nil {
			var none T
			yield(none, err)
			return
		}
	}
}

// rows yields the rows whose names come after the given one.
func (s *Store) rows(after string) iter.Seq2[*row, error] {
	return func(yield func(*row, error) bool) {
		last := after
		paged(s, yield, func(t *tables, add func(*row, error)) (bool, error) {
			count, size, done := 0, 0, true
			t.records.walk(&visitor{
				start:  successor([]byte(last)),
				damage: func(d damagedPage) { add(nil, s.file.met(d)) },
				element: func(name, value []byte) bool {
					r, err := decodeRow(string(name), value)
					// A page ends at a sound record only: a damaged name is no place to go on from.
					if add(r, err); err == nil && r.name > last {
						last, count, size = r.name, count+1, size+len(value)
						done = count < pageRecords && size <= pageBytes
					}
					return done
				},
			})
			return done, nil
		})
	}
}

// Records yields the records whose names come after the given one, in the order
// of their bytes. A damaged record or page yields an error, and the rest follow.
// It is no snapshot: a record written meanwhile may be seen or not.
func (s *Store) Records(after string) iter.Seq2[*Stored, error] {
	return func(yield func(*Stored, error) bool) {
		for r, err := range s.rows(after) {
			var stored *Stored
			if err == nil {
				stored, err = r.stored()
			}
			if !yield(stored, err) {
				return
			}
		}
	}
}

// Candidates yields the curves and shapes that could be similar to one at place.
func (s *Store) Candidates(place index.Place) iter.Seq2[*Stored, error] {
	return func(yield func(*Stored, error) bool) {
		prefixes := place.Prefixes()
		next := prefixes[0]
		paged(s, yield, func(t *tables, add func(*Stored, error)) (bool, error) {
			if err := t.checkIndex(); err != nil {
				return false, err
			}
			for count := 0; ; next = prefixes[0] {
				for key := range t.index.from(next) {
					if !bytes.HasPrefix(key, prefixes[0]) {
						break
					}
					add(t.indexed(indexedName(key)))
					if count++; count == pageCandidates {
						next = successor(key)
						return false, nil
					}
				}
				if prefixes = prefixes[1:]; len(prefixes) == 0 {
					return true, nil
				}
			}
		})
	}
}

// Family is a stored family. Its record is read when it is first needed.
type Family struct {
	// Screen rules out most curves that are not members.
	Screen engine.Screen

	store *Store
	key   []byte // in the index

	mu     sync.Mutex
	stored *Stored
	family *engine.Family
}

type revisedFamilies struct {
	revision uint64
	list     []*Family
}

// Families returns the stored families in the order of their names. The list is
// shared, and is read again only after a family has changed.
func (s *Store) Families() ([]*Family, error) {
	known := s.families.Load()
	err := s.view(func(t *tables) error {
		if err := t.checkIndex(); err != nil || known != nil && known.revision == t.meta.sequence {
			return err
		}
		known = &revisedFamilies{revision: t.meta.sequence}
		for key, value := range t.index.from(index.FamilyPrefix()) {
			if !isFamilyKey(key) {
				break
			}
			screen, ok := unseal(key, value)
			if !ok {
				return fmt.Errorf("%w: the index entry of %.80q fails its checksum; run curvectl check --rebuild", ErrDamaged, indexedName(key))
			}
			known.list = append(known.list, &Family{Screen: bytes.Clone(screen), store: s, key: bytes.Clone(key)})
		}
		s.families.Store(known)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return known.list, nil
}

// Open returns f's record and the family that it defines, or [ErrNotFound] if it
// has been deleted since it was listed.
func (f *Family) Open(ctx context.Context) (*Stored, *engine.Family, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.family != nil {
		return f.stored, f.family, nil
	}
	var stored *Stored
	err := f.store.view(func(t *tables) (err error) {
		if t.index.get(f.key) == nil {
			return fmt.Errorf("%w is the family %.80q", ErrNotFound, indexedName(f.key))
		}
		stored, err = t.indexed(indexedName(f.key))
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	family, err := engine.NewFamily(ctx, stored.Definition)
	if err != nil {
		return nil, nil, err
	}
	f.stored, f.family = stored, family
	return stored, family, nil
}
