package transformers

import (
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/prim"
	"github.com/nial/nial/internal/search"
)

// The EACH family does without a loop of applications where it knows the operand:
//   - a pervasive operation maps itself, with the vector kernels, and = between atoms is match;
//   - a search for many items builds one table, and a pick of many is one gather;
//   - a measure of many small lists, such as tally or sum, is read straight from their stores.
//
// Each function reports false if it has no shorter way.

// fewItems is the tally below which looking at the operand costs more than it saves.
const fewItems = 4

func eachAtOnce(h *heap, f operation, a value) (value, bool) {
	if pervades(f) {
		return f.Apply(h, a), true
	}
	switch f := prim.Resolve(f).(type) {
	case *prim.Op:
		return measureEach(h, f.Name, a)
	case *prim.Curried:
		return eachRightAtOnce(h, f.F, f.Left, a)
	}
	return a, false
}

func eachRightAtOnce(h *heap, f operation, a, b value) (value, bool) {
	if pervadesPairs(f) {
		return f.ApplyPair(h, h.Single(a), b), true
	}
	if name := prim.NameOf(f); name == "equal" || name == "unequal" {
		return eachLeftAtOnce(h, f, b, a)
	}
	if t, ok := prim.Resolve(f).(*prim.Transform); ok && t.T.Name == "CONVERSE" {
		return eachLeftAtOnce(h, t.F, b, a)
	}
	return a, false
}

func eachLeftAtOnce(h *heap, f operation, a, b value) (value, bool) {
	if pervadesPairs(f) {
		return f.ApplyPair(h, a, h.Single(b)), true
	}
	atoms := b.IsAtom() && flat.LayoutOf(a) != flat.Values
	switch name := prim.NameOf(f); {
	case name == "equal" && atoms:
		return match.ApplyPair(h, a, b), true
	case name == "unequal" && atoms:
		return not.Apply(h, match.ApplyPair(h, a, b)), true
	case name == "in":
		return h.Like(search.Members(h, a, b), a), true
	case name == "notin":
		return h.Like(not.Apply(h, search.Members(h, a, b)), a), true
	case name == "find" && flat.IsList(b):
		list, positions := h.NewInts(a.Tally())
		copy(positions, search.Positions(h, a, b))
		return h.Like(list, a), true
	case name == "pick" && flat.IsList(b) && flat.LayoutOf(a) == flat.Ints:
		if picked, ok := h.Gather(b, flat.IntsOf(a)); ok {
			return h.Like(picked, a), true
		}
	}
	return a, false
}

// measureEach is EACH of the operation with that name, if that gives an integer for every item.
func measureEach(h *heap, name string, a value) (value, bool) {
	measure := measureNamed(name)
	if measure == nil || flat.LayoutOf(a) != flat.Values {
		return a, false
	}
	if _, ok := measure(a.Item(0)); !ok {
		return a, false
	}
	list, measures := h.NewInts(a.Tally())
	if whole, ok := flat.Uncut(a); ok && name == "sum" && kernel.SumRuns(measures, flat.IntsOf(whole)) {
		return h.Like(list, a), true
	}
	for i := range measures {
		h.Poll()
		n, ok := measure(a.Item(i))
		if !ok {
			return a, false
		}
		measures[i] = n
	}
	return h.Like(list, a), true
}

func measureNamed(name string) func(item value) (n int64, ok bool) {
	switch name {
	case "tally":
		return tallyOf
	case "sum":
		return sumOfInts
	case "max":
		return greatestOfInts
	case "min":
		return leastOfInts
	}
	return nil
}

func tallyOf(a value) (int64, bool) { return int64(a.Tally()), true }

func sumOfInts(a value) (int64, bool) {
	if flat.LayoutOf(a) != flat.Ints {
		return 0, false
	}
	return kernel.SumInts(flat.IntsOf(a))
}

func greatestOfInts(a value) (int64, bool) {
	if flat.LayoutOf(a) != flat.Ints {
		return 0, false
	}
	return kernel.GreatestInt(flat.IntsOf(a)), true
}

func leastOfInts(a value) (int64, bool) {
	if flat.LayoutOf(a) != flat.Ints {
		return 0, false
	}
	return kernel.LeastInt(flat.IntsOf(a)), true
}
