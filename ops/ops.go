// Package ops holds the predefined operations that make an array from an array and need no
// workspace. Each is written once for both models, and declared beside its code.
//
// A Go program finds one with [Lookup], and can then apply it to values and read its help.
package ops

import (
	"slices"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type (
	value = heap.Value
)

// Groups returns a copy of the declarations of the operations, by topic.
func Groups() []prim.Group {
	groups := slices.Concat(structuralGroups, atomicGroups)
	for i := range groups {
		groups[i] = groups[i].Copy()
	}
	return groups
}

// Named returns a copy of the declaration with that name, which is not an alias, or nil.
// To apply an operation, use [Lookup].
func Named(name string) *prim.Op {
	if op := original(name); op != nil {
		return new(op.Copy())
	}
	return nil
}

func original(name string) *prim.Op {
	for op := range declarations {
		if op.Name == name {
			return op
		}
	}
	return nil
}

// declarations yields the originals, which callers outside this package must never be able to reach.
func declarations(yield func(*prim.Op) bool) {
	for _, groups := range [][]prim.Group{structuralGroups, atomicGroups} {
		for _, group := range groups {
			for i := range group.Ops {
				if !yield(&group.Ops[i]) {
					return
				}
			}
		}
	}
}
