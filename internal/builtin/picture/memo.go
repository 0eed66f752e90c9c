package picture

// A memo caches the results of a traversal for the arrays that were expensive to traverse. Through
// sharing, a value that takes little memory can have an astronomical number of atoms. With a memo, such
// a value is quickly found to be too large.
type memo[T block | int] struct {
	steps int
	known map[value]T
}

const stepsWorthRemembering = 256

// of returns walk(v), from the cache if it is there.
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
