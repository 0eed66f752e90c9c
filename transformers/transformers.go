// Package transformers holds the predefined transformers, each declared beside its code.
//
// A transformer sees its operand only as a prim.Operation, and works with any. It also recognises
// the predefined operations for which it knows a shorter way to the same result.
package transformers

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/prim"
	"github.com/nial/nial/ops"
)

type (
	value     = flat.Value
	heap      = flat.Heap
	operation = prim.Operation
)

// Groups returns the declarations of the transformers, by topic.
func Groups() []prim.Group {
	return []prim.Group{mapping, products, reducing, ranking, selecting, sorting, control, recursion, trains, prototypes}
}

// ofPair returns the Unary of a transformer that takes a pair, and passes on a fault that it is given instead.
func ofPair(name string, binary func(h *heap, f operation, a, b value) value) func(*heap, operation, value) value {
	strict := prim.Transformer{Doc: prim.Doc{Name: name}, Binary: binary}
	return func(h *heap, f operation, a value) value {
		if a.Kind() == arrays.KindFault {
			return a
		}
		return strict.Apply(h, f, a)
	}
}

// The operations with which transformers are defined.
var (
	cart      = ops.Named("cart")
	fuse      = ops.Named("fuse")
	grid      = ops.Named("grid")
	match     = ops.Named("match")
	mix       = ops.Named("mix")
	not       = ops.Named("not")
	product   = ops.Named("product")
	sublist   = ops.Named("sublist")
	sum       = ops.Named("sum")
	transpose = ops.Named("transpose")
)
