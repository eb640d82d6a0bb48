package store

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// create builds a database under another name and then links it to path, so that
// neither a crash nor another process ever finds it half made.
func create(ctx context.Context, path string, catalog *Catalog) (err error) {
	var entries []*Prepared
	if catalog != nil {
		if entries, err = catalog.prepare(ctx); err != nil {
			return err
		}
	}
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	draft, err := newDraft(folder)
	if err != nil {
		return err
	}
	defer draft.discard()
	if catalog != nil {
		if err := draft.update(func(t *tables) error { return t.install(catalog.Edition, entries) }); err != nil {
			return err
		}
	}
	if err = os.Link(draft.file.path, path); err != nil {
		if _, missing := os.Lstat(path); missing == nil {
			return nil // another process was quicker
		}
		err = os.Rename(draft.file.path, path) // the file system has no links
	}
	syncFolder(folder)
	return err
}

// draftPrefix begins the temporary name of a database that is being built.
const draftPrefix = ".curvedb-new-"

// newDraft makes an empty database with a temporary name. It holds the file, which
// tells it from a draft whose process was killed.
func newDraft(folder string) (*Store, error) {
	for {
		f, err := os.CreateTemp(folder, draftPrefix+"*")
		if err != nil {
			return nil, err
		}
		draft := newStore(f.Name(), Options{})
		if err = cmp.Or(f.Close(), draft.file.format()); err == nil {
			err = draft.file.hold()
		}
		if err == nil {
			return draft, nil
		}
		// Until it is held, another process may take it for dead and remove it.
		if draft.discard(); !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
}

// discard closes a draft and removes its temporary name, unless a renaming has.
func (s *Store) discard() { _ = errors.Join(s.Close(), os.Remove(s.file.path)) }

// removeDeadDrafts removes the drafts beside a database that no process holds, as far as it may.
func removeDeadDrafts(path string) {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return
	}
	folder, err := os.Open(filepath.Dir(path))
	if err != nil {
		return
	}
	defer folder.Close()
	names, _ := folder.Readdirnames(0)
	for _, name := range names {
		if strings.HasPrefix(name, draftPrefix) && name != filepath.Base(path) {
			removeIfDead(filepath.Join(folder.Name(), name), path)
		}
	}
}

func removeIfDead(draft, database string) {
	info, err := os.Lstat(draft)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	// A draft that has become the database shares its lock, and has no more need of its name.
	if linked, _ := os.Stat(database); !os.SameFile(info, linked) {
		f, err := os.Open(draft)
		if err != nil {
			return
		}
		defer f.Close()
		if inUse(f) {
			return
		}
		if runtime.GOOS == "windows" {
			_ = f.Close() // an open file cannot be removed
		}
	}
	_ = os.Remove(draft)
}

// syncFolder makes a new name last, on the systems that can sync a folder.
func syncFolder(folder string) {
	if dir, err := os.Open(folder); err == nil {
		_ = errors.Join(dir.Sync(), dir.Close())
	}
}
