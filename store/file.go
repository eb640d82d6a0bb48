package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/bits"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

const (
	defaultLockWait = 5 * time.Second
	lockPoll        = 5 * time.Millisecond
	// idleAfter is how long a file that is not held stays open after a read.
	idleAfter = 20 * time.Millisecond
	// yieldFor is how long a busy reader stands back for a writer. The pauses of all readers have to overlap.
	yieldFor = 4 * idleAfter
	// growth is the least by which the file grows at a time.
	growth = 256 << 10
)

// file runs transactions on a bbolt file, and turns its panics into errors.
//
// bbolt locks a file for as long as it is open: shared to read, exclusive to
// write. So that processes can take turns, a file that is not held is open for
// writing during one transaction only, and for reading until it falls idle or a
// writer asks for it. A writer asks by touching the file's time of change, which
// nothing else moves under a shared lock.
type file struct {
	path     string
	readOnly bool
	lockWait time.Duration
	// life ends when the file is closed, and cuts short the waits of calls that have no context.
	life context.Context
	end  context.CancelFunc

	mu        sync.RWMutex // shared by the users of db, and exclusive to change it
	db        *bolt.DB     // nil while the file is not open
	changed   time.Time    // the file's time of change when db was opened
	held      bool
	used      atomic.Bool // since the last look for idleness
	inspected atomic.Pointer[pageSet]
	sound     atomic.Bool // a survey has found no problem, and no read has met one since
}

// access is a way to open the file.
type access struct {
	write   bool
	alone   bool // nobody else may have the file open, even if this is only to read
	empty   bool // the file may have no bytes yet
	mapSize int
}

func (f *file) view(read func(*bolt.Tx) error) error {
	f.mu.RLock()
	for f.db == nil {
		f.mu.RUnlock()
		if err := f.openToRead(); err != nil {
			return err
		}
		f.mu.RLock()
	}
	defer f.mu.RUnlock()
	if !f.used.Load() {
		f.used.Store(true)
	}
	return f.guard(func() error { return f.db.View(read) })
}

func (f *file) update(write func(*bolt.Tx) error) error {
	if f.readOnly {
		return ErrReadOnly
	}
	f.mu.RLock()
	if f.held {
		defer f.mu.RUnlock()
		return f.guard(func() error { return f.db.Update(write) })
	}
	f.mu.RUnlock()

	f.mu.Lock()
	defer f.mu.Unlock()
	if err := f.reopen(access{write: true}); err != nil {
		return err
	}
	return errors.Join(f.guard(func() error { return f.db.Update(write) }), f.release())
}

// steady runs read while nothing can write.
func (f *file) steady(read func(*bolt.Tx) error) error {
	f.mu.RLock()
	writable := f.held && !f.readOnly
	f.mu.RUnlock()
	if !writable {
		return f.view(read)
	}
	err := f.update(func(tx *bolt.Tx) error { return cmp.Or(read(tx), errNoChange) })
	if errors.Is(err, errNoChange) {
		return nil
	}
	return err
}

func (f *file) openToRead() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.db != nil {
		return nil
	}
	if err := f.reopen(access{}); err != nil {
		return err
	}
	f.releaseWhenIdle(f.db, f.changed)
	return nil
}

func (f *file) releaseWhenIdle(db *bolt.DB, changed time.Time) {
	time.AfterFunc(idleAfter, func() {
		info, err := os.Stat(f.path)
		asked := err == nil && !info.ModTime().Equal(changed)
		if asked {
			f.mu.Lock()
		} else if f.used.Swap(false) || !f.mu.TryLock() {
			f.releaseWhenIdle(db, changed)
			return
		}
		defer f.mu.Unlock()
		if f.db != db {
			return
		}
		_ = f.release() // nothing was written, so nothing can be lost
		if asked {
			_ = f.sleep(yieldFor) // the next read finds out if the file was closed
		}
	})
}

func (f *file) sleep(d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-f.life.Done():
		return fs.ErrClosed
	}
}

// format gives a file without bytes, or without buckets, the tables of a database.
func (f *file) format() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if err := f.reopen(access{write: true, empty: true}); err != nil {
		return err
	}
	return errors.Join(f.guard(func() error { return f.db.Update(initialize) }), f.release())
}

// writableNow reports whether this process has the right to write, and no other is using the file.
func (f *file) writableNow() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.held {
		return true
	}
	opened, err := os.OpenFile(f.path, os.O_RDWR, 0)
	if err != nil {
		return false
	}
	defer opened.Close()
	return f.release() == nil && !inUse(opened)
}

// hold opens the file until it is closed.
func (f *file) hold() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.reopenToHold()
}

func (f *file) reopenToHold() error {
	// A writer that outgrows the memory map waits for every reader, and makes
	// new ones wait. A large map costs only addresses, except on Windows.
	how := access{write: !f.readOnly}
	if how.write && bits.UintSize == 64 && runtime.GOOS != "windows" {
		how.mapSize = 1 << (bits.UintSize/2 + 4)
	}
	err := f.reopen(how)
	if how.mapSize = 0; errors.Is(err, syscall.ENOMEM) {
		err = f.reopen(how)
	}
	f.held = err == nil
	return err
}

func (f *file) close() error {
	f.end()
	f.mu.Lock()
	defer f.mu.Unlock()
	f.held = false
	return f.release()
}

