package check

import (
	"slices"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
)

// Assigning to a name in a block makes it local, and a local starts with no value. This file follows a block in the order in
// which it runs, to find a local that is read too soon. The author most likely meant the name outside.

// An absence says when a local has no value. One that may well have a value has no absence.
type absence uint8

const (
	always      absence = iota + 1
	unlessTaken         // only an IF with one branch has assigned it
)

// locals are those of one block, at a point in it.
type locals struct {
	scope    *syntax.Scope
	absent   map[*syntax.Binding]absence
	changes  []change // to absent, in order, so that each branch can start from the state before the first
	reported map[*syntax.Binding]bool
	assumed  syntax.Node // the latest loop whose assignments have been assumed
}

type change struct {
	local *syntax.Binding
	from  absence
}

func (l *locals) assign(b *syntax.Binding) {
	if from := l.absent[b]; from != 0 {
		l.changes = append(l.changes, change{b, from})
		delete(l.absent, b)
	}
}

func (l *locals) assignAll() {
	for b := range l.absent {
		l.assign(b)
	}
}

// A flow is a point in a block.
type flow struct {
	*checker
	*locals
	isInBranch bool        // this point may be passed over
	loop       syntax.Node // the outermost around this point within the innermost branch, or nil
}

func (c *checker) hidingLocals(block *syntax.Block) {
	l := &locals{scope: block.Scope, absent: map[*syntax.Binding]absence{}, reported: map[*syntax.Binding]bool{}}
	for _, b := range block.Scope.Bindings {
		if b.Role == syntax.Variable && !c.parameters[b] {
			l.absent[b] = always
		}
	}
	if len(l.absent) > 0 {
		flow{checker: c, locals: l}.follow(block.Body)
	}
}

func (f flow) follow(n syntax.Node) {
	switch n := n.(type) {
	case nil, *syntax.Declaration:
	case *syntax.Name:
		f.read(n)
	case *syntax.Bad:
		f.assignAll()
	case *syntax.Assignment:
		if f.secondLine(n) > 0 {
			f.assignAll() // That has its own warning.
		}
		f.follow(n.Value)
		for _, variable := range n.Variables {
			f.assign(variable.Binding)
		}
	case *syntax.Definition, *syntax.OperationForm, *syntax.TransformerForm, *syntax.Cast:
		f.assumeAssignments(n) // When it runs is not known.
	case *syntax.Guard:
		f.follow(n.Test)
		f.choose([]syntax.Branch{{Body: n.Result}}, nil)
	case *syntax.If:
		f.follow(n.Branches[0].Test)
		f.choose(n.Branches, n.Else)
	case *syntax.Case:
		f.follow(n.Selector)
		f.choose(n.Branches, n.Else)
	case *syntax.For:
		f.follow(n.Items)
		f.assign(n.Variable.Binding)
		f.within(n).follow(n.Body)
	case *syntax.While, *syntax.Repeat:
		f.within(n).followParts(n)
	default:
		f.followParts(n)
	}
}

func (f flow) followParts(n syntax.Node) {
	for _, child := range syntax.Children(n) {
		f.follow(child)
	}
}

func (f flow) within(loop syntax.Node) flow {
	if f.loop == nil {
		f.loop = loop
	}
	return f
}

// choose follows branches of which at most one runs.
func (f flow) choose(branches []syntax.Branch, otherwise syntax.Node) {
	if f.loop != nil && f.loop != f.assumed {
		f.assumed = f.loop
		f.assumeAssignments(f.loop) // The branch may be taken only after an earlier pass.
	}
	f.isInBranch, f.loop = true, nil
	start := len(f.changes)
	var made []change
	for _, branch := range append(slices.Clip(branches), syntax.Branch{Body: otherwise}) {
		f.follow(branch.Test)
		f.follow(branch.Body)
		for _, undone := range slices.Backward(f.changes[start:]) {
			f.absent[undone.local] = undone.from
		}
		made, f.changes = append(made, f.changes[start:]...), f.changes[:start]
	}
	for _, m := range made {
		f.assign(m.local)
	}
	if len(branches) == 1 && otherwise == nil {
		for _, m := range f.changes[start:] {
			if m.from == always {
				f.absent[m.local] = unlessTaken
			}
		}
	}
}

