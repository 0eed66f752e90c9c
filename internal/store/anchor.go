package store

// Anchor returns a copy of the phrase r that keeps target from being collected while it lives itself.
func Anchor[T any](r Ref, target *T) Ref {
	anchor := &struct {
		textAtom
		target *T
	}{textAtom{*r.p, r.Text()}, target}
	return Ref{&anchor.header, r.n}
}
