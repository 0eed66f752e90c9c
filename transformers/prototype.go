package transformers

import (
	"github.com/nial/nial/internal/builtin/apl"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var prototypes = prim.Group{
	Title: "APL's prototype functions",
	Transformers: []prim.Transformer{
		{Unary: proto, Doc: prim.Doc{
			Name: "PROTO", Usage: "PROTO f A", Soft: true, V4Only: true,
			Help: "Applies the prototype function of f, which stands in for f on the prototype of an empty array. " +
				"It objects to the shapes and types that APL would, but never to a zero.",
			Example: "PROTO / [0 0,0]", Result: "0 0"}},
		{Unary: apl.ApplyAPL, Doc: prim.Doc{
			Name: "APL", Usage: "APL f A", Soft: true, V4Only: true,
			Help: "Applies f under APL's rule for empty arrays: an empty result hides the type of what PROTO f " +
				"gives for the prototypes of the arguments, and a fault that arises there is the result.",
			Example: "APL EACH reciprocal Null", Result: "Null"}},
	},
}

func proto(h *heap.Heap, f operation, a value) value { return apl.Function(f).Apply(h, a) }
