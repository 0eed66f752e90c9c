package picture

import (
	"io"

	"github.com/nial/nial/internal/value/heap"
)

// A printer writes pictures and text. It keeps its buffers, so printing lines in a loop allocates nothing.
type printer struct {
	style *Style
	out   io.Writer
	line  []byte // the line being made
	page  []byte // folded lines on their way out
}

// pageSize is how much output gathers before it is written, and how large a buffer is worth keeping.
const pageSize = 32 << 10

func (p *printer) write(h *heap.Heap, v value) {
	l := layout{heap: h, diagram: p.style.Diagram, decor: p.style.Decor}
	if !l.isLine(v) {
		p.fold(h, draw(h, p.style.layout(h).measure(v)))
		return
	}
	l.format, _ = parseFormat(p.style.Format)
	p.writeLine(h, l.appendLine(p.line[:0], v))
}

// writeLine prints text, which was appended to p.line[:0], as a line.
func (p *printer) writeLine(h *heap.Heap, text []byte) {
	if p.style.Width > 0 && len(text) > p.style.Width {
		p.fold(h, []row{{text: text}})
		return
	}
	p.writeText(h, append(text, '\n'))
}

// writeText prints text, which was appended to p.line[:0], as it is.
func (p *printer) writeText(h *heap.Heap, text []byte) {
	if cap(text) <= pageSize {
		p.line = text
	}
	p.send(h, text)
}

func (p *printer) send(h *heap.Heap, text []byte) {
	for len(text) > 0 {
		h.Poll()
		n := min(len(text), pageSize)
		_, _ = p.out.Write(text[:n])
		text = text[n:]
	}
}

// fold prints the rows. If they are too wide it cuts them all into panels, with an empty line between.
func (p *printer) fold(h *heap.Heap, rows []row) {
	page := p.page[:0]
	for more := true; more; {
		more = false
		for i := range rows {
			text := rows[i].text
			end := len(text)
			if p.style.Width > 0 && end > p.style.Width {
				end = fit(text, p.style.Width)
			}
			rows[i].text, more = text[end:], more || end < len(text)
			if page = append(append(reserve(h, page, end+1), text[:end]...), '\n'); len(page) >= pageSize/2 {
				p.send(h, page)
				page = page[:0]
			}
		}
		if more {
			page = append(page, '\n')
		}
	}
	if p.send(h, page); cap(page) <= pageSize {
		p.page = page
	}
}
