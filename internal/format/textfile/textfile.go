// Package textfile reads text files in the common encodings, and with any kind of line end.
//
// A byte-order mark announces UTF-8, UTF-16 or UTF-32, and UTF-16 is also recognised without one. In
// any other file a line is UTF-8 if it is valid as that, and otherwise Windows-1252. Lines end in LF,
// CRLF or CR. A Ctrl-Z at the very end is dropped.
package textfile

import (
	"errors"
	"io"
	"slices"
	"strings"
)

const ctrlZ = "\x1a"

// Decode returns the text of a file in UTF-8, with every line end as LF.
func Decode(data []byte) string {
	r := Reader{pending: data, drained: true}
	var out strings.Builder
	out.Grow(len(data))
	for {
		line, ended, _ := r.next() // only a source can fail
		out.WriteString(line)
		if !ended {
			return out.String()
		}
		out.WriteByte('\n')
	}
}

// A Reader gives the text of a stream piece by piece, as Decode would give it whole. It never waits
// for more input than its answer needs, and loses nothing when the source fails, so a read that was
// interrupted can be tried again.
type Reader struct {
	source  io.Reader
	enc     encoding
	buffer  []byte
	pending []byte // the part of buffer that is read and not yet given out
	scanned int    // bytes of pending that are known to hold no line end
	afterCR bool   // an LF that comes next belongs to the last line
	drained bool   // the source has ended
}

// NewReader returns a Reader of source.
func NewReader(source io.Reader) *Reader { return &Reader{source: source} }

// ReadLine returns the next line without its end, or io.EOF if there is none.
func (r *Reader) ReadLine() (string, error) {
	line, ended, err := r.next()
	if err == nil && !ended && line == "" {
		err = r.end()
	}
	return line, err
}

// end returns io.EOF. The next read asks the source again, since a terminal or a file may go on.
func (r *Reader) end() error {
	r.drained = false
	return io.EOF
}

// ReadBytes returns the next n bytes as they are, or as many as there are, or io.EOF if there are
// none. They are valid until the next read.
func (r *Reader) ReadBytes(n int) ([]byte, error) {
	for {
		if r.afterCR {
			r.skipMarks()
		}
		if len(r.pending) >= n || r.drained {
			break
		}
		if err := r.fill(); err != nil {
			return nil, err
		}
	}
	data := r.pending[:min(n, len(r.pending))]
	if len(data) == 0 && n > 0 {
		return nil, r.end()
	}
	r.skip(len(data))
	return data, nil
}

// ReadChar returns the next character, which for any line end is LF, or io.EOF if there is none.
// It does not wait for the rest of the line, so whatever is valid as UTF-8 is taken for that.
func (r *Reader) ReadChar() (rune, error) {
	for r.skipMarks(); !r.drained && (r.enc.width == 0 || r.enc.splitsChar(r.pending) || r.atCtrlZ()); r.skipMarks() {
		if err := r.fill(); err != nil {
			return 0, err
		}
	}
	if len(r.pending) == 0 || r.atCtrlZ() {
		return 0, r.end()
	}
	c, size := r.enc.char(r.pending)
	r.skip(size)
	if r.afterCR = c == '\r'; r.afterCR {
		c = '\n'
	}
	return c, nil
}

func (r *Reader) atCtrlZ() bool {
	return len(r.pending) == r.enc.width && r.enc.unit(r.pending) == rune(ctrlZ[0])
}

// next returns the text up to the next line end, and whether there was one.
func (r *Reader) next() (line string, ended bool, err error) {
	for {
		if r.skipMarks(); r.enc.width > 0 {
			if i := r.enc.lineEnd(r.pending[r.scanned:]); i >= 0 {
				end := r.scanned + i
				line, r.afterCR = r.enc.decode(r.pending[:end]), r.enc.unit(r.pending[end:]) == '\r'
				r.skip(end + r.enc.width)
				return line, true, nil
			}
			r.scanned = len(r.pending) - len(r.pending)%r.enc.width
		}
		if r.drained {
			line = strings.TrimSuffix(r.enc.decode(r.pending), ctrlZ)
			r.skip(len(r.pending))
			return line, false, nil
		}
		if err := r.fill(); err != nil {
			return "", false, err
		}
	}
}

// skipMarks detects the encoding, and skips the byte-order mark and the LF of a CRLF. It does each only
// when enough input has arrived to decide.
func (r *Reader) skipMarks() {
	if r.enc.width == 0 {
		if !r.drained && len(r.pending) < 4 && !slices.Contains(r.pending, '\n') {
			return
		}
		enc, mark := detect(r.pending)
		r.enc = enc
		r.skip(mark)
	}
	if r.afterCR && len(r.pending) >= r.enc.width {
		if r.afterCR = false; r.enc.unit(r.pending) == '\n' {
			r.skip(r.enc.width)
		}
	}
}

func (r *Reader) skip(n int) { r.pending, r.scanned = r.pending[n:], 0 }

// fill reads from the source once.
func (r *Reader) fill() error {
	const chunk = 32 << 10
	kept := len(r.pending)
	if cap(r.pending)-kept < HeadSize {
		if 2*kept >= len(r.buffer) {
			r.buffer = make([]byte, max(chunk, 2*len(r.buffer)))
		}
		r.pending = append(r.buffer[:0], r.pending...)
	}
	n, err := r.source.Read(r.pending[kept:cap(r.pending)])
	r.pending = r.pending[:kept+n]
	if r.drained = errors.Is(err, io.EOF); r.drained {
		return nil
	}
	return err
}
