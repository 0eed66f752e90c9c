package csv

import "iter"

// An apostrophe before a cell tells a spreadsheet that it is text. It is written before a text that
// would be run as a formula, and before the numbers of a column of text that has nothing else. Both
// rules look past any apostrophes that the text already has, so reading can take off exactly one.
const guard = '\''

func pastGuards(text []byte) []byte {
	for len(text) > 0 && text[0] == guard {
		text = text[1:]
	}
	return text
}

// isFormula reports whether a spreadsheet would run the text, but for its apostrophes.
func isFormula(text []byte) bool {
	if text = pastGuards(text); len(text) == 0 {
		return false
	}
	switch text[0] {
	case '=', '@', '\t', '\r':
		return true
	case '+', '-':
		return kindOf(text) == noNumber
	}
	return false
}

// unguarded returns a cell without the apostrophe that kept it from being run.
func unguarded(text []byte) []byte {
	if len(text) > 1 && text[0] == guard && isFormula(text) {
		return text[1:]
	}
	return text
}

// showsNumbers reports whether a cell makes a column one of numbers, if the others allow it. Of the
// spellings of a missing value only NaN does, since NA may be Namibia.
func showsNumbers(text []byte) bool { return isNumber(text) || string(trimSpaces(text)) == "NaN" }

// looksNumeric reports whether a column would be read as numbers but for its apostrophes, of which
// each number has at least so many.
func looksNumeric(cells iter.Seq[[]byte], guards int) (numeric bool) {
	for text := range cells {
		bare := pastGuards(text)
		if showsNumbers(bare) && len(text)-len(bare) >= guards {
			numeric = true
		} else if showsNumbers(bare) || !isMissing(text) {
			return false
		}
	}
	return numeric
}

// LooksNumeric reports whether a column of text must be written by Writer.Digits to be read back as text.
func LooksNumeric(cells iter.Seq[[]byte]) bool { return looksNumeric(cells, 0) }
