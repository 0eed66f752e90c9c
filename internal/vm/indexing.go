package vm

import (
	"github.com/nial/nial/internal/compile"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/index"
)

// selection does A@I and its kin, and pick.
func (m *Machine) selection(f *frame, in *instr) {
	array, address := f.regs[in.C], f.regs[in.B]
	var result value
	switch {
	case in.Prim != nil:
		result = in.Prim.Binary(m.heap, address, array)
	case in.Mode == compile.AtPath:
		result = m.reach(array, address)
	case in.Mode == compile.AtAll:
		result = m.choose(array, address)
	case in.Mode == compile.AtSlice:
		result = index.Slice(m.heap, array, address)
	default:
		if i, ok := f.position(in, array); ok {
			result = array.Item(i)
		} else {
			result = m.heap.Fault("?address")
		}
	}
	m.finish(f, in, result)
}

// position returns the position in array of the address that an instruction has, at or as a pair.
func (f *frame) position(in *instr, array value) (int, bool) {
	if i, ok := f.regs[in.B].Int(); ok && in.Mode == compile.At && ref(array).IsList() {
		return int(i), uint64(i) < uint64(ref(array).Len())
	}
	if in.Mode == compile.At {
		return index.Position(array, f.regs[in.B])
	}
	return pairPosition(ref(array).Shape(), ref(f.regs[in.B]), ref(f.regs[in.B+1]))
}

func pairPosition(shape []int, i, j ref) (int, bool) {
	if len(shape) != 2 || !i.IsInt() || !j.IsInt() || i.Bits() >= uint64(shape[0]) || j.Bits() >= uint64(shape[1]) {
		return 0, false
	}
	return int(i.Bits())*shape[1] + int(j.Bits()), true
}

func (f *frame) putItem(in *instr, array ref, position int) { f.put(in, value(array.Item(position))) }

// reach only peeks at the arrays on the way, so that they can still be updated in place.
func (m *Machine) reach(array, path value) value {
	for step := range path.Tally() {
		i, ok := index.Position(array, path.Item(step))
		if !ok {
			return m.heap.Fault("?path")
		}
		array = value(ref(array).Peek(i))
	}
	if path.Tally() > 0 {
		flat.Keep(array)
	}
	return array
}

func (m *Machine) choose(array, addresses value) value {
	h := m.heap
	if addresses.Tally() == 0 {
		return h.Map(addresses, func(address value) value {
			item, _ := index.Pick(h, array, address)
			return item
		})
	}
	positions, ok := index.Positions(h, array, addresses)
	if !ok {
		return h.Fault("?addresses")
	}
	items, _ := h.Gather(array, positions)
	return h.Like(items, addresses)
}

func (m *Machine) update(f *frame, in *instr) {
	variable, x := f.variable(in.Place()), f.regs[in.C]
	if in.Flags&compile.Copying != 0 {
		flat.Keep(*variable)
	}
	var fault string
	switch {
	case in.Prim != nil:
		what := f.regs[in.B]
		if what.Tally() != 2 || m.change(variable, in.Mode, what.Item(1), what.Item(0)) != "" {
			Assign(variable, in.Prim.Binary(m.heap, what, *variable))
		}
	case in.Mode > compile.AtPair:
		fault = m.change(variable, in.Mode, f.regs[in.B], x)
	default:
		if i, ok := f.position(in, *variable); ok {
			m.set(variable, i, x)
		} else {
			fault = "?address"
		}
	}
	if in.Flags&compile.SpentB != 0 {
		m.discard(&f.regs[in.B])
	}
	if in.Flags&compile.SpentC != 0 {
		m.discard(&f.regs[in.C])
	}
	if result := m.outcome(variable, fault); in.Flags&compile.Wanted != 0 {
		f.put(in, result)
	}
}

func (m *Machine) outcome(variable *value, fault string) value {
	if fault != "" {
		return m.heap.Fault(fault)
	}
	return *variable
}

