package syntax

import "github.com/nial/nial/token"

// A Reference is G:X, the variable X of the latest running call of the definition G.
type Reference struct {
	node
	Definition *Binding
	Variable   string // in upper case
}

// String returns the canonical text, which has no blanks.
func (r *Reference) String() string { return r.Definition.String() + ":" + Spell(r.Variable, Variable) }

// nameOrReference reads a name that is used, with the rest of a Reference if it begins one.
func (p *parser) nameOrReference() Node {
	t := p.take()
	n := p.use(t)
	name, ok := n.(*Name)
	if !ok || name.Binding.Origin != Program || name.Binding.Role == Variable || !p.at(token.Colon) || p.ahead(1) != token.Name {
		return n
	}
	variable := p.tokens[p.next+1]
	if name.Binding.Role == Expression && p.mayBeGuard(t, variable) {
		return n
	}
	p.next += 2
	return ended(p, &Reference{node{pos: t.Pos}, name.Binding, variable.Text})
}

// mayBeGuard reports whether a named expression, a colon and the name result can be read as a guard
// rather than as a Reference. With blanks between them they always can, so that the canonical text of a
// guard reads back as a guard.
func (p *parser) mayBeGuard(test, result token.Token) bool {
	if int(result.Pos-test.Pos) > len(p.written(test))+1 {
		return true
	}
	inBlock := p.scope != p.outermost && p.scope.isBlock
	return inBlock && (p.lookup(result.Text) != nil || result.Text == "SELF" || p.ahead(2) == token.Gets)
}
