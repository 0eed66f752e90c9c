package order

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// Many small arrays are sorted, and told apart, by packing each into one integer. An atom takes only
// as many bits as the range of its column needs, so a short word or a small record fits.

// keyBits is how many bits a key may have.
const keyBits = 62

// Keys returns integers from 0 below 2 to the power width, which compare exactly as the items of v do.
// It reports false if v is not stored flat or compact, or if its items do not fit.
func Keys(h *heap.Heap, v value) (keys []int64, width int, ok bool) {
	if k := heap.ColumnCount(v); k > 0 {
		return recordKeys(h, v, k)
	} else if s, ok := heap.AsRagged(v); ok {
		p, ok := prefixesOf(h, s)
		if !ok || p.longest > p.length {
			return nil, 0, false
		}
		return p.keys(h, nil, 0), p.length * p.width, true
	}
	if !heap.IsFlat(v) {
		return nil, 0, false
	}
	_, keys = h.NewInts(v.Tally())
	if heap.HasBits(v) {
		kernel.BitsToInts(keys, heap.BitsOf(v))
		return keys, 1, true
	} else if text, ok := heap.AsBytes(v); ok {
		ranks, count := ranksWithin(text)
		for i, c := range text {
			keys[i] = int64(ranks[c])
		}
		return keys, bits.Len(uint(count - 1)), true
	} else if heap.HasIntegers(v) {
		ints := keys
		heap.ReadIntegers(ints, v, 0)
		least := kernel.LeastInt(ints)
		width = bits.Len64(uint64(kernel.GreatestInt(ints) - least))
		return keys, width, width <= keyBits && kernel.SubInts(keys, ints, []int64{least})
	}
	return nil, 0, false
}

// ranksWithin numbers the characters that a text has, in the collating sequence.
func ranksWithin(text []byte) (ranks [256]byte, count int) {
	var present [256]bool
	for _, c := range text {
		present[c] = true
	}
	var byRank [256]byte
	for c := range rune(256) {
		byRank[heap.Collate(c)] = byte(c)
	}
	for _, c := range byRank {
		if present[c] {
			ranks[c] = byte(count)
			count++
		}
	}
	return ranks, count
}

func recordKeys(h *heap.Heap, v value, columns int) (keys []int64, width int, ok bool) {
	for k := range columns {
		field, fieldWidth, ok := Keys(h, heap.Column(v, k))
		if width += fieldWidth; !ok || width > keyBits {
			return nil, 0, false
		} else if k == 0 {
			keys = field
			continue
		}
		for i, key := range field {
			keys[i] = keys[i]<<(fieldWidth&63) | key
		}
	}
	return keys, width, true
}

// prefixes packs the first items of segments into keys.
type prefixes struct {
	segments heap.Segments
	items    []int64 // the key of each item, plus 1 if the lengths differ, so that a missing item sorts first
	text     []byte  // in place of items, for characters, whose keys are in ranks
	ranks    [256]byte
	width    int // of an item
	length   int // how many items fit in a key
	longest  int
}

func prefixesOf(h *heap.Heap, s heap.Segments) (p *prefixes, ok bool) {
	if s.Empties != nil || s.Total() == 0 {
		return nil, false
	}
	text, isText := heap.AsBytes(s.Items)
	if !isText || 4*s.Total() < len(text) {
		s = lists.Packed(h, s)
		text, isText = heap.AsBytes(s.Items)
	}
	p = &prefixes{segments: s, longest: s.Size}
	for i, start := range s.Starts {
		p.longest = max(p.longest, int(s.Ends[i]-start))
	}
	ranks, count := ranksWithin(text)
	if isText && count < 256 {
		for c, rank := range ranks {
			p.ranks[c] = rank + 1
		}
		p.text, p.width = text, bits.Len(uint(count))
	} else if p.items, p.width, ok = Keys(h, s.Items); !ok {
		return nil, false
	} else if s.Size == 0 {
		kernel.AddInts(p.items, p.items, []int64{1})
		p.width = bits.Len64(uint64(kernel.GreatestInt(p.items)))
	}
	p.length = min(p.longest, keyBits/max(p.width, 1))
	return p, p.length > 0
}

