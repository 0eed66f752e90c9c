package hashtable

import (
	"slices"

	"github.com/nial/nial/internal/value/store"
)

// Follow makes a census go on from each handle that it meets into the handle's table. The map that it
// returns gets the numbers of those tables as the census proceeds.
func (r *Registry) Follow(c *store.Census) (reached map[int64]*table) {
	reached = map[int64]*table{}
	byMarker := map[uint64][]int64{}
	for number, t := range r.tables {
		byMarker[t.markerHash] = append(byMarker[t.markerHash], number)
	}
	c.OnAnchor = func(marker store.Ref) {
		for _, number := range byMarker[hashOfMarker(value(marker))] {
			if t := r.tables[number].Value(); t != nil && t.marker == value(marker) {
				reached[number] = t
				t.measure(c)
			}
		}
	}
	return reached
}

func (t *table) measure(c *store.Census) {
	c.Bytes += int64(registeredSize + entrySize*cap(t.entries) + 4*len(t.slots))
	c.Add(store.Ref(t.meta))
	for _, e := range t.entries {
		c.Add(store.Ref(e.key))
		c.Add(store.Ref(e.value))
	}
}

// reachable returns, by number, the tables that have a handle in the roots or in one of those tables.
func (r *Registry) reachable(roots []value) map[int64]*table {
	if len(r.tables) == 0 {
		return nil
	}
	var c store.Census
	reached := r.Follow(&c)
	for _, v := range roots {
		c.Add(store.Ref(v))
	}
	return reached
}

// Clone returns a Registry in which the handles within the roots find copies of their tables. A
// table and its copy share their entries until one of them is changed.
func (r *Registry) Clone(roots []value) Registry {
	clone := Registry{tables: map[int64]registration{}, last: r.last}
	for number, t := range r.reachable(roots) {
		t.isShared = true
		twin := new(*t)
		clone.tables[number], clone.inherited = registrationOf(twin), append(clone.inherited, twin)
	}
	return clone
}

// unshare gives t entries of its own, before they are changed.
func (t *table) unshare() {
	if t.isShared {
		t.entries, t.slots, t.isShared = slices.Clone(t.entries), slices.Clone(t.slots), false
	}
}
