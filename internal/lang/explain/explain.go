// Package explain shows how the parser has read a text, one rule at a time. It evaluates nothing unless asked to.
//
// The parser's tree prints as the text that it came from. Each step puts parentheses round one of
// its nodes, or rewrites an application by the rule that gives it meaning, and prints the tree again.
package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/format/columns"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// maxText limits the bytes that all the steps take together, since each step repeats the whole expression.
const maxText = 20_000

// A Text is what Write needs of the text to explain, and of its workspace.
type Text struct {
	// Parse reads the text afresh, since explaining changes the tree.
	Parse func() (syntax.Node, error)
	Free  *FreeNames
	// Identify returns the identity of a predefined transformer, given its name in upper case.
	Identify func(name string) id.Transformer
	// Evaluate is nil unless the steps are to go on until they reach the value.
	Evaluate Evaluator
}

// Write prints the steps, and then the fully parenthesised form. This build can run each of them.
func Write(w io.Writer, t Text) error {
	tree, err := t.Parse()
	if err != nil {
		return err
	}
	grouped, err := t.Parse() // before anything is evaluated, which might change the roles of names
	if err != nil {
		return err
	}
	x := explainer{Text: t, tree: tree, latest: text(tree), notes: t.Free.notes(), reduced: map[syntax.Node]syntax.Node{}}
	x.rows = []columns.Row{{{"  " + x.latest}}}
	x.read(tree)
	if t.Evaluate != nil && tree.Role() == syntax.Expression {
		x.reduce(&x.tree)
	}
	columns.Write(w, "", x.rows...)
	if x.isFull() {
		fmt.Fprintln(w, "The steps that remain are left out.")
	}
	for _, note := range x.notes {
		fmt.Fprintln(w, note)
	}
	parenthesise(grouped)
	_, err = fmt.Fprintf(w, "Fully parenthesised, this %s is:\n  %s\n", grouped.Role(), text(grouped))
	return err
}

type explainer struct {
	Text
	tree    syntax.Node
	latest  string // the text of the tree in the last row
	rows    []columns.Row
	notes   []string
	size    int
	reduced map[syntax.Node]syntax.Node // the stand-ins for the parts that have been evaluated
}

func (x *explainer) isFull() bool { return x.size > maxText }

// step adds a row for the tree as it now is, unless the rule has left its text as it was.
func (x *explainer) step(rule string) {
	if x.isFull() {
		return
	}
	now := text(x.tree)
	if x.size += len(now); now != x.latest {
		x.rows, x.latest = append(x.rows, columns.Row{{"= " + now}, {rule}}), now
	}
}

// note explains a notation that no step rewrites.
func (x *explainer) note(sentence string) {
	if !x.isFull() && !slices.Contains(x.notes, sentence) {
		x.notes, x.size = append(x.notes, sentence), x.size+len(sentence)
	}
}

// read explains the parts of n, and then n.
func (x *explainer) read(n syntax.Node) {
	if run, ok := n.(*syntax.Juxtaposition); ok {
		x.gather(run)
		x.pair(run, func() {})
		return
	}
	x.readParts(n)
	switch n := n.(type) {
	case *syntax.Paren:
		if n.Dot {
			n.Dot = false
			x.step("a dot is a parenthesis")
		}
	case *syntax.Guard:
		x.note("A guard: if " + text(n.Test) + ", the block ends with " + text(n.Result) + ".")
	case *syntax.Self:
		x.note("The name self stands for the innermost operation form.")
	case *syntax.Assignment:
		if n.Value == nil {
			x.note("An assignment with no value expunges its variables.")
		}
	}
}

func (x *explainer) readParts(n syntax.Node) {
	for _, child := range syntax.Children(n) {
		x.read(child)
	}
}

// gather explains the terms of a sequence of juxtapositions from left to right, and puts its strands in parentheses.
func (x *explainer) gather(j *syntax.Juxtaposition) {
	for _, part := range []*syntax.Node{&j.Left, &j.Right} {
		switch n := (*part).(type) {
		case *syntax.Juxtaposition:
			x.gather(n)
		case *syntax.Strand:
			x.readParts(n)
			*part = enclosed(n)
			x.step(syntax.Stranding.String())
		default:
			x.read(n)
		}
	}
}

// pair groups a sequence of juxtapositions in pairs from the left. It calls enclose when it has formed j itself.
func (x *explainer) pair(j *syntax.Juxtaposition, enclose func()) {
	if left, ok := j.Left.(*syntax.Juxtaposition); ok {
		x.pair(left, func() { j.Left = enclosed(left) })
	}
	if enclose(); !x.apply(j) {
		x.step(j.Rule().String())
	}
}

