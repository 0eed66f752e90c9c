package records

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/nial/nial/internal/value/heap"
)

// Kind returns what the file's components are.
func (f *File) Kind() Kind { return f.kind }

// Tally returns one more than the highest number that is written and not erased.
func (f *File) Tally() int { return f.tally }

// Read returns component n, which is empty if it is missing. Past the last, the error is io.EOF.
func (f *File) Read(h *heap.Heap, n int) ([]byte, error) {
	if f.fields != nil {
		s, ok := f.fields.locate(n, f.size)
		if !ok {
			return nil, io.EOF
		}
		return f.payload(h, s)
	}
	if n >= f.tally {
		return nil, io.EOF
	}
	s := f.slots[uint32(n)]
	if f.claimed || s.offset+s.size <= f.size {
		data, err := f.payload(h, s)
		if err == nil && crc32.ChecksumIEEE(data) == s.sum || err != nil && !errors.Is(err, io.EOF) {
			return data, err
		}
	}
	return nil, fmt.Errorf("%w in component %d", ErrDamaged, n)
}

func (f *File) payload(h *heap.Heap, s slot) ([]byte, error) {
	h.Charge(int(s.size))
	data := make([]byte, s.size)
	_, err := f.log.ReadAt(data, s.offset)
	return data, err
}

// fields describes a file of fixed-size blocks that another program wrote. The Q'Nial Dictionary says to read
// one by naming it NAME.rec, beside an index of strings that are as long as the fields of a block.
type fields struct {
	perBlock  int
	blockSize int64
	slots     map[uint32]slot // within a block
}

func (f *File) loadFields(start []byte) error {
	layout := fields{perBlock: f.tally, slots: map[uint32]slot{}}
	for _, number := range f.numbers() {
		size := f.slots[number].size
		layout.slots[number] = slot{offset: layout.blockSize, size: size}
		if layout.blockSize += size; layout.blockSize > f.end || layout.blockSize < size {
			return ErrForeign
		}
	}
	if f.kind != Strings || layout.blockSize == 0 || len(start) == headerSize && identityIn(start) == f.id ||
		f.size == f.end && f.size%layout.blockSize != 0 {
		return fmt.Errorf("%w in its header", ErrDamaged)
	}
	f.fields, f.readOnly = &layout, errors.New("its .rec file was written by another program")
	return nil
}

// locate returns the place of field n in a file of the given size, and whether the file is long enough
// to hold it.
func (l *fields) locate(n int, size int64) (slot, bool) {
	block := int64(n / l.perBlock)
	if block > (size-1)/l.blockSize {
		return slot{}, false
	}
	s := l.slots[uint32(n%l.perBlock)]
	s.offset += block * l.blockSize
	return s, s.size <= size-s.offset
}
