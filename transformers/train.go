package transformers

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var trains = prim.Group{
	Title: "Trains",
	Transformers: []prim.Transformer{
		{ID: id.Train, Unary: train, Binary: trainOfPair, Doc: prim.Doc{
			Name: "TRAIN", Usage: "TRAIN [f,g,h] A", Soft: true,
			Help: "The fork (f A) g (h A), or with two operations the hook A f (g A). A longer train groups " +
				"from the right.",
			Example: "TRAIN [sum,/,tally] 2 4 9", Result: "5."}},
		{ID: id.Hook, Binary: hook, Doc: prim.Doc{
			Name: "HOOK", Usage: "A HOOK [f,g,...] B", Soft: true,
			Help:    "The dyadic hook: A f (TRAIN [g,...] B).",
			Example: "3 HOOK [+,reciprocal] 4", Result: "3.25"}},
		{ID: id.Reflex, Unary: reflex, Doc: prim.Doc{
			Name: "REFLEX", Usage: "REFLEX f A", Soft: true,
			Help:    "Applies f between A and itself.",
			Example: "REFLEX * 1 2 3", Result: "1 4 9"}},
	},
}

func train(h *heap.Heap, f operation, a value) value {
	cars := atlasOf(f)
	if len(cars) == 0 {
		return f.Apply(h, a)
	}
	return runTrain(h, cars, a)
}

func trainOfPair(h *heap.Heap, f operation, a, b value) value {
	cars := atlasOf(f)
	if len(cars)%2 == 0 {
		pair := h.List(a, b)
		defer h.Release(h.Hold(pair))
		return train(h, f, pair)
	}
	return runForks(h, cars, func(tine operation) value { return tine.ApplyPair(h, a, b) })
}

func runTrain(h *heap.Heap, cars []operation, a value) value {
	if len(cars)%2 == 0 {
		return prim.PassRight(h, cars[0], a, runTrain(h, cars[1:], a))
	}
	return runForks(h, cars, func(tine operation) value { return tine.Apply(h, a) })
}

// runForks runs a train of odd length. Its tines, the first operation, the third and so on, are
// applied from the left, and the operations between them join their results from the right.
func runForks(h *heap.Heap, cars []operation, apply func(tine operation) value) value {
	defer h.Release(h.Mark())
	lefts := make([]value, 0, 4)
	for i := 0; i < len(cars)-1; i += 2 {
		left := apply(cars[i])
		h.Hold(left)
		lefts = append(lefts, left)
	}
	result := apply(cars[len(cars)-1])
	for i := len(lefts) - 1; i >= 0; i-- {
		result = prim.PassRight(h, cars[2*i+1], lefts[i], result)
	}
	return result
}

func hook(h *heap.Heap, f operation, a, b value) value {
	switch cars := atlasOf(f); len(cars) {
	case 0:
		return f.ApplyPair(h, a, b)
	case 1:
		return cars[0].ApplyPair(h, a, b)
	default:
		return prim.PassRight(h, cars[0], a, runTrain(h, cars[1:], b))
	}
}

func reflex(h *heap.Heap, f operation, a value) value { return f.ApplyPair(h, a, a) }
