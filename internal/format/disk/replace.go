package disk

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// A Replacement is a way to give a file new content. The content goes to a draft first, so a failure
// to write it leaves the file as it was. The file keeps its owner, its permissions and its links.
//
// The draft is then renamed over the file, which is atomic even if the process is killed. If renaming
// would break the file's hard links or change its owner, or is not allowed, the draft is copied into
// the file instead.
type Replacement struct {
	Durable bool // wait until the file is safe from a power cut
	InPlace bool // always copy, because the file is open and must stay the same file
	Atomic  bool // never copy: let the owner change if need be, and refuse a file with hard links
}

// Replace writes a file by a durable Replacement, and also removes abandoned drafts from its folder.
func Replace(path string, write func(io.Writer) error) error {
	Sweep(Folder(path))
	return Replacement{Durable: true}.Write(path, write)
}

// Write makes the file at path hold what write writes.
func (r Replacement) Write(path string, write func(io.Writer) error) error {
	path = followLinks(path)
	d, exists, inPlace, err := r.draftFor(path)
	if err != nil {
		return err
	}
	defer d.discard()
	if err := write(d.File); err != nil {
		return err
	}
	if r.Durable && !inPlace {
		if err := d.Sync(); err != nil {
			return err
		}
	}
	if err := endWriting(d.File); err != nil {
		return err
	}
	if inPlace {
		return d.copyOver(path, r.Durable)
	}
	switch err := d.moveTo(path); {
	case exists && !r.Atomic && isForbidden(err):
		return d.copyOver(path, r.Durable)
	case err != nil:
		return err
	case r.Durable:
		SyncFolder(path)
	}
	return nil
}

// draftFor starts a draft of the file at path, and says whether it will have to be copied into that.
func (r Replacement) draftFor(path string) (d *draft, exists, inPlace bool, err error) {
	old, _, err := OpenRegular(path, os.O_WRONLY)
	if errors.Is(err, fs.ErrNotExist) {
		d, err = newDraft(Folder(path), 0o666)
		return d, false, false, err
	} else if err != nil {
		return nil, false, false, err
	}
	defer old.Close()
	if inPlace = r.InPlace || hasOtherNames(old); inPlace && r.Atomic {
		return nil, true, false, errors.New("it has hard links")
	}
	const private = 0o600
	if d, err = newDraft(Folder(path), private); isForbidden(err) && !r.Atomic {
		d, err = newDraft(os.TempDir(), private)
		inPlace = true
	}
	if err == nil && !inPlace {
		inPlace = !d.copyMetadata(old) && !r.Atomic
	}
	return d, true, inPlace, err
}

// isForbidden reports whether err says that a folder may not be changed, though a file in it may: the
// folder is another user's, or the file is mounted on it.
func isForbidden(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) || errors.Is(err, syscall.EBUSY)
}
