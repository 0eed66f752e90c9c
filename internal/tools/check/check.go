// Package check finds the slips in a script that are not errors, and so would pass in silence when it runs.
package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Options choose the warnings that are given only on request.
type Options struct {
	Models bool // also list what means one thing in V6 and another in V4
}

// Warnings returns those for a script, in the order of the text. It leaves out the scripts that it loads.
func Warnings(d *analysis.Document, options Options) []analysis.Finding {
	c := checker{Document: d, Options: options}
	for _, p := range d.Paragraphs {
		for i := 1; i < len(p.Tokens); i++ {
			if a, b := p.Tokens[i-1], p.Tokens[i]; a.Kind == token.Name && a.Text == "=" && b.Text == "=" && b.Pos == a.Pos+1 {
				c.warn(syntax.Span{Start: a.Pos, End: b.Pos + 1}, "== is = applied twice; to compare, write =")
			}
		}
	}
	slices.SortStableFunc(c.found, func(a, b analysis.Finding) int { return cmp.Compare(a.Start, b.Start) })
	return c.found
}

type checker struct {
	*analysis.Document
	Options
	found []analysis.Finding
}

func (c *checker) warn(at syntax.Span, format string, args ...any) {
	c.found = append(c.found, analysis.Finding{Span: at, Message: fmt.Sprintf(format, args...)})
}
