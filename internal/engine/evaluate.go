package engine

import (
	"errors"
	"fmt"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Evaluate runs one action in a context. The zero context is the top level. Its error is an *Error or an Exit.
func (e *Engine) Evaluate(src *token.Source, in vm.Context) (value, error) {
	return e.evaluate(src, in, syntax.Options{})
}

// EvaluateParagraph is Evaluate for an action of a script.
func (e *Engine) EvaluateParagraph(src *token.Source) (value, error) {
	return e.evaluate(src, vm.Context{}, syntax.Options{Script: true})
}

func (e *Engine) evaluate(src *token.Source, in vm.Context, options syntax.Options) (value, error) {
	return e.attempt(func() value {
		fn, err := e.Compile(src, in.Scope, options)
		if err != nil {
			abort(err)
		}
		return e.Perform(fn, in)
	})
}

// Parse reads one action that is to run in a scope, which may be nil. Its error is an *Error.
func (e *Engine) Parse(src *token.Source, scope *compile.Scope, options syntax.Options) (*syntax.Action, error) {
	e.Heap.Charge(64 * len(src.Text))
	if options.Globals == nil {
		options.Globals = e
	}
	options.Scope, options.Poller = scope.Syntax(), tokenMeter{e.Heap}
	action, err := syntax.Parse(src, options)
	return action, syntaxError(err)
}

// A tokenMeter is polled for each token of program text. It checks for an interrupt, and charges the token to the
// memory limit.
type tokenMeter struct{ heap *heap.Heap }

// bytesPerToken is the size of a token, and the least that each stage up to compiling allocates for one.
const bytesPerToken = 32

func (m tokenMeter) Poll() {
	m.heap.Poll()
	m.heap.Charge(bytesPerToken)
}

func polled(h *heap.Heap) syntax.Polled { return syntax.Polled{Poller: tokenMeter{h}} }

// Poll implements compile.Env.
func (e environment) Poll() { tokenMeter{e.Heap}.Poll() }

// Compile parses and compiles one action, and introduces its global names. Its error is an *Error.
func (e *Engine) Compile(src *token.Source, scope *compile.Scope, options syntax.Options) (*compile.Func, error) {
	action, err := e.Parse(src, scope, options)
	if err != nil {
		return nil, err
	}
	if action.Body.Role() == syntax.Transformer {
		return nil, syntaxError(&token.Error{Position: src.Position(0), Message: "a transformer by itself has no value"})
	}
	for _, b := range action.Declared {
		e.introduce(b.Name, b.Role)
	}
	fn, err := compile.Action(environment{e}, action, scope)
	return fn, syntaxError(err)
}

func abort(err error) { panic(heap.Abort{Err: err}) }

// Protect runs work, which may use the heap and the machine, and returns what aborted it: an *Error, or an error
// that the program asked for, such as an Exit. The workspace remains usable afterwards.
func (e *Engine) Protect(work func()) (err error) {
	state, quiet, loading := e.Machine.State(), e.Heap.Quiet, e.loading
	r := e.Machine.Isolate(work)
	if r != nil {
		err = e.failure(r)
	}
	e.Machine.Restore(state)
	e.Heap.Quiet, e.loading = quiet, loading
	return err
}

// failure converts a recovered panic to an error. It must be called before the machine's stack is unwound, so that
// the error can list the calls.
func (e *Engine) failure(r any) error {
	aborted, ok := r.(heap.Abort)
	if !ok {
		return e.errorHere(Internal, fmt.Sprintf("internal error, which is a bug in nial: %v", r))
	}
	var limit heap.LimitError
	switch {
	case errors.Is(aborted.Err, heap.ErrInterrupted):
		e.Heap.SetInterrupted(e.Cancelled != nil && e.Cancelled())
		if status := e.terminated.Load(); status != 0 {
			return Exit(status)
		}
		return e.errorHere(Interrupted, "interrupted")
	case errors.As(aborted.Err, &limit):
		return e.errorHere(Limit, string(limit))
	}
	return aborted.Err
}

// triggers reports whether a fault that arose here would trigger.
func (e *Engine) triggers() bool {
	return e.Trigger && !e.config.NeverTrigger && !e.Machine.InGuard() && !e.isOutermost()
}

// trigger is called for each new fault, and abandons the computation if faults are to trigger.
func (e *Engine) trigger(fault value) {
	if !e.triggers() {
		return
	}
	for _, ordinary := range []value{heap.NoExpr, heap.EOF, heap.Zenith, heap.Nadir} {
		if arrays.Equal(fault, ordinary) {
			return
		}
	}
	text, _ := fault.Text()
	err := e.errorHere(Triggered, text+" triggered")
	err.Fault = fault
	if e.OnFault != nil {
		e.Machine.RecallLoans()
		e.OnFault(err)
	}
	abort(err)
}

// isOutermost reports whether the session is at the prompt and no definition or block is running. As in Q'Nial, a
// fault there is only a value, because there are no calls to inspect.
func (e *Engine) isOutermost() bool {
	if !e.AtPrompt {
		return false
	}
	for call := range e.Machine.Calls() {
		if call.Func().Name != "" || call.Context().Scope != nil {
			return false
		}
	}
	return true
}

type compiledKey struct {
	text  string
	scope *compile.Scope
}

// maxCompiled is the size of the cache of compiled texts, which lets execute or apply in a loop compile only once.
const maxCompiled = 1000

// compileText returns the code of an expression, which has no parameter, or of an operation, which has one.
func (e *Engine) compileText(text string, scope *compile.Scope) (*compile.Func, error) {
	key := compiledKey{text, scope}
	if fn := e.compiled[key]; fn != nil {
		return fn, nil
	}
	fn, err := e.Compile(&token.Source{Text: text}, scope, syntax.Options{AnyRole: true})
	if err == nil && len(text) < 1000 {
		if e.compiled == nil || len(e.compiled) == maxCompiled {
			e.compiled = map[compiledKey]*compile.Func{}
		}
		e.compiled[key] = fn
	}
	return fn, err
}
