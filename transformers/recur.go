package transformers

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var recursion = prim.Group{
	Title: "Recursion",
	Transformers: []prim.Transformer{
		{Unary: recur, Doc: prim.Doc{
			Name: "RECUR", Usage: "RECUR [test,end,part,join,next] A",
			Help:    "Gives end A if test A is true, and otherwise joins part A to the result for next A.",
			Example: "RECUR [0 =,1 first,pass,*,-1 +] 4", Result: "24"}},
		{Unary: across, Doc: prim.Doc{
			Name: "ACROSS", Usage: "ACROSS [end,part,join] A",
			Help:    "Starts from end of an empty list, and joins part of each item of A to that, the last item first.",
			Example: "ACROSS [0 first,abs,+] 3 -4 5", Result: "12"}},
		{Unary: down, Doc: prim.Doc{
			Name: "DOWN", Usage: "DOWN [test,end,arrange,join] A",
			Help:    "Gives end A if test A is true, and otherwise applies join to the results for the items of arrange A.",
			Example: "DOWN [atomic,0 first,pass,1 + max] [2,[3,[4]]]", Result: "3"}},
	},
}

// These limits end a recursion whose test never holds. Its levels are in the heap, not on Go's stack.
const (
	maxRecurLevels = 10_000_000
	maxDownLevels  = 1_000_000
)

func recur(h *heap.Heap, f operation, a value) value {
	parts := atlasOf(f)
	if len(parts) != 5 {
		return h.Fault("?RECUR needs an atlas of five operations")
	}
	test, end, part, join, next := parts[0], parts[1], parts[2], parts[3], parts[4]
	pending, mark := h.Build(0), h.Mark()
	defer h.Release(mark)
	for {
		h.Poll()
		done, ok := test.Apply(h, a).Bool()
		if !ok {
			return h.Fault("?the test of RECUR must give a Boolean")
		}
		if done {
			break
		}
		if pending.Len() == maxRecurLevels {
			heap.Exceed("recursion too deep: RECUR is limited to %d levels", maxRecurLevels)
		}
		pending.Add(part.Apply(h, a))
		a = next.Apply(h, a)
		h.Release(mark)
		h.Hold(a)
	}
	lefts, result := pending.List(), end.Apply(h, a)
	for i := lefts.Tally() - 1; i >= 0; i-- {
		h.Poll()
		result = prim.PassRight(h, join, lefts.Item(i), result)
	}
	return result
}

func across(h *heap.Heap, f operation, a value) value {
	parts := atlasOf(f)
	if len(parts) != 3 {
		return h.Fault("?ACROSS needs an atlas of three operations")
	}
	end, part, join := parts[0], parts[1], parts[2]
	last := heap.First(a)
	if a.Tally() > 0 {
		last = a.Item(a.Tally() - 1)
	}
	result := end.Apply(h, h.Void(last))
	for i := a.Tally() - 1; i >= 0; i-- {
		h.Poll()
		mark := h.Hold(result)
		left := part.Apply(h, a.Item(i))
		h.Hold(left)
		result = join.ApplyPair(h, left, result)
		h.Release(mark)
	}
	return result
}

func down(h *heap.Heap, f operation, a value) value {
	parts := atlasOf(f)
	if len(parts) != 4 {
		return h.Fault("?DOWN needs an atlas of four operations")
	}
	test, end, arrange, join := parts[0], parts[1], parts[2], parts[3]
	return descend(h, a, join, func(part value) (value, bool) {
		switch done, ok := test.Apply(h, part).Bool(); {
		case !ok:
			return h.Fault("?the test of DOWN must give a Boolean"), true
		case done:
			return end.Apply(h, part), true
		}
		return heap.Share(arrange.Apply(h, part)), false
	})
}

// A level is an array whose items, or whose virtual item, a descent is going through.
type level struct {
	array   value
	results heap.Builder
}

const levelSize = 128 // bytes, with the room that a growing stack leaves

// descend recurs through EACH without using Go's stack, which an operand may need. For a and for
// each item reached, visit gives either its result or, with false, the array to descend into. The
// results for that array's items are put in its shape and given to join, unless that is nil.
func descend(h *heap.Heap, a value, join operation, visit func(part value) (result value, done bool)) value {
	defer func(quiet int) { h.Quiet = quiet }(h.Quiet)
	joined := func(results value) value {
		if join == nil {
			return results
		}
		return prim.Pass(h, join, results)
	}
	levels := make([]level, 0, 8)
	for {
		h.Poll()
		result, done := visit(a)
		if !done {
			first, ok := result.First()
			if ok {
				if len(levels) == maxDownLevels {
					heap.Exceed("recursion too deep: DOWN is limited to %d levels", maxDownLevels)
				}
				if result.Tally() == 0 {
					h.Quiet++
				}
				h.Charge(levelSize)
				levels, a = append(levels, level{result, h.Build(result.Tally())}), first
				continue
			}
			result = joined(result)
		}
		for ; len(levels) > 0; levels = levels[:len(levels)-1] {
			top := &levels[len(levels)-1]
			if top.array.Tally() == 0 {
				h.Quiet--
				result = joined(h.Like(h.Void(result), top.array))
				continue
			}
			if top.results.Add(result); top.results.Len() < top.array.Tally() {
				a = top.array.Item(top.results.Len())
				break
			}
			result = joined(h.Like(top.results.List(), top.array))
		}
		if len(levels) == 0 {
			return result
		}
	}
}
