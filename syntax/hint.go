package syntax

import (
	"maps"
	"slices"
	"strings"

	"github.com/nial/nial/internal/lang/spell"
	"github.com/nial/nial/token"
)

// leftOver reports an error at a token that follows a complete action, with a hint at what may have
// been meant.
func (p *parser) leftOver() {
	switch t := p.peek(); t.Kind {
	case token.Comma:
		p.failf(t.Pos, "a comma stands only within brackets, as in [1, 2]")
	case token.Comment:
		p.failf(t.Pos, "%% starts a comment, which needs a semicolon before it; the remainder is mod")
	case token.RightParen, token.RightBracket, token.RightBrace,
		token.End, token.Endcase, token.Endfor, token.Endif, token.Endrepeat, token.Endwhile:
		p.failf(t.Pos, "this %s has nothing to close", t.Text)
	}
	p.expected("; or the end of the action")
}

// unknown fails at a name that has no meaning, which has just been read.
func (p *parser) unknown(t token.Token) {
	written, previous, next := p.written(t), p.tokens[max(p.next-2, 0)], p.peek()
	if t.Text[0] == 'J' && int(previous.Pos)+len(previous.Text) == int(t.Pos) && (previous.Kind == token.Int || previous.Kind == token.Real) {
		p.needV4(previous.Pos, "a complex number")
	}
	guess, library := p.guess(t), p.libraryWith(t.Text)
	near := guess.known
	switch {
	case next.Kind == token.Gets:
		p.failf(t.Pos, "an assignment to %s cannot stand here; it needs a semicolon before it, or parentheses around it", written)
	case p.inDoubleQuotes():
		p.failf(t.Pos, `unknown name %s; a string has single quotes, and " starts a phrase of one word`, written)
	case next.Kind == token.Name && next.Text == "=" && (p.next == 1 || previous.Kind == token.Semicolon):
		p.failf(t.Pos, "unknown name %s; to assign it, write :=", written)
	case library != "" && !p.isProgramName(strings.ToUpper(near)):
		p.failf(t.Pos, `unknown name %s; load it with library "%s in an earlier action`, written, library)
	case library != "":
		p.failf(t.Pos, `unknown name %s; did you mean %s, or to load library "%s first?`, written, near, library)
	}
	if nearer := guess.inLibrary; nearer != "" {
		p.failf(t.Pos, `unknown name %s; did you mean %s, from library "%s?`, written, nearer, p.libraryWith(nearer))
	}
	if near != "" {
		p.failf(t.Pos, "unknown name %s; did you mean %s?", written, near)
	}
	p.failf(t.Pos, "unknown name %s", written)
}

// A guess is what an unknown name may have been meant for: a name that is known, and one in a library that is nearer still.
// Either may be "".
type guess struct{ known, inLibrary string }

// mostGuesses limits how many unknown names of a file get a guess. Each costs as much as reading a hundred lines, and an
// editor has the file read again at every key.
const mostGuesses = 20

func (p *parser) guess(t token.Token) guess {
	file, inFile := p.globals.(*fileNames)
	if inFile {
		if earlier, ok := file.guesses[t.Pos]; ok || len(file.guesses) == mostGuesses {
			return earlier
		}
	}
	near := p.nearest(t.Text)
	g := guess{near, p.nearerInLibrary(t.Text, near)}
	if inFile {
		file.guesses[t.Pos] = g
	}
	return g
}

// nearerInLibrary returns the name in a library that is closer to an unknown one than a known name is, or "".
func (p *parser) nearerInLibrary(unknown, known string) string {
	known = strings.ToUpper(known) // so that it wins a tie, since the libraries' names are in lower case
	near := spell.Nearest(unknown, slices.AppendSeq([]string{known}, maps.Keys(p.libraryNames())), 1)
	if len(near) == 0 || near[0] == known {
		return ""
	}
	return near[0]
}

// libraryNames returns the library that defines each name, if the globals know of any libraries.
func (p *parser) libraryNames() map[string]string {
	if libraries, ok := p.globals.(spell.Libraries); ok {
		return libraries.LibraryNames()
	}
	return nil
}

func (p *parser) libraryWith(name string) string { return p.libraryNames()[strings.ToLower(name)] }

// inDoubleQuotes reports whether the name just read stands between a phrase and a lone double quote on its line.
func (p *parser) inDoubleQuotes() bool {
	before := p.tokens[max(p.next-2, 0)]
	line, _, _ := strings.Cut(p.src.Text[before.Pos:], "\n")
	return before.Kind == token.Phrase && slices.ContainsFunc(p.tokens[p.next:], func(t token.Token) bool {
		return t.Kind == token.Phrase && t.Text == `"` && int(t.Pos-before.Pos) < len(line)
	})
}

// mostConsidered limits how many names are compared for a suggestion, so that the cost of an error does
// not grow with the number of global names.
const mostConsidered = 2000

// nearest returns the known name or reserved word that an unknown one was most likely meant for, or "".
func (p *parser) nearest(unknown string) string {
	var names []string
	for name := range p.globals.Names() {
		if names = append(names, name); len(names) == mostConsidered {
			break
		}
	}
	names = slices.AppendSeq(names, maps.Keys(p.known))
	for s := p.scope; s != nil; s = s.Parent {
		names = slices.AppendSeq(names, maps.Keys(s.names))
	}
	if len(unknown) > 3 { // every short word is near some reserved one
		names = append(names, token.Reserved()...)
	}
	name := spell.Translate(unknown)
	if near := spell.Nearest(unknown, names, 1); len(near) > 0 && (name == "" || p.isProgramName(near[0])) {
		name = near[0]
	}
	if b := p.lookup(name); b != nil {
		return b.String()
	}
	return name
}

func (p *parser) isProgramName(name string) bool {
	b := p.lookup(name)
	return b != nil && b.Origin == Program
}
