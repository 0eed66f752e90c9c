package compile

import "slices"

// Opcode is what an instruction does. A new one needs a row in the table below, and a case in the
// machine's loop or its step.
type Opcode uint8

// The opcodes. "The row" is the C registers from B on, and "the variable" is Instr.Place.
const (
	Move        Opcode = iota // A = B
	Integer                   // A = K
	Constant                  // A = Constants[D]
	Raise                     // A = Constants[D], a fault, which triggers
	LoadGlobal                // A = the variable
	LoadOuter                 // A = the variable
	StoreGlobal               // the variable = B
	StoreOuter                // the variable = B
	Enter                     // the row of registers are now variables, without values
	Leave                     // they are variables no more
	Hold                      // B holds its value
	Release                   // B no longer does
	Drop                      // the program makes no use of B

	// These apply Prim. All but the first three do it themselves in the common cases.
	Unary  // A = Prim(B)
	Binary // A = Prim(B, C)
	Grow   // A = Prim(B, C), which adds items at the back of B or the front of C
	Not
	Tally
	Empty
	Atomic
	Item // K counts from the front, or if negative from the back
	Add
	AddK // A = Prim(B, K), as for all that end in K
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
	Compare
	CompareK
	And
	Or

	// These make and take apart arrays.
	List   // A = the list of the row
	Reduce // A = Prim(the list of the row)
	Extend // A = A and then the items in the row
	Unpack // go to D unless B has K items
	Part   // A = item K of B
	Pick   // A = C@B, or Prim(B, C) if there is a Prim
	Select // A = C indexed by B
	Update // the variable indexed by B = C, or with a Prim, the variable = Prim(B, the variable)

	// These choose the next instruction.
	Jump    // go to D
	Test    // go to D if B is as IfTrue says, or to NotBoolean if it is no Boolean
	Branch  // Test on Prim(B, C), which jumps for the Outcomes
	BranchK // Test on Prim(B, K)
	ForEach // begin a loop over Prim(A) or A, with its state in A and the two registers after it
	ForNext // if the loop whose state is at B has another item, A = the item and go to D

	// These run other code.
	Call     // A = the definition, applied to the row: nothing, an array, or the items of one
	Apply    // A = Applications[D], applied to the row: an array or a pair
	Evaluate // A = Exprs[D]
	Define   // install Definitions[D]
	Hook     // report the Event at Sites[D], with the value in B
	Return   // the result is B

	opcodeLimit
)

// A field is an operand of an instruction: what it means, and which part of an Instr has it.
type field uint8

const (
	regA field = iota
	regB
	regC
	rowBC
	indexB
	integerK
	positionK
	placeKD
	constantD
	targetD
	applicationD
	expressionD
	definitionD
	outcomeSet
	hookEvent
)

type opcodeClass uint8

const (
	other       opcodeClass = iota
	appliesPrim             // the instruction does nothing but apply Prim to its operands
)

