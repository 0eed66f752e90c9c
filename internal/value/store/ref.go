// Package store lays values out in memory. It is the only package that uses unsafe.
//
// A Ref is two words. An atom is its bits beside a pointer that tells its kind, so it never
// allocates, and the zero Ref is the integer 0. An array is a window, an offset and a length, on a
// store: a header and a run of items in one layout. Many lists can look at one store, so taking a
// part of a list allocates nothing. An array that is not a list has a header of its own, with its shape.
package store

import (
	"math"
	"unsafe"
)

// Kind tells the atom types, and arrays that are not atoms, apart.
type Kind uint8

// The kinds, in the order in which they sort.
const (
	Boolean Kind = iota
	Integer
	Real
	Complex
	Character
	Phrase
	Fault
	Array
)

// A Ref is an atom or an array.
type Ref struct {
	p *header // nil for an integer
	n uint64  // an atom's bits, or offset<<32 | length
}

type header struct {
	data    unsafe.Pointer
	kind    Kind
	layout  Layout
	flags   uint8
	class   uint8  // the size class of the memory, or 0; see allocate.go
	holders uint32 // see ownership.go
	depth   uint32 // no window on this store nests deeper

	// There is memory for room items. Every window lies between start and end, and the rest is spare.
	start, end, room uint32
}

const (
	hasShape   = 1 << iota // the header is the first field of a shaped
	isView                 // the memory belongs to another header too, so no list may grow in it
	isRagged               // see nested.go
	isColumns              // likewise
	hasPrivate             // some items are private; see ownership.go
	isPrivate              // one of the holders is the array that this one is an item of
	isPoisoned             // see audit.go
	isLent                 // see region.go

	isCompact = isRagged | isColumns
)

type textAtom struct {
	header
	text string
}

type complexAtom struct {
	header
	z complex128
}

// Only the addresses of the tags matter; nothing writes to them.
var (
	booleanTag   = header{kind: Boolean, holders: shared}
	realTag      = header{kind: Real, holders: shared}
	characterTag = header{kind: Character, holders: shared}
)

// OfInt returns an integer.
func OfInt(i int64) Ref { return Ref{n: uint64(i)} }

// OfReal returns a real.
func OfReal(x float64) Ref { return Ref{&realTag, math.Float64bits(x)} }

// OfChar returns a character.
func OfChar(c rune) Ref { return Ref{&characterTag, uint64(c)} }

// OfBool returns a Boolean.
func OfBool(b bool) Ref {
	var n uint64
	if b {
		n = 1
	}
	return Ref{&booleanTag, n}
}

// OfComplex returns a complex number.
func OfComplex(z complex128) Ref {
	return Ref{p: &(&complexAtom{header{kind: Complex, holders: shared}, z}).header}
}

// OfText returns a phrase or a fault. Its bits are a hash of the text, so most unequal ones differ there.
func OfText(kind Kind, text string) Ref {
	hash := uint64(14695981039346656037)
	for i := range len(text) {
		hash = (hash ^ uint64(text[i])) * 1099511628211
	}
	return Ref{&(&textAtom{header{kind: kind, holders: shared}, text}).header, hash}
}

// Kind returns the kind of r.
func (r Ref) Kind() Kind {
	if r.p == nil {
		return Integer
	}
	return r.p.kind
}

// IsInt reports whether r is an integer.
func (r Ref) IsInt() bool { return r.p == nil }

// IsReal reports whether r is a real.
func (r Ref) IsReal() bool { return r.p == &realTag }

// IsNumber reports whether r is an integer or a real.
func (r Ref) IsNumber() bool { return r.p == &realTag || r.p == nil }

// AsReal returns an integer or a real as a real.
func (r Ref) AsReal() float64 {
	if r.p == nil {
		return float64(int64(r.n))
	}
	return math.Float64frombits(r.n)
}

// SameSymbol reports whether two characters or two phrases are equal, if that is quick to tell.
func (r Ref) SameSymbol(s Ref) (same, ok bool) {
	return r.n == s.n, r.p != nil && s.p != nil && r.p.kind == s.p.kind &&
		(r.p.kind == Character || r.p.kind == Phrase && (r.n != s.n || r.p == s.p))
}

// IsBool reports whether r is a Boolean.
func (r Ref) IsBool() bool { return r.p == &booleanTag }

// IsChar reports whether r is a character.
func (r Ref) IsChar() bool { return r.p == &characterTag }

// IsAtom reports whether r is an atom.
func (r Ref) IsAtom() bool { return r.p == nil || r.p.kind != Array }

// Bits returns the word that an atom holds.
func (r Ref) Bits() uint64 { return r.n }

// Text returns the text of a phrase or fault, and "" for anything else.
func (r Ref) Text() string {
	if k := r.Kind(); k != Phrase && k != Fault {
		return ""
	}
	return (*textAtom)(unsafe.Pointer(r.p)).text
}

// Complex returns the value of a complex number, and 0 for anything else.
func (r Ref) Complex() complex128 {
	if r.Kind() != Complex {
		return 0
	}
	return (*complexAtom)(unsafe.Pointer(r.p)).z
}
