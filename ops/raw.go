package ops

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/prim"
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
func flatItems(h *heap, a value) value {
	if a.IsAtom() {
		return h.List(a)
	}
	if flat.LayoutOf(a) == flat.Runes {
		return h.Map(a, func(item value) value { return item })
	}
	return h.Narrow(a)
}

// wordAt returns the 64 bits of item i of an array in the layout Ints or Reals.
func wordAt(a value, i int) uint64 {
	if flat.LayoutOf(a) == flat.Reals {
		return math.Float64bits(flat.RealsOf(a)[i])
	}
	return uint64(flat.IntsOf(a)[i])
}

func toRaw(h *heap, a value) value {
	if kind := a.Kind(); kind == arrays.KindPhrase || kind == arrays.KindFault {
		text, _ := a.Text()
		a = h.String(text)
	}
	switch items := flatItems(h, a); flat.LayoutOf(items) {
	case flat.Bits:
		return a
	case flat.Ints, flat.Reals:
		raw, words := h.NewBits(64 * items.Tally())
		for i := range words {
			words[i] = bits.Reverse64(wordAt(items, i))
		}
		return raw
	case flat.Bytes:
		raw, words := h.NewBits(8 * items.Tally())
		for i, c := range flat.BytesOf(items) {
			words[i>>3] |= uint64(bits.Reverse8(c)) << (i & 7 * 8)
		}
		return raw
	}
	return h.Fault("?toraw needs Booleans, integers, reals or characters below 256, all of one type")
}

func fromRaw(h *heap, sample, raw value) value {
	if raw = h.Narrow(raw); flat.LayoutOf(raw) != flat.Bits {
		return h.Fault("?right argument of fromraw must be an array of Booleans")
	}
	words, n := flat.BitsOf(raw), raw.Tally()
	switch layout := flat.LayoutOf(flatItems(h, sample)); {
	case layout == flat.Bits:
		return raw
	case layout == flat.Bytes || layout == flat.Runes:
		text, chars := h.NewBytes(n / 8)
		for i := range chars {
			chars[i] = bits.Reverse8(byte(words[i>>3] >> (i & 7 * 8)))
		}
		return text
	case layout != flat.Ints && layout != flat.Reals:
		return h.Fault("?left argument of fromraw must be a Boolean, an integer, a real or a character")
	case n%64 != 0:
		return h.Fault("?fromraw needs 64 Booleans for each number")
	case layout == flat.Ints:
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

func rawBytes(h *heap, a value) value {
	switch items := flatItems(h, a); flat.LayoutOf(items) {
	case flat.Empty:
		return h.String("")
	case flat.Bytes:
		return h.AsList(items)
	case flat.Bits:
		// The first Boolean of each 64 is the high bit of a word.
		words := flat.BitsOf(items)
		text, chars := h.NewBytes((items.Tally() + 7) / 8)
		for i := range chars {
			chars[i] = byte(bits.Reverse64(words[i>>3]) >> (i & 7 * 8))
		}
		return text
	case flat.Ints, flat.Reals:
		text, chars := h.NewBytes(8 * items.Tally())
		for i := range items.Tally() {
			binary.LittleEndian.PutUint64(chars[8*i:], wordAt(items, i))
		}
		return text
	}
	return h.Fault("?args")
}

func byteRep(h *heap, a value) value {
	if commonKind(a) != arrays.KindChar {
		return h.Fault("?args")
	}
	return charrepOp.Unary(h, a)
}
