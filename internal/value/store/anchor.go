package store

import "unsafe"

// Anchor makes the phrase r keep target from being collected while r itself lives. Only the caller
// may have made r. The target takes the place of a store's items, which a phrase has none of.
func Anchor[T any](r Ref, target *T) { r.p.data = unsafe.Pointer(target) }

// IsAnchor reports whether r is a phrase that was given to Anchor. Such a phrase is equal to others
// of its text, but they cannot stand in for it.
func (r Ref) IsAnchor() bool { return r.Kind() == Phrase && r.p.data != nil }
