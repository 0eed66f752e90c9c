package system

import (
	"errors"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

func TestSleepFlushesAndCanBeInterrupted(t *testing.T) {
	h := new(heap.Heap)
	defer func() {
		if abort, _ := recover().(heap.Abort); !errors.Is(abort.Err, heap.ErrInterrupted) {
			t.Error("sleep was not interrupted")
		}
	}()
	Host{Flush: func() { h.SetInterrupted(true) }}.sleep(h, arrays.Int(1<<62))
}

func TestBadTimesAreFaults(t *testing.T) {
	h := new(heap.Heap)
	for _, a := range []value{arrays.Int(-1), arrays.Phrase("long"), arrays.Ints([]int64{0, -1})} {
		if (Host{}).sleep(h, a).Kind() != arrays.KindFault || (Host{}).nanoSleep(h, a).Kind() != arrays.KindFault {
			t.Errorf("%v was accepted", a)
		}
	}
}
