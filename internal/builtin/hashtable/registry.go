// Package hashtable holds Q'Nial's hash tables, also called associative arrays.
//
// A table is mutable, and a change is seen through every reference to it, but Nial values are
// immutable. So the value that a program holds is only a handle: a marker phrase and a number, by which
// the workspace's Registry finds the table. A table may therefore contain its own handle without any
// value having a cycle.
//
// Each table has its own copy of the marker phrase, and a handle is valid only if it holds that same
// copy. So an equal value that comes from text, a file or another workspace is never mistaken for a
// table.
//
// The Registry's pointers are weak. The marker is what keeps a table alive, so a table is collected
// with its last handle, like any array.
package hashtable

import (
	"hash/maphash"
	"maps"
	"weak"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

type (
	value = heap.Value
)

const markerText = "<table>"

func isMarker(v value) bool {
	return v.Kind() == arrays.KindPhrase && store.Ref(v).Text() == markerText
}

// LooksLikeHandle reports whether v is equal to some handle.
func LooksLikeHandle(v value) bool {
	return heap.IsList(v) && v.Tally() == 2 && isMarker(v.Item(0)) && v.Item(1).Kind() == arrays.KindInt
}

// A Registry is the tables of one workspace. The zero Registry has none.
type Registry struct {
	tables  map[int64]registration
	last    int64 // the number of the newest table
	sweepAt int   // how large the map grows before the collected tables are taken out

	// The markers of cloned tables keep only the originals alive, so the Registry keeps the copies.
	inherited []*table
}

// A registration finds a table without keeping it alive. Following a weak pointer during a collection revives what it
// points to, so the hash of the marker tells which pointers are worth following.
type registration struct {
	weak.Pointer[table]
	markerHash uint64
}

var markerSeed = maphash.MakeSeed()

func hashOfMarker(marker value) uint64 { return maphash.Comparable(markerSeed, marker) }

func registrationOf(t *table) registration { return registration{weak.Make(t), hashOfMarker(t.marker)} }

// registeredSize is the bytes for a table's header, its anchor and its place in the map.
const registeredSize = 256

// register returns the handle for a new table.
func (r *Registry) register(h *heap.Heap, t *table) value {
	h.Charge(registeredSize)
	if len(r.tables) >= r.sweepAt {
		r.sweep()
	}
	r.last++
	t.marker = arrays.Phrase(markerText)
	r.tables[r.last] = registrationOf(t)
	store.Anchor(store.Ref(t.marker), t)
	return h.List(t.marker, arrays.Int(r.last))
}

func (r *Registry) sweep() {
	if r.tables == nil {
		r.tables = make(map[int64]registration)
	}
	maps.DeleteFunc(r.tables, func(_ int64, t registration) bool { return t.Value() == nil })
	r.sweepAt = 2*len(r.tables) + 1024
}

// lookup returns the table whose handle is v, or nil.
func (r *Registry) lookup(v value) *table {
	if !LooksLikeHandle(v) {
		return nil
	}
	number, _ := v.Item(1).Int()
	if t := r.tables[number].Value(); t != nil && t.marker == v.Item(0) {
		return t
	}
	return nil
}
