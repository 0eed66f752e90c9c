package compile

import "github.com/nial/nial/internal/value/prim"

// An Instr is one instruction. The table of opcodes says which of its fields each one uses.
type Instr struct {
	Op      Opcode
	Flags   Flags
	A, B, C Reg // A is where the result goes

	Outcomes prim.Outcomes // of a comparison, for which the result is true or the jump is taken
	Notation Notation      // of an index
	Feeds    bool          // it makes a list that only a pervasive operation uses, so the two can be fused
	Event    Event         // that a hook reports

	D    int32 // where to jump to, or an index into one of the Func's tables
	K    int64 // an integer operand, or the hops of a Place
	Prim *prim.Op
}

// Place returns the variable or definition that the instruction names.
func (in *Instr) Place() Place { return Place{int(in.K), int(in.D)} }

// Flags qualify an instruction.
type Flags uint8

// The flags.
const (
	ToVariable Flags = 1 << iota // A is a variable, and holds its value
	Displacing                   // A is a variable other than B, so it may hold an array although B is an atom
	Holding                      // A is a temporary that holds its value until a Release
	SpentB                       // B is a temporary that nothing reads again
	SpentC                       // so is C
	IfTrue                       // a Test jumps if B is true, and not if it is false
	Wanted                       // the value of an Update goes to A
	Replacing                    // a store may recycle the variable's old value, which no temporary has
)

// A Notation is a way of indexing.
type Notation uint8

// The notations.
const (
	At      Notation = iota // A@I
	AtPair                  // A@[I,J], with I in a register and J in the next
	AtPath                  // A@@P
	AtAll                   // A#I
	AtSlice                 // A|I
)
