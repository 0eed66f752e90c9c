package picture

import (
	"io"
	"math"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// Group returns the operations that follow or change the style. Those that print do so on out.
func (s *Style) Group(out io.Writer) prim.Group {
	p := &printer{style: s, out: out}
	return prim.Group{Title: "Pictures and text", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "picture", Usage: "picture A",
			Help:    `The table of characters that shows A, in the modes chosen with set "sketch, "diagram, "decor and "nodecor.`,
			Example: "picture 1 22", Result: "1 4 reshape '1 22'"},
		Unary: func(h *heap.Heap, a value) value { return s.picture(h, a, s.Diagram) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "sketch", Usage: "sketch A",
			Help:    "The picture of A with boxes only around the items of nested arrays.",
			Example: "sketch [1 2]", Result: "3 5 reshape '+---+|1 2|+---+'"},
		Unary: func(h *heap.Heap, a value) value { return s.picture(h, a, false) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "diagram", Usage: "diagram A",
			Help:    "The picture of A with a box around every item.",
			Example: "diagram 1 2", Result: "3 5 reshape '+-+-+|1|2|+-+-+'"},
		Unary: func(h *heap.Heap, a value) value { return s.picture(h, a, true) }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "display", Usage: "display A",
			Help:    "A string of Nial source whose value is A.",
			Example: "display (tell 2 1)", Result: "'2 1 reshape [0 0,1 0]'"},
		Unary: func(h *heap.Heap, a value) value { return stringOf(h, display(h, a)) },
	}, {
		Doc: prim.Doc{Name: "paste", Usage: "[Rowgap,Colgap,Vlines,Hlines,Vjust,Hjust] paste Tables",
			Help: "Joins an array of character tables into one, with gaps between rows and columns, and lines where an indicator is 1. " +
				"A justification is 0 for top or left, 1 for centre and 2 for bottom or right: one for all tables, or one for each.",
			Example: "0 2 0 0 0 0 paste EACH sketch 1 22", Result: "1 5 reshape '1  22'"},
		Binary: pasteTables,
	}, {
		Doc: prim.Doc{Name: "positions", Usage: "positions A",
			Help:    "For each item of a single, list or table, the address at which its cell starts in the picture of A.",
			Example: "positions ['one','two']", Result: "[1 1,1 5]"},
		Unary: s.positions, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "setformat", Usage: "setformat Format",
			Help:    "Sets how reals are pictured, as for C's printf with %f, %e or %g, and returns the previous format. An empty format restores %g.",
			Example: "{ Old := setformat '%.2f'; Text := string Pi; setformat Old; Text }", Result: "'3.14'"},
		Unary: s.setFormat, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "setwidth", Usage: "setwidth N",
			Help:    "Sets the column at which printed pictures fold, or 0 for none, and returns the previous width.",
			Example: "setwidth setwidth 132", Result: "132"},
		Unary: s.setWidth, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "write", Usage: "write A",
			Help:    "Prints the picture of A.",
			Example: "write tell 2 3", Result: "??noexpr"},
		Unary: func(h *heap.Heap, a value) value { p.write(h, a); return heap.NoExpr }, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "writescreen", Usage: "writescreen Text",
			Help:    "Prints a string, phrase or character as a line, or a table of characters as lines.",
			Example: "writescreen 'Hello, world'", Result: "??noexpr"},
		Unary: p.writeScreen, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "writechars", Usage: "writechars Text",
			Help:    "Prints a string, phrase or character, and neither folds nor ends the line.",
			Example: "writechars 'Working... '", Result: "??noexpr"},
		Unary: p.writeChars, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "writeall", Usage: "writeall A", Soft: true,
			Help:    "Prints the sketches of the items of A side by side, with nothing between them and nothing for an elided item.",
			Example: "writeall ['Total: ',sum 1 2 3,,'.']", Result: "??noexpr"},
		Unary: p.writeAll, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "string", Usage: "string A",
			Help:    "The text of an atom, with no decoration and a real in the current format. A string is its own text.",
			Example: "string 2.5", Result: "'2.5'"},
		Unary: s.toString, Effect: prim.Stateful, Traits: prim.Traits{OnlyReads: true}, Lifted: prim.Lifted{Unary: s.toStrings},
	}, {
		Doc: prim.Doc{Name: "phrase", Usage: "phrase A",
			Help:    "The phrase with the text of a string or an atom.",
			Example: "phrase 'plum'", Result: `"plum`},
		Unary: s.toPhrase, Effect: prim.Stateful, Traits: prim.Traits{OnlyReads: true},
	}, {
		Doc: prim.Doc{Name: "fault", Usage: "fault Text",
			Help:    "The fault with the text of a string or phrase. It triggers like any other.",
			Example: "fault '?late'", Result: "??late"},
		Unary: toFault,
	}, {
		Doc: prim.Doc{Name: "quiet_fault", Usage: "quiet_fault Text",
			Help:    "The fault with the text of a string or phrase, made without triggering.",
			Example: "quiet_fault '?late'", Result: "??late"},
		Unary: toQuietFault,
	}}}
}

func (s *Style) picture(h *heap.Heap, v value, diagram bool) value {
	l := s.layout(h)
	if l.diagram = diagram; l.isOwnPicture(v) {
		return v
	}
	return table(h, l.measure(v))
}

func (s *Style) setFormat(h *heap.Heap, v value) value {
	text, ok := appendText(h, nil, v)
	if !ok || !ValidFormat(string(text)) {
		return h.Fault("?argument of setformat must be a format with one %f, %e or %g, such as '%8.2f'")
	}
	old := s.Format
	if s.Format = string(text); s.Format == "" {
		s.Format = defaultFormat
	}
	return h.String(old)
}

func (s *Style) setWidth(h *heap.Heap, v value) value {
	widths, ok := h.Integers(v)
	if !ok || len(widths) != 1 || widths[0] < 0 {
		return h.Fault("?argument of setwidth must be an integer, 0 or more")
	}
	old := s.Width
	s.Width = int(min(widths[0], math.MaxInt))
	return heap.Int(old)
}

func (p *printer) writeScreen(h *heap.Heap, v value) value {
	if v.Valence() == 2 && v.Tally() > 0 && isText(v) {
		p.fold(h, draw(h, charTable(h, v)))
		return heap.NoExpr
	}
	text, ok := appendText(h, p.line[:0], v)
	switch {
	case !ok:
		return h.Fault("?not text data")
	case v.Valence() > 2 && v.Tally() > 0:
		return h.Fault("?argument of writescreen must have at most two axes")
	}
	p.writeLine(h, text)
	return heap.NoExpr
}

func (p *printer) writeChars(h *heap.Heap, v value) value {
	text, ok := appendText(h, p.line[:0], v)
	if !ok || v.Valence() > 1 && v.Tally() > 0 {
		return h.Fault("?argument of writechars must be a string, a phrase or a character")
	}
	p.writeText(h, text)
	return heap.NoExpr
}

func (p *printer) writeAll(h *heap.Heap, v value) value {
	l := p.style.layout(h)
	l.diagram = false
	sketches := measureAll(h, max(v.Tally(), 1), func(i int) block {
		if v.Tally() == 0 || heap.IsNoExpr(v.Item(i)) {
			return line(nil)
		}
		return l.measure(v.Item(i))
	})
	p.fold(h, draw(h, tabulate(h, frame{}, 1, max(v.Tally(), 1), sketches, 0)))
	return heap.NoExpr
}
