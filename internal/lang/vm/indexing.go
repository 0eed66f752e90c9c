package vm

import (
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
)

// selection does A@I and its kin, and pick.
func (m *Machine) selection(f *frame, in *instr) {
	array, address := f.regs[in.C], f.regs[in.B]
	var result value
	switch {
	case in.Prim != nil:
		result = in.Prim.Binary(m.heap, address, array)
	case in.Notation == compile.AtPath:
		result = reach(m.heap, array, address)
	case in.Notation == compile.AtAll:
		result = choose(m.heap, array, address)
	case in.Notation == compile.AtSlice:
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
	if i, ok := f.regs[in.B].Int(); ok && in.Notation == compile.At && ref(array).IsList() {
		return int(i), uint64(i) < uint64(ref(array).Len())
	}
	if in.Notation == compile.At {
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

//go:noinline
func (m *Machine) putItem(f *frame, in *instr, array ref, position int) {
	f.put(in, m.heap.ItemOf(value(array), position))
}

func reach(h *heap.Heap, array, path value) value {
	for step := range path.Tally() {
		i, ok := index.Position(array, path.Item(step))
		if !ok {
			return h.Fault("?path")
		}
		array = array.Item(i)
	}
	return array
}

func choose(h *heap.Heap, array, addresses value) value {
	if addresses.Tally() == 0 {
		return lists.Map(h, addresses, func(address value) value {
			item, _ := index.Pick(h, array, address)
			return item
		})
	}
	if heap.IsList(array) && heap.HasIntegers(addresses) {
		if items, ok := lists.GatherBy(h, array, addresses); ok {
			return h.Like(items, addresses)
		}
	}
	positions, ok := index.Positions(h, array, addresses)
	if !ok {
		return h.Fault("?addresses")
	}
	items, _ := lists.Gather(h, array, positions)
	return h.Like(items, addresses)
}
