package regex

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// asSpan reads a pair of an offset and a length.
func asSpan(h *heap.Heap, v value) (s span, ok bool) {
	numbers, ok := h.Integers(v)
	if !ok || len(numbers) != 2 {
		return s, false
	}
	return span{int(numbers[0]), int(numbers[1])}, true
}

// within reports whether the span lies between two positions.
func (s span) within(from, to int) bool {
	return from <= s.start && s.start <= to && 0 <= s.length && s.length <= to-s.start
}

func extract(h *heap.Heap, a, where value) value {
	s, ok := asSpan(h, where)
	if !ok {
		return h.Fault(badCount)
	}
	text, ok := asText(h, a)
	if !ok || text.Tally() == 0 || s.length == 0 {
		return h.String("")
	}
	if s.start < 0 {
		s.start += text.Tally()
	}
	if !s.within(0, text.Tally()) {
		return h.Fault("?range")
	}
	return s.of(h, text)
}

func split(h *heap.Heap, a, cuts value) value {
	if cuts.Tally() > 0 && heap.IsSimple(cuts) {
		return h.Fault(badCount)
	}
	text, ok := asText(h, a)
	if !ok || text.Tally() == 0 {
		return h.Strings(nil)
	}
	pieces, from := h.Build(cuts.Tally()+1), 0
	for _, item := range cuts.Items() {
		cut, ok := asSpan(h, item)
		if !ok || !cut.within(from, text.Tally()) {
			return h.Fault("?ranges")
		}
		pieces.Add(span{from, cut.start - from}.of(h, text))
		from = cut.end()
	}
	pieces.Add(span{from, text.Tally() - from}.of(h, text))
	return pieces.List()
}

func splice(h *heap.Heap, separator, pieces value) value {
	n := pieces.Tally()
	switch pieces = h.Narrow(pieces); {
	case n == 0:
		return h.Vacate(pieces)
	case pieces.IsAtom() && pieces.Kind() == separator.Kind() && pieces.Kind() < arrays.KindPhrase:
		return h.Fault(badCount)
	case pieces.IsAtom() || heap.IsFlat(pieces):
		return h.Fault(badTypes)
	}
	items := h.Build(2*n - 1)
	for i, piece := range pieces.Items() {
		if i > 0 {
			items.Add(separator)
		}
		items.Add(piece)
	}
	return items.List()
}
