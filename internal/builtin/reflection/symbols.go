package reflection

import (
	"fmt"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (host *Host) symbolGroup() prim.Group {
	return prim.Group{
		Title: "Names and definitions",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "symbols", Usage: "symbols Switch",
				Help:    "The program's global names, each paired with its role. With 1, the predefined and reserved ones too.",
				Example: "X := 1; symbols 0", Result: `["X "var]`},
				Unary: host.symbols, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "erase", Usage: "erase Name",
				Help:    "Takes away the value or definition of a global name, which keeps its role.",
				Example: `X := 1; erase "X; X`, Result: "??no_value"},
				Unary: host.erase, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "see", Usage: "see Name",
				Help:    "Prints a definition as canonical text.",
				Example: `twice is 2*; see "twice`, Result: "??noexpr"},
				Unary: host.withDefinition(host.see), Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "getdef", Usage: "getdef Name",
				Help:    "The parse tree of a global definition.",
				Example: `twice is 2*; descan deparse getdef "twice`, Result: "['twice IS 2 *']"},
				Unary: host.withDefinition(func(h *heap.Heap, d *syntax.Definition) value { return host.TreeValue(host.Syntax, d, nil) }), Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "getsyms", Usage: "getsyms Name",
				Help:    "The parameters and the local names of a definition.",
				Example: `f IS OP N { M := N; M }; getsyms "f`, Result: `"N "M`},
				Unary: host.withDefinition(localNames), Effect: prim.Stateful},
		},
		Exprs: []prim.Expr{
			host.listing("Vars", syntax.Variable, "X := 1"),
			host.listing("Exprs", syntax.Expression, "X IS 1"),
			host.listing("Ops", syntax.Operation, "x IS first"),
			host.listing("Trs", syntax.Transformer, "X IS EACH"),
		},
	}
}

func (host *Host) listing(name string, role syntax.Role, example string) prim.Expr {
	return prim.Expr{
		Doc: prim.Doc{Name: name, Usage: name, Help: "The names of the program's global " + role.String() + "s, as phrases.",
			Example: example + "; " + name, Result: `["X]`},
		Effect: prim.Stateful,
		Eval: func(h *heap.Heap) value {
			var names []value
			for _, cell := range host.sortedCells() {
				if cell.Role == role {
					names = append(names, arrays.Phrase(cell.Name))
				}
			}
			return h.List(names...)
		},
	}
}

func (host *Host) sortedCells() []*compile.Cell {
	return slices.SortedFunc(slices.Values(host.Cells()), func(a, b *compile.Cell) int {
		return arrays.Compare(arrays.Phrase(a.Name), arrays.Phrase(b.Name))
	})
}

var roleWords = [...]string{syntax.Variable: "var", syntax.Expression: "expr", syntax.Operation: "op", syntax.Transformer: "tr"}

func (host *Host) symbols(h *heap.Heap, a value) value {
	all, ok := prim.Switch(a)
	if !ok {
		return h.Fault("?symbols needs 0 or 1")
	}
	var pairs []value
	add := func(name, role string) { pairs = append(pairs, h.List(arrays.Phrase(name), arrays.Phrase(role))) }
	for _, cell := range host.sortedCells() {
		add(cell.Name, roleWords[cell.Role])
	}
	if all {
		for _, name := range host.PredefinedNames() {
			if role, origin := host.Lookup(name); origin == syntax.Predefined || origin == syntax.Soft {
				add(name, roleWords[role])
			}
		}
		for _, word := range token.Reserved() {
			add(word, "res")
		}
	}
	return h.List(pairs...)
}

// ProgramCell returns the cell of the global name of the program that a spells, or else a fault.
func (host *Host) ProgramCell(h *heap.Heap, a value) (*compile.Cell, value) {
	name, ok := nameOf(h, a)
	switch _, origin := host.Lookup(name); {
	case !ok:
		return nil, h.Fault("?a name must be a phrase or a string")
	case origin == syntax.Unknown:
		return nil, h.Fault("?unknown name: " + name)
	case origin != syntax.Program:
		return nil, h.Fault("?system name")
	}
	return host.Cell(name), value{}
}

func (host *Host) erase(h *heap.Heap, a value) value {
	cell, fault := host.ProgramCell(h, a)
	if cell == nil {
		return fault
	}
	vm.Assign(&cell.Value, heap.NoValue)
	cell.Meaning = compile.Meaning{}
	host.Debugger.Forget(cell.Name)
	return heap.NoExpr
}

// withDefinition returns an operation that takes the name of a definition.
func (host *Host) withDefinition(use func(*heap.Heap, *syntax.Definition) value) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		cell, fault := host.ProgramCell(h, a)
		switch {
		case cell == nil:
			return fault
		case cell.Role == syntax.Variable:
			return h.Fault("?" + syntax.Spell(cell.Name, cell.Role) + " has no definition")
		case cell.Node != nil:
			return use(h, cell.Node)
		}
		action, err := host.Parse(&token.Source{Text: cell.Name + " IS " + standIns[cell.Role]}, nil, syntax.Options{})
		if err != nil {
			return syntaxFault(err)
		}
		return use(h, action.Body.(*syntax.Sequence).Items[0].(*syntax.Definition))
	}
}

// standIns are the meanings of a name that has been erased, or only declared EXTERNAL.
var standIns = [...]string{syntax.Expression: "No_expr", syntax.Operation: "no_op", syntax.Transformer: "NO_TR"}

func (host *Host) see(h *heap.Heap, d *syntax.Definition) value {
	for _, line := range host.Syntax.Lines(host.Syntax.Tokens(d)) {
		fmt.Fprintln(host.Out, line)
	}
	return heap.NoExpr
}

// localNames lists the parameters and the other local names of a definition.
func localNames(h *heap.Heap, d *syntax.Definition) value {
	var scope *syntax.Scope
	switch body := d.Body.(type) {
	case *syntax.OperationForm:
		scope = body.Scope
	case *syntax.TransformerForm:
		scope = body.Scope
	case *syntax.Block:
		scope = body.Scope
	default:
		return arrays.Null()
	}
	names := make([]value, len(scope.Bindings))
	for i, b := range scope.Bindings {
		names[i] = arrays.Phrase(b.Name)
	}
	inTreeOrder(names)
	return h.List(names...)
}

// inTreeOrder puts names in the order that Q'Nial's getsyms gives, which is the preorder of a binary search tree:
// the first name, then those that sort before it, then those that sort after it, each part ordered in the same way.
func inTreeOrder(names []value) {
	for len(names) > 1 {
		var below, above []value
		for _, name := range names[1:] {
			if arrays.Compare(name, names[0]) < 0 {
				below = append(below, name)
			} else {
				above = append(above, name)
			}
		}
		inTreeOrder(below)
		copy(names[1:], below)
		names = names[1+len(below):]
		copy(names, above)
	}
}
