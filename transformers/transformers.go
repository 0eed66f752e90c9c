// Package transformers holds the predefined transformers, each declared beside its code.
//
// A transformer sees its operand only as a prim.Operation, and works with any. It also recognises
// the predefined operations for which it knows a shorter way to the same result.
//
// A Go program finds one with [Lookup], and gives it operations from package ops.
package transformers

import (
	"sync"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/ops"
)

type (
	value     = heap.Value
	operation = prim.Operation
)

// Groups returns a copy of the declarations of the transformers, by topic.
func Groups() []prim.Group {
	copies := declarations()
	for i := range copies {
		copies[i] = copies[i].Copy()
	}
	return copies
}

func declarations() []prim.Group {
	return []prim.Group{mapping, products, reducing, ranking, selecting, sorting, control, recursion, trains, prototypes}
}

// ofPair returns the Unary of a transformer that takes a pair, and passes on a fault that it is given instead.
func ofPair(name string, binary func(h *heap.Heap, f operation, a, b value) value) func(*heap.Heap, operation, value) value {
	strict := prim.Transformer{Doc: prim.Doc{Name: name}, Binary: binary}
	return func(h *heap.Heap, f operation, a value) value {
		if a.Kind() == arrays.KindFault {
			return a
		}
		return strict.Apply(h, f, a)
	}
}

// predefined returns the operations with which transformers are defined. They are copied on first use, to spare the start.
var predefined = sync.OnceValue(func() *prim.Table { return prim.TableOf(ops.Groups()) })
