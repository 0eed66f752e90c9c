package fuse_test

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/ops"
)

type value = heap.Value

func apply(h *heap.Heap, step fuse.Step, values []value) value {
	if step.B < 0 {
		return step.Op.Apply(h, values[step.A])
	}
	return step.Op.ApplyPair(h, values[step.A], values[step.B])
}

// randomSteps returns steps that mostly stay flat, and the inputs followed by the steps' plain results.
func randomSteps(g *arraytest.Generator, inputs []value) (steps []fuse.Step, values []value) {
	var pervasive []*prim.Op
	for _, group := range ops.Groups() {
		for i := range group.Ops {
			if group.Ops[i].Pervasion != prim.NotPervasive {
				pervasive = append(pervasive, &group.Ops[i])
			}
		}
	}
	h, values := new(heap.Heap), append(values, inputs...)
	usable := g.Perm(len(inputs))
	for count := 1 + g.IntN(8); len(steps) < count; {
		op := arraytest.OneOf(g, pervasive...)
		step := fuse.Step{Op: op, A: arraytest.OneOf(g, usable...), B: arraytest.OneOf(g, usable...), Keep: g.IntN(3) == 0}
		reduces := op.Pervasion == prim.MultiPervasive && g.IntN(3) == 0
		if reduces || op.Pervasion == prim.UnaryPervasive {
			step.B = -1
		}
		result := apply(h, step, values)
		if heap.FlatLayout(result) == heap.Values && g.IntN(20) > 0 {
			continue
		}
		if !reduces {
			usable = append(usable, len(values), len(values))
		}
		steps, values = append(steps, step), append(values, result)
	}
	return steps, values
}

func TestFusionEqualsTheStepsOneByOne(t *testing.T) {
	g, fused := arraytest.New(1), 0
	h := &heap.Heap{Control: heap.Control{OnFault: func(value) { t.Error("a fault triggered") }}}
	var m fuse.Machine
	const trials = 400
	for trial := range trials {
		shape := arraytest.OneOf(g, []int{1}, []int{100}, []int{1024}, []int{1025}, []int{37, 61})
		if trial%100 == 0 {
			shape = []int{100_001} // for several cores
		}
		inputs := []value{g.Fill(shape, g.FlatAtoms()), g.Fill(shape, g.FlatAtoms()), g.FlatAtoms()()}
		if g.IntN(10) == 0 {
			inputs = append(inputs, g.Array())
		}
		before := lists.Boxed(h, h.List(inputs...))
		steps, want := randomSteps(g, inputs)
		unset := arrays.Phrase("unset")
		results := make([]value, len(steps))
		for k := range results {
			results[k] = unset
		}
		done := m.Run(h, inputs, steps, results)
		if done == len(steps) {
			fused++
		}
		for k, step := range steps {
			wanted := step.Keep
			for _, later := range steps[done:] {
				wanted = wanted || later.A == len(inputs)+k || later.B == len(inputs)+k
			}
			expected := unset
			if k < done && wanted {
				expected = want[len(inputs)+k]
			}
			if !arraytest.Identical(results[k], expected) {
				t.Fatalf("trial %d, step %d of %d done, %s: got %.200s, want %.200s",
					trial, k, done, step.Op.Name, arraytest.Show(results[k]), arraytest.Show(expected))
			}
			h.Recycle(results[k]) // so that later results land in used memory
		}
		if !arraytest.Identical(h.List(inputs...), before) {
			t.Fatalf("trial %d changed an input", trial)
		}
	}
	if fused < trials/2 {
		t.Errorf("only %d of %d programs were fused whole", fused, trials)
	}
}

func TestSupports(t *testing.T) {
	for _, c := range []struct {
		name          string
		unary, binary bool
	}{{"sum", true, true}, {"minus", false, true}, {"sqrt", true, false}, {"link", false, true}, {"cart", false, false}} {
		if op := ops.Named(c.name); fuse.Supports(op, true) != c.unary || fuse.Supports(op, false) != c.binary {
			t.Errorf("wrong for %s", c.name)
		}
	}
}
