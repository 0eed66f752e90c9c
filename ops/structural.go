package ops

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// structuralGroups are the operations that measure, select and arrange items, whatever those are.
var structuralGroups = []prim.Group{
	measuring, predicates, constructing, reshaping, generating, selecting, taking, masking, inserting,
	rearranging, nesting, searching, sorting, eliding,
}

// asForm applies f to a pair, and to anything else as an operation form with two parameters does.
// It serves the operations that the language defines by such forms.
func asForm(f func(h *heap.Heap, a, b value) value) func(h *heap.Heap, pair value) value {
	return func(h *heap.Heap, pair value) value {
		if pair.Tally() != 2 {
			return h.Fault("?op_parameter")
		}
		return f(h, pair.Item(0), pair.Item(1))
	}
}
