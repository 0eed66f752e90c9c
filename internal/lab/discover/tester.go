package discover

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// The limits on evaluating one term in one case.
const (
	memoryLimit = 256 << 20
	callLimit   = 10_000
	mostItems   = 1 << 12
	caseTime    = 2 * time.Second
)

// The first cases are drawn from these, one to a line. They need not be thorough, since the full search has the last
// word on every law, and each counterexample that it finds becomes a case.
const (
	firstCases   = 124
	spareCases   = 1500 // these are tried only on an equation that looks like a new law
	sampleArrays = `3 1 2
2 3 reshape 4 1 5 9 2 6
[1 2,3 4 5,[6,7 8]]
[1 2 3,4 5 6]
2 2 reshape [1 2,3 4,5 6,7 8]
2 3 2 reshape count 12
[[1 2,3 4],[5 6,7 8]]
[2 2 reshape 1 2 3 4,2 2 reshape 5 6 7 8]
7 FOLD (OP X ([2 * X,0,1 + (2 * X)])) 2 3
4 FOLD (OP X (2 2 reshape [X,0,1,X])) 2 3
0
1
2
-1
-2
1 2
2 1
1 0
[2]
lol
l
2.5
'abca'
["p,??f,0.5]
single 1 2
Null
[Null]
[Null,1]
0 2 reshape 5
2 0 reshape ['ab']
0 reshape [[Null,1]]`
	sampleOperations = "first\nrest\nsolitary\nreverse\ntally\nshape\n(1 +)\n(0 hitch)\n(7 first)\n[pass,pass]\nlink\nsingle\n(2 3 reshape)\n(0 2 reshape)"
)

// A testCase gives a value to every variable.
type testCase struct {
	arrays     [mostArrays]heap.Value // shared
	operations [mostOperations]string
}

// A tester evaluates terms. Every value that it keeps or passes on is shared.
type tester struct {
	*signature
	engine *engine.Engine
	cases  []testCase
	spare  []testCase
	code   map[instance]*compile.Func
	alarm  *time.Timer
}

// An instance is an operation, for a choice of operations for its variables.
type instance struct {
	kind       kind
	n          int
	operand    uint64
	operations [mostOperations]string
}

// newTester returns a workspace with the definitions of a job, which laws.Check has accepted. So one that cannot be
// compiled needs V4, and is left out.
func newTester(job laws.Job) (*tester, error) {
	e := engine.New(engine.Config{Outside: true, MemoryLimit: memoryLimit, CallLimit: callLimit})
	t := &tester{engine: e, code: map[instance]*compile.Func{}}
	for _, src := range job.Definitions {
		if code, err := e.Compile(&src, nil, syntax.Options{Script: true}); err == nil {
			if err := e.Protect(func() { e.Machine.Run(code, vm.Context{}) }); err != nil {
				return nil, err
			}
		}
	}
	e.Trigger = false
	t.alarm = time.AfterFunc(caseTime, func() { e.Heap.SetInterrupted(true) })
	t.alarm.Stop()
	return t, t.drawCases()
}

func (t *tester) drawCases() error {
	var values []heap.Value
	for text := range strings.Lines(sampleArrays) {
		v, err := t.read(text)
		if err != nil {
			return err
		}
		values = append(values, v)
	}
	random, operations := rand.New(rand.NewPCG(1, 0)), strings.Split(sampleOperations, "\n")
	t.cases = make([]testCase, firstCases+spareCases)
	for i := range t.cases {
		c := &t.cases[i]
		for n := range c.arrays {
			c.arrays[n] = values[random.IntN(len(values))]
		}
		c.arrays[0] = values[i%len(values)]
		for n := range c.operations {
			c.operations[n] = operations[random.IntN(len(operations))]
		}
	}
	t.cases, t.spare = t.cases[:firstCases:firstCases], t.cases[firstCases:]
	return nil
}

// refutes reports whether a spare case tells two terms apart, and if so adds it to the cases.
func (t *tester) refutes(x, y *term) bool {
	if pairOf(x, y).generality() < 2 {
		return false // the first cases have tried the samples one at a time
	}
	for i := range t.spare {
		a, errA := t.try(x, &t.spare[i])
		b, errB := t.try(y, &t.spare[i])
		if errA != nil || errB != nil {
			return false
		} else if a.differs(b) {
			t.cases = append(t.cases, t.spare[i])
			return true
		}
	}
	return false
}

// learn adds a counterexample to the cases, with its values in turn for each variable, since the same false law
// comes up with other letters.
func (t *tester) learn(counterexample []laws.Binding) error {
	c := t.cases[len(t.cases)%firstCases]
	for _, b := range counterexample {
		if n := slices.Index(t.Operations, b.Name); n >= 0 {
			c.operations[n] = "(" + b.Text + ")"
		} else if n := slices.Index(t.Arrays, b.Name); n >= 0 {
			v, err := t.read(b.Text)
			if err != nil {
				return err
			}
			c.arrays[n] = v
		}
	}
	for range 2 {
		for range mostArrays {
			t.cases = append(t.cases, c)
			c.arrays = [mostArrays]heap.Value(append(c.arrays[1:], c.arrays[0]))
		}
		slices.Reverse(c.arrays[:])
		slices.Reverse(c.operations[:])
	}
	return nil
}

