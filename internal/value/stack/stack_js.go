package stack

import (
	"runtime"
	"time"
)

// WebAssembly makes its calls on JavaScript's stack, of which a browser's worker has about 500 KB. A change of goroutine
// empties that stack, so calls in Nial still go deep.
const (
	ValueDepth = 1000
	TextDepth  = 100
	Chain      = 500
	Followed   = 100
	Loads      = 50
	Nesting    = 50_000 // which fit a browser's memory
	Calls      = 25
)

const (
	stepsPerRelief = 128
	longestTurn    = 50 * time.Millisecond
)

var (
	steps     uint
	turnStart time.Time
)

// Relieve is called at each step of a long or a deep computation. Now and then it empties JavaScript's stack. It also lets
// JavaScript handle its events, since with one thread and no preemption nothing else could interrupt the computation.
func Relieve() {
	if steps++; steps%stepsPerRelief == 0 {
		giveWay()
	}
}

func giveWay() {
	if runtime.Gosched(); time.Since(turnStart) > longestTurn {
		time.Sleep(time.Millisecond)
		turnStart = time.Now()
	}
}
