package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/codec"
	"github.com/nial/nial/internal/format/records"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) directOps() []prim.Op {
	ofArrays := componentKind{records.Arrays, "arrays", encodeArray, decodeArray}
	ofStrings := componentKind{records.Strings, "records", encodeRecord, decodeRecord}
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "writearray", Usage: "writearray F N A",
			Help:    "Keeps any array as component N of direct-access file F. If N is a list, the items of A go to those components.",
			Example: `F := open "arrays "d; writearray F 0 (2 3); A := readarray F 0; close F; A`, Result: "2 3",
		},
		Unary: func(h *heap.Heap, a value) value { return written(h, t.writeComponents(h, ofArrays, a)) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{
			Name: "readarray", Usage: "readarray F N",
			Help:    "Component N of direct-access file F, or one for each item of N. A gap gives ?missing, and a number past the last ?eof.",
			Example: `F := open "gaps "d; writearray F 1 7; A := readarray F (0 1 2); close F; A`, Result: "??missing 7 ??eof",
		},
		Binary: func(h *heap.Heap, f, n value) value { return t.readComponents(h, ofArrays, f, n) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{
			Name: "writerecord", Usage: "writerecord F N Text",
			Help:    "Like writearray, for a file whose components are all strings.",
			Example: `F := open "names "d; writerecord F (0 1) ['Ada','Ken']; N := filetally F; close F; N`, Result: "2",
		},
		Unary: func(h *heap.Heap, a value) value { return written(h, t.writeComponents(h, ofStrings, a)) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{
			Name: "readrecord", Usage: "readrecord F N",
			Help:    "Like readarray, for a file that writerecord wrote. A gap gives the empty string.",
			Example: `F := open "names "d; writerecord F 0 'Ada'; A := readrecord F 0; close F; A`, Result: "'Ada'",
		},
		Binary: func(h *heap.Heap, f, n value) value { return t.readComponents(h, ofStrings, f, n) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{
			Name: "eraserecord", Usage: "eraserecord F N",
			Help:    "Erases component N of direct-access file F, or one for each item of N. Erasing the last also drops the gaps before it.",
			Example: `F := open "erased "d; writearray F (0 5) (1 2); eraserecord F 5; N := filetally F; close F; N`, Result: "1",
		},
		Binary: func(h *heap.Heap, f, n value) value { return written(h, t.eraserecord(h, f, n)) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{
			Name: "filetally", Usage: "filetally F",
			Help:    "One more than the highest number of a component of direct-access file F.",
			Example: `F := open "sparse "d; writearray F 99 1; N := filetally F; close F; N`, Result: "100",
		},
		Unary: t.filetally, Effect: prim.Stateful,
	}}
}

// A componentKind says whether a direct-access file holds arrays or strings, and how they are encoded.
type componentKind struct {
	kind   records.Kind
	plural string
	encode func(h *heap.Heap, v value) ([]byte, error)
	decode func(h *heap.Heap, data []byte) (value, error)
}

// missing returns the value of a component that was never written. Like ?eof it is a normal result, so
// it does not trigger.
func missing() value { return arrays.Fault("?missing") }

func encodeArray(h *heap.Heap, v value) ([]byte, error) {
	if v.Kind() == arrays.KindFault && arrays.Equal(v, missing()) {
		return nil, nil
	}
	out := chargedBuffer{heap: h}
	e := codec.NewEncoder(h, &out)
	e.Encode(v)
	err := e.Flush()
	return out.data, err
}

type chargedBuffer struct {
	heap *heap.Heap
	data []byte
}

func (b *chargedBuffer) Write(data []byte) (int, error) {
	b.heap.Charge(2 * len(data))
	b.data = append(b.data, data...)
	return len(data), nil
}

func decodeArray(h *heap.Heap, data []byte) (value, error) {
	if len(data) == 0 {
		return missing(), nil
	}
	d := codec.NewDecoder(h, bytes.NewReader(data), int64(len(data)))
	v, err := d.Decode()
	switch {
	case err != nil || d.More():
		return v, fmt.Errorf("%w: %w", records.ErrDamaged, codec.ErrMalformed)
	case d.Loss() != "":
		return v, fmt.Errorf("the component was written in V4, and would change: it holds %s", d.Loss())
	}
	return v, nil
}

func encodeRecord(h *heap.Heap, v value) ([]byte, error) {
	chars, ok := asChars(h, v)
	switch {
	case !ok:
		return nil, errors.New("a record must be a string")
	case chars.Tally() == 0:
		return nil, nil
	case hasSurrogate(chars):
		return nil, errors.New("a record cannot hold a surrogate code point; use writearray")
	}
	h.Charge(chars.Tally())
	return appendChars(make([]byte, 0, chars.Tally()), chars, 0, chars.Tally()), nil
}

// hasSurrogate reports whether an array of characters holds a code point that UTF-8 cannot encode.
func hasSurrogate(chars value) bool {
	if _, ok := heap.AsBytes(chars); ok {
		return false
	}
	for _, item := range chars.Items() {
		if c, _ := item.Char(); !utf8.ValidRune(c) {
			return true
		}
	}
	return false
}

func decodeRecord(h *heap.Heap, data []byte) (value, error) {
	return h.String(textfile.FromBytes(data)), nil
}

// directPort returns the direct-access file whose number is v, or nil and a fault.
func (t *Table) directPort(h *heap.Heap, v value) (p *port, fault value) {
	if v.Tally() == 1 {
		v = v.Item(0)
	}
	if p, fault = t.portOf(h, v); p != nil && p.direct == nil {
		return nil, h.Fault("?file is not open for direct access")
	}
	return p, fault
}

// components checks the arguments of a read or a write. It returns the open file, which must be able to
// hold that kind of component, and the component numbers; or else nil and a fault.
func (t *Table) components(h *heap.Heap, k componentKind, f, n value) (p *port, numbers []int64, fault value) {
	if p, fault = t.directPort(h, f); p == nil {
		return nil, nil, fault
	}
	if kind := p.direct.Kind(); kind != k.kind && kind != records.Unwritten {
		return nil, nil, h.Fault("?" + textfile.FromBytes([]byte(p.name)) + " is not a file of " + k.plural)
	}
	numbers, ok := h.Integers(n)
	if !ok || slices.ContainsFunc(numbers, func(n int64) bool { return n < 0 }) {
		return nil, nil, h.Fault("?component numbers must be integers from 0 up")
	}
	return p, numbers, fault
}

func (t *Table) readComponents(h *heap.Heap, k componentKind, f, n value) value {
	p, numbers, fault := t.components(h, k, f, n)
	if p == nil {
		return fault
	}
	read := func(i int) (v value) {
		h.Poll()
		data, err := p.direct.Read(h, int(numbers[i]))
		if err == nil {
			v, err = k.decode(h, data)
		}
		if err != nil {
			return failed(h, "read", p.name, err)
		}
		return v
	}
	if n.IsAtom() {
		return read(0)
	}
	return lists.Tabulate(h, heap.ShapeOf(n), read, func() value {
		gap, _ := k.decode(h, nil)
		return gap
	})
}

func (t *Table) writeComponents(h *heap.Heap, k componentKind, a value) value {
	if a.Tally() != 3 {
		return usage(h, "a file number, component numbers and the "+k.plural+" to write")
	}
	p, numbers, fault := t.components(h, k, a.Item(0), a.Item(1))
	if p == nil {
		return fault
	}
	items := a.Item(2)
	if a.Item(1).IsAtom() {
		items = h.List(items)
	}
	if items.Tally() != len(numbers) {
		return h.Fault("?there must be as many " + k.plural + " as component numbers")
	}
	h.Charge(32 * len(numbers))
	components := make([]records.Component, len(numbers))
	for i, item := range items.Items() {
		data, err := k.encode(h, item)
		if err != nil {
			return failed(h, "write", p.name, err)
		}
		components[i] = records.Component{Number: int(numbers[i]), Data: data}
	}
	return outcome(h, "write", p.name, p.direct.Write(h, k.kind, components))
}

func (t *Table) eraserecord(h *heap.Heap, f, n value) value {
	p, fault := t.directPort(h, f)
	if p == nil {
		return fault
	}
	numbers, ok := h.Integers(n)
	if !ok {
		return h.Fault("?component numbers must be integers")
	}
	tally := int64(p.direct.Tally())
	if slices.ContainsFunc(numbers, func(n int64) bool { return n < 0 || n >= tally }) {
		return heap.EOF
	}
	for _, number := range numbers {
		h.Poll()
		// Erasing the last component may have dropped this one already.
		if err := p.direct.Erase(h, int(number)); err != nil && !errors.Is(err, io.EOF) {
			return failed(h, "write", p.name, err)
		}
	}
	return heap.NoExpr
}

func (t *Table) filetally(h *heap.Heap, f value) value {
	p, fault := t.directPort(h, f)
	if p == nil {
		return fault
	}
	return heap.Int(p.direct.Tally())
}
