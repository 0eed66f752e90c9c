package engine

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// A program sees a parse tree as [100, Node]. The language leaves the rest open, and any array can
// be forged or saved, so a node holds no pointers into the workspace: only canonical text, which is
// parsed again, and the number of the scope that it stands in, 0 if global.
//
//	[2, Scope, "NAME]          a name
//	[4, Scope, "Text]          anything else
//	[9, [1, Value, "Text]]     a constant, where Q'Nial programs look for its value
const (
	treeTag     = 100
	constantTag = 1
	nameTag     = 2
	textTag     = 4
	sequenceTag = 9
)

type tree struct {
	text   string
	scope  *compile.Scope
	isName bool
}

// Cast implements compile.Env.
func (e environment) Cast(n *syntax.Cast, scope *compile.Scope) value {
	return e.treeValue(polled(e.Heap), n.Body, scope)
}

func (e *Engine) treeValue(printer syntax.Polled, n syntax.Node, scope *compile.Scope) value {
	if s, ok := n.(*syntax.Sequence); ok && len(s.Items) == 1 && !s.Closed {
		n = s.Items[0]
	}
	var node value
	switch n := n.(type) {
	case *syntax.Constant:
		node = arrays.List(heap.Int(sequenceTag), arrays.List(heap.Int(constantTag), n.Value, arrays.Phrase(n.Token.Text)))
	case *syntax.Name:
		if n.Binding.Scope == nil {
			scope = nil
		}
		node = arrays.List(heap.Int(nameTag), e.scopeNumber(scope), arrays.Phrase(n.Binding.Name))
	default:
		node = arrays.List(heap.Int(textTag), e.scopeNumber(scope), arrays.Phrase(printer.Format(n)))
	}
	return arrays.List(heap.Int(treeTag), node)
}

func (e *Engine) scopeNumber(scope *compile.Scope) value {
	if scope == nil {
		return heap.Int(0)
	}
	if scope.Number == 0 {
		e.scopes = append(e.scopes, scope)
		scope.Number = len(e.scopes)
	}
	return heap.Int(scope.Number)
}

func hasTag(v value, tag, tally int) bool {
	return heap.IsList(v) && v.Tally() == tally && v.Item(0) == heap.Int(tag)
}

func (e *Engine) treeOf(v value) (t tree, ok bool) {
	if !hasTag(v, treeTag, 2) {
		return t, false
	}
	return e.nodeOf(v.Item(1))
}

func (e *Engine) nodeOf(node value) (t tree, ok bool) {
	if hasTag(node, sequenceTag, 2) {
		node = node.Item(1)
	}
	t.isName = hasTag(node, nameTag, 3)
	if t.isName || hasTag(node, textTag, 3) {
		if n, _ := node.Item(1).Int(); 0 < n && n <= int64(len(e.scopes)) {
			t.scope = e.scopes[n-1]
		}
	} else if !hasTag(node, constantTag, 3) {
		return t, false
	}
	t.text, ok = node.Item(2).Text()
	return t, ok
}

// nameOf returns, in upper case, the name that a phrase or a string spells.
func nameOf(h *heap.Heap, a value) (string, bool) {
	text, ok := programText(h, a)
	return strings.ToUpper(text), ok && text != ""
}
