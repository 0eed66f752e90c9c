package vm

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
)

func (m *Machine) update(f *frame, in *instr) {
	variable, x := f.variable(in.Place()), f.regs[in.C]
	var fault string
	switch {
	case in.Prim != nil:
		what := f.regs[in.B]
		if what.Tally() == 2 && in.Notation == compile.AtAll && m.placeBit(variable, what.Item(1), what.Item(0)) {
			break
		}
		if what.Tally() != 2 || in.Notation == compile.AtAll && !isPlainPlacing(*variable, what.Item(1), what.Item(0)) || m.change(variable, in.Notation, what.Item(1), what.Item(0)) != "" {
			Assign(variable, in.Prim.Binary(m.heap, what, *variable))
		}
	case in.Notation != compile.At && in.Notation != compile.AtPair:
		fault = m.change(variable, in.Notation, f.regs[in.B], x)
	default:
		if i, ok := f.position(in, *variable); ok {
			m.set(variable, i, x)
		} else {
			fault = "?address"
		}
	}
	if in.Flags&compile.SpentB != 0 {
		m.discard(&f.regs[in.B], *variable)
	}
	if in.Flags&compile.SpentC != 0 {
		m.discard(&f.regs[in.C], *variable)
	}
	if result := m.outcome(variable, fault); in.Flags&compile.Wanted != 0 {
		f.put(in, result)
	}
}

// isPlainPlacing reports whether placeall does to a list what an assignment by # does.
func isPlainPlacing(list, addresses, x value) bool {
	if !heap.IsList(list) || !heap.HasIntegers(addresses) || !x.IsAtom() && (x.Valence() == 0 || x.Tally() != addresses.Tally()) {
		return false
	}
	least, greatest := heap.Bounds(addresses)
	return least >= 0 && greatest < int64(list.Tally())
}

func (m *Machine) outcome(variable *value, fault string) value {
	if fault != "" {
		return m.heap.Fault(fault)
	}
	return *variable
}

// Update does an indexed assignment, in one of compile's notations, and returns its value.
func (m *Machine) Update(variable *value, notation compile.Notation, where, x value) value {
	return m.outcome(variable, m.change(variable, notation, where, x))
}

// change does an indexed assignment, or returns the text of a fault.
func (m *Machine) change(variable *value, notation compile.Notation, where, x value) (fault string) {
	// The index or the value may be looking at the variable's own store.
	mark := m.heap.Hold(where)
	m.heap.Hold(x)
	fault = m.changeHeld(variable, notation, where, x)
	m.heap.Release(mark)
	return fault
}

func (m *Machine) changeHeld(variable *value, notation compile.Notation, where, x value) (fault string) {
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
		if m.placeBit(variable, where, x) {
			return ""
		}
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
	case fault == "?slice" && where.Tally() == variable.Valence(), fault == "?address" && commonType(*variable) != commonType(x):
		return "?addresses"
	case fault != "":
		return fault
	}
	return m.setAll(variable, positions, len(positions), x)
}

// placeBit puts one Boolean at many places of a list of them, if it can do so in place.
func (m *Machine) placeBit(variable *value, where, x value) bool {
	b, ok := x.Bool()
	return ok && heap.HasBits(*variable) && heap.IsList(*variable) && heap.HasIntegers(where) && m.owns(variable) && lists.PlaceBit(*variable, where, b)
}

// commonType returns the type of the items of v if they are numbers of one type or characters, and
// otherwise KindArray. Q'Nial words the fault for a missing row or column by whether two of these agree.
func commonType(v value) arrays.Kind {
	if v.IsAtom() {
		return v.Kind()
	}
	for _, item := range v.Items() {
		if item.Kind() != v.Item(0).Kind() || item.Kind() > arrays.KindChar {
			return arrays.KindArray
		}
	}
	if v.Tally() == 0 {
		return arrays.KindArray
	}
	return v.Item(0).Kind()
}

// owns reports whether a variable is the only holder of its array, and so may overwrite it.
func (m *Machine) owns(variable *value) bool { return ref(*variable).Owned() && !m.Plain }

// set replaces one item, in place if nothing but the variable can see the array.
func (m *Machine) set(variable *value, i int, x value) {
	array := ref(*variable)
	if !m.owns(variable) {
		if !m.borrow(variable, variable.Tally(), 1) {
			Assign(variable, lists.Replace(m.heap, *variable, i, x))
			return
		}
		m.loans.record(*variable, i)
	}
	if !x.IsAtom() || variable.Valence() == 0 || !array.Set(i, ref(x)) {
		Assign(variable, lists.Overwrite(m.heap, *variable, i, x))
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
		Assign(variable, lists.Scatter(m.heap, array, positions, x))
	case m.borrow(variable, array.Tally(), len(positions)):
		for _, i := range positions {
			m.loans.record(array, int(i))
		}
		Assign(variable, lists.Scatter(m.heap, array, positions, x))
	default:
		Assign(variable, lists.Scatter(m.heap, m.heap.Copy(array), positions, x))
	}
	return ""
}

// setDeep replaces the item at the end of a path.
func (m *Machine) setDeep(variable *value, path, x value) (fault string) {
	positions := make([]int, 0, 8)
	array, size := *variable, 0
	for step := range path.Tally() {
		i, ok := index.Position(array, path.Item(step))
		if !ok {
			return "?path"
		}
		positions, size, array = append(positions, i), size+array.Tally(), array.Item(i)
	}
	owned := m.owns(variable)
	switch {
	case len(positions)+ref(x).Depth() > heap.MaxDepth:
		owned = false // so that nothing has changed if the result is refused
	case !owned && len(positions) > 0 && m.borrow(variable, size, 1):
		m.loans.record(*variable, positions[0], positions[1:]...)
		owned = true
	}
	Assign(variable, replaceDeep(m.heap, *variable, owned, positions, x))
	return ""
}

// replaceDeep returns array with x at the end of a path of positions. It overwrites the array if that
// is owned, and the private arrays within it. It copies the others on the path and makes the copies
// private, so that the next update down that way copies nothing.
func replaceDeep(h *heap.Heap, array value, owned bool, positions []int, x value) value {
	type level struct {
		array value
		owned bool
	}
	levels := make([]level, 0, 8)
	for _, i := range positions {
		levels = append(levels, level{array, owned})
		array = array.Item(i)
		owned = owned && ref(array).Owned()
	}
	isPrivate := false // whether x is an array that only its parent is to hold
	for k, l := range slices.Backward(levels) {
		switch parent := l.array; {
		case isPrivate && parent.Valence() > 0:
			if !l.owned {
				parent = h.Copy(parent)
			}
			x = lists.OverwritePrivate(h, parent, positions[k], x)
		case l.owned:
			x = lists.Overwrite(h, parent, positions[k], x)
		default:
			x = lists.Replace(h, parent, positions[k], x)
		}
		isPrivate = x.Valence() > 0
	}
	return x
}
