package syntax_test

import (
	"fmt"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// With zero Options, Parse knows the predefined names and no others.
func ExampleParse() {
	action, _ := syntax.Parse(&token.Source{Text: "each SUM [1 + 2]"}, syntax.Options{})
	fmt.Println(action.Body.Role())

	_, err := syntax.Parse(&token.Source{Text: "revrese 1 2"}, syntax.Options{})
	fmt.Println(err)
	// Output:
	// expression
	// 1:1: unknown name revrese; did you mean reverse?
}
