package disk

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
)

const draftPrefix, draftSuffix = ".nial-", ".tmp"

// A draft is a temporary file that holds the new content of a file until that is complete. Where the
// system allows, it has no name until then, so that a killed process leaves nothing behind. A draft in
// use is always locked, which is how Sweep tells it from an abandoned one.
type draft struct {
	*os.File
	path  string
	named bool // the file is at path
}

func draftPath(folder string) string {
	return Join(folder, draftPrefix+strconv.FormatUint(rand.Uint64(), 36)+draftSuffix)
}

func isDraftName(name string) bool {
	name, starts := strings.CutPrefix(name, draftPrefix)
	name, ends := strings.CutSuffix(name, draftSuffix)
	_, err := strconv.ParseUint(name, 36, 64)
	return starts && ends && err == nil
}

func newDraft(folder string, perm fs.FileMode) (*draft, error) {
	f, err := createNameless(folder, perm)
	if err != nil {
		return newNamedDraft(folder, perm)
	}
	Lock(f) // This cannot fail, since no other process can open the file yet.
	return &draft{File: f, path: draftPath(folder)}, nil
}

func newNamedDraft(folder string, perm fs.FileMode) (*draft, error) {
	const tries = 10
	for range tries {
		path := draftPath(folder)
		f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, perm)
		if err != nil {
			return nil, err
		}
		// Sweep in another process may delete the file before it is locked.
		if Lock(f) && IsNamed(f, path) {
			return &draft{File: f, path: path, named: true}, nil
		}
		f.Close()
	}
	return nil, errors.New("another process keeps removing the draft")
}

// copyMetadata gives the draft the owner, permissions and attributes of old, and reports whether it
// could.
func (d *draft) copyMetadata(old *os.File) bool {
	info, err := old.Stat()
	if err != nil {
		return false
	}
	err = errors.Join(copyOwner(d.File, info), copyAttributes(d.File, old))
	_ = d.Chmod(info.Mode()) // some file systems have no permissions
	return err == nil
}

// moveTo puts the draft in the place of the file at path, in one step.
func (d *draft) moveTo(path string) error {
	if !d.named {
		if err := giveName(d.File, d.path); err != nil {
			return err
		}
		d.named = true
	}
	err := os.Rename(d.path, path)
	d.named = err != nil
	return err
}

// copyOver copies the draft into the file at path. The part that lengthens the file is written first,
// so that a full disk is noticed while the old content is still intact.
func (d *draft) copyOver(path string, sync bool) error {
	source := d.File
	if d.named { // endWriting may have closed it
		f, err := os.Open(d.path)
		if err != nil {
			return err
		}
		defer f.Close()
		source = f
	}
	size, err := source.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	target, old, err := OpenRegular(path, os.O_WRONLY)
	if err != nil {
		return err
	}
	defer target.Close()
	copyPart := func(from, to int64) error {
		_, err := io.Copy(io.NewOffsetWriter(target, from), io.NewSectionReader(source, from, to-from))
		return err
	}
	shared := min(size, old.Size())
	if err := copyPart(shared, size); err != nil {
		_ = target.Truncate(old.Size()) // the first error is the cause
		return err
	}
	if err := copyPart(0, shared); err != nil {
		return err
	}
	if err := target.Truncate(size); err != nil {
		return err
	}
	if sync {
		if err := target.Sync(); err != nil {
			return err
		}
	}
	return target.Close()
}

func (d *draft) discard() {
	d.Close()
	if d.named {
		_ = os.Remove(d.path) // If this fails, a later Sweep removes it.
	}
}

// Sweep removes the drafts that killed processes have left in a folder.
func Sweep(folder string) {
	dir, err := os.Open(folder + string(os.PathSeparator) + ".") // Only a folder has ".", so this cannot open a pipe and block.
	if err != nil {
		return
	}
	defer dir.Close()
	for err == nil {
		var names []string
		names, err = dir.Readdirnames(1024)
		for _, name := range names {
			if isDraftName(name) {
				removeIfAbandoned(Join(folder, name))
			}
		}
	}
}

func removeIfAbandoned(path string) {
	f, _, err := OpenRegular(path, os.O_RDWR)
	if err != nil {
		return
	}
	defer f.Close()
	if lock(f) == nil && endWriting(f) == nil {
		_ = os.Remove(path) // it may be another user's
	}
}
