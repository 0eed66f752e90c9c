package discover

import (
	"cmp"
	"slices"
)

// mostTerms bounds the terms of one size, of which there are several times more with each size.
const mostTerms = 200_000

// An enumerator makes larger terms out of the distinct ones: those that are equal to no earlier term.
type enumerator struct {
	*signature
	distinct map[int][]*term // by size
}

// terms returns the terms of a size, or false if they are too many. The more general come first, so that a law is
// found before its instances.
func (e *enumerator) terms(size int) (terms []*term, ok bool) {
	if size == 1 {
		return e.leaves(), true
	}
	for own := 1; own < size; own++ {
		prefix, infix := e.heads(own)
		for _, head := range prefix {
			for _, arg := range e.distinct[size-own] {
				terms = append(terms, head.on(arg))
			}
			if len(terms) > mostTerms {
				return nil, false
			}
		}
		for _, head := range infix {
			for leftSize := 1; leftSize < size-own; leftSize++ {
				for _, left := range e.distinct[leftSize] {
					for _, right := range e.distinct[size-own-leftSize] {
						terms = append(terms, head.on(pairOf(left, right)))
					}
					if len(terms) > mostTerms {
						return nil, false
					}
				}
			}
		}
	}
	generality := make(map[*term]int, len(terms))
	for _, t := range terms {
		generality[t] = t.generality()
	}
	slices.SortStableFunc(terms, func(a, b *term) int { return cmp.Compare(generality[b], generality[a]) })
	return terms, true
}

func (e *enumerator) leaves() []*term {
	leaves := []*term{leaf(arrayVariable, 0)}
	if e.has(func(s symbol) bool { return s.Infix }) {
		for n := 1; n < mostArrays; n++ {
			leaves = append(leaves, leaf(arrayVariable, n))
		}
	}
	for n, s := range e.Symbols {
		if s.Kind == constant && !s.Lacking {
			leaves = append(leaves, leaf(constant, n))
		}
	}
	return leaves
}

// heads returns the operations of a size, each applied to a hole: those that take one argument, and those that take two.
func (e *enumerator) heads(size int) (prefix, infix []*term) {
	add := func(head term, isPrefix, isInfix bool) {
		head.Arg = leaf(hole, 0)
		if isPrefix {
			prefix = append(prefix, made(head))
		}
		if isInfix {
			infix = append(infix, made(head))
		}
	}
	var operands []*term
	if size > 1 {
		operands = e.operands(size - 1)
	} else if e.has(func(s symbol) bool { return s.Kind == transform }) {
		takesPairs := e.has(func(s symbol) bool { return s.Kind == transform && s.Infix })
		for n := range mostOperations {
			add(term{Kind: operationVariable, N: n}, true, takesPairs)
		}
	}
	for n, s := range e.Symbols {
		switch {
		case s.Lacking:
		case s.Kind == operation && size == 1:
			add(term{Kind: operation, N: n}, s.Prefix, s.Infix)
		case s.Kind == transform:
			for _, operand := range operands {
				add(term{Kind: transform, N: n, Operand: operand}, s.Prefix, s.Infix)
			}
		}
	}
	return prefix, infix
}

// operands returns what a transformer may be given: the distinct compositions, and the operations that are only infix.
func (e *enumerator) operands(size int) (operands []*term) {
	for _, t := range e.distinct[size+1] {
		if inner := t.innermost(); inner.Kind == arrayVariable && inner.N == 0 {
			operands = append(operands, t.around(leaf(hole, 0)))
		}
	}
	_, infix := e.heads(size)
	for _, head := range infix {
		if head.Kind != operationVariable && !e.Symbols[head.N].Prefix {
			operands = append(operands, head)
		}
	}
	return operands
}
