// Package system holds the predefined names for the clock, memory use, the version of the interpreter,
// and random numbers.
package system

import (
	"io"
	"math"
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type (
	value = heap.Value
)

// A Host is what this package's predefined names need from their workspace.
type Host struct {
	Version string
	Out     io.Writer
	Style   *picture.Style
	Flush   func() // writes out all buffered output
}

// Group returns the declarations of the names.
func (host Host) Group() prim.Group {
	constant := func(text string) func(*heap.Heap) value { return func(h *heap.Heap) value { return h.String(text) } }
	return prim.Group{
		Title: "Time and the system",
		Exprs: []prim.Expr{{
			Doc: prim.Doc{
				Name: "Time", Usage: "Time",
				Help:    "The seconds of processor time that this process has used.",
				Example: "Time >= 0.", Result: "l",
			},
			Eval: func(*heap.Heap) value { return arrays.Real(processorTime().Seconds()) }, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{
				Name: "Timestamp", Usage: "Timestamp",
				Help:    "The local date and time, as in 'Mon Jan 27 14:07:37 1997'.",
				Example: "tally Timestamp", Result: "24",
			},
			Eval: func(h *heap.Heap) value { return h.String(time.Now().Format(time.ANSIC)) }, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{
				Name: "Status", Usage: "Status",
				Help: "Seven integers about memory, in words of 8 bytes: what is free, the largest free block, the number of " +
					"free blocks (1), the workspace's limit, the stacks, the table of phrases (0) and the internal buffer (0).",
				Example: "tally Status", Result: "7",
			},
			Eval: status, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{
				Name: "System", Usage: "System", Soft: true,
				Help:    `The family of the operating system: "UNIX or "Windows.`,
				Example: `System in "UNIX "Windows`, Result: "l",
			},
			Eval: family,
		}, {
			Doc: prim.Doc{
				Name: "Version", Usage: "Version", Soft: true,
				Help:    "The release of this interpreter, as a string.",
				Example: "isstring Version", Result: "l",
			},
			Eval: constant(host.Version),
		}, {
			Doc: prim.Doc{
				Name: "Copyright", Usage: "Copyright", Soft: true,
				Help:    "The copyright notice of this interpreter.",
				Example: "9 take Copyright", Result: "'Copyright'",
			},
			Eval: constant("Copyright (c) 2026 The Nial in Go authors. Free to use under the MIT licence."),
		}},
		Ops: []prim.Op{{
			Doc: prim.Doc{
				Name: "sleep", Usage: "sleep Seconds",
				Help:    "Waits for a number of seconds.",
				Example: "sleep 0", Result: "??noexpr",
			},
			Unary: host.sleep, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{
				Name: "nano_sleep", Usage: "nano_sleep Seconds Nanoseconds",
				Help:    "Waits for the sum of two integer times, and gives what is left of it, which is 0.",
				Example: "nano_sleep 0 1000", Result: "0.",
			},
			Unary: host.nanoSleep, Effect: prim.Stateful,
		}, {
			Doc: prim.Doc{
				Name: "nano_time", Usage: "nano_time A",
				Help:    "The reading of a fine clock that never goes back, in seconds. The argument is ignored.",
				Example: "Start := nano_time 0; nano_time 0 >= Start", Result: "l",
			},
			Unary: newClock(), Effect: prim.Stateful,
		}},
		Transformers: []prim.Transformer{{
			Doc: prim.Doc{
				Name: "TIMEIT", Usage: "TIMEIT f A",
				Help:    "Gives f A, and writes the seconds of processor time that it took.",
				Example: "TIMEIT sum count 100", Result: "5050",
			},
			Unary: host.timeit, Effect: prim.Stateful,
		}},
	}
}

func family(*heap.Heap) value {
	if runtime.GOOS == "windows" {
		return arrays.Phrase("Windows")
	}
	return arrays.Phrase("UNIX")
}

func status(h *heap.Heap) value {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	objects, stacks := int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
	if own, ok := h.OwnData(); ok {
		objects, stacks = own, 0
	}
	limit := h.MemoryLimit
	if limit == 0 {
		limit = math.MaxInt64
	}
	free := max(0, limit-objects-stacks) / 8
	return arrays.Ints([]int64{free, min(free, heap.MaxTally), 1, limit / 8, stacks / 8, 0, 0})
}

// newClock counts from the Unix epoch, but by the monotonic clock after its first reading.
func newClock() func(*heap.Heap, value) value {
	var first time.Time
	return func(*heap.Heap, value) value {
		if first.IsZero() {
			first = time.Now()
		}
		return arrays.Real(float64(first.Unix()) + (time.Since(first) + time.Duration(first.Nanosecond())).Seconds())
	}
}

func (host Host) sleep(h *heap.Heap, a value) value {
	seconds, ok := a.Real()
	if n, isInt := a.Int(); isInt {
		seconds, ok = float64(n), true
	}
	if !ok || !(seconds >= 0) {
		return h.Fault("?the argument of sleep must be a number of seconds, from 0 up")
	}
	host.pause(h, seconds)
	return heap.NoExpr
}

func (host Host) nanoSleep(h *heap.Heap, a value) value {
	times, ok := h.Integers(a)
	if !ok || len(times) != 2 || times[0] < 0 || times[1] < 0 {
		return h.Fault("?args")
	}
	host.pause(h, float64(times[0])+float64(times[1])/1e9)
	return arrays.Real(0)
}

func (host Host) pause(h *heap.Heap, seconds float64) {
	const pollInterval = 0.02 // seconds between checks for an interrupt
	host.Flush()
	for start, left := time.Now(), seconds; left > 0; left = seconds - time.Since(start).Seconds() {
		time.Sleep(time.Duration(min(left, pollInterval) * float64(time.Second)))
		h.Poll()
	}
}

func (host Host) timeit(h *heap.Heap, f prim.Operation, a value) value {
	start := processorTime()
	result := f.Apply(h, a)
	host.Style.Write(h, host.Out, arrays.Real((processorTime() - start).Seconds()))
	return result
}
