// Package table holds Q'Nial's hash tables, also called associative arrays.
//
// A table changes, and every holder sees the change, but a value never changes. So the value that a
// program holds is only a handle: a marking phrase and a number, by which the workspace's Registry
// finds the table. A table may hold its own handle, and no value has a cycle.
//
// The Registry's pointers are weak. The phrase in the handle is what keeps a table alive, so a table
// is collected with its last handle, like any array.
package table

import (
	"errors"
	"maps"
	"runtime"
	"slices"
	"weak"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/store"
)

type (
	value = flat.Value
	heap  = flat.Heap
)

var marker = arrays.Phrase("<table>")

// A Registry is the tables of one workspace. The zero Registry has none.
type Registry struct {
	tables   map[int64]weak.Pointer[table]
	last     int64    // the number of the newest table
	sweepAt  int      // how large the map grows before the collected tables are taken out
	imported []*table // their handles were read from a file, and cannot keep them alive
}

// register returns the handle for a new table.
func (r *Registry) register(h *heap, t *table) value {
	const overhead = 256 // bytes for the table's header, its anchor and its place in the map
	h.Charge(overhead)
	if len(r.tables) >= r.sweepAt {
		r.sweep()
	}
	r.last++
	r.tables[r.last] = weak.Make(t)
	return h.List(value(store.Anchor(store.Ref(marker), t)), arrays.Int(r.last))
}

func (r *Registry) sweep() {
	if r.tables == nil {
		r.tables = make(map[int64]weak.Pointer[table])
	}
	maps.DeleteFunc(r.tables, func(_ int64, t weak.Pointer[table]) bool { return t.Value() == nil })
	r.sweepAt = 2*len(r.tables) + 1024
}

// lookup returns the table whose handle is v, or nil.
func (r *Registry) lookup(v value) *table {
	if !flat.IsList(v) || v.Tally() != 2 || !arrays.Equal(v.Item(0), marker) {
		return nil
	}
	number, ok := v.Item(1).Int()
	if !ok {
		return nil
	}
	t := r.tables[number].Value()
	runtime.KeepAlive(v)
	return t
}

// Export returns the tables that still have a handle, as a list with an item
// [Number, Capacity, Metadata, Keys, Values] for each.
func (r *Registry) Export(h *flat.Heap) flat.Value {
	if len(r.tables) > 0 {
		runtime.GC()
	}
	records := h.Build(len(r.tables))
	for _, number := range slices.Sorted(maps.Keys(r.tables)) {
		if t := r.tables[number].Value(); t != nil {
			records.Add(h.List(arrays.Int(number), flat.Int(len(t.slots)), t.meta, t.keys(h), t.values(h)))
		}
	}
	return records.List()
}

var errMalformed = errors.New("its tables are damaged")

// Import replaces the tables by those that Export gave, or by none for Null. After an error they are
// as they were.
func (r *Registry) Import(h *flat.Heap, exported flat.Value) error {
	if !flat.IsList(exported) {
		return errMalformed
	}
	fresh := Registry{tables: make(map[int64]weak.Pointer[table])}
	for _, record := range exported.Items() {
		number, ok := flat.First(record).Int()
		t := importTable(h, record)
		if t == nil || !ok || number <= fresh.last || number > maxNumber {
			return errMalformed
		}
		fresh.tables[number], fresh.last, fresh.imported = weak.Make(t), number, append(fresh.imported, t)
	}
	*r = fresh
	return nil
}

// maxNumber leaves room to number more tables than could ever be made.
const maxNumber = 1 << 62

func importTable(h *heap, record value) *table {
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
		if key, ok = asKey(h, key); !ok {
			return nil
		}
		t.set(h, key, values.Item(i))
	}
	return t
}
