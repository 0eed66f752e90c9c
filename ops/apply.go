package ops

import (
	"context"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/standalone"
)

// An Operation is a function from arrays to arrays: a predefined one, one written in Go, or a
// transform made by package transformers. It is immutable, and any goroutine may apply it.
type Operation standalone.Operation

// Lookup returns the operation of this package that has a name or alias, in any case, and whether there is one.
func Lookup(name string) (Operation, bool) {
	for op := range declarations {
		if standalone.IsCalled(&op.Doc, name) {
			return Operation(standalone.Wrap(op, standalone.HelpOf(op.Doc))), true
		}
	}
	return Operation{}, false
}

// Func returns f as an Operation, for use with a transformer. An error from f ends the whole
// application, and [Operation.Apply] returns it.
func Func(f func(arrays.Value) (arrays.Value, error)) Operation {
	return Operation(standalone.Wrap(standalone.Func(f), ""))
}

// Apply applies f to a. An operation of two arguments takes them as a pair. A fault is a value, not
// an error. The error says that ctx ended, that a Go function failed, or that the work would nest
// too deep or take more than half of the memory that the process may use.
func (f Operation) Apply(ctx context.Context, a arrays.Value) (arrays.Value, error) {
	return standalone.Operation(f).Apply(ctx, a)
}

// Help returns the usage, description and example of a predefined operation, and "" for any other.
func (f Operation) Help() string { return standalone.Operation(f).Help() }
