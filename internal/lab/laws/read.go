package laws

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// AddScript adds the actions of an ordinary script as definitions.
func (j *Job) AddScript(name, text string) {
	for action := range syntax.Split(name, text) {
		if !syntax.IsRemark(action.Text) {
			j.Definitions = append(j.Definitions, *action)
		}
	}
}

// AddLaw adds one law, which may have a name and a colon before it.
func (j *Job) AddLaw(text string) {
	j.Laws = append(j.Laws, named(token.Source{Name: "equation", Text: text}))
}

// AddFile adds the definitions and laws of a file. Each starts on a new line. A line that starts
// with # is a remark, and one that starts with ## gives the topic of the laws below it.
func (j *Job) AddFile(name, text string) {
	topic, lines := "", strings.Split(text, "\n")
	for at := 0; at < len(lines); at++ {
		line := strings.TrimSpace(lines[at])
		if title, ok := strings.CutPrefix(line, "## "); ok {
			topic = title
		}
		if line == "" || syntax.IsRemark(line) {
			continue
		}
		entry := token.Source{Name: name, Text: lines[at], Lines: at}
		for ; at+1 < len(lines) && goesOn(named(entry).Source, indentOf(entry.Text), lines[at+1]); at++ {
			entry.Text += "\n" + lines[at+1]
		}
		if law := named(entry); law.Name == "" && isAction(entry) {
			j.Definitions = append(j.Definitions, entry)
		} else {
			law.Topic = topic
			j.Laws = append(j.Laws, law)
		}
	}
}

// named takes the name, if any, off the front of a law.
func named(src token.Source) Law {
	name, rest, ok := strings.Cut(src.Text, ":")
	if !ok || strings.HasPrefix(rest, "=") || !isName(name) {
		return Law{Source: src}
	}
	src.Text = strings.Repeat(" ", utf8.RuneCountInString(name)+1) + rest
	return Law{Name: strings.TrimSpace(name), Source: src}
}

// isName reports whether the text before a colon is free of all that would make the colon a part of Nial.
func isName(text string) bool {
	words := strings.Fields(strings.ToUpper(text))
	return !strings.ContainsAny(text, "\"`?=%{[\n") && strings.Count(text, "(") == strings.Count(text, ")") &&
		!strings.Contains(" "+text, " '") && (!slices.Contains(words, "CASE") || !slices.Contains(words, "FROM"))
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// goesOn reports whether the next line belongs to an entry: if it is indented further, or one of
// the two is incomplete without the other.
func goesOn(entry token.Source, indent int, next string) bool {
	if strings.TrimSpace(next) == "" || syntax.IsRemark(next) {
		return false
	}
	tokens := scan(entry)
	if _, open := outermost(tokens); open || len(tokens) == 0 || indentOf(next) > indent {
		return true
	}
	last, first := tokens[len(tokens)-1], append(scan(token.Source{Text: next}), token.Token{})[0]
	startsBody := slices.Contains([]token.Kind{token.LeftBrace, token.Begin, token.Operation}, first.Kind)
	return slices.Contains([]string{"IS", ":=", "=", ">"}, last.Text) || first.Text == "=" || strings.HasPrefix(strings.TrimSpace(next), "<=>") ||
		startsBody && last.Kind == token.Name && isAction(entry)
}

// isAction tells a definition, an assignment or anything else with a semicolon from a law.
func isAction(src token.Source) bool {
	outer, _ := outermost(scan(src))
	return slices.ContainsFunc(outer, func(t token.Token) bool {
		return t.Kind == token.Is || t.Kind == token.Gets || t.Kind == token.Semicolon || t.Kind == token.Comment
	})
}

// scan returns the tokens of a text, as far as it is made of tokens. The parser reports the rest.
func scan(src token.Source) []token.Token {
	tokens, err := token.Scan(&src, token.ScanComplex)
	if failure := new(token.Error); errors.As(err, &failure) {
		lines := strings.Split(src.Text, "\n")[:failure.Position.Line-src.Lines]
		lines[len(lines)-1] = string([]rune(failure.Position.Text)[:failure.Position.Column-1])
		return scan(token.Source{Text: strings.Join(lines, "\n")})
	}
	return tokens[:len(tokens)-1]
}

// outermost returns the tokens that are outside all brackets, and whether a bracket is left open.
func outermost(tokens []token.Token) (outer []token.Token, open bool) {
	var parts nesting.Stack
	for _, t := range tokens {
		wasOutside := parts.Depth() == 0
		if parts.Take(t.Kind); wasOutside && parts.Depth() == 0 {
			outer = append(outer, t)
		}
	}
	return outer, parts.Depth() > 0
}

func oneLine(text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, " ")
}
