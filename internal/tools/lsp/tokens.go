package lsp

import (
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// The types of semantic token. They have the protocol's standard names, for which every theme has colours.
const (
	commentToken = iota
	keywordToken
	numberToken
	stringToken
	phraseToken
	variableToken
	parameterToken
	expressionToken
	operationToken
	transformerToken
)

var tokenTypes = [...]string{
	commentToken: "comment", keywordToken: "keyword", numberToken: "number", stringToken: "string", phraseToken: "enumMember",
	variableToken: "variable", parameterToken: "parameter", expressionToken: "property", operationToken: "function", transformerToken: "macro",
}

var typeOfClass = map[analysis.Class]int{
	analysis.Comment: commentToken, analysis.Keyword: keywordToken, analysis.Number: numberToken, analysis.String: stringToken,
	analysis.Phrase: phraseToken, analysis.Variable: variableToken, analysis.Expression: expressionToken,
	analysis.Operation: operationToken, analysis.Transformer: transformerToken,
}

// The modifiers of a token are bits, in the order of tokenModifiers.
const (
	declarationBit = 1 << iota
	libraryBit
)

var tokenModifiers = [...]string{"declaration", "defaultLibrary"}

func (s *server) semanticTokens(params documentParams) (*semanticTokens, error) {
	script, err := s.scriptAt(params)
	if err != nil {
		return nil, err
	}
	highlights := script.Highlights()
	data, last := make([]int, 0, 5*len(highlights)), position{}
	for _, h := range highlights {
		kind, modifiers := script.classify(h)
		// Few editors take a token that runs over several lines.
		start := h.Start
		for line := range strings.SplitSeq(script.Text(h.Span), "\n") {
			if line != "" {
				at := script.text.position(start)
				if at.Line != last.Line {
					last.Character = 0
				}
				data, last = append(data, at.Line-last.Line, at.Character-last.Character, s.encoding.width(line), kind, modifiers), at
			}
			start += token.Pos(len(line) + 1)
		}
	}
	return &semanticTokens{data}, nil
}

func (s *script) classify(h analysis.Highlight) (kind, modifiers int) {
	kind = typeOfClass[h.Class]
	switch symbol := h.Symbol; {
	case symbol == nil:
		return kind, 0
	case symbol.Origin != syntax.Program || symbol.Home != nil && symbol.Home.Library != "":
		modifiers = libraryBit
	case symbol.Home == s.Document && symbol.Span == h.Span:
		modifiers = declarationBit
	}
	if h.Symbol.IsParameter && kind == variableToken {
		kind = parameterToken
	}
	return kind, modifiers
}
