//go:build !unix || aix || solaris

package store

import (
	"os"
	"time"
)

// inUse cannot tell here. Windows itself refuses to remove or replace a file that is open.
func inUse(*os.File) bool { return false }

// abandon gives up a file that bbolt panicked on while opening.
func abandon(f *os.File) {
	_ = f.Close() // there is a worse error to report
}

// touch sets a file's time of change to now.
func touch(path string) error { return os.Chtimes(path, time.Time{}, time.Now()) }
