//go:build unix

package disk

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

const errLocked = syscall.EWOULDBLOCK

func lock(f *os.File) error { return syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) }

// Unlock releases the lock that Lock took.
func Unlock(f *os.File) { _ = syscall.Flock(int(f.Fd()), syscall.LOCK_UN) }

// hasOtherNames reports whether there are hard links to f.
func hasOtherNames(f *os.File) bool {
	var stat syscall.Stat_t
	return syscall.Fstat(int(f.Fd()), &stat) == nil && stat.Nlink > 1
}

// copyOwner gives f the owner and group of another file, or failing that the group alone.
func copyOwner(f *os.File, from fs.FileInfo) error {
	want := from.Sys().(*syscall.Stat_t)
	var have syscall.Stat_t
	if syscall.Fstat(int(f.Fd()), &have) == nil && have.Uid == want.Uid && have.Gid == want.Gid {
		return nil
	}
	err := f.Chown(int(want.Uid), int(want.Gid))
	if err != nil {
		return errors.Join(err, f.Chown(-1, int(want.Gid)))
	}
	return nil
}

// endWriting returns the write errors that a network file system reports only when a file is closed. It
// closes a duplicate of the descriptor, so that f stays locked.
func endWriting(f *os.File) error {
	fd, err := unix.FcntlInt(f.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return err
	}
	return unix.Close(fd)
}
