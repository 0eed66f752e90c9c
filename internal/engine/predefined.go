package engine

import (
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/data"
	"github.com/nial/nial/internal/builtin/dates"
	"github.com/nial/nial/internal/builtin/help"
	"github.com/nial/nial/internal/builtin/session"
	"github.com/nial/nial/internal/builtin/system"
	"github.com/nial/nial/internal/builtin/text"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/ops"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/transformers"
)

// groups returns every predefined name, in the order of the reference page.
func (e *Engine) groups() []prim.Group {
	return slices.Concat(ops.Groups(), transformers.Groups(), []prim.Group{
		e.Machine.Group(),
		e.random.Group(),
		e.patterns.Group(),
		e.tables.Group(e),
		e.Style.Group(e.Out),
		text.Group(e.Out, &e.Style),
		data.Group(e.Out),
		dates.Group(),
		e.Files.Group(),
		e.plotHost().Group(),
	}, e.reflection.Groups(), e.sessionHost().Groups(), []prim.Group{
		e.assertGroup(),
		system.Host{Version: Version, Out: e.Out, Style: &e.Style, Flush: func() { _ = e.Flush() }}.Group(),
		help.Host{Out: e.Out, Style: &e.Style, Groups: e.Groups, Globals: e, IsFromLibrary: e.isFromLibrary}.Group(),
	}, e.debugger.Groups())
}

type predefined struct {
	groups     []prim.Group
	identified prim.Table
	names      map[string]builtin // in upper case
}

// A builtin is the meaning of a predefined name. Its role says which one of op, transformer, expr and variable is
// set.
type builtin struct {
	doc         *prim.Doc
	role        syntax.Role
	op          *prim.Op
	transformer *prim.Transformer
	expr        *prim.Expr
	variable    *prim.Var
}

// Groups returns the declarations of the predefined names.
func (e *Engine) Groups() []prim.Group { return e.predefined.groups }

// Declare adds predefined names, in place of any that are spelt the same.
func (e *Engine) Declare(group prim.Group) {
	e.declare(group)
	clear(e.compiled)
}

func (e *Engine) declare(groups ...prim.Group) {
	p := &e.predefined
	if p.names == nil {
		p.names = make(map[string]builtin, 512)
	}
	add := func(b builtin) {
		p.names[strings.ToUpper(b.doc.Name)] = b
		for _, alias := range b.doc.Aliases {
			p.names[strings.ToUpper(alias)] = b
		}
	}
	for _, g := range groups {
		for i := range g.Ops {
			p.identified[g.Ops[i].ID] = &g.Ops[i]
			add(builtin{doc: &g.Ops[i].Doc, role: syntax.Operation, op: e.guarded(&g.Ops[i])})
		}
		for i := range g.Transformers {
			add(builtin{doc: &g.Transformers[i].Doc, role: syntax.Transformer, transformer: &g.Transformers[i]})
		}
		for i := range g.Exprs {
			add(builtin{doc: &g.Exprs[i].Doc, role: syntax.Expression, expr: &g.Exprs[i]})
		}
		for i := range g.Vars {
			add(builtin{doc: &g.Vars[i].Doc, role: syntax.Variable, variable: e.guardedVar(&g.Vars[i])})
		}
	}
	p.groups = append(p.groups, groups...)
}

// guarded returns op, unless op uses files or processes and the workspace may not. Then it returns an operation that
// gives a fault.
func (e *Engine) guarded(op *prim.Op) *prim.Op {
	if op.Effect != prim.Outside || e.config.Outside {
		return op
	}
	return &prim.Op{Doc: op.Doc, Effect: op.Effect, Unary: func(h *heap.Heap, _ value) value { return session.Refusal(h, op.Name) }}
}

func (e *Engine) guardedVar(v *prim.Var) *prim.Var {
	if v.Effect != prim.Outside || e.config.Outside {
		return v
	}
	return &prim.Var{Doc: v.Doc, Initial: func(h *heap.Heap) value { return h.String("") }}
}

func (b builtin) origin() syntax.Origin {
	switch {
	case b.doc == nil:
		return syntax.Unknown
	case b.doc.V4Only && !arrays.V4:
		return syntax.NeedsV4
	case b.doc.Soft:
		return syntax.Soft
	}
	return syntax.Predefined
}

// environment is the Engine as the parser and the compiler see it.
type environment struct{ *Engine }

func (e environment) Op(name string) *prim.Op      { return e.predefined.names[name].op }
func (e environment) Expr(name string) *prim.Expr  { return e.predefined.names[name].expr }
func (e environment) Identified(op id.Op) *prim.Op { return e.predefined.identified[op] }
func (e environment) Plain() bool                  { return e.config.Plain }

func (e environment) Transformer(name string) *prim.Transformer {
	return e.predefined.names[name].transformer
}

func (e environment) Constant(expr *prim.Expr) value { return expr.Eval(e.Heap) }

func (e environment) Cell(name string) *compile.Cell { return e.cell(name) }

func (e environment) Interceptor() compile.Interceptor { return e.config.Interceptor }
