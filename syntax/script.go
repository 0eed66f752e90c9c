package syntax

import (
	"iter"
	"strings"

	"github.com/nial/nial/token"
)

// Split yields the paragraphs of a script, each with its offset there. Blank lines separate them, and each is an action
// or a remark. A first line that starts with #! is left out.
func Split(name, script string) iter.Seq2[*token.Source, token.Pos] {
	return func(yield func(*token.Source, token.Pos) bool) {
		start, at, firstLine, line := 0, 0, 0, 0
		for text := range strings.Lines(script + "\n\n") {
			if line++; strings.TrimSpace(text) == "" || line == 1 && strings.HasPrefix(text, "#!") {
				if at > start && !yield(&token.Source{Name: name, Text: script[start : at-1], Lines: firstLine}, token.Pos(start)) {
					return
				}
				start, firstLine = at+len(text), line
			}
			at += len(text)
		}
	}
}

// IsRemark reports whether a paragraph is a remark, which is not run.
func IsRemark(paragraph string) bool { return strings.HasPrefix(strings.TrimSpace(paragraph), "#") }
