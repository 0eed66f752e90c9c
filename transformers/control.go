package transformers

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var control = prim.Group{
	Title: "Controlling application",
	Transformers: []prim.Transformer{
		{ID: id.Converse, Binary: converse, Doc: prim.Doc{
			Name: "CONVERSE", Usage: "A CONVERSE f B",
			Help:    "Applies f to the arguments in the other order: B f A.",
			Example: "'abcde' CONVERSE pick 2", Result: "`c"}},
		{Unary: ofPair("FOLD", fold), Binary: fold, Doc: prim.Doc{
			Name: "FOLD", Usage: "N FOLD f A",
			Help:    "Applies f to A, then to the result, and so on, N times in all.",
			Example: "10 FOLD (2 *) 1", Result: "1024"}},
		{Unary: converge, Doc: prim.Doc{
			Name: "CONVERGE", Soft: true, Usage: "CONVERGE f A",
			Help: "Applies f to A, then to the result, and so on, until a result equals the one before it, or the " +
				"results go round among reals that differ only by rounding.",
			Example: "CONVERGE (OP X { X + (9 / X) / 2 }) 1.", Result: "3."}},
		{Unary: try, Binary: tryPair, Doc: prim.Doc{
			Name: "TRY", Soft: true, Usage: "TRY f A, TRY [f,g] A",
			Help: "The result of f A, during which no fault triggers. With g, a result that is a fault other than " +
				"?noexpr goes to g.",
			Example: "EACH TRY [tonumber, 0 first] ['12','NA']", Result: "12 0"}},
		{ID: id.Fork, Unary: fork, Doc: prim.Doc{
			Name: "FORK", Usage: "FORK [test,f,...,g] A",
			Help: "Tries each test on A, and applies the operation after the first that is true. If none is, " +
				"it applies the odd one at the end, or gives ?noexpr.",
			Example: "EACH FORK [0 >,opposite,10 *] -3 4", Result: "3 40"}},
		{Unary: iterate, Doc: prim.Doc{
			Name: "ITERATE", Usage: "ITERATE f A",
			Help:    "Applies f to the items of A in turn, for its effect. Gives the last result, or ?noexpr.",
			Example: "ITERATE opposite 3 4 5", Result: "-5"}},
		{Unary: team, Doc: prim.Doc{
			Name: "TEAM", Usage: "TEAM [f,g,...] A",
			Help:    "Applies each operation of an atlas to the corresponding item of A. Any other operation is applied to A.",
			Example: "TEAM [sum,max] [1 2,3 4]", Result: "3 4"}},
	},
}

func converse(h *heap.Heap, f operation, a, b value) value { return f.ApplyPair(h, b, a) }

func fold(h *heap.Heap, f operation, n, a value) value {
	times, ok := n.Int()
	if !ok {
		return h.Fault("?the count for a FOLD transform must be an integer")
	}
	result := a
	for range times {
		h.Poll()
		result = prim.Pass(h, f, result)
	}
	return result
}

func try(h *heap.Heap, f operation, a value) value {
	return trying(h, f, func(f operation) value { return f.Apply(h, a) })
}

func tryPair(h *heap.Heap, f operation, a, b value) value {
	return trying(h, f, func(f operation) value { return f.ApplyPair(h, a, b) })
}

func trying(h *heap.Heap, f operation, apply func(f operation) value) value {
	var handler operation
	if parts := atlasOf(f); len(parts) == 2 {
		f, handler = parts[0], parts[1]
	}
	result := h.Quietly(func() value { return apply(f) })
	if handler == nil || result.Kind() != arrays.KindFault || heap.IsNoExpr(result) {
		return result
	}
	h.Seen(result)
	return handler.Apply(h, result)
}

func fork(h *heap.Heap, f operation, a value) value {
	branches := atlasOf(f)
	if len(branches) < 2 {
		return h.Fault("?FORK needs an atlas of two or more operations")
	}
	for ; len(branches) >= 2; branches = branches[2:] {
		switch holds, ok := branches[0].Apply(h, a).Bool(); {
		case !ok:
			return h.Fault("?L")
		case holds:
			return branches[1].Apply(h, a)
		}
	}
	if len(branches) == 0 {
		return heap.NoExpr
	}
	return branches[0].Apply(h, a)
}

func iterate(h *heap.Heap, f operation, a value) value {
	result := heap.NoExpr
	for i := range a.Tally() {
		h.Poll()
		h.Discard(result)
		result = f.Apply(h, a.Item(i))
	}
	return result
}

func team(h *heap.Heap, f operation, a value) value {
	members := atlasOf(f)
	switch {
	case members == nil:
		return f.Apply(h, a)
	case len(members) != a.Tally():
		return h.Fault("?a TEAM transform needs as many items as its atlas has operations")
	}
	results := h.Build(len(members))
	for i, member := range members {
		results.Add(member.Apply(h, a.Item(i)))
	}
	return h.Like(results.List(), a)
}