// Update does an indexed assignment, in one of compile's notations, and returns its value.
func (m *Machine) Update(variable *value, notation uint8, where, x value) value {
	return m.outcome(variable, m.change(variable, notation, where, x))
}

// change does an indexed assignment, or returns the text of a fault.
func (m *Machine) change(variable *value, notation uint8, where, x value) (fault string) {
	// The index or the value may be looking at the variable's own store.
	flat.Hold(where)
	flat.Hold(x)
	fault = m.changeHeld(variable, notation, where, x)
	flat.Release(where)
	flat.Release(x)
	return fault
}

func (m *Machine) changeHeld(variable *value, notation uint8, where, x value) (fault string) {
	switch notation {
	case compile.At:
		i, ok := index.Position(*variable, where)
		if !ok {
			return "?address"
		}
		m.set(variable, i, x)
		return ""
	case compile.AtPath:
		return m.setDeep(variable, where, x)
	case compile.AtAll:
		if positions, ok := index.Positions(m.heap, *variable, where); ok {
			return m.setAll(variable, positions, len(positions), x)
		}
		// As in Q'Nial, the places before the first bad address are set.
		var good []int64
		for _, address := range where.Items() {
			i, ok := index.Position(*variable, address)
			if !ok {
				break
			}
			good = append(good, int64(i))
		}
		m.setAll(variable, good, where.Tally(), x)
		return "?addresses"
	}
	positions, _, fault := index.SlicePositions(m.heap, *variable, where)
	switch {
	case fault == "?slice" && where.Tally() == variable.Valence():
		return "?addresses"
	case fault != "":
		return fault
	}
	return m.setAll(variable, positions, len(positions), x)
}

// set replaces one item, in place if only the variable holds the array.
func (m *Machine) set(variable *value, i int, x value) {
	switch array := ref(*variable); {
	case !array.Owned():
		Assign(variable, m.heap.Replace(*variable, i, x))
	case !x.IsAtom() || variable.Valence() == 0 || !array.Set(i, ref(x)):
		Assign(variable, m.heap.Overwrite(*variable, i, x))
	}
}

// setAll puts the items of x at the positions. It must have n, or else no axes.
func (m *Machine) setAll(variable *value, positions []int64, n int, x value) (fault string) {
	switch array := *variable; {
	case x.Valence() > 0 && x.Tally() != n:
		return "?addresses"
	case len(positions) == 0:
	case m.Plain || array.Valence() == 0:
		for k, i := range positions {
			m.set(variable, int(i), x.Item(min(k, x.Tally()-1)))
		}
	case ref(array).Owned():
		Assign(variable, m.heap.Scatter(array, positions, x))
	default:
		Assign(variable, m.heap.Scatter(m.heap.Copy(array), positions, x))
	}
	return ""
}

// setDeep replaces the item at the end of a path. The arrays on the way are copied unless they are
// private, and the copies are, so the next update down that way copies nothing.
func (m *Machine) setDeep(variable *value, path, x value) (fault string) {
	type level struct {
		array    value
		position int
		owned    bool
	}
	levels := make([]level, 0, 8)
	array, owned := *variable, true
	for step := range path.Tally() {
		i, ok := index.Position(array, path.Item(step))
		if !ok {
			return "?path"
		}
		owned = owned && ref(array).Owned()
		levels = append(levels, level{array, i, owned})
		array = value(ref(array).Peek(i))
	}
	if len(levels)+ref(x).Depth() > flat.MaxDepth {
		for i := range levels {
			levels[i].owned = false // so that nothing has changed if the result is refused
		}
	}
	private := false
	for k := len(levels) - 1; k >= 0; k-- {
		l, item := levels[k], x
		if l.owned {
			x = m.heap.Overwrite(l.array, l.position, item)
		} else {
			x = m.heap.Replace(l.array, l.position, item)
		}
		if x.Valence() > 0 && private {
			ref(x).SetPrivate(l.position, ref(item))
		}
		private = x.Valence() > 0
	}
	Assign(variable, x)
	return ""
}
