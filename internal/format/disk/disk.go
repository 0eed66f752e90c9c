// Package disk holds what the interpreter needs from the file system: replacing a file without risk to
// the old one, locking a file against other processes, and resolving a path as the system does.
package disk

import (
	"errors"
	"io/fs"
	"os"
)

// OpenRegular is os.OpenFile, but refuses folders, and pipes and devices, which can block.
func OpenRegular(path string, flag int) (*os.File, fs.FileInfo, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, nil, errors.New("not a regular file")
	}
	f, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return nil, nil, err
	}
	info, err := f.Stat()
	if err != nil {
		f.Close()
		return nil, nil, err
	}
	return f, info, nil
}

// IsNamed reports whether path still leads to the open file f.
func IsNamed(f *os.File, path string) bool {
	mine, err := f.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(path)
	return err == nil && os.SameFile(mine, named)
}

// Lock takes an exclusive lock on f, which lasts until f is closed or unlocked. It returns false if the
// file is already locked. On a file system without locks it always succeeds.
func Lock(f *os.File) bool { return !errors.Is(lock(f), errLocked) }

// SyncFolder syncs the folder that holds path, where the system allows that, so that the file's
// directory entry survives a power cut.
func SyncFolder(path string) {
	if dir, err := os.Open(Folder(path)); err == nil {
		_ = dir.Sync()
		dir.Close()
	}
}

// Cause returns err without the system call and the path, for a message that names the file itself.
func Cause(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	if inner, ok := errors.AsType[*os.LinkError](err); ok {
		return inner.Err
	}
	return err
}
