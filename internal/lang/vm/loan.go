package vm

import (
	"slices"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// In A := p A I, where p updates its parameter, the array has two holders, and each call would copy
// it. But A is about to be replaced. If p cannot look at A meanwhile, A can lend the array to the
// call, which then updates it in place. The call might still fail, and A must keep its old value
// then, so the items that are overwritten go into an undo log until the call has returned.
//
// No loan is made until an update is about to copy an array, so other calls pay nothing for this.

type loans struct {
	active []loan // in the order of the depths of their calls
	log    []overwritten
}

type loan struct {
	borrower *frame
	lender   *value // the variable
	home     int    // the depth of the call that the variable belongs to, or 0 if it is global
	logged   int    // the length of the log when the loan began
}

// An overwritten is an entry in the undo log.
type overwritten struct {
	store    ref
	position int   // within the store, where the windows on it agree
	deeper   []int // the rest of the path
	item     value
}

// mostLenders bounds the work of counting the lenders of one array. Deeper recursion copies it now and then.
const mostLenders = 32

// smallestLent is the number of items from which a loan costs less than a copy. An audit tries loans on all.
func smallestLent() int {
	if store.Audited {
		return 0
	}
	return 64
}

// borrow reports whether the array in a variable may be overwritten in n places, provided that they
// are recorded, because every other holder has lent it. A copy would move size items.
func (m *Machine) borrow(variable *value, size, n int) bool {
	array, l := ref(*variable), &m.loans
	if !array.IsCounted() || array.Holders() > mostLenders || size < smallestLent() || m.Plain {
		return false
	}
	missing := array.Holders() - 1
	recent := l.active[max(len(l.active)-2*mostLenders, 0):]
	for _, old := range recent {
		if array.SameStore(ref(*old.lender)) {
			// A log that has grown long is worth a copy, after which nothing more is logged.
			if missing--; len(l.log)-old.logged+n > size/8+mostLenders {
				return false
			}
		}
	}
	fresh := make([]loan, 0, 4)
	for f := m.top; missing > 0; f, missing = f.caller, missing-1 {
		lender, home := f.lender(array)
		isLent := func(old loan) bool { return old.lender == lender }
		if lender == nil || lender == variable || slices.ContainsFunc(recent, isLent) || slices.ContainsFunc(fresh, isLent) {
			return false
		}
		fresh = append(fresh, loan{f, lender, home, len(l.log)})
	}
	for _, made := range fresh {
		made.borrower.exit = endingLoan
		at := len(l.active)
		for at > 0 && l.active[at-1].borrower.depth > made.borrower.depth {
			at--
		}
		l.active = slices.Insert(l.active, at, made)
	}
	return true
}

// lender returns the variable that holds the store of array, dies when the call f returns, and is
// out of its reach, with the depth of its home. It returns nil if there is none.
func (f *frame) lender(array ref) (variable *value, home int) {
	if f.exit == toGo {
		return nil, 0
	}
	caller := f.caller
	switch place, ok := caller.dyingVariable(array); {
	case ok && place.Hops == compile.Global && !f.fn.MayUseGlobal(caller.fn.Cells[place.Index]):
		return caller.variable(place), 0
	case ok && place.Hops != compile.Global && !f.fn.MayUseLocal(place.Index, f.link != nil):
		return caller.variable(place), caller.outer(place.Hops).depth
	}
	return nil, 0
}

// dyingVariable returns a variable that holds the store of array, and loses its value as soon as the
// current instruction of f is done: it is given the result, or f returns that.
func (f *frame) dyingVariable(array ref) (place compile.Place, ok bool) {
	in, next := &f.fn.Code[f.pc-1], &f.fn.Code[f.pc]
	if next.Op == compile.Jump {
		next = &f.fn.Code[next.D]
	}
	switch {
	case in.Flags&compile.ToVariable != 0:
		place.Index = int(in.A)
	case next.B != in.A:
		return place, false
	case next.Flags&compile.Replacing != 0:
		place = next.Place()
	case next.Op == compile.Return:
		place.Index = slices.IndexFunc(f.regs[:f.fn.Variables], func(v value) bool { return array.SameStore(ref(v)) })
		return place, place.Index >= 0
	default:
		return place, false
	}
	return place, array.SameStore(ref(*f.variable(place)))
}

// record logs the item of array at a path of positions, which is about to be overwritten.
func (l *loans) record(array value, position int, deeper ...int) {
	item := array.Item(position)
	for _, i := range deeper {
		item = item.Item(i)
	}
	l.log = append(l.log, overwritten{ref(array).Store(), ref(array).Offset() + position, slices.Clone(deeper), heap.Share(item)})
}

// end ends the loans to a call that is returning.
func (l *loans) end(f *frame) {
	if f.exit == endingLoan {
		f.exit = toCaller
		l.dropFrom(l.deeperThan(f.depth - 1))
	}
}

// deeperThan returns the index of the first loan to a call that is deeper than depth.
func (l *loans) deeperThan(depth int) int {
	first := len(l.active)
	for first > 0 && l.active[first-1].borrower.depth > depth {
		first--
	}
	return first
}

func (l *loans) dropFrom(first int) {
	clear(l.active[first:])
	if l.active = l.active[:first]; first == 0 {
		clear(l.log)
		l.log = l.log[:0]
	}
}

// recall ends the loans to the calls deeper than depth, which have been abandoned, and gives the
// lenders that outlive them their old values back.
func (l *loans) recall(depth int) {
	first := l.deeperThan(depth)
	for _, abandoned := range l.active[first:] {
		if abandoned.home <= depth {
			l.restore(abandoned)
		}
	}
	l.dropFrom(first)
}

// restore undoes the log in a lender. That is an update like any other, which copies the array if it has other holders.
func (l *loans) restore(made loan) {
	var h heap.Heap // with no limits, so that nothing stops it
	lent := ref(*made.lender)
	for _, entry := range slices.Backward(l.log[made.logged:]) {
		if i := entry.position - lent.Offset(); lent.SameStore(entry.store) && uint(i) < uint(lent.Len()) {
			path := append([]int{i}, entry.deeper...)
			Assign(made.lender, replaceDeep(&h, *made.lender, ref(*made.lender).Owned(), path, entry.item))
		}
	}
	if ref(*made.lender).Owned() {
		ref(*made.lender).Reclaim()
	}
}

// RecallLoans gives every variable that has lent its array its own value back, so that the debugger
// can show it.
func (m *Machine) RecallLoans() {
	for _, made := range m.loans.active {
		m.loans.restore(made)
	}
	m.loans.dropFrom(0)
}
