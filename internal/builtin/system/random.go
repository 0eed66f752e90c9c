package system

import (
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// Package random makes Q'Nial's sequence of pseudo-random reals: the minimal standard generator of
// Park and Miller.

const (
	multiplier = 16807
	modulus    = 1<<31 - 1
	firstState = 314159262
)

// A Random is a place in the sequence.
type Random struct{ state uint64 }

// NewRandom returns a Random at the place where every workspace starts.
func NewRandom() *Random { return &Random{firstState} }

// State returns the place in the sequence.
func (s *Random) State() int64 { return int64(s.state) }

// SetState goes back to a place, and reports whether State could have returned it.
func (s *Random) SetState(state int64) bool {
	if state < 0 || state > modulus {
		return false
	}
	s.state = uint64(state)
	return true
}

// times multiplies two numbers from 1 to modulus-1. As the modulus is a Mersenne prime, it need not divide.
func times(a, b uint64) uint64 {
	product := a * b
	product = product&modulus + product>>31
	return product&modulus + product>>31
}

func (s *Random) next() float64 {
	if s.state == 0 { // which would repeat for ever
		s.state = firstState
	}
	s.state = s.state * multiplier % modulus
	return float64(s.state) / modulus
}

// fill is next for each item. It runs four steps of the sequence side by side.
func (s *Random) fill(items []float64) {
	const (
		twoSteps   = multiplier * multiplier % modulus
		threeSteps = twoSteps * multiplier % modulus
		fourSteps  = threeSteps * multiplier % modulus
	)
	for len(items) > 0 && (len(items)%4 != 0 || s.state%modulus == 0) {
		items[0], items = s.next(), items[1:]
	}
	state := s.state
	for ; len(items) >= 4; items = items[4:] {
		items[0] = float64(int64(times(state, multiplier))) / modulus
		items[1] = float64(int64(times(state, twoSteps))) / modulus
		items[2] = float64(int64(times(state, threeSteps))) / modulus
		state = times(state, fourSteps)
		items[3] = float64(int64(state)) / modulus
	}
	s.state = state
}

// Group returns the operations that use the Random.
func (s *Random) Group() prim.Group {
	return prim.Group{Title: "Random numbers", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "random", Usage: "random Shape",
			Help:    "An array of pseudo-random reals between 0 and 1. Every workspace starts at the same place in the sequence.",
			Example: "{ seed 0.25374; floor (100 * random 3) }", Result: "60 73 83"},
		Unary: s.random, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "seed", Usage: "seed Fraction",
			Help:    "Moves to the place in the sequence of random that a real between 0 and 1 names, and returns the place it left.",
			Example: "{ seed 0.5; A := random 2; seed 0.5; A = random 2 }", Result: "l"},
		Unary: s.seed, Effect: prim.Stateful,
	}}}
}

func (s *Random) random(h *heap.Heap, v heap.Value) heap.Value {
	if n, ok := v.Int(); ok && n > 0 {
		return s.list(h, int(n))
	}
	extents, ok := h.Integers(v)
	switch {
	case !ok || len(extents) == 0 && !heap.IsList(v):
		return h.Fault("?argument of random must be a shape")
	case slices.ContainsFunc(extents, func(extent int64) bool { return extent < 0 }):
		return h.Fault("?shape")
	case len(extents) == 0:
		return arrays.Real(s.next())
	}
	h.Charge(8 * len(extents))
	shape := make([]int, len(extents))
	for i, extent := range extents {
		shape[i] = int(extent)
	}
	if n := heap.TallyOf(shape...); n > 0 {
		return h.Fresh(s.list(h, n), shape)
	}
	return h.Shaped(arrays.Null(), shape)
}

func (s *Random) list(h *heap.Heap, n int) heap.Value {
	const itemsBetweenPolls = 1 << 20
	list, items := h.NewReals(n)
	for part := range slices.Chunk(items, itemsBetweenPolls) {
		h.Poll()
		s.fill(part)
	}
	return list
}

func (s *Random) seed(h *heap.Heap, v heap.Value) heap.Value {
	x, ok := heap.First(v).Real()
	if !ok || v.Tally() != 1 || !(0 < x && x <= 1) {
		return h.Fault("?argument of seed must be a real between 0 and 1")
	}
	old := s.state
	// Rounding to the nearest, rather than down, takes each result of seed back to its own place.
	s.state = uint64(math.Ceil(float64(x*modulus) - 0.5))
	return arrays.Real(float64(old) / modulus)
}
