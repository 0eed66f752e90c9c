package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var predicates = prim.Group{
	Title: "Tests of structure and type",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "equal", Aliases: []string{"="}, Usage: "A = B",
			Help: "Whether A and B are the same array: one shape, and equal items. Applied to any array, " +
				"whether all its items are equal.",
			Example: "2 3 = [2,3]", Result: "l"},
			Traits: prim.Traits{ID: id.Equal, Scalar: prim.Compares, TrueOf: prim.Equal}, Unary: allEqual, Binary: pairEqual,
			Lifted: prim.Lifted{Binary: liftedEqual}},
		{Doc: prim.Doc{Name: "unequal", Aliases: []string{"~="}, Usage: "A ~= B",
			Help:    "The negation of equal. Atoms of different types are unequal.",
			Example: "1 ~= 1.", Result: "l"},
			Traits: prim.Traits{ID: id.Unequal, Scalar: prim.Compares, TrueOf: prim.Less | prim.Greater}, Unary: notAllEqual, Binary: pairUnequal,
			Lifted: lift.Negated(liftedEqual)},
		{Doc: prim.Doc{Name: "atomic", Usage: "atomic A",
			Help:    "Whether A is an atom.",
			Example: "EACH atomic [\"ox,'ox']", Result: "lo"},
			Traits: prim.Traits{Scalar: prim.TestsAtomic}, Unary: isKindBelow(arrays.KindArray),
			Lifted: lift.ByKind(isKindBelow(arrays.KindArray))},
		{Doc: prim.Doc{Name: "simple", Usage: "simple A",
			Help:    "Whether every item of A is an atom. In V4 a virtual item counts.",
			Example: "EACH simple [1 2,[1 2]]", Result: "lo"}, Unary: isSimple},
		{Doc: prim.Doc{Name: "empty", Usage: "empty A",
			Help:    "Whether A has no items.",
			Example: "EACH empty ['',[Null]]", Result: "lo"},
			Traits: prim.Traits{Scalar: prim.TestsEmpty}, Unary: isEmpty,
			Lifted: prim.Lifted{Unary: lift.Empty}},
		{Doc: prim.Doc{Name: "isboolean", Aliases: []string{"istruthvalue"}, Usage: "isboolean A",
			Help:    "Whether A is a Boolean atom.",
			Example: "EACH isboolean o 0", Result: "lo"}, Unary: isKind(arrays.KindBool),
			Lifted: lift.ByKind(isKind(arrays.KindBool))},
		{Doc: prim.Doc{Name: "isinteger", Usage: "isinteger A",
			Help:    "Whether A is an integer atom.",
			Example: "EACH isinteger 1 1.", Result: "lo"}, Unary: isKind(arrays.KindInt),
			Lifted: lift.ByKind(isKind(arrays.KindInt))},
		{Doc: prim.Doc{Name: "isreal", Usage: "isreal A",
			Help:    "Whether A is a real atom.",
			Example: "EACH isreal 1. 1", Result: "lo"}, Unary: isKind(arrays.KindReal),
			Lifted: lift.ByKind(isKind(arrays.KindReal))},
		{Doc: prim.Doc{Name: "ischar", Usage: "ischar A",
			Help:    "Whether A is a character atom.",
			Example: "EACH ischar [`a,'a']", Result: "lo"}, Unary: isKind(arrays.KindChar),
			Lifted: lift.ByKind(isKind(arrays.KindChar))},
		{Doc: prim.Doc{Name: "isphrase", Usage: "isphrase A",
			Help:    "Whether A is a phrase.",
			Example: "EACH isphrase [\"ox,'ox']", Result: "lo"}, Unary: isKind(arrays.KindPhrase),
			Lifted: lift.ByKind(isKind(arrays.KindPhrase))},
		{Doc: prim.Doc{Name: "isfault", Usage: "isfault A",
			Help:    "Whether A is a fault.",
			Example: "EACH isfault ??ox \"ox", Result: "lo"}, Unary: isFault},
		{Doc: prim.Doc{Name: "numeric", Usage: "numeric A",
			Help:    "Whether A is a number or a Boolean atom.",
			Example: "EACH numeric l 2.5 `a", Result: "llo"}, Unary: isKindBelow(arrays.KindChar),
			Lifted: lift.ByKind(isKindBelow(arrays.KindChar))},
		{Doc: prim.Doc{Name: "isstring", Usage: "isstring A",
			Help:    "Whether A is a list of characters. Any empty list is.",
			Example: "EACH isstring ['a',`a]", Result: "lo"}, Unary: isString},
		{Doc: prim.Doc{Name: "allbools", Usage: "allbools A",
			Help:    "Whether A has items, and they are all Booleans.",
			Example: "allbools lol", Result: "l"}, Unary: allOfKind(arrays.KindBool)},
		{Doc: prim.Doc{Name: "allints", Usage: "allints A",
			Help:    "Whether A has items, and they are all integers.",
			Example: "allints 1 2 3", Result: "l"}, Unary: allOfKind(arrays.KindInt)},
		{Doc: prim.Doc{Name: "allreals", Usage: "allreals A",
			Help:    "Whether A has items, and they are all reals.",
			Example: "allreals 1. 2.5", Result: "l"}, Unary: allOfKind(arrays.KindReal)},
		{Doc: prim.Doc{Name: "allchars", Usage: "allchars A",
			Help:    "Whether A has items, and they are all characters.",
			Example: "allchars 'abc'", Result: "l"}, Unary: allOfKind(arrays.KindChar)},
		{Doc: prim.Doc{Name: "allnumeric", Usage: "allnumeric A",
			Help:    "Whether A has items, and they are all numeric atoms of one type.",
			Example: "EACH allnumeric [1 2,1 2.5]", Result: "lo"}, Unary: allNumeric},
	},
}

