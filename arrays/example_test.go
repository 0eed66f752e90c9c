package arrays_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
)

func ExampleValue_String() {
	numbers := arrays.Ints([]int64{1, 2, 3})
	column, _ := arrays.Reshape([]int{3, 1}, numbers)
	fmt.Println(numbers)
	fmt.Println(arrays.List(column, arrays.String("it's"), arrays.Bools([]bool{true, false}), arrays.Null()))
	fmt.Println(arrays.List(arrays.Real(2), arrays.Char('c'), arrays.Phrase("word"), arrays.Fault("?oops")))
	// Output:
	// 1 2 3
	// [3 1 reshape 1 2 3,'it''s',lo,Null]
	// 2. `c "word ?oops
}

func ExampleValue_Float() {
	five := arrays.Int(5)
	fmt.Println(five.Float())
	fmt.Println(five.Real())
	fmt.Println(five.Bool())
	fmt.Println(five.Char())
	fmt.Println(arrays.Real(5).Int())
	// Output:
	// 5 true
	// 0 false
	// false false
	// 0 false
	// 0 false
}

func ExampleValue_Floats() {
	mixed := arrays.List(arrays.Bool(true), arrays.Int(2), arrays.Real(2.5))
	fmt.Println(mixed.Floats())
	fmt.Println(mixed.Reals())
	fmt.Println(arrays.Ints([]int64{4, 5}).Ints())
	fmt.Println(arrays.Bool(true).Bools())
	// Output:
	// [1 2 2.5] true
	// [] false
	// [4 5] true
	// [true] true
}

func TestStringStopsOnAHugeValue(t *testing.T) {
	v := arrays.Int(1)
	for range 100 {
		v = arrays.List(v, v)
	}
	if text := v.String(); len(text) > 2<<20 || !strings.HasSuffix(text, "...") {
		t.Errorf("got %d bytes", len(text))
	}
}
