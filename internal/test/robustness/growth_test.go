package robustness

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/prim"
)

// stores make a list of items in each layout out of I, which is integers in no order.
var stores = map[string]string{
	"bits": "I mod 2 match 0", "integers": "I", "reals": "I / 7", "bytes": "char (I mod 26 + 97)", "runes": "char (I mod 999 + 900)",
	"phrases": "EACH (phrase string) I", "pairs": "I EACHBOTH pair reverse I",
}

// forms are arguments around such a list, A. T is its items as a table.
var forms = []string{"A", "T", "A A", "3 A", "A 3", "I A", "(I mod 2 match 0) A", "0 T", "(first A) A"}

// BenchmarkGrowth reports by how much the time and the memory of each pure predefined name grow from
// 10^5 items to 10^6, and logs the argument for which they grow most. Linear is 10.
func BenchmarkGrowth(b *testing.B) {
	small, large := engine.New(engine.Config{MemoryLimit: 2 << 30}), engine.New(engine.Config{MemoryLimit: 2 << 30})
	for store, text := range stores {
		b.Run(store, func(b *testing.B) {
			few, many := argumentsOf(b, small, text, 100_000), argumentsOf(b, large, text, 1_000_000)
			for _, operation := range pureOperations(small) {
				b.Run(strings.ReplaceAll(operation, " ", "_"), func(b *testing.B) {
					var worst struct{ time, memory float64 }
					var worstForm string
					for i, form := range forms {
						time1, memory1 := cost(small, operation, few[i])
						time2, memory2 := cost(large, operation, many[i])
						if time2/time1 > worst.time {
							worst.time, worstForm = time2/time1, fmt.Sprintf("%s: %.0f ms", form, time2)
						}
						worst.memory = max(worst.memory, memory2/memory1)
					}
					b.Log(worstForm)
					b.ReportMetric(worst.time, "time-growth")
					b.ReportMetric(worst.memory, "memory-growth")
				})
			}
		})
	}
}

func argumentsOf(b *testing.B, e *engine.Engine, store string, n int) (arguments []arrays.Value) {
	list, err := evaluate(e, fmt.Sprintf("I := tell %[1]d * 7919 mod %[1]d; A := %[2]s; T := (%[1]d quotient 100) 100 reshape A; [%[3]s]",
		n, store, strings.Join(forms, ",")))
	if err != nil {
		b.Fatal(err)
	}
	for _, argument := range list.Items() {
		arguments = append(arguments, argument)
	}
	return arguments
}

func pureOperations(e *engine.Engine) []string {
	operations := []string{
		"SORT up", "GRADE >=", "REDUCE max", "ACCUMULATE max", "EACH first", "EACHLEFT in", "EACHLEFT find", "EACHBOTH pair",
		"BYKEY first", "FILTER atomic", "LEAF first", "TWIG first", "BYROWS reverse", "BYCOLS first", "REDUCECOLS max",
	}
	for _, g := range e.Groups() {
		for _, op := range g.Ops {
			if op.Effect == prim.Pure {
				operations = append(operations, op.Name)
			}
		}
	}
	return operations
}

// cost returns the milliseconds and megabytes of an application. It counts no less than one of each,
// where caches and chance decide, and cuts the application off after a few seconds.
func cost(e *engine.Engine, operation string, a arrays.Value) (milliseconds, megabytes float64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start, cutOff := time.Now(), time.AfterFunc(4*time.Second, e.Interrupt)
	_, _ = e.Apply(operation, a) // a refusal has its cost too
	elapsed := time.Since(start)
	cutOff.Stop()
	e.Heap.SetInterrupted(false)
	runtime.ReadMemStats(&after)
	return max(1, elapsed.Seconds()*1000), max(1, float64(after.TotalAlloc-before.TotalAlloc)/(1<<20))
}
