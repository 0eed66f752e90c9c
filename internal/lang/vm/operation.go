package vm

import (
	"fmt"

	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// operation returns the operation of an Apply. One that needs no frame is made only once.
//
//go:noinline
func (m *Machine) operation(site *compile.Application, f *frame) prim.Operation {
	if site.Instance != nil {
		return site.Instance
	}
	op := m.complete(site.Operand, f)
	if site.Frameless {
		site.Instance = op
	}
	return op
}

// complete makes the operation that a recipe describes in the frame f.
func (m *Machine) complete(recipe compile.Operand, f *frame) prim.Operation {
	switch r := recipe.(type) {
	case *compile.Ready:
		return r.Op
	case *compile.Parameter:
		return f.outer(r.Hops).operands[r.Index]
	case *compile.Defined:
		return &closure{m: m, cell: r.Cell, link: f.outer(r.Hops)}
	case *compile.Scoped:
		return &scoped{m, r.Op, Context{r.Scope, f.outer(r.Hops)}}
	case *compile.Observed:
		return &observed{m, r, m.complete(r.F, f)}
	case *compile.Composition:
		return &prim.Composition{F: m.complete(r.F, f), G: m.complete(r.G, f)}
	case *compile.Curried:
		if r.Variable != nil {
			if home := f.outer(r.Variable.Hops); home != nil && home.batches != nil {
				return &lift.Bound{Left: home.batches[r.Variable.Index], F: m.complete(r.F, f)}
			}
			return &prim.Curried{Left: *f.variable(*r.Variable), F: m.complete(r.F, f)}
		}
		return &prim.Curried{Left: r.Left, F: m.complete(r.F, f)}
	case *compile.Atlas:
		ops := make([]prim.Operation, len(r.Items))
		for i, item := range r.Items {
			ops[i] = m.complete(item, f)
		}
		return &prim.Atlas{Ops: ops}
	case *compile.Transform:
		if r.Predefined != nil {
			return &prim.Transform{T: r.Predefined, F: m.complete(r.F, f)}
		}
		return &closure{m: m, cell: r.Defined.Cell, link: f.outer(r.Defined.Hops), operand: m.complete(r.F, f)}
	}
	panic(fmt.Sprintf("vm: unknown recipe %T", recipe))
}

// A closure is a defined operation, or a transform by a defined transformer, with the frame of the
// text around the definition. It follows its cell through redefinition.
type closure struct {
	m       *Machine
	cell    *compile.Cell
	link    *frame
	operand prim.Operation // of a transformer

	recipe   compile.Operand // that instance was made from
	instance prim.Operation
}

// Apply implements prim.Operation.
func (c *closure) Apply(h *heap.Heap, a value) value {
	if fn := c.cell.Func; fn != nil {
		return c.m.enter(fn, c.link, 1, a, value{})
	}
	return c.m.nested(func() value { return c.expansion().Apply(h, a) })
}

// ApplyPair implements prim.Operation.
func (c *closure) ApplyPair(h *heap.Heap, a, b value) value {
	if fn := c.cell.PairFunc; fn != nil {
		return c.m.enter(fn, c.link, 2, a, b)
	}
	return c.m.nested(func() value { return c.expansion().ApplyPair(h, a, b) })
}

// Map implements prim.Mapper: an operation of one parameter runs again and again in one frame.
func (c *closure) Map(h *heap.Heap, a value) value {
	m, fn := c.m, c.cell.Func
	if fn == nil || fn.Params != 1 || m.Plain || (m.nesting+1)%nestingPerStack == 0 {
		return prim.Map(h, c, a)
	}
	results := h.Build(a.Tally())
	f := m.push(fn, c.link, m.top.fn.Registers, 0)
	f.exit = toGo
	m.nesting++
	for ; results.Len() < a.Tally() && c.cell.Func == fn; results.Add(m.run(f)) {
		f.regs[0], f.pc, m.top = h.ItemOf(a, results.Len()), 0, f
		f.open()
	}
	m.nesting--
	for results.Len() < a.Tally() { // the operation has redefined itself
		results.Add(c.Apply(h, a.Item(results.Len())))
	}
	return results.List()
}

// expansion returns the operation that c stands for, which is not an operation form.
func (c *closure) expansion() prim.Operation {
	cell := c.cell
	switch {
	case cell.Operand == nil:
		return missing(cell.Role)
	case cell.Operand == c.recipe:
	case c.operand != nil:
		c.recipe, c.instance = cell.Operand, c.transform()
	case c.link != nil:
		c.recipe, c.instance = cell.Operand, c.m.complete(cell.Operand, c.link)
	default:
		if cell.Instance == nil {
			cell.Instance = c.m.complete(cell.Operand, nil)
		}
		return cell.Instance
	}
	return c.instance
}

func (c *closure) transform() prim.Operation {
	operands := []prim.Operation{c.operand}
	if c.cell.Operands > 1 {
		atlas, ok := prim.Resolve(c.operand).(*prim.Atlas)
		if !ok || len(atlas.Ops) != c.cell.Operands {
			return failing("?tr_parameter")
		}
		operands = atlas.Ops
	}
	c.m.heap.Charge(256)
	return c.m.complete(c.cell.Operand, &frame{link: c.link, operands: operands})
}

// longestAlias is how many names for names are seen through; there may be a ring of them.
const longestAlias = 16

// unwrap returns what op stands for, as far as an operation form, or with toCode as far as any code.
func unwrap(op prim.Operation, toCode bool) prim.Operation {
	for range longestAlias {
		c, ok := op.(*closure)
		if !ok || c.cell.Func != nil && (toCode || c.cell.Operand == nil) {
			break
		}
		op = c.expansion()
	}
	return op
}

// Definition implements prim.Named.
func (c *closure) Definition() prim.Operation {
	if c.cell.Operand == nil {
		return nil
	}
	return c.m.definition(c)
}

// definition is unwrap for a transformer's use, counted because finding an atlas may lead back here.
func (m *Machine) definition(c *closure) (op prim.Operation) {
	m.nested(func() value {
		op = unwrap(c, false)
		if o, ok := op.(*observed); ok {
			op = o.Definition()
		}
		return value{}
	})
	if _, isClosure := op.(*closure); isClosure {
		return nil
	}
	return op
}

// failing is an operation that always gives the fault with this text.
type failing string

func (f failing) Apply(h *heap.Heap, _ value) value        { return h.Fault(string(f)) }
func (f failing) ApplyPair(h *heap.Heap, _, _ value) value { return h.Fault(string(f)) }

// missing is the meaning of a name that was declared and not defined, or erased.
func missing(role syntax.Role) failing {
	return [...]failing{
		syntax.Expression: "?missing_expr", syntax.Operation: "?missing_op", syntax.Transformer: "?missing_tr",
	}[role]
}

// call does a Call that the loop could not.
func (m *Machine) call(f *frame, in *instr) {
	cell, link := f.fn.Cells[in.D], f.outer(int(in.K))
	switch {
	case cell.Func != nil:
		m.start(f, in, cell.Code(int(in.C)), link)
	case cell.Instance != nil:
		m.apply(f, in, cell.Instance)
	default:
		m.apply(f, in, &closure{m: m, cell: cell, link: link})
	}
}

func (m *Machine) start(f *frame, in *instr, fn *compile.Func, link *frame) {
	if !m.bind(m.push(fn, link, int(in.B), int(in.C)), int(in.C)) {
		f.put(in, m.heap.Fault("?op_parameter"))
	}
}

// apply applies op to the arguments of a Call or an Apply. An operation form takes no Go stack.
//
//go:noinline
func (m *Machine) apply(f *frame, in *instr, op prim.Operation) {
	if in.Feeds && f.regs[in.B].Tally()*f.regs[in.B+1].Tally() >= fuse.MinTally && m.fuse(f, in) {
		return
	}
	if _, ok := op.(*closure); ok {
		op = unwrap(op, true)
		if c, ok := op.(*closure); ok && c.cell.Func != nil {
			m.start(f, in, c.cell.Code(int(in.C)), c.link)
			return
		}
	}
	args := f.regs[in.B:][:in.C]
	mark := m.heap.Mark()
	for _, arg := range args {
		m.heap.Hold(arg)
	}
	var result value
	switch len(args) {
	case 1:
		result = op.Apply(m.heap, args[0])
	case 2:
		result = op.ApplyPair(m.heap, args[0], args[1])
	default:
		result = prim.Pass(m.heap, op, m.heap.List(args...))
	}
	m.heap.Release(mark)
	for i := range args {
		m.discard(&args[i], result)
	}
	f.put(in, result)
}
