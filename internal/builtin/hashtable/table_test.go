package hashtable

import (
	"bytes"
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/codec"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func TestTableAgreesWithAMap(t *testing.T) {
	h, r := new(heap.Heap), rand.New(rand.NewPCG(1, 2))
	for _, keys := range []int{3, 30, 300} {
		tab, model := newTable(h, 0), map[int]int64{}
		for step := range int64(20_000) {
			n := r.IntN(keys)
			text := strconv.Itoa(n / 3)
			key := []value{heap.Int(n / 3), arrays.Phrase(text), arrays.String(text)}[n%3]
			want, present := model[n]
			if got, ok := tab.get(key); ok != present || got != arrays.Int(want) || len(tab.entries) != len(model) {
				t.Fatalf("step %d: the table differs at %s", step, arraytest.Show(key))
			}
			if r.IntN(3) > 0 {
				tab.set(h, key, arrays.Int(step))
				model[n] = step
			} else if delete(model, n); tab.remove(key) != present {
				t.Fatalf("step %d: remove misreports %s", step, arraytest.Show(key))
			}
		}
	}
}

func TestCharactersAreOneKeyInAnyShapeAndStore(t *testing.T) {
	h := new(heap.Heap)
	tab := newTable(h, 0)
	for _, key := range []value{arrays.Char('a'), h.String("a"), lists.Boxed(h, h.String("a")), h.Shaped(h.String("a"), []int{1, 1}), lists.Slice(h, h.String("a日"), 0, 1)} {
		setPair(h, tab, h.List(key, key))
	}
	if len(tab.entries) != 1 {
		t.Errorf("%d keys", len(tab.entries))
	}
}

func TestTablesAreCollectedWithTheirHandles(t *testing.T) {
	h, r := new(heap.Heap), new(Registry)
	kept := r.create(h, heap.Int(0))
	for range 100 {
		handle := r.create(h, heap.Int(0))
		r.lookup(handle).meta = handle
	}
	if left, _ := r.Export(h, kept); left.Tally() > 2 || r.lookup(kept) == nil {
		t.Errorf("%d tables are left", left.Tally())
	}
}

func TestImportRestoresWhatExportGave(t *testing.T) {
	h, before, after := new(heap.Heap), new(Registry), new(Registry)
	handle := before.fromPairs(h, h.List(h.List(h.String("k"), arrays.Real(2.5))))
	setPair(h, before.lookup(handle), h.List(heap.Int(1), handle))
	before.lookup(handle).meta = arrays.Phrase("note")
	exported, markers := before.Export(h, handle)
	var file bytes.Buffer
	encoder := codec.NewEncoder(h, &file)
	encoder.Encode(h.List(exported, markers, handle))
	if err := encoder.Flush(); err != nil {
		t.Fatal(err)
	}
	stored, err := codec.NewDecoder(h, &file, int64(file.Len())).Decode()
	if err != nil {
		t.Fatal(err)
	}
	if err := after.Import(h, stored.Item(0), stored.Item(1)); err != nil {
		t.Fatal(err)
	}
	runtime.GC()
	loaded := stored.Item(2)
	again, _ := after.Export(h, loaded)
	if tab := after.lookup(loaded); after.lookup(get(h, tab, heap.Int(1))) != tab || !arrays.Equal(again, exported) {
		t.Errorf("loaded as %s", arraytest.Show(again))
	}
	if after.lookup(handle) != nil || before.lookup(loaded) != nil {
		t.Error("a handle found the table with its number in another registry")
	}
	if arrays.Equal(after.create(h, heap.Int(0)), loaded) {
		t.Error("a new table took the number of a loaded one")
	}
}

func TestImportRefusesOtherArrays(t *testing.T) {
	h, r, g := new(heap.Heap), new(Registry), arraytest.New(1)
	handle := r.create(h, heap.Int(0))
	for range 2000 {
		v := g.Array()
		if v.Tally() > 0 && (r.Import(h, v, SharedMarkers(h, v, nil)) == nil || r.lookup(handle) == nil) {
			t.Fatalf("%s was imported", arraytest.Show(v))
		}
	}
}

func TestAnyArrayIsAKey(t *testing.T) {
	h, before, after, g := new(heap.Heap), new(Registry), new(Registry), arraytest.New(2)
	handle := before.create(h, heap.Int(0))
	keys := []value{arrays.Real(2.5)}
	for range 300 {
		keys = append(keys, g.Array())
	}
	for _, key := range keys {
		setPair(h, before.lookup(handle), h.List(key, asKey(h, key)))
	}
	tables, markers := before.Export(h, handle)
	if err := after.Import(h, tables, markers); err != nil {
		t.Fatal(err)
	}
	tab := after.lookup(handle)
	for _, key := range keys {
		want := asKey(h, key)
		if !key.IsAtom() && key.Tally() > 0 {
			key = lists.Boxed(h, key)
		}
		if !arrays.Equal(pick(h, tab, key), want) || !arrays.Equal(get(h, tab, key), want) {
			t.Errorf("%s is not found", arraytest.Show(key))
		}
	}
	for _, key := range keys {
		tab.remove(asKey(h, key))
	}
	if len(tab.entries) != 0 || tab.general != 0 {
		t.Errorf("%d keys are left, and %d counted as general", len(tab.entries), tab.general)
	}
}
