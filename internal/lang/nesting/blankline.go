package nesting

import (
	"strings"
	"unicode"

	"github.com/nial/nial/token"
)

const blankLineHint = "; a blank line ends the action"

// BlameBlankLine takes the error from an action that a blank line ended. If the action was cut short, it rewrites
// the error to name that cause, which the parser cannot know.
func BlameBlankLine(failure *token.Error) {
	if start, atEnd := strings.CutSuffix(failure.Message, token.EOF.String()); atEnd {
		failure.Message = start + "a blank line, which ends the action"
	} else if failure.Unfinished || strings.HasSuffix(failure.Message, "has no closing quote") {
		failure.Message += blankLineHint
	}
}

// BlameBlankLineBefore is BlameBlankLine for an action that ends at lastLine, and that the rest of a script follows. It also
// knows an action that is cut off after an operation, when the rest is indented as if to go on with it.
func BlameBlankLineBefore(failure *token.Error, lastLine int, rest string) {
	next := strings.TrimLeftFunc(rest, unicode.IsSpace)
	if next == "" {
		return
	}
	isIndented := !strings.HasSuffix(rest[:len(rest)-len(next)], "\n")
	if isIndented && failure.Position.Line == lastLine &&
		(strings.HasSuffix(failure.Message, "has no argument") || strings.HasSuffix(failure.Message, "has no operation to transform")) {
		failure.Message += blankLineHint
	}
	BlameBlankLine(failure)
}
