// Package record holds what the names for data share. A record is a table of two columns: names, as
// strings, and values. A data file is a record of columns.
package record

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// Missing stands for a value that the data lacks. It is a fault that never triggers.
var Missing = arrays.Fault("?missing")

// IsMissing reports whether v is Missing.
func IsMissing(v heap.Value) bool { return v.Kind() == arrays.KindFault && arrays.Equal(v, Missing) }

// New returns the record with those names, and as many values.
func New(h *heap.Heap, names []string, values []heap.Value) heap.Value {
	items := h.Build(2 * len(names))
	for i, name := range names {
		items.Add(h.String(name))
		items.Add(values[i])
	}
	return h.Shaped(items.List(), []int{len(names), 2})
}

// Fields takes a record apart. It reports false if v is none. A name may also be a phrase.
func Fields(v heap.Value) (names []string, values []heap.Value, ok bool) {
	if v.Valence() != 2 || heap.ShapeOf(v)[1] != 2 {
		return nil, nil, false
	}
	for i := 0; i < v.Tally(); i += 2 {
		name, ok := Name(v.Item(i))
		if !ok {
			return nil, nil, false
		}
		names, values = append(names, name), append(values, v.Item(i+1))
	}
	return names, values, true
}

// Name returns the text of a string, a character or a phrase. Any empty list is the empty string.
func Name(v heap.Value) (name string, ok bool) {
	name, ok = v.Text()
	return name, ok && v.Kind() != arrays.KindFault
}
