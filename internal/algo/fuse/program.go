package fuse

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

// A program is a prefix of the steps, made ready for the layouts of one set of inputs.
type program struct {
	template heap.Value // the first array that a step reads, whose shape all have; an atom until then
	slots    []slot     // for the inputs and then the steps
	tasks    []task
	needed   [heap.Values]int   // how many temporaries there are in each layout
	spare    [heap.Values][]int // those not in use, while they are being assigned
}

// A slot is an input, or the result of a step.
type slot struct {
	value     heap.Value
	layout    heap.Layout // a step can use the slot only if this is a flat layout
	isAtom    bool
	wanted    bool // whether the caller needs the whole result
	temporary int  // the index of its temporary among those of its layout, or -1 if it is in value
	lastUse   int  // the index of the last task that reads it
}

// A task is a step on arrays: a loop or a fold, on slots.
type task struct {
	op        *prim.Op
	loop      *loops.Loop
	fold      loops.Fold
	dst, a, b int
	parts     []heap.Value // the fold of each block
}

// reset drops the references to arrays, and keeps the slices for the next run.
func (p *program) reset() {
	clear(p.slots)
	clear(p.tasks)
	p.template, p.slots, p.tasks = heap.Value{}, p.slots[:0], p.tasks[:0]
	for layout := range p.spare {
		p.needed[layout], p.spare[layout] = 0, p.spare[layout][:0]
	}
}

// compile makes the program for as many steps as it can, and returns how many. Steps on atoms
// are evaluated immediately.
func (p *program) compile(h *heap.Heap, inputs []heap.Value, steps []Step) (done int) {
	for _, input := range inputs {
		p.slots = append(p.slots, slotOf(input))
	}
	for done < len(steps) && p.add(h, steps[done]) {
		p.slots[len(inputs)+done].wanted = steps[done].Keep
		done++
	}
	for _, step := range steps[done:] {
		for _, operand := range [...]int{step.A, step.B} {
			if operand >= len(inputs) && operand < len(p.slots) {
				p.slots[operand].wanted = true
			}
		}
	}
	p.assignTemporaries()
	return done
}

func slotOf(v heap.Value) slot {
	return slot{value: v, layout: heap.FlatLayout(v), isAtom: v.IsAtom(), temporary: -1}
}

// add adds the slot for a step, and any task, unless the step cannot be done.
func (p *program) add(h *heap.Heap, step Step) bool {
	unary := step.B < 0
	t := task{op: step.Op, dst: len(p.slots), a: step.A, b: step.B}
	if unary {
		t.b = t.a
	}
	a, b := &p.slots[t.a], &p.slots[t.b]
	if !Supports(t.op, unary) || !a.layout.IsFlat() || !b.layout.IsFlat() {
		return false
	}
	if a.isAtom && b.isAtom {
		return p.addAtom(h, step)
	}
	result := slot{layout: heap.Values, temporary: -1, lastUse: len(p.tasks)}
	if unary && t.op.Pervasion == prim.MultiPervasive {
		t.fold = t.op.Loops.FoldFor(a.layout)
	} else if t.loop = t.op.Loops.For(a.layout, b.layout); t.loop != nil {
		result.layout = t.loop.Result
	}
	if t.loop == nil && t.fold == nil || !p.conforms(a.value) || !p.conforms(b.value) {
		return false
	}
	a.lastUse, b.lastUse = len(p.tasks), len(p.tasks)
	p.slots, p.tasks = append(p.slots, result), append(p.tasks, t)
	return true
}

// addAtom evaluates a step on atoms. It declines one that gives a fault, because the caller must
// repeat that step itself for the fault to trigger.
func (p *program) addAtom(h *heap.Heap, step Step) bool {
	result := slotOf(h.Quietly(func() heap.Value {
		if step.B < 0 {
			return step.Op.Unary(h, p.slots[step.A].value)
		}
		return step.Op.Binary(h, p.slots[step.A].value, p.slots[step.B].value)
	}))
	if !result.layout.IsFlat() {
		return false
	}
	p.slots = append(p.slots, result)
	return true
}

// conforms reports whether v is an atom or has the shape of the template. A result that is not yet
// computed counts as an atom.
func (p *program) conforms(v heap.Value) bool {
	if p.template.IsAtom() {
		p.template = v
	}
	return v.IsAtom() || heap.SameShape(v, p.template)
}

// assignTemporaries reuses a temporary as soon as it is dead, so that few are in the cache at once.
func (p *program) assignTemporaries() {
	for i, t := range p.tasks {
		p.release(t.a, i)
		if t.b != t.a {
			p.release(t.b, i)
		}
		dst := &p.slots[t.dst]
		if t.loop == nil || dst.wanted {
			continue
		}
		if spare := p.spare[dst.layout]; len(spare) > 0 {
			dst.temporary, p.spare[dst.layout] = spare[len(spare)-1], spare[:len(spare)-1]
		} else {
			dst.temporary = p.needed[dst.layout]
			p.needed[dst.layout]++
		}
		p.release(t.dst, i)
	}
}

func (p *program) release(operand, task int) {
	if s := &p.slots[operand]; s.temporary >= 0 && s.lastUse == task {
		p.spare[s.layout] = append(p.spare[s.layout], s.temporary)
	}
}
