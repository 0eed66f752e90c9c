package engine

import (
	"slices"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// CopyFrom gives e, which is new, the names and settings of the original. Both are embedded, and
// afterwards they share only what is immutable: values, syntax trees, and the entries of hash tables,
// which are copied when they are first changed. The error is as for Protect.
func (e *Engine) CopyFrom(original *Engine) error {
	return e.Protect(func() {
		e.Settings = original.Settings
		e.ignoreInterrupts.Store(original.ignoreInterrupts.Load())
		e.random.SetState(original.random.State())
		e.patterns = original.patterns.Clone(e.Heap)
		e.reflection.CopyScopes(&original.reflection)
		e.copyNames(original)
		e.tables = original.tables.Clone(original.variableValues())
		e.Heap.Inherit(original.Heap)
	})
}

func (e *Engine) copyNames(original *Engine) {
	var definitions []*compile.Cell
	for _, cell := range slices.Concat(original.globals.order, original.changedPredefined()) {
		if twin := e.introduce(cell.Name, cell.Role); cell.Role == syntax.Variable {
			vm.Assign(&twin.Value, heap.Share(cell.Value))
		} else if cell.Node != nil {
			definitions = append(definitions, cell)
		}
	}
	// A definition that is older than a Go operation must keep the soft meaning which that one replaced.
	for _, op := range original.embedding.ops {
		definitions = slices.DeleteFunc(definitions, func(cell *compile.Cell) bool {
			if op.older[cell.Node] {
				e.copyDefinition(cell)
			}
			return op.older[cell.Node]
		})
		e.declareGoOp(op)
	}
	for _, cell := range definitions {
		e.copyDefinition(cell)
	}
}

// copyDefinition compiles a definition again, because code refers to the cells of one workspace.
func (e *Engine) copyDefinition(cell *compile.Cell) {
	fn, err := compile.Action(environment{e}, &syntax.Action{Source: cell.Source, Body: cell.Node}, nil)
	if err != nil {
		abort(syntaxError(err))
	}
	e.Machine.Run(fn, vm.Context{})
}
