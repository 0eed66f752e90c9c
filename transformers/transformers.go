// Package transformers holds the predefined transformers, each declared beside its code.
//
// A transformer sees its operand only as a prim.Operation, and works with any. It also recognises
// the predefined operations for which it knows a shorter way to the same result.
package transformers

import (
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

// The operations with which transformers are defined.
var (
	cart      = ops.Named("cart")
	fuse      = ops.Named("fuse")
	grid      = ops.Named("grid")
	mix       = ops.Named("mix")
	product   = ops.Named("product")
	sublist   = ops.Named("sublist")
	sum       = ops.Named("sum")
	transpose = ops.Named("transpose")
)