func pairEqual(_ *heap.Heap, a, b value) value { return arrays.Bool(arrays.Equal(a, b)) }

func pairUnequal(_ *heap.Heap, a, b value) value { return arrays.Bool(!arrays.Equal(a, b)) }

func allEqual(h *heap.Heap, a value) value { return arrays.Bool(itemsEqual(h, a)) }

func notAllEqual(h *heap.Heap, a value) value { return arrays.Bool(!itemsEqual(h, a)) }

func itemsEqual(h *heap.Heap, a value) bool {
	n := a.Tally()
	if n > 2 && heap.IsFlat(a) {
		list := h.AsList(a)
		return arrays.Equal(heap.Window(list, 0, n-1), heap.Window(list, 1, n-1))
	}
	for i := 1; i < n; i++ {
		if h.Poll(); !arrays.Equal(a.Item(0), a.Item(i)) {
			return false
		}
	}
	return true
}

func isSimple(_ *heap.Heap, a value) value { return arrays.Bool(heap.IsSimple(a)) }

func isEmpty(_ *heap.Heap, a value) value { return arrays.Bool(a.Tally() == 0) }

func isKind(kind arrays.Kind) func(*heap.Heap, value) value {
	return func(_ *heap.Heap, a value) value { return arrays.Bool(a.Kind() == kind) }
}

func isFault(h *heap.Heap, a value) value {
	h.Seen(a)
	return arrays.Bool(a.Kind() == arrays.KindFault)
}

// isKindBelow tests for the kinds that sort before limit.
func isKindBelow(limit arrays.Kind) func(*heap.Heap, value) value {
	return func(_ *heap.Heap, a value) value { return arrays.Bool(a.Kind() < limit) }
}

func isString(_ *heap.Heap, a value) value {
	return arrays.Bool(heap.IsList(a) && holdsOnly(a, arrays.KindChar))
}

func allOfKind(kind arrays.Kind) func(*heap.Heap, value) value {
	return func(_ *heap.Heap, a value) value { return arrays.Bool(a.Tally() > 0 && holdsOnly(a, kind)) }
}

func allNumeric(_ *heap.Heap, a value) value {
	kind := heap.First(a).Kind()
	return arrays.Bool(a.Tally() > 0 && kind < arrays.KindChar && holdsOnly(a, kind))
}

// holdsOnly reports whether every real item of a is of a kind.
func holdsOnly(a value, kind arrays.Kind) bool {
	if heap.IsFlat(a) {
		return a.Item(0).Kind() == kind
	}
	for i := range a.Tally() {
		if a.Item(i).Kind() != kind {
			return false
		}
	}
	return true
}

var liftedEqual = lift.Equal(matchOp.Binary)
