package arrays

import (
	"cmp"
	"slices"

	"github.com/nial/nial/internal/value/store"
)

// Equal reports whether a and b are the same array: the same shape, and equal items in the same
// places. Atoms of different types are unequal. In V4 virtual items count.
func Equal(a, b Value) bool {
	if a.IsAtom() || b.IsAtom() {
		return equalAtoms(a, b)
	}
	var w walk
	return w.equal(a, b)
}

func equalAtoms(a, b Value) bool {
	x, y := store.Ref(a), store.Ref(b)
	switch kind := a.Kind(); {
	case a == b:
		return true
	case kind != b.Kind():
		return false
	case kind == KindReal, kind == KindComplex:
		return compareAtoms(a, b) == 0
	case kind == KindPhrase, kind == KindFault:
		return x.Bits() == y.Bits() && x.Text() == y.Text()
	}
	return false
}

// A walk goes over two values side by side. A small value can share its way to an astronomical
// number of atoms, so a long walk remembers the pairs that it has found equal.
type walk struct {
	steps int
	same  map[[2]Value]bool
}

const stepsBeforeRemembering = 1 << 22

func (w *walk) known(a, b Value) bool { return a == b || w.same != nil && w.same[[2]Value{a, b}] }

// remember notes that a and b, whose walk began at the step start, are equal, if that was dear to find out.
func (w *walk) remember(a, b Value, start int) {
	w.steps += a.Tally() + 1
	if w.steps < stepsBeforeRemembering || w.steps-start < 256 {
		return
	}
	if w.same == nil {
		w.same = make(map[[2]Value]bool)
	}
	w.same[[2]Value{a, b}] = true
}

func (w *walk) equal(a, b Value) bool {
	if a.IsAtom() || b.IsAtom() {
		return equalAtoms(a, b)
	}
	x, y := store.Ref(a), store.Ref(b)
	if x.Len() != y.Len() || x.IsList() != y.IsList() || !slices.Equal(x.Shape(), y.Shape()) {
		return false
	}
	if w.known(a, b) {
		return true
	}
	start := w.steps
	if !w.equalItems(x, y) {
		return false
	}
	w.remember(a, b, start)
	return true
}

func (w *walk) equalItems(x, y store.Ref) bool {
	if x.Layout() == y.Layout() {
		switch x.Layout() {
		case store.Empty:
			return w.equal(Value(x.Virtual()), Value(y.Virtual()))
		case store.Bytes:
			return string(x.Bytes()) == string(y.Bytes())
		case store.Int8s, store.Int16s, store.Int32s, store.Ints:
			return string(x.Memory()) == string(y.Memory())
		case store.Runes:
			return slices.Equal(x.Runes(), y.Runes())
		case store.Reals:
			return slices.EqualFunc(x.Reals(), y.Reals(), func(p, q float64) bool { return p == q || cmp.Compare(p, q) == 0 })
		case store.Bits:
			return equalBits(x, y)
		case store.Refs:
			if k := x.ColumnCount(); k > 0 && k == y.ColumnCount() {
				return w.equalColumns(x, y)
			}
		case store.Atom: // item by item, as for unlike layouts
		}
	} else if x.Layout().IsInteger() && y.Layout().IsInteger() {
		return compareIntegers(x, y) == 0
	}
	for i := range x.Len() {
		if a, b := Value(x.Item(i)), Value(y.Item(i)); a != b && !w.equal(a, b) {
			return false
		}
	}
	return true
}

func (w *walk) equalColumns(x, y store.Ref) bool {
	for k := range x.ColumnCount() {
		if !w.equal(Value(x.Column(k)), Value(y.Column(k))) {
			return false
		}
	}
	return true
}

func equalBits(x, y store.Ref) bool {
	for i := 0; i < x.Len(); i += 64 {
		if x.Word(i) != y.Word(i) {
			return false
		}
	}
	return true
}
