package prim

import "github.com/nial/nial/internal/value/heap"

// Switch reads an argument that turns something on or off. It is a Boolean or an integer, or an array
// whose only item is one.
func Switch(v heap.Value) (on, ok bool) {
	if v.Tally() != 1 {
		return false, false
	}
	if n, ok := v.Item(0).Int(); ok {
		return n != 0, true
	}
	return v.Item(0).Bool()
}
