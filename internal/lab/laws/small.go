package laws

import (
	"iter"
	"slices"
	"sync"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// Small cases are tried in order of weight, so the first to fail is the smallest. A case weighs
// what its arrays and operations do together. An array weighs what its shape and its items do,
// the virtual item included; but Null is as light as an atom.
const (
	heaviestArray = 5
	mostSmall     = 3000 // a weight is left to the random search if it would bring more cases than this
)

// pool returns the operations of small cases, the lightest first.
var pool = sync.OnceValue(func() []pooled {
	return slices.Concat(
		weighing(1, "pass", "first", "(1 +)", "solitary"),
		weighing(2, "rest", "tally", "shape", "reverse", "single", "(7 first)", "(1 findall)"),
		weighing(3, "(0 =)", "list", "link", "last", "empty", "atomic", "valence", "content", "type", "sum", "opposite", "transpose",
			"(0 hitch)", "[pass,pass]", "(EACH first)", "(2 reshape)", "-", "(1 rotate)"),
	)
})

type pooled struct {
	*operand
	weight int
}

func weighing(weight int, texts ...string) (operations []pooled) {
	for _, text := range texts {
		operations = append(operations, pooled{newOperand(text), weight})
	}
	return operations
}

// smallAtoms returns the atoms of small cases by weight, with one of every type.
func smallAtoms() [][]value {
	others := []value{
		heap.Int(2), heap.Int(-1), arrays.Bool(false), arrays.Bool(true), arrays.Real(0.5),
		arrays.Char('a'), arrays.Phrase("p"), arrays.Fault("?f"),
	}
	if model.HasKind(arrays.KindComplex) {
		others = append(others, arrays.Complex(1i))
	}
	return [][]value{1: {heap.Int(0), heap.Int(1)}, 3: others, heaviestArray: nil}
}

var smallShapes = [][][]int{
	1: {{0}, {1}, {2}, {3}, {4}, {}},
	2: {{0, 0}, {0, 1}, {1, 0}},
	3: {{1, 1}, {0, 2}, {2, 0}, {1, 2}, {2, 1}},
	4: {{0, 0, 0}, {0, 1, 2}, {1, 0, 2}, {2, 1, 0}, {1, 1, 1}},
}

// smallArrays returns every small array, by weight.
func smallArrays(h *heap.Heap) [][]value {
	all := smallAtoms()
	all[1] = append(all[1], arrays.Null())
	for weight := 2; weight <= heaviestArray; weight++ {
		for own, shapes := range smallShapes[:min(weight, len(smallShapes))] {
			for _, shape := range shapes {
				tally := heap.TallyOf(shape...)
				for items := range tuples(all, max(tally, 1), weight-own) {
					v := lists.Tabulate(h, shape, func(i int) value { return items[i] }, func() value { return items[0] })
					isRepeat := v.IsAtom() || arrays.Equal(v, arrays.Null()) || tally == 0 && !arrays.Equal(heap.First(v), items[0])
					if !isRepeat {
						all[weight] = append(all[weight], v)
					}
				}
			}
		}
	}
	return all
}

// tuples yields every way to take n things that together have a weight, in a slice that it reuses.
func tuples[T any](byWeight [][]T, n, weight int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		tuple := make([]T, n)
		var fill func(at, left int) bool
		fill = func(at, left int) bool {
			if at == n {
				return left != 0 || yield(tuple)
			}
			for w := 1; w < len(byWeight) && w <= left-(n-1-at); w++ {
				if at == n-1 && w != left {
					continue
				}
				for _, thing := range byWeight[w] {
					if tuple[at] = thing; !fill(at+1, left-w) {
						return false
					}
				}
			}
			return true
		}
		fill(0, weight)
	}
}

// A signature is how many variables of each kind an equation has. Its cases depend on nothing else.
type signature struct{ arrays, operations int }

// smallTrials returns all the cases of each weight in turn, for as long as they are few enough.
func smallTrials(values [][]value, s signature) (trials []trial) {
	operations := make([][]*operand, pool()[len(pool())-1].weight+1)
	for _, op := range pool() {
		operations[op.weight] = append(operations[op.weight], op.operand)
	}
	variables := s.arrays + s.operations
	for weight := variables; weight <= variables*heaviestArray; weight++ {
		lighter := len(trials)
		for share := range weight - s.arrays + 1 {
			for chosen := range tuples(operations, s.operations, share) {
				chosen = slices.Clone(chosen)
				for given := range tuples(values, s.arrays, weight-share) {
					if len(trials) == mostSmall {
						return trials[:lighter]
					}
					trials = append(trials, trial{slices.Clone(given), chosen})
				}
			}
		}
	}
	return trials
}
