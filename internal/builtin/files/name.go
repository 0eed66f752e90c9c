package files

import (
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/value/heap"
)

// To the system a name is any bytes. In a string, a byte that is not part of UTF-8 is the code point
// strayByte plus the byte. That is a surrogate, which no decoded text holds.
const strayByte = 0xdc00

// NameString returns a name that the system gave as a string, from which Name gets the same bytes.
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

// pathOrEmpty is Path for the operations to which the empty name is just one that is not found.
func pathOrEmpty(v value) (path string, ok bool) {
	path, ok = nameOrEmpty(v)
	return disk.Spelling(path), ok
}

func invalidName(h *heap.Heap) value { return h.Fault("?invalid_name") }
