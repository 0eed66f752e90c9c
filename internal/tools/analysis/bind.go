package analysis

import (
	"strings"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// bind adds the mentions in an action, and the symbols that it introduces.
func (d *Document) bind(action *syntax.Action) {
	p := d.program
	declared := map[*syntax.Binding]bool{}
	for _, b := range action.Declared {
		declared[b] = true
		p.globals[b.Name] = &Symbol{Binding: *b, Home: d, Span: syntax.Span{Start: action.Body.Pos(), End: action.Body.Pos()}}
	}
	symbolOf := func(b *syntax.Binding, at syntax.Span) (s *Symbol) {
		switch {
		case b.Scope != nil:
			if s = p.locals[b]; s == nil {
				s = &Symbol{Binding: *b, Home: d, Span: at}
				p.locals[b] = s
			}
		case b.Origin == syntax.Program && p.globals[b.Name] != nil:
			if s = p.globals[b.Name]; declared[b] {
				s.Span, declared[b] = at, false
			}
		default:
			if s = p.given[b.Name]; s == nil || s.Origin != b.Origin {
				s = &Symbol{Binding: *b}
				p.given[b.Name] = s
			}
		}
		return s
	}
	writers := map[*syntax.Name]syntax.Node{}
	Walk(action.Body, func(n syntax.Node) bool {
		for _, name := range written(n) {
			writers[name] = n
		}
		switch span := syntax.SpanOf(n); n := n.(type) {
		case *syntax.Reference:
			span.End = d.Source.End(token.Token{Kind: token.Name, Text: n.Definition.Name, Pos: span.Start})
			owner := symbolOf(n.Definition, span)
			d.Mentions = append(d.Mentions, Mention{Span: span, Symbol: owner})
			if variable := p.localOf(owner, n.Variable); variable != nil {
				end := syntax.SpanOf(n).End
				start := token.Pos(len(strings.TrimRightFunc(d.Source.Text[:end], inName)))
				d.Mentions = append(d.Mentions, Mention{Span: syntax.Span{Start: start, End: end}, Symbol: variable})
			}
		case *syntax.Name:
			s := symbolOf(n.Binding, span)
			d.Mentions = append(d.Mentions, Mention{span, s, writers[n] != nil})
			switch writer := writers[n].(type) {
			case *syntax.Definition:
				if s.Home == d && writer.Body != nil {
					s.Span, s.Definition = span, writer
				}
			case *syntax.OperationForm, *syntax.TransformerForm:
				s.IsParameter = true
			}
		}
		return true
	})
}

// localOf returns the parameter or local variable of a definition that has a name, or nil.
func (p *program) localOf(owner *Symbol, name string) *Symbol {
	if owner.Definition == nil || !IsWord(name) {
		return nil
	}
	body := owner.Definition.Body
	if form, ok := body.(*syntax.TransformerForm); ok {
		body = form.Body
	}
	var scope *syntax.Scope
	switch body := body.(type) {
	case *syntax.OperationForm:
		scope = body.Scope
	case *syntax.Block:
		scope = body.Scope
	}
	if b := scope.Lookup(name); b != nil && b.Scope == scope && b.Role == syntax.Variable {
		return p.locals[b]
	}
	return nil
}

// written returns the names that n itself defines, declares or assigns.
func written(n syntax.Node) []*syntax.Name {
	switch n := n.(type) {
	case *syntax.Definition:
		return []*syntax.Name{n.Name}
	case *syntax.Assignment:
		return n.Variables
	case *syntax.Update:
		return []*syntax.Name{n.Target.Variable}
	case *syntax.For:
		return []*syntax.Name{n.Variable}
	case *syntax.Declaration:
		return n.Names
	case *syntax.OperationForm:
		return n.Params
	case *syntax.TransformerForm:
		return n.Params
	}
	return nil
}
