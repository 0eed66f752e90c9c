package compare

// How many parts of a value are written out: for one that is only shown, and for one that the other build will use.
const (
	fewParts  = 40
	manyParts = 200_000
)

// aroundDifference cuts two long texts down to where they first differ.
func aroundDifference(a, b string) (string, string) {
	const before, length = 20, 60
	x, y := []rune(a), []rune(b)
	same := 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	part := func(text []rune) string {
		if max(len(x), len(y)) > length && same > before && a != b {
			return "..." + shorten(string(text[same-before:]), length)
		}
		return shorten(string(text), length)
	}
	return part(x), part(y)
}

func shorten(text string, length int) string {
	if runes := []rune(text); len(runes) > length {
		return string(runes[:length]) + "..."
	}
	return text
}
