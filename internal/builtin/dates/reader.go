package dates

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/nial/nial/internal/algo/record"
)

// A reader gathers the parts of one date. Each method that returns a Boolean reads on if it is true.
type reader struct {
	rest                        []byte
	year, month, day, dayOfYear int
}

func (r *reader) days(text []byte) (int64, error) {
	date := time.Date(r.year, time.Month(r.month), r.day, 0, 0, 0, 0, time.UTC)
	switch {
	case r.month < 1 || r.month > 12:
		return 0, fmt.Errorf("%s is not a date: there is no month %d", record.Quote(string(text)), r.month)
	case r.dayOfYear > 0:
		if date = time.Date(r.year, time.January, r.dayOfYear, 0, 0, 0, 0, time.UTC); date.Year() != r.year {
			return 0, fmt.Errorf("%s is not a date: %d has no day %d", record.Quote(string(text)), r.year, r.dayOfYear)
		}
	case date.Day() != r.day:
		return 0, fmt.Errorf("%s is not a date: %v %d has no day %d", record.Quote(string(text)), time.Month(r.month), r.year, r.day)
	}
	return date.Unix() / secondsInDay, nil
}

// follow reads what the directives describe. A blank among them stands for any number of blanks.
func (r *reader) follow(directives string) bool {
	for i := 0; i < len(directives); i++ {
		switch c := directives[i]; c {
		case '%':
			if i++; !r.part(directives[i]) {
				return false
			}
		case ' ':
			r.rest = bytes.TrimLeftFunc(r.rest, unicode.IsSpace)
		default:
			if !r.skip(c) {
				return false
			}
		}
	}
	return true
}

func (r *reader) part(directive byte) (ok bool) {
	switch directive {
	case 'Y':
		r.year, ok = r.number(4, 4)
	case 'y':
		r.year, ok = r.number(2, 2)
		r.year = 1969 + (r.year+31)%100 // as POSIX has it
	case 'm':
		r.month, ok = r.number(1, 2)
	case 'd':
		r.day, ok = r.number(1, 2)
	case 'j':
		r.dayOfYear, ok = r.number(1, 3)
		return ok && r.dayOfYear > 0
	case 'b', 'B':
		r.month, ok = r.name(12, func(n int) string { return time.Month(n).String() })
	case 'a', 'A':
		_, ok = r.name(7, func(n int) string { return time.Weekday(n % 7).String() })
	case 'H':
		return r.upTo(24)
	case 'I':
		return r.upTo(12)
	case 'M':
		return r.upTo(59)
	case 'S':
		return r.upTo(60)
	case 'f':
		_, ok = r.number(1, 9)
	case 'p':
		word := r.word()
		return bytes.EqualFold(word, []byte("AM")) || bytes.EqualFold(word, []byte("PM"))
	case 'z':
		return r.skip('Z') || (r.skip('+') || r.skip('-')) && (r.optional("%H:%M") || r.optional("%H%M") || r.optional("%H"))
	case 'Z':
		return len(r.word()) > 0
	case '%':
		return r.skip('%')
	}
	return ok
}

// timeOfDay reads all that may follow an ISO date.
func (r *reader) timeOfDay() bool {
	if !r.skip('T') && !r.skip(' ') || !r.optional(" %H:%M") && !r.optional("%H%M%S") {
		return false
	}
	for _, directives := range [...]string{":%S", ".%f", ",%f", " %p", " UTC", " GMT", " %z"} {
		r.optional(directives)
	}
	return len(r.rest) == 0
}

// optional is follow, except that it reads nothing if it fails.
func (r *reader) optional(directives string) bool {
	rest := r.rest
	if r.follow(directives) {
		return true
	}
	r.rest = rest
	return false
}

func (r *reader) skip(c byte) bool {
	if len(r.rest) == 0 || lower(r.rest[0]) != lower(c) {
		return false
	}
	r.rest = r.rest[1:]
	return true
}

func (r *reader) number(fewestDigits, mostDigits int) (n int, ok bool) {
	digits := 0
	for ; digits < min(mostDigits, len(r.rest)) && isDigit(r.rest[digits]); digits++ {
		n = 10*n + int(r.rest[digits]-'0')
	}
	r.rest = r.rest[digits:]
	return n, digits >= fewestDigits
}

func (r *reader) upTo(most int) bool {
	n, ok := r.number(1, 2)
	return ok && n <= most
}

func (r *reader) word() (word []byte) {
	n := slices.IndexFunc(r.rest, func(c byte) bool { return lower(c) < 'a' || lower(c) > 'z' })
	if n < 0 {
		n = len(r.rest)
	}
	word, r.rest = r.rest[:n], r.rest[n:]
	return word
}

// name reads three or more letters of one of so many names, which are numbered from 1.
func (r *reader) name(count int, nameOf func(n int) string) (n int, ok bool) {
	word := r.word()
	for n := 1; n <= count && len(word) >= 3; n++ {
		if name := nameOf(n); len(word) <= len(name) && strings.EqualFold(name[:len(word)], string(word)) {
			return n, true
		}
	}
	return 0, false
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + ('a' - 'A')
	}
	return c
}
