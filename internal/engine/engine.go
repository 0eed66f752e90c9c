// Package engine is a Nial workspace: its global names, its settings, and evaluation. It takes text through the
// parser and the compiler to the machine, and turns whatever aborts a computation into an error. It gathers the
// predefined names, which other packages declare. Package workspace is its public interface.
package engine

import (
	"errors"
	"io"
	"sync/atomic"

	"github.com/nial/nial/internal/builtin/files"
	"github.com/nial/nial/internal/builtin/hashtable"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/builtin/reflection"
	"github.com/nial/nial/internal/builtin/regex"
	"github.com/nial/nial/internal/builtin/system"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/debug"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
)

type (
	value = heap.Value
)

// Version is the release of the interpreter.
const Version = "0.1.0"

// Config holds the options of a new Engine. A nil Stdin is empty, and a nil Stdout or Stderr discards its output.
type Config struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Unbuffered     bool     // standard output is a terminal, where a line should show at once
	Outside        bool     // files and other processes may be used
	NoCommands     bool     // other processes may not be used, even with Outside
	CallLimit      int      // the most nested calls, if that is positive and below the machine's own limit
	MemoryLimit    int64    // in bytes, or 0 for none
	Args           []string // for Sys_argv
	NeverTrigger   bool     // settrigger keeps its setting, but no fault triggers
	Plain          bool     // turn off all optimisations, so that tests can compare results with and without them

	Interceptor compile.Interceptor // replaces the predefined operations in compiled code, if it is not nil

	// OnPlot, if set, gets as SVG each plot that would be drawn on Stdout, after earlier output has been flushed.
	OnPlot func(svg string)
}

// An Engine is one workspace. Only Interrupt may be called while another goroutine uses it.
type Engine struct {
	Settings
	Heap    *heap.Heap
	Machine *vm.Machine
	Files   *files.Table
	Out     *Output
	Stderr  io.Writer // flushes Out first, so that the two stay in order

	// OnFault, if set, is called where a fault has triggered, before the computation is abandoned.
	OnFault func(*Error)
	// OnAssertion, if set, is called for each assertion, with nil if it holds. One that fails then stops nothing.
	OnAssertion func(failure *Error)
	// Cancelled, if set, reports that an interrupt is final: nothing more may run, not even recover.
	Cancelled func() bool
	// AtPrompt says that actions come from the prompt, or from scripts loaded before it opens. A fault then triggers
	// only inside a definition or a block.
	AtPrompt bool
	// Failed records that a script went on after a syntax error, or after a write that failed.
	Failed bool

	config           Config
	predefined       predefined
	globals          globals
	embedding        embedding
	compiled         map[compiledKey]*compile.Func
	loading          int               // how many nested scripts are running
	scriptFolder     string            // of the innermost of those scripts, or ""
	libraryNames     map[string]string // made when it is first needed
	ignoreInterrupts atomic.Bool
	terminated       atomic.Int32 // the status to exit with, or 0
	start            start
	losses           map[string]bool // the failed writes that have been reported

	reflection reflection.Host
	debugger   *debug.Debugger
	dialogue   Dialogue // at the debug prompts, or nil
	random     *system.Random
	tables     hashtable.Registry
	patterns   regex.Slots
}

// Settings are the switches that a program can set.
type Settings struct {
	Style    picture.Style
	Trigger  bool
	Trace    bool
	Messages bool
	Prompt   string
}

// New returns an empty workspace.
func New(config Config) *Engine {
	e := &Engine{
		Settings: Settings{Style: picture.DefaultStyle(), Prompt: "     "},
		Heap:     &heap.Heap{MemoryLimit: config.MemoryLimit},
		Out:      newOutput(config.Stdout, config.Unbuffered),
		config:   config,
		random:   system.NewRandom(),
		losses:   map[string]bool{},
	}
	e.Heap.OnFault, e.Heap.OnDiscard = e.trigger, e.reportLoss
	e.Machine = vm.New(e.Heap)
	e.Machine.Plain, e.Machine.Globals = config.Plain, e.globals.all
	e.Heap.OnlyWide = config.Plain
	e.Heap.Lifting.Off = config.Plain || config.Interceptor != nil
	e.Machine.ShowsVariables = func() bool { return e.Trigger && e.OnFault != nil }
	if config.CallLimit > 0 {
		e.Machine.CallLimit = min(config.CallLimit, vm.MaxCalls)
	}
	e.Stderr = newErrorStream(e.Out, config.Stderr)
	if config.Stdin == nil {
		config.Stdin = io.MultiReader()
	}
	e.Files = files.New(config.Stdin, e.Out, e.Stderr)
	e.Out.beforeWrite = e.Files.FlushFiles
	e.Files.NoCommands = config.NoCommands
	e.debugger = e.newDebugger()
	e.reflection = e.reflectionHost()
	e.declare(e.groups()...)
	return e
}

// Interrupt stops the computation in progress, unless the program has turned interrupts off.
func (e *Engine) Interrupt() {
	if !e.ignoreInterrupts.Load() {
		e.Heap.SetInterrupted(true)
	}
}

// Flush writes out all buffered output.
func (e *Engine) Flush() error {
	e.Files.Flush()
	return e.Out.Flush()
}

// Close flushes and closes every file. It returns an error for output that could not be written, unless that failure
// has been reported already.
func (e *Engine) Close() error {
	filesErr, outErr := e.Files.Close(e.Heap), e.Out.Close()
	if outErr != nil && e.losses[outErr.Error()] {
		return filesErr
	}
	return errors.Join(filesErr, outErr)
}

// ForceInterrupt stops the computation in progress, even if the program has turned interrupts off.
func (e *Engine) ForceInterrupt() { e.Heap.SetInterrupted(true) }

// Terminate stops the computation in progress with an Exit of the status, even if the program has turned interrupts
// off. Like Interrupt, it may be called from any goroutine.
func (e *Engine) Terminate(status int) {
	e.terminated.Store(int32(status))
	e.Heap.SetInterrupted(true)
}
