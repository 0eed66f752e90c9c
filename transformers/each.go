package transformers

import "github.com/nial/nial/internal/prim"

var mapping = prim.Group{
	Title: "Mapping",
	Transformers: []prim.Transformer{
		{Doc: prim.Doc{Name: "EACH", Usage: "EACH f A",
			Help:    "Applies f to every item of A. The result has the shape of A.",
			Example: "EACH reverse 'abc' 'de'", Result: "['cba','ed']"}, Unary: each},
	},
}

func each(h *heap, f operation, a value) value {
	return h.Map(a, func(item value) value { return f.Apply(h, item) })
}
