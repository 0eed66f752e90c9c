//go:build !js

// Package stack has the limits on recursion in Go code. Go cannot recover from a full stack, so whatever is walked
// recursively is kept shallow enough when it is made.
package stack

// The limits where a stack can grow to a gigabyte.
const (
	ValueDepth = 250_000 // levels of a value
	TextDepth  = 10_000  // brackets and blocks within one another, in Nial or JSON
	Chain      = 200_000 // juxtapositions in a row
	Followed   = 100_000 // definitions that are followed one within another
	Loads      = 1000    // scripts that load one another
	Nesting    = 500_000 // calls in progress that pass through Go code, such as a transformer
	// Calls is how many of those one goroutine makes before another takes over.
	Calls = 5_000
)

// Relieve is called at each step of a long or a deep computation. It does nothing where stacks grow and goroutines are preempted.
func Relieve() {}
