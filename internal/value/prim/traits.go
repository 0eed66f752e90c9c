package prim

import "github.com/nial/nial/internal/value/id"

// Traits are what an operation declares about itself so that other code can recognise it and take short cuts.
type Traits struct {
	ID id.Op
	// Reduction is set if the operation is associative. It is the one that reduces a whole list by it.
	Reduction id.Op
	// OnlyReads says of a Stateful operation that it looks at the settings and changes nothing.
	OnlyReads bool

	Scalar   Scalar
	TrueOf   Outcomes // for Compares
	Position int8     // for TakesItem: from the front, or if negative from the back
}

// With returns op with the traits.
func (op Op) With(traits Traits) Op {
	op.Traits = traits
	return op
}

// IsAssociative reports whether the way in which applications are grouped does not matter.
func (t Traits) IsAssociative() bool { return t.Reduction != 0 }

// IsOrdering reports whether the operation is one of <, <=, > and >=.
func (t Traits) IsOrdering() bool { return t.Scalar == Compares && !t.TrueOf.IsEquality() }

// Scalar says which instruction of the machine does the common cases of an operation without calling it.
type Scalar uint8

// The things that the machine can do itself.
const (
	NoScalar Scalar = iota

	// These take two atoms.
	Adds
	Subtracts
	Multiplies
	Divides
	DividesIntegers
	TakesRemainder
	TakesGreater
	TakesLesser
	Compares
	Conjoins
	Disjoins

	// These take a list and another array.
	Picks
	AddsFirst
	AddsLast
	Joins

	// These take one array.
	Negates
	CountsItems
	TestsEmpty
	TestsAtomic
	TakesItem
)

// Outcomes is a set of the results of comparing two numbers.
type Outcomes uint8

// The outcomes.
const (
	Less Outcomes = 1 << iota
	Equal
	Greater

	AllOutcomes = Less | Equal | Greater
)

// IsEquality reports whether the set asks nothing about order.
func (o Outcomes) IsEquality() bool { return o == Equal || o == Less|Greater }

// TraitsOf returns the traits of the predefined operation that f is, under whatever name. For any
// other operation they are all zero.
func TraitsOf(f Operation) Traits {
	if op, ok := Resolve(f).(*Op); ok {
		return op.Traits
	}
	return Traits{}
}

// OperandOf returns g if f is the transform of g by the predefined transformer t.
func OperandOf(t id.Transformer, f Operation) (g Operation, ok bool) {
	if transform, ok := Resolve(f).(*Transform); ok && transform.T.ID == t {
		return transform.F, true
	}
	return f, false
}

// A Table gives the operations that have an identity.
type Table [id.OpLimit]*Op

// TableOf returns the Table of the operations in some groups.
func TableOf(groups []Group) *Table {
	var table Table
	for _, group := range groups {
		for i := range group.Ops {
			table[group.Ops[i].ID] = &group.Ops[i]
		}
	}
	table[0] = nil
	return &table
}
