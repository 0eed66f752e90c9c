// Package reflection declares the predefined names with which a program handles programs. They run
// text, convert between text, tokens and parse trees, and reach variables and definitions by name.
package reflection

import (
	"io"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/debug"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

type value = heap.Value

// A Reader reads program text. Every error that it returns is a syntax error.
type Reader interface {
	// Parse reads one action that is to run in a scope, which may be nil.
	Parse(src *token.Source, scope *compile.Scope, options syntax.Options) (*syntax.Action, error)
	// CompileText returns the code of an expression, which has no parameter, or of an operation, which has one.
	CompileText(text string, scope *compile.Scope) (*compile.Func, error)
	// IsRemark reports whether a text is a remark, which is not run.
	IsRemark(text string) bool
}

// Globals are the global names of a workspace. All names are in upper case.
type Globals interface {
	syntax.Globals
	// Cell returns the cell of a name, or nil.
	Cell(name string) *compile.Cell
	// Cells returns the cells of the program's own names.
	Cells() []*compile.Cell
	// Introduce gives the program a name, if it does not have it yet.
	Introduce(name string, role syntax.Role)
	// GlobalVariable returns the address of a variable, or nil. With create, a free name becomes a variable.
	GlobalVariable(name string, create bool) *value
	// PredefinedNames returns the predefined names, sorted.
	PredefinedNames() []string
	// TransformerID returns the identity of a predefined transformer, or 0.
	TransformerID(name string) id.Transformer
}

// A Host is what the names need of their workspace.
type Host struct {
	Reader
	Globals
	Machine    *vm.Machine
	Debugger   *debug.Debugger
	Syntax     syntax.Polled // scans and prints text, subject to interrupts and the memory limit
	Out        io.Writer
	Readscreen func(h *heap.Heap, prompt value) value

	scopes []*compile.Scope // the scopes that parse trees refer to by number
}

// Groups returns the declarations of the names.
func (host *Host) Groups() []prim.Group {
	return []prim.Group{host.evaluationGroup(), host.programTextGroup(), host.explainGroup(), host.variableGroup(), host.symbolGroup()}
}
