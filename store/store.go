// Package store keeps named curves and their index in one bbolt file.
//
// A record and its index entries change in one transaction, which is on disk
// when the call returns. Records hold what their author wrote, under a checksum,
// so all else can be rebuilt from them. No curve is read by the engine, and no
// caller's code but a backup's writer is run, inside a transaction.
//
// The package does not decide whether curves match, and knows nothing of
// protocol buffers or of files of curves.
package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync/atomic"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/curvedb/curvedb/index"
)

// Options says how a database is opened.
type Options struct {
	// ReadOnly never changes or creates the file.
	ReadOnly bool
	// Existing refuses a file that is missing or empty, where Open would start a new database.
	Existing bool
	// Hold keeps the file locked until Close, as a server wants. Without it the
	// file is locked only while it is in use, and processes take turns.
	Hold bool
	// LockWait is how long to wait for another process. Zero means 5 seconds.
	LockWait time.Duration
	// Catalog, if not nil, is installed unless the database has that edition.
	Catalog *Catalog
	// Warn, if not nil, is told of damage that Open has found and that does not
	// keep the file from opening. Open then writes nothing.
	Warn func(string)
}

// Store is an open database. It is safe for concurrent use.
type Store struct {
	file     file
	families atomic.Pointer[revisedFamilies]
}

// surveyedAtOpening is the size up to which a file is small enough to be surveyed at every opening.
const surveyedAtOpening = 4 << 20

// Open opens the database at path, and creates it and its folder if need be. It
// reads only a few pages of a large file, unless that is to be held for writing,
// or the index, the signatures or the catalog are of another release and have to be
// renewed. A file that it refuses is left untouched.
func Open(ctx context.Context, path string, options Options) (*Store, error) {
	options.Existing = options.Existing || options.ReadOnly
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) && !options.Existing {
		if err = create(ctx, path, options.Catalog); err == nil {
			info, err = os.Stat(path)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open the database: %w", err)
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: %w", path, ErrForeign)
	}
	if !options.ReadOnly {
		removeDeadDrafts(path)
	}
	s := newStore(path, options)
	stop := context.AfterFunc(ctx, s.file.end)
	if err = s.start(ctx, info.Size(), options); !stop() {
		err = ctx.Err()
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func newStore(path string, options Options) *Store {
	s := &Store{file: file{path: path, readOnly: options.ReadOnly, lockWait: cmp.Or(options.LockWait, defaultLockWait)}}
	s.file.life, s.file.end = context.WithCancel(context.Background())
	return s
}

// start looks at the file through a read-only descriptor before anything may write to it.
func (s *Store) start(ctx context.Context, size int64, options Options) error {
	found := vintage{index: index.Version(), signatures: complete}
	blank, torn := size == 0, false
	if !blank {
		err := s.file.view(func(tx *bolt.Tx) error {
			if blank = isBlank(tx); blank {
				return nil
			}
			t, err := s.tables(tx)
			if err == nil {
				found = vintage{string(t.meta.get(keyIndex)), string(t.meta.get(keyCatalog)), t.signatures()}
				_, torn = t.meta.header()
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	if blank && options.Existing {
		return emptyFile(s.file.path)
	}
	if blank {
		if err := s.file.format(); err != nil {
			return err
		}
	}
	damage, err := s.findDamage(ctx, size, options)
	if err == nil && options.Hold {
		err = s.file.hold()
	}
	if err != nil {
		return err
	}
	if torn {
		damage = append(damage, s.file.path+": "+tornHeader)
	}
	if options.Warn != nil {
		for _, warning := range damage {
			options.Warn(warning)
		}
	}
	if options.ReadOnly || damage != nil {
		return nil
	}
	return s.renew(ctx, found, options.Catalog)
}

// findDamage surveys a file that is small or is about to be held for writing.
func (s *Store) findDamage(ctx context.Context, size int64, options Options) ([]string, error) {
	writer := options.Hold && !options.ReadOnly
	if size > surveyedAtOpening && !writer {
		return nil, nil
	}
	found, err := s.survey(ctx)
	if err != nil || found.problems == nil {
		return nil, err
	}
	if writer && found.noFreelist {
		return nil, found.refusal(s.file.path)
	}
	return []string{found.refusal(s.file.path).Error()}, nil
}

// vintage is what a file says of the parts that a release may have to renew.
type vintage struct {
	index, edition string
	signatures     progress
}

// renew brings a file up to date, as far as it can write to it.
func (s *Store) renew(ctx context.Context, found vintage, c *Catalog) error {
	if c != nil && c.Edition != found.edition {
		// Another edition of the catalog is better than no answer.
		if err := s.install(ctx, c); err != nil && (found.edition == "" || !cannotWrite(err)) {
			return err
		}
	}
	if found.index != index.Version() {
		// Without an index the records can still be read, and queries get ErrStale.
		if _, err := s.Rebuild(ctx); err != nil && !cannotWrite(err) {
			return err
		}
	} else if found.signatures != complete {
		s.trySigning(ctx)
	}
	return nil
}

func cannotWrite(err error) bool {
	return errors.Is(err, ErrLocked) || errors.Is(err, ErrFull) || errors.Is(err, ErrReadOnly) || errors.Is(err, fs.ErrPermission)
}

// Close waits for the transactions in progress and releases the file. Calls that
// are waiting for another process fail at once.
func (s *Store) Close() error { return s.file.close() }

// Backup writes a consistent copy of the database to the writer that open
// returns, once the copy's size is known. It runs in one read transaction, during
// which the file cannot reuse space, so the writer should not be slow. A file with
// damaged pages is refused, lest its copy take the place of a sound one.
func (s *Store) Backup(open func(size int64) io.Writer) error {
	found, err := s.survey(s.file.life)
	if err != nil {
		return err
	}
	if found.problems != nil {
		return fmt.Errorf("%s: %w; no backup is made of it, so run curvectl check", s.file.path, found.problems[0])
	}
	return s.file.view(func(tx *bolt.Tx) error {
		_, err := tx.WriteTo(open(tx.Size()))
		return err
	})
}
