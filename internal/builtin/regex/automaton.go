package regex

import (
	"regexp/syntax"

	"github.com/nial/nial/internal/value/heap"
)

// An automaton runs a program by following all its paths at once, a character at a time, as in Pike's
// virtual machine. It reuses its memory from one search to the next.
type automaton struct {
	*program
	now, next []int    // threads in order of preference, each an instruction and then its bounds
	visited   []uint64 // for each instruction, the last round in which a thread came to it
	round     uint64
	pending   []step
	charged   int // how many integers of the thread lists have been charged to the heap
}

// run is find for a program without back-references.
func (a *automaton) run(h *heap.Heap, in subject, from int) []span {
	var best []int
	fresh := a.unsetBounds()
	a.next = a.next[:0]
	a.round++
	for at := from; at <= in.text.Tally() && (best == nil || len(a.next) > 0); at++ {
		if best == nil {
			fresh[0] = at
			a.spawn(h, &in, a.Start, at, fresh)
		}
		a.now, a.next = a.next, a.now[:0]
		a.round++
		c := in.char(at)
		for rest := a.now; len(rest) > 0; rest = rest[1+len(fresh):] {
			switch inst, bounds := &a.Inst[rest[0]], rest[1:1+len(fresh)]; {
			case best != nil && bounds[0] > best[0]: // It began too late to be the leftmost.
			case inst.Op == syntax.InstMatch:
				best = append(best[:0], bounds...)
				best[1] = at
			case at < in.text.Tally() && inst.MatchRune(c):
				a.spawn(h, &in, int(inst.Out), at+1, bounds)
			}
		}
	}
	if best == nil {
		return nil
	}
	return spansOf(best)
}

// spawn adds a thread for each instruction that reads a character or ends the match, and that can
// be reached from pc without reading. It leaves the bounds as it found them.
func (a *automaton) spawn(h *heap.Heap, in *subject, pc, at int, bounds []int) {
	h.Poll()
	a.pending = a.pending[:0]
	a.follow(h, in, pc, at, bounds)
	for len(a.pending) > 0 {
		next := a.pending[len(a.pending)-1]
		if a.pending = a.pending[:len(a.pending)-1]; next.bound >= 0 {
			bounds[next.bound] = next.at
		} else {
			a.follow(h, in, next.pc, at, bounds)
		}
	}
}

// follow takes the first choice at every branch, and leaves the other pending.
func (a *automaton) follow(h *heap.Heap, in *subject, pc, at int, bounds []int) {
	for ok := true; ok && a.visited[pc] != a.round; pc = int(a.Inst[pc].Out) {
		a.visited[pc] = a.round
		switch inst := &a.Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			a.pending = append(a.pending, step{int(inst.Arg), at, -1})
		case syntax.InstCapture:
			if name := a.names[inst.Arg/2]; name != "" {
				ok = inst.Arg%2 == 1 || in.hasEdge(name, at)
			} else {
				bound := a.userBound(int(inst.Arg))
				a.pending = append(a.pending, step{at: bounds[bound], bound: bound})
				bounds[bound] = at
			}
		case syntax.InstEmptyWidth:
			ok = inst.MatchEmptyWidth(in.char(at-1), in.char(at))
		case syntax.InstFail:
			ok = false
		case syntax.InstNop:
		default:
			a.addThread(h, pc, bounds)
			ok = false
		}
	}
}

func (a *automaton) addThread(h *heap.Heap, pc int, bounds []int) {
	const bytesPerInt = 2 * 8 // in both lists
	if size := len(a.next) + 1 + len(bounds); size > a.charged {
		h.Charge(bytesPerInt * (size - a.charged))
		a.charged = size
	}
	a.next = append(append(a.next, pc), bounds...)
}
