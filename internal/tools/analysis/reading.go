package analysis

import (
	"strings"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Reading returns the run of juxtapositions around a position, with parentheses that show how it is read. It returns ""
// where they would add nothing.
func (d *Document) Reading(pos token.Pos) string {
	var run syntax.Node
	path := d.PathTo(pos)
	for i := len(path) - 1; i >= 0; i-- {
		if _, ok := path[i].(*syntax.Juxtaposition); ok {
			run = path[i]
		} else if run != nil {
			break
		}
	}
	if run == nil || syntax.SpanOf(run).End-run.Pos() > longestRun {
		return ""
	}
	if text, isGrouped := d.grouped(run); isGrouped {
		return text
	}
	return ""
}

// A run of more bytes is of no use to read, and a longer term is cut short.
const longestRun, longestTerm = 4000, 32

// grouped returns the text of n, and whether it has put parentheses into it.
func (d *Document) grouped(n syntax.Node) (text string, isGrouped bool) {
	var parts []syntax.Node
	switch n := n.(type) {
	case *syntax.Strand:
		parts = n.Items
	case *syntax.Juxtaposition:
		parts = []syntax.Node{n.Left, n.Right}
		if left, ok := n.Left.(*syntax.Juxtaposition); ok && left.Rule() == syntax.Currying && n.Rule() == syntax.Application {
			parts = []syntax.Node{left.Left, left.Right, n.Right} // People think of (A f) B as A f B.
		}
	default:
		term := []rune(strings.Join(strings.Fields(d.Text(syntax.SpanOf(n))), " "))
		if len(term) > longestTerm {
			return string(term[:longestTerm-8]) + " ... " + string(term[len(term)-3:]), false
		}
		return string(term), false
	}
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i], _ = d.grouped(part)
		switch part.(type) {
		case *syntax.Strand, *syntax.Juxtaposition:
			words[i], isGrouped = "("+words[i]+")", true
		}
	}
	return strings.Join(words, " "), isGrouped
}
