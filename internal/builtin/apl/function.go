package apl

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

// Function returns the prototype function of f.
func Function(f operation) operation {
	same := func(t *prim.Transform, operand operation) operation { return &prim.Transform{T: t.T, F: operand} }
	return &rewritten{rule: &rule{primitive: primitiveFunction, transform: same}, original: f}
}

// APL's errors. As in APL, an error anywhere in an array is the result for the whole of it.
var (
	rankError   = arrays.Fault("?rank")
	lengthError = arrays.Fault("?length")
	domainError = arrays.Fault("?domain")
)

func primitiveFunction(op *prim.Op) operation {
	switch {
	case op.ID == id.Inverse:
		return &prim.Op{Doc: op.Doc, Unary: unary(inverseShape)}
	case op.ID == id.Solve:
		return &prim.Op{Doc: op.Doc, Binary: binary(solutionShape)}
	case op.Pervasion == prim.NotPervasive:
		return op
	case !isArithmetic(op):
		return &prim.Op{Doc: prim.Doc{Name: "not " + op.Name}, Binary: binary(strictNotMate)}
	case op.Pervasion == prim.UnaryPervasive:
		return &prim.Op{Unary: unary(identity)}
	}
	// The name lets REDUCE find the identity element, as it does for the operation itself.
	return &prim.Op{Doc: prim.Doc{Name: "sum"}, Traits: prim.Traits{ID: id.Sum, Reduction: id.Sum}, Unary: unary(strictSum), Binary: binary(strictPlus)}
}

// isArithmetic reports whether the prototype function of op wants numbers.
func isArithmetic(op *prim.Op) bool {
	return op.Pervasion != prim.NotPervasive && op.ID != id.Match && op.ID != id.Mate
}

// unary and binary turn a function into an operation. When the function returns false, its result is an
// error, which the operation raises as a fault.
func unary(f func(h *heap.Heap, a value) (value, bool)) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		result, ok := f(h, a)
		return raiseUnless(h, ok, result)
	}
}

func binary(f func(h *heap.Heap, a, b value) (value, bool)) func(*heap.Heap, value, value) value {
	return func(h *heap.Heap, a, b value) value {
		result, ok := f(h, a, b)
		return raiseUnless(h, ok, result)
	}
}

func raiseUnless(h *heap.Heap, ok bool, result value) value {
	if ok {
		return result
	}
	return h.Raise(result)
}

// number accepts an atom that is a number. An error from an earlier step stays what it was.
func number(atom value) (value, bool) {
	switch {
	case atom.Kind() <= arrays.KindComplex:
		return atom, true
	case arrays.Equal(atom, rankError), arrays.Equal(atom, lengthError):
		return atom, false
	}
	return domainError, false
}

// asNumeric makes the exception that every APL makes: a simple empty array of characters is accepted as
// an empty array of numbers.
func asNumeric(h *heap.Heap, a value) value {
	if a.Tally() == 0 && heap.First(a).Kind() == arrays.KindChar {
		return h.Like(arrays.Null(), a)
	}
	return a
}

func identity(h *heap.Heap, a value) (value, bool) {
	if a.IsAtom() {
		return number(a)
	}
	a = asNumeric(h, a)
	return mapStrictly(h, a, a, func(h *heap.Heap, item, _ value) (value, bool) { return identity(h, item) })
}

func strictPlus(h *heap.Heap, a, b value) (value, bool) {
	if !a.IsAtom() || !b.IsAtom() {
		return mapStrictly(h, asNumeric(h, a), asNumeric(h, b), strictPlus)
	}
	for _, atom := range []value{a, b} {
		if failure, ok := number(atom); !ok {
			return failure, false
		}
	}
	return predefined()[id.Plus].ApplyPair(h, a, b), true
}

func strictSum(h *heap.Heap, a value) (total value, ok bool) {
	total = arrays.Int(0)
	for _, item := range a.Items() {
		if total, ok = strictPlus(h, total, item); !ok {
			return total, false
		}
	}
	return total, true
}

func strictNotMate(h *heap.Heap, a, b value) (value, bool) {
	if !a.IsAtom() || !b.IsAtom() {
		return mapStrictly(h, a, b, strictNotMate)
	}
	mates, _ := predefined()[id.Mate].ApplyPair(h, a, b).Bool()
	return arrays.Bool(!mates), true
}

// mapStrictly is EACHBOTH f as APL has it: only an array with one item extends, and nothing is trimmed.
func mapStrictly(h *heap.Heap, a, b value, f func(h *heap.Heap, a, b value) (value, bool)) (value, bool) {
	model := a
	switch {
	case a.Tally() == 1 && (b.Tally() != 1 || b.Valence() > a.Valence()):
		model = b
	case b.Tally() == 1:
	case a.Valence() != b.Valence():
		return rankError, false
	case !heap.SameShape(a, b):
		return lengthError, false
	}
	results := h.Build(model.Tally())
	for i := range max(model.Tally(), 1) {
		result, ok := f(h, extendedItem(a, i), extendedItem(b, i))
		switch {
		case !ok:
			return result, false
		case model.Tally() == 0:
			return h.Like(h.Void(result), model), true
		}
		results.Add(result)
	}
	return h.Like(results.List(), model), true
}

func extendedItem(a value, i int) value {
	if a.Tally() <= 1 {
		return heap.First(a)
	}
	return a.Item(i)
}

// inverseShape gives zeros in the shape of the inverse of a: that of its transpose.
func inverseShape(h *heap.Heap, a value) (value, bool) {
	if failure, ok := matrix(h, a); !ok {
		return failure, false
	}
	shape := a.Shape()
	slices.Reverse(shape)
	return zeros(h, shape), true
}

// solutionShape gives zeros in the shape of a solve b: that of the inner product of a's transpose and b.
func solutionShape(h *heap.Heap, a, b value) (value, bool) {
	var shape, equations []int
	for _, side := range []value{a, b} {
		if failure, ok := matrix(h, side); !ok {
			return failure, false
		}
		if extents := heap.ShapeOf(side); len(extents) > 0 {
			shape = append(shape, extents[1:]...)
			if side.Tally() != 1 {
				equations = append(equations, extents[0])
			}
		}
	}
	if len(equations) == 2 && equations[0] != equations[1] {
		return lengthError, false
	}
	return zeros(h, shape), true
}

// matrix accepts a simple array of numbers with no more than two axes.
func matrix(h *heap.Heap, a value) (value, bool) {
	switch {
	case a.Valence() > 2:
		return rankError, false
	case !heap.IsSimple(a):
		return domainError, false
	}
	return identity(h, a)
}

func zeros(h *heap.Heap, shape []int) value {
	return h.Shaped(lists.Cycle(h, arrays.Null(), heap.TallyOf(shape...)), shape)
}
