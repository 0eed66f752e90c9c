package session

import (
	"errors"

	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) scriptGroup() prim.Group {
	return prim.Group{
		Title: "Scripts",
		Ops: []prim.Op{{
			Doc: prim.Doc{Name: "loaddefs", Usage: "loaddefs Name, loaddefs Name Echo",
				Help: "Runs the actions in a file, which blank lines separate. A name with no extension gets .ndf. " +
					"A file that is not in the current folder is looked for beside the script that is loading. With Echo 1, each action and its value are shown.",
				Example: `putfile 'twice.ndf' ['twice IS 2 *']; loaddefs "twice; execute 'twice 21'`, Result: "42"},
			Unary: host.loaddefs, Effect: prim.Evaluates,
		}, host.editOp()},
		Exprs: []prim.Expr{{
			Doc:  prim.Doc{Name: "Bye", Usage: "Bye", Help: "Ends the run.", Example: "IF o THEN Bye ENDIF", Result: "??noexpr"},
			Eval: func(*heap.Heap) value { panic(heap.Abort{Err: host.Bye()}) }, Effect: prim.Stateful,
		}, toplevel()},
	}
}

// ErrToplevel is the error with which Toplevel abandons a computation.
var ErrToplevel = errors.New("Toplevel was evaluated") //nolint:staticcheck // it starts with a name

func toplevel() prim.Expr {
	return prim.Expr{
		Doc: prim.Doc{Name: "Toplevel", Usage: "Toplevel", Soft: true,
			Help: "Abandons the action, and any scripts that are loading. If the program has an operation named recover, " +
				"that is then applied to a message, as it is after Ctrl-C or a limit.",
			Example: "Toplevel; 1", Result: "??noexpr"},
		Eval: func(*heap.Heap) value { panic(heap.Abort{Err: ErrToplevel}) }, Effect: prim.Stateful,
	}
}

func (host *Host) loaddefs(h *heap.Heap, a value) value {
	if !host.Outside {
		return Refusal(h, "loaddefs")
	}
	name, echo, ok := nameAndEcho(a)
	if !ok {
		return h.Fault("?loaddefs needs a file name, and perhaps 0 or 1")
	}
	return host.runFile(h, name, echo)
}

func (host *Host) runFile(h *heap.Heap, name string, echo bool) value {
	if err := host.RunFile(name, echo); err != nil {
		return host.loadFault(h, err)
	}
	return heap.NoExpr
}

// nameAndEcho takes apart the argument of an operation that loads a script.
func nameAndEcho(a value) (name string, echo, ok bool) {
	if name, ok = files.Name(a); ok || a.Tally() == 0 || a.Tally() > 2 {
		return name, false, ok
	}
	if name, ok = files.Name(a.Item(0)); ok && a.Tally() == 2 {
		echo, ok = prim.Switch(a.Item(1))
	}
	return name, echo, ok
}
