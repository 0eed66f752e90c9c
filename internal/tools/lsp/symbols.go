package lsp

import (
	"slices"
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
)

func (s *server) documentSymbols(params documentParams) ([]symbolEntry, error) {
	script, err := s.scriptAt(params)
	if err != nil {
		return nil, err
	}
	if s.client.Capabilities.TextDocument.DocumentSymbol.Hierarchical {
		return script.outline(), nil
	}
	return flatten([]symbolEntry{}, script.outline(), params.Document.URI, ""), nil
}

// workspaceSymbols returns the names that contain the query, in any case, in the open scripts and those that they load.
func (s *server) workspaceSymbols(params queryParams) ([]symbolEntry, error) {
	found, seen := []symbolEntry{}, map[fileID]bool{}
	for script := range s.scripts {
		if !seen[script.id] {
			found, seen[script.id] = flatten(found, script.outline(), s.uriOf(script), ""), true
		}
	}
	query := strings.ToUpper(params.Query)
	return slices.DeleteFunc(found, func(e symbolEntry) bool { return !strings.Contains(strings.ToUpper(e.Name), query) }), nil
}

// flatten appends the entries of an outline to a list, each with its location.
func flatten(list, outline []symbolEntry, uri, container string) []symbolEntry {
	for _, e := range outline {
		list = append(list, symbolEntry{Name: e.Name, Kind: e.Kind, Location: &location{uri, *e.SelectionRange}, Container: container})
		list = flatten(list, e.Children, uri, e.Name)
	}
	return list
}

// outline returns the definitions, each with those inside it, and the global variables where they are introduced.
func (s *script) outline() []symbolEntry {
	entries := []symbolEntry{}
	for _, p := range s.Paragraphs {
		if p.Action != nil {
			entries = append(entries, s.entriesIn(p.Action.Body)...)
		}
	}
	return entries
}

func (s *script) entriesIn(n syntax.Node) (entries []symbolEntry) {
	analysis.Walk(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Definition:
			e := s.entry(n.Name, n)
			if n.Body != nil {
				e.Children = s.entriesIn(n.Body)
			}
			entries = append(entries, e)
			return false
		case *syntax.Name:
			if n.Binding.Scope == nil && n.Binding.Role == syntax.Variable {
				if m, ok := s.MentionAt(n.Pos()); ok && (use{m, s}).isDeclaration() {
					entries = append(entries, s.entry(n, n))
				}
			}
		}
		return true
	})
	return entries
}

func (s *script) entry(name *syntax.Name, whole syntax.Node) symbolEntry {
	kinds := [...]int{
		syntax.Expression: symbolProperty, syntax.Operation: symbolFunction, syntax.Transformer: symbolOperator, syntax.Variable: symbolVariable,
	}
	return symbolEntry{
		Name: name.Binding.String(), Kind: kinds[name.Binding.Role], Detail: name.Binding.Role.String(),
		SelectionRange: new(s.text.rangeOf(syntax.SpanOf(name))), Range: new(s.text.rangeOf(syntax.SpanOf(whole))),
	}
}
