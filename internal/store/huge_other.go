//go:build !linux

package store

import "unsafe"

// adviseHuge does nothing: only Linux takes such advice.
func adviseHuge(unsafe.Pointer, int) {}
