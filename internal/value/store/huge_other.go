//go:build !linux

package store

// AdviseHuge does nothing: only Linux takes such advice.
func AdviseHuge([]byte) {}
