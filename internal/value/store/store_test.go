package store

import "testing"

func TestEveryLayoutHoldsWhatFitsIt(t *testing.T) {
	items := []Ref{OfBool(true), OfInt(-7), OfInt(128), OfInt(-32769), OfInt(1 << 31), OfReal(2.5), OfChar('é'), OfChar('λ'), OfText(Phrase, "ox")}
	for layout := Bits; layout <= Refs; layout++ {
		for _, item := range items {
			for n := 1; n < 150; n += 4 {
				needed := item.Fit()
				if needed == Ints {
					needed = LayoutFor(int64(item.Bits()), int64(item.Bits()))
				}
				list, fits := New(layout, n, n), layout.Join(needed) == layout
				last := list.Window(n-1, 1)
				if last.Set(0, item) != fits || fits && list.Item(n-1) != item {
					t.Fatalf("layout %d, %d items: wrong for an item of kind %d", layout, n, item.Kind())
				}
			}
		}
	}
}

func TestRoomIsGivenOutOnce(t *testing.T) {
	for _, share := range []bool{false, true} {
		back, front := New(Ints, 4, 4).Trim(0, 2), New(Ints, 4, 4).Trim(2, 2)
		if share {
			back.Share()
			front.Share()
		}
		for attempt, want := range []bool{true, false} {
			if longer, ok := back.Extend(1, 1); ok != want || ok && longer.Len() != 3 {
				t.Errorf("shared %v: Extend number %d is %v", share, attempt, ok)
			}
			if longer, ok := front.ExtendFront(1, 1); ok != want || ok && longer.Window(1, 2) != front {
				t.Errorf("shared %v: ExtendFront number %d is %v", share, attempt, ok)
			}
		}
		if _, ok := back.Window(1, 1).ExtendFront(1, 1); ok {
			t.Error("a list grew over the item before it")
		}
		if _, ok := New(Ints, 4, 4).Trim(1, 3).Window(0, 2).Extend(1, 1); ok {
			t.Error("a list grew over the item after it")
		}
	}
}

func TestHoldersAreCountedUntilShared(t *testing.T) {
	list := New(Ints, 2, 2)
	if list.Hold(); !list.Owned() {
		t.Error("one holder does not own")
	}
	if list.Window(0, 1).Hold(); list.Owned() {
		t.Error("the holder of a window is not counted")
	}
	list.Release()
	if list.Release(); !list.Unheld() {
		t.Error("a released list is held")
	}
	list.Hold()
	New(Refs, 100, 100).Set(0, list)
	if list.Release(); list.Owned() || list.Unheld() {
		t.Error("an item of a long array is not shared")
	}
}

func TestAPrivateItemIsSharedWithItsParentOrByACopyOfIt(t *testing.T) {
	for name, share := range map[string]func(Ref){
		"Refs":  func(r Ref) { r.Refs() },
		"View":  func(r Ref) { r.View([]int{1, 1}) },
		"Set":   func(r Ref) { New(Refs, 100, 100).Set(0, r) },
		"Share": Ref.Share,
	} {
		parent, item := New(Refs, 1, 1), New(Ints, 1, 1)
		if parent.SetPrivate(0, item); !parent.Item(0).Owned() {
			t.Fatal("a private item is not owned")
		}
		if share(parent); item.IsCounted() {
			t.Errorf("%s leaves the item private", name)
		}
	}
}

func TestCollateIsAPermutation(t *testing.T) {
	seen := make(map[rune]bool)
	for c := range rune(300) {
		if rank := Collate(c); seen[rank] || rank >= 300 {
			t.Errorf("%q has the rank %d", c, rank)
		}
		seen[Collate(c)] = true
	}
}

func TestAShortArrayHoldsItsItemsUntilItIsRecycled(t *testing.T) {
	var pool Pool
	parent, kept, dead := New(Refs, 2, 2), New(Ints, 1, 1), New(Ints, 1, 1)
	kept.Hold()
	if parent.SetAll([]Ref{kept, dead}); kept.Holders() != 2 || !dead.Owned() {
		t.Fatal("the items are not held")
	}
	if pool.Put(parent); !kept.Owned() {
		t.Error("an item is still held")
	}
	if again, ok := pool.Reuse(Ints, 1, 1); !Audited && (!ok || !again.SameStore(dead)) {
		t.Error("the item that nothing else held was not recycled")
	}
}
