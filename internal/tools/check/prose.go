package check

import (
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Many English words are Nial names, so "first and last" or "A is empty" can be parsed. A line counts as code only if it also
// has something that prose has not.

// A reading is what one line of a comment or a remark would be as code.
type reading struct {
	isCode     bool
	isCutShort bool // it is a heading such as f IS OP A, whose body is on the next lines
	tokens     []token.Token
	names      []*syntax.Binding // those that it would introduce
}

func (c *checker) readLine(text string, scope *syntax.Scope) (r reading) {
	src := &token.Source{Text: text}
	tokens, problems := syntax.ScanAll(src)
	r.tokens = slices.DeleteFunc(tokens, func(t token.Token) bool { return t.Kind == token.EOF || t.Kind == token.Comment })
	if len(r.tokens) == 0 || len(problems) > 0 || r.tokens[len(r.tokens)-1].Kind == token.Dot {
		return r
	}
	written := func(t token.Token) string { return text[t.Pos:src.End(t)] }
	first, last := r.tokens[0], r.tokens[len(r.tokens)-1]
	if r.names = c.introduced(r.tokens, written); r.names != nil {
		r.isCode = true
		r.isCutShort = r.tokens[1].Kind == token.Is && (last.Kind == token.Is || r.tokens[2].Kind > token.Begin && last.Kind == token.Name)
		return r
	}
	if first.Kind == token.Else || first.Kind == token.Elseif || first.Kind == token.Until || isCloser(first.Kind) && first.Kind != token.RightParen {
		isEnglish := slices.Contains([]string{"else", "Else", "until", "Until", "end", "End"}, written(first))
		r.isCode = !isEnglish && (first.Kind >= token.Begin || isCloser(last.Kind) && !c.hasStrangeWord(r.tokens, scope)) ||
			first.Kind == token.Else && len(r.tokens) == 1
		return r
	}
	if item := firstItem(r.tokens); len(item) > 0 && !c.hasStrangeWord(item, scope) {
		r.isCode = c.parses(text[:src.End(item[len(item)-1])], item, scope)
	}
	return r
}

// introduced returns the names that a line starts by assigning or defining, if it does so in a way that prose would not.
func (c *checker) introduced(tokens []token.Token, written func(token.Token) string) (names []*syntax.Binding) {
	count := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Kind != token.Name })
	if count < 1 || !unicode.IsLetter([]rune(tokens[0].Text)[0]) && tokens[0].Text[0] != '_' {
		return nil
	}
	isLower := func(t token.Token) bool { return unicode.IsLower([]rune(written(t))[0]) }
	sign, rest := tokens[count], tokens[count+1:]
	role := syntax.Variable
	switch {
	case sign.Kind == token.Gets && written(sign) != "gets" && (count == 1 || !slices.ContainsFunc(tokens[:count], isLower)):
	case sign.Kind == token.Is && count == 1:
		if role = syntax.Expression; isLower(tokens[0]) {
			role = syntax.Operation
		}
		startsBody := len(rest) > 0 && slices.Contains([]string{"{", "OP", "op", "OPERATION", "TR", "tr", "TRANSFORMER"}, written(rest[0]))
		standsOut := written(sign) == "IS" && slices.ContainsFunc(tokens, func(t token.Token) bool { return written(t) != strings.ToUpper(written(t)) })
		if !startsBody && !standsOut && !c.isMissed([]*syntax.Binding{{Name: tokens[0].Text}}) {
			return nil
		}
	default:
		return nil
	}
	for _, t := range tokens[:count] {
		names = append(names, &syntax.Binding{Name: t.Text, Role: role})
	}
	return names
}

