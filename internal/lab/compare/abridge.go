package compare

import (
	"fmt"
	"strings"

	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
)

// How many parts of a value are written out: for one that is only shown, and for one that the other build will use.
const (
	fewParts  = 40
	manyParts = 200_000
)

// fits takes the number of parts of v from budget, and reports whether there was room for them all.
func fits(v value, budget *int) bool {
	if *budget--; v.IsAtom() {
		return *budget >= 0
	}
	if item, hides := model.VirtualItem(v); hides {
		return *budget >= 0 && fits(item, budget)
	}
	for i := range v.Tally() {
		if v.Tally()-i > *budget || !fits(v.Item(i), budget) {
			return false
		}
	}
	return *budget >= 0
}

// abridge returns the display of v if that has at most so many parts, and otherwise its shape and its first items.
func abridge(h *heap.Heap, v value, parts int) (text string, whole bool) {
	if room := parts; v.IsAtom() || fits(v, &room) {
		return picture.Display(h, v), true
	}
	const shown = 4
	var items []string
	for i := 0; i < min(v.Tally(), shown) && parts > 1; i++ {
		item, _ := abridge(h, v.Item(i), min(parts, fewParts)/shown)
		items = append(items, item)
	}
	if len(items) < max(v.Tally(), 1) {
		items = append(items, "...")
	}
	shape := "Null"
	if v.Valence() > 0 {
		shape = strings.Trim(fmt.Sprint(v.Shape()), "[]")
	}
	return shape + " reshape [" + strings.Join(items, ",") + "]", false
}

// aroundDifference cuts two long texts down to where they first differ.
func aroundDifference(a, b string) (string, string) {
	const before, length = 20, 60
	x, y := []rune(a), []rune(b)
	same := 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	part := func(text []rune) string {
		if max(len(x), len(y)) > length && same > before && a != b {
			return "..." + shorten(string(text[same-before:]), length)
		}
		return shorten(string(text), length)
	}
	return part(x), part(y)
}

func shorten(text string, length int) string {
	if runes := []rune(text); len(runes) > length {
		return string(runes[:length]) + "..."
	}
	return text
}
