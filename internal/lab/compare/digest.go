package compare

import (
	"math"
	"strconv"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

type value = heap.Value

// A digest stands for a value. It does not depend on the layout or on the build.
type digest uint64

// String returns d as text, which passes through JSON whole in any language.
func (d digest) String() string { return strconv.FormatUint(uint64(d), 16) }

func (d digest) with(n uint64) digest {
	d = ((d ^ digest(n)) + 1) * 0x9e3779b97f4a7c15
	return d ^ d>>29
}

func atomDigest(v value) digest {
	d := digest(0).with(uint64(v.Kind()))
	if n, ok := v.Int(); ok {
		return d.with(uint64(n))
	} else if x, ok := v.Real(); ok {
		return d.with(math.Float64bits(x))
	} else if c, ok := v.Char(); ok {
		return d.with(uint64(c))
	} else if z, ok := v.Complex(); ok {
		return d.with(math.Float64bits(real(z))).with(math.Float64bits(imag(z)))
	} else if b, _ := v.Bool(); b {
		return d.with(1)
	}
	text, _ := v.Text()
	for _, c := range text {
		d = d.with(uint64(c))
	}
	return d
}

func shapeDigest(v value) (d digest) {
	if heap.IsList(v) {
		return d.with(uint64(v.Tally()))
	}
	for _, extent := range heap.ShapeOf(v) {
		d = d.with(uint64(extent))
	}
	return d.with(math.MaxUint64)
}

// sample returns a digest of the real items of v, and how many parts of v it looked at. That is at most budget: it
// takes evenly spaced items of a larger array, the first and the last among them.
func sample(v value, budget int) (d digest, spent int) {
	if v.IsAtom() {
		return atomDigest(v), 1
	}
	d, spent = shapeDigest(v), 1
	tally := v.Tally()
	n := min(tally, budget-1)
	for i := range n {
		at := i
		if n < tally {
			at = int(int64(i) * int64(tally-1) / int64(max(n-1, 1)))
		}
		item, cost := sample(v.Item(at), min((budget-spent)/(n-i), budget/2+1))
		d, spent = d.with(uint64(item)), spent+cost
	}
	return d, spent
}

// A digester makes digests of whole values, virtual items included. It remembers the larger parts, since one part can
// occur in a value more times than could be visited.
type digester struct {
	heap  *heap.Heap
	known map[value]digest
	work  int
}

func (g *digester) of(v value) digest {
	if g.work++; v.IsAtom() {
		return atomDigest(v)
	}
	d, ok := g.known[v]
	if ok {
		return d
	}
	g.heap.Poll()
	d, before := shapeDigest(v), g.work
	if item, hides := model.VirtualItem(v); hides && item != arrays.Int(0) { // Null is the same in both models
		d = d.with(uint64(g.of(item)))
	}
	for i := range v.Tally() {
		d = d.with(uint64(g.of(v.Item(i))))
	}
	if g.work-before > 100 {
		g.known[v] = d
	}
	return d
}
