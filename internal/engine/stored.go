package engine

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/format/codec"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

func (e *Engine) storedWorkGroup() prim.Group {
	return prim.Group{
		Title: "Stored work",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "save", Usage: "save Name",
				Help: "Writes the variables, definitions and settings to Name.nws. That ends the action; then the " +
					"expression Checkpoint runs, if there is one.",
				Example: `Total := 42; save "work`, Result: "??noexpr"},
				Unary: e.saveWorkspace, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "load", Usage: "load Name",
				Help: "Replaces the workspace by the one in Name.nws. That ends the action; then the expression Latent runs, " +
					"if there is one. A file that is refused gives a fault, and changes nothing.",
				Example: `IF filelength 'work.nws' > 0 THEN load "work ENDIF`, Result: "??noexpr"},
				Unary: e.loadWorkspace, Effect: prim.Evaluates},
		},
		Exprs: []prim.Expr{
			{Doc: prim.Doc{Name: "Clearws", Usage: "Clearws", Soft: true,
				Help:    "Empties the workspace, and ends the action.",
				Example: "Total := 42; Clearws", Result: "??noexpr"},
				Eval: func(h *heap.Heap) value { return e.startOver(h, nil) }, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "Restart", Usage: "Restart",
				Help:    "Puts back the workspace that the session started with, as load would.",
				Example: "Total := 42; Restart", Result: "??noexpr"},
				Eval: func(h *heap.Heap) value { return e.startOver(h, e.start.image) }, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "Continue", Usage: "Continue", Soft: true,
				Help:    "Saves the workspace as continue.nws, and ends the run. The next prompt in this folder starts from it.",
				Example: "Goodnight IS Continue", Result: "??noexpr"},
				Eval: e.saveAndExit, Effect: prim.Evaluates},
		},
	}
}

const (
	workspaceExtension = ".nws"
	continuePath       = "continue" + workspaceExtension
)

// A start is the workspace that the session started with.
type start struct {
	image     *codec.Image // nil for an empty one
	continued bool         // it is still what continue.nws holds
}

const checkpoint = "CHECKPOINT"

// An ending is the error with which save and load end their action.
type ending struct {
	then string // the expression to run next, if the program defines it
}

func (ending) Error() string { return "the workspace was saved or replaced" }

// Perform runs an action. If that is ended by save or load, it runs Checkpoint or Latent in its place.
func (e *Engine) Perform(fn *compile.Func, in vm.Context) value {
	for running, loads := "", 0; fn != nil; loads++ {
		result, end := e.untilEnding(fn, in)
		switch {
		case end == nil:
			return result
		case end.then == checkpoint && running == checkpoint: // it has saved a copy
			return heap.NoExpr
		case loads == MaxLoading:
			heap.Exceed("workspaces load each other too deep: the limit is %d", MaxLoading)
		}
		running, fn, in = end.then, e.hook(end.then), vm.Context{}
	}
	return heap.NoExpr
}

// hook returns the code of the program's expression of that name, or nil.
func (e *Engine) hook(name string) *compile.Func {
	if cell := e.globals.cells[name]; cell != nil && cell.Role == syntax.Expression {
		return cell.Func
	}
	return nil
}

func (e *Engine) untilEnding(fn *compile.Func, in vm.Context) (result value, end *ending) {
	state, quiet := e.Machine.State(), e.Heap.Quiet
	defer func() {
		r := recover()
		if aborted, _ := r.(heap.Abort); errors.As(aborted.Err, &end) {
			e.Machine.Restore(state)
			e.Heap.Quiet = quiet
		} else if r != nil {
			panic(r)
		}
	}()
	return e.Machine.Run(fn, in), nil
}

// runScript is load for an action that is in progress. That action cannot go on if the script
// replaces the workspace, whose names it holds.
func (e *Engine) runScript(s Script) value {
	generation := e.globals.generation
	s.KeepGoing = true
	if e.load(s); e.globals.generation != generation {
		abort(&ending{})
	}
	return heap.NoExpr
}

// workspacePath returns the file that save takes a name for.
func workspacePath(name string) string {
	if strings.EqualFold(filepath.Ext(name), workspaceExtension) {
		return disk.Spelling(name)
	}
	return disk.Spelling(name + workspaceExtension)
}

