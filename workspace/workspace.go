// Package workspace embeds Nial in a Go program.
//
// A [Workspace] holds the variables and definitions of one Nial program. Values pass in and out as
// [arrays.Value], and are immutable. Workspaces share nothing that changes, so several can run at once, but each
// is for one goroutine at a time.
package workspace

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/sysmem"
	"github.com/nial/nial/syntax"
)

// Options configure a Workspace. The zero Options give one that can only compute.
type Options struct {
	// The standard streams. Input that is nil is empty, and output that is nil is discarded.
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// AllowFiles lets the program read and write files, and read the environment.
	AllowFiles bool
	// AllowHost lets the program run commands, by host, by edit or through a pipe, and so use files too.
	AllowHost bool

	// MemoryLimit is the most bytes that the workspace's data may take. Garbage, the rest of the
	// process and other workspaces do not count. If it is 0, it is half of what the process may use,
	// and the workspace also refuses to grow when the process is about to run out.
	MemoryLimit int64
	// CallLimit is how deep calls may go. If it is 0, or more than the default, it is the default.
	CallLimit int

	// TriggerFaults makes a new fault an error, as settrigger does.
	TriggerFaults bool
	// Args is the value of Sys_argv.
	Args []string
}

// A Workspace is one Nial program's names and settings.
type Workspace struct {
	engine  *engine.Engine
	cloning sync.Mutex // Clone marks values as shared, which is a write
}

// New returns an empty Workspace.
func New(o Options) *Workspace {
	hasDefaultLimit := o.MemoryLimit <= 0
	if hasDefaultLimit {
		o.MemoryLimit = sysmem.DefaultLimit()
	}
	e := engine.New(engine.Config{
		Stdin: o.Stdin, Stdout: o.Stdout, Stderr: o.Stderr, Outside: o.AllowFiles || o.AllowHost, NoCommands: !o.AllowHost,
		MemoryLimit: o.MemoryLimit, CallLimit: o.CallLimit, Args: o.Args,
	})
	e.Trigger = o.TriggerFaults
	if e.Embed(); hasDefaultLimit {
		e.Heap.GuardProcess()
	}
	return &Workspace{engine: e}
}

// Clone returns a workspace that starts with the variables, definitions, settings, hash tables and
// Go operations of w. A later change to either does not affect the other. No array is copied, so the
// cost depends mainly on the amount of program text.
//
// The clone takes its streams, grants and limits from o, and has no open files or breakpoints. Faults
// trigger in it if they do in w or if o says so. Several goroutines may clone w at once, provided
// that nothing else is using it.
func (w *Workspace) Clone(o Options) (*Workspace, error) {
	clone := New(o)
	w.cloning.Lock()
	defer w.cloning.Unlock()
	if err := clone.engine.CopyFrom(w.engine); err != nil {
		return nil, publicError(context.Background(), err)
	}
	clone.engine.Trigger = clone.engine.Trigger || o.TriggerFaults
	return clone, nil
}

// Globals returns a view of the workspace's present names, for [syntax.Options]. Parsing with it
// changes nothing, but counts as a use of the workspace.
func (w *Workspace) Globals() syntax.Globals { return struct{ syntax.Globals }{w.engine} }

// Close closes the files that the program left open.
func (w *Workspace) Close() error { return w.engine.Close() }

// Eval runs text, and returns the value of its last action. Blank lines separate actions, as in a
// script. A fault is a value, not an error, unless faults trigger. An error is an [*Error], and
// leaves the workspace as the actions before it made it.
func (w *Workspace) Eval(ctx context.Context, text string) (arrays.Value, error) {
	return w.EvalScript(ctx, "", text)
}

// EvalScript is Eval for the text of a file, whose name errors will give.
func (w *Workspace) EvalScript(ctx context.Context, name, text string) (arrays.Value, error) {
	return w.run(ctx, func() (arrays.Value, error) { return w.engine.Load(engine.ScriptOf(name, []byte(text))) })
}

