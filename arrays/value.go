// Package arrays defines the values of Nial: atoms, and rectangular arrays whose items are values.
//
// A Value is immutable, two words long, and safe to use from several goroutines. How its items are
// stored never shows: equal values compare and hash alike, whatever made them. Compare values with
// [Equal], not with ==.
//
// The build tag v4 selects the model of array theory; see [V4]. The models differ here in one thing,
// the virtual item of an empty array; see [Void] and [Value.First]. The rules in which operations
// differ are gathered in the package internal/algo/model.
package arrays

import (
	"math"

	"github.com/nial/nial/internal/value/store"
)

// A Value is an atom or an array of values. The zero Value is the integer 0.
type Value store.Ref

// Kind is the type of an atom, or KindArray.
type Kind uint8

// The kinds of value, in the order in which atoms sort.
const (
	KindBool    = Kind(store.Boolean)
	KindInt     = Kind(store.Integer)
	KindReal    = Kind(store.Real)
	KindComplex = Kind(store.Complex)
	KindChar    = Kind(store.Character)
	KindPhrase  = Kind(store.Phrase)
	KindFault   = Kind(store.Fault)
	KindArray   = Kind(store.Array)
)

// Bool returns a Boolean atom.
func Bool(b bool) Value { return Value(store.OfBool(b)) }

// Int returns an integer atom.
func Int(i int64) Value { return Value(store.OfInt(i)) }

// Real returns a real atom.
func Real(x float64) Value { return Value(store.OfReal(x)) }

// Complex returns a complex atom. Only V4 has a notation for them.
func Complex(z complex128) Value { return Value(store.OfComplex(z)) }

// Char returns a character atom.
func Char(c rune) Value { return Value(store.OfChar(c)) }

// Phrase returns a phrase: an atom that holds a text.
func Phrase(text string) Value { return Value(store.OfText(store.Phrase, text)) }

// Fault returns a fault. By custom its text starts with a question mark, as in "?address".
func Fault(text string) Value { return Value(store.OfText(store.Fault, text)) }

// Kind returns the type of an atom, and KindArray for any other value.
func (v Value) Kind() Kind { return Kind(store.Ref(v).Kind()) }

// IsAtom reports whether v is an atom.
func (v Value) IsAtom() bool { return store.Ref(v).IsAtom() }

// Bool returns the truth of a Boolean atom. For any other value it returns false and false.
func (v Value) Bool() (b, ok bool) {
	if !store.Ref(v).IsBool() {
		return false, false
	}
	return store.Ref(v).Bits() != 0, true
}

// Int returns the number in an integer atom. For any other value it returns 0 and false.
func (v Value) Int() (i int64, ok bool) {
	if !store.Ref(v).IsInt() {
		return 0, false
	}
	return int64(store.Ref(v).Bits()), true
}

// Real returns the number in a real atom. For any other value, even an integer, it returns 0 and
// false. [Value.Float] converts the other numbers.
func (v Value) Real() (x float64, ok bool) {
	if !store.Ref(v).IsReal() {
		return 0, false
	}
	return math.Float64frombits(store.Ref(v).Bits()), true
}

// Float converts a Boolean, integer or real atom to the nearest float64. For any other value it
// returns 0 and false.
func (v Value) Float() (x float64, ok bool) {
	switch r := store.Ref(v); {
	case r.IsNumber():
		return r.AsReal(), true
	case r.IsBool():
		return float64(r.Bits()), true
	}
	return 0, false
}

// Complex returns the number in a complex atom. For any other value it returns 0 and false.
func (v Value) Complex() (z complex128, ok bool) {
	return store.Ref(v).Complex(), v.Kind() == KindComplex
}

// Char returns the code point of a character atom. For any other value it returns 0 and false.
func (v Value) Char() (c rune, ok bool) {
	if !store.Ref(v).IsChar() {
		return 0, false
	}
	return rune(store.Ref(v).Bits()), true
}

// Tally returns the number of items of v. An atom has one, itself.
func (v Value) Tally() int {
	if v.IsAtom() {
		return 1
	}
	return store.Ref(v).Len()
}

// Valence returns the number of axes of v.
func (v Value) Valence() int {
	if store.Ref(v).IsList() {
		return 1
	}
	return len(store.Ref(v).Shape())
}

// Shape returns the extent of each axis of v, in a new slice.
func (v Value) Shape() []int {
	if store.Ref(v).IsList() {
		return []int{store.Ref(v).Len()}
	}
	return append([]int(nil), store.Ref(v).Shape()...)
}

// Item returns item i of v in row-major order. Like indexing a slice, it panics unless i is below the tally.
func (v Value) Item(i int) Value { return Value(store.Ref(v).Item(i)) }
