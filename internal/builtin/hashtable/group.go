package hashtable

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// Variables is what acreate needs of the workspace.
type Variables interface {
	// AssignGlobal gives v to the global variable with that name, in any case, and makes the variable
	// if it is new. It reports whether the name can be a variable's.
	AssignGlobal(h *heap.Heap, name string, v heap.Value) bool
}

// Group returns the operations on the Registry's tables.
func (r *Registry) Group(variables Variables) prim.Group {
	const ages = `(tnew [["ann,31],["bob,27]])`
	ops := []prim.Op{{
		Doc: prim.Doc{Name: "_tcreate", Usage: "_tcreate Capacity",
			Help:    "A new, empty table. Any array can be a key. A table is shared, not copied: all who hold it see its changes.",
			Example: "tcount _tcreate 100", Result: "0"},
		Unary: r.create,
	}, {
		Doc: prim.Doc{Name: "tnew", Usage: "tnew Pairs",
			Help:    "A new table with the pairs of a key and a value.",
			Example: "tcount " + ages, Result: "2"},
		Unary: r.fromPairs,
	}, {
		Doc: prim.Doc{Name: "acreate", Usage: "acreate Name Pairs",
			Help:    "Assigns a new table with the pairs of a key and a value to the global variable that a phrase or string names.",
			Example: `{ acreate "Ages [["ann,31]]; "ann apick value "Ages }`, Result: "31"},
		Binary: func(h *heap.Heap, name, pairs value) value { return r.createNamed(h, variables, name, pairs) },
		Effect: prim.Evaluates,
	}, {
		Doc: prim.Doc{Name: "istable", Usage: "istable A",
			Help:    "Whether A is a table made by _tcreate, tnew or acreate.",
			Example: "istable tnew Null", Result: "l"},
		Unary: func(_ *heap.Heap, a value) value { return arrays.Bool(r.lookup(a) != nil) },
	}, {
		Doc: prim.Doc{Name: "_tset", Usage: "Table _tset Key Value",
			Help:    "Stores the value under the key, and returns the value.",
			Example: `{ T := tnew Null; T _tset "pi 3; T _tget "pi }`, Result: "3"},
		Binary: r.binary(setPair),
	}, {
		Doc: prim.Doc{Name: "aupdate", Usage: "Table aupdate Key Value",
			Help:    "Stores the value under the key.",
			Example: `{ T := tnew Null; T aupdate "pi 3; "pi apick T }`, Result: "3"},
		Binary: r.binary(func(h *heap.Heap, t *table, pair value) value { return update(h, t, h.List(pair)) }),
	}, {
		Doc: prim.Doc{Name: "aupdateall", Usage: "Table aupdateall Pairs",
			Help:    "Stores each pair of a key and a value.",
			Example: "{ T := tnew Null; T aupdateall [1 10,2 20]; atally T }", Result: "2"},
		Binary: r.binary(update),
	}, {
		Doc: prim.Doc{Name: "_tget", Usage: "Table _tget Key, or Table _tget Key Default",
			Help: "The value under the key. If there is none, the default or else a fault. " +
				"A pair is read as a key and a default unless it is a key of the table, so give a default with a key that is a pair.",
			Example: ages + ` _tget "cy 0`, Result: "0"},
		Binary: r.binary(get),
	}, {
		Doc: prim.Doc{Name: "apick", Usage: "Key apick Table",
			Help: "The value under the key, or a fault. While the table has no keys but integers, phrases and strings, " +
				"a pair that starts with one of those is a key and a default, as for _tget; ahas tests for any key.",
			Example: `"bob apick ` + ages, Result: "27"},
		Binary: flipped(r.binary(pick)),
	}, {
		Doc: prim.Doc{Name: "ahas", Usage: "Table ahas Key", Soft: true,
			Help:    "Whether the table has the key.",
			Example: "(tnew [[3 4,7]]) ahas 3 4", Result: "l"},
		Binary: r.binary(has),
	}, {
		Doc: prim.Doc{Name: "achoose", Usage: "Keys achoose Table",
			Help:    "The values under an array of keys.",
			Example: `"bob "ann achoose ` + ages, Result: "27 31"},
		Binary: flipped(r.binary(func(h *heap.Heap, t *table, keys value) value {
			return lists.Map(h, keys, func(key value) value { return pick(h, t, key) })
		})),
	}, {
		Doc: prim.Doc{Name: "_tdel", Usage: "Table _tdel Key",
			Help:    "Removes the key and its value. The result is 1 if it was there, and 0 if not.",
			Example: ages + ` _tdel "ann`, Result: "1"},
		Binary: func(h *heap.Heap, handle, key value) value { return r.remove(h, handle, key, heap.Int(1), heap.Int(0)) },
	}, {
		Doc: prim.Doc{Name: "aremove", Usage: "Table aremove Key",
			Help:    "Removes the key and its value, and says whether it was there.",
			Example: ages + ` aremove "cy`, Result: "o"},
		Binary: func(h *heap.Heap, handle, key value) value {
			return r.remove(h, handle, key, arrays.Bool(true), arrays.Bool(false))
		},
	}, {
		Doc: prim.Doc{Name: "_getkeys", Aliases: []string{"atell"}, Usage: "_getkeys Table",
			Help:    "The list of the keys, in the order in which they came unless one has been removed.",
			Example: "_getkeys " + ages, Result: `"ann "bob`},
		Unary: r.unary(func(h *heap.Heap, t *table) value { return t.keys(h) }),
	}, {
		Doc: prim.Doc{Name: "apickall", Usage: "apickall Table",
			Help:    "The list of the values, in the order of atell.",
			Example: "apickall " + ages, Result: "31 27"},
		Unary: r.unary(func(h *heap.Heap, t *table) value { return t.values(h) }),
	}, {
		Doc: prim.Doc{Name: "tcount", Aliases: []string{"atally"}, Usage: "tcount Table",
			Help:    "The number of keys.",
			Example: "tcount " + ages, Result: "2"},
		Unary: r.unary(func(_ *heap.Heap, t *table) value { return heap.Int(len(t.entries)) }),
	}, {
		Doc: prim.Doc{Name: "tsize", Aliases: []string{"acapacity"}, Usage: "tsize Table",
			Help:    "The capacity of the table, a power of two that grows as needed.",
			Example: "tsize _tcreate 100", Result: "128"},
		Unary: r.unary(func(_ *heap.Heap, t *table) value { return heap.Int(len(t.slots)) }),
	}, {
		// It is soft because stored workspaces and programs may have the name for their own.
		Doc: prim.Doc{Name: "tprobes", Usage: "tprobes Table", Soft: true,
			Help:    "How many places the latest store into the table looked at, or 0 before the first.",
			Example: "tprobes tnew [1 10]", Result: "1"},
		Unary: r.unary(func(_ *heap.Heap, t *table) value { return heap.Int(t.probes) }),
	}, {
		Doc: prim.Doc{Name: "tsetm", Usage: "Table tsetm A",
			Help:    "Keeps A with the table as its metadata, apart from the keys, and returns A.",
			Example: "{ T := tnew Null; T tsetm 'note'; tgetm T }", Result: "'note'"},
		Binary: r.binary(func(h *heap.Heap, t *table, meta value) value { t.meta = keep(h, meta); return meta }),
	}, {
		Doc: prim.Doc{Name: "tgetm", Usage: "tgetm Table",
			Help:    "The metadata of the table, which starts as Null.",
			Example: "tgetm tnew Null", Result: "Null"},
		Unary: r.unary(func(_ *heap.Heap, t *table) value { return t.meta }),
	}, {
		Doc: prim.Doc{Name: "aequal", Usage: "Table aequal Table",
			Help:    "Whether two tables have the same keys, with equal values.",
			Example: "(tnew [1 10,2 20]) aequal (tnew [2 20,1 10])", Result: "l"},
		Binary: r.binary(r.equal),
	}}
	for i := range ops {
		ops[i].Effect = max(ops[i].Effect, prim.Stateful)
	}
	return prim.Group{Title: "Tables", Ops: ops}
}
