package layout

import "strings"

const tabWidth = 8

// moveComment returns a comment that came after the text before, as it is to come after the text printed. Its later lines move
// sideways with its first, as far as they all can, so that what is aligned in it stays so.
func moveComment(comment, before, printed string) string {
	if !strings.Contains(comment, "\n") {
		return comment
	}
	lines := strings.Split(comment, "\n")
	shift := endColumn(printed) - endColumn(before)
	for _, line := range lines[1:] {
		indent, _ := cutIndent(line)
		shift = max(shift, -indent)
	}
	for i, line := range lines {
		if i > 0 {
			indent, words := cutIndent(line)
			line = strings.Repeat(" ", indent+shift) + words
		}
		if i < len(lines)-1 {
			line = trimEnd(line)
		}
		lines[i] = line
	}
	return strings.Join(lines, "\n")
}

func cutIndent(line string) (indent int, rest string) {
	rest = strings.TrimLeft(line, " \t")
	return endColumn(line[:len(line)-len(rest)]), rest
}

// endColumn returns the width of the last line of a text.
func endColumn(text string) (column int) {
	for _, c := range text[strings.LastIndexByte(text, '\n')+1:] {
		if c == '\t' {
			column += tabWidth - column%tabWidth
		} else {
			column++
		}
	}
	return column
}
