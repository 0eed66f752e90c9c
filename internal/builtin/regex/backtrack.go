package regex

import (
	"regexp/syntax"

	"github.com/nial/nial/internal/value/heap"
)

// A search tries every path through the program by backtracking, and keeps the first of the longest
// matches.
type search struct {
	*program
	subject
	heap         *heap.Heap
	bounds, best []int // where each group starts and ends
	pending      []step
	tried        map[fork]bool
}

// A step is an entry on the backtracking stack. It is a branch that has yet to be tried or, if bound is
// not negative, the position to which that group boundary must be restored.
type step struct{ pc, at, bound int }

// A fork holds all the state that the rest of a search depends on at a branch. Forks are remembered, so
// that no branch is explored twice in the same state.
type fork struct {
	pc, at   uint32
	referred [9][2]uint32
}

const (
	forkSize     = 256 // bytes for a fork in the map, and the steps that follow it
	forksToCarry = 1 << 12
)

// backtrack is find for any program, even one with back-references.
func (p *program) backtrack(h *heap.Heap, in subject, from int) []span {
	s := search{program: p, subject: in, heap: h, bounds: p.unsetBounds()}
	for ; s.best == nil; from++ {
		if from > in.text.Tally() {
			return nil
		}
		if s.tried == nil || len(s.tried) > forksToCarry {
			s.tried = make(map[fork]bool)
		}
		s.bounds[0], s.pending = from, append(s.pending, step{p.Start, from, -1})
		for len(s.pending) > 0 {
			next := s.pending[len(s.pending)-1]
			if s.pending = s.pending[:len(s.pending)-1]; next.bound >= 0 {
				s.bounds[next.bound] = next.at
			} else {
				s.run(next.pc, next.at)
			}
		}
	}
	return spansOf(s.best)
}

// run follows the first choice at every branch, until it fails or matches.
func (s *search) run(pc, at int) {
	for ok := true; ok; pc = int(s.Inst[pc].Out) {
		s.heap.Poll()
		switch inst := &s.Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			if ok = s.isNew(pc, at); ok {
				s.pending = append(s.pending, step{int(inst.Arg), at, -1})
			}
		case syntax.InstCapture:
			at, ok = s.capture(int(inst.Arg), at)
		case syntax.InstEmptyWidth:
			ok = inst.MatchEmptyWidth(s.char(at-1), s.char(at))
		case syntax.InstMatch:
			if ok = false; s.best == nil || at > s.best[1] {
				s.best = append(s.best[:0], s.bounds...)
				s.best[1] = at
			}
		case syntax.InstFail:
			ok = false
		case syntax.InstNop:
		default:
			ok, at = at < s.text.Tally() && inst.MatchRune(s.char(at)), at+1
		}
	}
}

func (s *search) isNew(pc, at int) bool {
	f := fork{pc: uint32(pc), at: uint32(at)}
	for i, group := range s.referred {
		f.referred[i] = [2]uint32{uint32(s.bounds[2*group]), uint32(s.bounds[2*group+1])}
	}
	if s.tried[f] {
		return false
	}
	s.heap.Charge(forkSize)
	s.tried[f] = true
	return true
}

// capture records a boundary of one of the user's groups, or matches the construct that a named group
// encodes.
func (s *search) capture(bound, at int) (next int, ok bool) {
	switch name := s.names[bound/2]; {
	case name == "":
		bound = s.userBound(bound)
		s.pending = append(s.pending, step{at: s.bounds[bound], bound: bound})
		s.bounds[bound] = at
		return at, true
	case bound%2 == 1:
		return at, true
	case isReference(name):
		return s.repeat(int(name[0]-'0'), at)
	default:
		return at, s.hasEdge(name, at)
	}
}

// repeat matches once more what a group has matched.
func (s *search) repeat(group, at int) (next int, ok bool) {
	start, end := s.bounds[2*group], s.bounds[2*group+1]
	if start < 0 || end < start || at+end-start > s.text.Tally() {
		return at, false
	}
	for i := start; i < end; i, at = i+1, at+1 {
		a, b := s.char(i), s.char(at)
		if a != b && (s.options&ignoreCase == 0 || !sameButForCase(a, b)) {
			return at, false
		}
	}
	return at, true
}
