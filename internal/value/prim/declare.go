// Package prim says what a predefined name is, and what a transformer may ask of its operand.
//
// Each name is declared once, beside its code. Help, completion and the reference page all come
// from the declarations, and the tests run their examples.
package prim

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/loops"
)

// Value is an array, as everywhere.
type Value = heap.Value

// Heap is where values are made.
type Heap = heap.Heap

// Doc names and describes a predefined name.
type Doc struct {
	Name    string   // in canonical case: count, EACH, Null
	Aliases []string // other names with the same meaning
	Usage   string   // as in "N take A"
	Help    string   // a sentence or two
	Example string   // Nial source, on one line
	Result  string   // the display of the example's value in both models, or "" if that varies
	Soft    bool     // Q'Nial lacks the name, so a program may take it for itself
	V4Only  bool     // V6 says that the name needs V4
}

// Pervasion says how an operation descends to the atoms of its argument.
type Pervasion uint8

// The kinds of pervasion.
const (
	NotPervasive Pervasion = iota
	UnaryPervasive
	BinaryPervasive
	MultiPervasive
)

// Effect says what a predefined name does besides making a value from its argument.
type Effect uint8

// The effects.
const (
	Pure      Effect = iota
	Stateful         // uses the workspace's settings, tables or console
	Outside          // uses files or other processes, which a workspace must be granted
	Evaluates        // may run Nial code or assign to variables
)

// An Op is a predefined operation. It has Unary or Binary, or both where a pair is worth not making.
type Op struct {
	Doc
	Traits
	Unary     func(h *Heap, a Value) Value
	Binary    func(h *Heap, a, b Value) Value
	Lifted    Lifted
	Pervasion Pervasion
	Loops     *loops.Loops // how a pervasive operation runs on flat arrays, or nil
	Effect    Effect
}

// A Transformer is a predefined transformer. Like an Op, it has Unary or Binary or both.
type Transformer struct {
	Doc
	ID     id.Transformer
	Unary  func(h *Heap, f Operation, a Value) Value
	Binary func(h *Heap, f Operation, a, b Value) Value
	Effect Effect // its own, apart from its operand's
}

// An Expr is a predefined expression. A Pure one is a constant, and its value must be shared.
type Expr struct {
	Doc
	Eval   func(h *Heap) Value
	Effect Effect
}

// A Var is a predefined variable.
type Var struct {
	Doc
	Initial func(h *Heap) Value
	Effect  Effect // if Outside, it starts empty in a workspace that has not been granted that
}

// A Group is the predefined names on one topic: a section of the reference page.
type Group struct {
	Title        string
	Ops          []Op
	Transformers []Transformer
	Exprs        []Expr
	Vars         []Var
}
