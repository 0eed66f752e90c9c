package compile

import (
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Env is what the compiler needs of a workspace. Names are in upper case, and have the role asked for.
type Env interface {
	// Cell returns the cell of a global variable or definition.
	Cell(name string) *Cell
	Op(name string) *prim.Op
	// Identified returns the predefined operation with an identity.
	Identified(op id.Op) *prim.Op
	Transformer(name string) *prim.Transformer
	Expr(name string) *prim.Expr
	// Constant returns the value of a pure predefined expression. Like any constant, it is shared.
	Constant(expr *prim.Expr) value
	// Cast returns the value of a cast that stands in a scope, which may be nil.
	Cast(n *syntax.Cast, scope *Scope) value
	// Reference returns the expression that reads G:X.
	Reference(n *syntax.Reference) *prim.Expr
	// Assertion returns the operation that asserts the result of a comparison, and can show the two sides.
	Assertion(comparison *prim.Op) *prim.Op
	// Hooks returns what an action, or the body of the global definition owner, is to report as it runs.
	Hooks(owner string, body syntax.Node) Hooks
	// Plain reports whether to leave out every short cut, which tests compare against.
	Plain() bool
	// Interceptor returns what stands between the code and the predefined names, which is usually nil.
	Interceptor() Interceptor
	// Poll is called all along, and may end the work with a panic.
	Poll()
}

// Action compiles an action that was parsed in a scope, which may be nil. The Func has no
// parameters, or one if the action is an operation. Its frame links to that of the scope.
func Action(env Env, action *syntax.Action, scope *Scope) (fn *Func, err error) {
	c := &compiler{
		env: env, source: action.Source, scope: scope, unit: scope.owner(),
		known: map[syntax.Node]effects{}, varies: map[syntax.Node]bool{}, work: 1000 + 100*len(action.Source.Text),
	}
	defer func() {
		if r := recover(); r != nil {
			failure, ok := r.(*token.Error)
			if !ok {
				panic(r)
			}
			err = failure
		}
	}()
	body := c.instrumentAction(action.Body)
	if body.Role() == syntax.Operation {
		return c.applier(body, 1), nil
	}
	return c.function(body, func() { c.into(body, returned) }), nil
}

type compiler struct {
	*unit  // being compiled
	env    Env
	source *token.Source
	scope  *Scope
	name   string    // of the definition being compiled
	pos    token.Pos // for the next instruction
	known  map[syntax.Node]effects
	varies map[syntax.Node]bool // lists found not to be constant
	work   int                  // nodes that may yet be compiled; only nested galaxies, which copy their operands, run out

	inOperands int // how many operations the one being compiled is part of

	instrumenter instrumenter
}

// A unit is a text that has a frame when it runs: a Func, or a transformer form, which has no code.
type unit struct {
	outer     *unit
	fn        *Func
	free      int // the first register not in use
	cells     map[*Cell]int
	loop      *loop
	holding   []HeldRegisters // that have not ended yet
	landed    int             // the last instruction that a jump was made to go to
	inGuard   bool
	isExposed bool // a call may assign to its variables
}

func (c *compiler) fail(message string) {
	panic(&token.Error{Position: c.source.Position(c.pos), Message: message})
}

func (c *compiler) spend() {
	c.env.Poll()
	if c.work--; c.work < 0 {
		c.fail("galaxies nested too deep to multiply out")
	}
}

// function compiles body into a new Func, by emit.
func (c *compiler) function(body syntax.Node, emit func()) *Func {
	fn := &Func{Name: c.name, Source: c.source, Scope: c.scope}
	outer, scope := c.unit, c.scope
	c.unit = &unit{outer: outer, fn: fn, cells: map[*Cell]int{}}
	c.isExposed = outer != nil && outer.isExposed || c.effects(body)&exposes != 0
	fn.scopeHops = c.hopsTo(scope.owner())
	emit()
	fn.markFeeds()
	c.quicken()
	c.unit, c.scope = outer, scope
	return fn
}

// applier compiles a Func that applies an operation to its one parameter, or to the pair of two.
func (c *compiler) applier(op syntax.Node, params int) *Func {
	return c.function(op, func() {
		c.fn.Params, c.fn.Variables = params, params
		args := make([]syntax.Node, params)
		for i := range args {
			args[i] = &held{c.temp()}
		}
		c.into(apply(op, args...), returned)
	})
}

func (c *compiler) temp() Reg {
	if c.free == Registers-1 {
		c.fail("too many variables and unfinished expressions in one definition")
	}
	c.free++
	c.fn.Registers = max(c.fn.Registers, c.free)
	return Reg(c.free - 1)
}

// freeFrom gives back the registers from mark on. It is meant to be deferred.
func (c *compiler) freeFrom(mark int) { c.free = mark }

func (c *compiler) emit(in Instr) (pc int) {
	c.env.Poll()
	c.fn.Code = append(c.fn.Code, in)
	c.fn.Positions = append(c.fn.Positions, c.pos)
	return len(c.fn.Code) - 1
}

func (c *compiler) here() int { return len(c.fn.Code) }

// land makes the jumps go to the next instruction.
func (c *compiler) land(jumps ...int) {
	for _, pc := range jumps {
		c.fn.Code[pc].D, c.landed = int32(c.here()), c.here()
	}
}

// add appends an entry to one of a Func's tables, and returns its index.
func add[T any](table *[]T, entry T) int32 {
	*table = append(*table, entry)
	return int32(len(*table) - 1)
}

// A target says what becomes of the value of an expression.
type target struct {
	kind targetKind
	reg  Reg
}

type targetKind uint8

const (
	toTemp     targetKind = iota // which the expression may use meanwhile
	toVariable                   // which is written once, after everything else
	toCaller
	toNowhere
)

var (
	returned  = target{kind: toCaller}
	discarded = target{kind: toNowhere}
)

func temporary(reg Reg) target { return target{toTemp, reg} }

// result emits an instruction that puts its result in A.
func (c *compiler) result(in Instr, to target) {
	switch to.kind {
	case toVariable:
		in.Flags |= ToVariable
		if in.A = to.reg; in.A != in.B {
			in.Flags |= Displacing
		}
	case toTemp:
		in.A = to.reg
	default:
		in.A = c.temp()
		c.free--
	}
	c.emit(in)
	switch to.kind {
	case toCaller:
		c.emit(Instr{Op: Return, B: in.A})
	case toNowhere:
		c.emit(Instr{Op: Drop, B: in.A})
	}
}

// move sends the value in a register to a target.
func (c *compiler) move(from operand, to target) {
	switch {
	case to.kind == toCaller:
		c.emit(Instr{Op: Return, B: from.reg})
	case to.kind != toNowhere && to.reg != from.reg:
		c.result(Instr{Op: Move, B: from.reg, Flags: from.flag(SpentB)}, to)
	}
}

// through has compile put a value in a temporary, which it may write more than once, and then sends that on.
func (c *compiler) through(to target, compile func(target)) {
	if to.kind == toTemp || to.kind == toNowhere {
		compile(to)
		return
	}
	defer c.freeFrom(c.free)
	reg := c.temp()
	compile(temporary(reg))
	c.move(operand{reg, true}, to)
}
