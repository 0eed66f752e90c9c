package hashtable

import (
	"errors"
	"maps"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// Export returns the tables that can be reached from the roots, as a list with an item
// [Number, Capacity, Metadata, Keys, Values] for each, and the list of their markers.
func (r *Registry) Export(h *heap.Heap, roots ...heap.Value) (tables, markers heap.Value) {
	reached := r.reachable(roots)
	var records, phrases []value
	for _, number := range slices.Sorted(maps.Keys(reached)) {
		t := reached[number]
		records = append(records, h.List(arrays.Int(number), heap.Int(len(t.slots)), t.meta, t.keys(h), t.values(h)))
		phrases = append(phrases, t.marker)
	}
	return h.List(records...), h.List(phrases...)
}

var errMalformed = errors.New("its tables are damaged")

// maxNumber leaves room to number more tables than could ever be made.
const maxNumber = 1 << 62

// Import replaces the tables by those that Export gave, or by none for Null. After an error they are
// as they were. The markers must have been decoded from the same stream as the handles.
func (r *Registry) Import(h *heap.Heap, tables, markers heap.Value) error {
	if !heap.IsList(tables) || markers.Tally() != tables.Tally() {
		return errMalformed
	}
	fresh := Registry{tables: make(map[int64]registration)}
	marked := map[value][]*table{}
	for i, record := range tables.Items() {
		number, ok := heap.First(record).Int()
		t := importTable(h, record)
		if t == nil || !ok || number <= fresh.last || number > maxNumber || !isMarker(markers.Item(i)) {
			return errMalformed
		}
		t.marker = markers.Item(i)
		marked[t.marker] = append(marked[t.marker], t)
		fresh.tables[number], fresh.last = registrationOf(t), number
	}
	for marker, its := range marked {
		store.Anchor(store.Ref(marker), &its)
	}
	*r = fresh
	return nil
}

// SharedMarkers returns the markers for a file that lists none. All its handles have one phrase
// between them, which is somewhere in the tables or in the other values of the file.
func SharedMarkers(h *heap.Heap, tables heap.Value, others []heap.Value) heap.Value {
	if tables.Tally() == 0 {
		return arrays.Null()
	}
	marker := arrays.Phrase(markerText)
	seen := map[value]bool{}
	for todo := append([]value{tables}, others...); len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if isMarker(v) {
			marker = v
			break
		}
		if !v.IsAtom() && v.Tally() > 0 && !heap.IsFlat(v) && !seen[v] {
			h.Charge(entrySize * (1 + v.Tally()))
			seen[v] = true
			for _, item := range v.Items() {
				todo = append(todo, item)
			}
		}
	}
	return h.List(slices.Repeat([]value{marker}, tables.Tally())...)
}

func importTable(h *heap.Heap, record value) *table {
	if record.Tally() != 5 {
		return nil
	}
	capacity, ok := record.Item(1).Int()
	keys, values := record.Item(3), record.Item(4)
	if !ok || capacity > maxCapacity || keys.Tally() != values.Tally() {
		return nil
	}
	t := newTable(h, capacity)
	t.meta = record.Item(2)
	for i, key := range keys.Items() {
		t.set(h, asKey(h, key), values.Item(i))
	}
	t.probes = 0
	return t
}
