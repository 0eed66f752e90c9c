package ops

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var rawGroup = prim.Group{Title: "Raw data", Ops: []prim.Op{
	{Doc: prim.Doc{
		Name: "toraw", Usage: "toraw A",
		Help:    "The bits of the items of A, all of one type, high bit first: 64 for a number, and 8 for a character below 256.",
		Example: "toraw `A", Result: "oloooool",
	}, Unary: toRaw},
	{Doc: prim.Doc{
		Name: "fromraw", Usage: "A fromraw B",
		Help:    "Undoes toraw: the list of atoms, of the type of A, whose bits are the Booleans B.",
		Example: "0 fromraw toraw 3 -4", Result: "3 -4",
	}, Binary: fromRaw},
	{Doc: prim.Doc{
		Name: "raw_bytes", Usage: "raw_bytes A",
		Help:    "The bytes of the items of A, all of one type, as a string, low byte first. Booleans are packed 64 to a word.",
		Example: "byterep raw_bytes 258", Result: "2 1 0 0 0 0 0 0",
	}, Unary: rawBytes},
	{Doc: prim.Doc{
		Name: "byterep", Usage: "byterep S",
		Help:    "The codes of the characters in the simple array S.",
		Example: "byterep 'Az'", Result: "65 122",
	}, Unary: byteRep},
}}

// flatItems returns a in the narrowest layout that holds its items, and an atom as a list.
func flatItems(h *heap.Heap, a value) value {
	if a.IsAtom() {
		return h.List(a)
	}
	if _, isBytes := heap.AsBytes(a); isBytes || heap.HasBits(a) || holdsWords(a) {
		return a
	}
	return lists.Map(h, a, func(item value) value { return item })
}

// holdsWords reports whether a is a flat array of integers or of reals, which have 64 bits each.
func holdsWords(a value) bool {
	if !heap.IsFlat(a) {
		return false
	}
	kind := a.Item(0).Kind()
	return kind == arrays.KindInt || kind == arrays.KindReal
}

// wordAt returns the 64 bits of item i of a, which must be an integer or a real.
func wordAt(a value, i int) uint64 {
	if ints, ok := heap.AsInts(a); ok {
		return uint64(ints[i])
	}
	if reals, ok := heap.AsReals(a); ok {
		return math.Float64bits(reals[i])
	}
	if x, ok := a.Item(i).Real(); ok {
		return math.Float64bits(x)
	}
	return uint64(intOf(a.Item(i)))
}

func toRaw(h *heap.Heap, a value) value {
	if kind := a.Kind(); kind == arrays.KindPhrase || kind == arrays.KindFault {
		text, _ := a.Text()
		a = h.String(text)
	}
	items := flatItems(h, a)
	switch bytes, isBytes := heap.AsBytes(items); {
	case heap.HasBits(items):
		return a
	case holdsWords(items):
		raw, words := h.NewBits(64 * items.Tally())
		for i := range words {
			words[i] = bits.Reverse64(wordAt(items, i))
		}
		return raw
	case isBytes:
		raw, words := h.NewBits(8 * items.Tally())
		for i, c := range bytes {
			words[i>>3] |= uint64(bits.Reverse8(c)) << (i & 7 * 8)
		}
		return raw
	}
	return h.Fault("?toraw needs Booleans, integers, reals or characters below 256, all of one type")
}

func fromRaw(h *heap.Heap, sample, raw value) value {
	if raw = h.Narrow(raw); !heap.HasBits(raw) {
		return h.Fault("?right argument of fromraw must be an array of Booleans")
	}
	words, n := heap.BitsOf(raw), raw.Tally()
	switch kind := commonKind(sample); {
	case kind != arrays.KindBool && kind != arrays.KindInt && kind != arrays.KindReal && kind != arrays.KindChar:
		return h.Fault("?left argument of fromraw must be a Boolean, an integer, a real or a character")
	case kind == arrays.KindBool:
		return raw
	case kind == arrays.KindChar:
		text, chars := h.NewBytes(n / 8)
		for i := range chars {
			chars[i] = bits.Reverse8(byte(words[i>>3] >> (i & 7 * 8)))
		}
		return text
	case n%64 != 0:
		return h.Fault("?fromraw needs 64 Booleans for each number")
	case kind == arrays.KindInt:
		list, items := h.NewInts(len(words))
		for i, word := range words {
			items[i] = int64(bits.Reverse64(word))
		}
		return list
	}
	list, items := h.NewReals(len(words))
	for i, word := range words {
		items[i] = math.Float64frombits(bits.Reverse64(word))
	}
	return list
}

func rawBytes(h *heap.Heap, a value) value {
	items := flatItems(h, a)
	switch _, isBytes := heap.AsBytes(items); {
	case items.Tally() == 0:
		return h.String("")
	case isBytes:
		return h.AsList(items)
	case heap.HasBits(items):
		// The first Boolean of each 64 is the high bit of a word.
		words := heap.BitsOf(items)
		text, chars := h.NewBytes((items.Tally() + 7) / 8)
		for i := range chars {
			chars[i] = byte(bits.Reverse64(words[i>>3]) >> (i & 7 * 8))
		}
		return text
	case holdsWords(items):
		text, chars := h.NewBytes(8 * items.Tally())
		for i := range items.Tally() {
			binary.LittleEndian.PutUint64(chars[8*i:], wordAt(items, i))
		}
		return text
	}
	return h.Fault("?args")
}

func byteRep(h *heap.Heap, a value) value {
	if commonKind(a) != arrays.KindChar {
		return h.Fault("?args")
	}
	return charrepOp.Unary(h, a)
}