// Apply applies an operation, given by its name or any other text, to an argument.
func (w *Workspace) Apply(ctx context.Context, operation string, argument arrays.Value) (arrays.Value, error) {
	return w.run(ctx, func() (arrays.Value, error) { return w.engine.Apply(operation, argument) })
}

// run does work until it ends or ctx does, and then flushes the output.
func (w *Workspace) run(ctx context.Context, work func() (arrays.Value, error)) (arrays.Value, error) {
	if ctx.Err() != nil {
		return arrays.Value{}, &Error{Kind: Canceled, Message: "interrupted", cause: context.Cause(ctx)}
	}
	result, err := w.engine.Within(ctx, work)
	if flushErr := w.engine.Flush(); err == nil {
		err = flushErr
	}
	if err != nil {
		return arrays.Value{}, publicError(ctx, err)
	}
	return result, nil
}

// Get returns the value of a global variable, and whether there is one of that name.
func (w *Workspace) Get(name string) (arrays.Value, bool) { return w.engine.Global(name) }

// Set gives a value to a global variable, which it makes if need be. It refuses a name that
// already means something else, such as the predefined operation count.
func (w *Workspace) Set(name string, v arrays.Value) error {
	if err := checkName(name); err != nil {
		return err
	}
	assigned := false
	err := w.engine.Protect(func() { assigned = w.engine.AssignGlobal(w.engine.Heap, name, heap.Admit(v)) })
	if err == nil && !assigned {
		err = fmt.Errorf("%s is %s, so it cannot be a variable", name, w.describe(name))
	} else if err == nil {
		w.engine.Heap.Adopted(v)
	}
	return publicError(context.Background(), err)
}

// describe says what a name that is in use means.
func (w *Workspace) describe(name string) string {
	role, origin := w.engine.Lookup(strings.ToUpper(name))
	if origin == syntax.Program {
		return "the program's " + role.String()
	}
	return "a predefined " + role.String()
}

// A Func is an operation written in Go. Infix use gives it a pair. An error becomes a fault with
// the error's text, and a panic ends the evaluation with an [*Error].
// It gets the context of the Eval or Apply in progress, and may call the Workspace. Clones call the
// same Func, so it must be safe for concurrent use if they run at once.
type Func func(ctx context.Context, argument arrays.Value) (arrays.Value, error)

func (f Func) call(ctx context.Context, name string, argument arrays.Value) (arrays.Value, error) {
	defer func() {
		if r := recover(); r != nil {
			panic(heap.Abort{Err: fmt.Errorf("the Go function for %s panicked: %v", name, r)})
		}
	}()
	return f(ctx, argument)
}

// Define makes f a predefined operation of this workspace, under a name that is not yet in use.
func (w *Workspace) Define(name string, f Func) error {
	if err := checkName(name); err != nil {
		return err
	} else if f == nil {
		return fmt.Errorf("the Func for %s is nil", name)
	}
	defined := w.engine.DefineOp(name, func(ctx context.Context, h *heap.Heap, a arrays.Value) arrays.Value {
		result, err := f.call(ctx, name, heap.Share(a))
		if ctx.Err() != nil {
			panic(heap.Abort{Err: heap.ErrInterrupted})
		}
		if err != nil {
			return h.Fault("?" + err.Error())
		}
		return heap.Admit(result)
	})
	if !defined {
		return fmt.Errorf("%s is already in use, as %s", name, w.describe(name))
	}
	return nil
}

func checkName(name string) error {
	if !engine.IsName(name) {
		return fmt.Errorf("%q is not a Nial name", name)
	}
	return nil
}

// Picture returns v as the prompt would print it, in the workspace's present style, without a last newline.
func (w *Workspace) Picture(v arrays.Value) (string, error) {
	var text string
	err := w.engine.Protect(func() { text = strings.Join(w.engine.Style.Lines(w.engine.Heap, heap.Admit(v)), "\n") })
	return text, publicError(context.Background(), err)
}

// Display returns Nial text whose value is v.
func (w *Workspace) Display(v arrays.Value) (string, error) {
	var text string
	err := w.engine.Protect(func() { text = picture.Display(w.engine.Heap, heap.Admit(v)) })
	return text, publicError(context.Background(), err)
}
