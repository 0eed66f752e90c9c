package spell

import "strings"

// Translate returns the predefined name for what other languages call word, or "".
func Translate(word string) string {
	switch strings.ToLower(word) {
	case "length", "len", "size":
		return "tally"
	case "print", "println", "echo":
		return "write"
	case "quit":
		return "Bye"
	case "map":
		return "EACH"
	case "range", "iota":
		return "tell"
	case "concat", "concatenate", "join":
		return "link"
	case "flatten":
		return "content"
	case "ravel":
		return "list"
	case "unique", "distinct":
		return "cull"
	case "scanl", "cumsum":
		return "ACCUMULATE"
	case "zip":
		return "pack"
	case "head":
		return "first"
	case "tail":
		return "rest"
	case "import", "include", "source":
		return "loaddefs"
	case "lambda", "function", "def":
		return "OPERATION"
	case "elif", "elsif":
		return "ELSEIF"
	}
	return ""
}
