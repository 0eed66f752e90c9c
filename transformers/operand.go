package transformers

import "github.com/nial/nial/internal/value/prim"

// atlasOf returns the operations of f if it is an atlas, and otherwise nil.
func atlasOf(f operation) []operation {
	if atlas, ok := prim.Resolve(f).(*prim.Atlas); ok {
		return atlas.Ops
	}
	return nil
}

// pervadesPairs reports whether f, given a pair, descends to the atoms of both its items in step.
func pervadesPairs(f operation) bool {
	op, ok := prim.Resolve(f).(*prim.Op)
	return ok && (op.Pervasion == prim.BinaryPervasive || op.Pervasion == prim.MultiPervasive)
}

// pervades reports whether f is known to descend to the atoms of its argument, so that EACH f is f.
func pervades(f operation) bool { return pervadesWithin(f, 6) }

// pervadesWithin looks through only so many compositions, because a definition may mention itself.
func pervadesWithin(f operation, levels int) bool {
	switch f := prim.Resolve(f).(type) {
	case *prim.Op:
		return f.Pervasion == prim.UnaryPervasive
	case *prim.Curried:
		return f.Left.IsAtom() && pervadesPairs(f.F)
	case *prim.Composition:
		return levels > 0 && pervadesWithin(f.G, levels-1) && pervadesWithin(f.F, levels-1)
	}
	return false
}
