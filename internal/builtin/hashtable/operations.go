package hashtable

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

const (
	noEntry  = "?table has no entry for that key"
	notEntry = "?entry of a table must be a pair of a key and a value"
)

// notTable returns the fault for a value that is not the handle of a table.
func notTable(h *heap.Heap, v value) value {
	if LooksLikeHandle(v) {
		return h.Fault("?not a table: a handle from text, a file or another workspace does not work")
	}
	return h.Fault("?not a table: make one with tnew, acreate or _tcreate")
}

// unary returns f as an operation on a handle.
func (r *Registry) unary(f func(*heap.Heap, *table) value) func(*heap.Heap, value) value {
	return func(h *heap.Heap, handle value) value {
		if t := r.lookup(handle); t != nil {
			return f(h, t)
		}
		return notTable(h, handle)
	}
}

// binary returns f as an operation with a handle on its left.
func (r *Registry) binary(f func(*heap.Heap, *table, value) value) func(*heap.Heap, value, value) value {
	return func(h *heap.Heap, handle, b value) value {
		if t := r.lookup(handle); t != nil {
			return f(h, t, b)
		}
		return notTable(h, handle)
	}
}

func flipped(f func(*heap.Heap, value, value) value) func(*heap.Heap, value, value) value {
	return func(h *heap.Heap, a, b value) value { return f(h, b, a) }
}

func (r *Registry) create(h *heap.Heap, v value) value {
	capacity, ok := v.Int()
	if !ok {
		return h.Fault("?capacity of a table must be an integer")
	}
	return r.register(h, newTable(h, capacity))
}

func (r *Registry) fromPairs(h *heap.Heap, pairs value) value {
	t := newTable(h, minCapacity)
	if result := update(h, t, pairs); !heap.IsNoExpr(result) {
		return result
	}
	return r.register(h, t)
}

func (r *Registry) createNamed(h *heap.Heap, variables Variables, name, pairs value) value {
	handle := r.fromPairs(h, pairs)
	if handle.IsAtom() {
		return handle
	}
	if text, ok := name.Text(); !ok || !variables.AssignGlobal(h, text, handle) {
		return h.Fault("?first argument of acreate must be the name of a variable")
	}
	return heap.NoExpr
}

// put stores a pair of a key and a value. It returns the text of a fault if it cannot.
func put(h *heap.Heap, t *table, pair value) (faultText string) {
	if pair.Tally() != 2 {
		return notEntry
	}
	t.set(h, asKey(h, pair.Item(0)), pair.Item(1))
	return ""
}

func setPair(h *heap.Heap, t *table, pair value) value {
	if faultText := put(h, t, pair); faultText != "" {
		return h.Fault(faultText)
	}
	return pair.Item(1)
}

// update stores every good pair, and returns the fault for the first bad one.
func update(h *heap.Heap, t *table, pairs value) value {
	first := ""
	for _, pair := range pairs.Items() {
		h.Poll()
		if faultText := put(h, t, pair); first == "" {
			first = faultText
		}
	}
	if first != "" {
		return h.Fault(first)
	}
	return heap.NoExpr
}

// get looks up wanted, which is a key or else a pair of a key and a default value. A pair that the table has as a
// key is that key.
func get(h *heap.Heap, t *table, wanted value) value {
	key := asKey(h, wanted)
	isPair := wanted.Tally() == 2 && !isPlain(key)
	if !isPair || t.general > 0 {
		if v, found := t.get(key); found {
			return v
		}
	}
	if !isPair {
		return h.Fault(noEntry)
	}
	if v, found := t.get(asKey(h, wanted.Item(0))); found {
		return v
	}
	return wanted.Item(1)
}

// pick looks up a key. Programs that have only plain keys may give a default with one, as they do to get.
func pick(h *heap.Heap, t *table, wanted value) value {
	if t.general == 0 && wanted.Tally() == 2 && isPlain(asKey(h, wanted.Item(0))) {
		return get(h, t, wanted)
	}
	if v, found := t.get(asKey(h, wanted)); found {
		return v
	}
	return h.Fault(noEntry)
}

func has(h *heap.Heap, t *table, key value) value {
	_, found := t.get(asKey(h, key))
	return arrays.Bool(found)
}

func (r *Registry) remove(h *heap.Heap, handle, key, present, absent value) value {
	switch t := r.lookup(handle); {
	case t == nil:
		return h.Fault("?tdel_args")
	case t.remove(asKey(h, key)):
		return present
	}
	return absent
}

// Contents returns an array with a row for each key and its value, if v is the handle of a table.
func (r *Registry) Contents(h *heap.Heap, v heap.Value) (rows heap.Value, ok bool) {
	t := r.lookup(v)
	if t == nil {
		return rows, false
	}
	items := h.Build(2 * len(t.entries))
	for _, e := range t.entries {
		items.Add(e.key)
		items.Add(e.value)
	}
	return h.Shaped(items.List(), []int{len(t.entries), 2}), true
}

func (r *Registry) equal(h *heap.Heap, t *table, handle value) value {
	other := r.lookup(handle)
	if other == nil {
		return notTable(h, handle)
	}
	same := len(t.entries) == len(other.entries)
	for i := 0; same && i < len(t.entries); i++ {
		h.Poll()
		e, _ := other.find(t.entries[i].key, t.entries[i].hash)
		same = e != nil && arrays.Equal(e.value, t.entries[i].value)
	}
	return arrays.Bool(same)
}
