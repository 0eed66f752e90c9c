package files

import (
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// The system allows any bytes in a file name. In a Nial string, a byte that is not valid UTF-8 is
// represented by the code point strayByte plus the byte. That is a surrogate, which never occurs in
// decoded text.
const strayByte = 0xdc00

// NameString converts a name from the system to a Nial string. Name converts it back to the same bytes.
func NameString(h *heap.Heap, name string) value {
	if utf8.ValidString(name) {
		return h.String(name)
	}
	chars := h.Build(len(name))
	for name != "" {
		c, size := utf8.DecodeRuneInString(name)
		if c == utf8.RuneError && size == 1 {
			c = strayByte + rune(name[0])
		}
		chars.Add(arrays.Char(c))
		name = name[size:]
	}
	return chars.List()
}

// NameStrings returns the list of the NameString of each name.
func NameStrings(h *heap.Heap, names []string) value {
	return lists.Tabulate(h, []int{len(names)}, func(i int) value { return NameString(h, names[i]) }, func() value { return h.String("") })
}

// Name returns the bytes of a file name or a command: a string, a phrase or a character that is not empty.
func Name(v value) (name string, ok bool) {
	name, ok = nameOrEmpty(v)
	return name, ok && name != ""
}

func nameOrEmpty(v value) (name string, ok bool) {
	if name, ok = v.Text(); !ok || v.Kind() == arrays.KindFault {
		return "", false
	}
	if v.Kind() == arrays.KindPhrase || !strings.ContainsRune(name, utf8.RuneError) {
		return name, true
	}
	var data []byte
	for _, item := range v.Items() {
		if c, _ := item.Char(); c >= strayByte+utf8.RuneSelf && c <= strayByte+0xff {
			data = append(data, byte(c-strayByte))
		} else {
			data = utf8.AppendRune(data, c)
		}
	}
	return string(data), true
}

// Path is Name for a file, in the spelling that the disk has for it.
func Path(v value) (path string, ok bool) {
	path, ok = Name(v)
	return disk.Spelling(path), ok
}

// pathOrEmpty is like Path, but accepts the empty name, for operations that treat it as a file that
// does not exist.
func pathOrEmpty(v value) (path string, ok bool) {
	path, ok = nameOrEmpty(v)
	return disk.Spelling(path), ok
}

func invalidName(h *heap.Heap) value { return h.Fault("?invalid_name") }
