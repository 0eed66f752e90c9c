package transformers

import (
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/pack"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var mapping = prim.Group{
	Title: "Mapping",
	Transformers: []prim.Transformer{
		{ID: id.Each, Unary: each, Doc: prim.Doc{
			Name: "EACH", Usage: "EACH f A",
			Help:    "Applies f to every item of A. The result has the shape of A.",
			Example: "EACH reverse 'abc' 'de'", Result: "['cba','ed']"}},
		{ID: id.EachLeft, Unary: ofPair("EACHLEFT", eachLeft), Binary: eachLeft, Doc: prim.Doc{
			Name: "EACHLEFT", Usage: "A EACHLEFT f B",
			Help:    "Applies f between every item of A and the whole of B. The result has the shape of A.",
			Example: "1 2 EACHLEFT take 'abc'", Result: "['a','ab']"}},
		{ID: id.EachRight, Unary: ofPair("EACHRIGHT", eachRight), Binary: eachRight, Doc: prim.Doc{
			Name: "EACHRIGHT", Usage: "A EACHRIGHT f B",
			Help:    "Applies f between the whole of A and every item of B. The result has the shape of B.",
			Example: "2 EACHRIGHT take 'abc' 'def'", Result: "['ab','de']"}},
		{ID: id.EachBoth, Unary: ofPair("EACHBOTH", eachBoth), Binary: eachBoth, Doc: prim.Doc{
			Name: "EACHBOTH", Usage: "A EACHBOTH f B",
			Help:    "Applies f between corresponding items of A and B, which are brought to one shape as by pack.",
			Example: "1 2 EACHBOTH take 'abc' 'def'", Result: "['a','de']"}},
		{ID: id.EachAll, Unary: eachAll, Doc: prim.Doc{
			Name: "EACHALL", Usage: "EACHALL f A",
			Help:    "Applies f to every group of corresponding items of the items of A: EACH f pack A.",
			Example: "EACHALL link 'ab' 'cd' 'ef'", Result: "['ace','bdf']"}},
		{ID: id.Leaf, Unary: leaf, Doc: prim.Doc{
			Name: "LEAF", Usage: "LEAF f A",
			Help:    "Applies f to every atom of A, at any depth.",
			Example: "LEAF isinteger [1,[2.5,3]]", Result: "[l,ol]"}},
		{ID: id.Twig, Unary: twig, Doc: prim.Doc{
			Name: "TWIG", Usage: "TWIG f A",
			Help:    "Applies f to every simple array in A, at any depth.",
			Example: "TWIG sum [1 2,[3 4,5 6]]", Result: "[3,7 11]"}},
	},
}

func each(h *heap.Heap, f operation, a value) value {
	n := a.Tally()
	if n == 0 || a.IsAtom() {
		return lists.Map(h, a, func(item value) value { return f.Apply(h, item) })
	} else if results, ok := lift.Each(h, f, n, items(a)); ok {
		return h.Like(results, a)
	}
	if code, ok := f.(prim.Mapper); ok {
		return h.FreshLike(code.Map(h, a), a)
	}
	return h.FreshLike(prim.Map(h, f, a), a)
}

// items and whole say how an array is to be the arguments of many applications.
func items(a value) prim.Arguments { return prim.Arguments{Value: a} }
func whole(a value) prim.Arguments { return prim.Arguments{Value: a, IsSame: true} }

func eachLeft(h *heap.Heap, f operation, a, b value) value {
	if results, ok := lift.Each(h, f, a.Tally(), items(a), whole(b)); ok {
		return h.Like(results, a)
	}
	return lists.Map(h, a, func(item value) value {
		h.Poll()
		return f.ApplyPair(h, item, b)
	})
}

func eachRight(h *heap.Heap, f operation, a, b value) value {
	if results, ok := lift.Each(h, f, b.Tally(), whole(a), items(b)); ok {
		return h.Like(results, b)
	}
	return lists.Map(h, b, func(item value) value {
		h.Poll()
		return f.ApplyPair(h, a, item)
	})
}

func eachBoth(h *heap.Heap, f operation, a, b value) value {
	if pervadesPairs(f) {
		return f.ApplyPair(h, a, b)
	}
	a, b, ok := pack.Align(h, a, b)
	switch {
	case !ok:
		return h.Fault("?conform")
	case a.Valence() == 0:
		return eachRight(h, f, a.Item(0), b)
	case b.Valence() == 0:
		return eachLeft(h, f, a, b.Item(0))
	}
	if results, ok := lift.Each(h, f, a.Tally(), items(a), items(b)); ok {
		return h.Like(results, a)
	}
	return lists.Tabulate(h, heap.ShapeOf(a),
		func(i int) value {
			h.Poll()
			return f.ApplyPair(h, a.Item(i), b.Item(i))
		},
		func() value { return f.ApplyPair(h, heap.First(a), heap.First(b)) })
}

func eachAll(h *heap.Heap, f operation, a value) value {
	if isPair(a) && heap.SameShape(a.Item(0), a.Item(1)) {
		return eachBoth(h, f, a.Item(0), a.Item(1))
	}
	return each(h, f, pack.Pack(h, a))
}

func isPair(a value) bool { return heap.IsList(a) && a.Tally() == 2 }

func leaf(h *heap.Heap, f operation, a value) value {
	if pervades(f) {
		return f.Apply(h, a)
	}
	h.WillRebuild(a)
	return descend(h, a, nil, func(part value) (value, bool) {
		switch {
		case part.IsAtom():
			return f.Apply(h, part), true
		case heap.IsSimple(part):
			return each(h, f, part), true
		case heap.IsCompact(part):
			return eachDescent(h, &prim.Transformer{Doc: prim.Doc{Name: "LEAF"}, ID: id.Leaf, Unary: leaf}, f, part)
		}
		return part, false
	})
}

func twig(h *heap.Heap, f operation, a value) value {
	h.WillRebuild(a)
	return descend(h, a, nil, func(part value) (value, bool) {
		if heap.IsSimple(part) {
			return f.Apply(h, part), true
		} else if heap.IsCompact(part) {
			return eachDescent(h, &prim.Transformer{Doc: prim.Doc{Name: "TWIG"}, ID: id.Twig, Unary: twig}, f, part)
		}
		return part, false
	})
}

// eachDescent does LEAF or TWIG on all the items of a at once. If it cannot, it returns a and false.
func eachDescent(h *heap.Heap, t *prim.Transformer, f operation, a value) (value, bool) {
	results, ok := lift.EachWithin(h, &prim.Transform{T: t, F: f}, a)
	if !ok {
		return a, false
	}
	return h.Like(results, a), true
}
