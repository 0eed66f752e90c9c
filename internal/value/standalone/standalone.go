// Package standalone applies operations for a Go program that has no workspace. Packages ops and
// transformers are its public face.
package standalone

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/sysmem"
)

// An Operation hides a prim.Operation from the Go program, which therefore cannot change it.
type Operation struct {
	op   prim.Operation
	help string
}

// Wrap returns op with its help.
func Wrap(op prim.Operation, help string) Operation { return Operation{op, help} }

// Unwrap returns the operation inside f. For the zero Operation that is one which always fails.
func (f Operation) Unwrap() prim.Operation {
	if f.op == nil {
		return Func(nil)
	}
	return f.op
}

// Help returns the help that f was given.
func (f Operation) Help() string { return f.help }

// HelpOf returns the usage, description and example of a predefined name, each on a line.
func HelpOf(d prim.Doc) string { return d.Usage + "\n" + d.Help + "\nExample: " + d.Example }

// IsCalled reports whether this model has d under the name, which may be an alias and in any case.
func IsCalled(d *prim.Doc, name string) bool {
	matches := func(s string) bool { return strings.EqualFold(s, name) }
	return (matches(d.Name) || slices.ContainsFunc(d.Aliases, matches)) && d.IsAvailable()
}

var memoryLimit = sync.OnceValue(sysmem.DefaultLimit)

// Apply applies f to a in a heap of its own, and returns whatever cuts that short as an error.
func (f Operation) Apply(ctx context.Context, a arrays.Value) (result arrays.Value, err error) {
	if ctx.Err() != nil {
		return result, context.Cause(ctx)
	}
	h := &heap.Heap{MemoryLimit: memoryLimit()}
	h.Embed(nil)
	h.GuardProcess()
	defer context.AfterFunc(ctx, func() { h.SetInterrupted(true) })()
	defer func() {
		r := recover()
		switch aborted, ok := r.(heap.Abort); {
		case r == nil:
		case !ok:
			err = fmt.Errorf("the operation panicked: %v", r)
		case errors.Is(aborted.Err, heap.ErrInterrupted):
			err = context.Cause(ctx)
		default:
			err = aborted.Err
		}
	}()
	return heap.Share(f.Unwrap().Apply(h, heap.Admit(a))), nil
}

// A Func is an operation written in Go. Its error ends the whole application.
type Func func(arrays.Value) (arrays.Value, error)

// Apply implements prim.Operation.
func (f Func) Apply(h *heap.Heap, a arrays.Value) arrays.Value {
	if f == nil {
		panic(heap.Abort{Err: errors.New("there is no operation to apply")})
	}
	h.Poll()
	result, err := f(heap.Share(a))
	if err != nil {
		panic(heap.Abort{Err: err})
	}
	return heap.Admit(result)
}

// ApplyPair implements prim.Operation.
func (f Func) ApplyPair(h *heap.Heap, a, b arrays.Value) arrays.Value {
	return f.Apply(h, h.List(a, b))
}
