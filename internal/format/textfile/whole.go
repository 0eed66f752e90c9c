package textfile

import (
	"bytes"
	"unicode/utf8"
)

// ReadRest returns all the text that is left, in UTF-8 and with its line ends as they are. The caller
// may say how many bytes it expects, to spare the buffer from growing.
func (r *Reader) ReadRest(expected int) ([]byte, error) {
	if room := expected + 2*HeadSize; room > cap(r.pending) {
		r.buffer = make([]byte, len(r.pending)+room)
		r.pending = append(r.buffer[:0], r.pending...)
	}
	for !r.drained {
		if err := r.fill(); err != nil {
			return nil, err
		}
	}
	r.skipMarks()
	data := r.pending
	*r = Reader{source: r.source, enc: r.enc}
	if r.enc.width > 1 || !utf8.Valid(data) {
		data = r.enc.decodeLines(data)
	}
	return bytes.TrimSuffix(data, []byte(ctrlZ)), nil
}

// decodeLines decodes each line by itself, as ReadLine does, and keeps the line ends.
func (e encoding) decodeLines(data []byte) []byte {
	out := make([]byte, 0, len(data)/e.width+len(data)/16)
	for {
		end := e.lineEnd(data)
		if end < 0 {
			return append(out, e.decode(data)...)
		}
		out = append(append(out, e.decode(data[:end])...), byte(e.unit(data[end:])))
		data = data[end+e.width:]
	}
}
