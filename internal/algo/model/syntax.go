package model

import "github.com/nial/nial/arrays"

// FormsTransformers reports whether a transformer formed by juxtaposition, such as sum EACH, can stand by itself or in
// parentheses. In V4 it can, while in V6 its operand must follow at once.
func FormsTransformers() bool { return arrays.V4 }
