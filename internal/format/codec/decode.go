package codec

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"unicode"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// ErrMalformed is the error for bytes that no Encoder writes.
var ErrMalformed = errors.New("malformed value")

// A Decoder reads a stream of values. It is safe on any input, because it allocates for a stored size
// only if the stream has enough bytes left for that many items. Like any operation, it aborts when the
// Heap reports an interrupt or a lack of memory.
type Decoder struct {
	used    []bool // whether each entry of the table has been referred to
	repeats int    // how many references were to arrays that had been
	heap    *heap.Heap
	r       *bufio.Reader
	left    int64 // how many bytes of the stream are unread
	err     error // once set, all reads give zeros
	table   []arrays.Value
	loss    string
}

// NewDecoder returns a Decoder of the next size bytes of r.
func NewDecoder(h *heap.Heap, r io.Reader, size int64) *Decoder {
	return &Decoder{heap: h, r: bufio.NewReaderSize(io.LimitReader(r, size), int(min(size, chunk))), left: size}
}

// More reports whether any of the stream is left.
func (d *Decoder) More() bool { return d.left > 0 }

// Loss describes the first thing decoded so far that this model cannot represent, such as "a complex
// number", or is "" if there was none. Only V6 loses anything. An empty array from V6 has the virtual
// item 0 in V4, as Null does.
func (d *Decoder) Loss() string { return d.loss }

func (d *Decoder) lose(what string) {
	if !arrays.V4 && d.loss == "" {
		d.loss = what
	}
}

// Decode returns the next value.
func (d *Decoder) Decode() (arrays.Value, error) {
	t := tag(d.byte())
	for ; t >= tagPhrase && d.err == nil; t = tag(d.byte()) {
		d.heap.Charge(tableEntrySize)
		d.table = append(d.table, d.definition(t))
	}
	if v := d.item(t); d.err == nil {
		return v, nil
	}
	return arrays.Value{}, d.err
}

func (d *Decoder) item(t tag) arrays.Value {
	switch t {
	case tagFalse, tagTrue:
		return arrays.Bool(t == tagTrue)
	case tagInt:
		return arrays.Int(d.int())
	case tagReal:
		return arrays.Real(d.real())
	case tagComplex:
		d.lose("a complex number")
		return arrays.Complex(complex(d.real(), d.real()))
	case tagChar:
		return arrays.Char(d.char())
	case tagReference:
		if back := d.count(math.MaxInt); back < len(d.table) {
			return d.entry(len(d.table) - 1 - back)
		}
	}
	d.fail(ErrMalformed)
	return arrays.Value{}
}

// entry returns a value that was defined earlier, and counts it if it is an array that was used before.
func (d *Decoder) entry(i int) arrays.Value {
	d.used = append(d.used, make([]bool, len(d.table)-len(d.used))...)
	if v := d.table[i]; d.used[i] && !v.IsAtom() && v.Tally() > 0 {
		d.repeats++
	}
	d.used[i] = true
	return d.table[i]
}

func (d *Decoder) definition(t tag) arrays.Value {
	switch t {
	case tagPhrase:
		return arrays.Phrase(d.text())
	case tagFault:
		return arrays.Fault(d.text())
	}
	shape := d.shape()
	if t == tagEmpty && slices.Contains(shape, 0) {
		virtual := d.item(tag(d.byte()))
		if virtual != arrays.Int(0) {
			d.lose("an empty array with a virtual item")
		}
		return d.heap.Shaped(d.heap.Void(virtual), shape)
	}
	room := d.left
	switch t {
	case tagBools:
		room = 8 * min(room, heap.MaxTally)
	case tagReals:
		room /= 8
	}
	tally := int64(1)
	for _, extent := range shape {
		if extent == 0 || int64(extent) > room/tally {
			d.fail(ErrMalformed)
			return arrays.Value{}
		}
		tally *= int64(extent)
	}
	if list := d.list(t, int(tally)); d.err == nil {
		return d.heap.Shaped(list, shape)
	}
	return arrays.Value{}
}

// list reads the n items of an array.
func (d *Decoder) list(t tag, n int) arrays.Value {
	switch t {
	case tagBools:
		list, words := d.heap.NewBits(n)
		for i := range (n + 7) / 8 {
			words[i/8] |= uint64(d.byte()) << (i % 8 * 8)
		}
		if n%64 != 0 && words[n/64]>>(n%64) != 0 {
			d.fail(ErrMalformed)
		}
		return list
	case tagInts:
		list, items := d.heap.NewInts(n)
		fill(d, items, d.int)
		return d.heap.Narrowest(list)
	case tagReals:
		list, items := d.heap.NewReals(n)
		fill(d, items, d.real)
		return list
	case tagChars:
		list, items := d.heap.NewRunes(n)
		fill(d, items, d.char)
		return list
	case tagLatin1:
		list, items := d.heap.NewBytes(n)
		d.read(items)
		return list
	case tagItems:
		items, repeats := d.heap.Build(n), d.repeats
		for range n {
			items.Add(d.item(tag(d.byte())))
		}
		// A compact form would copy an array each time that it is an item.
		if d.err != nil || 2*(d.repeats-repeats) > n {
			return items.List()
		}
		return lists.Compacted(d.heap, items.List())
	}
	d.fail(ErrMalformed)
	return arrays.Value{}
}

func fill[T int64 | float64 | rune](d *Decoder, items []T, next func() T) {
	for part := range slices.Chunk(items, chunk) {
		d.heap.Poll()
		for i := range part {
			part[i] = next()
		}
	}
}

func (d *Decoder) shape() []int {
	valence := d.count(d.left)
	d.heap.Charge(8 * valence)
	shape := make([]int, valence)
	for i := range shape {
		shape[i] = d.count(math.MaxInt)
	}
	return shape
}

func (d *Decoder) text() string {
	n := d.count(d.left)
	d.heap.Charge(2 * n)
	text := make([]byte, n)
	d.read(text)
	return string(text)
}

func (d *Decoder) fail(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = ErrMalformed
	}
	if d.err == nil {
		d.err, d.left = err, 0
	}
}

func (d *Decoder) read(into []byte) {
	if d.err != nil {
		return
	}
	d.left -= int64(len(into))
	if _, err := io.ReadFull(d.r, into); err != nil {
		d.fail(err)
	}
}

func (d *Decoder) byte() byte {
	if d.err != nil {
		return 0
	}
	d.left--
	b, err := d.r.ReadByte()
	if err != nil {
		d.fail(err)
	}
	return b
}

func (d *Decoder) unsigned() (n uint64) {
	for shift := 0; ; shift += 7 {
		b := d.byte()
		if shift == 63 && b > 1 {
			d.fail(ErrMalformed)
			return 0
		}
		if n |= uint64(b&0x7f) << shift; b < 0x80 {
			return n
		}
	}
}

// count reads a number that is at most limit.
func (d *Decoder) count(limit int64) int {
	n := d.unsigned()
	if n > uint64(limit) {
		d.fail(ErrMalformed)
		return 0
	}
	return int(n)
}

func (d *Decoder) int() int64 {
	zigzag := d.unsigned()
	return int64(zigzag>>1) ^ -int64(zigzag&1)
}

func (d *Decoder) char() rune { return rune(d.count(unicode.MaxRune)) }

func (d *Decoder) real() float64 {
	bits, err := d.r.Peek(8)
	if err != nil || d.err != nil {
		d.fail(err)
		return 0
	}
	x := math.Float64frombits(binary.LittleEndian.Uint64(bits))
	d.left -= 8
	_, _ = d.r.Discard(8) // cannot fail after Peek
	return x
}
