package loops

import (
	"math"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// A Span is the items of a flat array from one on, or an atom that stands for any number of them.
//
// Its methods return n items, at most Size, as a kernel wants them: in the array itself if that has
// the layout asked for, so that a result can be written there, and otherwise in s.
type Span struct {
	Of heap.Value
	At int
}

// Ints returns Booleans or integers as integers, and characters as their codes. An atom gives one.
func (p Span) Ints(s *heap.Scratch, n int) []int64 {
	switch r := store.Ref(p.Of); r.Layout() {
	case heap.Ints:
		return r.Ints()[p.At : p.At+n]
	case heap.Int8s, heap.Int16s, heap.Int32s:
		heap.ReadIntegers(s.Ints[:n], p.Of, p.At)
	case heap.Atom:
		s.Ints[0], n = int64(r.Bits()), 1
	case heap.Bits:
		kernel.BitsToInts(s.Ints[:n], p.Bits(s, n))
	case heap.Bytes:
		kernel.BytesToInts(s.Ints[:n], p.Bytes(s, n))
	case heap.Empty, heap.Reals, heap.Values:
		panic("loops: these items are not integers")
	case heap.Runes:
		for i, c := range r.Runes()[p.At : p.At+n] {
			s.Ints[i] = int64(c)
		}
	}
	return s.Ints[:n]
}

// Reals returns numbers as reals. An atom gives one.
func (p Span) Reals(s *heap.Scratch, n int) []float64 {
	switch r := store.Ref(p.Of); {
	case r.Layout() == heap.Reals:
		return r.Reals()[p.At : p.At+n]
	case r.IsReal():
		s.Reals[0], n = math.Float64frombits(r.Bits()), 1
	case r.Layout() == heap.Atom:
		s.Reals[0], n = float64(int64(r.Bits())), 1
	case r.Layout().IsInteger() && r.Layout() != heap.Ints:
		kernel.ToReals(s.Reals[:n], Narrow[int32](p, s, n))
	default:
		kernel.IntsToReals(s.Reals[:n], p.Ints(s, n))
	}
	return s.Reals[:n]
}

// Bytes returns characters below 256. An atom gives one.
func (p Span) Bytes(s *heap.Scratch, n int) []byte {
	r := store.Ref(p.Of)
	if r.Layout() == heap.Bytes {
		return r.Bytes()[p.At : p.At+n]
	}
	s.Bytes[0] = byte(r.Bits())
	return s.Bytes[:1]
}

// Bits returns Booleans, with zeros after the last. An atom is repeated.
func (p Span) Bits(s *heap.Scratch, n int) []uint64 {
	r, count := store.Ref(p.Of), (n+63)>>6
	aligned := s.Bits[:count]
	if r.Layout() == heap.Atom {
		aligned[count-1] = 0
		kernel.FillBits(aligned, 0, n, r.Bits() != 0)
		return aligned
	}
	words, start := r.Words()
	if start += p.At; start&63 == 0 {
		if own := words[start>>6:][:count]; n&63 == 0 || own[count-1]>>(n&63) == 0 {
			return own
		}
	}
	aligned[count-1] = 0
	kernel.CopyBits(aligned, 0, words, start, n)
	return aligned
}

// Words returns the words to which a result of n Booleans is written.
func (p Span) Words(n int) []uint64 {
	words, _ := store.Ref(p.Of).Words()
	return words[p.At>>6:][:(n+63)>>6]
}
