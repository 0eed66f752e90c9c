package discover

import (
	"cmp"
	"slices"
	"strings"
)

// A kind is what stands at the root of a term.
type kind uint8

const (
	arrayVariable     kind = iota // variable N
	constant                      // symbol N
	hole                          // the argument, within the operand of a transformer
	pair                          // the two arguments of an infix operation
	operation                     // symbol N, applied to Arg
	operationVariable             // variable N, applied to Arg
	transform                     // symbol N with an Operand, applied to Arg
)

// A term is an array expression, and never changes. An operand is a term too, with a hole for its argument, so one
// law can rewrite both mix rows A and EACH (mix rows) A. The fields are exported so that builds can exchange terms.
type term struct {
	Kind    kind
	N       int
	Operand *term  `json:",omitempty"`
	Arg     *term  `json:",omitempty"` // of a pair, the left
	Right   *term  `json:",omitempty"`
	Size    int    // how many names it is written with
	Key     uint64 // a hash, which stands for the term when terms are compared
}

// made returns t with its Size and Key filled in.
func made(t term) *term {
	t.Size, t.Key = 1, mix(uint64(t.Kind), uint64(t.N))
	if t.Kind == hole || t.Kind == pair {
		t.Size = 0
	}
	for _, part := range t.parts() {
		if part != nil {
			t.Size, t.Key = t.Size+part.Size, mix(t.Key, part.Key)
		}
	}
	return &t
}

// mix combines two hashes, by the steps of SplitMix64.
func mix(a, b uint64) uint64 {
	x := (a+1)*0x9e3779b97f4a7c15 + b
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func leaf(k kind, n int) *term { return made(term{Kind: k, N: n}) }

func pairOf(left, right *term) *term { return made(term{Kind: pair, Arg: left, Right: right}) }

// parts returns the terms directly within t. Those that its kind lacks are nil.
func (t *term) parts() [3]*term { return [3]*term{t.Operand, t.Arg, t.Right} }

func (t *term) withParts(p [3]*term) *term {
	return made(term{Kind: t.Kind, N: t.N, Operand: p[0], Arg: p[1], Right: p[2]})
}

func (t *term) isApplication() bool { return t.Kind >= operation }

// on returns the outermost operation of t, applied to another argument.
func (t *term) on(arg *term) *term { return t.withParts([3]*term{t.Operand, arg}) }

// innermost returns what is left of t without the operations in front.
func (t *term) innermost() *term {
	for t.isApplication() {
		t = t.Arg
	}
	return t
}

// around returns the operations in front of t, applied to another innermost term.
func (t *term) around(inner *term) *term {
	if !t.isApplication() {
		return inner
	}
	return t.on(t.Arg.around(inner))
}

// variables appends the numbers of those variables of a kind that are not yet in a list, as they are written.
func (t *term) variables(k kind, list []int) []int {
	if t.Kind == k && !slices.Contains(list, t.N) {
		list = append(list, t.N)
	}
	for _, part := range t.parts() {
		if part != nil {
			list = part.variables(k, list)
		}
	}
	return list
}

// generality is the number of different variables in t.
func (t *term) generality() int {
	return len(t.variables(arrayVariable, nil)) + len(t.variables(operationVariable, nil))
}

// repeats reports whether t has some array variable more than once.
func (t *term) repeats() bool { return t.uses() > len(t.variables(arrayVariable, nil)) }

// uses counts the places in t that hold an array variable.
func (t *term) uses() (n int) {
	if t.Kind == arrayVariable {
		return 1
	}
	for _, part := range t.parts() {
		if part != nil {
			n += part.uses()
		}
	}
	return n
}

// An equation says that two terms are equal. The larger is on the left.
type equation struct{ Left, Right *term }

// tidied returns the equation with its variables in alphabetical order of their first use.
func (q equation) tidied() equation {
	order := map[kind][]int{}
	for _, k := range []kind{arrayVariable, operationVariable} {
		order[k] = q.Right.variables(k, q.Left.variables(k, nil))
	}
	var rename func(*term) *term
	rename = func(t *term) *term {
		if t == nil {
			return nil
		}
		n := t.N
		if used, ok := order[t.Kind]; ok {
			n = slices.Index(used, n)
		}
		return made(term{Kind: t.Kind, N: n, Operand: rename(t.Operand), Arg: rename(t.Arg), Right: rename(t.Right)})
	}
	return equation{rename(q.Left), rename(q.Right)}
}

// compareEquations puts the smaller equation first, and of two of a size the more general.
func compareEquations(p, q equation) int {
	return cmp.Or(cmp.Compare(p.Left.Size, q.Left.Size), cmp.Compare(q.Left.generality(), p.Left.generality()),
		cmp.Compare(p.Right.Size, q.Right.Size))
}

// text returns an equation as nial laws reads it.
func (s *signature) text(q equation) string {
	return s.expression(q.Left) + " = " + s.expression(q.Right)
}

// expression returns a term as Nial. It has more parentheses than Nial needs, so that no reader has to know how
// prefix and infix operations group.
func (s *signature) expression(t *term) string {
	argument := func(t *term, bare bool) string {
		if bare || !t.isApplication() {
			return s.expression(t)
		}
		return "(" + s.expression(t) + ")"
	}
	switch {
	case t.Kind == arrayVariable:
		return s.Arrays[t.N]
	case t.Kind == constant:
		return s.Symbols[t.N].Name
	case t.Kind == pair:
		return "[" + s.expression(t.Arg) + "," + s.expression(t.Right) + "]"
	case t.Arg.Kind == pair:
		return argument(t.Arg.Arg, false) + " " + s.head(t, s.Operations) + " " + argument(t.Arg.Right, false)
	}
	return s.head(t, s.Operations) + " " + argument(t.Arg, t.Arg.isApplication() && t.Arg.Arg.Kind != pair)
}

// head returns the outermost operation of t as Nial, with a text for each operation variable.
func (s *signature) head(t *term, variables []string) string {
	switch t.Kind {
	case operationVariable:
		return variables[t.N]
	case operation:
		return s.Symbols[t.N].Name
	}
	var composed []string
	for inner := t.Operand; inner.isApplication(); inner = inner.Arg {
		composed = append(composed, s.head(inner, variables))
	}
	operand := cmp.Or(strings.Join(composed, " "), "pass")
	if len(composed) > 1 {
		operand = "(" + operand + ")"
	}
	return s.Symbols[t.N].Name + " " + operand
}
