package regex

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A translator rewrites a POSIX pattern, basic or extended and with GNU's escapes, in Go's syntax.
type translator struct {
	rest     string // what is still to be read
	extended bool
	newline  bool // a line end is matched only by itself, and the anchors match beside it
	depth    int
	opened   int    // groups so far
	closed   uint16 // a bit for each of the first groups that has ended
	copies   int    // the greatest product of nested counts in the piece being read, until that passes goMaxCopies
	named    bool   // the translation has named groups, which only a program understands
}

const (
	maxGroupDepth = 500
	maxCount      = 1<<15 - 1 // as in GNU's C library
	goMaxCopies   = 1000      // Go's parser refuses counts whose product, where they nest, is greater
)

func translate(source string, options option) (translated string, named bool, err error) {
	t := translator{rest: source, extended: options&extended != 0, newline: options&newline != 0}
	flags := "s"
	if t.newline {
		flags = "m"
	}
	if options&ignoreCase != 0 {
		flags += "i"
	}
	body, err := t.alternatives()
	return "(?" + flags + ":" + body + ")", t.named, err
}

func (t *translator) namedGroup(name, body string) string {
	t.named = true
	return "(?P<" + name + ">" + body + ")"
}

// spelling returns an operator as it is written: in the basic syntax, after a backslash.
func (t *translator) spelling(operator string) string {
	if t.extended {
		return operator
	}
	return `\` + operator
}

func (t *translator) accept(text string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, text)
	return ok
}

func (t *translator) next() string {
	c := firstChar(t.rest)
	t.rest = t.rest[len(c):]
	return c
}

func firstChar(text string) string {
	for i := range text {
		if i > 0 {
			return text[:i]
		}
	}
	return text
}

func (t *translator) atBranchEnd() bool {
	return t.rest == "" || strings.HasPrefix(t.rest, t.spelling("|")) ||
		t.depth > 0 && strings.HasPrefix(t.rest, t.spelling(")"))
}

func (t *translator) alternatives() (string, error) {
	var out strings.Builder
	for first := true; ; {
		if t.atBranchEnd() {
			if !t.accept(t.spelling("|")) {
				return out.String(), nil
			}
			out.WriteByte('|')
			first = true
			continue
		}
		piece, err := t.piece(first)
		if err != nil {
			return "", err
		}
		out.WriteString(piece)
		first = false
	}
}

// piece translates an anchor, or an atom and its repetitions.
func (t *translator) piece(first bool) (string, error) {
	if anchor := t.anchor(first); anchor != "" {
		return anchor, nil
	}
	copiesBefore := t.copies
	t.copies = 1
	piece, err := t.atom()
	for repeats := 0; err == nil && t.atRepetition(); repeats++ {
		if repeats > maxGroupDepth {
			return "", errTooDeep
		}
		piece, err = t.repetition(piece)
	}
	t.copies = max(t.copies, copiesBefore)
	return piece, err
}

var errTooDeep = errors.New("it nests too deep")

func (t *translator) anchor(first bool) string {
	if (t.extended || first) && t.accept("^") {
		return "^"
	}
	if before := t.rest; t.accept("$") {
		if t.extended || t.atBranchEnd() {
			return "$"
		}
		t.rest = before
	}
	for _, escape := range [][2]string{{`\<`, wordStart}, {`\>`, wordEnd}, {`\b`, wordEdge}, {`\B`, noWordEdge}} {
		if t.accept(escape[0]) {
			return t.namedGroup(escape[1], "")
		}
	}
	for _, escape := range [][2]string{{"\\`", `\A`}, {`\'`, `\z`}} {
		if t.accept(escape[0]) {
			return escape[1]
		}
	}
	return ""
}

