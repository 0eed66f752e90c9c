package syntax

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/token"
)

// A Problem is an error that reading has gone past, and the text that it is about.
type Problem struct {
	Span
	Err *token.Error
}

// ScanAll is like Scan for a script, but goes on after an error. It leaves out what is no token, and ends a string that has
// no closing quote with its line.
func ScanAll(src *token.Source) ([]token.Token, []Problem) {
	return scanSpan(src, Span{0, token.Pos(len(src.Text))}, nil)
}

// mostScanErrors bounds the work on a text that is not Nial at all.
const mostScanErrors = 100

// scanSpan is ScanAll for a part of src.
func scanSpan(src *token.Source, part Span, poller Poller) (tokens []token.Token, problems []Problem) {
	tokens = make([]token.Token, 0, (part.End-part.Start)/4+1)
	for at := part.Start; ; {
		var failure *token.Error
		start := at
		for t, err := range token.All(&token.Source{Text: src.Text[start:part.End]}, scanMode(true)) {
			if errors.As(err, &failure) {
				break
			}
			Polled{poller}.poll()
			t.Pos += start
			tokens = append(tokens, t)
		}
		if failure == nil {
			return tokens, problems
		}
		at += offsetOf(src.Text[start:part.End], failure.Position.Line-1, failure.Position.Column)
		text := badText(src.Text[at:part.End])
		if text[0] == '\'' {
			tokens = append(tokens, token.Token{Kind: token.String, Text: text, Pos: at})
		}
		failure.Position = src.Position(at)
		problems = append(problems, Problem{Span{at, at + token.Pos(len(text))}, failure})
		if at += token.Pos(len(text)); len(problems) == mostScanErrors {
			at = part.End
		}
	}
}

// badText returns the start of text, where the scanner has failed: a string, a number or one character.
func badText(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	switch {
	case text[0] == '\'':
		line, _, _ := strings.Cut(text, "\n")
		return strings.TrimSuffix(line, "\r")
	case strings.IndexByte("-.0123456789", text[0]) >= 0:
		size = len(text) - len(strings.TrimLeftFunc(text[1:], func(c rune) bool { return c == '.' || unicode.IsDigit(c) || unicode.IsLetter(c) }))
	}
	return text[:size]
}

// offsetOf returns where a column, from 1, is in the line that has so many lines before it.
func offsetOf(text string, lines, column int) token.Pos {
	at := 0
	for range lines {
		at += strings.IndexByte(text[at:], '\n') + 1
	}
	for range column - 1 {
		_, size := utf8.DecodeRuneInString(text[at:])
		at += size
	}
	return token.Pos(at)
}
