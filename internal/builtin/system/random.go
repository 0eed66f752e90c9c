package system

import (
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

const (
	multiplier = 16807
	modulus    = 1<<31 - 1
	firstState = 314159262
)

// A Random generates Q'Nial's sequence of pseudo-random reals, by the minimal standard generator of
// Park and Miller.
type Random struct{ state uint64 }

// NewRandom returns a Random in the state in which every workspace starts.
func NewRandom() *Random { return &Random{firstState} }

// State returns the generator's state, which determines the rest of the sequence.
func (r *Random) State() int64 { return int64(r.state) }

// SetState restores a state, and reports whether it is one that State could have returned.
func (r *Random) SetState(state int64) bool {
	if state < 0 || state > modulus {
		return false
	}
	r.state = uint64(state)
	return true
}

// mulMod multiplies two numbers from 1 to modulus-1, modulo the modulus. Since that is a Mersenne
// prime, no division is needed.
func mulMod(a, b uint64) uint64 {
	product := a * b
	product = product&modulus + product>>31
	return product&modulus + product>>31
}

func (r *Random) next() float64 {
	if r.state == 0 { // A state of 0 would repeat for ever.
		r.state = firstState
	}
	r.state = r.state * multiplier % modulus
	return float64(r.state) / modulus
}

// fill sets each item to the next number of the sequence. It computes four steps at a time,
// independently of one another.
func (r *Random) fill(items []float64) {
	const (
		twoSteps   = multiplier * multiplier % modulus
		threeSteps = twoSteps * multiplier % modulus
		fourSteps  = threeSteps * multiplier % modulus
	)
	for len(items) > 0 && (len(items)%4 != 0 || r.state%modulus == 0) {
		items[0], items = r.next(), items[1:]
	}
	state := r.state
	for ; len(items) >= 4; items = items[4:] {
		items[0] = float64(int64(mulMod(state, multiplier))) / modulus
		items[1] = float64(int64(mulMod(state, twoSteps))) / modulus
		items[2] = float64(int64(mulMod(state, threeSteps))) / modulus
		state = mulMod(state, fourSteps)
		items[3] = float64(int64(state)) / modulus
	}
	r.state = state
}

// Group returns the operations that use the Random.
func (r *Random) Group() prim.Group {
	return prim.Group{Title: "Random numbers", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "random", Usage: "random Shape",
			Help:    "An array of pseudo-random reals between 0 and 1. Every workspace starts at the same place in the sequence.",
			Example: "{ seed 0.25374; floor (100 * random 3) }", Result: "60 73 83"},
		Unary: r.random, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "seed", Usage: "seed Fraction",
			Help:    "Moves to the place in the sequence of random that a real between 0 and 1 names, and returns the place it left.",
			Example: "{ seed 0.5; A := random 2; seed 0.5; A = random 2 }", Result: "l"},
		Unary: r.seed, Effect: prim.Stateful,
	}}}
}

func (r *Random) random(h *heap.Heap, v heap.Value) heap.Value {
	if n, ok := v.Int(); ok && n > 0 {
		return r.list(h, int(n))
	}
	extents, ok := h.Integers(v)
	switch {
	case !ok || len(extents) == 0 && !heap.IsList(v):
		return h.Fault("?argument of random must be a shape")
	case slices.ContainsFunc(extents, func(extent int64) bool { return extent < 0 }):
		return h.Fault("?shape")
	case len(extents) == 0:
		return arrays.Real(r.next())
	}
	h.Charge(8 * len(extents))
	shape := make([]int, len(extents))
	for i, extent := range extents {
		shape[i] = int(extent)
	}
	if n := heap.TallyOf(shape...); n > 0 {
		return h.Fresh(r.list(h, n), shape)
	}
	return h.Shaped(arrays.Null(), shape)
}

func (r *Random) list(h *heap.Heap, n int) heap.Value {
	const itemsBetweenPolls = 1 << 20
	list, items := h.NewReals(n)
	for part := range slices.Chunk(items, itemsBetweenPolls) {
		h.Poll()
		r.fill(part)
	}
	return list
}

func (r *Random) seed(h *heap.Heap, v heap.Value) heap.Value {
	x, ok := heap.First(v).Real()
	if !ok || v.Tally() != 1 || !(0 < x && x <= 1) {
		return h.Fault("?argument of seed must be a real between 0 and 1")
	}
	old := r.state
	// Rounding to the nearest integer, rather than down, makes each result of seed restore the state that
	// it came from.
	r.state = uint64(math.Ceil(float64(x*modulus) - 0.5))
	return arrays.Real(float64(old) / modulus)
}
