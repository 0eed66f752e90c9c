package compile

import "github.com/nial/nial/internal/value/store"

// The compiler records where each register holds a value, so that EXIT can release the holds that
// it jumps out of, and the machine those that a throw or an abort abandons.

// hold makes a temporary, which has just been given its value, hold it until release.
func (c *compiler) hold(reg Reg) {
	if store.IsOmitted() {
		return
	}
	// A call can do it as it returns, unless some other path leads here too.
	if last := &c.fn.Code[max(c.here()-1, 0)]; last.Op == Call && last.A == reg && c.landed != c.here() {
		last.Flags |= Holding
	} else {
		c.emit(Instr{Op: Hold, B: reg})
	}
	c.startHolding(reg, 1)
}

// startHolding records that some registers hold their values from the next instruction on.
func (c *compiler) startHolding(first Reg, count int) {
	c.holding = append(c.holding, HeldRegisters{Span{Start: c.here()}, first, count})
}

// stopHolding records the end of all but the first n holds, and returns them.
func (c *compiler) stopHolding(n int) []HeldRegisters {
	recorded := len(c.fn.Holds)
	for _, held := range c.holding[n:] {
		held.End = c.here()
		c.fn.Holds = append(c.fn.Holds, held)
	}
	c.holding = c.holding[:n]
	return c.fn.Holds[recorded:]
}

func (c *compiler) release(holds []HeldRegisters) {
	for _, held := range holds {
		for i := range held.Count {
			c.emit(Instr{Op: Release, B: held.First + Reg(i)})
		}
	}
}

// leave ends the latest hold, which is that of some variables, and empties them.
func (c *compiler) leave() {
	held := c.stopHolding(len(c.holding) - 1)[0]
	c.emit(Instr{Op: Leave, B: held.First, C: Reg(held.Count)})
}
