//go:build v4

package arrays

// V4 reports whether this build follows Version 4 of array theory. The build
// tag v4 selects it, as here: every empty array hides one virtual item.
const V4 = true
