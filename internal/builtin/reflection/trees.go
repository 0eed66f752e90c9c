package reflection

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

// TreeValue returns the parse tree that a program sees for a node in a scope.
func (host *Host) TreeValue(printer syntax.Polled, n syntax.Node, scope *compile.Scope) value {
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
		node = arrays.List(heap.Int(nameTag), host.scopeNumber(scope), arrays.Phrase(n.Binding.Name))
	default:
		node = arrays.List(heap.Int(textTag), host.scopeNumber(scope), arrays.Phrase(printer.Format(n)))
	}
	return arrays.List(heap.Int(treeTag), node)
}

func (host *Host) scopeNumber(scope *compile.Scope) value {
	if scope == nil {
		return heap.Int(0)
	}
	if scope.Number == 0 {
		host.scopes = append(host.scopes, scope)
		scope.Number = len(host.scopes)
	}
	return heap.Int(scope.Number)
}

func hasTag(v value, tag, tally int) bool {
	return heap.IsList(v) && v.Tally() == tally && v.Item(0) == heap.Int(tag)
}

func (host *Host) treeOf(v value) (t tree, ok bool) {
	if !hasTag(v, treeTag, 2) {
		return t, false
	}
	return host.nodeOf(v.Item(1))
}

func (host *Host) nodeOf(node value) (t tree, ok bool) {
	if hasTag(node, sequenceTag, 2) {
		node = node.Item(1)
	}
	t.isName = hasTag(node, nameTag, 3)
	if t.isName || hasTag(node, textTag, 3) {
		if n, _ := node.Item(1).Int(); 0 < n && n <= int64(len(host.scopes)) {
			t.scope = host.scopes[n-1]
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

// CastText returns the text of a cast, and the name of the definition whose local variable it names, if any.
func (host *Host) CastText(a value) (text, definition string, ok bool) {
	t, ok := host.treeOf(a)
	if b, _ := t.scope.Lookup(t.text); b != nil {
		definition = host.Machine.Find(t.scope).Home(t.text)
	}
	return t.text, definition, ok
}

// CopyScopes lets the parse trees of another workspace keep their meaning in its clone.
func (host *Host) CopyScopes(original *Host) {
	host.scopes = append(host.scopes[:0], original.scopes...)
}
