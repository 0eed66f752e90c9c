package pattern

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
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
	named    bool   // the translation has groups that only a backtracker understands
}

const maxGroupDepth = 500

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

func (t *translator) namedGroup(name string) string {
	t.named = true
	return "(?P<" + name + ">)"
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
	piece, err := t.atom()
	for repeats := 0; err == nil; repeats++ {
		var repeat string
		if repeat, err = t.repetition(); repeat == "" {
			break
		}
		if repeats > maxGroupDepth {
			return "", errTooDeep
		}
		piece = "(?:" + piece + ")" + repeat
	}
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
	if t.accept(`\<`) {
		return t.namedGroup(wordStart)
	}
	if t.accept(`\>`) {
		return t.namedGroup(wordEnd)
	}
	for _, escape := range [][2]string{{`\b`, `\b`}, {`\B`, `\B`}, {"\\`", `\A`}, {`\'`, `\z`}} {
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
		return t.namedGroup(c), nil
	case c == "w" || c == "W":
		return `\` + c, nil
	case c == "s":
		return "[[:space:]]", nil
	case c == "S":
		return "[^[:space:]]", nil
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

// repetition returns "" if none comes next.
func (t *translator) repetition() (string, error) {
	switch {
	case t.accept("*"):
		return "*", nil
	case t.accept(t.spelling("+")):
		return "+", nil
	case t.accept(t.spelling("?")):
		return "?", nil
	case !t.accept(t.spelling("{")):
		return "", nil
	}
	bounds, rest, closed := strings.Cut(t.rest, t.spelling("}"))
	least, most, ranged := strings.Cut(bounds, ",")
	if !closed || bounds == "" || strings.Trim(least+most, "0123456789") != "" {
		return "", errors.New("a count in braces is malformed")
	}
	t.rest, bounds = rest, withoutLeadingZeros(least)
	if ranged {
		bounds += ","
	}
	if most != "" {
		bounds += withoutLeadingZeros(most)
	}
	return "{" + bounds + "}", nil
}

func withoutLeadingZeros(digits string) string {
	if digits = strings.TrimLeft(digits, "0"); digits == "" {
		return "0"
	}
	return digits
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
		case closed && kind == ":" && slices.Contains(strings.Fields(classNames), name):
			return "[:" + name + ":]", false, nil
		case closed && kind != ":" && name != "" && name == firstChar(name):
			return byCode(name), kind == ".", nil
		}
		return "", false, errors.New("a class in brackets has an unknown name")
	}
	return byCode(t.next()), true, nil
}

const classNames = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit"

func byCode(char string) string { return fmt.Sprintf(`\x{%x}`, []rune(char)[0]) }
