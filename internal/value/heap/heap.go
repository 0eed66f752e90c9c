// Package heap makes arrays within the limits of a workspace, and gives typed access to their items.
//
// An operation never writes to its arguments, and may return one of them or a part of one. It writes
// only to the slices that the Heap has just given it. It must be right for every layout: items that
// are all integers may well come in the layout Values.
package heap

import (
	"sync/atomic"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/store"
)

// Value is an array, as everywhere.
type Value = arrays.Value

// A Heap is where one workspace makes its values. Every operation is handed one, so it also carries
// the Control of the run. The zero Heap has no limit on memory.
type Heap struct {
	Control

	// MemoryLimit is the most bytes of live data, or 0.
	MemoryLimit int64
	// MostItems, unless it is 0, is a lower limit than MaxTally on the items of a new array.
	MostItems int
	// OnlyWide makes arithmetic and tell give integers of 8 bytes, for tests to compare against.
	OnlyWide bool
	// OnBusy, if set, is called once, before the first allocation that a short script would not come to.
	OnBusy func()
	// Finder is what package search remembers of recent searches. It is dropped when memory is short.
	Finder Finder
	// Lifting is what package lift remembers between runs.
	Lifting Lifting

	meter    *meter  // set if the Heap is embedded
	credit   int     // bytes that may be allocated before the memory in use is measured again
	audited  bool    // whether the credit has run out yet
	held     []Value // see hold.go
	charged  int     // the bytes of all charges so far
	copied   int     // see detach.go
	pool     store.Pool
	region   store.Region
	scratch  []*[2]Scratch
	spares   []store.Spare // see recycle.go
	deferred *atomic.Int64 // see nested.go
	helpers  []*Heap       // see helper.go
	ceiling  int           // see Allow
}

// A Finder finds the first position of x among the items of a, or -1.
type Finder interface {
	Index(h *Heap, x, a Value) int
}
