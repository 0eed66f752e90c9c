package engine

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// globals are the program's global names, and the predefined variables that it has used. A name keeps its cell and
// its role until the whole workspace is replaced, because compiled code refers to cells directly.
type globals struct {
	cells map[string]*compile.Cell
	order []*compile.Cell // the program's own names, in the order in which they were introduced

	generation int // how often the workspace has been replaced
}

func (g *globals) all(yield func(*compile.Cell) bool) { maps.Values(g.cells)(yield) }

// Lookup implements syntax.Globals.
func (e *Engine) Lookup(name string) (syntax.Role, syntax.Origin) {
	b := e.predefined.names[name]
	if cell := e.globals.cells[name]; cell != nil && b.variable == nil {
		return cell.Role, syntax.Program
	}
	return b.role, b.origin()
}

// Names implements syntax.Globals.
func (e *Engine) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range e.predefined.names {
			if !yield(name) {
				return
			}
		}
		for _, cell := range slices.Backward(e.globals.order) {
			if e.predefined.names[cell.Name].doc == nil && !yield(cell.Name) {
				return
			}
		}
	}
}

// Cells returns the program's global names, in the order in which they were introduced.
func (e *Engine) Cells() []*compile.Cell { return e.globals.order }

// cell returns the cell of a global name of the program or of a predefined variable, or nil.
func (e *Engine) cell(name string) *compile.Cell {
	cell := e.globals.cells[name]
	if variable := e.predefined.names[name].variable; cell == nil && variable != nil {
		cell = e.newCell(name, syntax.Variable)
		vm.Assign(&cell.Value, variable.Initial(e.Heap))
	}
	return cell
}

func (e *Engine) newCell(name string, role syntax.Role) *compile.Cell {
	if e.globals.cells == nil {
		e.globals.cells = map[string]*compile.Cell{}
	}
	e.Heap.Charge(256)
	e.globals.cells[name] = &compile.Cell{Name: name, Role: role, Value: heap.NoValue}
	return e.globals.cells[name]
}

// introduce gives the program a global name, if it does not have it yet.
func (e *Engine) introduce(name string, role syntax.Role) *compile.Cell {
	if cell := e.cell(name); cell != nil {
		return cell
	}
	if e.predefined.names[name].doc != nil || name == "SELF" {
		clear(e.compiled) // cached code may use the predefined meaning that this name now hides
	}
	cell := e.newCell(name, role)
	e.globals.order = append(e.globals.order, cell)
	return cell
}

// Global returns the value of a global variable, whose name may be in any case.
func (e *Engine) Global(name string) (v value, ok bool) {
	cell := e.cell(strings.ToUpper(name))
	if cell == nil || cell.Role != syntax.Variable {
		return v, false
	}
	return heap.Share(cell.Value), true
}

// AssignGlobal assigns v to a global variable, which it creates if necessary. It reports false if the name has
// another role.
func (e *Engine) AssignGlobal(_ *heap.Heap, name string, v value) bool {
	variable := e.globalVariable(strings.ToUpper(name), true)
	if variable != nil {
		vm.Assign(variable, v)
	}
	return variable != nil
}

// globalVariable returns the address of a global variable, or nil. With create, a name that is free becomes a
// variable.
func (e *Engine) globalVariable(name string, create bool) *value {
	switch role, origin := e.Lookup(name); {
	case origin == syntax.Program || origin == syntax.Predefined:
		if role != syntax.Variable {
			return nil
		}
	case !create || name == "":
		return nil
	}
	return &e.introduce(name, syntax.Variable).Value
}
