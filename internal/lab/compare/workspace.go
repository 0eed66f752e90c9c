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

// An Outcome is what an action did in one model.
type Outcome struct {
	Shown   string // what it printed, and then its value or its error, as at the prompt
	Display string // the result of display for its value

	Failed, Unfinished, Interrupted, Ended bool
}

// A Workspace is one model's half of a comparison.
type Workspace struct {
	Engine *engine.Engine
	shown  bytes.Buffer
}

// maxShown is how many bytes one action may print, since they are kept until it ends.
const maxShown = 16 << 20

// NewWorkspace returns an empty workspace, whose standard input is empty too.
func NewWorkspace(memoryLimit int64) *Workspace {
	w := new(Workspace)
	w.Engine = engine.New(engine.Config{Stdout: w, Stderr: w, Outside: true, MemoryLimit: memoryLimit})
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

// Run runs an action. Faults do not trigger unless the program says so, so that they can be compared.
func (w *Workspace) Run(action token.Source) (o Outcome) {
	e := w.Engine
	w.shown.Reset()
	e.Heap.SetInterrupted(false)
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