// assumeAssignments takes it that n has given values to the locals that it can. X := X + 1 cannot give the first.
func (f flow) assumeAssignments(n syntax.Node) {
	analysis.Walk(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.For:
			f.assign(n.Variable.Binding)
		case *syntax.Assignment:
			for _, variable := range n.Variables {
				if f.absent[variable.Binding] != 0 && !needs(n.Value, variable.Binding) {
					f.assign(variable.Binding)
				}
			}
		}
		if assignsByName(n) {
			f.assignAll()
		}
		return len(f.absent) > 0
	})
}

// needs reports whether evaluating n is sure to read a variable.
func needs(n syntax.Node, variable *syntax.Binding) bool {
	switch n := n.(type) {
	case *syntax.Name:
		return n.Binding == variable
	case *syntax.If, *syntax.Case, *syntax.Block:
		return false
	}
	return slices.ContainsFunc(syntax.Children(n), func(child syntax.Node) bool { return needs(child, variable) })
}

func assignsByName(n syntax.Node) bool {
	name := analysis.Predefined(n)
	return name == "ASSIGN" || name == "EXECUTE" || name == "EVAL" || name == "READ" || name == "BREAK"
}

func (f flow) read(name *syntax.Name) {
	b, at := name.Binding, syntax.SpanOf(name)
	if assignsByName(name) {
		f.assignAll()
	}
	local := f.scope.Lookup(b.Name)
	if local == nil || local.Scope != f.scope || f.reported[local] || local == b && f.absent[b] == 0 {
		return
	}
	hidden, isVariable := f.hiddenBy(b.Name)
	if f.reported[local] = f.hasErrorAbout(b.Name); f.reported[local] {
		return
	}
	switch written := f.Text(at); {
	case local != b && b.Role == syntax.Variable && (b.Scope == nil || f.scope.Parent.Lookup(b.Name) == b):
		f.warn(at, "this %s is %s, but a later assignment in this block makes a local %[1]s; declare it NONLOCAL, or rename the local", written, hidden)
	case local != b, f.absent[b] == unlessTaken && (f.isInBranch || !isVariable):
		return
	case f.absent[b] == unlessTaken:
		f.warn(at, "the local %s hides %s, and has no value if the IF before is not taken; declare it NONLOCAL, or assign it first", written, hidden)
	case isVariable:
		f.warn(at, "the local %s hides %s, and has no value yet; to use that one, declare NONLOCAL %[1]s", written, hidden)
	case hidden != "":
		f.warn(at, "the local %s hides %s, and has no value yet; give the local another name", written, hidden)
	default:
		f.warn(at, "the local %s has no value yet; assign it first, or declare it NONLOCAL", written)
	}
	f.reported[local] = true
}

// hiddenBy describes what a name means outside the block, or returns "" if it means nothing.
func (f flow) hiddenBy(name string) (description string, isVariable bool) {
	if b := f.scope.Parent.Lookup(name); b != nil && b.Scope != nil {
		return "the outer " + b.Role.String(), b.Role == syntax.Variable
	}
	switch role, origin := f.Globals().Lookup(name); origin {
	case syntax.Program:
		return "the global " + role.String(), role == syntax.Variable
	case syntax.Predefined, syntax.Soft:
		return "the predefined " + role.String(), role == syntax.Variable
	default:
		return "", false
	}
}

// hasErrorAbout reports whether the parser has complained of a name in this paragraph already.
func (c *checker) hasErrorAbout(name string) bool {
	return slices.ContainsFunc(c.paragraph.Problems, func(p syntax.Problem) bool { return c.tokenFrom(p.Start).Text == name })
}
