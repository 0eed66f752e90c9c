package discover

import "slices"

// The bounds on the search for a proof. A law whose proof lies beyond them is listed though it need not be.
const (
	detour     = 2    // by how many names a term on the way may be larger than the equation's larger side
	proofSteps = 3000 // how many rewritings are tried
)

// A theory is some equations that are taken as true.
type theory []equation

// proves reports whether rewriting both sides of q, by laws in either direction, brings them together.
func (th theory) proves(q equation) bool {
	if q.Left.Key == q.Right.Key {
		return true
	}
	fromLeft := map[uint64]bool{q.Left.Key: true, q.Right.Key: false}
	waiting := make([][]*term, max(q.Left.Size, q.Right.Size)+detour+1) // by size, for the smallest goes first
	for _, t := range []*term{q.Left, q.Right} {
		waiting[t.Size] = append(waiting[t.Size], t)
	}
	met := false
	for steps := 0; steps < proofSteps; {
		size := slices.IndexFunc(waiting, func(ts []*term) bool { return len(ts) > 0 })
		if size < 0 || met {
			break
		}
		t := waiting[size][0]
		waiting[size] = waiting[size][1:]
		reach := func(next *term) {
			steps++
			if side, seen := fromLeft[next.Key]; seen {
				met = met || side != fromLeft[t.Key]
			} else if next.Size < len(waiting) {
				fromLeft[next.Key], waiting[next.Size] = fromLeft[t.Key], append(waiting[next.Size], next)
			}
		}
		for _, law := range th {
			rewrite(t, law.Left, law.Right, reach)
			rewrite(t, law.Right, law.Left, reach)
		}
	}
	return met
}

// shortens reports whether one step makes t smaller.
func (th theory) shortens(t *term) (shorter bool) {
	for _, law := range th {
		if rewrite(t, law.Left, law.Right, func(next *term) { shorter = shorter || next.Size < t.Size }); shorter {
			return true
		}
	}
	return false
}

// rewrite yields each term that comes of replacing one instance of from, anywhere in t, by that of to.
func rewrite(t, from, to *term, yield func(*term)) {
	if mayMatch(from, t) {
		new(substitution).match(from, t, func(s *substitution) { yield(s.apply(to)) })
	}
	for i, part := range t.parts() {
		if part != nil {
			rewrite(part, from, to, func(next *term) {
				parts := t.parts()
				parts[i] = next
				yield(t.withParts(parts))
			})
		}
	}
}

// mayMatch is a quick test that most terms fail. It looks only at the names before the first variable.
func mayMatch(pattern, t *term) bool {
	for ; pattern != nil && pattern.Kind != arrayVariable && pattern.Kind != operationVariable; pattern, t = pattern.Arg, t.Arg {
		if pattern.Kind != t.Kind || pattern.N != t.N {
			return false
		}
	}
	return true
}

// A substitution gives terms to variables. That of an operation variable is a composition around a hole.
type substitution struct {
	arrays     [mostArrays]*term
	operations [mostOperations]*term
}

// match calls found for each way to extend s so that it turns a pattern into t.
func (s *substitution) match(pattern, t *term, found func(*substitution)) {
	switch {
	case pattern.Kind == arrayVariable:
		bind(&s.arrays[pattern.N], t, func() { found(s) })
	case pattern.Kind == operationVariable:
		for composed, rest := leaf(hole, 0), t; rest.isApplication(); rest = rest.Arg {
			composed = composed.around(rest.on(leaf(hole, 0)))
			bind(&s.operations[pattern.N], composed, func() { s.match(pattern.Arg, rest.Arg, found) })
		}
	case pattern.Kind != t.Kind || pattern.N != t.N:
	case pattern.Kind == pair:
		s.match(pattern.Arg, t.Arg, func(*substitution) { s.match(pattern.Right, t.Right, found) })
	case pattern.Kind == transform:
		s.match(pattern.Operand, t.Operand, func(*substitution) { s.match(pattern.Arg, t.Arg, found) })
	case pattern.Kind == operation:
		s.match(pattern.Arg, t.Arg, found)
	default:
		found(s)
	}
}

// bind goes on with a variable standing for t, unless it stands for something else.
func bind(variable **term, t *term, goOn func()) {
	if *variable == nil {
		*variable = t
		goOn()
		*variable = nil
	} else if (*variable).Key == t.Key {
		goOn()
	}
}

// apply returns the instance of a pattern. A variable that only this side of a law has makes no difference to its
// value, so it becomes the first of its kind, and all such instances meet.
func (s *substitution) apply(pattern *term) *term {
	switch {
	case pattern == nil:
		return nil
	case pattern.Kind == arrayVariable && s.arrays[pattern.N] == nil:
		return leaf(arrayVariable, 0)
	case pattern.Kind == arrayVariable:
		return s.arrays[pattern.N]
	case pattern.Kind == operationVariable && s.operations[pattern.N] == nil:
		return leaf(operationVariable, 0).on(s.apply(pattern.Arg))
	case pattern.Kind == operationVariable:
		return s.operations[pattern.N].around(s.apply(pattern.Arg))
	}
	return pattern.withParts([3]*term{s.apply(pattern.Operand), s.apply(pattern.Arg), s.apply(pattern.Right)})
}
