package laws

import (
	"slices"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A chain is an expression with the rules of juxtaposition worked out, so that texts which differ only by those
// rules have one chain. It is operations, the outermost first, and then for an array expression what they apply to.
// Thus (f g) A and f (g A) are both f, g, A; and A f B is f, [A, B].
type chain []term

// A term is a link of a chain: a name, a constant, or a construct with chains as its parts.
type term struct {
	head     string
	parts    []chain
	role     syntax.Role // Expression, Operation or Transformer
	variable bool
}

// The heads of constructs. None is the text of a name or a constant.
const (
	listHead    = "[list]"
	curriedHead = "[curried]"
	appliedHead = "[transform]"
)

func (c chain) isArray() bool { return len(c) > 0 && c[len(c)-1].role == syntax.Expression }

func (c chain) equal(d chain) bool { return slices.EqualFunc(c, d, term.equal) }

func (t term) equal(u term) bool {
	return t.head == u.head && t.role == u.role && slices.EqualFunc(t.parts, u.parts, chain.equal)
}

// chains returns the sides of a claim as chains. The names in private get a mark, to tell them from another workspace's.
func (r *reader) chains(c claim, private map[string]bool) (chains []chain) {
	for _, s := range c {
		action, err := syntax.Parse(&token.Source{Text: s.text}, syntax.Options{Globals: r, Script: true})
		if err != nil {
			return nil
		}
		chains = append(chains, r.chain(action.Body, private))
	}
	return chains
}

func (r *reader) chain(n syntax.Node, private map[string]bool) chain {
	list := func(items []syntax.Node) chain {
		t := term{head: listHead, role: n.Role()}
		for _, item := range items {
			t.parts = append(t.parts, r.chain(item, private))
		}
		return chain{t}
	}
	switch n := n.(type) {
	case nil:
		return nil
	case *syntax.Paren:
		return r.chain(n.Body, private)
	case *syntax.Sequence:
		if len(n.Items) == 1 && !n.Closed {
			return r.chain(n.Items[0], private)
		}
	case *syntax.Strand:
		return list(n.Items)
	case *syntax.List:
		return list(n.Items)
	case *syntax.Name:
		t := term{head: n.Binding.Name, role: n.Role(), variable: r.isVariable(n)}
		if private[t.head] {
			t.head = "[private]" + t.head
		}
		return chain{t}
	case *syntax.Juxtaposition:
		switch n.Rule() {
		case syntax.Application:
			return applied(r.chain(n.Left, private), r.chain(n.Right, private))
		case syntax.Composition:
			return slices.Concat(r.chain(n.Left, private), r.chain(n.Right, private))
		case syntax.Currying:
			return curried(r.chain(n.Left, private), r.chain(n.Right, private))
		case syntax.Transform:
			return r.transformed(n.Left, r.chain(n.Right, private), private)
		}
	}
	// Any other construct matches only its own text. Its variables are its parts, so that they stand for themselves.
	t := term{head: syntax.Format(n), role: n.Role()}
	r.eachVariable(n, func(name *syntax.Name) { t.parts = append(t.parts, r.chain(name, private)) })
	return chain{t}
}

// transformed returns what a transformer expression makes of an operand.
func (r *reader) transformed(n syntax.Node, operand chain, private map[string]bool) chain {
	switch n := n.(type) {
	case *syntax.Paren:
		return r.transformed(n.Body, operand, private)
	case *syntax.Juxtaposition:
		switch n.Rule() {
		case syntax.ArrayTransformer:
			return curried(r.chain(n.Left, private), r.transformed(n.Right, operand, private))
		case syntax.OperationTransformer:
			return slices.Concat(r.chain(n.Left, private), r.transformed(n.Right, operand, private))
		case syntax.TransformerArray:
			return r.transformed(n.Left, curried(r.chain(n.Right, private), operand), private)
		case syntax.TransformerComposition:
			return r.transformed(n.Left, r.transformed(n.Right, operand, private), private)
		}
	}
	return chain{{head: appliedHead, parts: []chain{r.chain(n, private), operand}, role: syntax.Operation}}
}

func curried(array, operation chain) chain {
	return chain{{head: curriedHead, parts: []chain{array, operation}, role: syntax.Operation}}
}

func (r *reader) eachVariable(n syntax.Node, visit func(*syntax.Name)) {
	if name, ok := n.(*syntax.Name); ok && r.isVariable(name) {
		visit(name)
	}
	for _, child := range syntax.Children(n) {
		r.eachVariable(child, visit)
	}
}

// applied returns operations applied to an array, with (A f) B as f [A, B].
func applied(operations, array chain) chain {
	for _, t := range slices.Backward(operations) {
		if t.head == curriedHead {
			array = applied(t.parts[1], chain{{head: listHead, parts: []chain{t.parts[0], array}, role: syntax.Expression}})
		} else {
			array = slices.Concat(chain{t}, array)
		}
	}
	return array
}

// A matcher finds values for the variables of patterns.
type matcher map[string]chain

// match reports whether the patterns can all be made their subjects at once. An array variable takes
// all the rest of a chain, and an operation variable any run of operations, so it may have to backtrack.
func (m matcher) match(patterns, subjects []chain) bool {
	if len(patterns) == 0 || len(patterns) != len(subjects) {
		return len(patterns) == len(subjects)
	}
	pattern, subject := patterns[0], subjects[0]
	if len(pattern) == 0 || len(subject) == 0 {
		return len(pattern) == len(subject) && m.match(patterns[1:], subjects[1:])
	}
	goOn := func(taken int, patternParts, subjectParts []chain) bool {
		return m.match(slices.Concat(patternParts, []chain{pattern[1:]}, patterns[1:]), slices.Concat(subjectParts, []chain{subject[taken:]}, subjects[1:]))
	}
	p, s := pattern[0], subject[0]
	if !p.variable {
		return p.head == s.head && p.role == s.role && !s.variable && len(p.parts) == len(s.parts) && goOn(1, p.parts, s.parts)
	}
	if known, ok := m[p.head]; ok {
		return len(known) <= len(subject) && known.equal(subject[:len(known)]) && goOn(len(known), nil, nil)
	}
	for n := 1; n <= len(subject); n++ {
		if m[p.head] = subject[:n]; subject[n-1].role == p.role && goOn(n, nil, nil) {
			return true
		}
	}
	delete(m, p.head)
	return false
}

// differsAt reports whether two chains are the same but for one place, where fits accepts what each has.
func differsAt(from, to chain, fits func(from, to chain) bool) bool {
	for i := 0; ; i++ {
		if fits(from[i:], to[i:]) {
			return true
		} else if i == len(from) || i == len(to) {
			return false
		}
		if f, t := from[i], to[i]; !f.equal(t) {
			if f.head != t.head || len(f.parts) != len(t.parts) || !from[i+1:].equal(to[i+1:]) {
				return false
			}
			for k := range f.parts {
				if !f.parts[k].equal(t.parts[k]) {
					return slices.EqualFunc(f.parts[k+1:], t.parts[k+1:], chain.equal) && differsAt(f.parts[k], t.parts[k], fits)
				}
			}
		}
	}
}

// rewrites reports whether one use of left = right, in either direction, turns one chain into another.
// A condition of the law must be, for the same values of its variables, the one that is assumed.
func rewrites(law, condition, step, assumed []chain) bool {
	if len(condition) == 0 {
		assumed = nil
	}
	patterns := slices.Concat(law, condition)
	return differsAt(step[0], step[1], func(from, to chain) bool {
		matches := func(from, to chain) bool {
			return matcher{}.match(patterns, slices.Concat([]chain{from, to}, assumed)) ||
				matcher{}.match(patterns, slices.Concat([]chain{to, from}, assumed))
		}
		if !from.isArray() && !to.isArray() {
			// Within a transformer's operand there is no argument, so the law must hold for one that is unknown.
			unknown := chain{{head: "[argument]", role: syntax.Expression}}
			return matches(applied(from, unknown), applied(to, unknown))
		}
		return matches(from, to)
	})
}
