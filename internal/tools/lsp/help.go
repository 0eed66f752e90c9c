package lsp

import (
	"fmt"

	"github.com/nial/nial/internal/tools/analysis"
)

// hover shows the help for the word at the cursor, and how the expression around it is read.
func (s *server) hover(params positionParams) (*hover, error) {
	script, pos, err := s.cursor(params)
	if err != nil {
		return nil, err
	}
	result, page := new(hover), newPage(s.client.Capabilities.TextDocument.Hover.ContentFormat)
	if about, span, ok := script.Describe(pos); ok {
		page.code(about.Usage)
		page.prose(about.Kind)
		page.help(about)
		result.Range = new(script.text.rangeOf(span))
	}
	if reading := script.Reading(pos); reading != "" {
		page.prose("This is read as")
		page.code(reading)
	}
	if result.Contents = page.markup; page.Value == "" {
		return nil, nil
	}
	return result, nil
}

func (s *server) completion(params positionParams) ([]completionItem, error) {
	script, pos, err := s.cursor(params)
	if err != nil {
		return nil, err
	}
	typed, words := script.Complete(pos)
	items, replaced := make([]completionItem, len(words)), script.text.rangeOf(typed)
	for i, word := range words {
		items[i] = completionItem{
			Label: word.Text, Kind: completionKind(word.Class), Detail: word.Kind, SortText: fmt.Sprintf("%06d", i),
			TextEdit: textEdit{replaced, word.Text},
		}
		page := newPage(s.client.Capabilities.TextDocument.Completion.CompletionItem.DocumentationFormat)
		if word.Usage != word.Text {
			page.code(word.Usage)
		}
		if page.help(word.Description); page.Value != "" {
			items[i].Documentation = &page.markup
		}
	}
	return items, nil
}

func completionKind(class analysis.Class) int {
	switch class {
	case analysis.Variable:
		return completesVariable
	case analysis.Operation:
		return completesFunction
	case analysis.Transformer:
		return completesOperator
	case analysis.Keyword:
		return completesKeyword
	case analysis.Phrase:
		return completesModule
	}
	return completesValue
}
