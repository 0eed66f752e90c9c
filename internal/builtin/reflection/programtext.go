package reflection

import (
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (host *Host) programTextGroup() prim.Group {
	return prim.Group{
		Title: "Program text",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "scan", Usage: "scan Text",
				Help:    "The tokens of program text: 99, then a code and a phrase for each.",
				Example: "scan 'a + 1'", Result: `99 2 "A 2 "+ 16 "1`},
				Unary: host.scan},
			{Doc: prim.Doc{Name: "parse", Usage: "parse Tokens",
				Help:    "The parse tree of tokens from scan or deparse, for eval, apply or deparse.",
				Example: "eval parse scan '6 * 7'", Result: "42"},
				Unary: host.parse, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "deparse", Usage: "deparse Tree",
				Help:    "The tokens of the canonical text of a parse tree or a cast.",
				Example: "deparse !PI", Result: `99 2 "Pi`},
				Unary: host.deparse, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "descan", Usage: "descan Tokens",
				Help:    "The lines of text that tokens make.",
				Example: "descan deparse !(each FIRST)", Result: "['( EACH first )']"},
				Unary: host.descan},
			{Doc: prim.Doc{Name: "getname", Usage: "getname Node",
				Help:    "The name, as a phrase, in the second item of the cast of a name.",
				Example: "getname second !first", Result: `"FIRST`},
				Unary: host.getName, Effect: prim.Stateful},
			{Doc: prim.Doc{Name: "tonumber", Usage: "tonumber Text",
				Help:    "The number that a string or phrase spells.",
				Example: "tonumber ' 2.5e1 '", Result: "25."},
				Unary: host.toNumber},
		},
	}
}

// The tag of a list of tokens, the codes in it, and the texts of @@ and of layout are Q'Nial's.
const (
	tokensTag     = 99
	delimiterCode = 1
	realCode      = 18
)

// tokenSize is the size of a token.Token in bytes.
const tokenSize = 32

var tokenCodes = [...]int{
	token.Name: 2, token.Comment: 3, token.Newline: 4, token.Indent: 5, token.Outdent: 6, token.String: 14, token.Phrase: 15,
	token.Int: 16, token.Real: realCode, token.Complex: 20, token.Fault: 22, token.Bits: 40, token.Char: 42,
}

func (host *Host) tokensValue(h *heap.Heap, tokens []token.Token) value {
	list := h.Build(1 + 2*len(tokens))
	list.Add(heap.Int(tokensTag))
	add := func(code int, text string) {
		host.Syntax.Poller.Poll()
		list.Add(heap.Int(code))
		list.Add(arrays.Phrase(text))
	}
	for _, t := range tokens {
		code := max(tokenCodes[t.Kind], delimiterCode)
		if t.Kind == token.Int && syntax.Literal(t).Kind() == arrays.KindReal {
			code = realCode
		}
		switch {
		case t.Kind >= token.Newline:
			t.Text = `"`
		case t.Kind == token.AtPath:
			t.Text = "@"
			add(code, t.Text)
		}
		add(code, t.Text)
	}
	return list.List()
}

// tokensOf is the inverse of tokensValue, except that all delimiters get the same kind. That is enough to lay the
// tokens out as text.
func tokensOf(h *heap.Heap, a value) (tokens []token.Token, ok bool) {
	if a.Tally()%2 != 1 || !hasTag(a, tokensTag, a.Tally()) {
		return nil, false
	}
	h.Charge(a.Tally() / 2 * tokenSize)
	tokens = make([]token.Token, 0, a.Tally()/2)
	for i := 1; i < a.Tally(); i += 2 {
		h.Poll()
		t := token.Token{Kind: token.Semicolon}
		for kind, code := range tokenCodes {
			if code != 0 && a.Item(i) == heap.Int(code) {
				t.Kind = token.Kind(kind)
			}
		}
		if t.Text, ok = a.Item(i + 1).Text(); !ok {
			return nil, false
		}
		tokens = append(tokens, t)
	}
	return tokens, true
}

func (host *Host) scan(h *heap.Heap, a value) value {
	text, ok := programText(h, a)
	if !ok {
		return passFault(h, a, "?scan needs a string")
	}
	h.Charge(64 * len(text))
	tokens, err := host.Syntax.Scan(&token.Source{Text: text}, false)
	if err != nil {
		return syntaxFault(err)
	}
	return host.tokensValue(h, tokens[:len(tokens)-1])
}

func (host *Host) descan(h *heap.Heap, a value) value {
	tokens, ok := tokensOf(h, a)
	if !ok {
		return passFault(h, a, "?descan needs tokens from scan or deparse")
	}
	return h.Strings(host.Syntax.Lines(tokens))
}

// passFault returns a if it is a fault, and otherwise a new fault. So a chain of operations gives the first fault
// that arose in it.
func passFault(h *heap.Heap, a value, text string) value {
	if a.Kind() == arrays.KindFault {
		return a
	}
	return h.Fault(text)
}

func (host *Host) parse(h *heap.Heap, a value) value {
	tokens, ok := tokensOf(h, a)
	if !ok {
		return passFault(h, a, "?parse needs tokens from scan or deparse")
	}
	scope := host.Machine.Here().Scope
	action, err := host.Parse(&token.Source{Text: strings.Join(host.Syntax.Lines(tokens), "\n")}, scope, syntax.Options{AnyRole: true})
	if err != nil {
		return syntaxFault(err)
	}
	for _, b := range action.Declared {
		host.Introduce(b.Name, b.Role)
	}
	return host.TreeValue(host.Syntax, action.Body, scope)
}

func (host *Host) deparse(h *heap.Heap, a value) value {
	t, ok := host.treeOf(a)
	if !ok {
		return passFault(h, a, "?deparse needs a parse tree or a cast")
	}
	action, err := host.Parse(&token.Source{Text: t.text}, t.scope, syntax.Options{AnyRole: true})
	if err != nil {
		return syntaxFault(err)
	}
	return host.tokensValue(h, host.Syntax.Tokens(action.Body))
}

func (host *Host) getName(h *heap.Heap, a value) value {
	t, ok := host.nodeOf(a)
	if !ok {
		t, ok = host.treeOf(a)
	}
	if !ok || !t.isName {
		return h.Fault("?getname needs the node of a name")
	}
	return arrays.Phrase(t.text)
}

func (host *Host) toNumber(h *heap.Heap, a value) value {
	text, ok := programText(h, a)
	if !ok || text == "" {
		return h.Fault("?tonumber needs a string that holds a number")
	}
	tokens, err := host.Syntax.Scan(&token.Source{Text: text}, false)
	if err != nil || len(tokens) != 2 || tokens[0].Kind < token.Bits || tokens[0].Kind > token.Complex {
		return h.Fault("?not a number")
	}
	return syntax.Literal(tokens[0])
}
