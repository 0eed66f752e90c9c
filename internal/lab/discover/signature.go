package discover

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/spell"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// The most variables of each kind in a law.
const (
	mostArrays     = 3
	mostOperations = 2
)

// A signature is the names that terms are made of.
type signature struct {
	Symbols            []symbol
	Arrays, Operations []string // the names of the variables
}

// A symbol is a name that the user gave.
type symbol struct {
	Name          string
	Kind          kind // constant, operation or transform
	Prefix, Infix bool // how it is applied; an operation such as link is both
	Lacking       bool // this model has no such name
}

func (s *signature) has(wanted func(symbol) bool) bool {
	return slices.ContainsFunc(s.Symbols, func(s symbol) bool { return !s.Lacking && wanted(s) })
}

// A declaration is what matters here of a predefined name.
type declaration struct {
	prim.Doc
	effect prim.Effect
	unary  bool // an operation that means something on more than pairs
}

// A glossary says what the names of a workspace are.
type glossary struct {
	*engine.Engine
	predefined map[string]declaration        // by name in upper case
	defined    map[string]*syntax.Definition // likewise
}

func newGlossary(e *engine.Engine) glossary {
	g := glossary{e, map[string]declaration{}, map[string]*syntax.Definition{}}
	declare := func(d declaration) {
		for _, name := range append([]string{d.Name}, d.Aliases...) {
			if _, origin := e.Lookup(strings.ToUpper(name)); origin != syntax.Program {
				g.predefined[strings.ToUpper(name)] = d
			}
		}
	}
	for _, group := range e.Groups() {
		for _, op := range group.Ops {
			declare(declaration{op.Doc, op.Effect, op.Unary != nil && op.Pervasion != prim.BinaryPervasive})
		}
		for _, t := range group.Transformers {
			declare(declaration{Doc: t.Doc, effect: t.Effect})
		}
		for _, x := range group.Exprs {
			declare(declaration{Doc: x.Doc, effect: x.Effect})
		}
	}
	for _, cell := range e.Cells() {
		if cell.Node != nil {
			g.defined[cell.Name] = cell.Node
		}
	}
	return g
}

// signature describes some names, and finds letters for the variables that the workspace does not use.
func (g glossary) signature(names []string) (*signature, error) {
	s := &signature{Arrays: g.unused("ABCDE", mostArrays), Operations: g.unused("fghjk", mostOperations)}
	for _, name := range names {
		described, err := g.symbol(name)
		if err != nil {
			return nil, err
		}
		s.Symbols = append(s.Symbols, described)
	}
	return s, nil
}

func (g glossary) unused(letters string, n int) (names []string) {
	for suffix := ""; len(names) < n; suffix += "x" {
		for _, letter := range letters {
			if _, origin := g.Lookup(strings.ToUpper(string(letter) + suffix)); origin == syntax.Unknown {
				names = append(names, string(letter)+suffix)
			}
		}
	}
	return names[:n]
}

func (g glossary) symbol(text string) (symbol, error) {
	tokens, err := token.Scan(&token.Source{Text: text}, token.ScanComplex)
	if err != nil || len(tokens) != 2 || tokens[0].Kind != token.Name {
		action, err := g.Parse(&token.Source{Text: text}, nil, syntax.Options{})
		if err != nil || len(tokens) != 2 || !isLiteral(action.Body) {
			return symbol{}, fmt.Errorf("%s is neither a name nor a constant; give it a name in a file for --defs", text)
		}
		return symbol{Name: text, Kind: constant}, nil
	}
	name := tokens[0].Text
	role, origin := g.Lookup(name)
	if origin == syntax.Unknown || origin == syntax.NeedsV4 {
		return symbol{Name: text, Lacking: true}, nil
	}
	s := symbol{Name: syntax.Spell(name, role), Kind: constant}
	switch effect := g.effect(name, map[string]bool{}); {
	case effect != "":
		return s, fmt.Errorf("%s %s, and laws are found only among names without effects", s.Name, effect)
	case role == syntax.Operation:
		s.Kind = operation
	case role == syntax.Transformer:
		s.Kind = transform
	default:
		return s, nil
	}
	if s.Prefix, s.Infix = g.fixity(name); !s.Prefix && !s.Infix {
		return s, fmt.Errorf("%s takes too many arguments or operands; define a name that fixes some of them, in a file for --defs", s.Name)
	}
	if name == "=" {
		s.Name = "equal" // since = divides a law
	}
	return s, nil
}

func isLiteral(n syntax.Node) bool {
	if parts := syntax.Children(n); len(parts) == 1 {
		return isLiteral(parts[0])
	}
	_, ok := n.(*syntax.Constant)
	return ok
}

// unknown returns the error for a name that no model has.
func (g glossary) unknown(name string) error {
	upper := strings.ToUpper(name)
	if _, origin := g.Lookup(upper); origin == syntax.NeedsV4 {
		return fmt.Errorf("%s needs V4", name)
	}
	if near := spell.Nearest(upper, slices.Collect(g.Names()), 1); len(near) > 0 {
		role, _ := g.Lookup(near[0])
		return fmt.Errorf("%s is not defined; did you mean %s?", name, syntax.Spell(near[0], role))
	}
	return fmt.Errorf("%s is not defined; --defs FILE loads your own definitions", name)
}

// fixity reports whether an operation, or what a transformer makes of one operation, takes one argument and
// whether it takes two. For a predefined name, its usage in the help tells.
func (g glossary) fixity(name string) (prefix, infix bool) {
	if definition := g.defined[name]; definition != nil {
		delete(g.defined, name) // in case it is defined as itself
		defer func() { g.defined[name] = definition }()
		return g.fixityOf(definition.Body)
	}
	d, ok := g.predefined[name]
	if !ok {
		return true, false
	}
	if strings.Contains(d.Usage, " [f") || strings.Contains(d.Usage, " [test") || strings.Contains(d.Usage, " [end") {
		return false, false
	}
	for usage := range strings.SplitSeq(strings.ToUpper(d.Usage), ", ") {
		at := slices.Index(strings.Fields(usage), name)
		prefix, infix = prefix || at == 0, infix || at > 0
	}
	if !prefix && !infix { // an alias is used as the first usage shows
		first, _, _ := strings.Cut(d.Usage, " ")
		prefix = strings.EqualFold(first, d.Name)
		infix = !prefix
	}
	isWord := unicode.IsLetter([]rune(name)[0])
	return prefix && isWord || d.unary && isWord, infix || !isWord
}

func (g glossary) fixityOf(n syntax.Node) (prefix, infix bool) {
	switch n := n.(type) {
	case *syntax.OperationForm:
		return len(n.Params) == 1, len(n.Params) == 2
	case *syntax.TransformerForm:
		if len(n.Params) > 1 {
			return false, false
		}
		return g.fixityOf(n.Body)
	case *syntax.Paren:
		return g.fixityOf(syntax.Children(n)[0])
	case *syntax.Name:
		if n.Binding.Scope == nil {
			return g.fixity(n.Binding.Name)
		}
	case *syntax.Juxtaposition: // the argument goes to the right of a composition, and to the transformer of a transform
		switch parts := syntax.Children(n); parts[0].Role() {
		case syntax.Operation:
			return g.fixityOf(parts[1])
		case syntax.Transformer:
			if prefix, infix = g.fixityOf(parts[0]); prefix || infix {
				return prefix, infix
			}
		}
	}
	return true, false
}
