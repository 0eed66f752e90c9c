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
	fewItems = 16 // up to this many items are sorted by comparison, whatever they are
	maxLevel = 64 // limits the recursion on items that have a long common prefix
)

// A sorter sorts a list of positions by comparing the items at those positions.
type sorter struct {
	h          *heap.Heap
	items      []value
	descending bool
	key        keyFunc
}

// A keyFunc encodes an item as a sequence of integer keys, whose lexicographic order is the order of
// the items. It returns the key at one level, and whether more keys follow. Items whose keys are
// equal up to a level must also agree on whether more follow.
type keyFunc func(item value, level int) (key int64, more bool)

func (s *sorter) sort(positions []int64) {
	kernel.Iota(positions, 0)
	if len(positions) <= fewItems {
		s.byComparison(positions)
	} else if s.key = keyFor(s.items); s.key != nil {
		list, scratch := s.h.NewInts(3 * len(positions))
		s.byKeys(positions, scratch, 0)
		s.h.Recycle(list)
	} else if first := s.items[0]; !first.IsAtom() && all(s.items, func(v value) bool { return heap.SameShape(v, first) }) {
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

// byKeys sorts positions by the keys from level on. The items at those positions must have equal keys
// at all earlier levels, and scratch must have three words for each position.
func (s *sorter) byKeys(positions, scratch []int64, level int) {
	n := len(positions)
	if n <= fewItems || level == maxLevel {
		s.byComparison(positions)
		return
	}
	// The sorted keys go in the last third of scratch, so that a recursive call on a run of equal keys
	// does not overwrite those that are still to be read.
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

// byFields sorts positions of records, which are arrays of one shape, by their items from number field
// on. The records must be equal in all earlier fields.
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
	emptyString := arrays.String("")
	isString := func(v value) bool {
		_, isBytes := heap.AsBytes(v)
		return isBytes && heap.IsList(v) || arrays.Equal(v, emptyString)
	}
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

// phraseKey is the keyFunc for phrases. It relies on UTF-8 text sorting in the order of its code points.
func phraseKey(item value, level int) (key int64, more bool) {
	text, _ := item.Text()
	return textKey(text, level)
}

// textKey makes a key of the collating ranks of the seven bytes at that level. The low four bits count
// the remaining bytes, up to eight, so that a text sorts before any longer one that starts with it.
func textKey[T string | []byte](text T, level int) (key int64, more bool) {
	const width = 7
	text = text[level*width:]
	for i := range min(len(text), width) {
		key |= int64(heap.Collate(rune(text[i]))) << (8*(width-1-i) + 4)
	}
	return key | int64(min(len(text), width+1)), len(text) > width
}
