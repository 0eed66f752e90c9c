// Package records keeps the numbered components of a direct-access file.
//
// NAME.rec is a log that is only ever appended to, or replaced whole by a compact copy, so a process
// that is killed while writing can damage only the entry being written. NAME.ndx is an index of the log
// as it was last closed. It saves reading the whole log, and is rebuilt if it is lost or out of date.
// docs/formats.md has the details.
package records

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// Kind says what the components of a file are. The first write settles it.
type Kind byte

// These are the kinds, with the bytes that stand for them in the files.
const (
	Unwritten Kind = 0
	Arrays    Kind = 'A'
	Strings   Kind = 'R'
)

// These errors, besides those of the system, say why a file is refused.
var (
	ErrForeign = errors.New("it is not a direct-access file of this Nial; those of Q'Nial have another format")
	ErrNewer   = errors.New("it is from a newer release")
	ErrDamaged = errors.New("it is damaged")
	ErrBusy    = errors.New("another process is writing it, or has written it since it was opened")
)

// A File is an open direct-access file. Its errors give the cause and not the name.
type File struct {
	index
	logPath, indexPath string
	log                *os.File
	size               int64   // of the log when it was opened
	readOnly           error   // why the file cannot be written
	claimed            bool    // the log is locked, and ends at the index's end
	tolerated          int64   // how many overridden bytes the log may hold before it is compacted
	fields             *fields // set if another program wrote NAME.rec
}

// Open opens the files root.rec and root.ndx, and makes them if neither exists.
func Open(h *heap.Heap, root string) (*File, error) {
	root = strings.TrimSuffix(disk.Spelling(root+".rec"), ".rec")
	f := &File{logPath: root + ".rec", indexPath: root + ".ndx", tolerated: leastWaste}
	if isBlank(f.logPath) && isBlank(f.indexPath) {
		if err := f.create(h); err != nil {
			return nil, err
		}
	}
	log, _, err := disk.OpenRegular(f.logPath, os.O_RDWR)
	if err != nil {
		f.readOnly = err
		log, _, err = disk.OpenRegular(f.logPath, os.O_RDONLY)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: it has a .ndx file but no .rec file", ErrDamaged)
	} else if err != nil {
		return nil, err
	}
	f.log = log
	loaded := false
	defer func() {
		if !loaded {
			log.Close()
		}
	}()
	if err := f.load(h); err != nil {
		return nil, err
	}
	loaded = true
	return f, nil
}

func isBlank(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Size() == 0
}

// create gives an empty log its header. Of several processes that try at once, the first to lock the
// log does so, and the others use that log.
func (f *File) create(h *heap.Heap) error {
	log, _, err := disk.OpenRegular(f.logPath, os.O_WRONLY|os.O_CREATE)
	if err != nil {
		return err
	}
	defer log.Close()
	for isBlank(f.logPath) && !disk.Lock(log) {
		h.Poll()
		time.Sleep(time.Millisecond)
	}
	if !isBlank(f.logPath) {
		return nil
	}
	f.index = newIndex(identity(rand.Uint64()))
	if _, err := log.Write(appendHeader(nil, logSignature, f.id)); err != nil {
		_ = log.Truncate(0) // part of a header would pass for another program's file
		return err
	}
	disk.Unlock(log)
	if err := log.Sync(); err != nil {
		return err
	}
	disk.SyncFolder(f.logPath)
	f.saveIndex()
	return nil
}

func (f *File) load(h *heap.Heap) error {
	// The index comes first. Another process may be adding records, and a size from before would fall short of its index.
	saved, hasIndex := readIndex(h, f.indexPath)
	info, err := f.log.Stat()
	if err != nil {
		return err
	}
	f.size = info.Size()
	header := make([]byte, min(f.size, headerSize))
	if _, err := f.log.ReadAt(header, 0); err != nil {
		return err
	}
	id, err := parseHeader(header, logSignature)
	switch {
	case errors.Is(err, errUnsigned) && hasIndex:
		f.index = saved
		return f.loadFields(header)
	case errors.Is(err, errUnsigned):
		return ErrForeign
	case err != nil:
		return err
	case hasIndex && saved.id == id:
		f.index = saved
	default:
		f.index = newIndex(id)
	}
	if f.end > f.size {
		f.readOnly = fmt.Errorf("%w: its .rec file is cut short; delete the .ndx file to go on with what is left", ErrDamaged)
		return nil
	}
	return f.replay(h)
}

// replay applies the entries that the index does not cover. It stops at an incomplete entry.
func (f *File) replay(h *heap.Heap) error {
	r := bufio.NewReader(io.NewSectionReader(f.log, f.end, f.size-f.end))
	for f.size-f.end >= entrySize {
		h.Charge(slotMemory)
		data, err := r.Peek(entrySize)
		if err != nil {
			return err
		}
		e, ok := parseEntry(data, f.id)
		if !ok {
			return f.checkTail(h, r)
		}
		if e.size > f.size-f.end-entrySize {
			break
		}
		if _, err := r.Discard(entrySize + int(e.size)); err != nil {
			return err
		}
		f.apply(e)
		h.Poll()
	}
	return nil
}

// checkTail looks at what follows the last valid entry. A crash can leave garbage there, which is
// harmless, but if a valid entry comes after the garbage then the file is damaged.
func (f *File) checkTail(h *heap.Heap, r *bufio.Reader) error {
	for range f.size - f.end - entrySize + 1 {
		h.Poll()
		data, err := r.Peek(entrySize)
		if err != nil {
			return err
		}
		if _, ok := parseEntry(data, f.id); ok {
			return fmt.Errorf("%w at byte %d of its .rec file", ErrDamaged, f.end)
		}
		_, _ = r.Discard(1) // cannot fail after Peek
	}
	return nil
}

// saveIndex need not succeed: an index that is lost or out of date is made again.
func (f *File) saveIndex() {
	_ = disk.Replacement{}.Write(f.indexPath, func(w io.Writer) error {
		_, err := w.Write(f.marshal())
		return err
	})
}

// Close closes the file. What was written to it is then on the disk.
func (f *File) Close() error {
	if f.claimed {
		if err := f.log.Sync(); err != nil {
			f.log.Close()
			return err
		}
		f.saveIndex()
	}
	return f.log.Close()
}
