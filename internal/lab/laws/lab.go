package laws

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// The limits past which a case has run away.
const (
	memoryLimit    = 256 << 20
	caseTime       = 2 * time.Second
	laterCaseTime  = 300 * time.Millisecond // once a law has had a slow case
	definitionTime = 10 * time.Second
	tick           = 100 * time.Millisecond
)

// A lab is the workspace in which a Job runs.
type lab struct {
	Job
	engine   *engine.Engine
	heap     heap.Heap       // for making cases, free of the workspace's limits
	onlyInV4 map[string]bool // the names of the definitions that V6 could not read

	smallArrays [][]value // by weight
	smallTrials map[signature][]trial

	definers map[string][]token.Source // the actions that define each name

	caseTime  time.Duration
	ticksLeft atomic.Int64 // before the work in progress is cut off
	closed    chan struct{}
}

func newLab(job Job) *lab {
	l := &lab{
		Job: job, engine: engine.New(engine.Config{Outside: true, MemoryLimit: memoryLimit}),
		onlyInV4: map[string]bool{}, smallTrials: map[signature][]trial{}, caseTime: caseTime, closed: make(chan struct{}),
	}
	l.smallArrays = smallArrays(&l.heap)
	go l.watch()
	return l
}

func (l *lab) close() {
	close(l.closed)
	_ = l.engine.Close() // what the laws print is dropped
}

// watch interrupts work that is overdue. It counts ticks, so that a process that was suspended loses no time.
func (l *lab) watch() {
	for {
		select {
		case <-l.closed:
			return
		case <-time.After(tick):
			if l.ticksLeft.Add(-1) == 0 {
				l.engine.Heap.SetInterrupted(true)
			}
		}
	}
}

// within runs Nial code, and cuts it off after a time.
func (l *lab) within(limit time.Duration, work func()) error {
	l.engine.Heap.SetInterrupted(false)
	l.ticksLeft.Store(int64(limit / tick))
	err := l.engine.Protect(work)
	l.ticksLeft.Store(0)
	if err != nil {
		if failure := new(engine.Error); errors.As(err, &failure) && failure.Cause == engine.Interrupted {
			failure.Message = fmt.Sprintf("it ran for more than %g seconds", limit.Seconds())
		}
	}
	return err
}

// prepare runs the definitions and reads the laws.
func (l *lab) prepare() (equations []*equation, err error) {
	for _, src := range l.Definitions {
		if err := l.define(&src); err != nil {
			return nil, err
		}
	}
	l.engine.Trigger = false
	for _, law := range l.Laws {
		q, err := l.equation(law)
		if failure := new(token.Error); errors.As(err, &failure) {
			return nil, &engine.Error{Cause: engine.Syntax, Message: failure.Message, Position: failure.Position}
		}
		equations = append(equations, q)
	}
	return equations, nil
}

// define runs an action. If it needs V4, then so does whatever uses the names that it would define.
func (l *lab) define(src *token.Source) error {
	if _, err := syntax.Parse(src, syntax.Options{Globals: &reader{lab: l}, Script: true}); needsV4(err) != "" {
		outer, _ := outermost(scan(*src))
		for i := 1; i < len(outer); i++ {
			if outer[i].Kind == token.Is || outer[i].Kind == token.Gets {
				l.onlyInV4[outer[i-1].Text] = true
			}
		}
		return nil
	}
	return l.within(definitionTime, func() {
		code, err := l.engine.Compile(src, nil, syntax.Options{Script: true})
		if err != nil {
			panic(heap.Abort{Err: err})
		}
		l.engine.Machine.Run(code, vm.Context{})
	})
}

// A trial is one case: a value for each variable of an equation.
type trial struct {
	arrays     []value
	operations []*operand
}

func (t trial) clone() trial { return trial{slices.Clone(t.arrays), slices.Clone(t.operations)} }

func (t trial) equals(u trial) bool {
	return slices.EqualFunc(t.arrays, u.arrays, arrays.Equal) && slices.Equal(textsOf(t.operations), textsOf(u.operations))
}

// size counts the items of a case at every level, and stops soon after a limit.
func (t trial) size(limit int) (items int) {
	var add func(v value)
	add = func(v value) {
		if v.IsAtom() {
			return
		}
		items += max(v.Tally(), 1)
		for i := 0; i < v.Tally() && items <= limit; i++ {
			add(v.Item(i))
		}
	}
	for _, a := range t.arrays {
		add(a)
	}
	return items
}

// mostCompiled bounds the code that a side keeps.
const mostCompiled = 1 << 12

// evaluate returns the value of a side. It must run within a limit.
func (l *lab) evaluate(q *equation, s *side, t trial) value {
	key := strings.Join(textsOf(t.operations), ",")
	code := s.code[key]
	if code == nil {
		var err error
		if code, err = l.engine.Compile(&token.Source{Text: q.form(s, t)}, nil, syntax.Options{AnyRole: true, Script: true}); err != nil {
			panic(heap.Abort{Err: err})
		}
		if len(s.code) == mostCompiled {
			clear(s.code)
		}
		s.code[key] = code
	}
	argument := l.heap.List(t.arrays...)
	if len(t.arrays) == 1 {
		argument = t.arrays[0]
	}
	return heap.Share(l.engine.Machine.Apply(code, vm.Context{}, heap.Share(argument)))
}

// form returns a side as an operation on the arrays, for the operations that a case has chosen.
func (q *equation) form(s *side, t trial) string {
	parameters := strings.Join(q.arrays, " ")
	if parameters == "" {
		parameters = "&unused"
	}
	form := fmt.Sprintf("OP %s (%s)", parameters, s.text)
	chosen := textsOf(t.operations)
	switch operand := strings.Join(chosen, ", "); len(chosen) {
	case 0:
		return form
	case 1:
		return fmt.Sprintf("(TR %s %s) %s", q.operations[0], form, operand)
	default:
		return fmt.Sprintf("(TR %s %s) [%s]", strings.Join(q.operations, " "), form, operand)
	}
}

func (l *lab) isTrue(q *equation, c claim, t trial) bool {
	switch len(c) {
	case 0:
		return true
	case 1:
		return arrays.Equal(l.evaluate(q, c[0], t), arrays.Bool(true))
	}
	return arrays.Equal(l.evaluate(q, c[0], t), l.evaluate(q, c[1], t))
}

// An outcome is what one case says of a law.
type outcome uint8

const (
	unmet outcome = iota // the condition is false
	confirmed
	refuted
	tooLarge
	ranAway
	broke // the interpreter is at fault
)

// try runs a case. The error is what ended one that was too large or ran away.
func (l *lab) try(q *equation, t trial) (o outcome, err error) {
	err = l.within(l.caseTime, func() {
		switch {
		case !l.isTrue(q, q.condition, t):
		case l.isTrue(q, q.body, t):
			o = confirmed
		default:
			o = refuted
		}
	})
	if err == nil {
		return o, nil
	}
	if failure := new(engine.Error); errors.As(err, &failure) {
		if err = errors.New(failure.Message); strings.HasPrefix(failure.Message, heap.TooLarge) {
			return tooLarge, err
		} else if failure.Cause == engine.Internal {
			return broke, err
		}
	}
	return ranAway, err
}
