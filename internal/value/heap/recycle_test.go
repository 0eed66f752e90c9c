package heap

import (
	"runtime"
	"testing"

	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

func TestOnlyDeadTemporariesAreReusedAndOnlyOnce(t *testing.T) {
	var h Heap
	dead, deadItems := h.NewInts(5000)
	held, heldItems := h.NewInts(5000)
	store.Ref(held).Hold()
	for _, v := range []Value{dead, dead, held, Int(7), h.List(held, held)} {
		h.Recycle(v)
	}
	_, first := h.NewInts(4900)
	_, second := h.NewInts(5000)
	if &first[0] != &deadItems[0] {
		t.Error("recycled memory was not reused")
	}
	if &second[0] == &deadItems[0] || &second[0] == &heldItems[0] {
		t.Error("memory in use was given out")
	}
}

func TestReusedBooleansStartOutFalse(t *testing.T) {
	var h Heap
	dead, items := h.NewInts(2000)
	kernel.Fill(items, -1)
	h.Recycle(dead)
	if _, words := h.NewBits(64 * 2000); kernel.Count(words) != 0 {
		t.Error("old contents show")
	}
	runtime.KeepAlive(items)
}
