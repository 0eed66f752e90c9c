package lsp

import (
	"cmp"
	"slices"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/token"
)

// A use is a mention in a script.
type use struct {
	analysis.Mention
	script *script
}

// A place is where a use is, in whichever program it was read.
type place struct {
	file fileID
	pos  token.Pos
}

func (u use) place() place { return place{u.script.id, u.Start} }

// usesAt returns all the uses of the name at the cursor, in every program. The first is the one at the cursor.
//
// Each program has symbols of its own, so two of them are the same name if they are mentioned at the same place.
func (p *project) usesAt(params positionParams) ([]use, error) {
	here, pos, err := p.cursor(params)
	if err != nil {
		return nil, err
	}
	mention, ok := here.MentionAt(pos)
	if !ok {
		return nil, nil
	}
	first := use{mention, here}
	bySymbol, byPlace := map[*analysis.Symbol][]use{}, map[place][]*analysis.Symbol{}
	for s := range p.scripts {
		for _, m := range s.Mentions {
			if u := (use{m, s}); m.Symbol.Name == mention.Symbol.Name && u != first {
				bySymbol[m.Symbol], byPlace[u.place()] = append(bySymbol[m.Symbol], u), append(byPlace[u.place()], m.Symbol)
			}
		}
	}
	uses := append([]use{first}, bySymbol[first.Symbol]...)
	delete(bySymbol, first.Symbol)
	for i := 0; i < len(uses); i++ {
		for _, symbol := range byPlace[uses[i].place()] {
			uses = append(uses, bySymbol[symbol]...)
			delete(bySymbol, symbol)
		}
	}
	return uses, nil
}

// distinct returns one use for each place, in the order of the files and their texts.
func distinct(uses []use) []use {
	uses = slices.SortedFunc(slices.Values(uses), func(a, b use) int {
		return cmp.Or(cmp.Compare(a.script.id, b.script.id), cmp.Compare(a.Start, b.Start))
	})
	return slices.CompactFunc(uses, func(a, b use) bool { return a.place() == b.place() })
}

func (u use) isDeclaration() bool {
	return u.Symbol.Home == u.script.Document && u.Symbol.Span == u.Span
}

// definition returns where the name at the cursor is introduced. That may differ among the programs that have the script.
func (s *server) definition(params positionParams) ([]location, error) {
	here, pos, err := s.cursor(params)
	if err != nil {
		return nil, err
	}
	found := []location{}
	for script := range s.scripts {
		if script.text != here.text {
			continue
		}
		m, ok := script.MentionAt(pos)
		for _, home := range script.program.scripts {
			if ok && home.Document == m.Symbol.Home && home.Library == "" {
				if at := s.locate(home, m.Symbol.Span); !slices.Contains(found, at) {
					found = append(found, at)
				}
			}
		}
	}
	return found, nil
}

func (s *server) references(params referenceParams) ([]location, error) {
	uses, err := s.usesAt(params.positionParams)
	found := []location{}
	for _, u := range distinct(uses) {
		if params.Context.IncludeDeclaration || !u.isDeclaration() {
			found = append(found, s.locate(u.script, u.Span))
		}
	}
	return found, err
}

func (s *server) highlights(params positionParams) ([]documentHighlight, error) {
	uses, err := s.usesAt(params)
	found := []documentHighlight{}
	for _, u := range distinct(uses) {
		if u.script.id == uses[0].script.id {
			h := documentHighlight{u.script.text.rangeOf(u.Span), highlightRead}
			if u.Writes {
				h.Kind = highlightWrite
			}
			found = append(found, h)
		}
	}
	return found, err
}