func (t *translator) atom() (string, error) {
	switch {
	case t.accept(t.spelling("(")):
		return t.group()
	case t.accept("["):
		return t.class()
	case t.accept("."):
		return ".", nil
	case t.extended && strings.Contains("*+?{", t.rest[:1]), !t.extended && strings.HasPrefix(t.rest, `\{`):
		return "", errors.New("a repetition follows nothing")
	case !t.extended && t.accept(`\)`):
		return "", errors.New("a group is closed but not opened")
	case !t.accept(`\`):
		return regexp.QuoteMeta(t.next()), nil
	}
	switch c := t.next(); {
	case c == "":
		return "", errors.New("it ends in a backslash")
	case "1" <= c && c <= "9":
		if t.closed>>(c[0]-'0')&1 == 0 {
			return "", errors.New("a back-reference comes before the end of its group")
		}
		return t.namedGroup(c, ""), nil
	case c == "w":
		return "[" + wordChars + "]", nil
	case c == "W":
		return "[^" + wordChars + "]", nil
	case c == "s":
		return "[" + spaces + "]", nil
	case c == "S":
		return "[^" + spaces + "]", nil
	default:
		return regexp.QuoteMeta(c), nil
	}
}

func (t *translator) group() (string, error) {
	if t.depth++; t.depth > maxGroupDepth {
		return "", errTooDeep
	}
	t.opened++
	number := t.opened
	body, err := t.alternatives()
	t.closed |= 1 << number
	if t.depth--; err == nil && !t.accept(t.spelling(")")) {
		err = errors.New("a group is not closed")
	}
	return "(" + body + ")", err
}

func (t *translator) atRepetition() bool {
	for _, operator := range []string{"*", t.spelling("+"), t.spelling("?"), t.spelling("{")} {
		if strings.HasPrefix(t.rest, operator) {
			return true
		}
	}
	return false
}

// repetition applies the repetition that comes next to a piece.
func (t *translator) repetition(piece string) (string, error) {
	t.accept(`\`)
	if operator := t.next(); operator != "{" {
		return "(?:" + piece + ")" + operator, nil
	}
	least, most, err := t.count()
	if err != nil {
		return "", err
	}
	switch t.copies = min(t.copies*max(least, most, 1), goMaxCopies+1); {
	case t.copies > goMaxCopies:
		return t.namedGroup(countName(least, most), piece), nil
	case most == unbounded:
		return fmt.Sprintf("(?:%s){%d,}", piece, least), nil
	}
	return fmt.Sprintf("(?:%s){%d,%d}", piece, least, most), nil
}

// count reads a count, from after its opening brace.
func (t *translator) count() (least, most int, err error) {
	bounds, rest, closed := strings.Cut(t.rest, t.spelling("}"))
	low, high, ranged := strings.Cut(bounds, ",")
	if !closed || bounds == "" || strings.Trim(low+high, "0123456789") != "" {
		return 0, 0, errors.New("a count in braces is malformed")
	}
	if t.rest = rest; !ranged {
		high = low
	}
	// Atoi gives 0 for no digits, and the greatest integer for too many.
	least, _ = strconv.Atoi(low)
	most, _ = strconv.Atoi(high)
	switch {
	case max(least, most) > maxCount:
		return 0, 0, fmt.Errorf("a count in braces is above %d", maxCount)
	case high == "":
		return least, unbounded, nil
	case least > most:
		return 0, 0, errors.New("invalid repeat count")
	}
	return least, most, nil
}

// class translates a bracket expression, from after its opening bracket.
func (t *translator) class() (string, error) {
	var out strings.Builder
	out.WriteByte('[')
	if t.accept("^") {
		if out.WriteByte('^'); t.newline {
			out.WriteString(`\n`)
		}
	}
	for first := true; first || !t.accept("]"); first = false {
		member, single, err := t.member()
		if err == nil && t.atRange() {
			var last string
			var lastSingle bool
			t.accept("-")
			if last, lastSingle, err = t.member(); err == nil && (!single || !lastSingle || t.atRange()) {
				err = errors.New("a range in brackets is malformed")
			}
			member += "-" + last
		}
		if err != nil {
			return "", err
		}
		out.WriteString(member)
	}
	return out.String() + "]", nil
}

func (t *translator) atRange() bool {
	return strings.HasPrefix(t.rest, "-") && !strings.HasPrefix(t.rest, "-]")
}

// member translates one character of a bracket expression, or a named class, which is not single.
func (t *translator) member() (member string, single bool, err error) {
	if t.rest == "" {
		return "", false, errors.New("a bracket is not closed")
	}
	for _, kind := range []string{":", ".", "="} {
		if !t.accept("[" + kind) {
			continue
		}
		name, rest, closed := strings.Cut(t.rest, kind+"]")
		switch t.rest = rest; {
		case closed && kind == ":" && namedClass(name) != "":
			return namedClass(name), false, nil
		case closed && kind != ":" && name != "" && name == firstChar(name):
			return byCode(name), kind == ".", nil
		}
		return "", false, errors.New("a class in brackets has an unknown name")
	}
	return byCode(t.next()), true, nil
}

func byCode(char string) string { return fmt.Sprintf(`\x{%x}`, []rune(char)[0]) }
