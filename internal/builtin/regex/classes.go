package regex

import (
	"regexp/syntax"
	"unicode"
)

// These are classes of characters as they are written between brackets in Go's syntax. Marks count
// as letters, so that a combining accent stays with its word.
const (
	alphabetic = `\pL\pM\p{Nl}`
	wordChars  = alphabetic + `\p{Nd}_`
	spaces     = `\t-\r\x{85}\pZ`
	// Formatting characters join emoji, and the unassigned ones may be newer than Go's tables.
	graphics = `\pL\pM\pN\pP\pS\p{Cf}\p{Co}\p{Cn}`
)

// namedClass returns the members of one of POSIX's classes, or "" if there is none of that name.
func namedClass(name string) string {
	switch name {
	case "alnum":
		return alphabetic + `\p{Nd}`
	case "alpha":
		return alphabetic
	case "blank":
		return `\t\p{Zs}`
	case "cntrl":
		return `\p{Cc}`
	case "digit", "xdigit": // POSIX keeps these to ASCII in every locale.
		return "[:" + name + ":]"
	case "graph":
		return graphics
	case "lower":
		return `\p{Ll}`
	case "print":
		return graphics + `\p{Zs}`
	case "punct":
		return `\pP\pS\p{No}`
	case "space":
		return spaces
	case "upper":
		return `\p{Lu}\p{Lt}`
	}
	return ""
}

// isWordChar reports whether c is among the wordChars.
func isWordChar(c rune) bool {
	if c <= unicode.MaxASCII {
		return syntax.IsWordChar(c)
	}
	return unicode.In(c, unicode.L, unicode.M, unicode.Nl, unicode.Nd)
}

func sameButForCase(a, b rune) bool {
	other := unicode.SimpleFold(a)
	for other != a && other != b {
		other = unicode.SimpleFold(other)
	}
	return other == b
}
