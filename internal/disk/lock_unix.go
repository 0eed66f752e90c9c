//go:build unix

package disk

import (
	"errors"
	"os"
	"syscall"
)

// Lock claims f until it is closed, and returns false if another has claimed it. On a file system
// without locks every claim succeeds.
func Lock(f *os.File) bool {
	return !errors.Is(syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
