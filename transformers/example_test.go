package transformers_test

import (
	"context"
	"fmt"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/ops"
	"github.com/nial/nial/transformers"
)

func Example() {
	ctx, numbers := context.Background(), arrays.Ints([]int64{1, 2, 3})
	each, _ := transformers.Lookup("EACH")
	inner, _ := transformers.Lookup("INNER")
	sum, _ := ops.Lookup("+")
	product, _ := ops.Lookup("product")
	spell := ops.Func(func(a arrays.Value) (arrays.Value, error) { return arrays.String(a.String()), nil })

	fmt.Println(inner.Of(sum, product).Apply(ctx, arrays.List(numbers, numbers)))
	fmt.Println(each.Of(spell).Apply(ctx, numbers))
	// Output:
	// 14 <nil>
	// ['1','2','3'] <nil>
}