// keys returns the keys of the segments at some positions, or of all, leaving out their first items.
func (p *prefixes) keys(h *heap.Heap, positions []int64, skipped int) []int64 {
	_, keys := h.NewInts(cmp.Or(len(positions), p.segments.N))
	width := p.width & 63
	for k := range keys {
		i := k
		if positions != nil {
			i = int(positions[k])
		}
		start, end := p.segments.Bounds(i)
		start = min(start+skipped, end)
		end = min(end, start+p.length)
		var key int64
		if p.text != nil {
			for _, c := range p.text[start:end] {
				key = key<<width | int64(p.ranks[c])
			}
		} else {
			for _, item := range p.items[start:end] {
				key = key<<width | item
			}
		}
		keys[k] = key << ((p.length - (end - start)) * width & 63)
	}
	return keys
}

// gradeCompact is grade for a compact array. It reports false if the items have no keys.
func gradeCompact(h *heap.Heap, positions []int64, a value, descending bool) bool {
	if s, ok := heap.AsRagged(a); ok {
		p, ok := prefixesOf(h, s)
		if !ok || p.longest > maxLevel*p.length {
			return false
		}
		keys := p.keys(h, nil, 0)
		kernel.GradeInts(positions, keys, descending, h.Interrupted)
		if h.Poll(); p.longest > p.length {
			p.breakTies(h, positions, func(k int) int64 { return keys[positions[k]] }, p.length, descending)
		}
		return true
	}
	if keys, _, ok := Keys(h, a); ok {
		kernel.GradeInts(positions, keys, descending, h.Interrupted)
		return true
	}
	// Sorting by each column in turn, from the last, sorts by all, because each sort is stable.
	kernel.Iota(positions, 0)
	for k := heap.ColumnCount(a) - 1; k >= 0; k-- {
		column, _ := lists.Gather(h, heap.Column(a, k), positions)
		moves := Grade(h, column, descending)
		kernel.Gather(moves, positions, moves)
		copy(positions, moves)
	}
	return true
}

// breakTies sorts each run of positions whose keys are equal by the items that the keys left out.
func (p *prefixes) breakTies(h *heap.Heap, positions []int64, keyAt func(k int) int64, skipped int, descending bool) {
	lastItem := int64(1)<<p.width - 1
	for start, end := 0, 0; start < len(positions); start = end {
		key := keyAt(start)
		// Where lengths differ, a key that ends in a missing item has left nothing out.
		if end = start + 1; p.segments.Size == 0 && key&lastItem == 0 {
			continue
		}
		for end < len(positions) && keyAt(end) == key {
			end++
		}
		if tie := positions[start:end]; len(tie) > 1 {
			keys := p.keys(h, tie, skipped)
			_, moves := h.NewInts(len(tie))
			kernel.GradeInts(moves, keys, descending, nil)
			unsorted := slices.Clone(tie)
			kernel.Gather(tie, unsorted, moves)
			if skipped+p.length < p.longest {
				p.breakTies(h, tie, func(k int) int64 { return keys[moves[k]] }, skipped+p.length, descending)
			}
		}
	}
}

// GradeSegments returns, for packed segments, the positions in Items that put each segment in order.
func GradeSegments(h *heap.Heap, s *heap.Segments, descending bool) (value, []int64) {
	keys, width, ok := Keys(h, s.Items)
	shift := bits.Len(uint(s.Total()))
	list, positions := h.NewInts(s.Total())
	if !ok || width+shift > keyBits {
		// An item's place in the order of them all serves as its key, and already breaks the ties.
		for rank, i := range Grade(h, s.Items, descending) {
			positions[i] = int64(rank)
		}
		keys, descending = positions, false
	}
	for i, key := range keys {
		if descending {
			key = -key
		}
		positions[i] = key<<(shift&63) | int64(i)
	}
	for i := range s.N {
		start, end := s.Bounds(i)
		kernel.SortFew(positions[start:end])
	}
	for i := range positions {
		positions[i] &= 1<<shift - 1
	}
	return list, positions
}
