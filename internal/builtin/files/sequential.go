package files

import (
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) sequentialOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "readfile", Usage: "readfile F, or readfile F N",
			Help: "The next line of file number F without its line end, or else its next N bytes exactly as they are. " +
				"At the end of the file it gives ?eof. File 0 is standard input.",
			Example: `putfile "notes ['one','two']; F := open "notes "r; Line := readfile F; close F; Line`, Result: "'one'",
		},
		Unary: t.readfile, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{
			Name: "writefile", Usage: "writefile F Text, or writefile F Text End",
			Help: "Writes a string, or each row of a table of characters, as a line of file number F. If End is false " +
				"no line end is added. File 1 is standard output and file 2 standard error.",
			Example: `F := open "notes "w; writefile F 'to' o; writefile F 'day'; close F; getfile "notes`, Result: "['today']",
		},
		Unary: func(h *heap.Heap, a value) value { return written(h, t.writefile(h, a)) }, Effect: prim.Stateful,
	}}
}

func (t *Table) readfile(h *heap.Heap, a value) value {
	if a.Tally() != 1 && a.Tally() != 2 {
		return usage(h, "readfile F, or readfile F N")
	}
	p, fault := t.portOf(h, a.Item(0))
	switch {
	case p == nil:
		return fault
	case p.in == nil:
		return h.Fault("?file is not open for reading lines")
	case a.Tally() == 1:
		line, err := p.in.reader(h).ReadLine()
		if err != nil {
			return failed(h, "read", p.name, err)
		}
		return h.String(line)
	}
	n, ok := a.Item(1).Int()
	if !ok {
		return h.Fault("?the number of bytes to read must be an integer")
	}
	data, err := p.in.reader(h).ReadBytes(int(max(n, 0)))
	if err != nil {
		return failed(h, "read", p.name, err)
	}
	return charsOf(h, data)
}

// charsOf returns the string with a character for each byte.
func charsOf(h *heap.Heap, data []byte) value {
	list, chars := h.NewBytes(len(data))
	copy(chars, data)
	return list
}

func (t *Table) writefile(h *heap.Heap, a value) value {
	end, ok := true, a.Tally() == 2
	if a.Tally() == 3 {
		end, ok = prim.Switch(a.Item(2))
	}
	if !ok {
		return usage(h, "writefile F Text, or writefile F Text End")
	}
	p, fault := t.portOf(h, a.Item(0))
	switch {
	case p == nil:
		return fault
	case p.out == nil:
		return h.Fault("?file is not open for writing lines")
	}
	chars, ok := asChars(h, a.Item(1))
	if !ok {
		return h.Fault("?not text data")
	}
	p.out.addRows(h, chars, end)
	return outcome(h, "write", p.name, p.out.endWrite(h))
}

// asChars returns v as an array that is empty or in a layout for text, if v is a phrase or holds only characters.
func asChars(h *heap.Heap, v value) (chars value, ok bool) {
	if kind := v.Kind(); kind == arrays.KindPhrase || kind == arrays.KindChar {
		s, _ := v.Text()
		return h.String(s), true
	}
	v = h.Narrow(v)
	return v, v.Tally() == 0 || heap.LayoutOf(v).IsText()
}

// addRows adds each row of chars, which asChars gave, in UTF-8.
func (o *output) addRows(h *heap.Heap, chars value, end bool) {
	rows, width := 1, chars.Tally()
	if !heap.IsList(chars) {
		shape := heap.ShapeOf(chars)
		rows, width = heap.TallyOf(shape[:len(shape)-1]...), shape[len(shape)-1]
	}
	for row := 0; row < rows && o.err == nil; row++ {
		for at, stop := row*width, (row+1)*width; at < stop; at += bufferSize {
			o.grow(h, appendChars(o.pending, chars, at, min(stop, at+bufferSize)))
		}
		if end {
			o.grow(h, append(o.pending, '\n'))
		} else {
			o.grow(h, o.pending)
		}
	}
}

// grow replaces the pending text by a longer version of it, and writes out as much as textfile.Due
// says.
func (o *output) grow(h *heap.Heap, pending []byte) {
	due := textfile.Due(pending, len(pending)-len(o.pending), bufferSize)
	if o.pending = pending; due > 0 {
		o.pending = pending[:due]
		o.flush(h)
		o.pending = append(o.pending, pending[due:]...)
	}
	if o.err == nil && h.Interrupted() {
		o.err = heap.ErrInterrupted
	}
}

func appendChars(out []byte, chars value, from, to int) []byte {
	switch heap.LayoutOf(chars) {
	case heap.Bytes:
		return appendUTF8(out, heap.BytesOf(chars)[from:to])
	case heap.Runes:
		return appendUTF8(out, heap.RunesOf(chars)[from:to])
	case heap.Atom, heap.Empty, heap.Bits, heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints, heap.Reals, heap.Values:
		// These are read item by item, which is right for every layout.
	}
	for i := from; i < to; i++ {
		c, _ := chars.Item(i).Char()
		out = utf8.AppendRune(out, c)
	}
	return out
}

func appendUTF8[C byte | rune](out []byte, chars []C) []byte {
	for _, c := range chars {
		out = utf8.AppendRune(out, rune(c))
	}
	return out
}
