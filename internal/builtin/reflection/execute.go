package reflection

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

func (host *Host) evaluationGroup() prim.Group {
	return prim.Group{
		Title: "Evaluation",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "execute", Usage: "execute Text",
				Help:    "Runs program text where execute is written. A new variable or definition is global. Bad text gives a fault.",
				Example: "execute '2 + 3'", Result: "5"},
				Unary: host.execute, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "eval", Usage: "eval Tree",
				Help:    "Evaluates a cast, the result of parse or getdef, or the named expression that a phrase names.",
				Example: "eval !(2 + 3)", Result: "5"},
				Unary: host.eval, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "apply", Usage: "Op apply A",
				Help:    "Applies to A the operation that a phrase, a string or a cast stands for.",
				Example: `"reverse apply 1 2 3`, Result: "3 2 1"},
				Binary: host.apply, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "read", Usage: "read Prompt",
				Help:    "Shows the prompt, and executes the line that is typed.",
				Example: "IF o THEN read 'How many? ' ENDIF", Result: "??noexpr"},
				Unary: host.read, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "no_op", Usage: "no_op A",
				Help: "The meaning of an operation that has no definition.", Example: "no_op 1", Result: "??missing_op"},
				Unary: func(h *heap.Heap, _ value) value { return h.Fault("?missing_op") }},
		},
		Transformers: []prim.Transformer{
			{Doc: prim.Doc{Name: "NO_TR", Usage: "NO_TR f A",
				Help: "The meaning of a transformer that has no definition.", Example: "NO_TR first 1", Result: "??missing_tr"},
				Unary: func(h *heap.Heap, _ prim.Operation, _ value) value { return h.Fault("?missing_tr") }},
		},
		Exprs: []prim.Expr{
			{Doc: prim.Doc{Name: "No_expr", Usage: "No_expr",
				Help: "The meaning of an expression that has no definition.", Example: "No_expr", Result: "??missing_expr"},
				Eval: func(h *heap.Heap) value { return h.Fault("?missing_expr") }, Effect: prim.Stateful},
		},
	}
}

func (host *Host) run(text string, in vm.Context) value {
	fn, err := host.CompileText(text, in.Scope)
	switch {
	case err != nil:
		return syntaxFault(err)
	case fn.Params > 0:
		return arrays.Fault("?an operation by itself has no value")
	}
	return host.Machine.Run(fn, in)
}

func (host *Host) execute(h *heap.Heap, a value) value {
	text, ok := programText(h, a)
	switch {
	case !ok:
		return passFault(h, a, "?execute needs a string")
	case host.IsRemark(text):
		text = ""
	}
	return host.run(text, host.Machine.Here())
}

// programText returns the text of a phrase or of characters in any shape.
func programText(h *heap.Heap, a value) (string, bool) {
	if !a.IsAtom() {
		a = h.AsList(a)
	}
	text, ok := a.Text()
	return text, ok && a.Kind() != arrays.KindFault
}

func (host *Host) read(h *heap.Heap, a value) value {
	here := host.Machine.Here()
	line := host.Readscreen(h, a)
	if text, ok := programText(h, line); ok {
		return host.run(text, here)
	}
	return line
}

// roleOf returns the role of a name, in any case, in a scope.
func (host *Host) roleOf(name string, scope *compile.Scope) (role syntax.Role, ok bool) {
	name = strings.ToUpper(name)
	if b := scope.Syntax().Lookup(name); b != nil {
		return b.Role, true
	}
	role, origin := host.Lookup(name)
	return role, origin != syntax.Unknown
}

// code returns the text of a parse tree and the context in which it runs. If a is not a tree, it must spell a name
// that has the wanted role in the current context.
func (host *Host) code(h *heap.Heap, a value, wanted syntax.Role) (text string, in vm.Context, ok bool) {
	if t, ok := host.treeOf(a); ok {
		return t.text, host.Machine.Find(t.scope), true
	}
	in = host.Machine.Here()
	text, ok = programText(h, a)
	role, known := host.roleOf(text, in.Scope)
	return text, in, ok && known && role == wanted
}

func (host *Host) eval(h *heap.Heap, a value) value {
	text, in, ok := host.code(h, a, syntax.Expression)
	if !ok {
		return passFault(h, a, "?not an expression")
	}
	return host.run(text, in)
}

func (host *Host) apply(h *heap.Heap, op, a value) value {
	if text, in, ok := host.code(h, op, syntax.Operation); ok {
		fn, err := host.CompileText(text, in.Scope)
		if err != nil {
			return syntaxFault(err)
		}
		if fn.Params == 1 {
			return host.Machine.Apply(fn, in, a)
		}
	}
	return h.Fault("?not an operation")
}

// syntaxFault reports bad program text to the program that supplied it. As in Q'Nial, it does not trigger.
func syntaxFault(err error) value { return arrays.Fault("?syntax error at " + err.Error()) }
