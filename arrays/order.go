package arrays

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/nial/nial/internal/value/store"
)

// Compare orders all values, as Nial's up does, and returns -1, 0 or +1. Atoms go by kind and then
// by value, characters in Nial's collating sequence. Arrays go by their items, as words do in a
// dictionary, and then by their shapes. The result is 0 exactly if the values are [Equal].
func Compare(a, b Value) int {
	if x, y := store.Ref(a), store.Ref(b); x.Layout() == store.Ints && y.Layout() == store.Ints && x.IsList() && y.IsList() {
		return compareInts(x.Ints(), y.Ints())
	}
	var w walk
	return w.compare(a, b)
}

func (w *walk) compare(a, b Value) int {
	if a.IsAtom() && b.IsAtom() {
		return compareAtoms(a, b)
	}
	if w.known(a, b) {
		return 0
	}
	start := w.steps
	if c := w.compareItems(a, b); c != 0 {
		return c
	}
	if c := cmp.Compare(a.Tally(), b.Tally()); c != 0 {
		return c
	}
	x, y := store.Ref(a), store.Ref(b)
	if !x.IsList() || !y.IsList() {
		if c := slices.Compare(a.Shape(), b.Shape()); c != 0 {
			return c
		}
	}
	if a.Tally() == 0 {
		return w.compare(Value(x.Virtual()), Value(y.Virtual()))
	}
	w.remember(a, b, start)
	return 0
}

// compareItems compares as many items as both a and b have.
func (w *walk) compareItems(a, b Value) int {
	x, y, n := store.Ref(a), store.Ref(b), min(a.Tally(), b.Tally())
	if x.Layout() == store.Bytes && y.Layout() == store.Bytes {
		s, t := x.Bytes()[:n], y.Bytes()[:n]
		for i, c := range s {
			if c != t[i] {
				return compareChars(rune(c), rune(t[i]))
			}
		}
		return 0
	}
	if x.Layout().IsInteger() && y.Layout().IsInteger() {
		return compareIntegers(x, y)
	}
	for i := range n {
		if c := w.compare(Value(x.Item(i)), Value(y.Item(i))); c != 0 {
			return c
		}
	}
	return 0
}

func compareAtoms(a, b Value) int {
	x, y := store.Ref(a), store.Ref(b)
	switch kind := a.Kind(); {
	case kind != b.Kind():
		return cmp.Compare(kind, b.Kind())
	case kind == KindReal:
		p, _ := a.Real()
		q, _ := b.Real()
		return cmp.Compare(p, q)
	case kind == KindComplex:
		p, q := x.Complex(), y.Complex()
		return cmp.Or(cmp.Compare(real(p), real(q)), cmp.Compare(imag(p), imag(q)))
	case kind == KindChar:
		return compareChars(rune(x.Bits()), rune(y.Bits()))
	case a == b:
		return 0
	case kind == KindPhrase, kind == KindFault:
		return compareTexts(x.Text(), y.Text())
	}
	return cmp.Compare(int64(x.Bits()), int64(y.Bits()))
}

func compareChars(c, d rune) int { return cmp.Compare(store.Collate(c), store.Collate(d)) }

func compareTexts(s, t string) int {
	for s != "" && t != "" {
		c, m := utf8.DecodeRuneInString(s)
		d, n := utf8.DecodeRuneInString(t)
		if c != d {
			return compareChars(c, d)
		}
		s, t = s[m:], t[n:]
	}
	return cmp.Compare(len(s), len(t))
}

// compareInts is slices.Compare without its two comparisons for each item.
func compareInts(a, b []int64) int {
	for i := range min(len(a), len(b)) {
		if a[i] < b[i] {
			return -1
		} else if a[i] > b[i] {
			return 1
		}
	}
	return cmp.Compare(len(a), len(b))
}