var opcodes = [opcodeLimit]struct {
	name     string
	class    opcodeClass
	operands []field
}{
	Move:        {"move", other, []field{regA, regB}},
	Integer:     {"integer", other, []field{regA, integerK}},
	Constant:    {"constant", other, []field{regA, constantD}},
	Raise:       {"raise", other, []field{regA, constantD}},
	LoadGlobal:  {"load_global", other, []field{regA, placeKD}},
	LoadOuter:   {"load_outer", other, []field{regA, placeKD}},
	StoreGlobal: {"store_global", other, []field{placeKD, regB}},
	StoreOuter:  {"store_outer", other, []field{placeKD, regB}},
	Enter:       {"enter", other, []field{rowBC}},
	Leave:       {"leave", other, []field{rowBC}},
	Hold:        {"hold", other, []field{regB}},
	Release:     {"release", other, []field{regB}},
	Drop:        {"drop", other, []field{regB}},
	Unary:       {"unary", appliesPrim, []field{regA, regB}},
	Binary:      {"binary", appliesPrim, []field{regA, regB, regC}},
	Grow:        {"grow", appliesPrim, []field{regA, regB, regC}},
	Not:         {"not", appliesPrim, []field{regA, regB}},
	Tally:       {"tally", appliesPrim, []field{regA, regB}},
	Empty:       {"empty", appliesPrim, []field{regA, regB}},
	Atomic:      {"atomic", appliesPrim, []field{regA, regB}},
	Item:        {"item", appliesPrim, []field{regA, regB, positionK}},
	Add:         {"add", appliesPrim, []field{regA, regB, regC}},
	AddK:        {"add_k", appliesPrim, []field{regA, regB, integerK}},
	Subtract:    {"subtract", appliesPrim, []field{regA, regB, regC}},
	SubtractK:   {"subtract_k", appliesPrim, []field{regA, regB, integerK}},
	Multiply:    {"multiply", appliesPrim, []field{regA, regB, regC}},
	MultiplyK:   {"multiply_k", appliesPrim, []field{regA, regB, integerK}},
	Divide:      {"divide", appliesPrim, []field{regA, regB, regC}},
	Quotient:    {"quotient", appliesPrim, []field{regA, regB, regC}},
	QuotientK:   {"quotient_k", appliesPrim, []field{regA, regB, integerK}},
	Mod:         {"mod", appliesPrim, []field{regA, regB, regC}},
	ModK:        {"mod_k", appliesPrim, []field{regA, regB, integerK}},
	Max:         {"max", appliesPrim, []field{regA, regB, regC}},
	Min:         {"min", appliesPrim, []field{regA, regB, regC}},
	Compare:     {"compare", appliesPrim, []field{regA, regB, regC}},
	CompareK:    {"compare_k", appliesPrim, []field{regA, regB, integerK}},
	And:         {"and", appliesPrim, []field{regA, regB, regC}},
	Or:          {"or", appliesPrim, []field{regA, regB, regC}},
	List:        {"list", other, []field{regA, rowBC}},
	Reduce:      {"reduce", other, []field{regA, rowBC}},
	Extend:      {"extend", other, []field{regA, rowBC}},
	Unpack:      {"unpack", other, []field{regB, positionK, targetD}},
	Part:        {"part", other, []field{regA, regB, positionK}},
	Pick:        {"pick", other, []field{regA, regB, regC}},
	Select:      {"select", other, []field{regA, regC, indexB}},
	Update:      {"update", other, []field{placeKD, indexB, regC}},
	Jump:        {"jump", other, []field{targetD}},
	Test:        {"test", other, []field{regB, targetD}},
	Branch:      {"branch", other, []field{regB, regC, outcomeSet, targetD}},
	BranchK:     {"branch_k", other, []field{regB, integerK, outcomeSet, targetD}},
	ForEach:     {"for_each", other, []field{regA}},
	ForNext:     {"for_next", other, []field{regA, regB, targetD}},
	Call:        {"call", other, []field{regA, placeKD, rowBC}},
	Apply:       {"apply", other, []field{regA, applicationD, rowBC}},
	Evaluate:    {"evaluate", other, []field{regA, expressionD}},
	Define:      {"define", other, []field{definitionD}},
	Hook:        {"hook", other, []field{hookEvent, regB}},
	Return:      {"return", other, []field{regB}},
}

// String returns the name of the opcode in a listing.
func (op Opcode) String() string { return opcodes[op].name }

// AppliesPrim reports whether the instruction does nothing but apply Prim, and put the result in A.
func (op Opcode) AppliesPrim() bool { return opcodes[op].class == appliesPrim }

// These sets are worked out from the table once, because the machine asks for them at every slow instruction.
var readsC, readsK = having(regC), having(integerK)

func having(operand field) (set [opcodeLimit]bool) {
	for op, row := range opcodes {
		set[op] = slices.Contains(row.operands, operand)
	}
	return set
}

// ReadsC reports whether the second argument of Prim is the register C.
func (op Opcode) ReadsC() bool { return readsC[op] }

// ReadsK reports whether the second argument of Prim is the integer K.
func (op Opcode) ReadsK() bool { return readsK[op] }

func (op Opcode) jumps() bool { return slices.Contains(opcodes[op].operands, targetD) }

// IsUnary reports whether Prim has no second argument.
func (op Opcode) IsUnary() bool { return !readsC[op] && !readsK[op] }
