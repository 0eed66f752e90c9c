package layout

import (
	"slices"
	"strings"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// verify is the last guard against a mistake in this package. It checks that text has the paragraphs and tokens of a file.
func verify(file *syntax.File, text string) error {
	differs := func(at token.Pos) error {
		return &token.Error{Position: file.Source.Position(at), Message: "the layout would change how this is read, which is a bug in nial fmt"}
	}
	rest := file.Paragraphs
	for src := range syntax.Split("", text) {
		if len(rest) == 0 {
			return differs(token.Pos(len(file.Source.Text)))
		}
		p := rest[0]
		if rest = rest[1:]; p.Action == nil {
			if !sameWords(file.Source.Text[p.Start:p.End], src.Text) {
				return differs(p.Start)
			}
			continue
		}
		tokens, problems := syntax.ScanAll(src)
		for i, t := range p.Tokens {
			if !sameToken(t, tokens[i]) { // EOF matches none, so i stays in range.
				return differs(t.Pos)
			}
		}
		if len(problems) > 0 || tokens[len(p.Tokens)].Kind != token.EOF {
			return differs(p.End)
		}
	}
	if len(rest) > 0 {
		return differs(rest[0].Start)
	}
	return nil
}

func sameToken(a, b token.Token) bool {
	return a.Kind == b.Kind && (a.Text == b.Text || a.Kind == token.AtPath || a.Kind == token.Comment && sameWords(a.Text, b.Text))
}

func sameWords(a, b string) bool { return slices.Equal(strings.Fields(a), strings.Fields(b)) }
