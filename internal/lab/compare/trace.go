package compare

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An action runs only once in each model, since it may have effects. V6 leads, and leaves a Trace of its steps. V4
// follows, and notes the steps at which it leaves that trace. V6 is then asked what it makes of those.

// A Trace has two bytes for each step of a run, which are a digest of its place and its value. A step is the result of
// a predefined operation, or the argument or the result of a predefined transformer.
type Trace []byte

// The limits that keep a long run affordable.
const (
	maxSteps     = 1 << 24
	maxKept      = 32 << 20 // bytes of results that V6 keeps in case it cannot work them out again
	maxPartings  = 16
	maxCallers   = 5
	firstCredit  = 1 << 24 // parts of values that may be looked at in an action, before large ones are only sampled
	creditOfStep = 32      // and the parts that each step adds to that
)

// A tracer follows the steps of one action at a time. It implements compile.Interceptor.
type tracer struct {
	engine *engine.Engine
	tracing
}

type tracing struct {
	active, following bool
	trace             Trace
	steps, credit     int
	cut               bool // the run has more steps than are traced

	kept      map[int]keptResult // by the step at which the application began, when leading
	keptBytes int

	astray   bool // the latest step did not match the trace
	partings []Parting
	sites    []*site  // of the partings
	virtual  *Parting // the first transformer whose operand had an effect on a virtual item
	effects  int      // how many steps with an effect were taken where no fault triggers
}

type keptResult struct {
	text   string
	digest digest
}

// A site is a use of a predefined name.
type site struct {
	compile.Use
	name          string
	op            *prim.Op // or nil for a transformer
	isRepeatable  bool     // applying it again does no harm, and gives the same result
	digestOfPlace digest
}

func newSite(name string, op *prim.Op, use compile.Use) *site {
	return &site{use, name, op, op != nil && op.Effect == prim.Pure, digest(use.Pos).with(uint64(use.Source.Lines))}
}

// An argument is one array, or the items of a pair that has not been made.
type argument struct {
	a, b   value
	isPair bool
}

func (arg argument) whole(h *heap.Heap) value {
	if arg.isPair {
		return h.List(arg.a, arg.b)
	}
	return arg.a
}

// Op implements compile.Interceptor.
func (t *tracer) Op(op *prim.Op, use compile.Use) *prim.Op {
	switch op.Scalar {
	case prim.AddsFirst, prim.AddsLast, prim.Joins, prim.CountsItems, prim.TestsEmpty, prim.TestsAtomic:
		return op // their results have the same real items in both models
	}
	s, traced := newSite(op.Name, op, use), *op
	traced.Loops = nil // a fused chain would skip its steps
	traced.Unary = func(h *heap.Heap, a value) value { return t.applied(s, argument{a: a}, op.Apply(h, a)) }
	if op.Binary != nil {
		traced.Binary = func(h *heap.Heap, a, b value) value { return t.applied(s, argument{a, b, true}, op.Binary(h, a, b)) }
	}
	return &traced
}

// Transformer implements compile.Interceptor.
func (t *tracer) Transformer(original *prim.Transformer, use compile.Use) *prim.Transformer {
	s, traced := newSite(original.Name, nil, use), *original
	traced.Unary = func(h *heap.Heap, f prim.Operation, a value) value {
		return t.transformed(s, argument{a: a}, func() value { return original.Apply(h, f, a) })
	}
	if original.Binary != nil {
		traced.Binary = func(h *heap.Heap, f prim.Operation, a, b value) value {
			return t.transformed(s, argument{a, b, true}, func() value { return original.Binary(h, f, a, b) })
		}
	}
	return &traced
}

// isWatching reports whether steps now count. Those that V4 takes on a virtual item do not, as V6 has none like them.
func (t *tracer) isWatching() bool { return t.active && t.engine.Heap.Quiet == 0 }

func (t *tracer) applied(s *site, arg argument, result value) value {
	switch {
	case !t.isWatching() && !s.isRepeatable:
		t.effects++
	case t.isWatching() && !isRoutine(s.op, arg):
		t.resulted(s, arg, result, t.steps+1, !t.astray)
	}
	return result
}

