// Package boxes describes a value for drawing as nested boxes, in a page or a notebook. A huge value is shortened.
package boxes

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
)

// A Box is an atom, an array, or the place of something that is left out.
type Box struct {
	Kind    Kind    `json:"kind"`
	Text    *string `json:"text,omitempty"`    // of an atom, or of a string in place of its Items
	Shape   []int   `json:"shape,omitzero"`    // of an array
	Shown   []int   `json:"shown,omitzero"`    // how much of each axis is drawn
	Items   []Box   `json:"items,omitzero"`    // those that are drawn, in row-major order
	Virtual *Box    `json:"virtual,omitempty"` // the item that an empty array hides in V4
}

// A Kind is Array, Omitted or the type of an atom.
type Kind string

// The kinds that are not atoms.
const (
	Array   Kind = "array"
	Omitted Kind = "omitted"
)

var atomKinds = map[arrays.Kind]Kind{
	arrays.KindBool: "boolean", arrays.KindInt: "integer", arrays.KindReal: "real", arrays.KindComplex: "complex",
	arrays.KindChar: "character", arrays.KindPhrase: "phrase", arrays.KindFault: "fault",
}

const (
	mostBoxes   = 2500 // in all
	mostAlong   = 100  // items of one axis
	mostLevels  = 24
	mostAxes    = 16
	longestText = 2000
	charsPerBox = 8 // Text costs less to draw than boxes do.
)

// Of returns the boxes of v, whose atoms are spelt in a style.
func Of(h *heap.Heap, style picture.Style, v heap.Value) Box {
	style.Diagram, style.Decor, style.Width = false, false, 0
	b, _ := drawer{h, &style}.box(v, mostBoxes, mostLevels)
	return b
}

type drawer struct {
	heap  *heap.Heap
	style *picture.Style
}

// box draws v within about so many boxes, and returns how many it took.
func (d drawer) box(v heap.Value, budget, levels int) (b Box, used int) {
	if v.IsAtom() {
		text, isText := v.Text()
		if !isText {
			text = strings.Join(d.style.Lines(d.heap, v), "")
		}
		if chars := []rune(text); len(chars) > longestFor(budget) {
			text = string(chars[:longestFor(budget)]) + "…"
		}
		return Box{Kind: atomKinds[v.Kind()], Text: &text}, 1 + len(text)/charsPerBox
	}
	if levels == 0 || budget < 1 || v.Valence() > mostAxes {
		return Box{Kind: Omitted}, 1
	}
	b = Box{Kind: Array, Shape: append([]int{}, v.Shape()...)}
	if text, ok := startOfString(v, longestFor(budget)); ok {
		b.Text, b.Shown = new(string(text)), []int{len(text)}
		return b, 1 + len(text)/charsPerBox
	}
	b.Shown, b.Items, used = shownOf(b.Shape, budget), []Box{}, 1
	if virtual, hidesOne := v.First(); v.Tally() == 0 && hidesOne {
		inner, n := d.box(virtual, budget-1, levels-1)
		b.Virtual, used = &inner, used+n
	}
	count := product(b.Shown)
	for i := range count {
		// An item may take what the earlier ones left, but not what the later ones need.
		item, n := d.box(v.Item(position(i, b.Shown, b.Shape)), max((budget-used)/(count-i), leastShare(budget-used)), levels-1)
		b.Items, used = append(b.Items, item), used+n
	}
	return b, used
}

// leastShare is enough for a small record, as long as there is anything left to share.
func leastShare(left int) int { return min(left, 12) }

func longestFor(budget int) int { return min(max(budget*charsPerBox, 40), longestText) }

// startOfString returns up to n characters of v, if it is a list that starts with so many, or has nothing else.
func startOfString(v heap.Value, n int) (text []rune, ok bool) {
	if v.Valence() != 1 {
		return nil, false
	}
	for i := range min(n, v.Tally()) {
		c, isChar := v.Item(i).Char()
		if !isChar {
			return nil, false
		}
		text = append(text, c)
	}
	return text, len(text) > 0
}

// shownOf cuts down the longest axis of a shape until its items fit a budget.
func shownOf(shape []int, budget int) []int {
	shown := make([]int, len(shape))
	for axis, extent := range shape {
		shown[axis] = min(extent, mostAlong)
	}
	for product(shown) > budget {
		longest := 0
		for axis, extent := range shown {
			if extent > shown[longest] {
				longest = axis
			}
		}
		shown[longest]--
	}
	return shown
}

// product stops growing where it is beyond any budget, so that it cannot overflow.
func product(extents []int) int {
	n := 1
	for _, extent := range extents {
		n = min(n*extent, mostBoxes+1)
	}
	return n
}

// position returns where item i of the shown corner of an array is in the whole.
func position(i int, shown, shape []int) (at int) {
	for axis, stride := len(shape)-1, 1; axis >= 0; axis-- {
		at, i, stride = at+i%shown[axis]*stride, i/shown[axis], stride*shape[axis]
	}
	return at
}
