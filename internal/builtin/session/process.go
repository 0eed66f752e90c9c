package session

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) processGroup() prim.Group {
	return prim.Group{
		Title: "The process",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "_sys_exit", Usage: "_sys_exit Status",
				Help:    "Ends the run with an exit status, after closing all files.",
				Example: "fail IS OP Why { writefile 2 Why; _sys_exit 1 }", Result: "??noexpr"},
				Unary: host.exitWith, Effect: prim.Stateful},
		},
		Exprs: []prim.Expr{
			{Doc: prim.Doc{Name: "Sys_argv", Usage: "Sys_argv", Soft: true,
				Help:    "The words of the command line, as strings. In nial FILE ARGS, the arguments are 2 drop Sys_argv.",
				Example: "and EACH isstring Sys_argv"},
				Eval: func(h *heap.Heap) value { return files.NameStrings(h, host.Args) }, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "Getcommandline", Usage: "Getcommandline", Soft: true,
				Help:    "The command line as one string.",
				Example: "isstring Getcommandline", Result: "l"},
				Eval: func(h *heap.Heap) value { return files.NameString(h, strings.Join(host.Args, " ")) }, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "Atversion", Usage: "Atversion", Soft: true,
				Help:    `The model of array theory that this build follows: "V4 or "V6.`,
				Example: `Atversion in "V4 "V6`, Result: "l"},
				Eval: model},
		},
	}
}

func model(*heap.Heap) value {
	if arrays.V4 {
		return arrays.Phrase("V4")
	}
	return arrays.Phrase("V6")
}

func (host *Host) exitWith(h *heap.Heap, a value) value {
	status, ok := a.Int()
	if !ok {
		return h.Fault("?args")
	}
	panic(heap.Abort{Err: host.Exit(int(status))})
}
