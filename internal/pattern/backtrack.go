package pattern

import (
	"regexp/syntax"
	"unicode"
)

// Go's syntax has no back-references, nor anchors for the start and end of a word. The translator
// writes each as an empty group with one of these names, or the digit of the group referred to.
const (
	wordStart = "start"
	wordEnd   = "end"
)

// A backtracker is the compiled form of a pattern that has such named groups.
type backtracker struct {
	program  *syntax.Prog
	names    []string // of the program's groups
	groups   []int    // the program's number for the whole match and for each of the user's groups
	referred []int    // the program's numbers for the groups that are referred back to
}

func newBacktracker(translated string) (*backtracker, error) {
	tree, err := syntax.Parse(translated, syntax.Perl)
	if err != nil {
		return nil, err
	}
	b := &backtracker{names: tree.CapNames()}
	var seen [10]bool
	for i, name := range b.names {
		if name == "" {
			b.groups = append(b.groups, i)
		} else if len(name) == 1 && !seen[name[0]-'0'] {
			b.referred, seen[name[0]-'0'] = append(b.referred, b.groups[name[0]-'0']), true
		}
	}
	b.program, err = syntax.Compile(tree.Simplify())
	return b, err
}

// A search tries every way through the program, and keeps the first of the longest.
type search struct {
	*backtracker
	heap         *heap
	text         value
	options      option
	bounds, best []int // where each group starts and ends
	pending      []step
	tried        map[fork]bool
}

// A step is a branch yet to be tried, or if bound is not negative, the old position to give that bound.
type step struct{ pc, at, bound int }

// A fork is all that the future depends on at a branch, so none need be taken twice.
type fork struct {
	pc, at   uint32
	referred [9][2]uint32
}

const (
	forkSize     = 256 // bytes for a fork in the map, and the steps that follow it
	forksToCarry = 1 << 12
)

func (b *backtracker) find(h *heap, text value, from int, options option) []span {
	s := search{backtracker: b, heap: h, text: text, options: options, bounds: make([]int, 2*len(b.names))}
	for i := range s.bounds {
		s.bounds[i] = -1
	}
	for ; s.best == nil; from++ {
		if from > text.Tally() {
			return nil
		}
		if s.tried == nil || len(s.tried) > forksToCarry {
			s.tried = make(map[fork]bool)
		}
		s.bounds[0], s.pending = from, append(s.pending, step{b.program.Start, from, -1})
		for len(s.pending) > 0 {
			next := s.pending[len(s.pending)-1]
			if s.pending = s.pending[:len(s.pending)-1]; next.bound >= 0 {
				s.bounds[next.bound] = next.at
			} else {
				s.run(next.pc, next.at)
			}
		}
	}
	spans := make([]span, len(b.groups))
	for i, group := range b.groups {
		spans[i] = span{s.best[2*group], s.best[2*group+1] - s.best[2*group]}
	}
	return spans
}

// run follows the first choice at every branch, until it fails or matches.
func (s *search) run(pc, at int) {
	for ok := true; ok; pc = int(s.program.Inst[pc].Out) {
		s.heap.Poll()
		switch inst := &s.program.Inst[pc]; inst.Op {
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

// char returns character i of the text. Outside it that is -1, or a blank where the line goes on.
func (s *search) char(i int) rune {
	switch {
	case 0 <= i && i < s.text.Tally():
		return charAt(s.text, i)
	case i < 0 && s.options&notLineStart != 0, i >= 0 && s.options&notLineEnd != 0:
		return ' '
	}
	return -1
}

// capture sets a bound of one of the user's groups, or matches what a named group stands for.
func (s *search) capture(bound, at int) (next int, ok bool) {
	switch name := s.names[bound/2]; {
	case name == "":
		s.pending = append(s.pending, step{at: s.bounds[bound], bound: bound})
		s.bounds[bound] = at
		return at, true
	case bound%2 == 1:
		return at, true
	case name == wordStart, name == wordEnd:
		before, after := syntax.IsWordChar(s.char(at-1)), syntax.IsWordChar(s.char(at))
		return at, before != after && after == (name == wordStart)
	default:
		return s.repeat(s.groups[name[0]-'0'], at)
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
		if a != b && (s.options&ignoreCase == 0 || unicode.ToLower(a) != unicode.ToLower(b)) {
			return at, false
		}
	}
	return at, true
}