// isRoutine reports whether an application is one of the commonest, on which the models agree. The machine does some of
// these itself, and which it does depends on layouts, so leaving them all out keeps the two runs in step.
func isRoutine(op *prim.Op, arg argument) bool {
	isNumber := func(v value) bool { return v.Kind() == arrays.KindInt || v.Kind() == arrays.KindReal }
	switch {
	case op.Pervasion != prim.NotPervasive:
		return isNumber(arg.a) && isNumber(arg.b)
	case op.Scalar == prim.Picks:
		i, ok := arg.a.Int()
		return ok && arg.isPair && heap.IsList(arg.b) && 0 <= i && i < int64(arg.b.Tally())
	case op.Scalar == prim.TakesItem:
		return arg.isPair && op.Position < 2 || arg.a.Tally() > max(int(op.Position), 0) && !arg.isPair
	}
	return false
}

func (t *tracer) transformed(s *site, arg argument, apply func() value) value {
	if !t.isWatching() {
		return apply()
	}
	sameArgument := t.step(s.digestOfPlace.with(uint64(t.digest(arg.a))).with(uint64(t.digest(arg.b))))
	begun, effects := t.steps, t.effects
	result := apply()
	if t.following && t.effects > effects && t.virtual == nil && (arg.a.Tally() == 0 || arg.b.Tally() == 0) {
		p := t.parting(s, arg, result)
		p.Rule, t.virtual = mappingRule, &p
	}
	if t.isWatching() {
		t.resulted(s, arg, result, begun, sameArgument)
	}
	return result
}

// resulted takes the step for the result of an application, which began at that step. If inStep, the runs agreed then.
func (t *tracer) resulted(s *site, arg argument, result value, begun int, inStep bool) {
	d := t.digest(result)
	switch matches := t.step(s.digestOfPlace.with(uint64(d))); {
	case !t.following && t.keptBytes < maxKept && (!s.isRepeatable || arg.a.Tally()+arg.b.Tally() > manyParts/100):
		text, _ := picture.Abridge(t.engine.Heap, result, fewParts)
		t.kept[begun], t.keptBytes = keptResult{text, d}, t.keptBytes+len(text)+64
	case !matches && (s.isRepeatable || inStep) && !slices.Contains(t.sites, s):
		p := t.parting(s, arg, result)
		p.Step, p.InStep, p.StepDigest = begun, inStep, d.String()
		t.partings, t.sites = append(t.partings, p), append(t.sites, s)
		t.active = t.active && len(t.partings) < maxPartings
	}
}

func (t *tracer) digest(v value) digest {
	t.credit += creditOfStep
	d, spent := sample(v, t.credit)
	t.credit -= spent
	return d
}

// step takes the next step, and reports whether it matches the trace, as it always does in the run that leads.
func (t *tracer) step(d digest) (matches bool) {
	at, short := 2*t.steps, uint16(d.with(0)>>48)
	if t.steps++; t.steps == maxSteps {
		t.active, t.cut = false, true
	}
	if !t.following {
		t.trace = binary.BigEndian.AppendUint16(t.trace, short)
		return true
	}
	t.astray = at+2 > len(t.trace) || binary.BigEndian.Uint16(t.trace[at:]) != short
	return !t.astray
}

// parting describes the step that V4 has just taken.
func (t *tracer) parting(s *site, arg argument, result value) Parting {
	h := t.engine.Heap
	p := Parting{Place: Place{s.Source.Position(s.Pos), s.Within}, Operation: s.name}
	if tokens, err := syntax.Scan(&token.Source{Text: s.Source.Text[s.Pos:]}, true); err == nil && tokens[0].Kind == token.Name {
		p.Written = strings.ToLower(tokens[0].Text)
	}
	for call := range t.engine.Machine.Calls() {
		caller := Place{call.Position(), call.Func().Name}
		if len(p.Callers) == maxCallers {
			break
		} else if caller.Within != s.Within && !slices.Contains(p.Callers, caller) {
			p.Callers = append(p.Callers, caller)
		}
	}
	whole := arg.whole(h)
	p.Argument, p.Repeatable = picture.Abridge(h, whole, manyParts)
	p.Repeatable = p.Repeatable && s.isRepeatable
	p.V4, _ = picture.Abridge(h, result, manyParts)
	p.V4Items, p.Rule = itemsDigest(result), ruleFor(s.name, s.op, whole)
	return p
}
