package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/token"
)

// Prose that was meant as a comment, and is none, would give an error at nearly every word. In an action that has failed, this
// file finds such a note, so that it can have one error and the rest of its line be passed over.

// mostRounds limits how often an action is read again, as one note has hidden the errors that show another.
const mostRounds = 3

// parsePastNotes reads a paragraph again if it has notes, and returns its tokens with EOF.
func (r *fileReader) parsePastNotes(p *Paragraph, tokens []token.Token) []token.Token {
	var evidence []Problem
	for round, known := 0, 0; round < mostRounds; round++ {
		evidence = append(evidence, p.Problems...)
		if _, message := r.firstNote(tokens, 0, evidence); message == "" {
			break
		}
		past, problems, notes := r.scanPastNotes(p.Span, evidence)
		if notes <= known {
			break
		}
		known, tokens, p.Tokens, p.Problems = notes, past, past[:len(past)-1:len(past)-1], problems
		r.parse(p, tokens)
	}
	return tokens
}

// scanPastNotes is scanSpan for a paragraph in which some problems are known already.
func (r *fileReader) scanPastNotes(rest Span, evidence []Problem) (tokens []token.Token, problems []Problem, notes int) {
	for ; ; notes++ {
		more, moreProblems := scanSpan(r.src, rest, r.options.Poller)
		first := len(tokens)
		tokens = append(tokens, more...)
		i, message := r.firstNote(tokens, first, evidence)
		if message == "" || notes == mostScanErrors {
			return tokens, append(problems, moreProblems...), notes
		}
		start := tokens[i].Pos
		line, _, _ := strings.Cut(r.src.Text[start:rest.End], "\n")
		rest.Start = start + token.Pos(len(line))
		tokens = tokens[:i]
		problems = append(problems, slices.DeleteFunc(moreProblems, func(p Problem) bool { return p.Start >= start })...)
		problems = append(problems, Problem{Span{start, rest.Start}, &token.Error{Position: r.src.Position(start), Message: message}})
	}
}

// firstNote returns the token at which a note starts, from one on, and its error. That is "" if there is none.
func (r *fileReader) firstNote(tokens []token.Token, from int, evidence []Problem) (i int, message string) {
	for i = from; i < len(tokens)-1; i++ {
		if message = r.noteAt(tokens, i, evidence); message != "" {
			break
		}
	}
	return i, message
}

// noteAt returns the error for a note that starts with the token at i, which is not the last, or else "".
func (r *fileReader) noteAt(tokens []token.Token, i int, problems []Problem) string {
	t, next, previous := tokens[i], tokens[i+1], token.Token{Kind: token.Semicolon}
	if i > 0 {
		previous = tokens[i-1]
	}
	startsItem := func() bool {
		return slices.Contains([]token.Kind{token.Semicolon, token.LeftBrace, token.Begin, token.Then, token.Else, token.Do}, previous.Kind)
	}
	switch {
	case t.Kind == token.AtAll:
		before := strings.TrimRight(r.src.Text[:t.Pos], " \t")
		isApart := len(before) < int(t.Pos)
		if startsItem() || strings.HasSuffix(before, "\n") && (previous.Kind != token.Name || r.isProse(next, problems)) || isApart && r.isProse(next, problems) {
			return "# starts a remark only after a blank line; within an action, write % before the text and ; after it"
		}
	case t.Kind == token.Name && next.Pos == t.Pos+1 && slices.Contains([]string{"//", "/*", "--"}, t.Text+next.Text):
		if startsItem() {
			return t.Text + next.Text + " does not start a comment; write % before the text and ; after it"
		}
	case i > 1 && previous.Kind == token.Semicolon && tokens[i-2].Kind == token.Comment:
		if !strings.Contains(r.src.Text[previous.Pos:t.Pos], "\n") && r.isProse(t, problems) {
			return "the semicolon before this has ended the comment; write a comma there, or start another comment with %"
		}
	}
	return ""
}

// isProse reports whether a line goes on from a token with words in lower case, and a problem is among them.
func (r *fileReader) isProse(t token.Token, problems []Problem) bool {
	const fewestWords = 2
	rest := r.src.Text[t.Pos:]
	words := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(c rune) bool { return unicode.IsLower(c) || c == ' ' || c == '\'' }))]
	end := t.Pos + token.Pos(len(words))
	return (len(strings.Fields(words)) >= fewestWords || words != "" && (len(words) == len(rest) || rest[len(words)] == '\n')) &&
		slices.ContainsFunc(problems, func(p Problem) bool { return t.Pos <= p.Start && p.Start < end })
}
