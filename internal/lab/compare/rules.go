package compare

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// The rules of package model, in a user's words. Each starts with the title of its section in docs/models.md.
const (
	emptyRule   = "One empty list, or many: an empty array hides a virtual item in V4,\nand none in V6."
	equalRule   = "One empty list, or many: V4 tells empty arrays apart by their virtual\nitems, while V6 has one empty array of each shape."
	axesRule    = "Why hide an item: V4 finds the inner axes of an empty array in its\nvirtual item, while V6 has lost them."
	mappingRule = "Mapping reaches the virtual item: V4 applies the operand to the\nvirtual item of an empty array, while V6 does not apply it."
	shapeRule   = "Shapes are suits: the shape of a list, and an address in it, is an\ninteger in V4, and a list of one integer in V6."
	gageRule    = "Shapes are suits: V4 makes a shape of any array, while V6 refuses\nwhat is not one."
	missingRule = "Selection is total: for a missing item V4 uses the first, real or\nvirtual, while V6 gives a fault."
	paddingRule = "Selection is total: V4 pads with the first item and accepts any\ncounts, while V6 pads with a typical item and wants a count an axis."
	placeRule   = "Selection is total: V4 changes nothing at an address that the array\nlacks, while V6 gives a fault."
	maskRule    = "Selection is total: V4 reads any item of a mask but l as o, while V6\nwants Booleans."
	trimRule    = "Trimming: V4 cuts unequal shapes to the shortest, while V6 repeats an\narray of one item and refuses the rest."
	mixRule     = "Trimming: V4 gives items of unequal shapes the shape of the first,\nwhile V6 wants them to agree."
	orderRule   = "Atoms of unlike types: V6 orders them by type, while V4 leaves them\nincomparable."
	faultRule   = "Atoms of unlike types: a fault passes through an operation beside\nmore types of atom in V6 than in V4."
	outsideRule = "None of the models: the result depends on more than the argument, such\nas a file that the run in V6 has changed, or an earlier difference."
	unknownRule = "No single rule is known to explain this."
)

// ruleFor returns the rule that explains why the models differ on an application. op is nil for a transformer.
func ruleFor(name string, op *prim.Op, a value) string {
	has := func(test func(value) bool) bool {
		budget := manyParts
		return hasPart(a, test, &budget)
	}
	hasEmpty := has(func(v value) bool { return v.Tally() == 0 })
	isOneOf := func(names ...string) bool { return slices.Contains(names, name) }
	reduces := op != nil && (op.Pervasion == prim.BinaryPervasive || op.Pervasion == prim.MultiPervasive)
	switch {
	case op != nil && op.Effect == prim.Outside:
		return outsideRule
	case isOneOf("shape"):
		return shapeRule
	case isOneOf("reshape") && (a.Tally() != 2 || a.Item(1).Tally() > 0):
		return gageRule
	case isOneOf("tell", "count"):
		if has(isNoExtent) || !heap.IsSimple(a) {
			return gageRule
		}
		return shapeRule
	case isOneOf("first", "second", "third", "last", "pick", "choose", "reach"):
		return missingRule
	case isOneOf("take", "takeright"):
		return paddingRule
	case isOneOf("place", "placeall", "deepplace"):
		return placeRule
	case isOneOf("FILTER"):
		return maskRule
	case isOneOf("sublist", "cut", "cutall") && a.Tally() == 2:
		if heap.SameShape(a.Item(0), a.Item(1)) || a.Item(0).Tally() == 1 || !isBooleans(a.Item(0)) {
			return maskRule
		}
		return trimRule
	case isOneOf("mix", "blend", "flip") && !hasEmpty:
		return mixRule
	case isOneOf("mix", "blend", "rows", "cols", "split", "raise", "lower", "BYROWS", "BYCOLS", "REDUCEROWS", "REDUCECOLS") && hasEmpty:
		return axesRule
	case (reduces || isOneOf("pack")) && !conforms(a, 100):
		return trimRule
	case reduces && has(func(v value) bool { return v.Kind() == arrays.KindFault }):
		return faultRule
	case reduces && op.Scalar == prim.Compares && a.Tally() > 0:
		return orderRule
	case op == nil && a.Tally() > 0 && !model.ShapesAgree(a) && !hasEmpty:
		return trimRule
	case hasEmpty && isOneOf("equal", "unequal", "in", "notin", "find", "findall", "seek", "cull", "except", "diverse", "like", "allin"):
		return equalRule
	case hasEmpty && op == nil:
		return mappingRule
	case hasEmpty:
		return emptyRule
	case op != nil && op.Effect != prim.Pure:
		return outsideRule
	}
	return unknownRule
}

// hasPart reports whether v or an array within it passes a test. It gives up when it has spent the budget.
func hasPart(v value, test func(value) bool, budget *int) bool {
	if *budget--; test(v) {
		return true
	}
	for i := 0; !v.IsAtom() && i < v.Tally() && *budget > 0; i++ {
		if hasPart(v.Item(i), test, budget) {
			return true
		}
	}
	return false
}

func isNoExtent(v value) bool {
	n, isInt := v.Int()
	return v.IsAtom() && (!isInt || n < 0)
}

func isBooleans(v value) bool {
	_, ok := v.Bools()
	return ok
}

// conforms reports whether a pervasive operation can pair off the items of a, down to a depth, with no rule for
// unequal shapes but that an atom is repeated.
func conforms(a value, depth int) bool {
	var nonAtoms []value
	for i := 0; !heap.IsFlat(a) && i < a.Tally(); i++ {
		if item := a.Item(i); !item.IsAtom() {
			nonAtoms = append(nonAtoms, item)
		}
	}
	if len(nonAtoms) < 2 || depth == 0 {
		return true
	}
	first := nonAtoms[0]
	if slices.ContainsFunc(nonAtoms, func(item value) bool { return item.Valence() > 0 && !heap.SameShape(item, first) }) {
		return false
	}
	for i := 0; i < first.Tally() && !heap.IsFlat(first); i++ {
		column := make([]value, len(nonAtoms))
		for j, item := range nonAtoms {
			column[j] = item.Item(i % item.Tally())
		}
		if !conforms(arrays.List(column...), depth-1) {
			return false
		}
	}
	return true
}
