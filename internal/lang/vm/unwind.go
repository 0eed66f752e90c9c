package vm

import "iter"

// unwind goes back to an earlier State, and releases what the abandoned work was holding.
func (m *Machine) unwind(s State) {
	for f := m.top; f != s.top; f = f.caller {
		for register := range f.holders() {
			ref(*register).Release()
		}
	}
	m.heap.Release(s.held)
	m.loans.recall(s.top.depth)
	abandoned := m.level > s.level
	if m.progress = s.progress; abandoned {
		m.Observer.Unwound()
	}
}

// holders yields the registers that hold their values while f is at its current instruction.
func (f *frame) holders() iter.Seq[*value] {
	return func(yield func(*value) bool) {
		if f.pc == 0 {
			return // its arguments are still being bound
		}
		for i := range f.fn.Variables {
			if !yield(&f.regs[i]) {
				return
			}
		}
		for _, held := range f.fn.Holds {
			for i := 0; i < held.Count && held.Contains(f.pc-1); i++ {
				if !yield(&f.regs[int(held.First)+i]) {
					return
				}
			}
		}
	}
}
