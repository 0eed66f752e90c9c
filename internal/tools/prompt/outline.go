package prompt

import (
	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An outline records which brackets, blocks and strings are still open in the lines of an action so far. It scans
// each line once, so a long block is read in linear time. It keeps track of a block after a syntax error in it, so
// that the block's later lines do not run as separate actions.
type outline struct {
	verbatim bool // the action is a prompt command, and not Nial
	whole    bool // the action is all of a pasted paragraph

	open         nesting.Stack
	last         token.Kind
	inString     bool
	inParameters bool // in the parameter list of an operation or transformer form
	lines        int  // how many lines came before the current one
	mismatched   bool // no further line could make the action valid
}

func (o *outline) isOpen() bool {
	return o.inString || !o.mismatched && (o.open.Depth() > 0 || o.inParameters || o.last == token.Is || o.last == token.Gets)
}

// add scans the next line. A string that is still open at its end is an error, unless spanning is set.
func (o *outline) add(line string, spanning bool) {
	switch {
	case o.verbatim:
		return
	case o.inString:
		line = "'" + line
	case o.last == token.Comment:
		line = "%" + line
	}
	tokens, problems := syntax.ScanAll(&token.Source{Text: line})
	o.inString = false
	if len(problems) > 0 {
		o.inString = spanning && line[problems[0].Start] == '\''
		o.mismatched = o.mismatched || !o.inString && o.lines == 0
	}
	for _, t := range tokens {
		if len(problems) > 0 && t.Pos >= problems[0].Start {
			break
		}
		if t.Kind != token.EOF {
			o.take(t.Kind)
		}
	}
	o.lines++
}

func (o *outline) take(kind token.Kind) {
	startsForm := (kind == token.Operation || kind == token.Transformer) && o.last != token.External
	o.last, o.inParameters = kind, startsForm || o.inParameters && kind == token.Name

	// A closing token that does not match makes the action invalid. Reading still goes on to the end of the action,
	// which is the token that closes its outermost construct.
	if !o.open.Take(kind) && (o.open.Depth() == 0 || o.open.Outermost() == kind || o.lines == 0) {
		o.mismatched = true
	}
}
