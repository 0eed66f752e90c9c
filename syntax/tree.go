// Package syntax turns tokens into a tree by Nial's rules of juxtaposition, and a tree back into
// canonical text.
//
// How a text is read depends on the roles of its names, so the parser keeps track of local scopes
// and asks [Globals] about the rest. In the tree every name is bound.
package syntax

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/token"
)

// Role is what a name stands for.
type Role uint8

// The roles. A node that denotes an array has the role Expression, also if it is a variable's name.
const (
	Expression Role = iota
	Operation
	Transformer
	Variable
)

// String returns the role as a noun.
func (r Role) String() string {
	return [...]string{"expression", "operation", "transformer", "variable"}[r]
}

// A Node is a part of a program.
type Node interface {
	Pos() token.Pos
	Role() Role
}

type node struct {
	pos, end token.Pos
	role     Role
}

// Pos returns where the node starts.
func (n node) Pos() token.Pos { return n.pos }

// Role returns whether the node denotes an array, an operation or a transformer.
func (n node) Role() Role { return n.role }

// An Action is the unit that is parsed and then run: an entry at the prompt, or a paragraph of a
// script.
type Action struct {
	Source   *token.Source
	Body     Node
	Declared []*Binding // the global names that it introduces
}

// The nodes.
type (
	// A Constant is a literal.
	Constant struct {
		node
		Token token.Token
		Value arrays.Value
	}

	// A Name is a use of a name.
	Name struct {
		node
		Binding *Binding
	}

	// A Strand is two or more arrays side by side.
	Strand struct {
		node
		Items []Node
	}

	// A List is in brackets: by its role, a list of arrays, an atlas or a galaxy. An elided item is nil.
	List struct {
		node
		Items []Node
	}

	// A Juxtaposition is two parts side by side, read by a Rule.
	Juxtaposition struct {
		node
		Left, Right Node
	}

	// A Paren is a part in parentheses, or after a dot.
	Paren struct {
		node
		Body Node
		Dot  bool
	}

	// A Sequence is parts between semicolons. If it is Closed by one, its value is ?noexpr.
	Sequence struct {
		node
		Items  []Node
		Closed bool
	}

	// A Comment is kept for the canonical text. Its value is ?noexpr.
	Comment struct {
		node
		Text string
	}

	// A Block is a sequence with a scope of its own. Declarations and definitions come first in it.
	Block struct {
		node
		Scope *Scope
		Body  *Sequence
	}

	// A Declaration is LOCAL or NONLOCAL and its names.
	Declaration struct {
		node
		Keyword token.Kind
		Names   []*Name
	}

	// A Definition is Name IS Body, or with a nil Body, Name IS EXTERNAL and the name's role.
	Definition struct {
		node
		Name *Name
		Body Node
	}

	// A Guard is Test : Result, an alternative of a block.
	Guard struct {
		node
		Test, Result Node
	}

	// An OperationForm is OPERATION, parameters, and a body that is a Block or a Paren. A Block shares its Scope.
	OperationForm struct {
		node
		Scope  *Scope
		Params []*Name
		Body   Node
	}

	// A TransformerForm is TRANSFORMER, parameters and an operation.
	TransformerForm struct {
		node
		Scope  *Scope
		Params []*Name
		Body   Node
	}

	// Self is the name self: the operation of the innermost form, whose scope is Scope.
	Self struct {
		node
		Scope *Scope
	}

	// A Cast is ! before a Name or a Paren.
	Cast struct {
		node
		Body Node
	}

	// An Index is a variable, one of the tokens At, AtPath, AtAll and AtSlice, and an index.
	Index struct {
		node
		Variable *Name
		Notation token.Kind
		Index    Node
	}

	// An Assignment gives variables a Value, or with a nil one takes their values away.
	Assignment struct {
		node
		Variables []*Name
		Value     Node
	}

	// An Update is an assignment to an Index.
	Update struct {
		node
		Target *Index
		Value  Node
	}

	// An If runs the body of the first branch whose test is true, or Else, which may be nil.
	If struct {
		node
		Branches []Branch
		Else     Node
	}

	// A Case runs the body of the first branch whose test matches the Selector, or Else.
	// A test is a Constant or Alternatives.
	Case struct {
		node
		Selector Node
		Branches []Branch
		Else     Node
	}

	// Alternatives are two or more Constants between bars: a test in a Case, which any of them matches.
	Alternatives struct {
		node
		Constants []Node
	}

	// A While is WHILE Test DO Body ENDWHILE.
	While struct {
		node
		Test, Body Node
	}

	// A Repeat is REPEAT Body UNTIL Test ENDREPEAT.
	Repeat struct {
		node
		Body, Test Node
	}

	// A For is FOR Variable WITH Items DO Body ENDFOR.
	For struct {
		node
		Variable    *Name
		Items, Body Node
	}

	// A Bad stands for text with an error in it. Only [ParseFile] makes one.
	Bad struct{ node }

	// An Exit leaves the innermost loop with a Value.
	Exit struct {
		node
		Value Node
	}
)

// A Branch is one arm of an If or a Case.
type Branch struct{ Test, Body Node }

// Children returns the nodes directly within n, in the order of the text.
func Children(n Node) []Node {
	var all []Node
	add := func(nodes ...Node) {
		if all == nil && len(nodes) > 0 {
			all = make([]Node, 0, len(nodes))
		}
		for _, child := range nodes {
			if child != nil {
				all = append(all, child)
			}
		}
	}
	addNames := func(names []*Name) {
		for _, name := range names {
			add(name)
		}
	}
	addBranches := func(branches []Branch, otherwise Node) {
		for _, b := range branches {
			add(b.Test, b.Body)
		}
		add(otherwise)
	}
	switch n := n.(type) {
	case *Strand:
		add(n.Items...)
	case *List:
		add(n.Items...)
	case *Sequence:
		add(n.Items...)
	case *Juxtaposition:
		add(n.Left, n.Right)
	case *Paren:
		add(n.Body)
	case *Block:
		add(n.Body)
	case *Declaration:
		addNames(n.Names)
	case *Definition:
		add(n.Name, n.Body)
	case *Guard:
		add(n.Test, n.Result)
	case *OperationForm:
		addNames(n.Params)
		add(n.Body)
	case *TransformerForm:
		addNames(n.Params)
		add(n.Body)
	case *Cast:
		add(n.Body)
	case *Index:
		add(n.Variable, n.Index)
	case *Assignment:
		addNames(n.Variables)
		add(n.Value)
	case *Update:
		add(n.Target, n.Value)
	case *If:
		addBranches(n.Branches, n.Else)
	case *Case:
		add(n.Selector)
		addBranches(n.Branches, n.Else)
	case *Alternatives:
		add(n.Constants...)
	case *While:
		add(n.Test, n.Body)
	case *Repeat:
		add(n.Body, n.Test)
	case *For:
		add(n.Variable, n.Items, n.Body)
	case *Exit:
		add(n.Value)
	}
	return all
}
