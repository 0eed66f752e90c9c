package picture

// A memo remembers what a walk has found out about the arrays that were dear to walk. A small value
// can share its way to an astronomical number of atoms; with a memo it is soon seen to be too large.
type memo[T block | int] struct {
	steps int
	known map[value]T
}

const stepsWorthRemembering = 256

// of returns walk(v), which it may not need to call.
func (m *memo[T]) of(v value, walk func(value) T) T {
	if result, ok := m.known[v]; ok {
		return result
	}
	start := m.steps
	result := walk(v)
	if m.steps += v.Tally() + 1; m.steps-start >= stepsWorthRemembering {
		if m.known == nil {
			m.known = make(map[value]T)
		}
		m.known[v] = result
	}
	return result
}