// hasStrangeWord reports whether a line uses a name that has no meaning, before it can have introduced any. That settles
// nearly all prose, and more cheaply than parsing does.
func (c *checker) hasStrangeWord(tokens []token.Token, scope *syntax.Scope) bool {
	for i, t := range tokens {
		switch t.Kind {
		case token.For, token.Operation, token.Local, token.Nonlocal:
			return i+1 == len(tokens) || tokens[i+1].Kind != token.Name ||
				t.Kind == token.For && (i+2 == len(tokens) || tokens[i+2].Kind != token.With)
		case token.Name:
			if i+1 < len(tokens) && tokens[i+1].Kind == token.Gets {
				return false
			}
			if _, origin := (lineNames{c}).Lookup(t.Text); origin == syntax.Unknown && scope.Lookup(t.Text) == nil && t.Text != "SELF" {
				return true
			}
		default:
		}
	}
	return false
}

// firstItem returns the tokens of a line up to one that belongs to something further out, such as ELSE or }.
func firstItem(tokens []token.Token) []token.Token {
	var open nesting.Stack
	for i, t := range tokens {
		if open.Depth() == 0 && (t.Kind == token.Else || t.Kind == token.Elseif || t.Kind == token.Until) || !open.Take(t.Kind) {
			return tokens[:i]
		}
	}
	return tokens
}

// parses reports whether a text is code that does something, or the start of such code.
func (c *checker) parses(text string, tokens []token.Token, scope *syntax.Scope) bool {
	// A loop lets it have an EXIT, and a block declarations and guards. But a block cannot read a name and then assign it.
	return c.parsesWithin("WHILE l DO ", text, "\nENDWHILE", tokens, scope) || c.parsesWithin("{", text, "\n}", tokens, scope)
}

func (c *checker) parsesWithin(before, text, after string, tokens []token.Token, scope *syntax.Scope) bool {
	src := &token.Source{Text: before + text + after}
	action, err := syntax.Parse(src, syntax.Options{Globals: lineNames{c}, Scope: scope})
	if failure, ok := errors.AsType[*token.Error](err); ok {
		isUnfinished := failure.Position.Line > 1
		return isUnfinished && slices.ContainsFunc(tokens, func(t token.Token) bool { return opensMore(t, text) })
	}
	found := false
	analysis.Walk(action.Body, func(n syntax.Node) bool {
		found = found || int(n.Pos()) >= len(before) && isUnlikeProse(n, src)
		return !found
	})
	return found
}

// opensMore reports whether a token shows that a line which stops short is code that goes on below.
func opensMore(t token.Token, line string) bool {
	switch t.Kind {
	case token.Then, token.Do, token.From, token.Gets, token.LeftBracket, token.LeftBrace:
		return true
	case token.Name:
		return predefinedEffects()[t.Text] == prints
	default:
		return t.Kind >= token.Begin && strings.HasPrefix(line[t.Pos:], t.Text) // A reserved word in capitals.
	}
}

// isUnlikeProse reports whether n does something, or computes with a sign.
func isUnlikeProse(n syntax.Node, src *token.Source) bool {
	switch n := n.(type) {
	case *syntax.Assignment, *syntax.Update, *syntax.If, *syntax.Case, *syntax.For, *syntax.While, *syntax.Repeat, *syntax.Index:
		return true
	case *syntax.Declaration:
		return n.Keyword == token.Nonlocal || strings.HasPrefix(src.Text[n.Pos():], "LOCAL")
	case *syntax.Exit:
		return true
	case *syntax.Name:
		isOwn := n.Binding.Origin == syntax.Program && n.Binding.Role != syntax.Variable
		return isOwn || predefinedEffects()[analysis.Predefined(n)] != computes || analysis.Predefined(n) == "BYE"
	case *syntax.Juxtaposition:
		name := analysis.Predefined(n.Right)
		return n.Rule() == syntax.Currying && name != "" && !unicode.IsLetter(rune(name[0]))
	}
	return false
}

// lineNames are the program's names and those that swallowed code would have given it. They offer none in place of a
// misspelling, since no message is wanted.
type lineNames struct{ c *checker }

func (lineNames) Names() iter.Seq[string] { return func(func(string) bool) {} }

func (names lineNames) Lookup(name string) (syntax.Role, syntax.Origin) {
	if role, ok := names.c.lost[name]; ok {
		return role, syntax.Program
	}
	return names.c.Globals().Lookup(name)
}
