// Package ops holds the predefined operations that make an array from an array and need no
// workspace. Each is written once for both models, and declared beside its code.
package ops

import (
	"slices"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type (
	value = heap.Value
)

// Groups returns the declarations of the operations, by topic.
func Groups() []prim.Group { return slices.Concat(structuralGroups, atomicGroups) }

// Named returns the operation with that name, which is not an alias, or nil.
func Named(name string) *prim.Op {
	for _, groups := range [][]prim.Group{structuralGroups, atomicGroups} {
		for _, group := range groups {
			for i := range group.Ops {
				if op := &group.Ops[i]; op.Name == name {
					return op
				}
			}
		}
	}
	return nil
}
