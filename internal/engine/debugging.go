package engine

import (
	"errors"
	"fmt"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/debug"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (e *Engine) newDebugger() *debug.Debugger {
	return debug.New(debug.Config{
		Workspace: debuggee{e}, Heap: e.Heap, Machine: e.Machine, Files: e.Files, Out: e.Out, Trace: &e.Trace,
	})
}

// A Dialogue reads and runs actions for the debug prompts, with the conveniences of the main prompt, such as help
// and continued lines.
type Dialogue interface {
	Read(prompt string, in vm.Context) (*token.Source, error)
	Do(src *token.Source, in vm.Context) error
}

// PromptAtFaults makes a fault that triggers open the debug prompt before the computation is abandoned. A fault
// outside any call or block opens no prompt, because it has no local names to inspect. If d is nil, the prompt reads
// plain lines.
func (e *Engine) PromptAtFaults(d Dialogue) {
	e.dialogue = d
	e.OnFault = func(err *Error) {
		if call, ok := e.Machine.UsersCall(); ok && (call.Depth() > 1 || call.Context().Scope != nil) {
			err.reported = true
			e.debugger.FaultPrompt(err.Report(), call.Context(), e.readAction)
		}
	}
}

func (e *Engine) readAction(prompt string, in vm.Context) (string, error) {
	if e.dialogue == nil {
		return e.Files.ReadLine(e.Heap, prompt)
	}
	src, err := e.dialogue.Read(prompt, in)
	if err != nil {
		return "", err
	}
	return src.Text, nil
}

func (e environment) Reference(n *syntax.Reference) *prim.Expr { return e.debugger.Reference(n) }

func (e environment) Hooks(owner string, body syntax.Node) compile.Hooks {
	return e.debugger.Hooks(owner, body)
}

// Show prints a value as a prompt does: at a terminal, a huge one is shortened. The handle of a hash table is shown
// by what the table holds.
func (e *Engine) Show(v value) {
	if rows, ok := e.tables.Contents(e.Heap, v); ok {
		number, _ := v.Item(1).Int()
		fmt.Fprintf(e.Out, "<table> %d, of tally %d\n", number, rows.Tally()/2)
		if v = rows; v.Tally() == 0 {
			return
		}
	}
	style := e.Style
	if v.Kind() == arrays.KindFault {
		style.Width = 0 // do not fold the message into panels
	}
	if e.Out.IsTerminal() {
		style.WriteShort(e.Heap, e.Out, v)
	} else {
		style.Write(e.Heap, e.Out, v)
	}
}

// debuggee is the Engine as the debugger sees it.
type debuggee struct{ *Engine }

func (e debuggee) Named(h *heap.Heap, a value) (*compile.Cell, value) {
	return e.reflection.ProgramCell(h, a)
}

func (e debuggee) CastText(a value) (text, definition string, ok bool) {
	return e.reflection.CastText(a)
}

func (e debuggee) OpID(name string) id.Op {
	if op := environment(e).Op(name); op != nil {
		return op.ID
	}
	return 0
}

func (e debuggee) Rehook() {
	clear(e.compiled)
	for _, cell := range e.Cells() {
		if err := compile.Rehook(unpolled{environment(e)}, cell); err != nil {
			e.Report(syntaxError(err)) // hooks need more registers, so compiling can fail; the old code then stays
		}
	}
}

// unpolled is an environment that ignores interrupts while compiling, so that no definition is left with outdated
// hooks.
type unpolled struct{ environment }

func (unpolled) Poll() {}

func (e unpolled) Cast(n *syntax.Cast, scope *compile.Scope) value {
	return e.reflection.TreeValue(syntax.Polled{}, n.Body, scope)
}

func (e debuggee) Execute(text string, in vm.Context) {
	switch fn, err := e.compileText(text, in.Scope); {
	case err != nil:
		e.Report(err)
	case fn.Params > 0:
		e.Report(errors.New("an operation by itself has no value: " + text))
	default:
		e.Machine.Run(fn, in)
	}
}

func (e debuggee) do(src *token.Source, in vm.Context) error {
	if e.dialogue != nil {
		return e.dialogue.Do(src, in)
	}
	result, err := e.Evaluate(src, in)
	if err != nil || heap.IsNoExpr(result) {
		return err
	}
	return e.Protect(func() { e.Show(result) })
}

func (e debuggee) Answer(line string, in vm.Context) {
	if syntax.IsRemark(line) {
		return
	}
	generation := e.globals.generation
	err := e.do(&token.Source{Text: line}, in)
	if failure := new(Error); errors.As(err, &failure) {
		e.Report(err)
	} else if err != nil {
		abort(err)
	}
	if e.globals.generation != generation {
		abort(&ending{}) // the suspended calls refer to cells of the workspace that was replaced
	}
}

// Presentable returns what is worth drawing of a value: the rows of a hash table that has any, and otherwise the value.
func (e *Engine) Presentable(v value) value {
	if rows, ok := e.tables.Contents(e.Heap, v); ok && rows.Tally() > 0 {
		return rows
	}
	return v
}
