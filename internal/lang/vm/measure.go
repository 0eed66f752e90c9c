package vm

import "github.com/nial/nial/internal/value/store"

// Measure adds the calls in progress, and the values in their registers, to a census.
func (m *Machine) Measure(c *store.Census) {
	const frameSize = 128
	c.Bytes += int64(m.top.depth*frameSize + m.nesting/nestingPerStack*usualStack)
	for f := m.top; f != &m.root; f = f.caller {
		if f.chunk != f.caller.chunk {
			c.Bytes += int64(store.Refs.Size(len(f.chunk.regs)))
		}
		for _, v := range f.regs[:f.fn.Registers] {
			c.Add(ref(v))
		}
	}
}

// Step identifies the instruction in progress by a number that is rarely the same for two of them.
// It is 0 while Go code, such as a transformer, is waiting for a call.
func (m *Machine) Step() int {
	if m.nesting != 1 {
		return 0
	}
	return m.top.depth<<20 + m.top.pc
}
