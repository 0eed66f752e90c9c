package arrays

import "github.com/nial/nial/internal/value/store"

var null = Value(store.Hiding(store.OfInt(0)))

// Null returns the empty list. In V4 it hides 0.
func Null() Value { return null }

// Void returns an empty list. In V4 it hides item; in V6 it is Null. Every empty array starts here.
func Void(item Value) Value {
	if !V4 || item == Int(0) {
		return null
	}
	return Value(store.Hiding(store.Ref(item)))
}

// First returns the first item of v, which for an empty array of V4 is its virtual item. An empty
// array of V6 has none.
func (v Value) First() (item Value, ok bool) {
	if v.Tally() > 0 {
		return v.Item(0), true
	}
	return Value(store.Ref(v).Virtual()), V4
}
