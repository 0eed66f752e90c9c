package dates

import (
	"fmt"
	"strings"

	"github.com/nial/nial/internal/algo/record"
)

// A layout is a format of dates. Package time has such formats too, but not in the notations that people
// know, and it would want two digits where they write one.
type layout struct {
	source     string
	directives string // in the notation of strptime, with no abbreviations
}

const (
	knownDirectives = "YymdbBaAjHIMSfpzZ%"
	longestLayout   = 200
)

// isLayout reports whether a text is meant as a format. No date has a percent sign or a doubled y.
func isLayout(text string) bool {
	return strings.Contains(text, "%") || strings.Contains(text, "YY") || strings.Contains(text, "yy")
}

func parseLayout(source string) (layout, error) {
	if len(source) > longestLayout {
		return layout{}, fmt.Errorf("the format is longer than %d bytes", longestLayout)
	}
	rest := source
	if !strings.Contains(source, "%") {
		rest = directivesOfPicture(source)
	}
	directives, hasYear := "", false
	for {
		plain, after, found := strings.Cut(rest, "%")
		if directives += plain; !found {
			break
		}
		after = strings.TrimPrefix(after, "-") // the flag for no padding, which reading does not need
		if after != "" && expansionOf(after[0]) != "" {
			rest = expansionOf(after[0]) + after[1:]
			continue
		}
		if after == "" || !strings.Contains(knownDirectives, after[:1]) {
			return layout{}, fmt.Errorf("the format %s has an unknown directive; the usual ones are %%Y, %%y, %%m, %%b and %%d", record.Quote(source))
		}
		directives, rest, hasYear = directives+"%"+after[:1], after[1:], hasYear || after[0] == 'Y' || after[0] == 'y'
	}
	if !hasYear {
		return layout{}, fmt.Errorf("the format %s has no year", record.Quote(source))
	}
	return layout{source, strings.TrimSpace(directives)}, nil
}

func expansionOf(abbreviation byte) string {
	switch abbreviation {
	case 'e':
		return "%d"
	case 'D':
		return "%m/%d/%y"
	case 'F':
		return "%Y-%m-%d"
	case 'R':
		return "%H:%M"
	case 'T':
		return "%H:%M:%S"
	}
	return ""
}

// directivesOfPicture translates a format such as DD/MM/YYYY hh:mm. As in a spreadsheet, case does not
// matter, and an M just after the hour is the minute.
func directivesOfPicture(picture string) (directives string) {
	for previous := byte(0); picture != ""; {
		letter, n := lower(picture[0]), 1
		for n < len(picture) && picture[n] == picture[0] {
			n++
		}
		directive := picture[:n]
		switch {
		case letter == 'y' && n > 2:
			directive = "%Y"
		case letter == 'm' && previous == 'h':
			directive = "%M"
		case letter == 'm' && n > 2:
			directive = "%b"
		case letter == 'd' && n > 2:
			directive = "%a"
		case letter == 'y', letter == 'm', letter == 'd':
			directive = "%" + string(letter)
		case letter == 'h', letter == 's':
			directive = "%" + strings.ToUpper(string(letter))
		}
		if directive[0] == '%' {
			previous = letter
		}
		directives, picture = directives+directive, picture[n:]
	}
	return directives
}

func (l layout) read(text []byte) (days int64, err error) {
	r := reader{rest: text, month: 1, day: 1}
	if !r.follow(l.directives) || len(r.rest) > 0 {
		return 0, fmt.Errorf("%s is not a date in the format %s", record.Quote(string(text)), record.Quote(l.source))
	}
	return r.days(text)
}

// readISO reads a date whose year comes first. A time of day may follow, and is left out.
func readISO(text []byte) (days int64, err error) {
	r, directives := reader{rest: text}, "%Y-%m-%d"
	if len(text) >= len("20240301") {
		switch mark := text[4]; {
		case mark == '/':
			directives = "%Y/%m/%d"
		case mark == '.':
			directives = "%Y.%m.%d"
		case isDigit(mark) && isDigit(text[7]):
			directives = "%Y%m%d"
		}
	}
	if !r.follow(directives) || len(r.rest) > 0 && !r.timeOfDay() {
		return 0, fmt.Errorf("%s is not a date like 2024-03-01; give its format on the left, as in '%%d/%%m/%%Y' todate Text", record.Quote(string(text)))
	}
	return r.days(text)
}
