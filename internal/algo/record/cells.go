package record

import (
	"errors"
	"fmt"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// A Conversion is an operation on one cell of a column, such as a text or a number.
type Conversion struct {
	Name    string
	IsCell  func(v heap.Value) bool // whether an array that is no atom is a cell
	Convert func(cell heap.Value) (heap.Value, error)
}

// Apply converts a cell, or every cell of an array at any depth. A missing cell stays missing. One that
// cannot be converted makes the whole result a fault, which says where the cell is.
func (c Conversion) Apply(h *heap.Heap, a heap.Value) heap.Value {
	if a.Kind() == arrays.KindFault {
		return a
	}
	h.WillRebuild(a)
	result, item, err := c.apply(h, a)
	switch {
	case err == nil:
		return result
	case item < 0:
		return h.Fault(fmt.Sprintf("?%s: %v", c.Name, err))
	}
	return h.Fault(fmt.Sprintf("?%s: item %d: %v", c.Name, item, err))
}

// apply returns with an error the position of the item of a that caused it, or -1 if a is a cell.
func (c Conversion) apply(h *heap.Heap, a heap.Value) (result heap.Value, item int, err error) {
	switch {
	case IsMissing(a):
		return a, -1, nil
	case a.Kind() == arrays.KindFault:
		text, _ := a.Text()
		return a, -1, errors.New("it is the fault " + Quote(text))
	case a.IsAtom() || c.IsCell(a):
		result, err = c.Convert(a)
		return result, -1, err
	case a.Tally() == 0:
		return h.Shaped(arrays.Null(), heap.ShapeOf(a)), -1, nil
	}
	results := h.Build(a.Tally())
	for i := range a.Tally() {
		if result, _, err = c.apply(h, a.Item(i)); err != nil {
			return a, i, err
		}
		results.Add(result)
	}
	return h.FreshLike(results.List(), a), -1, nil
}

// MapTexts applies the Conversion that is f on the UTF-8 of each text. The bytes last only until f returns.
func MapTexts(h *heap.Heap, name string, a heap.Value, f func(text []byte) (heap.Value, error)) heap.Value {
	var text []byte
	return Conversion{Name: name, IsCell: IsText, Convert: func(cell heap.Value) (heap.Value, error) {
		if !IsText(cell) {
			return cell, errors.New("expected a string, a phrase or a list of them")
		}
		text = AppendText(h, text[:0], cell)
		return f(text)
	}}.Apply(h, a)
}