func (e *Engine) saveTo(path string) error {
	e.Files.Flush()
	if err := codec.Save(e.Heap, path, e.snapshot()); err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	if filepath.Base(path) == continuePath {
		e.start.continued = false
	}
	e.announce("saved " + path)
	return nil
}

func (e *Engine) loadFrom(name string) (*codec.Image, error) {
	path := workspacePath(name)
	if _, err := os.Stat(path); err != nil && filepath.Ext(name) != "" {
		name = disk.Spelling(name)
		if _, err := os.Stat(name); err == nil {
			path = name
		}
	}
	img, err := codec.Load(e.Heap, path)
	if err == nil {
		err = e.restore(img)
	}
	if err != nil {
		// The cause may be a syntax error, which must not pass for one in the action.
		return nil, fmt.Errorf("cannot load %s: %s", path, err.Error())
	}
	e.announce("loaded " + path)
	return img, nil
}

func (e *Engine) announce(message string) {
	if e.Messages {
		fmt.Fprintln(e.Stderr, message)
	}
}

// faultOf returns the fault for an error, which may name a file in bytes that are not UTF-8.
func faultOf(h *heap.Heap, err error) value {
	return h.Fault("?" + textfile.FromBytes([]byte(err.Error())))
}

// loadFault is the result of failing to load a workspace or a script. A script drops the values of
// its actions, so there the failure is also reported.
func (e *Engine) loadFault(h *heap.Heap, err error) value {
	if e.loading > 0 && !e.triggers() {
		e.Report(err)
	}
	return faultOf(h, err)
}

func (e *Engine) saveWorkspace(h *heap.Heap, a value) value {
	name, ok := files.Name(a)
	if !ok {
		return h.MustBeSeen(h.Fault("?save needs a file name"))
	}
	return e.saveAnd(h, "save", workspacePath(name), &ending{checkpoint})
}

func (e *Engine) saveAndExit(h *heap.Heap) value {
	return e.saveAnd(h, "Continue", continuePath, Exit(0))
}

// saveAnd saves the workspace for the predefined name, and ends the computation unless that fails.
func (e *Engine) saveAnd(h *heap.Heap, name, path string, end error) value {
	if !e.config.Outside {
		return refusal(h, name)
	}
	err := e.saveTo(path)
	if err == nil {
		abort(end)
	}
	return h.MustBeSeen(faultOf(h, err))
}

func (e *Engine) loadWorkspace(h *heap.Heap, a value) value {
	name, ok := files.Name(a)
	switch {
	case !e.config.Outside:
		return refusal(h, "load")
	case !ok:
		return h.Fault("?load needs a file name")
	}
	_, err := e.loadFrom(name)
	if err == nil {
		abort(&ending{"LATENT"})
	}
	return e.loadFault(h, err)
}

func (e *Engine) startOver(h *heap.Heap, img *codec.Image) value {
	if img == nil {
		img = new(codec.Image)
	}
	err := e.restore(img)
	if err == nil {
		abort(&ending{"LATENT"})
	}
	return h.Fault("?cannot start over: " + err.Error())
}

// Start begins the session with a stored workspace, which Restart goes back to, and runs its Latent.
func (e *Engine) Start(name string) error {
	var refused error
	err := e.Protect(func() { e.start.image, refused = e.loadFrom(name) })
	if err = cmp.Or(err, refused); err != nil {
		return err
	}
	return e.Protect(func() { e.Perform(e.hook("LATENT"), vm.Context{}) })
}

// Resume is Start with the workspace that Continue left in this folder, if any. If that is refused,
// it says so, and the session starts empty.
func (e *Engine) Resume() error {
	if _, err := os.Stat(continuePath); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	e.start.continued = true
	err := e.Start(continuePath)
	if e.start.image == nil {
		e.start.continued = false
		e.Report(err)
		return nil
	}
	return err
}

// bye ends the run. As the manual has it, that also ends the life of a continue.nws that was resumed.
func (e *Engine) bye(*heap.Heap) value {
	if e.start.continued {
		_ = os.Remove(continuePath) // it may be gone already
	}
	panic(heap.Abort{Err: Exit(0)})
}
