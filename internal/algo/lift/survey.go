package lift

import (
	"cmp"

	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

// A Survey is what is known of an operation before it is run.
type Survey struct {
	// Obstacle says why the operation cannot be lifted, or is "".
	Obstacle string
	// NeedsRows is set if it refers to a value of lifted code, and so cannot be applied the plain way.
	NeedsRows bool
	// IsObserved is set if it reports to the debugger or the profiler, which must see every application.
	IsObserved bool
	// Branches is set for a recursion through a mapping. Its rows multiply as it goes down, so it can start with few.
	Branches bool
	// Steps counts its primitives. OnArrays counts those among them that have no short cut for atoms.
	Steps, OnArrays int
	// Code is the first compiled code in it, or nil.
	Code Checkpointer

	parts int
}

// A Checkpointer is the machine that runs some Code.
type Checkpointer interface {
	// Checkpoint returns a function that abandons the calls that are made from now on.
	Checkpoint() (restore func())
	// Identity tells one piece of code from another.
	Identity() uintptr
}

// mostParts ends the survey of a transformer that is applied to itself without end.
const mostParts = 400

// Refuse records an obstacle, unless there is one already.
func (s *Survey) Refuse(obstacle string) { s.Obstacle = cmp.Or(s.Obstacle, obstacle) }

// Operation adds f to the survey.
func (s *Survey) Operation(f operation) {
	if s.parts++; s.parts > mostParts {
		s.Refuse("it is too large")
	}
	if s.Obstacle != "" {
		return
	}
	switch f := f.(type) {
	case *prim.Op:
		s.Primitive(f)
	case *prim.Composition:
		s.Operation(f.G)
		s.Operation(f.F)
	case *prim.Curried:
		s.Operation(f.F)
	case *Bound:
		s.NeedsRows = true
		s.Operation(f.F)
	case *prim.Atlas:
		s.OnArrays++
		for _, g := range f.Ops {
			s.Operation(g)
		}
	case *prim.Transform:
		s.Transformer(f.T)
		s.Operation(f.F)
	case Code:
		f.Survey(s)
	default:
		s.Refuse("it has a part that cannot be looked into")
	}
}

// Primitive adds a predefined operation to the survey.
func (s *Survey) Primitive(op *prim.Op) {
	if s.Steps++; op.Scalar == prim.NoScalar || op.Scalar == prim.Joins || op.Scalar == prim.AddsFirst || op.Scalar == prim.AddsLast {
		s.OnArrays++
	}
	if op.Name == "" {
		s.Refuse("it has a part that cannot be looked into")
	} else if op.Effect != prim.Pure && !op.OnlyReads {
		s.Refuse("it uses " + op.Name + ", which has an effect")
	}
}

// Transformer adds a predefined transformer, without its operand, to the survey.
func (s *Survey) Transformer(t *prim.Transformer) {
	if s.OnArrays++; t.Effect != prim.Pure {
		s.Refuse("it uses " + t.Name + ", which has an effect")
	}
}

// FewestRows returns the number of rows from which lifting pays. The machine is so quick on atoms that
// it takes many for code that may do nothing else.
func (s *Survey) FewestRows(onAtoms bool) int {
	switch {
	case store.Audited:
		return 1
	case s.Branches:
		return FewestBranches
	case s.Code != nil && onAtoms && s.OnArrays == 0:
		return 128
	}
	return FewestRows
}

// IsMapping reports whether t is one of the EACH family.
func IsMapping(t *prim.Transformer) bool {
	return t.ID == id.Each || t.ID == id.EachLeft || t.ID == id.EachRight || t.ID == id.EachBoth
}