// apply rewrites the application j for as long as its left part is itself a juxtaposition, and reports whether it
// changed anything.
func (x *explainer) apply(j *syntax.Juxtaposition) (rewritten bool) {
	for !x.isFull() && (j.Rule() == syntax.Application || j.Rule() == syntax.Transform) {
		left, ok := bare(j.Left).(*syntax.Juxtaposition)
		if !ok {
			break
		}
		switch left.Rule() {
		case syntax.Currying:
			j.Left, j.Right = left.Right, strand(left.Left, j.Right)
			x.step("left-curried application rule")
		case syntax.Transform:
			if !x.applyTrain(j, left) {
				return rewritten
			}
		default:
			inner := syntax.Juxtapose(left.Right, j.Right)
			j.Left, j.Right = left.Left, enclosed(inner)
			x.step(regroupings[left.Rule()])
			x.apply(inner)
		}
		rewritten = true
	}
	return rewritten
}

// regroupings names the rules of the form (x y) z = x (y z), by what x y is.
var regroupings = map[syntax.Rule]string{
	syntax.Composition:            "composition application",
	syntax.ArrayTransformer:       "transformer application: (A T) f = A (T f)",
	syntax.OperationTransformer:   "transformer application: (g T) f = g (T f)",
	syntax.TransformerArray:       "transformer application: (T A) f = T (A f)",
	syntax.TransformerComposition: "transformer application: (T U) f = T (U f)",
}

// applyTrain expands the application j if its transformer is TRAIN or REFLEX, and reports whether it did.
func (x *explainer) applyTrain(j, transform *syntax.Juxtaposition) bool {
	name, ok := bare(transform.Left).(*syntax.Name)
	if !ok || name.Binding.Origin != syntax.Soft {
		return false
	}
	a, transformer := j.Right, x.Identify(name.Binding.Name)
	if transformer == id.Reflex {
		j.Left, j.Right = transform.Right, strand(a, a)
		x.step("reflex: REFLEX f A = A f A")
		return true
	}
	atlas, ok := bare(transform.Right).(*syntax.List)
	if !ok || transformer != id.Train || len(atlas.Items) < 2 {
		return false
	}
	train := func(ops []syntax.Node) syntax.Node {
		op := ops[0]
		if len(ops) > 1 {
			shorter := *atlas
			shorter.Items = ops
			op = syntax.Juxtapose(name, &shorter)
		}
		return enclosed(syntax.Juxtapose(enclosed(op), a))
	}
	if ops := atlas.Items; len(ops)%2 == 1 {
		j.Left, j.Right = enclosed(ops[1]), strand(train(ops[:1]), train(ops[2:]))
		x.step("fork: TRAIN [f, g, h] A = (f A) g (h A)")
	} else {
		j.Left, j.Right = enclosed(ops[0]), strand(a, train(ops[1:]))
		x.step("hook: TRAIN [f, g] A = A f (g A)")
	}
	return true
}

func strand(a, b syntax.Node) syntax.Node {
	return enclosed(&syntax.Strand{Items: []syntax.Node{a, b}})
}

// enclosed puts n in parentheses, if it has parts that stand side by side and the model allows it.
func enclosed(n syntax.Node) syntax.Node {
	if isLooseTransformer(n) {
		return n
	}
	switch n.(type) {
	case *syntax.Strand, *syntax.Juxtaposition, *syntax.OperationForm, *syntax.TransformerForm:
		return syntax.Parenthesise(n)
	}
	return n
}

// isLooseTransformer reports whether n is a transformer formed by juxtaposition, in a model where that is no whole.
func isLooseTransformer(n syntax.Node) bool {
	j, ok := n.(*syntax.Juxtaposition)
	return ok && j.Role() == syntax.Transformer && !model.FormsTransformers()
}

func bare(n syntax.Node) syntax.Node {
	if paren, ok := n.(*syntax.Paren); ok {
		return bare(paren.Body)
	}
	if s, ok := n.(*syntax.Sequence); ok && len(s.Items) == 1 && !s.Closed {
		return bare(s.Items[0])
	}
	return n
}

// parenthesise encloses every strand and juxtaposition that is a part of another.
func parenthesise(n syntax.Node) {
	for j, ok := n.(*syntax.Juxtaposition); ok && j.Rule() == syntax.Transform && isLooseTransformer(j.Left); {
		left := j.Left.(*syntax.Juxtaposition) // (x y) f is x (y f), which can be written
		j.Left, j.Right = left.Left, syntax.Juxtapose(left.Right, j.Right)
	}
	for _, child := range syntax.Children(n) {
		parenthesise(child)
	}
	switch n := n.(type) {
	case *syntax.Juxtaposition:
		n.Left, n.Right = enclosed(n.Left), enclosed(n.Right)
	case *syntax.Paren:
		n.Dot = false
	}
}

// text returns the canonical text of n on one line, with no blanks inside its brackets.
func text(n syntax.Node) string {
	var b strings.Builder
	tight := true
	for _, t := range syntax.Tokens(n) {
		if t.Text == "" {
			continue
		}
		switch t.Kind {
		case token.RightParen, token.RightBracket, token.Comma, token.Semicolon:
		default:
			if !tight {
				b.WriteByte(' ')
			}
		}
		b.WriteString(t.Text)
		tight = t.Kind == token.LeftParen || t.Kind == token.LeftBracket
	}
	return b.String()
}
