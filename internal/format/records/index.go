package records

import (
	"hash/crc32"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// An index is the state of a file after the entries of its log, up to some offset, have been applied.
type index struct {
	id    identity
	kind  Kind
	tally int
	end   int64 // where the next entry goes
	live  int64 // bytes of the log that no later entry has overridden
	slots map[uint32]slot
}

// A slot is where a component's payload lies.
type slot struct {
	offset, size int64
	sum          uint32
}

const (
	summarySize = 13 // kind, tally, end
	slotSize    = 24 // number, offset, size, checksum
	slotMemory  = 64
)

func newIndex(id identity) index {
	return index{id: id, end: headerSize, slots: map[uint32]slot{}}
}

// apply updates the index for an entry that was added at the end of the log.
func (x *index) apply(e entry) {
	x.set(e.number, slot{x.end + entrySize, e.size, e.sum})
	x.kind, x.tally, x.end = e.kind, int(e.tally), x.end+entrySize+e.size
}

func (x *index) set(number uint32, s slot) {
	if old, ok := x.slots[number]; ok {
		x.live -= entrySize + old.size
	}
	if s.size == 0 {
		delete(x.slots, number)
		return
	}
	x.slots[number] = s
	x.live += entrySize + s.size
}

// numbers returns the numbers of the components that are not missing, in ascending order.
func (x *index) numbers() []uint32 {
	numbers := slices.Sorted(maps.Keys(x.slots))
	below, _ := slices.BinarySearch(numbers, uint32(x.tally))
	return numbers[:below]
}

// tallyBelow returns one more than the last number below n whose component is not missing.
func (x *index) tallyBelow(n uint32) (tally uint32) {
	// Stepping down is quick in a dense file, and looking at every slot in a sparse one.
	for tries := len(x.slots); tries > 0 && n > 0; tries, n = tries-1, n-1 {
		if _, ok := x.slots[n-1]; ok {
			return n
		}
	}
	for number := range x.slots {
		if number < n {
			tally = max(tally, number+1)
		}
	}
	return tally
}

func (x *index) marshal() []byte {
	out := append(appendHeader(nil, indexSignature, x.id), byte(x.kind))
	out = littleEndian.AppendUint32(out, uint32(x.tally))
	out = littleEndian.AppendUint64(out, uint64(x.end))
	for _, number := range x.numbers() {
		s := x.slots[number]
		out = littleEndian.AppendUint32(out, number)
		out = littleEndian.AppendUint64(out, uint64(s.offset))
		out = littleEndian.AppendUint64(out, uint64(s.size))
		out = littleEndian.AppendUint32(out, s.sum)
	}
	return littleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

// readIndex returns the index in the file at path, unless there is none that can be trusted.
func readIndex(h *heap.Heap, path string) (x index, ok bool) {
	f, info, err := disk.OpenRegular(path, os.O_RDONLY)
	if err != nil {
		return x, false
	}
	defer f.Close()
	h.Charge(int(info.Size() + info.Size()/slotSize*slotMemory))
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(f, data); err != nil {
		return x, false
	}
	return parseIndex(data)
}

func parseIndex(data []byte) (x index, ok bool) {
	id, err := parseHeader(data, indexSignature)
	slotBytes := len(data) - headerSize - summarySize - checksumSize
	if err != nil || slotBytes < 0 || slotBytes%slotSize != 0 || !hasChecksum(data, 0) {
		return x, false
	}
	data = data[headerSize:]
	x = newIndex(id)
	x.kind, x.tally, x.end = Kind(data[0]), int(littleEndian.Uint32(data[1:])), int64(littleEndian.Uint64(data[5:]))
	for row := range slices.Chunk(data[summarySize:][:slotBytes], slotSize) {
		s := slot{int64(littleEndian.Uint64(row[4:])), int64(littleEndian.Uint64(row[12:])), littleEndian.Uint32(row[20:])}
		if s.offset < headerSize || s.offset > x.end || s.size < 0 || s.size > x.end-s.offset {
			return x, false
		}
		x.set(littleEndian.Uint32(row), s)
	}
	return x, x.end >= headerSize && (x.kind == Arrays || x.kind == Strings || x.kind == Unwritten && x.tally == 0)
}
