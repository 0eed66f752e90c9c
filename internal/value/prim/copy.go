package prim

import (
	"slices"

	"github.com/nial/nial/arrays"
)

// IsAvailable reports whether the model of this build has a meaning for the name.
func (d *Doc) IsAvailable() bool { return !d.V4Only || arrays.V4 }

// Copy returns a declaration that shares nothing writable with op.
func (op Op) Copy() Op {
	op.Aliases, op.Loops = slices.Clone(op.Aliases), op.Loops.Copy()
	return op
}

// Copy returns a group that shares nothing writable with g. The public packages hand out only
// copies, so that no Go program can change the meaning of a name for a workspace.
func (g Group) Copy() Group {
	g.Ops, g.Transformers = slices.Clone(g.Ops), slices.Clone(g.Transformers)
	g.Exprs, g.Vars = slices.Clone(g.Exprs), slices.Clone(g.Vars)
	for i := range g.Ops {
		g.Ops[i] = g.Ops[i].Copy()
	}
	for i := range g.Transformers {
		g.Transformers[i].Aliases = slices.Clone(g.Transformers[i].Aliases)
	}
	for i := range g.Exprs {
		g.Exprs[i].Aliases = slices.Clone(g.Exprs[i].Aliases)
	}
	for i := range g.Vars {
		g.Vars[i].Aliases = slices.Clone(g.Vars[i].Aliases)
	}
	return g
}
