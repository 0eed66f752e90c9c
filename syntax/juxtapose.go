package syntax

import "github.com/nial/nial/token"

// A Rule says what two parts mean side by side.
type Rule uint8

// The rules, for arrays A and B, operations f and g, and transformers T and U.
const (
	Stranding              Rule = iota // A B
	Currying                           // (A f) B = f (A B)
	Application                        // f A
	Composition                        // (f g) A = f (g A)
	Transform                          // T f
	ArrayTransformer                   // (A T) f = A (T f)
	OperationTransformer               // (g T) f = g (T f)
	TransformerArray                   // (T A) f = T (A f)
	TransformerComposition             // (T U) f = T (U f)
)

// juxtapositions gives the rule and the resulting role for each of the nine pairs of roles. The left
// part selects the row, and the right part the column.
var juxtapositions = [3][3]struct {
	rule   Rule
	result Role
}{
	//            an array                         an operation              a transformer
	Expression:  {{Stranding, Expression} /*   */, {Currying, Operation} /**/, {ArrayTransformer, Transformer}},
	Operation:   {{Application, Expression} /* */, {Composition, Operation}, {OperationTransformer, Transformer}},
	Transformer: {{TransformerArray, Transformer}, {Transform, Operation}, {TransformerComposition, Transformer}},
}

// String returns the rule's name.
func (r Rule) String() string {
	return [...]string{
		Stranding:              "gathering strand",
		Currying:               "left currying",
		Application:            "operation application",
		Composition:            "forming composition",
		Transform:              "transformer application",
		ArrayTransformer:       "array beside transformer",
		OperationTransformer:   "operation beside transformer",
		TransformerArray:       "transformer beside array",
		TransformerComposition: "transformer composition",
	}[r]
}

// Juxtapose returns left beside right, of which at most one is an array.
func Juxtapose(left, right Node) *Juxtaposition {
	return &Juxtaposition{around(left, right, juxtapositions[left.Role()][right.Role()].result), left, right}
}

// Parenthesise returns n in parentheses.
func Parenthesise(n Node) *Paren { return &Paren{node: around(n, n, n.Role()), Body: n} }

// Rule returns the rule by which j is read.
func (j *Juxtaposition) Rule() Rule { return juxtapositions[j.Left.Role()][j.Right.Role()].rule }

// juxtaposed reads a run of terms: strands are gathered first, and the rest is paired off from the left.
func (p *parser) juxtaposed() Node {
	if p.at(token.Operation) || p.at(token.Transformer) {
		return p.form()
	}
	outer := p.height
	p.height = 0
	tree, pairs := p.strand(), 0
	for ; p.atTerm(); pairs++ {
		tree = Juxtapose(tree, p.strand())
	}
	if p.height += pairs; p.height > maxChain {
		p.failf(tree.Pos(), "expression too long: the limit is %d operations in a chain", maxChain)
	}
	p.height = max(p.height, outer)
	return tree
}

// strand reads one operation or transformer, or as many arrays as stand side by side.
func (p *parser) strand() Node {
	first := p.term()
	if first.Role() != Expression {
		return first
	}
	items := []Node{first}
	for p.atTerm() {
		next := p.term()
		if next.Role() != Expression {
			p.unread = next
			break
		}
		items = append(items, next)
	}
	if len(items) == 1 {
		return first
	}
	return &Strand{around(first, items[len(items)-1], Expression), items}
}
