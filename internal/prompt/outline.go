package prompt

import (
	"errors"
	"strings"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An outline is what the lines of an action so far have left open. It looks at each line once, so a
// long block is read in linear time. It also sees past a mistake in a block, whose later lines would
// otherwise run as actions by themselves.
type outline struct {
	verbatim bool // the action is one of the prompt's habits, and not Nial
	whole    bool // the action is all of a pasted paragraph

	closers      []token.Kind // that are awaited, the innermost last
	last         token.Kind
	inString     bool
	inParameters bool // of a form
	lines        int  // before the one in hand
	mismatched   bool // nothing more could mend the action
}

func (o *outline) isOpen() bool {
	return o.inString || !o.mismatched && (len(o.closers) > 0 || o.inParameters || o.last == token.Is || o.last == token.Gets)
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

	awaited := token.EOF
	if n := len(o.closers); n > 0 {
		awaited = o.closers[n-1]
	}
	switch kind {
	case awaited:
		o.closers = o.closers[:len(o.closers)-1]
	case token.End:
		if awaited != token.Endcase { // where it ends a branch
			o.closeWrongly(kind)
		}
	case token.RightParen, token.RightBracket, token.RightBrace,
		token.Endif, token.Endcase, token.Endfor, token.Endwhile, token.Endrepeat:
		o.closeWrongly(kind)
	default:
		if closer, ok := closerOf(kind); ok {
			o.closers = append(o.closers, closer)
		}
	}
}

// closeWrongly deals with a closer that is not the one awaited. The action is lost, and it remains
// to find where it ends: with the closer of its outermost part.
func (o *outline) closeWrongly(kind token.Kind) {
	if len(o.closers) == 0 || o.closers[0] == kind || o.lines == 0 {
		o.mismatched = true
	}
}

func closerOf(opener token.Kind) (closer token.Kind, ok bool) {
	switch opener {
	case token.LeftParen:
		return token.RightParen, true
	case token.LeftBracket:
		return token.RightBracket, true
	case token.LeftBrace:
		return token.RightBrace, true
	case token.Begin:
		return token.End, true
	case token.If:
		return token.Endif, true
	case token.Case:
		return token.Endcase, true
	case token.For:
		return token.Endfor, true
	case token.While:
		return token.Endwhile, true
	case token.Repeat:
		return token.Endrepeat, true
	}
	return token.EOF, false
}
