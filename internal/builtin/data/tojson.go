package data

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/builtin/hashtable"
	"github.com/nial/nial/internal/value/heap"
)

func toJSON(h *heap.Heap, a value) value {
	if a.Kind() == arrays.KindFault && !record.IsMissing(a) {
		return a
	}
	h.WillRebuild(a)
	w := jsonWriter{heap: h}
	if err := w.value(a); err != nil {
		return h.Fault("?tojson: " + err.Error() + w.place())
	}
	return record.String(h, w.text)
}

type jsonWriter struct {
	heap  *heap.Heap
	text  []byte
	plain []byte // a string before it is escaped
	depth int
	path  []string // to the value that could not be written, innermost first
}

func (w *jsonWriter) place() (place string) {
	const mostSteps = 8
	if len(w.path) == 0 || len(w.path) > mostSteps {
		return ""
	}
	return ", in " + strings.Join(w.path, " of ")
}

func (w *jsonWriter) add(text string) {
	w.text = append(record.Reserve(w.heap, w.text, len(text)), text...)
}

func (w *jsonWriter) value(v value) error {
	w.heap.Poll()
	for !v.IsAtom() && v.Valence() == 0 {
		v = v.Item(0)
	}
	switch {
	case record.IsText(v) && (v.Tally() > 0 || hidesCharacter(v)):
		w.string(v)
		return nil
	case v.IsAtom():
		return w.atom(v)
	case hashtable.LooksLikeHandle(v):
		return errors.New("a hash table has no JSON; for its pairs, take pack [atell T, apickall T]")
	case isRecord(v) && !isCharacterTable(v):
		return w.object(v)
	}
	return w.array(w.heap.AsList(v), heap.ShapeOf(v), 0)
}

// hidesCharacter tells the empty string from other empty arrays, which only V4 can.
func hidesCharacter(empty value) bool { return heap.First(empty).Kind() == arrays.KindChar }

func isCharacterTable(v value) bool {
	for i := range v.Tally() {
		if v.Item(i).Kind() != arrays.KindChar {
			return false
		}
	}
	return v.Tally() > 0
}

func (w *jsonWriter) atom(v value) error {
	const longestNumber = 32
	w.text = record.Reserve(w.heap, w.text, longestNumber)
	if i, ok := v.Int(); ok {
		w.text = strconv.AppendInt(w.text, i, 10)
	} else if x, ok := v.Real(); ok && math.Abs(x) <= math.MaxFloat64 {
		w.text = record.AppendReal(w.text, x, ".0")
	} else if ok {
		return errors.New("JSON has no infinite or undefined numbers")
	} else if truth, ok := v.Bool(); ok {
		w.text = strconv.AppendBool(w.text, truth)
	} else if record.IsMissing(v) {
		w.add("null")
	} else if text, ok := v.Text(); ok {
		return errors.New("JSON cannot hold the fault " + record.Quote(text))
	} else {
		return errors.New("JSON has no complex numbers")
	}
	return nil
}

func (w *jsonWriter) string(v value) {
	w.plain = record.AppendText(w.heap, w.plain[:0], v)
	w.add(`"`)
	w.text = record.Reserve(w.heap, w.text, len(w.plain))
	for _, c := range w.plain {
		if c >= ' ' && c != '"' && c != '\\' {
			w.text = append(w.text, c)
		} else if i := strings.IndexByte(escaped, c); i >= 0 {
			w.add(`\` + escapeLetters[i:i+1])
		} else {
			w.add(fmt.Sprintf(`\u%04x`, c))
		}
	}
	w.add(`"`)
}

// enclose writes n items between brackets, with commas between them.
func (w *jsonWriter) enclose(brackets string, n int, item func(i int) error) error {
	if w.depth++; w.depth > deepestJSON {
		return fmt.Errorf("nested too deep: the limit is %d levels", deepestJSON)
	}
	w.add(brackets[:1])
	for i := range n {
		if i > 0 {
			w.add(",")
		}
		if err := item(i); err != nil {
			return err
		}
	}
	w.add(brackets[1:])
	w.depth--
	return nil
}

func (w *jsonWriter) object(r value) error {
	return w.enclose("{}", r.Tally()/2, func(i int) error {
		w.string(r.Item(2 * i))
		w.add(":")
		err := w.value(r.Item(2*i + 1))
		if err != nil {
			name, _ := r.Item(2 * i).Text()
			w.path = append(w.path, "field "+record.Quote(name))
		}
		return err
	})
}

// array writes the nth of the arrays of a shape that the items make up, as one level for each axis.
func (w *jsonWriter) array(items value, shape []int, nth int) error {
	if len(shape) == 1 && shape[0] > 0 {
		if row := heap.Window(items, nth*shape[0], shape[0]); record.IsText(row) {
			w.string(row)
			return nil
		}
	}
	return w.enclose("[]", shape[0], func(i int) (err error) {
		if len(shape) > 1 {
			err = w.array(items, shape[1:], nth*shape[0]+i)
		} else {
			err = w.value(items.Item(nth*shape[0] + i))
		}
		if err != nil {
			w.path = append(w.path, "item "+strconv.Itoa(i))
		}
		return err
	})
}
