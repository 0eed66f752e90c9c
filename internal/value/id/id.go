// Package id names the predefined operations and transformers that other code has to recognise, such
// as a short cut in the compiler. A misspelt identity does not compile, where a misspelt name would
// only lose the short cut. A test checks that each is declared exactly once.
package id

// Op is the identity of a predefined operation. It is 0 for one that nothing needs to recognise.
type Op uint8

// The operations.
const (
	_ Op = iota
	And
	Append
	Assert
	Cart
	Choose
	Count
	DeepPlace
	Drop
	DropRight
	Equal
	Find
	First
	Front
	Fuse
	Greater
	GreaterOrEqual
	Grid
	Hitch
	In
	Inverse
	Less
	LessOrEqual
	Link
	Match
	Mate
	Max
	Min
	Mix
	Not
	NotIn
	Or
	Pick
	Place
	PlaceAll
	Plus
	Product
	Reshape
	Rest
	Rotate
	Second
	SeePrimCalls
	SeeUserCalls
	Set
	Solve
	Sublist
	Sum
	Take
	TakeRight
	Tally
	Tell
	Times
	Transpose
	Type
	Unequal
	Up
	Watch
	Xor

	// OpLimit is above the identities of all operations.
	OpLimit
)

// Transformer is the identity of a predefined transformer, or 0.
type Transformer uint8

// The transformers.
const (
	_ Transformer = iota
	Accumulate
	ByColumns
	ByRows
	Converse
	Each
	EachAll
	EachBoth
	EachLeft
	EachRight
	Filter
	Fork
	Grade
	Hook
	Inner
	Leaf
	Outer
	Partition
	Rank
	RankBoth
	Reduce
	ReduceColumns
	ReduceRows
	Reflex
	Sort
	Train
	Twig

	// TransformerLimit is above the identities of all transformers.
	TransformerLimit
)
