// Package transformers holds the predefined transformers, each declared beside its code.
//
// A transformer sees its operand only as a prim.Operation, and works with any. It also recognises
// the predefined operations for which it knows a shorter way to the same result.
package transformers

import (
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/prim"
)

type (
	value     = flat.Value
	heap      = flat.Heap
	operation = prim.Operation
)

// Groups returns the declarations of the transformers, by topic.
func Groups() []prim.Group {
	return []prim.Group{mapping}
}
