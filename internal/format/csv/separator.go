package csv

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// separators are the ones that are guessed. The comma is first.
const separators = ",;\t|"

// A guess looks at so many rows.
const sampleRows = 1000

// directive reads a first line such as sep=; and returns the separator that it names, or else "".
// A spreadsheet that saves the file again pads the line with more separators.
func (s *scanner) directive() string {
	if !startsLikeDirective(s.text[s.at:]) {
		return ""
	}
	line := s.text[s.at+len("sep="):]
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	c, size := utf8.DecodeRune(line)
	if size == 0 || !CanSeparate(c) || len(bytes.Trim(line, string(c)+" ")) > 0 {
		return ""
	}
	s.skipLine()
	return string(c)
}

func startsLikeDirective(text []byte) bool {
	return len(text) >= 4 && text[3] == '=' && bytes.EqualFold(text[:3], []byte("sep"))
}

// CanSeparate reports whether c makes sense as a separator.
func CanSeparate(c rune) bool {
	return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune("\"\r\n", c)
}

// A usage is how a row uses one candidate for the separator, outside quotes.
type usage struct {
	count     int
	inNumbers int // commas between digits
	inProse   int // commas and semicolons before a space
}

type rowUsage [len(separators)]usage

// survey returns the usage of the candidates in the first rows that hold anything else.
func survey(text []byte, candidates string) (rows []rowUsage) {
	var row rowUsage
	atStart, filled := true, false
	for i := 0; i <= len(text) && len(rows) < sampleRows; i++ {
		if i == len(text) || isLineEnd(text[i]) {
			if filled {
				rows = append(rows, row)
			}
			row, atStart, filled = rowUsage{}, true, false
		} else if k := strings.IndexByte(candidates, text[i]); k >= 0 {
			row[k].count++
			if atStart = true; i+1 == len(text) {
				continue
			}
			if text[i] == ',' && i > 0 && isDigit(text[i-1]) && isDigit(text[i+1]) {
				row[k].inNumbers++
			} else if text[i+1] == ' ' && (text[i] == ',' || text[i] == ';') {
				row[k].inProse++
			}
		} else if text[i] != ' ' {
			if text[i] == '"' && atStart {
				i = max(i, closingQuote(text, i))
			}
			atStart, filled = false, true
		}
	}
	return rows
}

// guessSeparator returns the candidate that cuts the most rows of text into the same number of
// cells. Between equals it is the one that looks least like punctuation. If that leaves two, it returns
// the first, and an error that a caller may ignore.
func guessSeparator(text []byte, candidates string) (string, error) {
	rows := survey(text, candidates)
	discountDecimalCommas(rows)
	best, rival, bestFit, bestBare := 0, -1, 0, 0
	for k := range len(candidates) {
		switch fit, bare := rate(rows, k); {
		case fit == 0:
		case fit > bestFit, fit == bestFit && bare > bestBare:
			best, rival, bestFit, bestBare = k, -1, fit, bare
		case fit == bestFit && bare == bestBare:
			rival = k
		}
	}
	separator := candidates[best : best+1]
	if rival >= 0 {
		return separator, fmt.Errorf("both %q and %q could be the separator; say which with the option separator",
			separator, candidates[rival:rival+1])
	}
	return separator, nil
}

// discountDecimalCommas forgets the commas between digits in the rows that have another candidate, if
// the first such row has none and so may be a heading.
func discountDecimalCommas(rows []rowUsage) {
	belowHeading := false
	for i, row := range rows {
		if row == (rowUsage{0: row[0]}) {
			continue
		}
		if !belowHeading && row[0].inNumbers > 0 {
			return
		}
		if belowHeading = true; row[0].count == row[0].inNumbers {
			rows[i][0] = usage{}
		}
	}
}

// rate returns how well candidate k fits the rows, which is 0 if it separates nothing, and how often it
// stands where punctuation would not. Rows above the first that has it may be a title, and cost nothing.
func rate(rows []rowUsage, k int) (fit, bare int) {
	var counts []int
	for _, row := range rows {
		if u := row[k]; u.count > 0 {
			counts, bare = append(counts, u.count), bare+u.count-u.inNumbers-u.inProse
		}
	}
	if len(counts) == 0 {
		return 0, 0
	}
	// Below a first row that lacks it, a mark that few rows have is part of their text.
	if first := slices.IndexFunc(rows, func(row rowUsage) bool { return row[k].count > 0 }); first > 0 {
		if lacking := len(rows) - first - len(counts); lacking > 2*(len(counts)-1) {
			return 0, 0
		}
	}
	usual, started := commonest(counts), false
	for _, row := range rows {
		switch n := row[k].count; {
		case n == usual:
			fit, started = fit+2, true
		case n > 0:
			fit, started = fit+1, true
		case started:
			fit--
		}
	}
	return fit + len(rows), bare
}

// commonest returns the number that occurs most often, and the greatest if several do.
func commonest(numbers []int) (best int) {
	times := map[int]int{}
	for _, n := range numbers {
		if times[n]++; times[n] > times[best] || times[n] == times[best] && n > best {
			best = n
		}
	}
	return best
}
