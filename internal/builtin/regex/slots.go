package regex

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

const (
	defaultSlot = 15  // where regexp_match leaves its pattern
	maxSpans    = 128 // how many spans regexp_match gives at most

	badCount = "?args"
	badTypes = "?argtypes"
	badRegex = "?regex"
)

// Slots are the compiled patterns of one workspace. The zero Slots has none.
type Slots struct {
	numbered map[int64]*pattern
	recent   [8]*pattern // so that a loop does not compile its patterns again
	oldest   int         // in recent
}

func (s *Slots) compile(h *heap.Heap, text value, options option) (*pattern, error) {
	source, _ := text.Text()
	options &= extended | ignoreCase | noGroups | newline
	for _, p := range s.recent {
		if p != nil && p.source == source && p.options == options {
			return p, nil
		}
	}
	p, err := compile(h, source, options)
	if err == nil {
		s.recent[s.oldest], s.oldest = p, (s.oldest+1)%len(s.recent)
	}
	return p, err
}

// fill compiles a pattern into a slot. If the pattern is invalid, the slot is left empty.
func (s *Slots) fill(h *heap.Heap, slot int64, text value, options option) (*pattern, error) {
	const slotSize = 32
	h.Charge(slotSize)
	if s.numbered == nil {
		s.numbered = make(map[int64]*pattern)
	}
	p, err := s.compile(h, text, options)
	s.numbered[slot] = p
	return p, err
}

func badPattern(h *heap.Heap, err error) value {
	return h.Fault("?bad regular expression: " + err.Error())
}

// slotArguments reads a slot's number, a text and then as many integers as rest holds. If it cannot,
// it returns the text of a fault.
func slotArguments(h *heap.Heap, a value, rest []int64) (slot int64, text value, trouble string) {
	if a.Tally() != 2+len(rest) || heap.IsFlat(h.Narrow(a)) {
		return 0, a, badCount
	}
	slot, okSlot := a.Item(0).Int()
	text, ok := asText(h, a.Item(1))
	for i := 0; ok && i < len(rest); i++ {
		rest[i], ok = a.Item(2 + i).Int()
	}
	if !ok || !okSlot {
		return 0, a, badTypes
	}
	return slot, text, ""
}

func (s *Slots) reCompile(h *heap.Heap, a value) value {
	var options [1]int64
	slot, source, trouble := slotArguments(h, a, options[:])
	switch {
	case trouble != "":
		return h.Fault(trouble)
	case source.Tally() == 0:
		return h.Fault(badTypes)
	}
	if _, err := s.fill(h, slot, source, option(options[0])); err != nil {
		return badPattern(h, err)
	}
	return arrays.Bool(true)
}

func (s *Slots) reTest(h *heap.Heap, a value) value {
	var options [1]int64
	slot, text, trouble := slotArguments(h, a, options[:])
	switch {
	case trouble != "":
		return h.Fault(trouble)
	case s.numbered[slot] == nil:
		return h.Fault(badRegex)
	}
	return arrays.Bool(s.numbered[slot].find(h, text, 0, option(options[0])) != nil)
}

func (s *Slots) reMatch(h *heap.Heap, a value) value {
	var numbers [2]int64
	slot, text, trouble := slotArguments(h, a, numbers[:])
	switch limit, options := numbers[0], option(numbers[1]); {
	case trouble != "":
		return h.Fault(trouble)
	case limit < 0:
		return h.Fault(badTypes)
	case s.numbered[slot] == nil:
		return h.Fault(badRegex)
	default:
		return s.numbered[slot].match(h, text, limit, options)
	}
}

// match returns the offset and length of the match and of each group, up to the first that took no part.
func (p *pattern) match(h *heap.Heap, text value, limit int64, options option) value {
	if p.options&noGroups != 0 {
		return arrays.Null()
	}
	spans := p.find(h, text, 0, options)
	pairs := h.Build(len(spans))
	for i, s := range spans {
		if s.start < 0 || int64(i) == limit {
			break
		}
		pairs.Add(h.List(heap.Int(s.start), heap.Int(s.length)))
	}
	return pairs.List()
}

func (s *Slots) regexpMatch(h *heap.Heap, a value) value {
	if a.Tally() != 2 && a.Tally() != 3 {
		return h.Fault(badCount)
	}
	source, okSource := asText(h, a.Item(0))
	text, okText := asText(h, a.Item(1))
	options, ok := int64(0), true
	if a.Tally() == 3 {
		options, ok = a.Item(2).Int()
	}
	switch {
	case !okSource || source.Tally() == 0:
		return h.Fault(badRegex)
	case !okText || !ok:
		return h.Fault(badTypes)
	case option(options)&noGroups != 0:
		return h.Fault("?regexp_match gives positions, which Pregex_nosub forbids")
	}
	p, err := s.fill(h, defaultSlot, source, option(options))
	if err != nil {
		return h.Fault(badRegex)
	}
	return p.match(h, text, maxSpans, option(options))
}
