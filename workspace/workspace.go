// Package workspace embeds Nial in a Go program.
//
// A [Workspace] holds the variables and definitions of one Nial program. Values pass in and out as
// [arrays.Value], and are immutable. Workspaces share nothing, so several can run at once, but each
// is for one goroutine at a time.
package workspace

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/sysmem"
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

	// MemoryLimit is the most bytes that may be live when the program allocates. Go has one heap, so
	// the rest of the process counts too. If it is 0, it is half of what the process may use.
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
	engine *engine.Engine
	ctx    context.Context // of the call in progress
}

// New returns an empty Workspace.
func New(o Options) *Workspace {
	if o.MemoryLimit <= 0 {
		o.MemoryLimit = sysmem.DefaultLimit()
	}
	e := engine.New(engine.Config{
		Stdin: o.Stdin, Stdout: o.Stdout, Stderr: o.Stderr, Outside: o.AllowFiles || o.AllowHost, NoCommands: !o.AllowHost,
		MemoryLimit: o.MemoryLimit, CallLimit: o.CallLimit, Args: o.Args,
	})
	e.Trigger = o.TriggerFaults
	w := &Workspace{engine: e}
	e.Cancelled = func() bool { return w.ctx != nil && w.ctx.Err() != nil }
	return w
}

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
	outer, heap, fired := w.ctx, w.engine.Heap, make(chan struct{})
	w.ctx = ctx
	stop := context.AfterFunc(ctx, func() {
		heap.SetInterrupted(true)
		close(fired)
	})
	result, err := work()
	if !stop() {
		<-fired
	}
	w.ctx = outer
	heap.SetInterrupted(outer != nil && outer.Err() != nil)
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

// Set gives a value to a global variable, which it makes if need be.
func (w *Workspace) Set(name string, v arrays.Value) error {
	if err := checkName(name); err != nil {
		return err
	}
	assigned := false
	err := w.engine.Protect(func() { assigned = w.engine.AssignGlobal(w.engine.Heap, name, heap.Admit(v)) })
	if err == nil && !assigned {
		err = fmt.Errorf("%s is not a variable", name)
	}
	return publicError(context.Background(), err)
}

// A Func is an operation written in Go. Infix use gives it a pair. An error becomes a fault with
// the error's text, and a panic ends the evaluation with an [*Error].
// It gets the context of the Eval or Apply in progress, and may call the Workspace.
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
	defined := w.engine.DefineOp(name, func(h *heap.Heap, a arrays.Value) arrays.Value {
		result, err := f.call(w.ctx, name, heap.Share(a))
		if w.ctx.Err() != nil {
			panic(heap.Abort{Err: heap.ErrInterrupted})
		}
		if err != nil {
			return h.Fault("?" + err.Error())
		}
		return heap.Admit(result)
	})
	if !defined {
		return fmt.Errorf("%s is already in use", name)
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
