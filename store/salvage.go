package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	bolt "go.etcd.io/bbolt"
)

// copyBytes is how much a salvage copies in one transaction.
const copyBytes = 16 << 20

// pages checks the structure of the file. A rebuild cannot mend that in place,
// since bbolt reads a page in order to free it, so it moves to a new file.
func (a *audit) pages(ctx context.Context) error {
	found, err := a.store.survey(ctx)
	if err != nil {
		return err
	}
	if a.repair && found.problems != nil {
		if err = a.store.salvage(ctx, found); err == nil {
			return nil
		}
	}
	for _, problem := range found.problems {
		a.report.add("%s: %v", a.store.file.path, problem)
	}
	return err
}

// header reports a damaged header page. A rebuild's writes mend it.
func (a *audit) header(context.Context) error {
	return a.store.file.steady(func(tx *bolt.Tx) error {
		if _, torn := pagesOf(tx).header(); torn && !a.repair {
			a.report.add("%s: %s", a.store.file.path, tornHeader)
		}
		return nil
	})
}

// salvage replaces the file by a copy of all but its index and labels. It leaves
// the file as it is unless every page of records can be read.
func (s *Store) salvage(ctx context.Context, found findings) (err error) {
	f := &s.file
	if f.readOnly {
		return ErrReadOnly
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.held {
		// Not for writing, which would read the list of free pages.
		if err := f.reopen(access{alone: true}); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, f.release()) }()
	}
	path, err := filepath.EvalSymlinks(f.path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	draft, err := newDraft(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer draft.discard()
	err = f.guard(func() error {
		return f.db.View(func(tx *bolt.Tx) error {
			from, err := s.tables(tx)
			if err != nil {
				return err
			}
			if found.losesRecords(from) {
				return fmt.Errorf("%s: %w beyond mending: restore a backup, or export the records that are left", path, ErrDamaged)
			}
			return draft.copyRecords(ctx, from)
		})
	})
	if err == nil {
		err = os.Chmod(draft.file.path, info.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(draft.file.path, path)
	}
	if err != nil {
		return err
	}
	syncFolder(filepath.Dir(path))
	if draft.discard(); f.held {
		return f.reopenToHold()
	}
	return nil
}

// copyRecords fills a draft. Keys that are out of order are copied too, and come into order.
func (s *Store) copyRecords(ctx context.Context, from *tables) error {
	for _, source := range []*table{&from.records, &from.catalog, &from.meta} {
		if err := s.copyTable(ctx, source); err != nil {
			return err
		}
	}
	return s.update(func(t *tables) error {
		t.progress = unknown
		return errors.Join(t.meta.writer.Put(keyIndex, []byte(rebuilding())), t.meta.writer.SetSequence(from.meta.sequence+1))
	})
}

func (s *Store) copyTable(ctx context.Context, source *table) (err error) {
	var batch [][2][]byte
	size := 0
	commit := func() error {
		defer func() { batch, size = batch[:0], 0 }()
		return s.file.update(func(to *bolt.Tx) error {
			b := to.Bucket(source.name)
			for _, element := range batch {
				if err := cmp.Or(ctx.Err(), b.Put(element[0], element[1])); err != nil {
					return err
				}
			}
			return nil
		})
	}
	source.walk(&visitor{damage: func(damagedPage) {}, element: func(key, value []byte) bool {
		if batch, size = append(batch, [2][]byte{key, value}), size+len(key)+len(value); size >= copyBytes {
			err = commit()
		}
		return err == nil
	}})
	if err != nil {
		return err
	}
	return commit()
}
