package compare

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strings"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/tools/sheet"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

// A Request asks a Workspace to run an action, or else about the one that it has just run.
type Request struct {
	Action   token.Source
	AtPrompt bool // the action may be a command of the prompt
	Follow   bool // check the steps against Trace, instead of making one
	Trace    Trace

	Inquiry *Inquiry
}

// An Inquiry asks for what is worth sending only when the models differ.
type Inquiry struct {
	Variables []string
	Suspects  []Parting
}

// An Outcome is what an action did in one model.
type Outcome struct {
	Shown   string // what it printed, and then its value or its error, as at the prompt
	Display string // the result of display for its value

	Failed, Unfinished, Interrupted, Ended, IsHelp bool

	Changed       map[string]string // the new digests of global variables, by their names in upper case
	Trace         Trace             // of a run that leads
	TraceCut      bool              // the run went on after the last step that was traced
	Partings      []Parting         // suspected by a run that follows, or confirmed after an Inquiry
	OnVirtualItem *Parting          // a transformer whose operand had an effect on a virtual item
	Variables     []Variable        // that an Inquiry asked for
}

// A Workspace is one model's half of a comparison.
type Workspace struct {
	sheet.Sheet
	watcher   Watcher // or nil
	shown     bytes.Buffer
	tracer    tracer
	variables map[string]variable
}

// A Watcher is told what an action prints, draws and gives as that happens, for a front end that shows more than text.
type Watcher interface {
	io.Writer
	Plot(svg string)
	Value(e *engine.Engine, v heap.Value)
	Failure(err error)
}

const promptHelp = `Each line runs in V6 and in V4, and | marks a difference, also in a variable.
  help NAME   describe a predefined name, or search for a word
  explain ... show how each model reads the rest of the line
  ]Name       give each model's last value to its variable Name
  Ctrl-C      stop a computation
  Bye         leave, as Ctrl-D does
`

// maxShown is how many bytes one action may print, since they are kept until it ends.
const maxShown = 16 << 20

// NewWorkspace returns an empty workspace, whose standard input is empty too.
func NewWorkspace(memoryLimit int64) *Workspace { return NewWatchedWorkspace(memoryLimit, nil) }

// NewWatchedWorkspace is NewWorkspace with a Watcher.
func NewWatchedWorkspace(memoryLimit int64, watcher Watcher) *Workspace {
	w := &Workspace{watcher: watcher}
	config := engine.Config{Stdout: w, Stderr: w, Outside: true, MemoryLimit: memoryLimit, Interceptor: &w.tracer}
	if watcher != nil {
		config.Unbuffered = true
		config.OnPlot = func(svg string) {
			fmt.Fprintf(&w.shown, "(plot %08x)\n", crc32.ChecksumIEEE([]byte(svg))) // so that different plots differ
			watcher.Plot(svg)
		}
	}
	w.Engine, w.Help = engine.New(config), promptHelp
	w.tracer.engine = w.Engine
	return w
}

// Write collects what an action prints, and stops one that prints too much.
func (w *Workspace) Write(text []byte) (int, error) {
	if w.shown.Len() > maxShown {
		w.Engine.Heap.SetInterrupted(true)
		return len(text), nil
	}
	if w.watcher != nil {
		_, _ = w.watcher.Write(text) // The comparison goes on, whether or not anyone sees it.
	}
	return w.shown.Write(text)
}

// Answer carries out a request.
func (w *Workspace) Answer(r Request) (o Outcome) {
	w.Engine.Heap.SetInterrupted(false)
	if r.Inquiry != nil {
		return Outcome{Variables: w.displayVariables(r.Inquiry.Variables), Partings: w.confirm(r.Inquiry.Suspects)}
	}
	t := &w.tracer
	t.tracing = tracing{active: true, following: r.Follow, trace: r.Trace, credit: firstCredit, kept: map[int]keptResult{}}
	o = w.run(r)
	if !r.Follow {
		o.Trace = t.trace
	}
	o.TraceCut, o.Partings, o.OnVirtualItem = t.cut, t.partings, t.virtual
	t.active, t.trace = false, nil
	if !o.Interrupted {
		// Only an interrupt stops this. The changes are then reported after the next action.
		w.Engine.Heap.SetInterrupted(false)
		o.Interrupted = w.Engine.Protect(func() { o.Changed = w.changedVariables() }) != nil
	}
	return o
}

// run runs an action. Faults do not trigger unless the program says so, so that they can be compared.
func (w *Workspace) run(r Request) (o Outcome) {
	e, run := w.Engine, w.Run
	if r.AtPrompt {
		run = w.Enter
	}
	w.shown.Reset()
	isHelp := r.AtPrompt && w.IsHelp(r.Action.Text)
	err := run(r.Action, func(result value) {
		if o.Display = picture.Display(e.Heap, result); !heap.IsNoExpr(result) {
			_ = e.Flush() // Write never fails.
			e.Style.WriteShort(e.Heap, &w.shown, result)
			if w.watcher != nil {
				w.watcher.Value(e, result)
			}
		}
	})
	if o.Shown, o.IsHelp = w.shown.String(), isHelp && err == nil; err != nil && w.watcher != nil {
		w.watcher.Failure(err)
	}
	var failure *engine.Error
	switch {
	case w.shown.Len() > maxShown:
		o.Shown, o.Failed = "cut off: it printed too much to compare\n", true
	case errors.As(err, &failure):
		if o.Shown != "" && !strings.HasSuffix(o.Shown, "\n") {
			o.Shown += "\n"
		}
		o.Shown += failure.Error() + "\n"
		o.Failed, o.Unfinished, o.Interrupted = true, failure.Unfinished, failure.Cause == engine.Interrupted
	case errors.Is(err, engine.Exit(0)):
		o.Ended = true
	case err != nil:
		o.Shown, o.Ended = o.Shown+err.Error()+"\n", true
	}
	return o
}
