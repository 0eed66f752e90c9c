//go:build !v4

package arrays

// V4 reports whether this build follows Version 4 of array theory, in which
// every empty array hides a virtual item. The build tag v4 selects it. Here
// the model is V6: an empty array holds nothing but its shape.
const V4 = false
