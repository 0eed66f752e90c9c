package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nial/nial/internal/builtin/help"
	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Description is the help for a name or a notation. Its fields are plain text, and any but Usage may be empty.
type Description struct {
	Usage           string
	Kind            string // such as "predefined operation" or "parameter"
	Help            string
	Example, Result string
}

// Describe returns the help for the word that a position is in or at the end of, and where that word is.
func (d *Document) Describe(pos token.Pos) (Description, syntax.Span, bool) {
	if m, ok := d.MentionAt(pos); ok {
		about, ok := d.program.describe(m.Symbol)
		return about, m.Span, ok
	}
	t, ok := d.tokenAt(pos)
	if !ok || t.Kind.IsLiteral() || t.Kind == token.Comment {
		return Description{}, syntax.Span{}, false
	}
	about, ok := d.program.describe(cmp.Or(d.Global(t.Text), &Symbol{Binding: syntax.Binding{Name: t.Text}}))
	return about, syntax.Span{Start: t.Pos, End: d.Source.End(t)}, ok
}

// tokenAt returns the token that a position is in, or else the one that ends there.
func (d *Document) tokenAt(pos token.Pos) (token.Token, bool) {
	if p := d.ParagraphAt(pos); p != nil {
		i, _ := slices.BinarySearchFunc(p.Tokens, pos+1, func(t token.Token, pos token.Pos) int { return cmp.Compare(t.Pos, pos) })
		if i > 0 && pos <= d.Source.End(p.Tokens[i-1]) {
			return p.Tokens[i-1], true
		}
	}
	return token.Token{}, false
}

func (a *Analyser) describe(s *Symbol) (Description, bool) {
	if s.Origin == syntax.Program {
		return describeOwn(s), true
	}
	if entry, ok := a.entries()[s.Name]; ok {
		kind := "predefined " + entry.Role.String()
		if entry.Notation {
			kind = "notation"
		} else if entry.V4Only {
			kind += " of V4"
		}
		return Description{entry.Usage, kind, entry.Help, entry.Example, entry.Result}, true
	}
	about, ok := a.libraryHelp()[s.Name]
	return about, ok
}

func (a *Analyser) libraryHelp() map[string]Description {
	if a.shelf == nil {
		a.shelf = map[string]Description{}
		for _, file := range library.Catalogue() {
			for _, d := range file.Public() {
				a.shelf[strings.ToUpper(d.Name)] = Description{Usage: d.Usage, Kind: `needs library "` + file.Name, Help: d.Help}
			}
		}
	}
	return a.shelf
}

func (a *Analyser) entries() map[string]help.Entry {
	if a.manual == nil {
		a.manual = map[string]help.Entry{}
		for _, topic := range help.Topics(a.Workspace.Groups()) {
			for _, entry := range topic.Entries {
				for _, name := range entry.Names() {
					a.manual[strings.ToUpper(name)] = entry
				}
			}
		}
	}
	return a.manual
}

// describeOwn describes a name of the program by the heading of its definition and the words that the author put with it.
func describeOwn(s *Symbol) Description {
	about := Description{Usage: s.String(), Kind: s.Role.String()}
	switch {
	case s.IsParameter:
		about.Kind = "parameter"
	case s.Scope != nil:
		about.Kind = "local " + about.Kind
	case s.Home != nil && s.Home.Library != "":
		about.Kind += ` of library "` + s.Home.Library
	}
	if s.Definition == nil {
		return about
	}
	for body := s.Definition.Body; body != nil; {
		switch form := body.(type) {
		case *syntax.TransformerForm:
			about.Usage, body = about.Usage+spelt(form.Params), form.Body
		case *syntax.OperationForm:
			about.Usage, body = about.Usage+spelt(form.Params), form.Body
		case *syntax.Block:
			about.Help, body = firstComment(form), nil
		default:
			body = nil
		}
	}
	about.Help = strings.Join(strings.Fields(cmp.Or(about.Help, s.Home.remarkAbove(s.Definition))), " ")
	return about
}

func spelt(params []*syntax.Name) (text string) {
	for _, p := range params {
		text += " " + p.Binding.String()
	}
	return text
}

func firstComment(b *syntax.Block) string {
	if len(b.Body.Items) > 0 {
		if comment, ok := b.Body.Items[0].(*syntax.Comment); ok {
			return strings.TrimPrefix(comment.Text, "%")
		}
	}
	return ""
}

// remarkAbove returns the remark before the action that a definition starts, or "".
func (d *Document) remarkAbove(definition *syntax.Definition) string {
	i := slices.Index(d.Paragraphs, d.ParagraphAt(definition.Pos()))
	if i < 1 || d.Paragraphs[i-1].Action != nil || d.Paragraphs[i].Tokens[0].Pos != definition.Pos() {
		return ""
	}
	var text string
	for line := range strings.Lines(d.Text(d.Paragraphs[i-1].Span)) {
		text += strings.TrimPrefix(strings.TrimSpace(line), "#") + " "
	}
	return text
}

// IsV4Only reports whether only V4 has a predefined name, which is in upper case.
func (d *Document) IsV4Only(name string) bool { return d.program.entries()[name].V4Only }
