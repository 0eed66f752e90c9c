package workspace_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/workspace"
)

func Example() {
	w := workspace.New(workspace.Options{})
	defer w.Close()

	total, err := w.Eval(context.Background(), "sum count 100")
	if err != nil {
		fmt.Println(err)
		return
	}
	n, _ := total.Int()
	fmt.Println(n)
	// Output: 5050
}

// Slices, strings and nested values pass in through package arrays, and come out item by item.
func Example_values() {
	ctx := context.Background()
	w := workspace.New(workspace.Options{})
	_ = w.Set("Prices", arrays.Reals([]float64{2.5, 10, 4}))
	_ = w.Set("Names", arrays.List(arrays.String("tea"), arrays.String("cake"), arrays.String("bun")))

	dearest, _ := w.Eval(ctx, "GRADE >= Prices choose pack Names Prices")
	for _, pair := range dearest.Items() {
		name, _ := pair.Item(0).Text()
		price, _ := pair.Item(1).Real()
		fmt.Println(name, price)
	}

	table, _ := arrays.Reshape([]int{2, 3}, arrays.Ints([]int64{1, 2, 3, 4, 5, 6}))
	turned, _ := w.Apply(ctx, "transpose", table)
	picture, _ := w.Picture(turned)
	fmt.Println(turned.Shape())
	fmt.Println(picture)
	// Output:
	// cake 10
	// bun 4
	// tea 2.5
	// [3 2]
	// 1 4
	// 2 5
	// 3 6
}

func ExampleWorkspace_Define() {
	w := workspace.New(workspace.Options{})
	_ = w.Define("shout", func(_ context.Context, a arrays.Value) (arrays.Value, error) {
		text, ok := a.Text()
		if !ok {
			return a, errors.New("text")
		}
		return arrays.String(text + "!"), nil
	})

	result, _ := w.Eval(context.Background(), "EACH shout ['ho', 7]")
	text, _ := w.Display(result)
	fmt.Println(text)
	// Output: ['ho!',??text]
}

func ExampleWorkspace_Eval_cancel() {
	w := workspace.New(workspace.Options{})
	_, _ = w.Eval(context.Background(), "N := 0")

	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, err := w.Eval(ctx, "WHILE l DO N := N + 1 ENDWHILE")
	fmt.Println(errors.Is(err, context.DeadlineExceeded))

	// The workspace lives on.
	started, _ := w.Eval(context.Background(), "isinteger N")
	fmt.Println(started.Bool())
	// Output:
	// true
	// true true
}

func ExampleOptions_limits() {
	w := workspace.New(workspace.Options{MemoryLimit: 256 << 20, CallLimit: 1000})
	for _, text := range []string{"tell 1000000000", "f IS OP N { 1 + f N }; f 0"} {
		_, err := w.Eval(context.Background(), text)
		fmt.Println(err)
	}
	// Output:
	// 1:1: out of memory: the workspace is limited to 256 MB
	// 1:17: recursion too deep: the limit is 1000 calls
}

func ExampleOptions_output() {
	var out strings.Builder
	w := workspace.New(workspace.Options{Stdout: &out})
	_, _ = w.Eval(context.Background(), "write (count 3); writescreen 'done'")
	fmt.Printf("%q\n", out.String())
	// Output: "1 2 3\ndone\n"
}

// Files and commands are off unless they are granted.
func ExampleOptions_files() {
	for _, allow := range []bool{false, true} {
		w := workspace.New(workspace.Options{AllowFiles: allow})
		_ = w.Set("Name", arrays.String(os.DevNull))
		refused, _ := w.Eval(context.Background(), "EACH isfault [getfile Name, host 'exit 0']")
		text, _ := w.Display(refused)
		fmt.Println(text)
	}
	// Output:
	// ll
	// ol
}

func ExampleError() {
	w := workspace.New(workspace.Options{TriggerFaults: true})
	for _, script := range []string{"Total := 1;\nwrite Totl", "half IS OP N {\n  N / 0 }\n\nhalf 3"} {
		_, err := w.EvalScript(context.Background(), "sums.ndf", script)
		if e := new(workspace.Error); errors.As(err, &e) {
			fmt.Println(e.Kind == workspace.Syntax, e.Position.Line, e.Position.Column, e.Message)
		}
	}
	// Output:
	// true 2 7 unknown name Totl; did you mean Total?
	// false 2 5 ?div triggered
}
