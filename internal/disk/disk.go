// Package disk holds what the stored formats need of the file system: replacing a file atomically,
// and locking one against other processes.
package disk

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// Replace makes the file at path hold what write writes. Whatever happens meanwhile, be it an error,
// a panic, a kill or a power cut, the file is either as it was or whole. It keeps its permissions,
// and a symbolic link to it stays a link.
func Replace(path string, write func(io.Writer) error) error {
	path = followLinks(path)
	old, err := replaceable(path)
	if err != nil {
		return err
	}
	folder := filepath.Dir(path)
	draftPath := filepath.Join(folder, ".nial-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	draft, err := os.OpenFile(draftPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draftPath)
	defer draft.Close()
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := write(draft); err != nil {
		return err
	}
	if err := draft.Sync(); err != nil {
		return err
	}
	if err := draft.Close(); err != nil {
		return err
	}
	if err := os.Rename(draftPath, path); err != nil {
		return err
	}
	if dir, err := os.Open(folder); err == nil {
		_ = dir.Sync() // not every system can sync a folder
		dir.Close()
	}
	return nil
}

// followLinks returns the name of the file that path leads to, which need not exist.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(folder, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return path
}

// replaceable describes the file at path, if any, or says why it must not be replaced.
func replaceable(path string) (fs.FileInfo, error) {
	f, info, err := OpenRegular(path, os.O_WRONLY)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	}
	return info, f.Close()
}

// OpenRegular opens a file that exists. It refuses folders, and pipes and devices, which can block.
func OpenRegular(path string, flag int) (*os.File, fs.FileInfo, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, nil, errors.New("not a regular file")
	}
	f, err := os.OpenFile(path, flag, 0)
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
