// Package text holds the names that put values into text and find values in it.
package text

import (
	"io"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type value = heap.Value

// Group returns the operations. Print writes on out, and pictures arrays in the style.
func Group(out io.Writer, style *picture.Style) prim.Group {
	p, patterns := &printer{out: out, style: style}, new(patterns)
	return prim.Group{Title: "Formatting and searching text", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "format", Soft: true, Usage: "Format format Values",
			Help: "The string that printf makes of the values, by %d, %f, %e, %g, %x, %s and %% with flags, a width and a precision. " +
				"The flag , groups thousands, and widths count columns.",
			Example: "'%-5s%,10.2f' format 'tea' 1234.5", Result: "'tea    1,234.50'"},
		Binary: format,
	}, {
		Doc: prim.Doc{Name: "print", Soft: true, Usage: "print A",
			Help:    "Prints a string, or a number with the fewest digits that read back, as one line, and anything else as its picture. Nothing is folded.",
			Example: "print 1234567.89", Result: "??noexpr"},
		Unary: p.print, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "matches", Soft: true, Usage: "Pattern matches Text",
			Help: "All the matches of a pattern in Go's syntax. If it has groups, each match is the list of them. " +
				"It maps over a list of texts.",
			Example: `'\d+' matches 'add 12 to 345'`, Result: "['12','345']"},
		Binary: patterns.matches,
	}, {
		Doc: prim.Doc{Name: "numbersin", Soft: true, Usage: "numbersin Text",
			Help:    "The numbers that stand in a text, with their signs. A hyphen just after a letter or a digit is no sign. It maps over a list of texts.",
			Example: "numbersin 'x=-3, y=4.5; 7-9'", Result: "-3 4.5 7 9"},
		Unary: numbersIn,
	}}}
}
