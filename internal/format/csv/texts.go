package csv

import "iter"

// Texts is a list of strings that are stored end to end. String i is Bytes[Offsets[i]:Offsets[i+1]].
type Texts struct {
	Bytes   []byte
	Offsets []uint32
}

// newTexts returns an empty list with room for n strings of so many bytes in all.
func newTexts(m Meter, n, bytes int) Texts {
	return Texts{reserve(m, []byte(nil), bytes), append(reserve(m, []uint32(nil), n+1), 0)}
}

// Len returns the number of strings.
func (t *Texts) Len() int { return len(t.Offsets) - 1 }

// At returns string i.
func (t *Texts) At(i int) []byte { return t.Bytes[t.Offsets[i]:t.Offsets[i+1]] }

func (t *Texts) all() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for i := 0; i < t.Len() && yield(t.At(i)); i++ {
		}
	}
}

func (t *Texts) add(m Meter, text []byte) {
	if cap(t.Bytes)-len(t.Bytes) < len(text) || cap(t.Offsets) == len(t.Offsets) {
		t.Bytes, t.Offsets = reserve(m, t.Bytes, len(text)), reserve(m, t.Offsets, 1)
	}
	t.Bytes = append(t.Bytes, text...)
	t.Offsets = append(t.Offsets, uint32(len(t.Bytes)))
}

// shorten replaces each string by a part of it.
func (t *Texts) shorten(part func([]byte) []byte) {
	start, end := uint32(0), 0
	for i := 1; i < len(t.Offsets); i++ {
		end += copy(t.Bytes[end:], part(t.Bytes[start:t.Offsets[i]]))
		start, t.Offsets[i] = t.Offsets[i], uint32(end)
	}
	t.Bytes = t.Bytes[:end]
}
