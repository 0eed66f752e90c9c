package picture

import (
	"fmt"
	"strings"

	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// hasFewParts takes the number of parts of v from budget, and reports whether there was room for them all.
func hasFewParts(v heap.Value, budget *int) bool {
	if *budget--; v.IsAtom() {
		return *budget >= 0
	}
	if item, hides := model.VirtualItem(v); hides {
		return *budget >= 0 && hasFewParts(item, budget)
	}
	for i := range v.Tally() {
		if v.Tally()-i > *budget || !hasFewParts(v.Item(i), budget) {
			return false
		}
	}
	return *budget >= 0
}

// Abridge returns the display of v if that has at most so many parts, and otherwise its shape and its first items.
func Abridge(h *heap.Heap, v heap.Value, parts int) (text string, whole bool) {
	return abridge(h, v, parts, seventeenDigits)
}

// Brief is the text of Abridge, but its reals have the fewest digits that read back.
func Brief(h *heap.Heap, v heap.Value, parts int) string {
	text, _ := abridge(h, v, parts, realFormat{verb: 'g', isShortest: true})
	return text
}

func abridge(h *heap.Heap, v heap.Value, parts int, exact realFormat) (text string, whole bool) {
	if room := parts; v.IsAtom() || hasFewParts(v, &room) {
		return string(displayBy(h, v, exact)), true
	}
	const shown, itemParts = 4, 40
	var items []string
	for i := 0; i < min(v.Tally(), shown) && parts > 1; i++ {
		item, _ := abridge(h, v.Item(i), min(parts, itemParts)/shown, exact)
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
