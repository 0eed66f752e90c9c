package engine

import (
	"errors"
	"iter"
	"strings"
	"unicode"

	"github.com/nial/nial/token"
)

// Actions yields the paragraphs of a script, remarks among them. A first line that starts with #! is left out.
func Actions(name, script string) iter.Seq[*token.Source] {
	return func(yield func(*token.Source) bool) {
		for src := range Paragraphs(name, script) {
			if !yield(src) {
				return
			}
		}
	}
}

// Paragraphs is like Actions, and yields with each the rest of the script.
func Paragraphs(name, script string) iter.Seq2[*token.Source, string] {
	return func(yield func(*token.Source, string) bool) {
		start, at, firstLine, line := 0, 0, 0, 0
		for text := range strings.Lines(script + "\n\n") {
			if line++; strings.TrimSpace(text) == "" || line == 1 && strings.HasPrefix(text, "#!") {
				if at > start && !yield(&token.Source{Name: name, Text: script[start : at-1], Lines: firstLine}, script[at-1:]) {
					return
				}
				start, firstLine = at+len(text), line
			}
			at += len(text)
		}
	}
}

// IsRemark reports whether an action is a remark, which is not run.
func IsRemark(action string) bool { return strings.HasPrefix(strings.TrimSpace(action), "#") }

// BlameBlankLine takes the error from an action that a blank line ended. If the action was cut short, it rewrites
// the error to name that cause, which the parser cannot know.
func BlameBlankLine(err error, src *token.Source) error {
	failure, ok := errors.AsType[*Error](err)
	if !ok || failure.Cause != Syntax || failure.Position.File != src.Name {
		return err
	}
	if start, atEnd := strings.CutSuffix(failure.Message, token.EOF.String()); atEnd {
		failure.Message = start + "a blank line, which ends the action"
	} else if failure.Unfinished || strings.HasSuffix(failure.Message, "has no closing quote") {
		failure.Message += blankLineHint
	}
	return err
}

const blankLineHint = "; a blank line ends the action"

// BlameBlankLineBefore is BlameBlankLine for an action that the rest of a script follows. It also knows an action
// that is cut off after an operation, when the rest is indented as if to go on with it.
func BlameBlankLineBefore(err error, src *token.Source, rest string) error {
	next := strings.TrimLeftFunc(rest, unicode.IsSpace)
	if err == nil || next == "" {
		return err
	}
	failure, ok := errors.AsType[*Error](err)
	isIndented := !strings.HasSuffix(rest[:len(rest)-len(next)], "\n")
	if ok && isIndented && failure.Cause == Syntax && failure.Position.Line == src.Position(token.Pos(len(src.Text))).Line &&
		(strings.HasSuffix(failure.Message, "has no argument") || strings.HasSuffix(failure.Message, "has no operation to transform")) {
		failure.Message += blankLineHint
	}
	return BlameBlankLine(err, src)
}
