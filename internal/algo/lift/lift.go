// Package lift does many applications of one operation at once, as EACH asks for, so that the fixed
// cost of each primitive is paid once for all of them.
//
// The arguments of the applications are the rows of a Batch. A primitive with a lifted form works on
// the whole batch, and any other is applied row by row, for that step alone. The rest follows from
// laws that hold in both models, which the catalogue of nial laws checks:
//
//	EACH (f g) = EACH f EACH g           a composition is one step after another
//	EACH [f,g] = pack [EACH f, EACH g]   an atlas makes records whose columns are the results
//	link EACH EACH f = EACH f link       an inner EACH runs on the items of all the rows
//
// Package vm runs compiled code in the same way, and splits the rows where the code branches.
//
// Only operations without effects are lifted. So whenever something unusual happens, such as a fault
// or a limit, the work is thrown away and the caller does it the plain way, in the usual order.
package lift

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

type (
	value     = heap.Value
	operation = prim.Operation
)

// Rows is a set of applications that are in progress together.
type Rows struct {
	N int
	// Those of a branch, or of an inner mapping, each belong to one of the Parent's.
	Parent *Rows
	index  []int64        // for each row, the number of that one
	within *heap.Segments // or else, for each row of the Parent, the run of these that belong to it
}

// A Batch is a value for each of some Rows: a list of them, or if Rows is nil the same for all.
type Batch struct {
	Value value
	Rows  *Rows
}

// Same returns the Batch that has v in every row.
func Same(v value) Batch { return Batch{Value: v} }

// IsSame reports whether b is known to have the same value in every row.
func (b Batch) IsSame() bool { return b.Rows == nil }

func (b Batch) arguments() prim.Arguments { return prim.Arguments{Value: b.Value, IsSame: b.IsSame()} }

// Code is an operation that is compiled, and whose machine can run it on batches.
type Code interface {
	operation
	// Survey adds to s what the code does.
	Survey(s *Survey)
	// Branches is a quick way to Survey.Branches.
	Branches() bool
	// ApplyLifted is Run.Apply. The Run is not locked.
	ApplyLifted(r *Run, rows *Rows, args []Batch) Batch
}

// A Run is the lifted work of one core.
type Run struct {
	Heap *heap.Heap
	// Depth counts the calls in progress, which take Go's stack.
	Depth int

	team          *team
	steps         int // the primitives that were lifted
	lifted, plain int // how many rows of steps were done each way
}

// A refusal is the panic with which a Run gives up.
type refusal string

// GiveUp abandons the Run, for a reason that the profiler shows.
func (r *Run) GiveUp(reason string) { panic(refusal(reason)) }

// Locked runs work, which may use the machine's caches, while no other core does.
func (r *Run) Locked(work func()) {
	r.team.lock.Lock()
	defer r.team.lock.Unlock()
	work()
}

// Outside returns the Batch for a value that a variable outside the lifted code holds.
func (r *Run) Outside(v value) Batch {
	if store.Ref(v).IsCounted() {
		if r.team.isParallel {
			r.GiveUp(needsMainCore)
		}
		if !slices.Contains(r.team.counted, v) {
			r.team.counted = append(r.team.counted, v)
		}
	}
	return Same(v)
}

// Align returns b for rows, which are its own or lie within them.
func (r *Run) Align(b Batch, rows *Rows) Batch {
	if b.IsSame() || b.Rows == rows {
		return b
	}
	positions := r.index(rows)
	for outer := rows.Parent; outer != b.Rows; outer = outer.Parent {
		_, further := r.Heap.NewInts(rows.N)
		kernel.Gather(further, r.index(outer), positions)
		positions = further
	}
	list, _ := lists.Gather(r.Heap, b.Value, positions)
	return Batch{list, rows}
}

func (r *Run) index(rows *Rows) []int64 {
	if rows.index == nil {
		_, rows.index = lists.Owners(r.Heap, rows.within)
	}
	return rows.index
}

// List returns the list of the values of b in rows.
func (r *Run) List(b Batch, rows *Rows) value {
	if b.IsSame() {
		return repeated(r.Heap, b.Value, rows.N)
	}
	return r.Align(b, rows).Value
}

// repeated returns a list of n items that are all v.
func repeated(h *heap.Heap, v value, n int) value {
	if v.Valence() == 0 || v.Tally() == 0 || n < heap.FewestCompact {
		return lists.Cycle(h, h.List(v), n)
	}
	return h.Ragged(sameSegments(h, v, n))
}

// Records returns the lists of the values of the fields.
func (r *Run) Records(rows *Rows, fields []Batch) Batch {
	values := make([]value, len(fields))
	if !slices.ContainsFunc(fields, func(b Batch) bool { return !b.IsSame() }) {
		for k, field := range fields {
			values[k] = field.Value
		}
		return Same(r.Heap.List(values...))
	}
	for k, field := range fields {
		values[k] = r.List(field, rows)
	}
	if len(values) == 1 {
		return Batch{r.Heap.Ragged(heap.Segments{Items: values[0], N: rows.N, Size: 1}), rows}
	}
	return Batch{r.Heap.Columns(values), rows}
}

// Fields returns the items of the values of b, if those all have that many.
func (r *Run) Fields(b Batch, count int) (fields []Batch, ok bool) {
	if !HaveTally(b, count) {
		return nil, false
	}
	fields = make([]Batch, count)
	for k := range fields {
		fields[k] = r.Field(b, k)
	}
	return fields, true
}

// Field returns item k of the values of b, which all have one.
func (r *Run) Field(b Batch, k int) Batch {
	if b.IsSame() {
		return Same(b.Value.Item(k))
	}
	field, _ := lists.Field(r.Heap, b.Value, k)
	return Batch{field, b.Rows}
}

// HaveTally reports whether the values of b all have that tally.
func HaveTally(b Batch, tally int) bool {
	return b.IsSame() && b.Value.Tally() == tally || !b.IsSame() && allHaveTally(b.Value, tally)
}

// Branch returns the results of ifTrue for the rows in which test is true, and those of ifFalse for the others.
func (r *Run) Branch(rows *Rows, test Batch, ifTrue, ifFalse func(*Rows) Batch) Batch {
	h := r.Heap
	truths := h.Narrow(r.Align(test, rows).Value)
	if truth, ok := truths.Bool(); ok && truth {
		return ifTrue(rows)
	} else if ok {
		return ifFalse(rows)
	} else if test.IsSame() || !heap.HasBits(truths) {
		r.GiveUp("a test gives something other than a Boolean")
	}
	mask := heap.BitsOf(truths)
	switch trues := kernel.Count(mask); trues {
	case rows.N:
		return ifTrue(rows)
	case 0:
		return ifFalse(rows)
	default:
		_, index := h.NewInts(rows.N)
		_, opposite := h.NewBits(rows.N)
		kernel.Not(opposite, mask, rows.N)
		kernel.Where(index[:trues], mask)
		kernel.Where(index[trues:], opposite)
		some := &Rows{N: trues, Parent: rows, index: index[:trues]}
		others := &Rows{N: rows.N - trues, Parent: rows, index: index[trues:]}
		results := lists.Join(h, []value{r.List(ifTrue(some), some), r.List(ifFalse(others), others)})
		_, places := h.NewInts(rows.N)
		for place, row := range index {
			places[row] = int64(place)
		}
		merged, _ := lists.Gather(h, results, places)
		return Batch{merged, rows}
	}
}
