package lsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nial/nial/internal/tools/layout"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (s *server) formatting(params documentParams) ([]textEdit, error) {
	script, err := s.scriptAt(params)
	if err != nil {
		return nil, err
	}
	formatted, err := layout.Format(script.Document)
	if err != nil {
		return nil, fmt.Errorf("the script is left as it is: %w", err)
	}
	return script.text.editsTo(formatted), nil
}

// editsTo returns edits that turn the text into another. They leave alone the lines that stay, and so the editor's cursor and
// marks there. Formatting keeps line breaks, so the lines are paired in order.
func (t *text) editsTo(wanted string) []textEdit {
	edits, at := []textEdit{}, token.Pos(0)
	have, want := slices.Collect(strings.Lines(t.content)), slices.Collect(strings.Lines(wanted))
	for i := range max(len(have), len(want)) {
		var old, now string
		if i < len(have) {
			old = have[i]
		}
		if i < len(want) {
			now = want[i]
		}
		span := syntax.Span{Start: at, End: at + token.Pos(len(old))}
		if at = span.End; old == now {
			continue
		}
		if strings.HasSuffix(old, "\n") && strings.HasSuffix(now, "\n") {
			span.End, now = span.End-1, now[:len(now)-1]
		}
		edit := textEdit{t.rangeOf(span), t.inEditor(now)}
		// Editors differ over the order of edits that touch, so those become one.
		if last := len(edits) - 1; last >= 0 && edits[last].Range.End == edit.Range.Start {
			edits[last].Range.End, edits[last].NewText = edit.Range.End, edits[last].NewText+edit.NewText
		} else {
			edits = append(edits, edit)
		}
	}
	return edits
}
