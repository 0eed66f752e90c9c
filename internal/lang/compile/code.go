// Package compile turns a syntax tree into code for the register machine in package vm.
//
// An action, an operation form and a named expression each become a Func. A call gives it a frame
// of registers: the parameters, then the variables of its block, then temporaries, which are used
// as a stack. An inner block borrows registers from that stack. A caller leaves the arguments at
// the top of its own, and there the callee's frame begins.
//
// Operations are not values, so none outlives the call that it was written in. A frame therefore
// needs only a link to the frame of the text around it, and a name becomes a Place: so many links
// out, and a register. A global name is a Cell, which redefinition overwrites.
//
// An operation that is applied where it stands leaves no trace: compositions, curried operations,
// atlases and trains are expanded into the applications that they stand for, and A f B makes no pair. One that is handed to a
// transformer or given a name becomes an Operand, a recipe that the machine completes with a frame.
//
// The code follows the rules of ownership in package store. A variable holds its value and a
// temporary does not, so the compiler adds a hold to a temporary that has to survive code that might
// update the variable it came from.
package compile

import (
	"strings"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

type value = heap.Value

// Reg is a register of a frame.
type Reg = uint16

// Registers is how many a frame can name.
const Registers = 1 << 16

// Global is the Hops of a global name.
const Global = -1

// A Place is where a name lives: in the frame Hops links out. Index is a register for a local
// variable, and otherwise an index into Cells.
type Place struct{ Hops, Index int }

// A Func is the code of an action, an operation form or a named expression.
type Func struct {
	Code      []Instr
	Params    int
	Variables int // the parameters among them
	Registers int

	Constants    []value
	Cells        []*Cell
	Applications []Application
	Exprs        []*prim.Expr
	Definitions  []*Definition
	Sites        []*Site
	NotBoolean   map[int]int // from a Test or Branch to where it goes if it meets no Boolean

	Quick        []Instr // what the machine's loop runs in place of Code
	Inlined      []*Func // for each of the Cells, its code that Quick has a copy of, or nil
	origins      []int   // see Origin
	inlinedCells int     // how many of the Cells, at their end, only those copies name

	Name      string // of the definition that it is part of, or ""
	Source    *token.Source
	Positions []token.Pos     // of each instruction
	Scope     *Scope          // around its text
	Scopes    []*Scope        // within it, outer ones first
	Guards    []Span          // where faults do not trigger
	Holds     []HeldRegisters // beyond its Variables
	scopeHops int
	dead      map[[2]int]bool // see IsDead
	reach     *reach
}

// A Span is the instructions from Start up to End.
type Span struct{ Start, End int }

// Contains reports whether the instruction at pc is in s.
func (s Span) Contains(pc int) bool { return s.Start <= pc && pc < s.End }

// HeldRegisters says that Count registers, from First on, hold their values during a Span.
type HeldRegisters struct {
	Span
	First Reg
	Count int
}

// A Cell holds the meaning of a global name or a local definition.
type Cell struct {
	Value value // of a variable
	Meaning
	Name string // in upper case
	Role syntax.Role

	applier *Func // stands for the Operand, if there is no Func; see Uses
}

// A Meaning is what a definition gives a name. It has neither Func nor Operand if the name is only
// declared, or was erased.
type Meaning struct {
	Func       *Func          // an operation or an expression
	PairFunc   *Func          // the operation, where it is given a pair
	Operand    Operand        // an operation that is no form, or what a transformer makes of its Operands
	Comparator *Comparator    // or nil
	Operands   int            // the parameters of a transformer
	Instance   prim.Operation // the machine's completion of a global Operand

	Node   *syntax.Definition
	Source *token.Source
	Hooks  Hooks // that it was compiled with
}

// Code returns the Func for a call with so many arguments.
func (m *Meaning) Code(args int) *Func {
	if args == 2 {
		return m.PairFunc
	}
	return m.Func
}

// An Application is the operation of an Apply instruction.
type Application struct {
	Operand   Operand
	Frameless bool           // it comes out the same in every frame
	Instance  prim.Operation // so the machine may keep it here
}

// A Definition is a Meaning for a Cell.
type Definition struct {
	Cell    *Cell
	Meaning Meaning
}

// LibraryPrefix starts the name of the source of a library that is built in.
const LibraryPrefix = "library "

// IsInLibrary reports whether fn is part of a library that is built in, which users do not debug.
func (fn *Func) IsInLibrary() bool {
	return fn.Source != nil && strings.HasPrefix(fn.Source.Name, LibraryPrefix)
}
