package transformers

import (
	"errors"
	"math"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func abortOf(run func()) (err error) {
	defer func() {
		if abort, ok := recover().(heap.Abort); ok {
			err = abort.Err
		}
	}()
	run()
	return nil
}

// selfMention is a definition such as f IS (f pass).
type selfMention struct{ hidden }

func (s *selfMention) Definition() operation { return &prim.Composition{F: s, G: op("pass")} }

func TestEndlessRecursionIsStopped(t *testing.T) {
	never := &prim.Op{Unary: func(*heap.Heap, value) value { return arrays.Bool(false) }}
	for name, f := range map[string]operation{
		"RECUR": transform("RECUR", atlas(never, never, never, never, never)),
		"DOWN":  transform("DOWN", atlas(never, never, never, never)),
		"PROTO": transform("PROTO", new(selfMention)),
	} {
		var limit heap.LimitError
		if err := abortOf(func() { f.Apply(new(heap.Heap), arrays.Int(1)) }); !errors.As(err, &limit) {
			t.Errorf("%s ended with %v, want a limit", name, err)
		}
	}
}

func TestFoldCanBeInterrupted(t *testing.T) {
	interrupt := &prim.Op{Unary: func(h *heap.Heap, a value) value {
		h.SetInterrupted(true)
		return a
	}}
	err := abortOf(func() { fold(new(heap.Heap), interrupt, arrays.Int(math.MaxInt64), arrays.Null()) })
	if !errors.Is(err, heap.ErrInterrupted) {
		t.Errorf("FOLD ended with %v", err)
	}
}
