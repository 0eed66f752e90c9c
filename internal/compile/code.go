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
// atlases and trains are multiplied out, and A f B makes no pair. One that is handed to a
// transformer or given a name becomes an Operand, a recipe that the machine completes with a frame.
//
// The code follows the rules of ownership in package store. A variable holds its value and a
// temporary does not, so the compiler adds a hold to a temporary that has to survive code that might
// update the variable it came from.
package compile

import (
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

type value = flat.Value

// Reg is a register of a frame.
type Reg = uint16

// Registers is how many a frame can name.
const Registers = 1 << 16

// Opcode is what an instruction does.
type Opcode uint8

// The opcodes. A, B and C are registers, but C is a count in B..C. "The variable" is Instr.Place.
const (
	Move        Opcode = iota // A = B
	Integer                   // A = K
	Constant                  // A = Constants[D]
	Raise                     // A = Constants[D], a fault, which triggers
	LoadGlobal                // A = the variable
	LoadOuter                 // A = the variable
	StoreGlobal               // the variable = B
	StoreOuter                // the variable = B
	Enter                     // B..C are now variables, without values
	Leave                     // B..C are variables no more
	Hold                      // keep B from being overwritten,
	Release                   // until now
	Drop                      // the program makes no use of B

	// These are A = Prim(B), Prim(B, C) or Prim(B, K). All but the first three have a short cut for atoms.
	Unary
	Binary
	Grow // Prim adds items at the end of B or the front of C, as the Ends in Mode say
	Not
	Tally
	Empty
	Atomic
	Item // K counts from the front, or if negative from the back
	Add
	AddK
	Subtract
	SubtractK
	Multiply
	MultiplyK
	Divide
	Quotient
	QuotientK
	Mod
	ModK
	Max
	Min
	Compare // Mode is the Outcomes for which Prim is true
	CompareK
	And
	Or

	List   // A = the list of B..C
	Reduce // A = Prim(the list of B..C); Mode is the opcode that does it for two atoms
	Extend // A = A and then the items B..C
	Unpack // go to D unless B has K items
	Part   // A = item K of B
	Pick   // A = C@B, or Prim(B, C) if there is a Prim
	Select // A = C indexed by B in the Notation that Mode is
	Update // the variable indexed by B in that Notation = C; see also Place

	Jump    // go to D
	Test    // go to D if B is as IfTrue says, or to NotBoolean
	Branch  // Test on Prim(B, C), which has the truth wanted for the Outcomes in Mode
	BranchK // Test on Prim(B, K)
	ForEach // begin a loop over Prim(A) or A, with its state in A and the two registers after
	ForNext // if the loop at B has another item, A = the item and go to D

	Call     // A = the definition in the variable's cell, applied to B..C: nothing, an array, or its items
	Apply    // A = Applications[D] applied to B..C: an array or a pair
	Evaluate // A = Exprs[D]
	Define   // install Definitions[D]
	Hook     // report the Event in Mode at Sites[D], with the value in B
	Return   // B
)

// Flags qualify an instruction.
type Flags uint16

// The flags.
const (
	ToVariable Flags = 1 << iota // A is a variable, and holds its value
	Displacing                   // and A is not B, so its old value may be an array although B is an atom
	SpentB                       // B is a temporary that nothing reads again
	SpentC
	IfTrue
	Wanted    // an Update's result goes to A
	Copying   // an Update leaves the old array alone, even if nothing else holds it
	Holding   // A is a temporary, which holds its value until a Release
	Replacing // no temporary has the variable's old value
)

// The Outcomes of comparing two numbers, as a set.
const (
	Less = 1 << iota
	Equal
	Greater
)

// The Ends at which an operation can make a list longer without copying it, as a set.
const (
	BackOfB = 1 << iota
	FrontOfC
)

// The Notations of indexing. AtPair is At with the address in B and the register after it. With a
// Prim, an Update is "the variable = Prim(B, the variable)", done in place if it can be.
const (
	At = iota
	AtPair
	AtPath
	AtAll
	AtSlice
)

// An Instr is one instruction.
type Instr struct {
	Op      Opcode
	Mode    uint8
	Flags   Flags
	A, B, C Reg
	D       int32
	K       int64
	Prim    *prim.Op
}

// Global is the Hops of a global name.
const Global = -1

// A Place is where a name lives: in the frame Hops links out. Index is a register for a local
// variable, and otherwise an index into Cells.
type Place struct{ Hops, Index int }

// Place returns the variable or definition that the instruction names.
func (in *Instr) Place() Place { return Place{int(in.K), int(in.D)} }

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

	Name      string // of the definition that it is part of, or ""
	Source    *token.Source
	Positions []token.Pos     // of each instruction
	Scope     *Scope          // around its text
	Scopes    []*Scope        // within it, outer ones first
	Guards    []Span          // where faults do not trigger
	Holds     []HeldRegisters // beyond its Variables
	scopeHops int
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
}

// A Meaning is what a definition gives a name. It has neither Func nor Operand if the name is only
// declared, or was erased.
type Meaning struct {
	Func     *Func          // an operation or an expression
	PairFunc *Func          // the operation, where it is given a pair
	Operand  Operand        // an operation that is no form, or what a transformer makes of its Operands
	Operands int            // the parameters of a transformer
	Instance prim.Operation // the machine's completion of a global Operand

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
