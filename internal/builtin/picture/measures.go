package picture

// These let the names that lay out text of their own agree with pictures.

// TextColumns returns how many columns of a terminal a text in UTF-8 takes.
func TextColumns(text []byte) int { return columns(text) }

// Truncate returns the longest prefix of a text that takes at most width columns.
func Truncate(text []byte, width int) []byte {
	if prefix := text[:fit(text, width)]; columns(prefix) <= width {
		return prefix
	}
	return text[:0]
}

// AppendDigits adds x, which is not negative, as C's printf does for the verb e, f or g. The precision
// is -1 if none is given, and the flags are as in a format.
func AppendDigits(b []byte, x float64, verb byte, precision int, flags string) []byte {
	f := realFormat{verb: verb, precision: precision, flags: flags}
	return f.appendDigits(b, x)
}
