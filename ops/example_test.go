package ops_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/ops"
)

func Example() {
	count, _ := ops.Lookup("count")
	usage, _, _ := strings.Cut(count.Help(), "\n")
	fmt.Println(strings.HasPrefix(usage, "count "))
	fmt.Println(count.Apply(context.Background(), arrays.Int(3)))

	_, err := count.Apply(context.Background(), arrays.Int(1e12))
	fmt.Println(err)
	// Output:
	// true
	// 1 2 3 <nil>
	// array too large: the limit is 4294967295 items
}

func TestDeclarationsAreCopies(t *testing.T) {
	mine := ops.Named("sum")
	mine.Unary, mine.Aliases[0], mine.Loops.Cost = nil, "changed", -1
	ops.Groups()[0].Ops[0].Name = "changed"
	fresh := ops.Named("sum")
	if fresh.Unary == nil || fresh.Aliases[0] == "changed" || fresh.Loops.Cost == -1 || fresh.Loops.Ints == mine.Loops.Ints ||
		ops.Named("changed") != nil {
		t.Error("a change to a declaration reached the original")
	}
}
