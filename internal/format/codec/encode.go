package codec

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"unicode"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// An Encoder writes a stream of values. An array that several values share is written once and
// remembered by identity, so no value may be updated in place while the Encoder is in use. Like any
// operation, it aborts when the Heap reports an interrupt or a lack of memory.
type Encoder struct {
	heap   *heap.Heap
	w      io.Writer
	out    []byte // not yet given to w
	err    error
	arrays map[arrays.Value]int // places in the table
	texts  map[textAtom]int
}

type textAtom struct {
	tag    tag
	text   string
	anchor arrays.Value // the phrase itself, if it must not be merged with others of its text
}

// NewEncoder returns an Encoder that writes to w.
func NewEncoder(h *heap.Heap, w io.Writer) *Encoder {
	return &Encoder{heap: h, w: w, arrays: map[arrays.Value]int{}, texts: map[textAtom]int{}}
}

// Encode adds v to the stream. Flush reports any failure.
func (e *Encoder) Encode(v arrays.Value) {
	e.define(v)
	e.item(v)
}

// Flush writes out what is buffered, and returns the first error that the stream met.
func (e *Encoder) Flush() error {
	e.heap.Poll()
	if e.err == nil {
		_, e.err = e.w.Write(e.out)
	}
	e.out = e.out[:0]
	return e.err
}

func (e *Encoder) flushIfFull() {
	if len(e.out) >= chunk {
		_ = e.Flush() // the error stays for the last Flush
	}
}

func (e *Encoder) tableSize() int { return len(e.arrays) + len(e.texts) }

func textOf(v arrays.Value) textAtom {
	text, _ := v.Text()
	if v.Kind() == arrays.KindFault {
		return textAtom{tag: tagFault, text: text}
	}
	if store.Ref(v).IsAnchor() {
		return textAtom{tagPhrase, text, v}
	}
	return textAtom{tag: tagPhrase, text: text}
}

// define writes the definitions that an item for v depends on, unless they are written already.
func (e *Encoder) define(v arrays.Value) {
	switch v.Kind() {
	case arrays.KindPhrase, arrays.KindFault:
		atom := textOf(v)
		if _, known := e.texts[atom]; !known {
			e.tag(atom.tag)
			e.count(len(atom.text))
			e.out = append(e.out, atom.text...)
			e.heap.Charge(tableEntrySize)
			e.texts[atom] = e.tableSize()
		}
	case arrays.KindArray:
		if _, known := e.arrays[v]; !known && e.err == nil {
			e.array(e.heap.Narrow(v))
			e.heap.Charge(tableEntrySize)
			e.arrays[v] = e.tableSize()
		}
	}
}

func (e *Encoder) array(v arrays.Value) {
	switch heap.LayoutOf(v) {
	case heap.Empty:
		e.define(heap.First(v))
		e.shape(tagEmpty, v)
		e.item(heap.First(v))
	case heap.Bits:
		e.shape(tagBools, v)
		words := heap.BitsOf(v)
		for i := range (v.Tally() + 7) / 8 {
			e.byte(byte(words[i/8] >> (i % 8 * 8)))
		}
	case heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints:
		e.shape(tagInts, v)
		for _, item := range v.Items() {
			i, _ := item.Int()
			e.int(i)
		}
	case heap.Reals:
		e.shape(tagReals, v)
		for _, x := range heap.RealsOf(v) {
			e.real(x)
		}
	case heap.Bytes:
		e.shape(tagLatin1, v)
		for part := range slices.Chunk(heap.BytesOf(v), chunk) {
			e.out = append(e.out, part...)
			e.flushIfFull()
		}
	case heap.Runes:
		e.runes(v)
	case heap.Atom:
	case heap.Values:
		e.items(v)
	}
}

func (e *Encoder) items(v arrays.Value) {
	// The table finds an array by its identity, and a compact array makes a new item each time it is asked.
	items := heap.ValuesOf(v)
	for _, item := range items {
		e.define(item)
	}
	e.shape(tagItems, v)
	for _, item := range items {
		e.item(item)
	}
}

func (e *Encoder) runes(v arrays.Value) {
	chars := heap.RunesOf(v)
	if slices.ContainsFunc(chars, func(c rune) bool { return uint32(c) > unicode.MaxLatin1 }) {
		e.shape(tagChars, v)
		for _, c := range chars {
			e.char(c)
		}
		return
	}
	e.shape(tagLatin1, v)
	for _, c := range chars {
		e.byte(byte(c))
	}
}

func (e *Encoder) shape(t tag, v arrays.Value) {
	shape := heap.ShapeOf(v)
	e.tag(t)
	e.count(len(shape))
	for _, extent := range shape {
		e.count(extent)
	}
}

func (e *Encoder) item(v arrays.Value) {
	switch v.Kind() {
	case arrays.KindBool:
		if b, _ := v.Bool(); b {
			e.tag(tagTrue)
		} else {
			e.tag(tagFalse)
		}
	case arrays.KindInt:
		i, _ := v.Int()
		e.tag(tagInt)
		e.int(i)
	case arrays.KindReal:
		x, _ := v.Real()
		e.tag(tagReal)
		e.real(x)
	case arrays.KindComplex:
		z, _ := v.Complex()
		e.tag(tagComplex)
		e.real(real(z))
		e.real(imag(z))
	case arrays.KindChar:
		c, _ := v.Char()
		e.tag(tagChar)
		e.char(c)
	case arrays.KindArray:
		e.reference(e.arrays[v])
	default:
		e.reference(e.texts[textOf(v)])
	}
}

// reference counts back from the latest definition, because most items were defined just before.
func (e *Encoder) reference(place int) {
	e.tag(tagReference)
	e.count(e.tableSize() - 1 - place)
}

func (e *Encoder) char(c rune) {
	if uint32(c) > unicode.MaxRune && e.err == nil {
		e.err = fmt.Errorf("the character with code %d is not in Unicode", c)
	}
	e.count(int(c))
}

func (e *Encoder) tag(t tag) { e.byte(byte(t)) }

func (e *Encoder) byte(b byte) {
	e.out = append(e.out, b)
	e.flushIfFull()
}

func (e *Encoder) count(n int) {
	e.out = binary.AppendUvarint(e.out, uint64(n))
	e.flushIfFull()
}

func (e *Encoder) int(i int64) {
	e.out = binary.AppendVarint(e.out, i)
	e.flushIfFull()
}

func (e *Encoder) real(x float64) {
	e.out = binary.LittleEndian.AppendUint64(e.out, math.Float64bits(x))
	e.flushIfFull()
}
