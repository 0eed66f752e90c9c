package disk

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// Lock claims f until it is closed, and returns false if another has claimed it. On a file system
// without locks every claim succeeds.
func Lock(f *os.File) bool {
	// A locked byte cannot be read, so take one far past the end.
	place := windows.Overlapped{OffsetHigh: 1 << 30}
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return !errors.Is(windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, &place), windows.ERROR_LOCK_VIOLATION)
}
