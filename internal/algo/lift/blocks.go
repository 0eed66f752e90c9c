package lift

import (
	"errors"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

// The rows are done in blocks whose intermediate results fit in the cache. The first block is small,
// and shows how much memory a row takes and whether the steps have lifted forms. The other blocks go
// to all the cores, unless they need the machine, which has only one.

// FewestRows is the number of applications below which lifting never pays.
const FewestRows = 32 - 31*store.AuditLevel

// FewestBranches is FewestRows for a recursion through a mapping.
const FewestBranches = 2

const (
	firstBlock = 128 - 125*store.AuditLevel // rows
	mostRows   = 4096 - 4091*store.AuditLevel
	blockBytes = 1 << 20  // that a block should allocate
	mostBytes  = 64 << 20 // that a block may allocate
	// Rows that each allocate more than this gain nothing from being done together.
	largestRow = 64 << 10
	// Nor do those that each allocate more than this in one step that is not lifted.
	heavyRow = 2 << 10
	// fewestShared is the number of blocks that repays waking other cores.
	fewestShared = 4
	// blocksPerCore are done between two looks at the limits and at the interrupt.
	blocksPerCore = 16
)

const (
	needsMainCore = "it needs the main core"
	onlyATrial    = "it is being observed"
	itemsTooLarge = "its items are so large that lifting would gain nothing"
	tooFewRows    = "too few of its items take the same way"
)

// A team is the Runs that share the blocks of one mapping.
type team struct {
	f         operation
	source    Source
	survey    Survey
	isOfItems bool // the arguments exist already, and are not made for each block
	descends  bool // see EachWithin
	isWhole   bool // there is one block, however many the rows

	lock        sync.Mutex
	isParallel  bool
	usedMachine bool
	counted     []value // from outside, which other cores may use only once they are shared
}

// A Source returns the arguments of n applications from one on: one list, or the two sides of pairs.
type Source func(h *heap.Heap, from, n int) []prim.Arguments

// Each returns the list of the results of f on the items of one array, or between those of two. An
// argument that IsSame is used whole. It reports false if the caller should go the plain way.
func Each(h *heap.Heap, f operation, n int, args ...prim.Arguments) (results value, ok bool) {
	if h.Lifting.Off || n < FewestRows && !mayBranch(h, f, n) {
		return results, false
	}
	return eachOfMany(h, &team{f: f, isOfItems: true}, n, slices.Clone(args))
}

// mayBranch is a quick test of whether f might be a recursion that is worth lifting for only n rows.
func mayBranch(h *heap.Heap, f operation, n int) bool {
	code, ok := f.(Code)
	if !ok || n < FewestBranches || h.Lifting.IsActive() {
		return false
	}
	if h.Lifting.Rest > 0 {
		h.Lifting.Rest--
		return false
	}
	return code.Branches()
}

func eachOfMany(h *heap.Heap, t *team, n int, args []prim.Arguments) (results value, ok bool) {
	onAtoms := !slices.ContainsFunc(args, func(a prim.Arguments) bool { return !a.IsSame && heap.IsBoxed(a.Value) })
	if !t.isWorthTrying(h, n, onAtoms) {
		return results, false
	} else if t.survey.Branches && slices.ContainsFunc(args, areLinkedTrees) {
		t.postpone(h, "it walks trees whose nodes are stored one by one", n, n)
		return results, false
	}
	for i, arg := range args {
		if !arg.IsSame {
			args[i].Value = h.AsList(arg.Value)
			t.counted = append(t.counted, args[i].Value)
		}
	}
	t.source = func(_ *heap.Heap, from, n int) []prim.Arguments {
		block := slices.Clone(args)
		for i, arg := range block {
			if !arg.IsSame {
				block[i].Value = heap.Window(arg.Value, from, n)
			}
		}
		return block
	}
	return t.run(h, n)
}

// areLinkedTrees reports whether the arguments are deep, and not compact. To gather the fields of their
// nodes into columns costs more than a walk saves.
func areLinkedTrees(a prim.Arguments) bool {
	const shallow = 4
	return !a.IsSame && !store.Audited && store.Ref(a.Value).Depth() > shallow && !heap.IsCompact(a.Value) && !heap.IsCompact(a.Value.Item(0))
}

// EachWithin is Each for a transform that descends into the items of the compact array a. Those have so
// many items of their own that it pays however few they are.
func EachWithin(h *heap.Heap, f operation, a value) (results value, ok bool) {
	if h.Lifting.Off || h.Lifting.IsActive() && a.Tally() < FewestRows {
		return results, false
	}
	return eachOfMany(h, &team{f: f, isOfItems: true, descends: true}, a.Tally(), []prim.Arguments{{Value: a}})
}

// Outer is Each between every item of a and every item of b.
func Outer(h *heap.Heap, f operation, a, b value) (results value, ok bool) {
	n, t := heap.TallyOf(a.Tally(), b.Tally()), &team{f: f}
	if n < 2*FewestRows || h.Lifting.Off || !t.isWorthTrying(h, n, !heap.IsBoxed(a) && !heap.IsBoxed(b)) {
		return results, false
	}
	a, b = lists.NarrowedFor(h, h.AsList(a), n), lists.NarrowedFor(h, h.AsList(b), n)
	t.counted = []value{a, b}
	t.source = func(h *heap.Heap, from, n int) []prim.Arguments {
		// The block is cut from the whole rows of the product that it touches.
		width := b.Tally()
		first, skipped := from/width, from%width
		if skipped+n <= width {
			return []prim.Arguments{{Value: a.Item(first), IsSame: true}, {Value: heap.Window(b, skipped, n)}}
		}
		rows := (skipped + n + width - 1) / width
		lefts := lists.Repeated(h, heap.Window(a, first, rows), width, rows*width)
		return []prim.Arguments{{Value: heap.Window(lefts, skipped, n)}, {Value: heap.Window(lists.Cycle(h, b, rows*width), skipped, n)}}
	}
	return t.run(h, n)
}

func (t *team) isWorthTrying(h *heap.Heap, n int, onAtoms bool) bool {
	const deepestNesting = 4 // lifted calls take Go's stack, and the machine does not count them
	if h.Lifting.IsHelper || h.Lifting.MetLimit || h.Lifting.Nesting >= deepestNesting {
		return false
	}
	if t.survey.Operation(t.f); t.survey.Obstacle != "" {
		report(h, t.survey.Obstacle, n)
		return false
	} else if t.survey.IsObserved && h.Lifting.OnPlain == nil {
		return false
	}
	if wait := h.Lifting.Waits[t.identity()]; wait > 0 {
		h.Lifting.Waits[t.identity()] = wait - n
		return false
	}
	return !t.survey.NeedsRows && (t.descends || n >= t.survey.FewestRows(onAtoms))
}

func (t *team) identity() uintptr {
	if t.survey.Code != nil {
		return t.survey.Code.Identity()
	}
	return reflect.ValueOf(t.f).Pointer()
}

func report(h *heap.Heap, reason string, n int) {
	if h.Lifting.OnPlain != nil && n >= FewestRows && reason != onlyATrial {
		h.Lifting.OnPlain("not lifted: " + reason)
	}
}

// postpone makes the operation go the plain way for much longer than the failed attempt took.
func (t *team) postpone(h *heap.Heap, reason string, n, wasted int) {
	const mostRemembered = 256
	if report(h, reason, n); h.Lifting.Waits == nil || len(h.Lifting.Waits) == mostRemembered {
		h.Lifting.Waits = map[uintptr]int{}
	}
	if n < FewestRows {
		h.Lifting.Rest = 16 * max(wasted, firstBlock)
		return
	}
	h.Lifting.Waits[t.identity()] = (64*wasted - n) * (1 - store.AuditLevel)
}

func (t *team) run(h *heap.Heap, n int) (results value, ok bool) {
	first, charged := &Run{Heap: h, team: t}, h.Charged()
	done := firstBlock
	if t.isWhole = isOneQuickStep(t.f) && t.isOfItems; n < 4*firstBlock || t.isWhole {
		done = n
	}
	if t.survey.IsObserved {
		done = min(n, firstBlock)
	}
	part, reason := t.block(first, 0, done)
	perRow := (h.Charged()-charged)/done + 1
	switch {
	case reason != "" || store.Audited && !t.survey.IsObserved:
	case first.plain > 2*first.lifted:
		reason = "few of its steps have a lifted form for such items"
	case first.lifted < first.steps*FewestRows/2:
		reason = tooFewRows
	case perRow > largestRow && !t.survey.Branches && !t.descends:
		reason = itemsTooLarge
	case t.survey.IsObserved:
		reason = onlyATrial
	}
	if reason != "" {
		if t.postpone(h, reason, n, max(done, first.steps)); done < n || part.IsAtom() || t.survey.IsObserved {
			return results, false
		}
	}
	parts, size := []value{part}, min(max(blockBytes/perRow, firstBlock), mostRows)
	counted := h.Build(0) // where an embedded Heap finds the parts, when it measures a workspace whose code is running
	for done < n {
		more := t.shared(h, done, n, size)
		if more == nil {
			if part, reason = t.block(first, done, min(size, n-done)); reason != "" {
				t.postpone(h, reason, n, done)
				return results, false
			}
			more = []value{part}
		}
		parts, done = append(parts, more...), done+size*len(more)
		for i := 0; i < len(more) && t.survey.Code != nil; i++ {
			counted.Add(more[i])
		}
	}
	counted.List()
	return lists.Trimmed(h, lists.Join(h, parts)), true
}

// isOneQuickStep reports whether f is one primitive that has no intermediate results, and so is best
// done on all the rows at once. A search then makes its table only once.
func isOneQuickStep(f operation) bool {
	if curried, ok := f.(*prim.Curried); ok {
		f = curried.F
	}
	op, ok := f.(*prim.Op)
	return ok && (op.Pervasion == prim.UnaryPervasive || op.Pervasion == prim.BinaryPervasive || op.Scalar == prim.TakesItem ||
		op.Scalar == prim.CountsItems || slices.Contains([]id.Op{id.Pick, id.In, id.NotIn, id.Find}, op.ID))
}

// block returns the results of n rows from one on, or else the reason why it could not.
func (t *team) block(r *Run, from, n int) (results value, reason string) {
	h := r.Heap
	onFault, quiet, mark, isNested, restore := h.OnFault, h.Quiet, h.Mark(), h.Lifting.IsActive(), func() {}
	if t.survey.Code != nil && !t.isParallel {
		restore = t.survey.Code.Checkpoint()
	}
	if !isNested && !t.isWhole {
		h.OpenRegion()
		defer func() { h.CloseRegion(results) }()
	}
	inherits := h.HasAllowance() // that of a block around this one
	h.Lifting.Nesting++
	defer func() {
		h.Lifting.Nesting--
		if h.OnFault, h.Quiet = onFault, quiet; !inherits {
			h.Allow(0)
		}
		if p := recover(); p != nil {
			reason = reasonFor(p)
			if aborted, ok := p.(heap.Abort); ok && !errors.Is(aborted.Err, heap.ErrAllowance) {
				if h.Lifting.MetLimit = true; isNested {
					panic(p) // only the outermost mapping is done again
				}
			}
			restore()
			h.Release(mark)
		}
	}()
	h.OnFault = func(value) { r.GiveUp("a fault arises in it") }
	if !inherits && !t.isWhole {
		h.Allow(allowance(h))
	}
	rows := &Rows{N: n}
	var args []Batch
	for _, arg := range t.source(h, from, n) {
		if store.Audited && t.isParallel && t.isOfItems && store.Ref(arg.Value).IsCounted() {
			panic("audit: another core was given a value that is not shared")
		}
		if arg.IsSame {
			args = append(args, r.Outside(arg.Value))
		} else {
			args = append(args, Batch{arg.Value, rows})
		}
	}
	return r.List(r.Apply(t.f, rows, args...), rows), ""
}

// IsRunningOut reports whether the block has allocated so much that calls should go the plain way from
// now on. To reach the end of its allowance would waste all its work.
func (r *Run) IsRunningOut() bool { return r.Heap.AllowsFewerThan(allowance(r.Heap) * 7 / 8) }

func allowance(h *heap.Heap) int {
	if h.MemoryLimit > 0 {
		return int(min(mostBytes, h.MemoryLimit/8))
	}
	return mostBytes
}

// reasonFor explains a panic after which the plain way may still succeed, and passes on any other.
func reasonFor(p any) string {
	var limit heap.LimitError
	if reason, ok := p.(refusal); ok {
		return string(reason)
	} else if aborted, ok := p.(heap.Abort); !ok || !errors.As(aborted.Err, &limit) {
		panic(p)
	}
	return "doing the items together met a limit: " + string(limit)
}

// shared does some blocks of a size, from a row on, on all the cores. It returns their results as
// far as the first that failed, or nil if one core should do the next block.
func (t *team) shared(h *heap.Heap, from, n, size int) (parts []value) {
	cores, blocks := runtime.GOMAXPROCS(0), (n-from+size-1)/size
	isLarge := func(v value) bool { return v.Tally() > 16*n } // sharing it would cost its next update a copy
	isTight := h.MemoryLimit > 0 && h.MemoryLimit < int64(cores)*8*mostBytes
	if cores == 1 || blocks < fewestShared || t.usedMachine || isTight || h.Lifting.IsActive() || h.Lifting.OnPlain != nil || slices.ContainsFunc(t.counted, isLarge) {
		return nil
	}
	for _, v := range t.counted {
		heap.Share(v)
	}
	parts, t.counted, t.isParallel = make([]value, min(blocks, cores*blocksPerCore)), nil, true
	var (
		taken, charged atomic.Int64
		failed         atomic.Bool
		crash          atomic.Pointer[any]
		helpers        sync.WaitGroup
	)
	work := func(r *Run) {
		defer func(before int) {
			charged.Add(int64(r.Heap.Charged() - before))
			if p := recover(); p != nil {
				crash.Store(&p)
			}
		}(r.Heap.Charged())
		for i := int(taken.Add(1)) - 1; i < len(parts) && !failed.Load() && !h.Interrupted(); i = int(taken.Add(1)) - 1 {
			start := from + i*size
			if parts[i], _ = t.block(r, start, min(size, n-start)); parts[i].IsAtom() {
				failed.Store(true)
			}
		}
	}
	for core := 1; core < min(cores, len(parts)); core++ {
		r := &Run{Heap: h.Helper(core), team: t}
		helpers.Go(func() { work(r) })
	}
	work(&Run{Heap: h.Helper(0), team: t})
	helpers.Wait()
	if t.isParallel, t.usedMachine = false, failed.Load(); crash.Load() != nil {
		panic(*crash.Load())
	}
	h.Poll()
	h.Charge(int(min(charged.Load(), mostBytes/4)))
	if missing := slices.IndexFunc(parts, value.IsAtom); missing == 0 {
		return nil
	} else if missing > 0 {
		return parts[:missing]
	}
	return parts
}
