package lsp

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (s *server) prepareRename(params positionParams) (textRange, error) {
	uses, err := s.renamable(params)
	if err != nil {
		return textRange{}, err
	}
	return uses[0].script.text.rangeOf(uses[0].Span), nil
}

func (s *server) rename(params renameParams) (*workspaceEdit, error) {
	uses, err := s.renamable(params.positionParams)
	if err != nil {
		return nil, err
	}
	if err := s.checkNewName(params.NewName, uses); err != nil {
		return nil, err
	}
	uses = distinct(uses)
	if err := s.rehearse(params.NewName, uses); err != nil {
		return nil, err
	}
	edit := &workspaceEdit{map[string][]textEdit{}}
	for _, u := range uses {
		at := s.locate(u.script, u.Span)
		edit.Changes[at.URI] = append(edit.Changes[at.URI], textEdit{at.Range, params.NewName})
	}
	return edit, nil
}

// where returns a place as a message gives it.
func (s *script) where(pos token.Pos) string {
	p := s.Source.Position(pos)
	p.File = filepath.Base(p.File)
	return p.String()
}

// perSymbol returns the first use of each symbol. It needs them as usesAt returns them, with those of a symbol together.
func perSymbol(uses []use) []use {
	return slices.CompactFunc(slices.Clone(uses), func(a, b use) bool { return a.Symbol == b.Symbol })
}

// renamable returns the uses of the name at the cursor, if the name is the user's and they are all that there are.
func (p *project) renamable(params positionParams) ([]use, error) {
	uses, err := p.usesAt(params)
	if err != nil {
		return nil, err
	} else if len(uses) == 0 {
		return nil, errors.New("there is no name here to rename")
	}
	name := uses[0].script.Text(uses[0].Span)
	for _, u := range perSymbol(uses) {
		if u.Symbol.Origin == syntax.Unknown {
			return nil, fmt.Errorf("%s is unknown at %s, so its other uses cannot be found", name, u.script.where(u.Start))
		} else if u.Symbol.Home == nil {
			return nil, fmt.Errorf("%s is predefined, so it cannot be renamed", name)
		}
		for _, s := range u.script.program.scripts {
			if s.Library != "" {
				if slices.ContainsFunc(s.Mentions, func(m analysis.Mention) bool { return m.Symbol == u.Symbol }) {
					return nil, fmt.Errorf(`%s belongs to library "%s, so it cannot be renamed`, name, s.Library)
				}
			} else if pos, why := s.HiddenUse(u.Symbol); why != "" {
				return nil, fmt.Errorf("%s cannot be renamed, since at %s it is %s", name, s.where(pos), why)
			}
		}
	}
	return uses, nil
}

// checkNewName returns an error if a word is no name, or has a meaning already in the scope of the old name.
func (p *project) checkNewName(word string, uses []use) error {
	tokens, err := syntax.Scan(&token.Source{Text: word}, true)
	if err != nil || len(tokens) != 2 || !analysis.IsWord(word) {
		return fmt.Errorf("%q is not a name: that is a letter, and then letters, digits or _", word)
	}
	name := tokens[0].Text
	switch kind := tokens[0].Kind; {
	case kind == token.Bits:
		return fmt.Errorf("%s is not a name: a word of l and o is a Boolean constant", word)
	case kind.IsLiteral():
		return fmt.Errorf("%s is not a name, but a number", word)
	case kind != token.Name || name == "SELF":
		return fmt.Errorf("%s is not a name, but a reserved word", word)
	case name == uses[0].Symbol.Name:
		return nil
	}
	for _, u := range perSymbol(uses) {
		if scope := u.Symbol.Scope; scope != nil {
			if b := scope.Lookup(name); b != nil && b.Scope == scope {
				return fmt.Errorf("%s would clash with a local name of the same scope", word)
			}
		} else if _, origin := p.analyser.Workspace.Lookup(name); origin == syntax.Predefined {
			return fmt.Errorf("%s would clash with a predefined name", word)
		} else if other := u.script.Global(name); other != nil {
			home := script{Document: other.Home}
			return fmt.Errorf("%s would clash with the %s at %s", word, other.Role, home.where(other.Span.Start))
		}
	}
	return nil
}

// rehearse analyses the programs as they would be after renaming, and returns an error unless every name keeps its meaning.
// So the parser itself decides what is captured, and its rules of scope are not repeated here.
func (p *project) rehearse(word string, uses []use) error {
	renamed := map[fileID]string{}
	for len(uses) > 0 {
		var content strings.Builder
		s, from := uses[0].script, token.Pos(0)
		for ; len(uses) > 0 && uses[0].script.id == s.id; uses = uses[1:] {
			content.WriteString(s.Source.Text[from:uses[0].Start] + word)
			from = uses[0].End
		}
		renamed[s.id] = content.String() + s.Source.Text[from:]
	}
	read := func(path string) (string, error) {
		if content, ok := renamed[idOf(path)]; ok {
			return content, nil
		}
		return p.read(path)
	}
	for _, before := range p.programs {
		if !slices.ContainsFunc(before.scripts, func(s *script) bool { return renamed[s.id] != "" }) {
			continue
		}
		root := before.scripts[0]
		content, ok := renamed[root.id]
		if !ok {
			content = root.Source.Text
		}
		if err := compare(before, p.analyse(root.Source.Name, content, read), word); err != nil {
			return err
		}
	}
	return nil
}

// compare returns an error unless two programs have the same pattern of symbols, and the second has no new errors.
func compare(before, after *program, word string) error {
	if len(before.scripts) != len(after.scripts) {
		return fmt.Errorf("%s would change which files are loaded", word)
	}
	became, was := map[*analysis.Symbol]*analysis.Symbol{}, map[*analysis.Symbol]*analysis.Symbol{}
	for i, old := range before.scripts {
		now := after.scripts[i]
		for j, m := range old.Mentions {
			if j == len(now.Mentions) {
				return fmt.Errorf("%s would change how %s is read", word, old.where(m.Start))
			}
			symbol := now.Mentions[j].Symbol
			if became[m.Symbol] == nil && was[symbol] == nil {
				became[m.Symbol], was[symbol] = symbol, m.Symbol
			}
			switch {
			case symbol.Name != m.Symbol.Name && symbol.Name != strings.ToUpper(word):
				return fmt.Errorf("%s would change how %s is read", word, old.where(m.Start))
			case became[m.Symbol] != symbol || symbol.Origin != m.Symbol.Origin:
				return fmt.Errorf("%s would capture a name: the %s at %s would mean something else", word, old.Text(m.Span), old.where(m.Start))
			}
		}
		if len(now.Errors) > len(old.Errors) {
			j := 0
			for j < len(old.Errors) && now.Errors[j].Message == old.Errors[j].Message {
				j++
			}
			return fmt.Errorf("%s would cause an error at %s: %s", word, now.where(now.Errors[j].Start), now.Errors[j].Message)
		}
	}
	return nil
}
