package compile

import (
	"sort"

	"github.com/nial/nial/syntax"
)

// A Scope says where the local names of a block or form live. It is kept for the code that is
// compiled while the block runs, by execute or at the debug prompt.
type Scope struct {
	Parent *Scope
	Span       // of Func
	Number int // by which casts refer to it, once the workspace has given it one
	syntax *syntax.Scope
	unit   *unit
	locals map[*syntax.Binding]local
	self   *Cell // of a form

	substitutions map[*syntax.Definition]*memo
}

// A local is a variable's register, a transformer parameter's index, or a definition's cell.
type local struct {
	index int
	cell  *Cell
}

// Syntax returns the scope in which to parse text that is to run in s, which may be nil.
func (s *Scope) Syntax() *syntax.Scope {
	if s == nil {
		return nil
	}
	return s.syntax
}

// Func returns the code that s is part of, or nil for a transformer form.
func (s *Scope) Func() *Func { return s.unit.fn }

func (s *Scope) owner() *unit {
	if s == nil {
		return nil
	}
	return s.unit
}

// Lookup finds a local name in s, which may be nil, and returns its binding and its place as seen
// from the frame of s. The binding is nil if the name is global.
func (s *Scope) Lookup(name string) (*syntax.Binding, Place) {
	b := s.Syntax().Lookup(name)
	if b == nil || b.Scope == nil {
		return nil, Place{}
	}
	home := s.find(b.Scope)
	return b, Place{s.unit.hopsTo(home.unit), home.locals[b].index}
}

// ScopeAt returns the innermost scope around the instruction at pc, or nil, and how many links out its frame is.
func (fn *Func) ScopeAt(pc int) (scope *Scope, hops int) {
	// It is the last to have started, or one around that.
	if started := sort.Search(len(fn.Scopes), func(i int) bool { return fn.Scopes[i].Start > pc }); started > 0 {
		for s := fn.Scopes[started-1]; s != nil && s.Func() == fn; s = s.Parent {
			if s.Contains(pc) {
				return s, 0
			}
		}
	}
	return fn.Scope, fn.scopeHops
}

func (s *Scope) find(wanted *syntax.Scope) *Scope {
	for s.syntax != wanted {
		s = s.Parent
	}
	return s
}

func (u *unit) hopsTo(outer *unit) (hops int) {
	if outer == nil {
		return Global
	}
	for ; u != outer; u = u.outer {
		hops++
	}
	return hops
}

// open starts a scope, in which the first params names are parameters. Its variables take the next registers.
func (c *compiler) open(names *syntax.Scope, params int) *Scope {
	s := &Scope{Parent: c.scope, syntax: names, unit: c.unit, locals: map[*syntax.Binding]local{}}
	for i, b := range names.Bindings {
		switch {
		case b.Role == syntax.Variable:
			s.locals[b] = local{index: int(c.temp())}
		case i < params:
			s.locals[b] = local{index: i}
		default:
			s.locals[b] = local{cell: &Cell{Name: b.Name, Role: b.Role}}
		}
	}
	if c.fn != nil {
		s.Start = c.here()
		c.fn.Scopes = append(c.fn.Scopes, s)
	}
	c.scope = s
	return s
}

func (c *compiler) close() {
	if c.fn != nil {
		c.scope.End = c.here()
	}
	c.scope = c.scope.Parent
}

// locate returns where a name of the program lives, and how many links out.
func (c *compiler) locate(b *syntax.Binding) (local, int) {
	if b.Scope == nil {
		return local{cell: c.env.Cell(b.Name)}, Global
	}
	home := c.scope.find(b.Scope)
	return home.locals[b], c.hopsTo(home.unit)
}

// place returns the Place of a variable.
func (c *compiler) place(b *syntax.Binding) Place {
	l, hops := c.locate(b)
	if hops == Global {
		return Place{Global, c.cell(l.cell)}
	}
	return Place{hops, l.index}
}

func (c *compiler) cell(cell *Cell) int {
	index, ok := c.cells[cell]
	if !ok {
		index = int(add(&c.fn.Cells, cell))
		c.cells[cell] = index
	}
	return index
}

// at returns the instruction with its Place set.
func (in Instr) at(p Place) Instr {
	in.K, in.D = int64(p.Hops), int32(p.Index)
	return in
}

func (c *compiler) load(p Place, to target) {
	switch p.Hops {
	case 0:
		c.move(operand{reg: Reg(p.Index)}, to)
	case Global:
		c.result(Instr{Op: LoadGlobal}.at(p), to)
	default:
		c.result(Instr{Op: LoadOuter}.at(p), to)
	}
}

// store gives a variable the value that compile sends to its target.
func (c *compiler) store(p Place, compile func(target)) {
	if p.Hops == 0 {
		compile(target{toVariable, Reg(p.Index)})
		return
	}
	defer c.freeFrom(c.free)
	in := Instr{Op: StoreOuter, B: c.temp()}
	if p.Hops == Global {
		in.Op = StoreGlobal
	}
	compile(temporary(in.B))
	c.emit(in.at(p))
}

// predefined returns the name of the predefined operation, expression or transformer that n is, or "".
func predefined(n syntax.Node) string {
	if name, ok := n.(*syntax.Name); ok && name.Binding.Origin != syntax.Program && name.Binding.Role != syntax.Variable {
		return name.Binding.Name
	}
	return ""
}
