package session

import (
	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) storedWorkGroup() prim.Group {
	return prim.Group{
		Title: "Stored work",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "save", Usage: "save Name",
				Help: "Writes the variables, definitions and settings to Name.nws. That ends the action; then the " +
					"expression Checkpoint runs, if there is one.",
				Example: `Total := 42; save "work`, Result: "??noexpr"},
				Unary: host.save, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "load", Usage: "load Name",
				Help: "Replaces the workspace by the one in Name.nws. That ends the action; then the expression Latent runs, " +
					"if there is one. A file that is refused gives a fault, and changes nothing.",
				Example: `IF filelength 'work.nws' > 0 THEN load "work ENDIF`, Result: "??noexpr"},
				Unary: host.load, Effect: prim.Evaluates},
		},
		Exprs: []prim.Expr{
			{Doc: prim.Doc{Name: "Clearws", Usage: "Clearws", Soft: true,
				Help:    "Empties the workspace, and ends the action.",
				Example: "Total := 42; Clearws", Result: "??noexpr"},
				Eval: func(h *heap.Heap) value { return startOver(h, host.Clear) }, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "Restart", Usage: "Restart",
				Help:    "Puts back the workspace that the session started with, as load would.",
				Example: "Total := 42; Restart", Result: "??noexpr"},
				Eval: func(h *heap.Heap) value { return startOver(h, host.Restart) }, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "Continue", Usage: "Continue", Soft: true,
				Help:    "Saves the workspace as continue.nws, and ends the run. The next prompt in this folder starts from it.",
				Example: "Goodnight IS Continue", Result: "??noexpr"},
				Eval: host.saveAndExit, Effect: prim.Evaluates},
		},
	}
}

func (host *Host) save(h *heap.Heap, a value) value {
	name, ok := files.Name(a)
	switch {
	case !ok:
		return h.MustBeSeen(h.Fault("?save needs a file name"))
	case !host.Outside:
		return Refusal(h, "save")
	}
	return h.MustBeSeen(faultOf(h, host.Save(name)))
}

func (host *Host) saveAndExit(h *heap.Heap) value {
	if !host.Outside {
		return Refusal(h, "Continue")
	}
	return h.MustBeSeen(faultOf(h, host.SaveAndExit()))
}

func (host *Host) load(h *heap.Heap, a value) value {
	name, ok := files.Name(a)
	switch {
	case !host.Outside:
		return Refusal(h, "load")
	case !ok:
		return h.Fault("?load needs a file name")
	}
	return host.loadFault(h, host.Load(name))
}

func startOver(h *heap.Heap, replace func() error) value {
	return h.Fault("?cannot start over: " + replace().Error())
}

// loadFault returns the result of failing to load a workspace or a script.
func (host *Host) loadFault(h *heap.Heap, err error) value {
	host.LoadFailed(err)
	return faultOf(h, err)
}

// faultOf returns the fault for an error, which may name a file in bytes that are not UTF-8.
func faultOf(h *heap.Heap, err error) value {
	return h.Fault("?" + textfile.FromBytes([]byte(err.Error())))
}
