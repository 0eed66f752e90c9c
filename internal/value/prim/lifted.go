package prim

// Lifted is how an operation does many applications at once, as EACH would do them one by one. Either
// function may be nil. Each returns the list of the results, or false if the arguments are not of a
// kind that it knows. It raises no fault, and leaves it to the caller to find what empty results hide.
type Lifted struct {
	// Unary is given the list of the arguments.
	Unary func(h *Heap, arguments Value) (Value, bool)
	// Binary is given the left and right arguments of n applications. At least one of them varies.
	Binary func(h *Heap, a, b Arguments, n int) (Value, bool)
	// IsStructural says that the operation only arranges the items of its argument, or of its right
	// one, in a way that depends on nothing but their shape and the left argument.
	IsStructural bool
}

// Arguments is the list of the arguments of many applications or, if IsSame, the one argument of them all.
type Arguments struct {
	Value  Value
	IsSame bool
}

// At returns the argument of application i.
func (a Arguments) At(i int) Value {
	if a.IsSame {
		return a.Value
	}
	return a.Value.Item(i)
}

// HasLiftedForm reports whether there is any way of doing many applications of op at once.
func (op *Op) HasLiftedForm() bool {
	return op.Pervasion != NotPervasive || op.Lifted.Unary != nil || op.Lifted.Binary != nil || op.Lifted.IsStructural
}
