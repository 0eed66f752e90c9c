package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/token"
)

// Origin says where a name's meaning comes from.
type Origin uint8

// The origins.
const (
	Unknown    Origin = iota
	Program           // a definition or assignment
	Predefined        // the language; a global name of this origin cannot be redefined
	Soft              // the language, until a program takes the name for itself
	NeedsV4           // like Soft, but only V4 has a meaning for it
)

// Globals tells the parser about the names outside every scope. Names are in upper case.
type Globals interface {
	Lookup(name string) (Role, Origin)
	// Names yields all the names, for suggesting one in place of a misspelling: the predefined ones,
	// and then the program's from the latest back.
	Names() iter.Seq[string]
}

// A Binding is one meaning of a name.
type Binding struct {
	Name   string // in upper case
	Role   Role
	Origin Origin
	Scope  *Scope // nil if global
}

// String returns the name in canonical case.
func (b *Binding) String() string { return Spell(b.Name, b.Role) }

// Spell returns a name in the case that shows its role: Variable, Expression, operation, TRANSFORMER.
func Spell(name string, role Role) string {
	switch role {
	case Operation:
		return strings.ToLower(name)
	case Transformer:
		return strings.ToUpper(name)
	}
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + strings.ToLower(name[size:])
}

// A Scope holds the local names of a block or a form.
type Scope struct {
	Parent   *Scope
	Bindings []*Binding // its own, parameters first

	names   map[string]*Binding // its own and the NONLOCAL ones
	read    map[string]bool     // outer names that it has used, and so may not make local
	isBlock bool                // assigning to a name makes it local
	isForm  bool
}

// Lookup returns the binding of an upper-case name in s or around it, or nil if it is global. s may be nil.
func (s *Scope) Lookup(name string) *Binding {
	for ; s != nil; s = s.Parent {
		if b := s.names[name]; b != nil {
			return b
		}
	}
	return nil
}

func (p *parser) openScope() *Scope {
	p.scope = &Scope{Parent: p.scope, names: map[string]*Binding{}, read: map[string]bool{}}
	return p.scope
}

func (p *parser) closeScope() { p.scope = p.scope.Parent }

// lookup returns the meaning of a name here, or nil.
func (p *parser) lookup(name string) *Binding {
	if b := p.scope.Lookup(name); b != nil {
		return b
	}
	if b := p.known[name]; b != nil {
		return b
	}
	role, origin := p.globals.Lookup(name)
	if origin == Unknown {
		return nil
	}
	p.known[name] = &Binding{Name: name, Role: role, Origin: origin}
	return p.known[name]
}

// declare gives a name a new meaning in a scope, or globally if that is nil.
func (p *parser) declare(scope *Scope, name string, role Role) *Binding {
	b := &Binding{Name: name, Role: role, Origin: Program, Scope: scope}
	if scope == nil {
		p.known[name] = b
		p.declared = append(p.declared, b)
	} else {
		scope.names[name] = b
		scope.Bindings = append(scope.Bindings, b)
	}
	return b
}

// isFree reports whether a program may give a global meaning to a name that is bound to b.
func isFree(b *Binding) bool { return b == nil || b.Origin == Soft || b.Origin == NeedsV4 }

func (p *parser) nameOf(t token.Token, b *Binding) *Name {
	if b.Role == Variable {
		return &Name{p.leaf(t, Expression), b}
	}
	return &Name{p.leaf(t, b.Role), b}
}

// use binds a name that is read.
func (p *parser) use(t token.Token) Node {
	b := p.lookup(t.Text)
	switch {
	case b == nil && t.Text == "SELF":
		for s := p.scope; s != nil; s = s.Parent {
			if s.isForm {
				return &Self{p.leaf(t, Operation), s}
			}
		}
		p.failf(t.Pos, "self has a meaning only inside an operation or transformer form")
	case b == nil:
		p.passOver(func() { p.unknown(t) })
		b = &Binding{Name: t.Text, Role: roleByCase(p.written(t))}
	case b.Origin == NeedsV4:
		p.passOver(func() { p.failInV6(t.Pos, b.String()+" needs V4") })
	}
	// As in Q'Nial, a block that has only indexed an outer variable may go on to make the name local.
	if p.scope != p.outermost && b.Scope != p.scope && !p.atNotation() {
		p.scope.read[t.Text] = true
	}
	p.uses[b]++
	return p.nameOf(t, b)
}

// assigned binds a name that is given a value. A block makes it local, unless it was declared NONLOCAL.
func (p *parser) assigned(t token.Token) *Name {
	s := p.scope
	if s == p.outermost || !s.isBlock || s.names[t.Text] != nil {
		return p.outerVariable(t)
	}
	if s.read[t.Text] {
		p.passOver(func() {
			p.failf(t.Pos, "%s was already read from outside this block; declare it NONLOCAL to assign it, or LOCAL", p.written(t))
		})
	}
	return p.nameOf(t, p.declare(s, t.Text, Variable))
}

// outerVariable binds a name to the nearest variable, or else to a new global one.
func (p *parser) outerVariable(t token.Token) *Name {
	b := p.lookup(t.Text)
	if isFree(b) {
		b = p.declare(nil, t.Text, Variable)
	}
	if b.Role != Variable {
		p.passOver(func() { p.failf(t.Pos, "%s is %s, so it cannot be assigned; choose another name", b, describe(b)) })
		b = p.declare(nil, t.Text, Variable) // The uses that follow take it for one.
	}
	return p.nameOf(t, b)
}

func describe(b *Binding) string {
	if b.Origin == Predefined {
		return "a predefined " + b.Role.String()
	}
	return withArticle(b.Role)
}

func withArticle(r Role) string {
	if r == Expression || r == Operation {
		return "an " + r.String()
	}
	return "a " + r.String()
}
