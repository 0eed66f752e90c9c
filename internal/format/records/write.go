package records

import (
	"bufio"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"runtime"

	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// leastWaste is how many bytes of a log must have been overridden before it is compacted.
const leastWaste = 256 << 10

// A Component is a number, which is not negative, and the data to store under it. A component with no
// data counts as missing.
type Component struct {
	Number int
	Data   []byte
}

// Write sets the components, in order. Once it returns they survive the end of the process. If it
// fails, the file is unchanged.
func (f *File) Write(h *heap.Heap, kind Kind, components []Component) error {
	tally, size := uint32(f.tally), 0
	h.Charge(2 * slotMemory * len(components))
	entries := make([]entry, len(components))
	for i, c := range components {
		if c.Number >= math.MaxUint32 {
			return fmt.Errorf("component numbers must be below %d", math.MaxUint32)
		}
		tally, size = max(tally, uint32(c.Number)+1), size+entrySize+len(c.Data)
		entries[i] = entry{kind, uint32(c.Number), tally, int64(len(c.Data)), crc32.ChecksumIEEE(c.Data)}
	}
	h.Charge(size)
	out := make([]byte, 0, size)
	for i, e := range entries {
		out = append(e.append(out, f.id), components[i].Data...)
	}
	return f.commit(h, out, entries...)
}

// Erase makes component n missing. If it is the last, the tally drops past any missing ones before
// it. If there is no such component the error is io.EOF.
func (f *File) Erase(h *heap.Heap, n int) error {
	if n < 0 || n >= f.tally {
		return io.EOF
	}
	e := entry{kind: f.kind, number: uint32(n), tally: uint32(f.tally)}
	if n == f.tally-1 {
		e.tally = f.tallyBelow(e.number)
	}
	return f.commit(h, e.append(nil, f.id), e)
}

// commit appends data, which is the encoding of the entries, to the log.
func (f *File) commit(h *heap.Heap, data []byte, entries ...entry) error {
	if err := f.claim(); err != nil {
		return err
	}
	if _, err := f.log.WriteAt(data, f.end); err != nil {
		f.readOnly = f.log.Truncate(f.end)
		return err
	}
	for _, e := range entries {
		f.apply(e)
	}
	if waste := f.end - f.live; waste > max(f.live, f.tolerated) {
		f.tolerated = 2 * waste // if there is no room for the copy, do not try at every write
		f.compact(h)
	}
	return nil
}

// claim makes this process the log's only writer, and drops any unfinished entry.
func (f *File) claim() error {
	if f.claimed || f.readOnly != nil {
		return f.readOnly
	}
	if !disk.Lock(f.log) {
		return ErrBusy
	}
	mine, err := f.log.Stat()
	if err != nil {
		return err
	}
	if !disk.IsNamed(f.log, f.logPath) || mine.Size() != f.size {
		disk.Unlock(f.log) // This process can never write, so it must not block other writers.
		return ErrBusy
	}
	if err := f.log.Truncate(f.end); err != nil {
		return err
	}
	f.claimed = true
	return nil
}

// compact replaces the log by a copy without the overridden entries. If that fails, the old log stays
// in use.
func (f *File) compact(h *heap.Heap) {
	fresh := newIndex(identity(rand.Uint64()))
	disk.Sweep(disk.Folder(f.logPath))
	err := disk.Replacement{Durable: true, Atomic: true}.Write(f.logPath, func(w io.Writer) error {
		err := f.copyTo(h, bufio.NewWriter(w), &fresh)
		if runtime.GOOS == "windows" {
			f.log.Close() // Windows cannot replace an open file.
		}
		return err
	})
	if err == nil {
		f.index, f.tolerated = fresh, leastWaste
	}
	f.log.Close()
	f.claimed, f.size = false, f.end
	if f.log, f.readOnly = os.OpenFile(f.logPath, os.O_RDWR, 0); f.readOnly == nil {
		f.readOnly = f.claim()
	}
}

func (f *File) copyTo(h *heap.Heap, w *bufio.Writer, fresh *index) error {
	// A bufio.Writer keeps its first error for Flush.
	put := func(e entry, data []byte) {
		_, _ = w.Write(e.append(w.AvailableBuffer(), fresh.id))
		_, _ = w.Write(data)
		fresh.apply(e)
	}
	_, _ = w.Write(appendHeader(nil, logSignature, fresh.id))
	put(entry{kind: f.kind, tally: uint32(f.tally)}, nil)
	for _, number := range f.numbers() {
		s := f.slots[number]
		data, err := f.payload(h, s)
		if err != nil {
			return err
		}
		put(entry{f.kind, number, uint32(f.tally), s.size, s.sum}, data)
	}
	return w.Flush()
}
