package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/search"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

var searching = prim.Group{
	Title: "Searching and sets",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "in", Usage: "X in A",
			Help:    "Whether X is an item of A.",
			Example: "5 in 4 5 6", Result: "l"},
			Traits: prim.Traits{ID: id.In}, Binary: isIn,
			Lifted: prim.Lifted{Binary: lift.In}},
		{Doc: prim.Doc{Name: "notin", Usage: "X notin A",
			Help:    "Whether X is not an item of A.",
			Example: "5. notin 4 5 6", Result: "l"},
			Traits: prim.Traits{ID: id.NotIn}, Unary: asForm(isNotIn), Binary: isNotIn,
			Lifted: lift.Negated(lift.In)},
		{Doc: prim.Doc{Name: "find", Usage: "X find A",
			Help: "The address of the first item of A that equals X. If there is none, the shape of A as an " +
				"address.",
			Example: "`n find 'banana'", Result: "2"},
			Traits: prim.Traits{ID: id.Find}, Binary: find,
			Lifted: prim.Lifted{Binary: lift.Find}},
		{Doc: prim.Doc{Name: "findall", Usage: "X findall A",
			Help:    "The list of the addresses of all the items of A that equal X.",
			Example: "`n findall 'banana'", Result: "2 4"}, Binary: findAll},
		{Doc: prim.Doc{Name: "seek", Usage: "X seek A",
			Help:    "The pair of X in A and X find A.",
			Example: "`x seek 'banana'", Result: "o 6"}, Binary: seek},
		{Doc: prim.Doc{Name: "allin", Usage: "A allin B",
			Help:    "Whether every item of A is an item of B.",
			Example: "'nab' allin 'banana'", Result: "l"}, Unary: asForm(allIn), Binary: allIn},
		{Doc: prim.Doc{Name: "like", Usage: "A like B",
			Help:    "Whether A and B hold the same items, in whatever order and however often.",
			Example: "'nab' like 'banana'", Result: "l"}, Unary: asForm(like), Binary: like},
		{Doc: prim.Doc{Name: "except", Usage: "A except B",
			Help:    "The list of the items of A that are not items of B.",
			Example: "'banana' except 'n'", Result: "'baaa'"}, Binary: except,
			Lifted: prim.Lifted{Binary: lift.Except}},
		{Doc: prim.Doc{Name: "cull", Usage: "cull A",
			Help:    "The list of the items of A without repetitions, in order of first appearance.",
			Example: "cull 'banana'", Result: "'ban'"}, Unary: cull,
			Lifted: prim.Lifted{Unary: lift.Cull}},
		{Doc: prim.Doc{Name: "diverse", Usage: "diverse A",
			Help:    "Whether no two items of A are equal.",
			Example: "diverse 'banana'", Result: "o"}, Unary: diverse},
	},
}

func isIn(h *heap.Heap, x, a value) value { return arrays.Bool(search.Index(h, x, a) >= 0) }

func isNotIn(h *heap.Heap, x, a value) value { return arrays.Bool(search.Index(h, x, a) < 0) }

func find(h *heap.Heap, x, a value) value { return addressFound(h, a, search.Index(h, x, a)) }

func seek(h *heap.Heap, x, a value) value {
	i := search.Index(h, x, a)
	return h.List(arrays.Bool(i >= 0), addressFound(h, a, i))
}

func addressFound(h *heap.Heap, a value, i int) value {
	if i < 0 {
		return gageOfShape(h, a)
	}
	return index.Address(h, a, i)
}

func findAll(h *heap.Heap, x, a value) value { return index.Addresses(h, a, search.Indexes(h, x, a)) }

func allIn(h *heap.Heap, a, b value) value { return arrays.Bool(isSubset(h, a, b)) }

func like(h *heap.Heap, a, b value) value { return arrays.Bool(isSubset(h, a, b) && isSubset(h, b, a)) }

func isSubset(h *heap.Heap, a, b value) bool {
	return a.Tally() == 0 || kernel.Count(heap.BitsOf(search.Members(h, a, b))) == a.Tally()
}

func except(h *heap.Heap, a, b value) value {
	if a.Tally() == 0 {
		return h.Vacate(a)
	}
	if few, ok := search.FewIntsExcept(h, a, b); ok {
		return few
	}
	members := search.Members(h, a, b)
	defer h.Recycle(members)
	mask := heap.BitsOf(members)
	kernel.Not(mask, mask, a.Tally())
	return lists.Compress(h, a, mask)
}

func cull(h *heap.Heap, a value) value { return lists.Compress(h, a, search.Firsts(h, a)) }

func diverse(h *heap.Heap, a value) value {
	return arrays.Bool(kernel.Count(search.Firsts(h, a)) == a.Tally())
}
