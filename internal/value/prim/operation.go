package prim

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// An Operation is what a transformer is given: a predefined operation, one of the forms in this
// file, or compiled code.
//
// The caller holds the arguments, as the rules in package store require. The result is not held, and
// may be the value of a variable that the next application of any Operation overwrites.
type Operation interface {
	Apply(h *Heap, a Value) Value
	// ApplyPair is Apply to the pair of a and b, which it need not make.
	ApplyPair(h *Heap, a, b Value) Value
}

// Pass applies f to a value that the caller does not hold and will not use again, such as the result of
// another operation. It holds the value meanwhile, and then recycles it if it can.
func Pass(h *Heap, f Operation, a Value) Value {
	mark := h.Hold(a)
	result := f.Apply(h, a)
	h.Release(mark)
	h.RecycleAfter(a, result)
	return result
}

// PassLeft is Pass for the first item of a pair. The caller holds the second.
func PassLeft(h *Heap, f Operation, a, b Value) Value {
	mark := h.Hold(a)
	result := f.ApplyPair(h, a, b)
	h.Release(mark)
	h.RecycleAfter(a, result)
	return result
}

// PassRight is Pass for the second item of a pair. The caller holds the first.
func PassRight(h *Heap, f Operation, a, b Value) Value {
	mark := h.Hold(b)
	result := f.ApplyPair(h, a, b)
	h.Release(mark)
	h.RecycleAfter(b, result)
	return result
}

// Map lists the results of f on the items of a, which has some.
func Map(h *Heap, f Operation, a Value) Value {
	results := h.Build(a.Tally())
	for i := range a.Tally() {
		h.Poll()
		results.Add(f.Apply(h, a.Item(i)))
	}
	return results.List()
}

// A Mapper is an Operation with a quicker way to do the function Map.
type Mapper interface {
	Map(h *Heap, a Value) Value
}

// Apply implements Operation.
func (op *Op) Apply(h *Heap, a Value) Value {
	switch {
	case op.Unary != nil:
		return op.Unary(h, a)
	case a.Kind() == arrays.KindFault && (op.Pervasion != NotPervasive || !heap.IsNoExpr(a)):
		return a // it tells more than one about pairs would
	case a.Tally() != 2:
		return notPair(h, op.Name)
	}
	return op.Binary(h, a.Item(0), a.Item(1))
}

// ApplyPair implements Operation.
func (op *Op) ApplyPair(h *Heap, a, b Value) Value {
	if op.Binary == nil {
		return op.Unary(h, h.List(a, b))
	}
	return op.Binary(h, a, b)
}

func notPair(h *Heap, name string) Value { return h.Fault("?argument of " + name + " must be a pair") }

// Apply applies the transform of f to a.
func (t *Transformer) Apply(h *Heap, f Operation, a Value) Value {
	switch {
	case t.Unary != nil:
		return t.Unary(h, f, a)
	case a.Tally() != 2:
		return notPair(h, "a transform by "+t.Name)
	}
	return t.Binary(h, f, a.Item(0), a.Item(1))
}

// A Transform is the operation T f.
type Transform struct {
	T *Transformer
	F Operation
}

// Apply implements Operation.
func (t *Transform) Apply(h *Heap, a Value) Value { return t.T.Apply(h, t.F, a) }

// ApplyPair implements Operation.
func (t *Transform) ApplyPair(h *Heap, a, b Value) Value {
	if t.T.Binary == nil {
		return Pass(h, t, h.List(a, b))
	}
	return t.T.Binary(h, t.F, a, b)
}

// A Composition is the operation (f g): G and then F.
type Composition struct{ F, G Operation }

// Apply implements Operation.
func (c *Composition) Apply(h *Heap, a Value) Value { return Pass(h, c.F, c.G.Apply(h, a)) }

// ApplyPair implements Operation.
func (c *Composition) ApplyPair(h *Heap, a, b Value) Value {
	return Pass(h, c.F, c.G.ApplyPair(h, a, b))
}

// A Curried is the operation (A f), which applies F to the pair of Left and its argument.
type Curried struct {
	Left Value
	F    Operation
}

// Apply implements Operation.
func (c *Curried) Apply(h *Heap, a Value) Value { return c.F.ApplyPair(h, c.Left, a) }

// ApplyPair implements Operation.
func (c *Curried) ApplyPair(h *Heap, a, b Value) Value { return Pass(h, c, h.List(a, b)) }

// An Atlas is the operation [f,g,...], which lists the results of its Ops on one argument.
type Atlas struct{ Ops []Operation }

// Apply implements Operation.
func (t *Atlas) Apply(h *Heap, a Value) Value {
	if len(t.Ops) == 2 { // the commonest kind, which is quicker without a Builder
		first := t.Ops[0].Apply(h, a)
		mark := h.Hold(first)
		second := t.Ops[1].Apply(h, a)
		h.Release(mark)
		return h.List(first, second)
	}
	results := h.Build(len(t.Ops))
	for _, f := range t.Ops {
		results.Add(f.Apply(h, a))
	}
	return results.List()
}

// ApplyPair implements Operation.
func (t *Atlas) ApplyPair(h *Heap, a, b Value) Value {
	results := h.Build(len(t.Ops))
	for _, f := range t.Ops {
		results.Add(f.ApplyPair(h, a, b))
	}
	return results.List()
}

// A Named is compiled code that stands for an operation with more structure, such as a name
// defined as an atlas. Its parts are found on demand because a definition may mention itself.
type Named interface {
	Operation
	// Definition returns that operation, or nil if there is none.
	Definition() Operation
}

// A KeyComparator is compiled code that may be of the form OP A B { (key A) compare (key B) }.
type KeyComparator interface {
	ComparesKeys() (compare, key Operation, ok bool)
}

// Resolve returns f as an *Op or one of the forms in this file if it is one, under whatever name.
func Resolve(f Operation) Operation {
	if named, ok := f.(Named); ok {
		if definition := named.Definition(); definition != nil {
			return definition
		}
	}
	return f
}