// read returns the value of an expression.
func (t *tester) read(text string) (v heap.Value, err error) {
	err = t.limited(0, func() { v = heap.Share(t.engine.Machine.Run(t.compile(text), vm.Context{})) })
	return v, err
}

// limited runs Nial code for a time, and with a bound on the items of an array unless that is 0.
func (t *tester) limited(items int, work func()) error {
	t.engine.Heap.MostItems = items
	t.engine.Heap.SetInterrupted(false)
	t.alarm.Reset(caseTime)
	defer t.alarm.Stop()
	return t.engine.Protect(work)
}

func (t *tester) compile(text string) *compile.Func {
	code, err := t.engine.Compile(&token.Source{Text: text}, nil, syntax.Options{AnyRole: true, Script: true})
	if err != nil {
		panic(heap.Abort{Err: err})
	}
	return code
}

// A result is the hash of a term's value in one case.
type result uint64

// The results that are no hashes, for those are odd.
const (
	untried  result = 0
	tooLarge result = 2 // the case would make a huge array, which tells nothing about the term
)

func (r result) differs(s result) bool { return r != s && r != tooLarge && s != tooLarge }

// try evaluates a term in a case. The error says that it ran away.
func (t *tester) try(x *term, c *testCase) (r result, err error) {
	err = t.limited(mostItems, func() { r = result(arrays.Hash(t.evaluate(x, c)) | 1) })
	switch failure := new(engine.Error); {
	case err == nil || !errors.As(err, &failure):
		return r, err
	case strings.HasPrefix(failure.Message, heap.TooLarge):
		return tooLarge, nil
	case failure.Cause == engine.Interrupted:
		return r, fmt.Errorf("it ran for more than %d seconds", caseTime/time.Second)
	default:
		return r, errors.New(failure.Message)
	}
}

func (t *tester) evaluate(x *term, c *testCase) heap.Value {
	switch x.Kind {
	case arrayVariable:
		return c.arrays[x.N]
	case pair:
		return heap.Share(t.engine.Heap.List(t.evaluate(x.Arg, c), t.evaluate(x.Right, c)))
	case constant:
		return heap.Share(t.engine.Machine.Run(t.codeOf(x, c), vm.Context{}))
	}
	return heap.Share(t.engine.Machine.Apply(t.codeOf(x, c), vm.Context{}, t.evaluate(x.Arg, c)))
}

// codeOf returns the code of a constant, or of the outermost operation of a term.
func (t *tester) codeOf(x *term, c *testCase) *compile.Func {
	key := instance{kind: x.Kind, n: x.N}
	switch x.Kind {
	case operationVariable:
		key.operations[x.N] = c.operations[x.N]
	case transform:
		key.operand = x.Operand.Key
		for _, n := range x.Operand.variables(operationVariable, nil) {
			key.operations[n] = c.operations[n]
		}
	}
	if t.code[key] == nil && x.Kind == constant {
		t.code[key] = t.compile(t.expression(x))
	} else if t.code[key] == nil {
		t.code[key] = t.compile(fmt.Sprintf("OP %s ((%s) %[1]s)", t.Arrays[0], t.head(x, c.operations[:])))
	}
	return t.code[key]
}

// A tree sorts terms by their results. A leaf has a term, and any other node has a case that tells its branches
// apart. Most terms are thus found to be new after a few cases, and a case that is learnt later needs no new start.
type tree struct {
	term     *term
	results  []result // of the term, by case
	test     int
	branches map[result]*tree
}

// twin returns the term in the tree that no case tells from x. If there is none, it adds x and returns nil.
func (t *tester) twin(node *tree, x *term) (*term, error) {
	for node.branches != nil {
		r, err := t.try(x, &t.cases[node.test])
		if err != nil {
			return nil, err
		}
		if node.branches[r] == nil {
			node.branches[r] = new(tree)
		}
		node = node.branches[r]
	}
	if node.term == nil {
		node.term = x
		return nil, nil
	}
	if len(node.results) < len(t.cases) {
		node.results = append(node.results, make([]result, len(t.cases)-len(node.results))...)
	}
	for c := range t.cases {
		own, err := t.try(x, &t.cases[c])
		if err != nil {
			return nil, err
		}
		if node.results[c] == untried {
			if node.results[c], err = t.try(node.term, &t.cases[c]); err != nil {
				return nil, err
			}
		}
		if other := node.results[c]; own.differs(other) {
			*node = tree{test: c, branches: map[result]*tree{own: {term: x}, other: {term: node.term, results: node.results}}}
			return nil, nil
		}
	}
	return node.term, nil
}
