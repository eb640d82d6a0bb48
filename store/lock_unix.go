//go:build unix && !aix && !solaris

package store

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// inUse reports whether anybody else has locked the file. If not, f has the lock until it is closed.
func inUse(f *os.File) bool {
	return errors.Is(unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
}

// abandon gives up a file that bbolt panicked on while opening. Its memory map
// is out of reach, and would keep the lock after the file is closed.
func abandon(f *os.File) {
	_ = unix.Flock(int(f.Fd()), unix.LOCK_UN) // there is a worse error to report
	_ = f.Close()
}

// touch sets a file's time of change to now. Unlike [os.Chtimes], it needs only the right to write.
func touch(path string) error { return unix.Utimes(path, nil) }
