// Package sysmem finds how much memory a process may use, and tunes Go's collector for array work.
package sysmem

import (
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"

	"github.com/nial/nial/internal/value/store"
)

// assumed is the size of memory to use where the system does not report it.
const assumed = 8 << 30

// DefaultLimit returns half of the memory that the process may use. The rest is for garbage that is
// not yet collected, and for everything else on the machine.
func DefaultLimit() int64 {
	if bytes := available(); bytes > 0 {
		return bytes / 2
	}
	return assumed / 2
}

// ParseSize reads a number of bytes, with K, M, G or T after it for powers of 1024.
func ParseSize(text string) (int64, error) {
	number, scale := strings.TrimSuffix(strings.ToUpper(text), "B"), 1.0
	if n := len(number) - 1; n > 0 && strings.Contains("KMGT", number[n:]) {
		number, scale = number[:n], float64(int64(1)<<(10+10*strings.Index("KMGT", number[n:])))
	}
	x, err := strconv.ParseFloat(number, 64)
	if bytes := x * scale; err == nil && bytes >= 16<<20 && bytes < 1<<60 {
		return int64(bytes), nil
	}
	return 0, errors.New("want a size of at least 16M, such as 500M or 4G")
}

// The slack is how much garbage may pile up however little is live. Go's own 4 MB would mean a
// collection for every array of any size. But a megabyte of new pages costs about as much as a
// collection, so the slack starts small and grows by half that with each.
const firstSlack, slackStep, mostSlack = 10 << 20, 512 << 10, 32 << 20

// TuneCollector sets the pace of collection for the whole process, unless GOGC or GOMEMLIMIT has set it.
// It forces a collection, so call it only once a run has shown that it is not a short one.
func TuneCollector(limit int64) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit + limit/2 + 2*mostSlack)
	}
	if os.Getenv("GOGC") == "" {
		prepareHeap(int(min(limit/4, 4*mostSlack)))
		pace(firstSlack)
	}
}

// prepareHeap has the next bytes of the heap backed by huge pages, where the system gives them on
// request. Page faults would otherwise take a quarter of the time of a run that lasts a moment.
func prepareHeap(bytes int) {
	debug.SetGCPercent(-1)
	store.AdviseHuge(make([]byte, bytes))
	runtime.GC()
}

// pace lets the heap grow by its live size or by slack, whichever is more, and asks to be called
// again after the next collection.
func pace(slack uint64) {
	const leastHeap = 4 << 20 // which Go scales by the percentage too
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(100, 100*slack/max(live[0].Value.Uint64(), leastHeap))))
	runtime.AddCleanup(new([32]byte), pace, min(slack+slackStep, mostSlack))
}
