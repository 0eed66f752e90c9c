package text

import (
	"io"
	"math"
	"strconv"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
)

// A printer keeps its buffer, so printing lines in a loop allocates nothing.
type printer struct {
	out   io.Writer // records its own errors
	style *picture.Style
	line  []byte
}

// pageSize is how much is written between polls, and how large a buffer is worth keeping.
const pageSize = 32 << 10

func (p *printer) print(h *heap.Heap, a value) value {
	line, ok := appendPlain(h, p.line[:0], a)
	if !ok {
		unfolded := *p.style
		unfolded.Width = 0
		unfolded.Write(h, p.out, a)
		return heap.NoExpr
	}
	if line = append(line, '\n'); cap(line) <= pageSize {
		p.line = line
	}
	for len(line) > 0 {
		h.Poll()
		n := min(len(line), pageSize)
		_, _ = p.out.Write(line[:n])
		line = line[n:]
	}
	return heap.NoExpr
}

// appendPlain adds a string or an atom with no decoration, and numbers with the fewest digits that read
// back. It reports false for any other array.
func appendPlain(h *heap.Heap, b []byte, v value) (longer []byte, ok bool) {
	if record.IsText(v) || v.Kind() == arrays.KindFault {
		return record.AppendText(h, b, v), true
	}
	if i, ok := v.Int(); ok {
		return strconv.AppendInt(b, i, 10), true
	}
	if x, ok := v.Real(); ok {
		return appendReal(b, x), true
	}
	if z, ok := v.Complex(); ok {
		return appendReal(append(appendReal(b, real(z)), 'j'), imag(z)), true
	}
	if truth, ok := v.Bool(); !ok {
		return b, false
	} else if truth {
		return append(b, 'l'), true
	}
	return append(b, 'o'), true
}

// appendReal writes zero without a sign, as pictures do.
func appendReal(b []byte, x float64) []byte {
	if x < 0 {
		b = append(b, '-')
	}
	if x = math.Abs(x); x <= math.MaxFloat64 {
		return record.AppendReal(b, x, ".")
	}
	return picture.AppendDigits(b, x, 'g', -1, "")
}