// release closes the file if it is open. The caller has f.mu to itself.
func (f *file) release() error {
	db := f.db
	if f.db = nil; db == nil {
		return nil
	}
	return f.explain(db.Close())
}

// reopen waits for the lock and opens the file. The caller has f.mu to itself.
func (f *file) reopen(how access) error {
	if f.life.Err() != nil {
		return fs.ErrClosed
	}
	if err := f.release(); err != nil {
		return err
	}
	for deadline := time.Now().Add(f.lockWait); ; {
		if err := f.open(how); !errors.Is(err, ErrLocked) || time.Now().After(deadline) {
			return err
		}
		if how.write || how.alone {
			_ = touch(f.path) // failing that, the readers may still fall idle
		}
		if err := f.sleep(lockPoll); err != nil {
			return err
		}
	}
}

func (f *file) open(how access) error {
	options := bolt.Options{
		ReadOnly: !how.write, InitialMmapSize: how.mapSize, NoStatistics: true,
		Timeout: time.Nanosecond, // one try: bbolt's own tries are 50 ms apart
	}
	var opened *os.File
	options.OpenFile = func(path string, flag int, mode os.FileMode) (*os.File, error) {
		next, err := os.OpenFile(path, flag&^os.O_CREATE, mode)
		if err != nil || f.db != nil { // a backup opens the file a second time
			return next, err
		}
		if err := how.admit(next); err != nil {
			return nil, errors.Join(err, next.Close())
		}
		opened = next
		return next, nil
	}
	returned := false
	err := f.guard(func() (err error) {
		f.db, err = bolt.Open(f.path, 0, &options)
		returned = true
		return err
	})
	if err != nil {
		if !returned && opened != nil {
			abandon(opened)
		}
		return err
	}
	f.db.AllocSize = growth
	err = f.guard(func() error { return f.db.View(func(tx *bolt.Tx) error { return f.measure(opened, tx) }) })
	if err != nil {
		return errors.Join(err, f.release())
	}
	return nil
}

// admit looks at a file before bbolt does, which would make a new database of an emptied one.
func (how access) admit(opened *os.File) error {
	info, err := opened.Stat()
	switch {
	case err != nil:
		return err
	case info.Size() == 0 && !how.empty:
		return emptyFile(opened.Name())
	case how.alone && inUse(opened):
		return bolterrors.ErrTimeout
	}
	return nil
}

func emptyFile(path string) error {
	return fmt.Errorf("%s: %w: the file is empty; restore it from a backup, or remove it to start a new one", path, ErrForeign)
}

// measure verifies that the file is as long as its header says, since reading beyond its end is a fault.
func (f *file) measure(opened *os.File, tx *bolt.Tx) error {
	info, err := opened.Stat()
	if err != nil {
		return err
	}
	switch named, _ := os.Stat(f.path); {
	case !os.SameFile(info, named):
		return bolterrors.ErrTimeout // a salvage has just replaced the file: try again
	case info.Size() < tx.Size():
		return fmt.Errorf("%s: %w: it is cut off after %d of %d bytes", f.path, ErrDamaged, info.Size(), tx.Size())
	case tx.DB().Info().PageSize < minPageSize || tx.Size()/headerPages <= int64(tx.DB().Info().PageSize):
		return fmt.Errorf("%s: %w: its header gives an impossible size", f.path, ErrDamaged)
	}
	f.changed = info.ModTime()
	return nil
}

// guard runs a call that panics or faults on a damaged page.
func (f *file) guard(call func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch r := recover().(type) {
		case nil:
		case damagedPage:
			err = f.met(r)
		default:
			err = f.met(fmt.Errorf("%w: a page cannot be read (%.200v)", ErrDamaged, r))
		}
	}()
	return f.explain(call())
}

// met names the file in the error of a damaged page, and has it surveyed before the next write.
func (f *file) met(damage error) error {
	f.sound.Store(false)
	return fmt.Errorf("%s: %w", f.path, damage)
}

// explain rewords the errors of bbolt and of the operating system.
func (f *file) explain(err error) error {
	if err == nil {
		return nil
	}
	switch text := err.Error(); {
	case errors.Is(err, bolterrors.ErrTimeout):
		return fmt.Errorf("%s: %w; if that is curvedbd, reach it with --server", f.path, ErrLocked)
	case errors.Is(err, bolterrors.ErrInvalid), errors.Is(err, bolterrors.ErrVersionMismatch):
		return fmt.Errorf("%s: %w, or one whose header is damaged", f.path, ErrForeign)
	case errors.Is(err, bolterrors.ErrChecksum):
		return fmt.Errorf("%s: %w: its header fails its checksum", f.path, ErrDamaged)
	case strings.HasPrefix(text, "file size too small"):
		return fmt.Errorf("%s: %w: it is cut off", f.path, ErrDamaged)
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT), errors.Is(err, syscall.EFBIG),
		strings.HasPrefix(text, "file resize error"): // bbolt does not wrap this one
		return fmt.Errorf("%s: %w, so this write was not made (%w)", f.path, ErrFull, err)
	case errors.Is(err, syscall.EROFS):
		return fmt.Errorf("%w: %w", ErrReadOnly, err)
	}
	return err
}
