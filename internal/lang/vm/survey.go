package vm

import (
	"reflect"
	"slices"

	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/token"
)

// Survey implements lift.Code.
func (c *closure) Survey(s *lift.Survey) {
	uses := c.cell.Uses()
	own := c.m.survey(uses)
	s.Refuse(own.Obstacle)
	s.IsObserved = s.IsObserved || uses.Hooks
	s.Branches = s.Branches || c.Branches()
	if s.Steps, s.OnArrays = s.Steps+own.Steps, s.OnArrays+own.OnArrays; s.Code == nil {
		s.Code = c
	}
	if c.operand != nil {
		s.Operation(c.operand)
	}
	if !uses.Outer && !uses.Operands {
		return
	}
	for f := c.link; f != nil; f = f.link {
		s.NeedsRows = s.NeedsRows || uses.Outer && f.batches != nil
		for _, operand := range f.operands {
			s.Operation(operand)
		}
	}
}

// survey returns what lifting needs to know of some code, apart from the frames around it.
func (m *Machine) survey(uses *compile.Uses) *lift.Survey {
	const mostRemembered = 1024
	if s := m.surveys[uses]; s != nil {
		return s
	}
	s := new(lift.Survey)
	if uses.Effect != "" {
		s.Refuse("it " + uses.Effect)
	}
	for _, op := range uses.Ops {
		s.Primitive(op)
	}
	for _, t := range uses.Transformers {
		s.Transformer(t)
	}
	for _, op := range uses.Ready {
		s.Operation(op)
	}
	if m.surveys == nil || len(m.surveys) == mostRemembered {
		m.surveys = map[*compile.Uses]*lift.Survey{}
	}
	m.surveys[uses] = s
	return s
}

// Checkpoint implements lift.Checkpointer.
func (c *closure) Checkpoint() func() {
	state := c.m.State()
	return func() { c.m.unwind(state) }
}

// Identity implements lift.Checkpointer.
func (c *closure) Identity() uintptr { return reflect.ValueOf(c.cell).Pointer() }

// ComparesKeys implements prim.KeyComparator.
func (c *closure) ComparesKeys() (compare, key prim.Operation, ok bool) {
	parts := c.cell.Comparator
	if parts == nil {
		return nil, nil, false
	}
	if compare = parts.Compare; parts.IsConverse {
		compare = &prim.Transform{T: &prim.Transformer{ID: id.Converse}, F: compare}
	}
	return compare, &closure{m: c.m, cell: parts.Key, link: c.link}, true
}

// Branches implements lift.Code.
func (c *closure) Branches() bool {
	uses := c.cell.Uses()
	return uses.Recursive && uses.Effect == "" && slices.ContainsFunc(uses.Transformers, lift.IsMapping)
}

// Survey implements lift.Code.
func (o *observed) Survey(s *lift.Survey) {
	s.IsObserved = true
	s.Operation(o.op)
}

// Branches implements lift.Code.
func (o *observed) Branches() bool { return false }

// ApplyLifted implements lift.Code. It reports nothing, because observed code is lifted only as a trial.
func (o *observed) ApplyLifted(r *lift.Run, rows *lift.Rows, args []lift.Batch) lift.Batch {
	return r.Apply(o.op, rows, args...)
}

// OnPlainMapping makes the machine call report with the reason why a mapping, or a step of one, is
// not lifted. Observed code is then tried on a few items, to find out. With nil it stops.
func (m *Machine) OnPlainMapping(report func(at token.Position, reason string)) {
	if m.heap.Lifting.OnPlain = nil; report != nil {
		m.heap.Lifting.Waits = nil
		m.heap.Lifting.OnPlain = func(reason string) {
			if m.Running() {
				report(Call{m.top}.Position(), reason)
			}
		}
	}
}
