package prompt

import (
	"errors"
	"strings"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An outline is what the lines of an action so far have left open. It looks at each line once, so a
// long block is read in linear time. It also sees past a mistake in a block, whose later lines would
// otherwise run as actions by themselves.
type outline struct {
	verbatim bool // the action is one of the prompt's habits, and not Nial
	whole    bool // the action is all of a pasted paragraph

	open         nesting.Stack
	last         token.Kind
	inString     bool
	inParameters bool // of a form
	lines        int  // before the one in hand
	mismatched   bool // nothing more could mend the action
}

func (o *outline) isOpen() bool {
	return o.inString || !o.mismatched && (o.open.Depth() > 0 || o.inParameters || o.last == token.Is || o.last == token.Gets)
}

// add takes in a line. A string that it leaves open is a mistake, unless strings may span lines here.
func (o *outline) add(line string, spanning bool) {
	switch {
	case o.verbatim:
		return
	case o.inString:
		line = "'" + line
	case o.last == token.Comment:
		line = "%" + line
	}
	tokens, err := syntax.Scan(&token.Source{Text: line}, false)
	o.inString = false
	if failure, ok := errors.AsType[*token.Error](err); ok {
		before := string([]rune(line)[:failure.Position.Column-1])
		o.inString = spanning && strings.HasPrefix(line[min(len(before), len(line)):], "'")
		o.mismatched = o.mismatched || !o.inString && o.lines == 0
		tokens, _ = syntax.Scan(&token.Source{Text: before}, false)
	}
	for _, t := range tokens {
		if t.Kind != token.EOF {
			o.take(t.Kind)
		}
	}
	o.lines++
}

func (o *outline) take(kind token.Kind) {
	startsForm := (kind == token.Operation || kind == token.Transformer) && o.last != token.External
	o.last, o.inParameters = kind, startsForm || o.inParameters && kind == token.Name

	// After a closer that is not the one awaited the action is lost, and it remains to find where it
	// ends: with the closer of its outermost part.
	if !o.open.Take(kind) && (o.open.Depth() == 0 || o.open.Outermost() == kind || o.lines == 0) {
		o.mismatched = true
	}
}
