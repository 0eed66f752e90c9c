package order

import (
	"cmp"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

const (
	fewItems = 16 // so many are compared, whatever they are
	maxLevel = 64 // bounds the recursion over items with a long common beginning
)

// A sorter arranges positions by the items that they stand for.
type sorter struct {
	h          *heap.Heap
	items      []value
	descending bool
	key        keyFunc
}

// A keyFunc cuts an item into integer keys, numbered by level, which sort as the items do. It also
// says whether more keys follow, on which items with the same keys so far agree.
type keyFunc func(item value, level int) (key int64, more bool)

func (s *sorter) sort(positions []int64) {
	kernel.Iota(positions, 0)
	if len(positions) <= fewItems {
		s.byComparison(positions)
	} else if s.key = keyFor(s.items); s.key != nil {
		list, scratch := s.h.NewInts(3 * len(positions))
		s.byKeys(positions, scratch, 0)
		s.h.Recycle(list)
	} else if model := s.items[0]; !model.IsAtom() && all(s.items, func(v value) bool { return heap.SameShape(v, model) }) {
		s.byFields(positions, 0)
	} else {
		s.byComparison(positions)
	}
}

func all(items []value, is func(value) bool) bool {
	return !slices.ContainsFunc(items, func(item value) bool { return !is(item) })
}

func (s *sorter) byComparison(positions []int64) {
	slices.SortFunc(positions, func(i, j int64) int {
		s.h.Poll()
		c := arrays.Compare(s.items[i], s.items[j])
		if s.descending {
			c = -c
		}
		return cmp.Or(c, cmp.Compare(i, j))
	})
}

// byKeys sorts positions whose items agree in their keys below level. It needs three words of
// scratch for each.
func (s *sorter) byKeys(positions, scratch []int64, level int) {
	n := len(positions)
	if n <= fewItems || level == maxLevel {
		s.byComparison(positions)
		return
	}
	// The sorted keys go last, so the scratch of a tie stops short of those that are still to be read.
	keys, moves, spare := scratch[:n], scratch[n:2*n], scratch[2*n:3*n]
	for k, i := range positions {
		keys[k], _ = s.key(s.items[i], level)
	}
	kernel.GradeInts(moves, keys, s.descending, s.h.Interrupted)
	s.h.Poll()
	kernel.Gather(spare, positions, moves)
	copy(positions, spare)
	sorted := spare
	kernel.Gather(sorted, keys, moves)
	for start, end := 0, 0; start < n; start = end {
		for end = start + 1; end < n && sorted[end] == sorted[start]; {
			end++
		}
		if tie := positions[start:end]; len(tie) > 1 {
			if _, more := s.key(s.items[tie[0]], level); more {
				s.byKeys(tie, scratch, level+1)
			}
		}
	}
}

// byFields sorts positions whose items, all of one shape, agree before their item number field.
func (s *sorter) byFields(positions []int64, field int) {
	n := len(positions)
	if n <= fewItems || field == min(maxLevel, s.items[0].Tally()) {
		s.byComparison(positions)
		return
	}
	fields := s.h.Build(n)
	for _, i := range positions {
		fields.Add(s.items[i].Item(field))
	}
	column := fields.List()
	if heap.IsBoxed(column) && keyFor(heap.ValuesOf(column)) == nil {
		s.byComparison(positions)
		return
	}
	moves := Grade(s.h, column, s.descending)
	sorted, _ := lists.Gather(s.h, column, moves)
	for k, from := range moves {
		moves[k] = positions[from]
	}
	copy(positions, moves)
	for start, end := 0, 0; start < n; start = end {
		for end = start + 1; end < n && arrays.Equal(sorted.Item(end), sorted.Item(start)); {
			end++
		}
		if end-start > 1 {
			s.byFields(positions[start:end], field+1)
		}
	}
}

// keyFor returns the keyFunc that suits all the items, or nil.
func keyFor(items []value) keyFunc {
	blank := arrays.String("")
	isString := func(v value) bool { return heap.IsList(v) && heap.LayoutOf(v) == heap.Bytes || arrays.Equal(v, blank) }
	switch {
	case all(items, isString):
		return stringKey
	case all(items, func(v value) bool { return v.Kind() == arrays.KindPhrase }):
		return phraseKey
	}
	return nil
}

func stringKey(item value, level int) (key int64, more bool) {
	if item.Tally() == 0 {
		return 0, false
	}
	return textKey(heap.BytesOf(item), level)
}

// phraseKey relies on UTF-8 sorting as its code points do.
func phraseKey(item value, level int) (key int64, more bool) {
	text, _ := item.Text()
	return textKey(text, level)
}

// textKey packs the ranks of seven bytes, and then how many are left.
func textKey[T string | []byte](text T, level int) (key int64, more bool) {
	const width = 7
	text = text[level*width:]
	for i := range min(len(text), width) {
		key |= int64(heap.Collate(rune(text[i]))) << (8*(width-1-i) + 4)
	}
	return key | int64(min(len(text), width+1)), len(text) > width
}
