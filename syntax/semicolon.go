package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nial/nial/token"
)

// Where a semicolon is missing, two expressions are read as one, and the error that follows seldom says so. This
// file finds that cause by putting a semicolon in, and seeing whether the parser gets further.

// mostLookedBack is how many tokens before := may be taken for the start of its target.
const mostLookedBack = 24

// mostRepairs limits how often a text is read again.
const mostRepairs = 3

// blameSemicolon returns the error for a missing semicolon if that explains the failure, and otherwise the failure.
// In the first case it also returns p's tokens with the semicolon put in.
func (p *parser) blameSemicolon(failure *token.Error, options Options) (cause *token.Error, repaired []token.Token) {
	if failure.NeedsV4 {
		return failure, nil
	}
	failed := p.tokenAt(failure.Position)
	sign := failed
	for p.tokens[sign].Kind == token.Name {
		sign++
	}
	starts := p.likelyStarts(failed, sign)
	for _, start := range starts[:min(len(starts), mostRepairs)] {
		t := p.tokens[start]
		repaired = slices.Insert(slices.Clone(p.tokens), start, token.Token{Kind: token.Semicolon, Pos: t.Pos})
		again := newParser(p.src, repaired, options)
		next := again.try(func() { again.action(options.AnyRole) })
		if next == nil || p.tokenAt(next.Position) > max(failed, start) {
			return &token.Error{Position: p.src.Position(t.Pos), Message: "a semicolon is missing before " + p.mention(t)}, repaired
		}
	}
	if name := sign - 1; p.tokens[sign].Kind == token.Is && failed >= name && p.mayStart(name) && p.tokens[name].Kind == token.Name {
		t := p.tokens[name]
		return &token.Error{
			Position: p.src.Position(t.Pos),
			Message:  "the definition of " + p.written(t) + " must come before the expressions of its action or block; is a blank line missing?",
		}, nil
	}
	return failure, nil
}

// likelyStarts returns the tokens at which a new expression may have been meant to start, the likeliest first. The
// parser failed at the token failed, and sign is the first from there on that is not a name.
func (p *parser) likelyStarts(failed, sign int) (starts []int) {
	if kind := p.tokens[sign].Kind; kind != token.Gets && kind != token.Is {
		switch p.tokens[failed].Kind {
		case token.If, token.Case, token.While, token.Repeat, token.For, token.Exit:
		default:
			if !p.startsLine(failed) || p.tokens[failed].Kind == token.EOF {
				return nil
			}
		}
		if p.mayStart(failed) {
			return []int{failed}
		}
		return nil
	}
	for i := sign - 1; i >= sign-mostLookedBack && p.mayStart(i); i-- {
		switch {
		case p.tokens[i].Kind != token.Name:
		case p.startsLine(i):
			return slices.Insert(starts, 0, i)
		case i == failed: // an unknown name is the first of those that are assigned
			starts = slices.Insert(starts, 0, i)
		case i != failed+1: // in Pi B := 1 2, it is Pi that is wrong
			starts = append(starts, i)
		}
	}
	return starts
}

// mayStart reports whether there is a token before the one at i, other than one that separates or assigns.
func (p *parser) mayStart(i int) bool {
	return i > 0 && !slices.Contains([]token.Kind{token.Semicolon, token.Gets, token.Is}, p.tokens[i-1].Kind)
}

func (p *parser) startsLine(i int) bool {
	before := strings.TrimRight(p.src.Text[:p.tokens[i].Pos], " \t")
	return strings.HasSuffix(before, "\n")
}

// tokenAt returns the index of the first token that is not before a position.
func (p *parser) tokenAt(at token.Position) int {
	// The lines before the action are counted only once, since a file may have thousands.
	start := token.Pos(strings.LastIndexByte(p.src.Text[:p.tokens[0].Pos], '\n') + 1)
	action := token.Source{Text: p.src.Text[start:], Lines: p.src.Position(start).Line - 1}
	i, _ := slices.BinarySearchFunc(p.tokens, at, func(t token.Token, at token.Position) int {
		own := action.Position(t.Pos - start)
		return cmp.Or(own.Line-at.Line, own.Column-at.Column)
	})
	return min(i, len(p.tokens)-1)
}

// mention returns a name as it is written, and the kind of any other token.
func (p *parser) mention(t token.Token) string {
	if t.Kind == token.Name {
		return p.written(t)
	}
	return t.Kind.String()
}
