package compare

import (
	"bytes"
	"errors"
	"strings"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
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
	Engine    *engine.Engine
	shown     bytes.Buffer
	tracer    tracer
	variables map[string]variable
	latest    *value // the last one that was shown
}

// maxShown is how many bytes one action may print, since they are kept until it ends.
const maxShown = 16 << 20

// NewWorkspace returns an empty workspace, whose standard input is empty too.
func NewWorkspace(memoryLimit int64) *Workspace {
	w := new(Workspace)
	w.Engine = engine.New(engine.Config{Stdout: w, Stderr: w, Outside: true, MemoryLimit: memoryLimit, Interceptor: &w.tracer})
	w.tracer.engine = w.Engine
	return w
}

// Write collects what an action prints, and stops one that prints too much.
func (w *Workspace) Write(text []byte) (int, error) {
	if w.shown.Len() > maxShown {
		w.Engine.Heap.SetInterrupted(true)
		return len(text), nil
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
	isCommand := false
	if r.AtPrompt {
		o, isCommand = w.command(r.Action.Text)
	}
	if !isCommand {
		o = w.run(r.Action)
	}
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
func (w *Workspace) run(action token.Source) (o Outcome) {
	e := w.Engine
	w.shown.Reset()
	var code *compile.Func
	err := e.Protect(func() {
		var refused error
		if code, refused = e.Compile(&action, nil, syntax.Options{Script: true}); refused != nil {
			panic(heap.Abort{Err: refused})
		}
	})
	if err == nil {
		err = e.Protect(func() {
			result := e.Perform(code, vm.Context{})
			if o.Display = picture.Display(e.Heap, result); !heap.IsNoExpr(result) {
				latest := heap.Share(result)
				w.latest = &latest
				e.Style.WriteShort(e.Heap, e.Out, result)
			}
		})
	}
	_ = e.Flush() // Write never fails
	o.Shown = w.shown.String()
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
