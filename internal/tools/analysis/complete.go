package analysis

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Completion is a word that may be typed at a place.
type Completion struct {
	Text  string // in canonical case
	Class Class
	Description
}

// Complete returns the part of a word that is before a position, and the words that start so, in any case: the local names,
// the program's, the predefined and reserved ones, and last those in libraries that are not loaded.
func (d *Document) Complete(pos token.Pos) (typed syntax.Span, words []Completion) {
	before := d.Source.Text[:pos]
	typed = syntax.Span{Start: token.Pos(len(strings.TrimRightFunc(before, inName))), End: pos}
	prefix := strings.ToUpper(d.Text(typed))
	if head, ok := strings.CutSuffix(before[:typed.Start], `"`); ok && endsWithWord(head, "library") {
		return typed, libraries(prefix)
	}
	if !d.takesName(pos) || prefix != "" && unicode.IsDigit(rune(prefix[0])) {
		return typed, nil
	}
	p, offered := d.program, map[string]bool{}
	offer := func(s *Symbol, text string, class Class) {
		// A name that is mentioned only here is the one that is being typed.
		if strings.HasPrefix(s.Name, prefix) && !offered[s.Name] && (s.Home != d || s.Span.Start != typed.Start) && inName([]rune(s.Name)[0]) {
			about, _ := p.describe(s)
			words, offered[s.Name] = append(words, Completion{text, class, about}), true
		}
	}
	for _, s := range slices.Concat(d.localsAt(pos), p.globalSymbols()) {
		offer(s, s.String(), Class(s.Role.String()))
	}
	for _, word := range token.Reserved() {
		offer(&Symbol{Binding: syntax.Binding{Name: word}}, word, Keyword)
	}
	for _, name := range slices.Sorted(maps.Keys(p.LibraryNames())) {
		offer(&Symbol{Binding: syntax.Binding{Name: strings.ToUpper(name)}}, name, Operation)
	}
	return typed, words
}

func inName(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '&' }

func endsWithWord(text, word string) bool {
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	return strings.EqualFold(text[len(strings.TrimRightFunc(text, inName)):], word)
}

func libraries(prefix string) (words []Completion) {
	for _, file := range library.Catalogue() {
		if strings.HasPrefix(strings.ToUpper(file.Name), prefix) {
			words = append(words, Completion{file.Name, Phrase, Description{Usage: `library "` + file.Name, Kind: "library", Help: file.Summary}})
		}
	}
	return words
}

// takesName reports whether a position is outside remarks, comments and constants.
func (d *Document) takesName(pos token.Pos) bool {
	if p := d.ParagraphAt(pos); p != nil && p.Action == nil {
		return false
	}
	t, ok := d.tokenAt(pos - 1)
	// The l of link is a Boolean until more is typed.
	return !ok || d.Source.End(t) < pos || t.Kind == token.Bits || !t.Kind.IsLiteral() && t.Kind != token.Comment
}

// localsAt returns the names of the scopes around a position, the innermost first.
func (d *Document) localsAt(pos token.Pos) (symbols []*Symbol) {
	var scope *syntax.Scope
	if p := d.ParagraphAt(pos); p != nil && len(p.Tokens) > 0 && len(p.Problems) > 0 {
		pos = min(pos, d.Source.End(p.Tokens[len(p.Tokens)-1])) // A block that is not closed yet ends with its last token.
	}
	for _, n := range d.PathTo(pos) {
		switch n := n.(type) {
		case *syntax.Block:
			scope = n.Scope
		case *syntax.OperationForm:
			scope = n.Scope
		case *syntax.TransformerForm:
			scope = n.Scope
		}
	}
	for ; scope != nil; scope = scope.Parent {
		for _, b := range scope.Bindings {
			symbols = append(symbols, cmp.Or(d.program.locals[b], &Symbol{Binding: *b}))
		}
	}
	return symbols
}

// globalSymbols returns the program's global names, and then the workspace's, each in alphabetical order.
func (p *program) globalSymbols() (symbols []*Symbol) {
	for _, name := range slices.Sorted(maps.Keys(p.globals)) {
		if s := p.globals[name]; s.Home.Library == "" || p.LibraryNames()[strings.ToLower(name)] != "" {
			symbols = append(symbols, s)
		}
	}
	for _, name := range slices.Sorted(p.Workspace.Names()) {
		if role, origin := p.Workspace.Lookup(name); origin != syntax.NeedsV4 {
			symbols = append(symbols, &Symbol{Binding: syntax.Binding{Name: name, Role: role, Origin: origin}})
		}
	}
	return symbols
}
