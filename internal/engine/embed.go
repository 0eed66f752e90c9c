package engine

import (
	"context"
	"strings"

	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// IsName reports whether a program can write text as a name.
func IsName(text string) bool {
	tokens, err := syntax.Scan(&token.Source{Text: text}, false)
	return err == nil && tokens[0].Kind == token.Name && tokens[0].Text == strings.ToUpper(text)
}

// Apply applies the operation that a text denotes. Its error is as for Evaluate.
func (e *Engine) Apply(operation string, a value) (value, error) {
	return e.attempt(func() value {
		fn, err := e.compileText(operation, nil)
		if err == nil && fn.Params == 0 {
			err = syntaxError(&token.Error{Position: fn.Source.Position(0), Message: "this is not an operation"})
		}
		if err != nil {
			abort(err)
		}
		return e.Machine.Apply(fn, vm.Context{}, heap.Admit(a))
	})
}

// embedding is the state that only a workspace inside a Go program has.
type embedding struct {
	ctx context.Context // of the call in progress, or nil
	ops []goOp
}

// Embed makes the memory limit count only the data of this workspace, and lets a context cancel its work.
func (e *Engine) Embed() {
	e.Heap.Embed(memoryOwner{e})
	e.Cancelled = func() bool { return e.embedding.ctx != nil && e.embedding.ctx.Err() != nil }
}

// Within runs work, and interrupts it if ctx ends. A Go operation may call it again.
func (e *Engine) Within(ctx context.Context, work func() (value, error)) (value, error) {
	outer, fired := e.embedding.ctx, make(chan struct{})
	e.embedding.ctx = ctx
	stop := context.AfterFunc(ctx, func() {
		e.Heap.SetInterrupted(true)
		close(fired)
	})
	result, err := work()
	if !stop() {
		<-fired
	}
	e.embedding.ctx = outer
	if e.Heap.SetInterrupted(e.Cancelled()); outer == nil {
		e.Heap.Rest()
	}
	return result, err
}

// memoryOwner is the Engine as the memory limit sees it.
type memoryOwner struct{ *Engine }

func (e memoryOwner) Step() int { return e.Machine.Step() }

func (e memoryOwner) Measure(c *store.Census) {
	const bytesPerCell, bytesPerSourceByte = 256, 64
	e.tables.Follow(c)
	e.Machine.Measure(c)
	sources := map[*token.Source]bool{nil: true}
	for cell := range e.globals.all {
		c.Add(store.Ref(cell.Value))
		if c.Bytes += bytesPerCell; !sources[cell.Source] {
			sources[cell.Source] = true
			c.Bytes += int64(bytesPerSourceByte * len(cell.Source.Text)) // an estimate of its tree and code
		}
	}
}

func (e *Engine) variableValues() (values []value) {
	for cell := range e.globals.all {
		values = append(values, cell.Value)
	}
	return values
}

// A GoFunc is an operation of the Go program. It gets the context of the call in progress.
type GoFunc func(ctx context.Context, h *heap.Heap, a value) value

type goOp struct {
	name  string
	f     GoFunc
	older map[*syntax.Definition]bool // the definitions that there were, if it replaced a soft name
}

// DefineOp adds a predefined operation that may call back into the workspace, unless the name is taken.
func (e *Engine) DefineOp(name string, f GoFunc) bool {
	op := goOp{name: name, f: f}
	switch _, origin := e.Lookup(strings.ToUpper(name)); origin {
	case syntax.Program, syntax.Predefined:
		return false
	case syntax.Soft:
		op.older = map[*syntax.Definition]bool{}
		for _, cell := range e.globals.order {
			op.older[cell.Node] = true
		}
	case syntax.Unknown, syntax.NeedsV4:
	}
	e.declareGoOp(op)
	return true
}

func (e *Engine) declareGoOp(op goOp) {
	doc := prim.Doc{Name: strings.ToLower(op.name), Usage: op.name + " A", Help: "An operation of the program that runs this workspace."}
	unary := func(h *heap.Heap, a value) value { return op.f(e.embedding.ctx, h, a) }
	e.Declare(prim.Group{Title: "Defined in Go", Ops: []prim.Op{{Doc: doc, Unary: unary, Effect: prim.Evaluates}}})
	e.embedding.ops = append(e.embedding.ops, op)
}
