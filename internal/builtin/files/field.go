package files

import (
	"io"
	"os"
	"unicode"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) fieldOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "filelength", Usage: "filelength Name",
			Help:    "The number of bytes in a file, or -1 if there is no such file.",
			Example: `putfile "notes ['one']; filelength "notes`, Result: "4",
		},
		Unary: t.filelength, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "readfield", Usage: "readfield Name Start N",
			Help:    "N bytes of a file from offset Start, as a string with a character for each, or ?eof if the file is too short.",
			Example: `putfile "notes ['abcdef']; readfield "notes 2 3`, Result: "'cde'",
		},
		Unary: t.readfield, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "writefield", Usage: "writefield Name Start Text",
			Help:    "Overwrites a file from offset Start, with a byte for each character of Text. The file is made or lengthened if need be.",
			Example: `putfile "notes ['abcdef']; writefield "notes 2 'XY'; getfile "notes`, Result: "['abXYef']",
		},
		Unary: func(h *heap.Heap, a value) value { return written(h, t.writefield(h, a)) }, Effect: prim.Outside,
	}}
}

func (t *Table) filelength(h *heap.Heap, a value) value {
	name, ok := Path(a)
	if !ok {
		return invalidName(h)
	}
	t.FlushFiles()
	info, err := os.Stat(name)
	if err != nil {
		return arrays.Int(-1)
	}
	return arrays.Int(info.Size())
}

// fieldPlace returns the file and the offset that the first two of three arguments give.
func fieldPlace(a value) (name string, offset int64, ok bool) {
	if a.Tally() != 3 {
		return "", 0, false
	}
	name, isName := Path(a.Item(0))
	offset, isInt := a.Item(1).Int()
	return name, offset, isName && isInt && offset >= 0
}

func (t *Table) readfield(h *heap.Heap, a value) value {
	const form = "readfield Name Start N, where Start and N are integers from 0 up"
	name, offset, ok := fieldPlace(a)
	if !ok {
		return usage(h, form)
	}
	n, ok := a.Item(2).Int()
	if !ok || n < 0 {
		return usage(h, form)
	}
	f, err := t.openFile(h, name, reading)
	if err != nil {
		return failed(h, "read", name, err)
	}
	defer f.Close()
	// Look for the last byte first, so that a field that is too long costs no memory.
	if n > 0 {
		if offset+n < 0 {
			return heap.EOF
		}
		if _, err := f.ReadAt(make([]byte, 1), offset+n-1); err != nil {
			return failed(h, "read", name, err)
		}
	}
	field, data := h.NewBytes(int(n))
	if _, err := f.ReadAt(data, offset); err != nil {
		return failed(h, "read", name, err)
	}
	return field
}

func (t *Table) writefield(h *heap.Heap, a value) value {
	name, offset, ok := fieldPlace(a)
	if !ok {
		return usage(h, "writefield Name Start Text, where Start is an integer from 0 up")
	}
	data, ok := bytesOf(h, a.Item(2))
	if !ok {
		return h.Fault("?a field must be a string of characters below 256, which are its bytes")
	}
	f, err := t.openFile(h, name, os.O_WRONLY|os.O_CREATE)
	if err != nil {
		return failed(h, "write", name, err)
	}
	out := output{to: io.NewOffsetWriter(f, offset), pending: data}
	return outcome(h, "write", name, out.finish(h, f))
}

func bytesOf(h *heap.Heap, v value) (data []byte, ok bool) {
	chars, ok := asChars(h, v)
	if !ok || chars.Tally() == 0 {
		return nil, ok
	}
	if data, ok = heap.AsBytes(chars); ok {
		return data, true
	}
	_, data = h.NewBytes(chars.Tally())
	for i, item := range chars.Items() {
		c, _ := item.Char()
		if c > unicode.MaxLatin1 {
			return nil, false
		}
		data[i] = byte(c)
	}
	return data, true
}
